# shellcheck shell=bash
# Debian's kernel in QEMU. Source it after build.sh.

kernel=build/kernel

prepare_machine() {
  need busybox-static cpio kmod libelf1 make qemu-system-x86 xz-utils
  tests/kernel/prepare.sh "$kernel"
}

# boot_machine INITRAMFS_FOLDER INIT KERNEL_ARGUMENTS SHARE
# The machine has no network. Its console is standard output, and SHARE holds QEMU's options for its folder `host`.
boot_machine() {
  install -D /bin/busybox "$1/bin/busybox"
  install "$2" "$1/init"
  cp -r "$kernel/modules" "$1"
  (cd "$1" && find . | cpio --quiet --create --format newc --owner 0:0) >"$1.cpio"
  timeout --foreground 900 qemu-system-x86_64 -m 768 -nodefaults -display none -serial stdio -no-reboot \
    -kernel "$kernel/vmlinuz" -initrd "$1.cpio" -append "console=ttyS0 loglevel=2 panic=-1 $3" \
    -virtfs "local,mount_tag=host,multidevs=remap,$4" </dev/null | sed -u 's/\r$//' || true
}
