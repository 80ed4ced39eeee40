"""The CPU time and the quality of events for a shower, on one thread: matched_cost.py PDF_SET [CASE...]."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

PROGRAM = Path(__file__).resolve().parents[1] / "build" / "fksjet"


def cases(pdf: str) -> dict[str, tuple[dict[str, Any], int]]:
    """Each card with its number of events."""
    lhc = {"beams": [{"particle": "p", "energy": 6500, "pdf": pdf}] * 2}
    hera = {"beams": [{"particle": "p", "energy": 920, "pdf": pdf}, {"particle": "e+", "energy": 27.6}]}
    lep = {
        "beams": [{"particle": name, "energy": 45.6} for name in ("e-", "e+")],
        "couplings": {"alpha_s": {"mz": 0.118}},
    }
    dis = {"q2": [150, 15000], "y": [0.2, 0.7]}

    def card(beams: dict[str, Any], cut: str | None, **process: object) -> dict[str, Any]:
        jets = {"jets": {"j": {"algorithm": "antikt", "r": 0.4}}} if cut and "pt" in cut else {}
        return beams | jets | {"process": process, "histograms": {"all": {"cut": cut} if cut else {}}}

    return {
        "dijets": (card(lhc, "pt1 > 100", jets=2), 1000000),
        "three-jets": (card(lhc, "pt3 > 100", jets=3), 10000),
        "z": (card(lhc, None, bosons=["z"], jets=0, mass=[66, 116]), 200000),
        "w-jet": (card(lhc, "pt1 > 30", bosons=["w+"], jets=1), 50000),
        "dis": (card(hera, None, jets=1, **dis), 200000),
        "dis-dijets": (card(hera, "ht > 14", jets=2, **dis), 50000),
        "ee": (card(lep, None, jets=2), 200000),
        "ee-3jets": (card(lep, "y23 > 0.01", jets=3), 50000),
    }


def generate(card: dict[str, Any], count: int) -> tuple[float, float, dict[str, Any]]:
    """Seconds, megabytes of memory and the result's `events`."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "card.yaml").write_text(json.dumps(card))
        command = [str(PROGRAM), "generate", "card.yaml", "-n", str(count), "-o", ".", "--threads", "1", "-q"]
        process = subprocess.Popen(command, cwd=folder, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            sys.exit("fksjet generate failed")
        events = json.loads(Path(folder, "result.json").read_text())["events"]
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, events


if __name__ == "__main__":
    print("| Case | Set-up (s) | µs an event | Memory (MB) | Folds | Negative | Remnants | Repeats |")
    for name, (card, count) in cases(sys.argv[1]).items():
        if sys.argv[2:] and name not in sys.argv[2:]:
            continue
        set_up = generate(card, 1)[0]
        seconds, memory, events = generate(card, count)
        shares = " | ".join(
            f"{100 * events[key] / count:.2g}%" for key in ("negative", "remnants", "repeats")
        )
        cost = 1e6 * (seconds - set_up) / count
        print(
            f"| {name} | {set_up:.1f} | {cost:.0f} | {memory:.0f} | {events['folds']} | {shares} |",
            flush=True,
        )
