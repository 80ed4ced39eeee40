"""The CPU time and the memory of merging many runs: merge.py RUN [COUNT...].

The inputs are copies of the folder RUN's result.json, each under a seed of its own.
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

PROGRAM = Path(__file__).resolve().parents[1] / "build" / "fksjet"


def measure(run: Path, count: int) -> str:
    result = json.loads((run / "result.json").read_text())
    with tempfile.TemporaryDirectory() as folder:
        names = [f"{seed}.json" for seed in range(count)]
        for seed, name in enumerate(names):
            result["seed"] = result["card"]["run"]["seed"] = seed
            (Path(folder) / name).write_text(json.dumps(result, indent=1))
        merger = subprocess.Popen([PROGRAM, "merge", "-q", "-o", "merged", *names], cwd=folder)
        _, status, usage = os.wait4(merger.pid, 0)
        merger.returncode = os.waitstatus_to_exitcode(status)
    if merger.returncode:
        sys.exit("the merging failed")
    return f"{count} runs: {usage.ru_utime + usage.ru_stime:.2f} s of CPU, {usage.ru_maxrss / 1024:.0f} MB"


if __name__ == "__main__":
    for count in sys.argv[2:] or ["100", "10000"]:
        print(measure(Path(sys.argv[1]), int(count)))
