"""The cost, size and closure of grids: bench/grids_cost.py FOLDER/CT18NLO [CASE...]"""

import argparse
import importlib
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from runs import ROOT

Card = dict[str, Any]


def cases(pdf: str) -> dict[str, Card]:
    lhc = {"particle": "p", "energy": 6500, "pdf": pdf}
    hera = {"particle": "p", "energy": 920, "pdf": pdf}
    positron = {"particle": "e+", "energy": 27.5}
    photon = positron | {"pdf": "GRVG_HO", "flux": {"type": "ww", "q2_max": 1, "y": [0.2, 0.85]}}
    pp = {"beams": [lhc, lhc], "jets": {"j": {"algorithm": "antikt", "r": 0.4}}, "process": {"jets": 2}}
    wide = [{"from": 100, "to": 3000, "bins": 25, "log": True}, [0, 0.5, 1, 1.5, 2, 2.5, 3]]
    return {
        "pp": pp | {"histograms": {"pt": {"each_jet": "pt", "edges": [100, 150, 200, 300, 500, 1000]}}},
        "pp-150": pp | {"histograms": {"pt": {"each_jet": ["pt", "abs(y)"], "edges": wide, "scale": "pt"}}},
        "w-jet": {
            "beams": [lhc, lhc],
            "process": {"bosons": ["w+"], "jets": 1},
            "cut": "pt_lepton1 > 25 and abs(eta_lepton1) < 2.5 and pt_miss > 25",
            "jets": {"j": {"algorithm": "antikt", "r": 0.4, "keep": "abs(y) < 4.4"}},
            "histograms": {"pt": {"value": "pt1", "edges": [30, 45, 70, 110, 180, 260, 400, 600, 1000]}},
        },
        "dis": {
            "beams": [hera, positron],
            "process": {"jets": 2, "q2": [5, 100], "y": [0.2, 0.6]},
            "jets": {"j": {"algorithm": "kt", "r": 1, "frame": "breit"}},
            "histograms": {
                "pt": {"each_jet": ["pt", "q2"], "edges": [[4.5, 7, 11, 18, 50], [5, 8, 16, 24, 42, 100]]}
            },
        },
        "photoproduction": {
            "beams": [hera, photon],
            "process": {"jets": 2},
            "jets": {"j": {"algorithm": "kt", "r": 1, "keep": "-1 < eta < 2.4"}},
            "histograms": {"pt": {"each_jet": "pt", "edges": [14, 17, 21, 25, 35, 55, 90]}},
        },
    }


def measure(card: Card, folder: Path, points: str) -> tuple[float, float]:
    """CPU seconds and the most megabytes, on one thread."""
    folder.mkdir()
    (folder / "card.yaml").write_text(json.dumps(card))
    program = os.environ.get("FKSJET", str(ROOT / "build" / "fksjet"))
    options = ["-q", "-o", str(folder), "--points", points, "--threads", "1"]
    child = subprocess.Popen([program, "run", str(folder / "card.yaml"), *options])
    _, child.returncode, usage = os.wait4(child.pid, 0)
    if child.returncode:
        sys.exit("the run failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def deviations(folder: Path, proton_set: Path) -> list[float]:
    """Of PineAPPL's convolution from the run, in each bin that is not empty, in ascending order."""
    sys.path += [str(ROOT / "tests" / "program"), str(ROOT / "python" / "fksjet")]
    grids, reader, pineappl = map(importlib.import_module, ("grids", "lhapdf_grid", "pineappl"))
    pdfs = {2212: reader.Pdf(proton_set), 22: reader.Pdf(ROOT / "data" / "pdfs" / "GRVG_HO")}
    found: list[float] = []
    for path in grids.write_pineappl(folder):
        grid = pineappl.grid.Grid.read(str(path))
        convolved = grid.convolve(
            grid.convolutions, [pdfs[c.pid].xfx for c in grid.convolutions], pdfs[2212].alpha_s
        )
        run = json.loads(grid.metadata["fksjet_reference"])["value"]
        found += [abs(ours / theirs - 1) for ours, theirs in zip(convolved, run, strict=True) if theirs]
    return sorted(found)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "set", type=Path, help="the folder of a proton's PDF set that reaches down to 1.5 GeV"
    )
    parser.add_argument("cases", nargs="*")
    parser.add_argument("--points", default="4M")
    options = parser.parse_args()
    os.environ["LHAPDF_DATA_PATH"] = str(options.set.parent)
    cards = {
        name: card for name, card in cases(options.set.name).items() if name in (options.cases or [name])
    }
    with tempfile.TemporaryDirectory() as scratch:
        # A child's memory counts its parent's, so the runs come before the imports.
        for name, card in cards.items():
            plain, _ = measure(card, Path(scratch, name + "-plain"), options.points)
            seconds, megabytes = measure(card | {"grids": True}, Path(scratch, name), options.points)
            size = Path(scratch, name, "grids.bin").stat().st_size / 1e6
            print(
                f"{name}: {seconds / plain:.1f} times {plain:.1f} s, {megabytes:.0f} MB, file {size:.2f} MB"
            )
        for name in cards:
            found = deviations(Path(scratch, name), options.set)
            worst = ", ".join(f"{deviation:.1e}" for deviation in found[-4:])
            print(f"{name}: {len(found)} bins, median deviation {found[len(found) // 2]:.1e}, worst {worst}")


if __name__ == "__main__":
    main()
