#!/usr/bin/env bash
# kernel-tests.sh [BUILD FOLDER [DOCTEST OPTION...]]
# Runs tests/kernel in a virtual machine, where the real binaries meet a real kernel's GPIO and USB interfaces.
set -euo pipefail
cd "$(dirname "$(readlink -f "$0")")/.."
source tools/build.sh

folder=${1:-build}
shift || true
kernel=build/kernel

need busybox-static cpio kmod libelf1 make qemu-system-x86 xz-utils
configure "$folder"
cmake --build "$folder" --target all kernel-tests
tests/kernel/prepare.sh "$kernel"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
install -D /bin/busybox "$work/root/bin/busybox"
install tests/kernel/init.sh "$work/root/init"
cp -r "$kernel/modules" "$work/root"
printf '%s\n' "$(readlink -f "$folder")/tests/kernel-tests" --no-colors --duration "$@" >"$work/root/command"
(cd "$work/root" && find . | cpio --quiet --create --format newc --owner 0:0) >"$work/initramfs"

# The machine has no network, and sees the host's files read-only.
timeout --foreground 900 qemu-system-x86_64 -m 768 -nodefaults -display none -serial stdio -no-reboot \
  -kernel "$kernel/vmlinuz" -initrd "$work/initramfs" -append 'console=ttyS0 loglevel=2 panic=-1' \
  -virtfs local,path=/,mount_tag=host,security_model=none,readonly=on,multidevs=remap </dev/null |
  sed -u 's/\r$//' | tee "$work/log" || true

if [[ $(<"$work/log") =~ test\ cases:[\ 0-9]+\|\ +([0-9]+)\ passed\ \|\ +([0-9]+)\ failed ]]; then
  passed=${BASH_REMATCH[1]} failed=${BASH_REMATCH[2]}
else
  echo "dev: the virtual machine stopped before the tests ended" >&2
  passed=0 failed=1
fi
echo "$passed passed, $failed failed"
((passed > 0 && failed == 0))
