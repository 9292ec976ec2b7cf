#!/usr/bin/env bash
# Leaves a .deb for this machine's Debian release and architecture in build/packages.
set -euo pipefail
source tools/build.sh

need dpkg-dev
build

umask 022
source=$PWD
version=$(build/bin/paneld --version | cut -d ' ' -f 2)
mkdir -p build/packages
# Debian's tools expect a folder debian/, with the package's files in debian/paneld.
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
root=$work/debian/paneld
# Naming the component leaves alone the manifest of a real installation, which may be root's.
DESTDIR=$root cmake --install build --component Unspecified --prefix /usr --strip >/dev/null

cd "$work"
cp "$source/config/debian/control" debian
cat >debian/changelog <<END
paneld ($version) unstable; urgency=medium

  * Version $version.

 -- $(sed -n 's/^Maintainer: //p' debian/control)  $(date --rfc-email --date "@${SOURCE_DATE_EPOCH:-$EPOCHSECONDS}")
END
gzip -9n <debian/changelog >"$root/usr/share/doc/paneld/changelog.gz"

install -D -m 644 -t "$root/DEBIAN" "$source/config/debian/conffiles"
for script in "$source"/config/debian/*.sh; do install "$script" "$root/DEBIAN/$(basename "$script" .sh)"; done
(cd "$root" && find usr -type f -print0 | sort -z | xargs -0 md5sum >DEBIAN/md5sums)

dpkg-shlibdeps "$root"/usr/bin/* "$root"/usr/libexec/paneld/*
dpkg-gencontrol -P"$root"
dpkg-deb --root-owner-group --build "$root" "$source/build/packages"
