#!/bin/sh
# Usage: platforms.sh clang|aarch64 [all]
# Builds in build/NAME with Clang, or with GCC for aarch64, to run under qemu-user. Then runs a few tests of the widest
# lanes; with `all`, every test that can run there, which is about 25 times slower under qemu-user.
# FKSJET_ARM_LIBRARIES is where Debian's arm64 libraries are unpacked; they are fetched if it is absent.
set -eu
cd "$(dirname "$0")/.."

kind=${1:-}
build=$PWD/build/$kind
jobs=${JOBS:-$(nproc)}

# apt gets a state of its own, so that the system learns of no second architecture.
unpack_arm_libraries() {
  state=$1.apt
  mkdir -p "$state/lists/partial" "$state/root"
  set -- "$1" -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o APT::Sandbox::User="$(id -un)" \
    -o Dir::State::Lists="$state/lists" -o Dir::State::status=/dev/null -o Dir::Cache="$state"
  root=$1
  shift
  apt-get "$@" update
  (cd "$state" && apt-get "$@" download libyaml-0-2 libyaml-dev libjansson4 libjansson-dev zlib1g zlib1g-dev \
    libsleef3 libsleef-dev librandom123-dev libcmocka0 libcmocka-dev libgsl27 libgslcblas0 libgsl-dev \
    libfastjet0v5 libfastjet-dev libfastjetplugins0 libfastjetplugins-dev libsiscone0v5 libsiscone-dev \
    libsiscone-spherical0v5 libgfortran5 libc6) # the last for its converters of text
  for package in "$state"/*.deb; do
    dpkg-deb -x "$package" "$state/root"
  done
  libraries=$state/root/usr/lib/aarch64-linux-gnu
  mv "$state"/root/lib/aarch64-linux-gnu/libz.so.1* "$libraries"
  ln -sf libz.so.1 "$libraries/libz.so" # was an absolute link
  mv "$state/root" "$root"
  rm -r "$state"
}

configure() {
  cmake -S . -B "$build" --log-level=WARNING -DFKSJET_TESTS=ON -DFKSJET_WERROR=ON -DFKSJET_MPI=OFF "$@"
}

case "$kind" in
clang)
  tools/prerequisites.sh build test clang
  isa=baseline
  if grep -qw avx2 /proc/cpuinfo; then isa=avx2; fi
  if grep -qw avx512dq /proc/cpuinfo; then isa=avx512; fi
  sets=-DFKSJET_ISAS=$isa
  [ "${2:-}" != all ] || sets=-UFKSJET_ISAS
  configure -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ "$sets" -DFKSJET_PRECOMPILE=ON
  program=$build/fksjet
  unable='^$'
  ;;
aarch64)
  tools/prerequisites.sh aarch64
  isa=baseline
  root=${FKSJET_ARM_LIBRARIES:-${XDG_CACHE_HOME:-$HOME/.cache}/fksjet/arm64}
  [ -d "$root" ] || unpack_arm_libraries "$root"
  libraries=$root/usr/lib/aarch64-linux-gnu
  headers="-isystem $root/usr/include -isystem $root/usr/include/aarch64-linux-gnu"
  export PKG_CONFIG_SYSROOT_DIR="$root" PKG_CONFIG_LIBDIR="$libraries/pkgconfig"
  export QEMU_LD_PREFIX=/usr/aarch64-linux-gnu QEMU_SET_ENV="LD_LIBRARY_PATH=$libraries,GCONV_PATH=$libraries/gconv"
  export QEMU_CPU=neoverse-n1 # the default signs every return address, which is slow to emulate
  configure -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 -DCMAKE_CROSSCOMPILING_EMULATOR=qemu-aarch64 \
    -DCMAKE_C_COMPILER=aarch64-linux-gnu-gcc -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++ \
    -DCMAKE_C_FLAGS="$headers" -DCMAKE_CXX_FLAGS="$headers" -DCMAKE_LIBRARY_PATH="$libraries" \
    -DCMAKE_EXE_LINKER_FLAGS="-Wl,-rpath-link,$libraries"
  program=$build/fksjet-emulated
  printf '#!/bin/sh\nexec qemu-aarch64 "%s" "$@"\n' "$build/fksjet" >"$program"
  chmod +x "$program"
  # These start the program themselves, or load the library into this machine's Python.
  unable='^(program|python|interface|tools)_'
  ;;
*)
  echo "usage: platforms.sh clang|aarch64 [all]" >&2
  exit 2
  ;;
esac

if [ "${2:-}" = all ]; then
  cmake --build "$build" --parallel "$jobs"
  python3 tools/run_tests.py "$build" --parallel "$jobs" --exclude-regex "$unable"
else
  tests="dilog_$isa amplitude_reference_$isa recursion_reference_$isa loop_reference_$isa variables_$isa"
  # shellcheck disable=SC2046,SC2086 # one word for each test
  cmake --build "$build" --parallel "$jobs" --target fksjet_program $(printf 'test_%s ' $tests)
  python3 tools/run_tests.py "$build" --parallel "$jobs" --tests-regex "^($(echo "$tests" | tr ' ' '|'))\$"
fi
cd tests/program
FKSJET=$program FKSJET_BUILD_DIR=$build python3 -m unittest -v test_platform
