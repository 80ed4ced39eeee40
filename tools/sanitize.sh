#!/bin/sh
# Usage: sanitize.sh address|thread [CMAKE_FLAG...]
# Builds one instruction set in build/NAME and runs tests there: under the address and undefined-behaviour
# sanitizers, or under the thread sanitizer.
set -eu
cd "$(dirname "$0")/.."

kind=${1:-}
case "$kind" in
address) sanitizers=address,undefined,float-cast-overflow ;;
thread) sanitizers=thread ;;
*)
  echo "usage: sanitize.sh address|thread [CMAKE_FLAG...]" >&2
  exit 2
  ;;
esac
shift

build=$PWD/build/$kind
jobs=${JOBS:-$(nproc)}
isa=baseline
if grep -qw avx2 /proc/cpuinfo; then isa=avx2; fi
if grep -qw avx512dq /proc/cpuinfo; then isa=avx512; fi

# -O1 takes half as long again to compile, and runs no faster under the sanitizers.
cmake -S . -B "$build" --log-level=WARNING -DFKSJET_TESTS=ON -DFKSJET_ISAS=$isa -DFKSJET_PRECOMPILE=ON \
  -DCMAKE_BUILD_TYPE=None -DCMAKE_C_FLAGS="-Og -g1 -fsanitize=$sanitizers -fno-sanitize-recover=all" \
  -DCMAKE_EXE_LINKER_FLAGS="-fsanitize=$sanitizers" "$@"

# The usual status of a finding, 1, is one that some tests expect of the program.
export ASAN_OPTIONS=exitcode=66 UBSAN_OPTIONS=exitcode=66:print_stacktrace=1 TSAN_OPTIONS=halt_on_error=1

program_tests() {
  (cd tests/program && FKSJET=$build/fksjet FKSJET_BUILD_DIR=$build python3 -m unittest -v "$@")
}

if [ "$kind" = thread ]; then
  cmake --build "$build" --parallel "$jobs" --target fksjet_program blha_provider probe_plugin test_long_runs
  "$build/tests/run/test_long_runs"
  program_tests -k Tour.test_closed -k Tour.test_recursion -k Tour.test_a_prov -k Tour.test_grids -k threads -k a_signal_leaves test_tour test_events test_grids test_long_runs
  exit
fi

# These take many points, at an eighth of the usual speed. program_tour takes their paths with few.
slow='program_(references|physics|errors|variations|run|sampling|spin)|independence|spin|variations|wrong_terms|blha_run'
slow="$slow|program_(long_runs|grids|mpi|events|export)|(phase_space|loop_six_legs|recursion_symmetries)_$isa"
# The sanitizer cannot start under the limit on memory that program_memory sets.
slow="$slow|program_(earlier_sampler|memory)"
slow="$slow|program_(generate|weights|cite|nnlo|warnings)|limits|loop_helicities_$isa"
cmake --build "$build" --parallel "$jobs"
python3 tools/run_tests.py "$build" --parallel "$jobs" --exclude-regex "^($slow|python_.*)\$"
program_tests test_run.Refusals test_export.EveryCurve test_earlier_sampler.Events
