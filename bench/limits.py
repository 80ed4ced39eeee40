"""Usage: limits.py [refusals] [growth]

For docs/performance.md: what a refusal costs past each limit, and how a run's cost grows with
its bins, histograms and points. Fails if a refusal is slow or large, or if cost outgrows the job.
"""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

PROGRAM = os.environ.get("FKSJET", str(Path(__file__).resolve().parents[1] / "build" / "fksjet"))
MIB = 1 << 20
HEAD = """beams: [{particle: p, energy: 6500, pdf: LHtoy}, {particle: p, energy: 6500, pdf: LHtoy}]
process: {jets: 2}
jets:
  j: {algorithm: antikt, r: 0.4, keep: abs(y) < 3}
"""
CARD = HEAD + "histograms:\n  h: {each_jet: pt, edges: [100, 200]}\n"


@dataclass
class Cost:
    status: int
    message: str
    seconds: float
    megabytes: float


def measure(folder: Path, *options: str) -> Cost:
    """Through GNU time, as a child of this process would start with its peak memory."""
    command = ["time", "-q", "-f", "%U %S %M", PROGRAM, "run", "card.yaml", "--threads", "1", *options]
    environment = os.environ | {"LHAPDF_DATA_PATH": str(folder)}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, check=False)
    message, _, last_line = done.stderr.rstrip().rpartition("\n")
    user, system, kilobytes = map(float, last_line.split())
    return Cost(done.returncode, message, user + system, kilobytes * 1024 / 1e6)


def numbered(line: str, count: int) -> str:
    return "".join(line.replace("?", str(number)) for number in range(count))


def cards_past_limits() -> Iterator[tuple[str, str]]:
    yield "size of a card", CARD + "#" * (200 * MIB)
    yield "values", CARD + "title: [" + "1," * 1000000 + "]"
    yield "nesting", "title: " + "[" * 2000000
    yield "aliases that multiply", "- &a 1\n" + "- &a [*a, *a, *a, *a, *a, *a, *a, *a, *a]\n" * 30
    yield "aliases", numbered("- &a? 1\n", 1000) + "- *a0\n" * 300000
    yield "anchors", numbered("- &a? 1\n", 100000)
    yield "length of a value", CARD + "title: " + "x" * 2000000
    yield "depth of an expression", CARD + "scale: " + "(" * 4000
    yield "length of an expression", CARD + "scale: ht" + "+1" * 2000
    yield (
        "all expressions",
        CARD + "  c: {cut: &c 0 < ht" + "+1" * 400 + "}\n" + numbered("  h?: {cut: *c}\n", 2000),
    )
    yield "jet definitions", HEAD + numbered("  j?: {}\n", 100000)
    yield "histograms", CARD + numbered("  h?: {}\n", 100000)
    logarithmic = "  h?: {value: ht, edges: {from: 1, to: 2, bins: 21, log: true}}\n"
    yield "bins", CARD + numbered(logarithmic, 4999)
    axis = "{from: 0, to: 1, bins: 100000}"
    yield "bins of two axes", CARD + f"  two: {{value: [ht, ht], edges: [[0, 1, 2], {axis}]}}\n"
    yield "scale variations", CARD + "variations: {scales: [" + "[2, 1], " * 50000 + "]}"


def knots(first: int, count: int, exponent: int) -> str:
    return " ".join(f"{first + k}e{exponent}" for k in range(count)) + "\n"


def sets_past_limits() -> Iterator[tuple[str, str, str]]:
    yield "size of a PDF member", "", "#" * (200 * MIB)
    yield "size of a PDF's keys", "#" * (32 * MIB), ""
    yield "number of a PDF's keys", "a: [" + "1," * 500000 + "]", ""
    yield "nesting of a PDF's keys", "a: " + "[" * 1000000, ""
    yield "knots of a PDF", "", "---\n" + "1 " * (15 * MIB)
    x, flavours, rows = knots(1, 1000, -3), knots(1, 10, 0), "1.23456 " * 10 + "\n"
    full = x + knots(1, 400, 0) + flavours + rows * 400000 + "---\n"
    yield "values of a PDF", "", "---\n" + full + x + "400 500\n" + flavours


def inputs_past_limits() -> Iterator[tuple[str, dict[str, str]]]:
    for name, card in cards_past_limits():
        yield name, {"card.yaml": card}
    for name, info, member in sets_past_limits():
        yield name, {"card.yaml": CARD.replace("LHtoy", "S"), "S/S.info": info, "S/S_0000.dat": member}


def refusals(folder: Path) -> bool:
    print("| Past the limit on | CPU s | MB |\n|---|---|---|")
    (folder / "S").mkdir()
    sound = True
    for name, files in inputs_past_limits():
        for path, text in files.items():
            (folder / path).write_text(text)
        cost = measure(folder)
        passes = cost.status == 2 and cost.seconds < 1 and cost.megabytes < 100
        passes &= "limit" in cost.message or "too deeply" in cost.message
        print(
            f"| {name} | {cost.seconds:.2f} | {cost.megabytes:.0f} |",
            "" if passes else f"FAILS: {cost.message}",
        )
        sound &= passes
    return sound


def run_cost(folder: Path, histograms: int, bins: int, points: int) -> Cost:
    """Every histogram has a cut of its own, and takes most events."""
    line = f"  h?: {{each_jet: pt, where: y < 2 + ? / 1e4, edges: {{from: 100, to: 1000, bins: {bins}}}}}\n"
    (folder / "card.yaml").write_text(HEAD + "histograms:\n" + numbered(line, histograms))
    with tempfile.TemporaryDirectory(dir=folder) as output:
        cost = measure(folder, "--points", str(points), "-o", output)
    if cost.status:
        sys.exit(cost.message)
    print(f"| {histograms} | {bins} | {points} | {cost.seconds:.2f} | {cost.megabytes:.0f} |", flush=True)
    return cost


def growth(folder: Path) -> bool:
    print("| Histograms | Bins in each | Points | CPU s | MB |\n|---|---|---|---|---|")
    usual = (10, 20, 200000)
    sound = True
    base = run_cost(folder, *usual)
    for axis in range(3):
        smaller = base
        for factor in (10, 100) if axis < 2 else (10,):
            cost = run_cost(folder, *(size * factor if k == axis else size for k, size in enumerate(usual)))
            noise = 1.3
            sound &= cost.seconds < 10 * noise * smaller.seconds and cost.megabytes < 10 * smaller.megabytes
            smaller = cost
    return sound


def main(names: list[str]) -> int:
    parts = {"refusals": refusals, "growth": growth}
    if not set(names) <= set(parts):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        return 0 if all([parts[name](Path(folder)) for name in names or parts]) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
