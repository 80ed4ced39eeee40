"""For docs/performance.md: the time for A_LL, the gain of shared points, and a test of its error.

It needs the sets LHtoy_nlo and LHtoy_pol, or with --bundled none.
"""

import argparse
import math
import statistics
from typing import Any

from runs import print_header, print_row, run

CARD = "spin-pp-a-ll"
BUNDLED = [
    f"beams.{side}.{key}" for side in (0, 1) for key in ("pdf=MRSAp_evolved", "polarised_pdf=ToyPol_proton")
]


def relative_errors(result: dict[str, Any], name: str) -> list[float]:
    nlo = result["histograms"][name]["nlo"]
    return [abs(error / value) for value, error in zip(nlo["value"], nlo["error"], strict=True)]


def time_to_precision(options: list[str]) -> None:
    print_header("Seed", "Wall seconds", "CPU seconds", "Worst error of A_LL (%)", "Stopped by")
    for seed in range(1, 6):
        result = run(CARD, "--precision", "2%", "--seed", str(seed), *options)
        worst = 100 * max(relative_errors(result, "a_ll"))
        print_row(seed, result["wall_seconds"], result["cpu_seconds"], worst, result["stopped_by"])


def errors_between_seeds(options: list[str], seeds: int) -> None:
    results = [run(CARD, "--points", "4e6", "--seed", str(seed), *options) for seed in range(1, seeds + 1)]
    gains = [
        math.hypot(above, below) / own
        for result in results
        for own, above, below in zip(
            *(relative_errors(result, h) for h in ("a_ll", "delta_sigma", "sigma")), strict=True
        )
    ]
    series = [result["histograms"]["a_ll"]["nlo"] for result in results]
    ratios = [
        statistics.variance(one["value"][k] for one in series)
        / statistics.fmean(one["error"][k] ** 2 for one in series)
        for k in range(len(series[0]["value"]))
    ]
    print(f"\nIndependent points would have {statistics.median(gains):.1f} times the error.")
    print(f"Scatter between {seeds} seeds over the stated error: {math.sqrt(statistics.fmean(ratios)):.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--threads", default="2")
    parser.add_argument("--seeds", type=int, default=40)
    parser.add_argument("--bundled", action="store_true")
    arguments = parser.parse_args()
    options = ["--threads", arguments.threads]
    options += [word for setting in BUNDLED if arguments.bundled for word in ("--set", setting)]
    time_to_precision(options)
    errors_between_seeds(options, arguments.seeds)


if __name__ == "__main__":
    main()
