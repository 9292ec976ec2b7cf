#!/usr/bin/env bash
# Runs the tests under AddressSanitizer and UndefinedBehaviorSanitizer. Options go to ctest.
set -euo pipefail
source tools/build.sh

configure build/asan -DCMAKE_BUILD_TYPE=Debug -DPANELD_SANITIZE=address,undefined,float-cast-overflow
run_tests build/asan "$@"
