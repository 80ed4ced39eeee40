"""Run the tutorial and its notebook, and write what they print back into them.

    PYTHONPATH=python:tools python3 -m manual.tutorial

FKSJET and FKSJET_LIBRARY name the build, as in docs/python.md. tests/python/test_tutorial.py only compares.
"""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FILES = ROOT / "examples" / "tutorial"
PAGE, NOTEBOOK = ROOT / "docs" / "tutorial.md", FILES / "tutorial.ipynb"

# A command of a `console` block, and its output up to the next one or the block's end.
COMMAND = re.compile(r"^\$ (.*)\n((?:(?!\$ |```).*\n)*)", re.M)
END_OF_CELL = "\f"


@dataclass
class Step:
    source: str
    shown: str
    real: str


@contextmanager
def working_folder() -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as name:
        yield Path(shutil.copytree(FILES, Path(name, "tutorial")))


def call(words: list[str], folder: Path) -> subprocess.CompletedProcess[str]:
    paths = [str(Path(path).resolve()) for path in os.environ.get("PYTHONPATH", "").split(os.pathsep) if path]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(paths), "MPLBACKEND": "agg"}
    return subprocess.run(words, cwd=folder, env=environment, capture_output=True, text=True, check=False)


def output_of(command: str, folder: Path) -> str:
    """The standard output or, of a command that fails, its message."""
    programs = {"fksjet": os.environ.get("FKSJET", str(ROOT / "build" / "fksjet")), "python": sys.executable}
    first, *others = shlex.split(command)
    done = call([programs.get(first, first), *others], folder)
    return done.stderr if done.returncode else done.stdout


def run_page() -> list[Step]:
    with working_folder() as folder:
        return [
            Step(line, shown, output_of(line, folder)) for line, shown in COMMAND.findall(PAGE.read_text())
        ]


def run_notebook() -> list[Step]:
    """Its cells are plain Python, so they run as one script, without Jupyter."""
    cells = [cell for cell in json.loads(NOTEBOOK.read_text())["cells"] if cell["cell_type"] == "code"]
    sources = ["".join(cell["source"]) for cell in cells]
    shown = ["".join(line for output in cell["outputs"] for line in output.get("text", [])) for cell in cells]
    with working_folder() as folder:
        done = call([sys.executable, "-c", f"\nprint(end={END_OF_CELL!r})\n".join(sources)], folder)
    if done.returncode:
        raise RuntimeError(f"the notebook fails:\n{done.stderr}")
    return [Step(*parts) for parts in zip(sources, shown, done.stdout.split(END_OF_CELL), strict=True)]


def rewrite_page() -> None:
    steps = iter(run_page())
    PAGE.write_text(COMMAND.sub(lambda found: f"$ {found[1]}\n{next(steps).real}", PAGE.read_text()))


def rewrite_notebook() -> None:
    notebook = json.loads(NOTEBOOK.read_text())
    cells = [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]
    for count, (cell, step) in enumerate(zip(cells, run_notebook(), strict=True), 1):
        stream = {"name": "stdout", "output_type": "stream", "text": step.real.splitlines(keepends=True)}
        cell |= {"execution_count": count, "outputs": [stream] if step.real else []}
    NOTEBOOK.write_text(json.dumps(notebook, indent=1, ensure_ascii=False, sort_keys=True) + "\n")


if __name__ == "__main__":
    rewrite_page()
    rewrite_notebook()
