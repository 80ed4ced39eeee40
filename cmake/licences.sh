#!/bin/sh
# Usage: licences.sh PROGRAM UNPACKED_WHEEL
# Adds to a wheel the licences of other people's code in it, as the system's packages state them: each library that
# auditwheel has copied for PROGRAM, and Random123, which is compiled in. Fails if one cannot be found.
set -eu

program=$1
wheel=$2
info=$(echo "$wheel"/fksjet-*.dist-info)

# The licence files of the package that holds the file $1.
licence_files() {
  if package=$(dpkg -S "*/$(basename "$(dirname "$1")")/$(basename "$1")" 2>/dev/null); then
    echo "/usr/share/doc/${package%%[:,]*}/copyright"
  elif rpm -qf "$1" >/dev/null 2>&1; then
    rpm -qfL "$1"
  fi
}

# add NAME FILE
add() {
  files=${FKSJET_LICENCES:+$FKSJET_LICENCES/$1}
  [ -f "$files" ] || files=$(licence_files "$2")
  target=$info/licenses/bundled/$1
  if [ -z "$files" ] || ! echo "$files" | xargs -d '\n' cat >"$target" || [ ! -s "$target" ]; then
    echo "$0: no package gives the licence of $2; put it in a file $1, in a folder that FKSJET_LICENCES names" >&2
    exit 1
  fi
  sed -i "/^License-File: LICENSE\$/a License-File: bundled/$1" "$info/METADATA"
}

mkdir -p "$info/licenses/bundled"
for copy in "$wheel"/fksjet.libs/*; do
  [ -e "$copy" ] || continue
  name=$(basename "$copy" | sed -E 's/(-[0-9]+)?-[0-9a-f]{8}\.so.*//')
  add "$name" "$(realpath "$(ldd "$program" | awk -v name="$name" 'index($1, name) == 1 { print $3; exit }')")"
done
# shellcheck disable=SC2086 # the flags are words
add Random123 "$(echo '#include <Random123/philox.h>' | "${CC:-cc}" ${CPPFLAGS:-} ${CFLAGS:-} -M -x c - | grep -o '[^ ]*/philox\.h')"
