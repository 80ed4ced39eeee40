# Builds this checkout: rattler-build build --recipe conda -c conda-forge
# The package has the program, the C library and the Python package, without MPI.
context:
  version: 0.2.0

package:
  name: fksjet
  version: ${{ version }}

source:
  - path: ..
  # Only headers, which are compiled in.
  - git: ${{ env.get("RANDOM123_REPOSITORY", default="https://github.com/DEShawResearch/random123.git") }}
    tag: v1.14.0
    target_directory: random123

build:
  number: 0
  skip: win
  script:
    - export CFLAGS="$CFLAGS -isystem $SRC_DIR/random123/include"
    - cmake -S . -B build -G Ninja $CMAKE_ARGS -DCMAKE_INSTALL_PREFIX="$PREFIX" -DCMAKE_INSTALL_LIBDIR=lib -DFKSJET_MPI=OFF
    - cmake --build build --parallel "$CPU_COUNT"
    - cmake --install build
    # The Python package looks for these three in its own folder.
    - cp -R python/fksjet "$SP_DIR"
    - mkdir "$SP_DIR"/fksjet/{bin,lib,share}
    - ln -s "$PREFIX/bin/fksjet" "$SP_DIR/fksjet/bin"
    - ln -s "$PREFIX/lib/libfksjet$SHLIB_EXT" "$SP_DIR/fksjet/lib"
    - ln -s "$PREFIX/share/fksjet" "$SP_DIR/fksjet/share"

requirements:
  build:
    - ${{ compiler("c") }}
    - ${{ stdlib("c") }}
    - cmake
    - ninja
    - pkg-config
  host:
    - python
    - jansson
    - sleef
    - yaml
    - zlib
    - if: osx
      then: libiconv
  run:
    - python
    - numpy >=1.23

tests:
  - script:
      - fksjet --version | grep -Fx "fksjet ${{ version }}"
      - fksjet run "$PREFIX/share/fksjet/examples/paper.yaml" -o demo --points 100000 --quiet
      - grep -F "$PREFIX/share/fksjet/pdfs/GRVG_HO" demo/result.json
      - python -W ignore -c "import fksjet; fksjet.run(fksjet.example('dis'), points=100000)"
      - python -m fksjet cite demo
      - test -s "$PREFIX/share/fksjet/card.schema.json" -a -s "$PREFIX/share/man/man1/fksjet.1"

about:
  summary: Jet cross sections at next-to-leading order in QCD
  license: MIT AND BSD-3-Clause
  license_file:
    - LICENSE
    - random123/LICENSE
