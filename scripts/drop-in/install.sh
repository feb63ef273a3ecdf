#!/usr/bin/env bash
# Installs the Unveil in this folder for the calling user, without root rights.
#
# usage: install.sh [GIMP_FOLDER]
#        install.sh --uninstall
#
# GIMP_FOLDER is the profile, such as ~/.config/GIMP/3.0. Without it, GIMP is asked.
set -euo pipefail
here=$(dirname -- "$(realpath -- "${BASH_SOURCE[0]}")")
source "$here/find-gimp.sh"
data=${XDG_DATA_HOME:-$HOME/.local/share}
record=$data/unveil/installed # The installed files, each ended by a NUL.

fail() {
  echo "unveil: $1" >&2
  exit 1
}

# The folder is named after GIMP's version, and can be moved by the environment.
ask_gimp_for_its_folder() {
  local gimp output
  gimp=$(find_gimp gimp-console) || gimp=$(find_gimp gimp) ||
    fail "found no GIMP 3 to ask; give its profile folder, as in: $0 ~/.config/GIMP/3.0"
  output=$("$gimp" -n -i -d -f --batch-interpreter=plug-in-script-fu-eval --quit \
    -b '(display (string-append "\nfolder=" gimp-directory "\n"))' 2>&1 </dev/null) || true
  sed -n 's/^folder=//p' <<<"$output" | grep '^/' ||
    fail "GIMP did not name its folder. It said: $output"
}

# Removes just the recorded files, so anything that the user keeps beside them stays.
remove_recorded_files() {
  local file
  while IFS= read -r -d '' file; do
    rm -f -- "$file"
    while file=${file%/*} && [[ $file/ == */plug-ins/unveil/* ]]; do
      rmdir -- "$file" 2>/dev/null || break
    done
  done <"$record"
  rm -- "$record"
  rmdir -- "${record%/*}" 2>/dev/null || true
}

# copy LABEL FROM_FOLDER TO_FOLDER
copy() {
  local file
  [[ -d $2 ]] || return 0
  while IFS= read -r -d '' file; do
    printf '%s\0' "$3/$file" >>"$record"
    mkdir -p -- "$(dirname -- "$3/$file")"
    # A running program may have the old file open.
    cp --remove-destination --preserve=mode -- "$2/$file" "$3/$file"
  done < <(find "$2" -type f -printf '%P\0')
  printf '  %-26s %s\n' "$1" "$3"
}

install_all() {
  local gimp_folder
  [[ -x $here/plug-ins/unveil/unveil ]] || fail "there is no plug-in beside $0"
  if (($#)); then
    [[ -d $1 ]] || fail "there is no folder '$1'"
    gimp_folder=$(realpath -- "$1")
  else
    gimp_folder=$(ask_gimp_for_its_folder)
  fi
  [[ ! -e $record ]] || remove_recorded_files
  mkdir -p -- "${record%/*}"
  echo "Installing Unveil:"
  copy "plug-in and translations" "$here/plug-ins/unveil" "$gimp_folder/plug-ins/unveil"
  copy "GEGL operation" "$here/gegl" "$data/gegl-0.4/plug-ins"
  copy "frei0r filter" "$here/frei0r" "$HOME/.frei0r-1/lib"
  echo "Restart GIMP, then choose Filters > Enhance > Dehaze…"
  echo "To undo this: ${UNVEIL_UNDO:-$0 --uninstall}"
}

case "$#:${1-}" in
  1:--uninstall)
    if [[ -e $record ]]; then
      remove_recorded_files
      echo "Unveil is removed. Your presets and GIMP's own settings are kept."
    else
      echo "Unveil is not installed for this user."
    fi
    ;;
  0: | 1:[!-]*) install_all "$@" ;;
  *) fail "usage: $0 [GIMP_FOLDER | --uninstall]" ;;
esac
