#!/bin/sh
# Usage: sanitize.sh address|thread [CMAKE_FLAG...]
# Builds one instruction set in build/NAME and runs tests there: under the address and undefined-behaviour
# sanitizers, or under the thread sanitizer.
set -eu
cd "$(dirname "$0")/.."

kind=${1:-}
case "$kind" in
address)
  sanitizers=address,undefined,float-cast-overflow
  target=all
  # These need millions of points to be sharp. program_tour takes their paths with few.
  selection="--exclude-regex ^(program_(references|physics)|independence)$"
  ;;
thread)
  sanitizers=thread
  target=fksjet_program
  selection="--tests-regex ^program_tour$"
  ;;
*)
  echo "usage: sanitize.sh address|thread [CMAKE_FLAG...]" >&2
  exit 2
  ;;
esac
shift

isa=baseline
if grep -qw avx2 /proc/cpuinfo; then isa=avx2; fi
if grep -qw avx512dq /proc/cpuinfo; then isa=avx512; fi
jobs=${JOBS:-$(nproc)}

cmake -S . -B "build/$kind" --log-level=WARNING -DFKSJET_TESTS=ON -DFKSJET_ISAS=$isa -DFKSJET_PRECOMPILE=ON \
  -DCMAKE_BUILD_TYPE=None -DCMAKE_C_FLAGS="-Og -g1 -fsanitize=$sanitizers -fno-sanitize-recover=all" \
  -DCMAKE_EXE_LINKER_FLAGS="-fsanitize=$sanitizers" "$@"
cmake --build "build/$kind" --parallel "$jobs" --target $target
cd "build/$kind"
# shellcheck disable=SC2086 # an option and its value
TSAN_OPTIONS=halt_on_error=1 UBSAN_OPTIONS=print_stacktrace=1 \
  ctest --parallel "$jobs" --output-on-failure --no-tests=error $selection
