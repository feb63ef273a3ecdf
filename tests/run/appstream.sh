#!/usr/bin/env bash
# usage: appstream.sh METAINFO_FILE VERSION
set -euo pipefail
source "$(dirname -- "$0")/../support/tap.sh"

check "the AppStream file validates" appstreamcli validate --no-net --explain "$1"
check "it lists this version" grep -F "<release version=\"$2\"" "$1"
finish
