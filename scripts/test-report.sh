# shellcheck shell=bash
# Runs Meson's tests and counts their single TAP cases.

passed=0 failed=0 skipped=0 failures=()

# count_cases LABEL TESTLOG_JSON. A program that crashes, hangs or breaks its plan without printing
# "not ok" counts as one failed case.
count_cases() {
  local verdict name
  while read -r verdict name; do
    case $verdict in
      passed) passed=$((passed + 1)) ;;
      skipped) skipped=$((skipped + 1)) ;;
      *) failed=$((failed + 1)) failures+=("$1: $name") ;;
    esac
  done < <(jq -r '
    . as $program
    | [(.stdout // "") | split("\n")[] | select(test("^(not )?ok( |$)"))
       | if test("# *(skip|todo)"; "i") then "skipped"
         elif startswith("ok") then "passed"
         else "failed \($program.name): \(.)" end]
    | .[],
      if $program.result == "SKIP" and length == 0 then "skipped"
      elif ($program.result | IN("OK", "SKIP", "EXPECTEDFAIL")) or any(startswith("failed")) then empty
      else "failed \($program.name): \($program.result), exit status \($program.returncode)" end
  ' "$2" || echo "failed $2 cannot be read")
}

count_failure() {
  failed=$((failed + 1)) failures+=("$1")
}

# run_tests LABEL BUILD [MESON TEST OPTION…]
run_tests() {
  local label=$1 log=$2/meson-logs/testlog.json before=$failed status=0
  rm -f -- "$log"
  meson test -C "$2" --print-errorlogs --timeout-multiplier 3 "${@:3}" </dev/null || status=$?
  [[ ! -e $log ]] || count_cases "$label" "$log"
  ((status == 0 || failed > before)) || count_failure "$label: meson test ended with status $status"
}

# Prints the closing lines. Fails if a case failed, or if none ran.
report_tests() {
  echo
  ((failed == 0)) || printf 'FAILED %s\n' "${failures[@]}"
  ((skipped == 0)) || echo "Skipped cases: $skipped"
  echo "$passed passed, $failed failed"
  ((failed == 0 && passed > 0))
}
