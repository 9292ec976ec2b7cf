#!/usr/bin/env bash
# newcomer.sh STEP
# What a user does after reading the README. tools/install-tests.sh runs it in a clean Debian, as a user with sudo.
set -euo pipefail
# shellcheck source=tests/install/checks.sh
source /srv/tests/checks.sh

if [[ $1 == clone ]]; then
  git -c advice.detachedHead=false clone --quiet /srv/paneld.bundle paneld
  exit
fi

cd paneld
if [[ $1 == demo ]]; then
  PATH=$PWD/build/bin:$PATH
  ./dev run > >(cat) & # On a terminal it would fill the log with frames.
  demo=$!
  # It installs and builds first, which takes as long as it takes.
  until panelctl status &>/dev/null; do
    kill -0 "$demo"
    sleep 2
  done
  check "the demo shows what is drawn" picture_comes_back
  kill "$demo"
  check "the demo stops cleanly" wait "$demo"
elif [[ $1 == home ]]; then
  PATH=~/.local/bin:$PATH
  bash -ec "$(example_from docs/install.md '.\/dev build' | sed '$s/^/exec /')" &
  server=$!
  check "an installation in the home folder starts" eventually panelctl status
  check "it stores a widget" panelctl widget add clock
  check "in that folder" test -s ~/.local/state/paneld/widgets/clock.json
  kill "$server"
  check "it stops cleanly" wait "$server"
else
  check "./dev $1 succeeds" ./dev "$1"
fi
check "the checkout stays clean" prints '' git status --porcelain
check "nothing in it belongs to root" prints '' find . -user root
