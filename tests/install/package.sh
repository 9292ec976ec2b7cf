#!/usr/bin/env bash
# The package's life, from install to purge. tools/install-tests.sh runs it under systemd in a clean Debian.
set -euo pipefail
# shellcheck source=tests/install/checks.sh
source /srv/tests/checks.sh
trap '[[ -e /srv/passed ]] || journalctl --no-pager --unit paneld --lines 40' EXIT

config=/etc/paneld/paneld.toml

apt_get() {
  DEBIAN_FRONTEND=noninteractive apt-get -qq --no-install-recommends "$@" >/dev/null
}

service_has() {
  systemctl show --value --property "$1" paneld
}

has_uploaded_widget() {
  [[ $(panelctl widget list) == *souvenir* ]]
}

# as_service COMMAND...: with the service's user and its view of the files.
as_service() {
  nsenter --target "$(service_has MainPID)" --mount setpriv --reuid paneld --regid paneld --init-groups "$@"
}

# A container's /sys is read-only, so this stands in for the devices' attributes.
mount -t tmpfs -o mode=1777 attributes /sys/devices/virtual
mkdir -m 777 /srv/open
groupadd --system gpio

check "it installs" apt_get install /srv/paneld.deb
check "the service is ready" prints active service_has ActiveState
check "it starts at boot" prints enabled service_has UnitFileState
check "systemd finds no fault in the unit" prints '' bash -c 'systemd-analyze verify --man=no paneld.service 2>&1'
systemd-analyze security paneld | tail -1
check "systemd rates its exposure at 2 or less" bash -c 'systemd-analyze security --threshold=20 paneld >/dev/null'
check "it runs as its own user" prints paneld stat -c %U "/proc/$(service_has MainPID)"
check "that user joins the hardware groups that exist" prints 'paneld gpio' id -nG paneld
check "it can write to devices' attributes" as_service touch /sys/devices/virtual/duty_cycle
check "and to a folder for its socket" as_service touch /run/paneld/socket
for folder in /run/lock /srv/open; do check "but not to $folder" not as_service test -w $folder; done
check "the configuration is private" prints 'root:paneld 640' stat -c '%U:%G %a' $config
check "the stock widgets draw" eventually bash -c 'panelctl snapshot | grep -q █'
check "the host source gives values" eventually bash -c 'panelctl get | grep -q ^host'
panelctl snapshot
panelctl status
check "a picture comes back" picture_comes_back
check "any user may draw" runuser -u nobody -- panelctl text Hello --expire 1
check "the console is served" bash -c 'exec 3<>/dev/tcp/127.0.0.1/7180
  printf "GET / HTTP/1.0\r\nHost: 127.0.0.1:7180\r\n\r\n" >&3; grep -qi "<html" <&3'
check "a widget is uploaded" panelctl widget add clock --name souvenir
for example in /usr/share/doc/paneld/examples/*.toml; do check "an example loads" paneld --check --config "$example"; done

echo '# Mine.' >>$config
check "it reloads" systemctl reload paneld
check "and says so" eventually bash -c 'journalctl --unit paneld --output cat | grep -q ^reloaded'
echo 'nonsense' >>$config
check "a bad file fails the reload" not systemctl reload paneld
sed -i '$d' $config
check "and the service goes on" picture_comes_back

kill -KILL "$(service_has MainPID)"
check "it comes back after a crash" eventually prints 1 service_has NRestarts
check "with the uploaded widget" eventually has_uploaded_widget

before=$(service_has MainPID)
check "it upgrades" apt_get install --reinstall /srv/paneld.deb
check "an upgrade restarts it" test "$(service_has MainPID)" != "$before"
check "and it works" picture_comes_back
check "an upgrade keeps the configuration" prints '# Mine.' tail -1 $config

check "it is removed" apt_get remove paneld
check "that stops it" prints inactive service_has ActiveState
check "it installs again" apt_get install /srv/paneld.deb
check "with its state" has_uploaded_widget

systemctl disable --quiet --now paneld
apt_get install --reinstall /srv/paneld.deb
check "an upgrade leaves it disabled" prints disabled service_has UnitFileState
check "and stopped" prints inactive service_has ActiveState

systemctl enable --quiet --now paneld
check "it is purged" apt_get purge paneld
check "nothing is left" prints '' find /etc /usr /var/lib -name '*paneld*'
touch /srv/passed
