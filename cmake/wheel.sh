#!/bin/sh
# Usage: wheel.sh FOLDER [options of pip wheel]
# Makes a wheel for other machines too: auditwheel copies in the libraries that it needs.
set -eu

folder=$1
shift
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

python3 -m venv "$work/tools"
PATH=$work/tools/bin:$PATH
pip install --quiet --disable-pip-version-check 'pip>=23.1' auditwheel patchelf
pip wheel --quiet --disable-pip-version-check --no-deps --wheel-dir "$work" "$@" "$(dirname "$0")/.."
auditwheel repair --wheel-dir "$folder" "$work"/fksjet-*.whl
