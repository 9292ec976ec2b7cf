#!/usr/bin/env bash
# The manual's steps for a service in /usr/local. tools/install-tests.sh runs it under systemd, beside the checkout.
set -euo pipefail
# shellcheck source=tests/install/checks.sh
source /srv/tests/checks.sh
trap '[[ -e /srv/passed ]] || journalctl --no-pager --unit paneld --lines 40' EXIT

cd ~newcomer/paneld
check "the steps run" runuser -u newcomer -- sh -ec "$(example_from docs/install.md 'sudo cmake --install')"
cd /
rm -r ~newcomer/paneld
check "without the checkout, the service restarts" systemctl restart paneld
check "its configuration is found" paneld --check
check "its widgets draw" eventually bash -c 'panelctl snapshot | grep -q █'
check "a picture comes back" picture_comes_back
touch /srv/passed
