# shellcheck shell=bash
# Builds the project for the scripts in scripts/commands.

set -euo pipefail
project=$(dirname -- "$(dirname -- "$(realpath -- "${BASH_SOURCE[0]}")")")
source "$project/scripts/common.sh"

# build_folder NAME: prints the folder for that build. A build folder suits one user, one place of
# the checkout and one set of libraries, so each such combination gets its own.
build_folder() {
  local parent=${UNVEIL_BUILDS:-$project/build-run} key
  mkdir -p -- "$parent" 2>/dev/null || true
  [[ -w $parent ]] || parent=${XDG_CACHE_HOME:-$HOME/.cache}/unveil
  key=$({
    echo "$project $EUID ${UNVEIL_IN_ROOT-}"
    pkg-config --modversion gimp-3.0 glib-2.0
    pkg-config --modversion frei0r 2>/dev/null || true
  } | cksum)
  printf '%s\n' "$parent/$1-${key%% *}"
}

# build NAME [MESON OPTION…]: brings that build up to date, quietly, and sets $build to its folder.
build() {
  local name=$1
  shift
  build=$(build_folder "$name")
  mkdir -p -- "$build"
  (
    flock 9
    if [[ ! -e $build/build.ninja || $(cat "$build.options" 2>/dev/null) != "$*" ]]; then
      say "building ($name)…"
      rm -rf -- "$build"
      quietly meson setup "$build" "$project" "$@" || exit
      printf '%s\n' "$*" >"$build.options"
    fi
    quietly ninja -C "$build" --quiet -k 0
  ) 9>"$build.lock"
}

# What users get: no tests or tools, and so none of the packages that those need.
build_product() {
  # Keeps GLib's macros off newer symbols, so a video filter built in the root loads on Debian 12.
  build product --prefix=/usr -Dtests=false -Dc_args=-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74 ||
    die "the build failed"
}

# stage FOLDER: installs $build under FOLDER, as if that were /.
stage() {
  quietly flock "$build.lock" meson install -C "$build" --no-rebuild --strip --destdir "$1"
}

# stage_drop_in FOLDER: lays the product out in FOLDER as the drop-in archive has it.
stage_drop_in() {
  local tree=$1/tree
  stage "$tree"
  mkdir "$1/plug-ins"
  find "$tree" -type d -path '*/plug-ins/unveil' -prune -exec mv {} "$1/plug-ins/" \;
  find "$tree" -type d -name gegl-0.4 -prune -exec mv {} "$1/gegl" \;
  find "$tree" -type d -name frei0r-1 -prune -exec mv {} "$1/frei0r" \;
  rm -r -- "$tree"
  cp "$project"/scripts/drop-in/* "$project/LICENSE" "$1/"
}
