#!/usr/bin/env bash
# usage: ./dev test soak [REQUESTS]
# Sends a real server a million mixed requests on loopback, and checks its glass, memory and descriptors.
set -euo pipefail
source tools/build.sh

configure build
cmake --build build --target soak-tests
PANELD_SOAK_REQUESTS=${1:-1000000} exec build/tests/soak-tests
