"""Do the bands' errors hold? Short runs of one card against a long one.

python3 bench/band_errors.py CARD --points 1.5e6 --seeds 20 --long 3e7
"""

import argparse
import json
import math
import statistics
import subprocess
import tempfile
from pathlib import Path
from typing import Any

PROGRAM = Path(__file__).resolve().parents[1] / "build" / "fksjet"


def run(card: str, points: str, seed: int) -> Any:
    with tempfile.TemporaryDirectory() as folder:
        options = ["--points", points, "--seed", str(seed), "--threads", "1", "--checkpoint", "off", "-q"]
        subprocess.run([PROGRAM, "run", card, "-o", folder, *options], check=True)
        return json.loads((Path(folder) / "result.json").read_text())


def sides(result: Any, kind: str) -> list[tuple[float, float, bool]]:
    """The width, error and flag of both sides of each bin's NLO band."""
    return [
        (abs(end - value), error, flag)
        for nlo in (histogram["nlo"] for histogram in result["histograms"].values())
        if (errors := nlo.get(f"{kind}_error"))
        for side in ("low", "high")
        for value, end, error, flag in zip(
            nlo["value"], nlo[kind][side], errors[side], errors["doubtful"], strict=True
        )
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("card")
    parser.add_argument("--points", required=True)
    parser.add_argument("--seeds", type=int, default=20)
    parser.add_argument("--long", required=True, help="the points of the long run")
    arguments = parser.parse_args()
    long = run(arguments.card, arguments.long, 0)
    short = [run(arguments.card, arguments.points, 1 + seed) for seed in range(arguments.seeds)]
    for kind in ("scale_band", "pdf_band"):
        pulls: dict[bool, list[float]] = {False: [], True: []}
        for result in short:
            for (width, error, flag), (right, its_error, _) in zip(
                sides(result, kind), sides(long, kind), strict=True
            ):
                if error or its_error:
                    pulls[flag].append((width - right) / math.hypot(error, its_error))
        for flag, found in pulls.items():
            if found:
                rms = math.sqrt(statistics.fmean(pull**2 for pull in found))
                print(
                    f"{kind}, {'flagged' if flag else 'not flagged'}: {len(found)} sides, pulls with mean "
                    f"{statistics.fmean(found):.2f}, root mean square {rms:.2f}, "
                    f"largest {max(map(abs, found)):.1f}"
                )


if __name__ == "__main__":
    main()
