# shellcheck shell=bash

# fetch_packages FOLDER ARCHITECTURE PACKAGE...
# Downloads the packages, with all that they depend on, into FOLDER/archives, by this machine's apt sources and settings.
# Apt keeps its state in FOLDER, an absolute path, so the machine's own stays as it is.
fetch_packages() {
  local apt_get=(apt-get -qq -o "APT::Architecture=$2" -o "APT::Architectures=$2" -o "APT::Sandbox::User=$(id -un)"
    -o "Dir::State=$1" -o "Dir::State::status=$1/status" -o "Dir::Cache=$1")
  echo "dev: fetching packages for $2" >&2
  mkdir -p "$1"/{lists,archives}/partial
  touch "$1/status"
  "${apt_get[@]}" update
  "${apt_get[@]}" install --download-only --no-install-recommends "${@:3}"
}
