"""Print the tables of docs/performance.md. Run it on an idle machine."""

import argparse
import statistics
import subprocess

from runs import CASES, run

DEFAULT_CASES = [
    *("paper-pointlike", "paper-hadronic", "pp-dijets", "gamma-p-direct", "ee-3jets", "dis-dijets"),
    *("pp-3jets", "dis-3jets", "ee-4jets"),
]


def cost_row(case: str, seconds: float) -> str:
    """Cost is the CPU time for 1% at NLO, as a geometric mean over the bins."""
    result = run(case, "--time", str(seconds), "--threads", "2")
    rows = [line.split() for line in (CASES / f"{case}.tsv").read_text().splitlines()]
    peer_seconds = next(float(row[2]) for row in rows if row[:2] == ["#!", "cpu_seconds"])
    ours, theirs = [], []
    for row in (row for row in rows if not row[0].startswith("#")):
        percent = float(row[6]) / 100
        ours.append((result["histograms"][row[0]]["nlo"]["error"][int(row[1])] / percent) ** 2)
        theirs.append((float(row[7]) / percent) ** 2)
    cost = statistics.geometric_mean(ours) * result["cpu_seconds"]
    peer = statistics.geometric_mean(theirs) * peer_seconds
    each = result["cpu_seconds"] / result["points"]
    figures = (1e6 * each, 1e-4 * cost / each, cost, peer, peer / cost)
    return f"| {case} | " + " | ".join(f"{figure:.3g}" for figure in figures) + " |"


def points_per_second(*options: str, isa: str = "") -> float:
    result = run("pp-dijets", "--points", "1e7", *options, isa=isa)
    return float(result["points"] / result["wall_seconds"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", default=DEFAULT_CASES)
    parser.add_argument("--time", type=float, default=20, help="wall seconds for each case")
    options = parser.parse_args()
    print("| Case | µs a point | Variance of a point | Seconds for 1% | The peer's | Ratio |")
    print("|---|---|---|---|---|---|")
    for case in options.cases:
        try:
            print(cost_row(case, options.time), flush=True)
        except subprocess.CalledProcessError:
            print(f"| {case} | did not run | | | | |")
    widest = points_per_second("--threads", "1")
    print(f"\nTwo threads over one: {points_per_second('--threads', '2') / widest:.2f}")
    for isa in ("avx2", "baseline"):
        print(f"{isa} over the widest: {points_per_second('--threads', '1', isa=isa) / widest:.2f}")


if __name__ == "__main__":
    main()
