# shellcheck shell=bash
# What the scripts that run in the clean Debian share.

# check CLAIM COMMAND...
check() {
  if "${@:2}"; then
    echo "ok: $1"
  else
    echo "FAILED: $1" >&2
    exit 1
  fi
}

not() {
  ! "$@"
}

# prints TEXT COMMAND...
prints() {
  local output
  { output=$("${@:2}") && [[ $output == "$1" ]]; } || {
    echo "${*:2} printed: $output" >&2
    return 1
  }
}

# The last try shows its output.
eventually() {
  local deadline=$((SECONDS + 120))
  while ((SECONDS < deadline)); do
    if "$@" &>/dev/null; then return; fi
    sleep 0.2
  done
  "$@"
}

# example_from PAGE START: the rest of the page's example from the line that starts so.
example_from() {
  sed -n "/^$2/,/^\`\`\`/p" "$1" | sed '$d' | grep .
}

# Sends noise that fills the default panel, and compares the snapshot. It needs panelctl on the PATH.
picture_comes_back() {
  local folder
  folder=$(mktemp -d)
  { printf 'P4\n128 64\n' && head -c 1024 <(seq 2000 | gzip -n); } >"$folder/sent.pbm"
  panelctl image --screen noise --priority urgent "$folder/sent.pbm" && panelctl snapshot "$folder/seen.pbm" &&
    cmp <(tail -c 1024 "$folder/sent.pbm") <(tail -c 1024 "$folder/seen.pbm") && panelctl clear --screen noise
}
