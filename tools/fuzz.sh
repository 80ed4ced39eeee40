#!/bin/sh
# Usage: fuzz.sh [SECONDS [NAME...]]
# Runs the targets of tests/fuzz one after another, by default all of them for ten minutes each.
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

status=0
for name in "$@"; do
  cmake --build "$build" --target "fuzz_$name" >"$build/build.log" || { cat "$build/build.log" && exit 1; }
  work=$build/$name
  mkdir -p "$work/corpus"
  if (
    "$build/tests/fuzz/fuzz_$name" -max_total_time="$seconds" -timeout=60 -malloc_limit_mb=100 \
      -print_final_stats=1 -artifact_prefix="$work/" "$work/corpus" "tests/fuzz/seeds/$name" && times
  ) >"$work/log" 2>&1; then
    runs=$(sed -n 's/^stat::number_of_executed_units: *//p' "$work/log")
    echo "$name: nothing found in $runs inputs; user and system time $(tail -n 1 "$work/log")"
  else
    echo "$name: FAILED, see $work/log"
    status=1
  fi
done
exit $status
