#!/usr/bin/env bash
# prepare.sh FOLDER: leaves Debian's kernel in FOLDER/vmlinuz, and the modules that the tests need in FOLDER/modules.
# The packages are only unpacked, so the host's own kernel is not touched.
set -euo pipefail
mkdir -p "$1"
cd "$1"

dependency() { apt-cache depends "$1" | awk -v wanted="$2" '$1 == "Depends:" && $2 ~ wanted { print $2; exit }'; }

unpack_packages() {
  local headers=linux-headers-$release package
  echo "dev: downloading Linux $release" >&2
  apt-get -qq -o APT::Sandbox::User=root download "linux-image-$release" "$headers" "linux-source-$series" \
    "$(dependency "$headers" -common)" "$(dependency "$headers" ^linux-kbuild)"
  for package in *.deb; do dpkg -x "$package" root; done
  [[ -d root/lib ]] || ln -s usr/lib root/lib
  sed -i "s# /usr/src/# $PWD/root/usr/src/#" "root/usr/src/$headers/Makefile"
}

# Debian builds neither gpio-sim nor the simulated interrupts that it rests on.
build_gpio_sim() {
  echo "dev: building gpio-sim" >&2
  mkdir gpio-sim
  tar -xf "root/usr/src/linux-source-$series.tar.xz" -C gpio-sim --occurrence --transform 's#.*/##' \
    "linux-source-$series"/{drivers/gpio/gpio-sim.c,drivers/gpio/gpiolib.h,kernel/irq/irq_sim.c}
  # Built as a module, irq_sim needs a licence, and may call only what the kernel exports.
  sed -i 's/handle_simple_irq(irq_to_desc(irqnum))/generic_handle_irq(irqnum)/' gpio-sim/irq_sim.c
  printf '#include <linux/module.h>\nMODULE_LICENSE("GPL");\n' >>gpio-sim/irq_sim.c
  echo 'obj-m := irq_sim.o gpio-sim.o' >gpio-sim/Kbuild
  make -s -C "root/usr/src/linux-headers-$release" M="$PWD/gpio-sim" CONFIG_DEBUG_INFO_BTF_MODULES= modules
  cp gpio-sim/*.ko "root/lib/modules/$release/kernel"
}

# Their names are numbered in the order in which they load.
collect_modules() {
  local module number=10
  mkdir modules
  PATH=$PATH:/usr/sbin depmod -b root "$release"
  PATH=$PATH:/usr/sbin modprobe -d root -S "$release" -C /dev/null --show-depends -a \
    virtio_pci 9pnet_virtio 9p gpio-sim dummy_hcd usb_f_fs ftdi_sio |
    awk '$1 == "insmod" && !seen[$2]++ { print $2 }' |
    while read -r module; do cp "$module" "modules/$((number++))-${module##*/}"; done
}

[[ ! -f vmlinuz ]] || exit 0
release=$(dependency linux-image-amd64 ^linux-image-)
release=${release#linux-image-}
if [[ -z $release ]]; then
  echo "dev: apt knows no linux-image-amd64; the kernel tests need Debian on x86-64, after apt-get update" >&2
  exit 1
fi
series=$(cut -d . -f 1,2 <<<"$release")

rm -rf root gpio-sim modules ./*.deb
unpack_packages
build_gpio_sim
collect_modules
cp "root/boot/vmlinuz-$release" vmlinuz
rm -rf root ./*.deb
