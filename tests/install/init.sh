#!/bin/busybox sh
# shellcheck shell=dash
# The virtual machine's first process, which hands over to the clean Debian's systemd.
/bin/busybox --install -s /bin
for module in /modules/*.ko; do insmod "$module"; done
mkdir /host
mount -t 9p -o trans=virtio,version=9p2000.L,cache=loose,msize=512000 host /host
exec switch_root /host /lib/systemd/systemd
