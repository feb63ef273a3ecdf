# shellcheck shell=bash
# Reads the lists in scripts/packages, and installs from them on a system that has GIMP 3.
#
# A line of a list holds a Debian package and, where possible, a sign that shows on any system that
# it is there: a program, a pkg-config module (NAME.pc) or an absolute path.

: "${project:?}"

read_package_lists() {
  local list
  for list; do
    grep -v -e '^#' -e '^$' "$project/scripts/packages/$list.txt"
  done
}

# is_present PACKAGE [SIGN]
is_present() {
  case ${2-} in
    '') have dpkg-query || return 0 ;;
    *.pc) pkg-config --exists "${2%.pc}" 2>/dev/null && return ;;
    /*) [[ -e $2 ]] && return ;;
    *) have "$2" && return ;;
  esac
  [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$1" 2>/dev/null) == installed* ]]
}

as_root() {
  if ((EUID == 0)); then
    "$@"
  else
    have sudo || die "this step needs root rights, and there is no sudo; run it once as root"
    sudo -- "$@"
  fi
}

# provide_on_system LIST…: installs what is missing. With nothing missing it needs no root rights.
provide_on_system() {
  local package sign missing=()
  while read -r package sign; do
    # The caller found GIMP 3, whatever this system calls it.
    [[ $package == gimp ]] || is_present "$package" "$sign" || missing+=("$package")
  done < <(read_package_lists "$@")
  ((${#missing[@]})) || return 0

  if [[ ${UNVEIL_NO_INSTALL-} ]] || ! have apt-get; then
    die "please install these first (the names are Debian's): ${missing[*]}"
  fi
  say "using this system's GIMP 3. About to install on this system, with apt: ${missing[*]}"
  as_root "$project/scripts/environment/apt-install" "${missing[@]}" >&2 ||
    die "could not install: ${missing[*]}"
}
