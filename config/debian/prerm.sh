#!/bin/sh
set -e

# Through an upgrade it keeps running, until postinst restarts it.
if [ "$1" = remove ] && [ -d /run/systemd/system ]; then
  deb-systemd-invoke stop paneld.service || true
fi
