#!/usr/bin/env bash
# Installs from a git clone, from the archive and from the .deb, each in a fresh home folder, and
# uses the result through GIMP, GEGL and ffmpeg after the clone is gone.
# shellcheck disable=SC2317 # check calls the functions.
set -euo pipefail
project=$(realpath -- "$(dirname -- "$0")/../..")
source "$project/scripts/common.sh"
source "$project/scripts/drop-in/find-gimp.sh"
source "$project/tests/support/tap.sh"
make_scratch
cd "$scratch"
unset "${!XDG_@}" "${!GIMP3_@}" "${!GIT_@}" "${!UNVEIL_@}" GEGL_PATH FREI0R_PATH MALLOC_PERTURB_
export UNVEIL_NO_INSTALL=1 LC_ALL=C.UTF-8 LANGUAGE=
clone="$scratch/a clone é"
convert "$project/data/sample.jpg" -resize 400x hazy.png

use_home() {
  export HOME="$scratch/$1 home"
  mkdir -p "$HOME"
}

# The repository is made from the files as they are now, so that uncommitted work is tested too.
make_clone() {
  mkdir origin
  tar -C "$project" --exclude=.git --anchored --exclude='./build*' --exclude=./dist \
    --exclude-tag-all=build.ninja -cf - . | tar -C origin --no-same-owner -xf -
  git -C origin init -q
  git -C origin add -A
  git -C origin -c user.name=test -c user.email=test@localhost commit -qm test
  git clone -q "file://$scratch/origin" "$clone"
  rm -rf origin
}

# Haze lifts the darkest tones, so they must have come down.
is_dehazed() {
  local measure=(-colorspace gray -scale 40x -format '%[fx:round(255 * minima)]' info:) before after
  before=$(convert hazy.png "${measure[@]}")
  after=$(convert "$1" "${measure[@]}")
  echo "the darkest patch went from $before to $after"
  ((after < before - 25 && after > 0))
}

# works_in_gimp [GIMP OPTION…]
works_in_gimp() {
  rm -f gimp.png
  "$(find_gimp gimp-console)" -n -i -d -f "$@" --batch-interpreter=plug-in-script-fu-eval --quit -b '
    (let ((image (car (gimp-file-load RUN-NONINTERACTIVE "hazy.png"))))
      (plug-in-unveil-dehaze #:run-mode RUN-NONINTERACTIVE #:image image
                             #:drawables (car (gimp-image-get-layers image)))
      (gimp-file-save RUN-NONINTERACTIVE image "gimp.png"))'
  is_dehazed gimp.png
  sed -n '/(proc-def "plug-in-unveil-dehaze"/,/(menu-path/p' "$HOME"/.config/GIMP/3.*/pluginrc |
    grep -F '(menu-path "<Image>/Filters/Enhance'
}

works_in_gegl_and_ffmpeg() {
  rm -f gegl.png
  gegl hazy.png -o gegl.png -- unveil:dehaze
  is_dehazed gegl.png
  ffmpeg -nostdin -loglevel error -y -i hazy.png -vf frei0r=unveil ffmpeg.png
  is_dehazed ffmpeg.png
}

# has_translations PLUG_IN_FOLDER
has_translations() {
  local catalogue
  for catalogue in "$project"/po/*.po; do
    ls "$1/locale/$(basename "$catalogue" .po)/LC_MESSAGES/unveil.mo"
  done
}

install_from_clone() {
  make_clone
  "$clone/run" install | grep -F 'To undo this: ./run uninstall'
  has_translations "$HOME"/.config/GIMP/3.*/plug-ins/unveil
}

package_and_remove_clone() {
  "$clone/run" package 'the packages'
  [[ -z $(git -C "$clone" status --porcelain) ]]
  rm -rf "$clone"
}

uninstall_keeps_other_files() {
  local folder=("$HOME"/.config/GIMP/3.*/plug-ins/unveil)
  touch "${folder[0]}/mine"
  "$project/run" uninstall
  diff <(find "${folder[0]}" "$HOME/.frei0r-1/lib" "$HOME/.local/share/gegl-0.4/plug-ins" -mindepth 1) \
    <(echo "${folder[0]}/mine")
}

install_archive_twice() {
  mkdir archive
  tar -xf 'the packages'/unveil-*.tar.xz -C archive --strip-components=1
  mkdir -p "$HOME/other profile"
  archive/install.sh "$HOME/other profile"
  [[ -x "$HOME/other profile/plug-ins/unveil/unveil" ]]
  archive/install.sh
  [[ ! -e "$HOME/other profile/plug-ins/unveil" ]]
  rm -r archive
}

# The .deb is unpacked beside the system, and each host is pointed at its own system folder in there.
deb_works() {
  local plug_ins operations
  plug_ins=$(pkg-config --variable=gimplibdir gimp-3.0)/plug-ins
  operations=$(pkg-config --variable=pluginsdir gegl-0.4)
  dpkg-deb --field 'the packages'/*.deb Depends | grep 'gimp (>= 3.0).*libgimp-3.0-0'
  dpkg-deb --extract 'the packages'/*.deb deb
  ls deb/usr/share/metainfo/*.metainfo.xml
  has_translations "deb$plug_ins/unveil"
  echo "(plug-in-path \"$scratch/deb$plug_ins:$plug_ins\")" >gimprc
  works_in_gimp --gimprc gimprc
  GEGL_PATH=$scratch/deb$operations:$operations FREI0R_PATH=$scratch/deb/usr/lib/frei0r-1 \
    works_in_gegl_and_ffmpeg
}

use_home clone
check "./run install from a clone" install_from_clone
check "./run package" package_and_remove_clone
check "the install has its menu entry and dehazes in GIMP" works_in_gimp
check "the install dehazes in GEGL and ffmpeg" works_in_gegl_and_ffmpeg
check "./run uninstall removes our files and no others" uninstall_keeps_other_files

use_home archive
check "the archive installs, and replaces an earlier install" install_archive_twice
check "the archive has its menu entry and dehazes in GIMP" works_in_gimp
check "the archive dehazes in GEGL and ffmpeg" works_in_gegl_and_ffmpeg

use_home deb
if have dpkg-shlibdeps; then
  check "the .deb dehazes in GIMP, GEGL and ffmpeg" deb_works
else
  skip "the .deb" "this system has no dpkg"
fi
finish
