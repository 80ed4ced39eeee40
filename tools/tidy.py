"""Usage: tidy.py FILE...

Runs clang-tidy on C and C++ files, each once, as the baseline instruction set compiles it. Code that
depends on the instruction set is checked for the others too. A header is otherwise checked where it is used.
"""

import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / "build" / "tidy"

# Matching the checks against all of immintrin.h takes two seconds a file, and the baseline needs SSE2 alone.
BASELINE = ["-D__IMMINTRIN_H", "-D__X86INTRIN_H", "-includeemmintrin.h"]
WIDER_SETS = [["-mavx2", "-mfma"], ["-mavx512f", "-mavx512dq", "-mavx512vl", "-mfma"]]
DEPENDS_ON_SET = re.compile(r"^#\s*(el)?if.*(FKS_LANES|__AVX|__FMA)", re.MULTILINE)
HEADER_ALONE = ["-Wno-unused-function", "-Wno-pragma-once-outside-header"]
# The analyser gives up on a function after so many steps; its default is 225000.
ANALYSER_BUDGET = ["-Xclang", "-analyzer-config", "-Xclang", "max-nodes=30000"]


def write_database() -> None:
    """With one command for each file, as clang-tidy runs every one that it finds."""
    options = ["-DFKSJET_TESTS=ON", "-DFKSJET_ISAS=baseline", "--log-level=WARNING"]
    subprocess.run(
        ["cmake", "-S", ROOT, "-B", BUILD / "all", *options], check=True, stdout=subprocess.DEVNULL
    )
    entries = json.loads((BUILD / "all" / "compile_commands.json").read_text())
    commands = {entry["file"]: entry for entry in reversed(entries)}
    (BUILD / "compile_commands.json").write_text(json.dumps(list(commands.values())))


def calls_for(file: Path) -> list[list[str]]:
    """One file a call: the analyser carries its state about va_list from one file into the next."""
    is_header = file.suffix == ".h"
    sets = [] if is_header else [BASELINE]
    if DEPENDS_ON_SET.search(file.read_text()):
        sets += WIDER_SETS
    common = ANALYSER_BUDGET + (HEADER_ALONE if is_header else [])
    return [
        ["clang-tidy", "-p", str(BUILD), "--quiet", str(file), *(f"--extra-arg={f}" for f in common + flags)]
        for flags in sets
    ]


def passes(call: list[str]) -> bool:
    done = subprocess.run(call, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False)
    if done.returncode:
        print(shlex.join(call), done.stdout, sep="\n", flush=True)
    return done.returncode == 0


def main(files: list[Path]) -> int:
    write_database()
    calls = [call for file in files for call in calls_for(file)]
    with ThreadPoolExecutor(int(os.environ.get("JOBS", len(os.sched_getaffinity(0))))) as pool:
        failures = list(pool.map(passes, calls)).count(False)
    print(f"clang-tidy: {failures} of {len(calls)} calls failed")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main([Path(name) for name in sys.argv[1:]]) if sys.argv[1:] else __doc__)
