#!/bin/sh
# Usage: prerequisites.sh [build] [test] [ci] [clang] [aarch64] [fuzz]
# Installs the Debian packages that those jobs need and that are missing; where it cannot, names them.
set -eu

missing=""

need_program() {
  command -v "$1" >/dev/null 2>&1 || missing="$missing $2"
}

# A compiler that is missing itself finds no header, so the package is then named too.
need_header() {
  if ! printf '#if !__has_include(<%s>)\n#error\n#endif\n' "$1" |
    "${CC:-cc}" ${CPPFLAGS:-} ${CFLAGS:-} -E -x c - >/dev/null 2>&1; then
    missing="$missing $2"
  fi
}

# Python's modules are not installed here: the tests that read our files with them are skipped.
name_absent_modules() {
  command -v python3 >/dev/null 2>&1 || return 0
  python3 - <<'PYTHON'
from importlib.util import find_spec

modules = "numpy yaml babyyoda fastjet hepdata_validator hist jsonschema mplhep pineappl pyhepmc pylhe uhi uproot".split()
if absent := [name for name in modules if not find_spec(name)]:
    print("Tests that need these Python modules will be skipped:", ", ".join(absent))
    print("`pip install -r .ci/requirements.txt` has them all.")
PYTHON
}

for job in "$@"; do
  case "$job" in
  build)
    need_program "${CC:-cc}" gcc
    need_program cmake cmake
    [ "${CMAKE_GENERATOR:-}" = Ninja ] || need_program make make
    [ "$(uname)" = Darwin ] || need_program objcopy binutils
    need_program pkg-config pkg-config
    need_header stdio.h libc6-dev
    need_header yaml.h libyaml-dev
    need_header jansson.h libjansson-dev
    need_header zlib.h zlib1g-dev
    need_header sleef.h libsleef-dev
    need_header Random123/philox.h librandom123-dev
    ;;
  test)
    need_program "${CXX:-c++}" g++
    need_program python3 python3
    need_header cmocka.h libcmocka-dev
    need_header gsl/gsl_integration.h libgsl-dev
    need_header fastjet/ClusterSequence.hh libfastjet-dev
    need_header fastjet/SISConePlugin.hh libfastjetplugins-dev
    need_header siscone/siscone.h libsiscone-dev
    name_absent_modules
    ;;
  ci)
    need_program git git
    need_program make make
    need_program ninja ninja-build
    need_program ccache ccache
    need_program curl curl
    need_program wget wget
    need_program chromium "chromium fonts-dejavu-core"
    need_program mpirun openmpi-bin
    need_program mpicc libopenmpi-dev
    need_program zsh zsh
    need_program fish fish
    need_program groff groff-base
    need_program clang-format clang-format
    need_program clang-tidy clang-tidy
    [ -d /usr/share/i18n/charmaps ] || missing="$missing locales"
    python3 -c 'import ensurepip' 2>/dev/null || missing="$missing python3-venv"
    ;;
  clang)
    need_program clang clang
    ;;
  aarch64)
    need_program aarch64-linux-gnu-g++ g++-aarch64-linux-gnu
    need_program qemu-aarch64 qemu-user
    ;;
  fuzz)
    need_program clang clang
    [ -d "$(clang --print-runtime-dir 2>/dev/null)" ] || missing="$missing libclang-rt-dev"
    ;;
  *)
    echo "prerequisites.sh: unknown job '$job'" >&2
    exit 2
    ;;
  esac
done

[ -n "$missing" ] || exit 0

as_root=""
if [ "$(id -u)" != 0 ]; then
  as_root="sudo -n"
fi
if ! command -v apt-get >/dev/null 2>&1 || ! $as_root true 2>/dev/null; then
  echo "These Debian packages, or their equivalents, are missing:$missing" >&2
  echo "Install them and try again, for instance with: sudo apt-get install$missing" >&2
  exit 1
fi
echo "Installing:$missing"
$as_root apt-get update -qq
# shellcheck disable=SC2086 # one word for each package
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing >/dev/null
