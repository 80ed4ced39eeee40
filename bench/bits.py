"""Shows that a change leaves every number as it was, bit for bit, and what it does to the speed.

    FKSJET=OLD/fksjet python3 bench/bits.py store bits.json
    FKSJET=NEW/fksjet python3 bench/bits.py compare bits.json

Bits hold for one compiler and instruction set, so the file is not kept in the repository.
"""

import argparse
import hashlib
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from runs import CASES, PROGRAM, ROOT, children_seconds

EXAMPLES = ROOT / "examples"
VARIED = ("--set", "variations={scales: 7}", "--set", "split=initial_state")

# The keys of a result that hold a prediction's numbers.
NUMBERS = ("value", "error", "low", "high")


def list_runs() -> dict[str, tuple[str, ...]]:
    runs: dict[str, tuple[str, ...]] = {card.stem: (str(card),) for card in sorted(CASES.glob("*.yaml"))}
    for name in ("photon-photon", "ultraperipheral"):
        runs[name] = (str(EXAMPLES / f"{name}.yaml"),)
    for name in ("pp-dijets", "dis-dijets", "ee-3jets", "gamma-p-direct"):
        runs[f"{name}, varied"] = (*runs[name], *VARIED)
        runs[f"{name}, with events"] = (*runs[name], "--set", "events={format: lhef, groups: 5000}")
        if not name.startswith("ee"):
            runs[f"{name}, with grids"] = (*runs[name], "--set", "grids=true")
        for partition in ("kt", "cone"):
            runs[f"{name}, {partition}"] = (*runs[name], "--set", f"subtraction.partition={partition}")
    return runs


def numbers_in(node: Any, path: str = "") -> list[tuple[str, Any]]:
    if not isinstance(node, dict):
        return []
    found = [(f"{path}.{key}", node[key]) for key in NUMBERS if key in node]
    return found + [item for key in sorted(node) for item in numbers_in(node[key], f"{path}.{key}")]


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]


def bits_of(options: tuple[str, ...]) -> dict[str, Any]:
    with tempfile.TemporaryDirectory() as folder:
        command = [PROGRAM, "run", *options, "--points", "3e5", "--threads", "1", "--quiet", "-o", folder]
        start = children_seconds()
        subprocess.run(command, check=True, capture_output=True)
        seconds = children_seconds() - start
        numbers = numbers_in(json.loads(Path(folder, "result.json").read_text())["histograms"])
        assert numbers
        bits = {"histograms": digest(json.dumps(numbers).encode())}
        for events in Path(folder).glob("*.lhe"):
            bits["events"] = digest(events.read_bytes().partition(b"<event")[2])
        if Path(folder, "grids.bin").exists():
            bits["grids"] = digest(Path(folder, "grids.bin").read_bytes()[-20000:-8])
    return {"bits": bits, "seconds": seconds}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("action", choices=("store", "compare"))
    parser.add_argument("file", type=Path)
    parser.add_argument("--only", default="", help="the runs whose names contain this")
    arguments = parser.parse_args()
    os.environ.setdefault("LHAPDF_DATA_PATH", str(ROOT.parent / "shared" / "pdfs" / "sets"))
    runs = {name: options for name, options in list_runs().items() if arguments.only in name}
    if arguments.action == "store":
        arguments.file.write_text(json.dumps({name: bits_of(runs[name]) for name in runs}, indent=1))
        return 0
    stored, changed = json.loads(arguments.file.read_text()), 0
    for name, options in runs.items():
        old, new = stored[name], bits_of(options)
        parts = [part for part in old["bits"] if old["bits"][part] != new["bits"].get(part)]
        verdict = "CHANGED: " + ", ".join(parts) if parts else "same"
        print(f"{name:32} time x {new['seconds'] / old['seconds']:.2f}  {verdict}", flush=True)
        changed += bool(parts)
    print(f"{changed} of {len(runs)} runs have changed")
    return 1 if changed else 0


if __name__ == "__main__":
    sys.exit(main())
