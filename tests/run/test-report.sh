#!/usr/bin/env bash
# ./run test must count every case, and never take a broken test program for a passing one.
# shellcheck disable=SC2317 # check calls the functions.
set -euo pipefail
project=$(realpath -- "$(dirname -- "$0")/../..")
source "$project/scripts/common.sh"
source "$project/scripts/test-report.sh"
source "$project/tests/support/tap.sh"
make_scratch
cd "$scratch"

cat >meson.build <<'END'
project('fixture')
foreach name, script : {
  'good': 'echo 1..3; echo ok 1; echo ok 2; echo "ok 3 # SKIP"',
  'bad': 'echo 1..3; echo ok 1; echo not ok 2; echo not ok 3; exit 1',
  'crash': 'echo 1..1; echo ok 1; kill -KILL $$',
  'short': 'echo 1..2; echo ok 1',
  'empty': 'echo 1..0',
}
  test(name, find_program('sh'), args: ['-c', script], protocol: 'tap')
endforeach
END
quietly meson setup build

# reports STATUS LAST_LINE TEST
reports() {
  local output status=0
  output=$(run_tests fixture build "$3" && report_tests) || status=$?
  echo "$output"
  [[ $status == "$1" && ${output##*$'\n'} == "$2" ]]
}

check "passing cases are counted, and skipped ones are not" reports 0 "2 passed, 0 failed" good
check "each failing case is counted" reports 1 "1 passed, 2 failed" bad
check "a crash after the last case fails" reports 1 "1 passed, 1 failed" crash
check "a broken plan fails" reports 1 "1 passed, 1 failed" short
check "running no case fails" reports 1 "0 passed, 0 failed" empty
check "an unknown test fails" reports 1 "0 passed, 1 failed" unknown
finish
