#!/usr/bin/env bash
# arm-tests.sh [arm64|armhf] [CTEST OPTION...]
# Cross-builds for a Raspberry Pi's two architectures, and runs the unit tests under qemu-user.
set -euo pipefail
source tools/build.sh
source tools/fetch.sh

declare -A compilers=([arm64]=g++-aarch64-linux-gnu [armhf]=g++-arm-linux-gnueabihf)
# The others start our programs, which qemu-user cannot do for them.
suites=(bringup contrast drivers graphics server)
# qemu-user turns vfork into fork, so posix_spawn cannot report a missing program there.
beyond_qemu='a command gets its arguments as they are'

# make_sysroot ARCHITECTURE FOLDER
make_sysroot() {
  local packages=("$boost" libcli11-dev doctest-dev libc6-dev "${libraries[@]}") state=$2.apt file
  [[ $(cat "$2/packages" 2>/dev/null) != "${packages[*]}" ]] || return 0
  rm -rf "$2"
  fetch_packages "$state" "$1" "${packages[@]}"
  for file in "$state"/archives/*.deb; do dpkg-deb --extract "$file" "$2"; done
  # Debian 13 expects /lib to be /usr/lib, and an absolute link would lead to this machine's files.
  [[ -e $2/lib ]] || ln -s usr/lib "$2/lib"
  find "$2" -type l -lname '/*' -print0 | while read -rd '' file; do
    ln -sfn "$2$(readlink "$file")" "$file"
  done
  rm -r "$state"
  echo "${packages[*]}" >"$2/packages"
}

architectures=(arm64 armhf)
if [[ ${1:-} == arm64 || ${1:-} == armhf ]]; then
  architectures=("$1")
  shift
fi

for architecture in "${architectures[@]}"; do
  folder=build/$architecture
  need qemu-user "${compilers[$architecture]}" "${test_packages[@]}"
  make_sysroot "$architecture" "$PWD/$folder/sysroot"
  configure "$folder" --toolchain "$PWD/cmake/cross/$architecture.cmake" -DCMAKE_BUILD_TYPE=Debug
  cmake --build "$folder" --target "${suites[@]/%/-tests}"
  ctest --test-dir "$folder" --output-on-failure --no-tests=error --parallel "$(nproc)" \
    --tests-regex "^($(IFS='|' && echo "${suites[*]}"))\." --exclude-regex "$beyond_qemu" "$@"
  cmake --build "$folder"
done
