#!/usr/bin/env bash
# Runs flake8 on all Python, and strict mypy on the client.
set -euo pipefail
cd "$(dirname "$(readlink -f "$0")")/.."
source tools/build.sh

need flake8 mypy python3-typeshed python3-protobuf python3-pytest
/usr/bin/python3 -m flake8
/usr/bin/python3 -m mypy --strict --cache-dir build/mypy --config-file clients/python/pyproject.toml \
  clients/python/paneld clients/python/generate.py
