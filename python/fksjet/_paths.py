"""Where the files are that CMake installs into the package."""

import os
import sys
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent


def _installed(path: str, variable: str) -> Path:
    """A source tree has no such file, and names one of its build in `variable`."""
    inside = PACKAGE / path
    return inside if inside.exists() else Path(os.environ.get(variable, inside))


def library_file() -> Path:
    ending = "dylib" if sys.platform == "darwin" else "so"
    return _installed(f"lib/libfksjet.{ending}", "FKSJET_LIBRARY")


def program_file() -> Path:
    return _installed("bin/fksjet", "FKSJET")


def example(name: str) -> Path:
    """The path of a card that comes with the package, such as "paper" or "dis"."""
    folder = PACKAGE / "share" / "fksjet" / "examples"
    folder = folder if folder.is_dir() else PACKAGE.parents[1] / "examples"
    cards = {path.relative_to(folder).with_suffix("").as_posix(): path for path in folder.rglob("*.yaml")}
    try:
        return cards[name.removesuffix(".yaml")]
    except KeyError:
        raise ValueError(f"there is no example {name!r}; there are {', '.join(sorted(cards))}") from None
