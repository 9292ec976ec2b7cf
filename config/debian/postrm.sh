#!/bin/sh
set -e

if [ "$1" = remove ] && [ -d /run/systemd/system ]; then
  systemctl --system daemon-reload || true
fi

# The user and group stay, as is usual in Debian: files elsewhere may belong to them.
if [ "$1" = purge ]; then
  if command -v deb-systemd-helper >/dev/null; then deb-systemd-helper purge paneld.service >/dev/null || true; fi
  dpkg-statoverride --quiet --remove /etc/paneld/paneld.toml || true
  rm -rf /var/lib/paneld
fi
