#!/bin/sh
# Usage: fuzz.sh [SECONDS [NAME...]]
# Runs the targets of tests/fuzz one after another, by default all of them for ten minutes of CPU time each.
# The corpus, the log and any input that failed are kept in $BUILD/NAME.
set -eu
cd "$(dirname "$0")/.."

build=${BUILD:-build/fuzz}
seconds=${1:-600}
[ $# = 0 ] || shift
# shellcheck disable=SC2046 # one word for each target
[ $# != 0 ] || set -- $(ls tests/fuzz | sed -n 's/^fuzz_\(.*\)\.c$/\1/p')

tools/prerequisites.sh build test fuzz
CC=clang CXX=clang++ cmake -S . -B "$build" --log-level=WARNING -DFKSJET_TESTS=ON -DFKSJET_ISAS=baseline \
  -DCMAKE_BUILD_TYPE=None -DCMAKE_EXE_LINKER_FLAGS=-fsanitize=address,undefined \
  -DCMAKE_C_FLAGS="-O1 -gline-tables-only -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all"

# The dictionary: every short word that the sources quote.
grep -rhoE '"[A-Za-z#$][-A-Za-z0-9_+:]{1,24}"' src --include='*.c' | sort -u >"$build/words"

# libFuzzer's own limit is on the wall clock, so a busy machine would shorten the search. It ends well on SIGUSR1.
stop_when_spent() {
  spent=0
  while now=$(awk -v tick="$(getconf CLK_TCK)" '{ print int(($14 + $15) / tick) }' "/proc/$1/stat" 2>/dev/null); do
    spent=$now
    [ "$spent" -lt "$seconds" ] || kill -USR1 "$1" 2>/dev/null || true
    sleep 1
  done
}

fuzzer=""
trap '[ -z "$fuzzer" ] || kill "$fuzzer" 2>/dev/null' EXIT
trap 'exit 130' INT TERM

status=0
for name in "$@"; do
  cmake --build "$build" --target "fuzz_$name" >"$build/build.log" || { cat "$build/build.log" && exit 1; }
  work=$build/$name
  mkdir -p "$work/corpus"
  "$build/tests/fuzz/fuzz_$name" -timeout=60 -malloc_limit_mb=100 -print_final_stats=1 -artifact_prefix="$work/" \
    -dict="$build/words" "$work/corpus" "tests/fuzz/seeds/$name" >"$work/log" 2>&1 &
  fuzzer=$!
  stop_when_spent "$fuzzer"
  if wait "$fuzzer"; then
    runs=$(sed -n 's/^stat::number_of_executed_units: *//p' "$work/log")
    edges=$(sed -n 's/.* cov: \([0-9]*\) .*/\1/p' "$work/log" | tail -n 1)
    echo "$name: nothing found in $runs inputs and $spent s of CPU, which reached $edges edges"
  else
    echo "$name: FAILED after $spent s of CPU, see $work/log"
    status=1
  fi
  fuzzer=""
done
exit $status
