"""What a million events for a shower cost, with their set-up, and that the memory does not grow with them.

LHAPDF_DATA_PATH=... python3 bench/events_cost.py
"""

import argparse
import json
import os
import subprocess
import tempfile
from pathlib import Path

from runs import PROGRAM, card_of, print_header, print_row


def measure(case: str, n_events: int, options: list[str]) -> list[float]:
    with tempfile.TemporaryDirectory() as folder:
        command = [PROGRAM, "generate", str(card_of(case)), "-n", str(n_events), "-o", folder, *options]
        process = subprocess.Popen([*command, "--threads", "1", "--quiet"])
        _, status, usage = os.wait4(process.pid, 0)
        if status != 0:
            raise subprocess.CalledProcessError(os.waitstatus_to_exitcode(status), command)
        events = json.loads(Path(folder, "result.json").read_text())["events"]
    return [usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, 100 * events["negative_share"]]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("case", nargs="?", default="shower-dijets")
    parser.add_argument("--events", type=float, nargs="+", default=[1e4, 1e6])
    arguments = parser.parse_args()
    print_header("Events", "Weighted", "CPU s", "MB", "Negative, %")
    for options in [], ["--weighted"]:
        for n_events in map(int, arguments.events):
            print_row(str(n_events), "yes" if options else "no", *measure(arguments.case, n_events, options))


if __name__ == "__main__":
    main()
