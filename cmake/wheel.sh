#!/bin/sh
# Usage: wheel.sh FOLDER [options of pip wheel]
# Makes a wheel for other machines too: auditwheel copies in the libraries that it needs, and their licences follow.
# It fails if the wheel would need a newer glibc than 2.34, unless AUDITWHEEL_PLAT names another platform.
set -eu

folder=$1
shift
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

python3 -m venv "$work/tools"
PATH=$work/tools/bin:$PATH
pip install --quiet --disable-pip-version-check 'pip>=23.1' auditwheel patchelf wheel
pip wheel --quiet --disable-pip-version-check --no-deps --wheel-dir "$work" "$@" "$(dirname "$0")/.."
auditwheel repair --plat "${AUDITWHEEL_PLAT:-manylinux_2_34_$(uname -m)}" --wheel-dir "$work/repaired" "$work"/fksjet-*.whl
wheel unpack --dest "$work/before" "$work"/fksjet-*.whl
wheel unpack --dest "$work/after" "$work"/repaired/*.whl
"$(dirname "$0")/licences.sh" "$work"/before/*/fksjet/bin/fksjet "$work"/after/*
mkdir -p "$folder"
wheel pack --dest-dir "$folder" "$work"/after/*
