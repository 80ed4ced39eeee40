"""Where the time goes, and how much arithmetic is done in it."""

import re
import subprocess
import tempfile
from collections import Counter
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from runs import PROGRAM, print_header, print_row, run

STAGES = {
    "sampler": "Random points",
    "phasespace": "Phase space",
    "analysis": "Jets and bins",
    "amplitude": "Amplitudes",
    "fks": "Subtraction and holding",
    "beam": "PDFs and αs",
    "engine": "The mixture, luminosities, repacking and filling",
    "": "The rest",
}


def output_of(*command: str) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


@cache
def folders_of_functions() -> dict[str, str]:
    """The folder of src/ that defines each function, from the build's objects."""
    objects = map(str, (Path(PROGRAM).parent / "CMakeFiles").glob("fksjet_lanes_*.dir/src/**/*.o"))
    found = re.findall(r"\.dir/src/(\w+)/\S*:\w+ [tT] (\w+)", output_of("nm", "-A", *objects))
    return {function: folder for folder, function in found}


def shares_of_stages(case: str) -> Counter[str]:
    with tempfile.TemporaryDirectory() as folder:
        run(case, "--time", "6", "--threads", "1", under=("perf", "record", "-q", "-o", f"{folder}/profile"))
        report = output_of("perf", "report", "-i", f"{folder}/profile", "--stdio", "-n", "--sort", "symbol")
    samples: Counter[str] = Counter()
    for count, function in re.findall(r"%\s+(\d+)\s+\[.\] (\w+)", report):
        stage = folders_of_functions().get(function, "")
        samples[stage if stage in STAGES else ""] += int(count)
    return samples


def print_stages(cases: Sequence[str]) -> None:
    shares = [shares_of_stages(case) for case in cases]
    print_header("Stage", *cases)
    for stage, title in STAGES.items():
        print_row(title, *(f"{samples[stage] / samples.total():.0%}" for samples in shares))


@cache
def arithmetic_of(binary: str) -> dict[int, tuple[int, bool]]:
    """For each instruction that computes with doubles: its operations, and whether it is scalar."""
    pattern = r"^ *([0-9a-f]+):\tv?(fn?m(?:add|sub)\d+|add|sub|mul|div|sqrt)([ps])d +(.*)"
    listing = output_of("objdump", "-d", "--no-show-raw-insn", binary)
    return {
        int(address, 16): (
            (1 if kind == "s" else 4 if "ymm" in operands else 2) * (2 if name[0] == "f" else 1),
            kind == "s",
        )
        for address, name, kind, operands in re.findall(pattern, listing, re.M)
    }


def count_operations(case: str, points: int) -> Counter[str]:
    """Of the AVX2 code, the widest that valgrind runs."""
    with tempfile.TemporaryDirectory() as folder:
        tool = (
            "valgrind",
            "-q",
            "--tool=callgrind",
            "--dump-instr=yes",
            "--dump-line=no",
            "--compress-pos=no",
            "--compress-strings=no",
            f"--callgrind-out-file={folder}/counts",
        )
        result = run(case, "--points", str(points), "--threads", "1", isa="avx2", under=tool)
        lines = iter(Path(folder, "counts").read_text().splitlines())
    totals = Counter(points=result["points"])
    arithmetic: dict[int, tuple[int, bool]] = {}
    for line in lines:
        if line.startswith("ob="):
            arithmetic = arithmetic_of(line[3:]) if Path(line[3:]).is_file() else {}
        elif line.startswith("calls="):
            next(lines)  # the cost of the callee, which is counted there too
        elif line.startswith("0x"):
            address, count = line.split()
            operations, scalar = arithmetic.get(int(address, 16), (0, False))
            totals.update(all=operations * int(count), scalar=scalar * operations * int(count))
    return totals


def print_arithmetic(cases: Sequence[str]) -> None:
    """The difference of two runs leaves the start out."""
    print_header("Case", "Operations a point", "Scalar ones", "GFLOP/s")
    for case in cases:
        counts = count_operations(case, 150000)
        counts.subtract(count_operations(case, 50000))
        timed = run(case, "--time", "6", "--threads", "1")
        each = counts["all"] / counts["points"]
        print_row(
            case,
            each,
            f"{counts['scalar'] / counts['all']:.1%}",
            1e-9 * each * timed["points"] / timed["cpu_seconds"],
        )
