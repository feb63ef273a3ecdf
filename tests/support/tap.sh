# shellcheck shell=bash
# TAP for tests written in shell: call `check` for each case, then `finish`.

tap_count=0 tap_failures=0

# check NAME COMMAND…: one case, which passes if the command succeeds. A failure shows its output.
# The command runs in a subshell that stops at its first error.
check() {
  local name=$1 output status options=$-
  shift
  tap_count=$((tap_count + 1))
  set +e
  output=$(
    exec 2>&1
    set -e
    "$@"
  )
  status=$?
  [[ $options != *e* ]] || set -e
  if ((status == 0)); then
    echo "ok $tap_count - $name"
  else
    tap_failures=$((tap_failures + 1))
    echo "not ok $tap_count - $name"
    printf '# %s\n' "${output//$'\n'/$'\n'# }"
  fi
}

# skip NAME REASON
skip() {
  tap_count=$((tap_count + 1))
  echo "ok $tap_count - $1 # SKIP $2"
}

# Prints the plan, and fails if a case did.
finish() {
  echo "1..$tap_count"
  ((tap_failures == 0))
}
