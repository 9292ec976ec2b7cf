#!/usr/bin/env bash
# Draws the pictures in docs/pictures/widgets and tests/scripts/pictures again. Look at them before you commit.
# Takes the build folder, if that is not build/.
set -euo pipefail
cd "$(dirname "$(readlink -f "$0")")/.."

folder=${1:-build}
cmake --build "$folder" --target scripts-tests
PANELD_UPDATE_PICTURES=1 "$folder/tests/scripts-tests"
