"""Running the program from a benchmark."""

import json
import os
import subprocess
import tempfile
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
CASES = ROOT / "tests" / "data" / "cases"


def run(case: str, *options: str, isa: str = "") -> dict[str, Any]:
    """The result.json of a card in tests/data/cases."""
    program = os.environ.get("FKSJET", str(ROOT / "build" / "fksjet"))
    with tempfile.TemporaryDirectory() as folder:
        command = [program, "run", str(CASES / f"{case}.yaml"), "--quiet", "-o", folder, *options]
        subprocess.run(command, check=True, env=os.environ | {"FKSJET_ISA": isa})
        result: dict[str, Any] = json.loads(Path(folder, "result.json").read_text())
    return result
