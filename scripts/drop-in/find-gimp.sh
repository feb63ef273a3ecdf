# shellcheck shell=bash

# find_gimp gimp|gimp-console: prints that program's path if it is GIMP 3, and fails otherwise.
find_gimp() {
  local name
  for name in "$1-3" "$1"-3.{8,6,4,2,0}; do
    command -v "$name" && return
  done
  # Without a version in its name, it may be GIMP 2.
  [[ $("$1" --version 2>/dev/null) =~ \ 3\.[0-9]+\.[0-9]+ ]] && command -v "$1"
}
