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
else
  check "./dev $1 succeeds" ./dev "$1"
fi
check "the checkout stays clean" prints '' git status --porcelain
check "nothing in it belongs to root" prints '' find . -user root
