"""Compare quoted errors with the scatter between seeds, and the mean of short runs with a long one."""

import argparse
import math
import statistics
from concurrent.futures import ThreadPoolExecutor
from os import cpu_count

from runs import print_header, print_row, run

POINTS = {
    "pp-dijets": 4e5,
    "gamma-p-direct": 3e5,
    "dis-dijets": 3e5,
    "ee-3jets": 3e5,
    "dis-3jets": 1e5,
    "pp-3jets": 1e5,
}

Bin = tuple[float, float, bool]


def bins_of(case: str, points: float, seed: int) -> list[Bin]:
    result = run(case, "--points", f"{points:.0f}", "--seed", str(seed), "--threads", "1")
    return [
        found
        for histogram in result["histograms"].values()
        for found in zip(
            histogram["nlo"]["value"], histogram["nlo"]["error"], histogram["doubtful"], strict=True
        )
    ]


def rms(values: list[float]) -> float:
    return math.sqrt(statistics.fmean(value * value for value in values)) if values else math.nan


def study(case: str, points: float, seeds: int, longer: float) -> None:
    with ThreadPoolExecutor(cpu_count()) as pool:
        long_run = pool.submit(bins_of, case, longer * points, 0)
        runs = list(pool.map(lambda seed: bins_of(case, points, seed), range(1, seeds + 1)))
    ratios, biases = [], []
    pulls: dict[bool, list[float]] = {False: [], True: []}
    for (reference, its_error, _), *found in zip(long_run.result(), *runs, strict=True):
        values = [value for value, _, _ in found]
        mean, scatter = statistics.fmean(values), statistics.stdev(values)
        ratios.append(scatter / rms([error for _, error, _ in found]))
        biases.append((mean - reference) / math.hypot(scatter / math.sqrt(seeds), its_error))
        for value, error, doubtful in found:
            pulls[doubtful].append((value - reference) / math.hypot(error, its_error))
    spread = f"{rms(ratios):.2f} ({min(ratios):.2f} to {max(ratios):.2f})"
    flagged = f"{len(pulls[True]) / (seeds * len(ratios)):.0%}"
    print_row(case, f"{points:.0e}", spread, rms(biases), rms(pulls[False]), flagged, rms(pulls[True]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", default=list(POINTS))
    parser.add_argument("--seeds", type=int, default=100)
    parser.add_argument("--longer", type=float, default=40, help="the long run's points over a short one's")
    options = parser.parse_args()
    print_header(
        "Case", "Points", "Scatter over error", "Mean against long run, σ", "Pulls", "Flagged", "Their pulls"
    )
    for case in options.cases:
        study(case, POINTS.get(case, 3e5), options.seeds, options.longer)


if __name__ == "__main__":
    main()
