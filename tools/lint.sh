#!/usr/bin/env bash
# Runs every formatter, linter and type checker. Any warning is an error.
set -euo pipefail
source tools/build.sh

need clang-format clang-tidy lua-check shellcheck
configure build

sources() {
  find .ci clients config drivers scripts server tests tools -type f "$@"
}

echo "clang-format"
sources -name '*.[ch]pp' -print0 | xargs -0 clang-format --dry-run --Werror

echo "shellcheck"
sources \( -name '*.sh' -o -name '*.bash' -o -path .ci/run \) -print0 | xargs -0 shellcheck --external-sources dev

echo "luacheck"
sources -name '*.lua' -print0 | xargs -0 luacheck --quiet

for script in tools/lint-*.sh; do "$script"; done

# It reads the same folder-sized units as the compiler, for which our sources count as headers.
echo "clang-tidy"
cmake --build build --target messages
sed -n 's/^ *"file": "\(.*\)",\?$/\1/p' build/compile_commands.json | sort -u |
  xargs -d '\n' -n 1 -P "$CMAKE_BUILD_PARALLEL_LEVEL" clang-tidy --quiet -p build --config-file .clang-tidy \
    --header-filter "^$PWD/(clients|drivers|server|tests)/" --extra-arg -Wno-unknown-warning-option 2>&1 |
  { grep --line-buffered -v '^[0-9]* warnings\? generated' || true; }
