# shellcheck shell=bash
# What all of ./run's scripts share.

# Progress goes to standard error, so that a command's own output stays clean.
say() {
  printf 'unveil: %s\n' "$*" >&2
}

die() {
  say "$@"
  exit 1
}

have() {
  command -v -- "$1" >/dev/null
}

# quietly COMMAND…: shows the command's output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) && return
  printf '%s\n' "$output" >&2
  return 1
}

# Sets $scratch to a new folder that is removed when the script ends.
make_scratch() {
  scratch=$(mktemp -d -t unveil.XXXXXX)
  trap 'rm -rf -- "$scratch"' EXIT
}
