"""For docs/measurements.md and performance.md: CPU time for 1%, scaled from a short run on one thread.

The cards' PDF sets and data files must be found. Only the published bins count: those with data, or else
the derived ones, or else all.
"""

import argparse
import statistics
from pathlib import Path
from typing import Any, NamedTuple

from runs import ROOT, print_header, print_row, run

CARDS = ROOT / "examples" / "measurements"
PILOT_POINTS = 200_000


class Bin(NamedTuple):
    relative_error: float
    data_over_theory: float | None


def published_bins(result: dict[str, Any]) -> list[Bin]:
    histograms, data = result["histograms"], result.get("data", {})
    names = list(data) or [name for name in histograms if "derived" in histograms[name]] or list(histograms)
    bins = []
    for name in names:
        theory = histograms[name].get("nlo", histograms[name]["lo"])
        for k, (value, error) in enumerate(zip(theory["value"], theory["error"], strict=True)):
            if not value or (data and data[name]["value"][k] is None):
                continue
            ratio = data[name]["value"][k] / (data[name]["correction"][k] * value) if data else None
            bins.append(Bin(abs(error / value), ratio))
    return bins


def run_for(card: Path, seconds: float) -> dict[str, Any]:
    """Limited by points and not by the clock, which other work on the machine would cut short."""
    points = PILOT_POINTS
    while True:
        result = run(str(card), "--points", str(points), "--threads", "1", "--checkpoint", "off")
        if result["cpu_seconds"] > seconds / 2:
            return result
        points = round(result["points"] * seconds / result["cpu_seconds"])


def in_words(seconds: float) -> str:
    size, unit = (3600, "h") if seconds > 6000 else (60, "min") if seconds > 100 else (1, "s")
    return f"{float(f'{seconds / size:.2g}'):g} {unit}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="by default all cards")
    parser.add_argument("--seconds", type=float, default=3, help="of CPU time for each")
    options = parser.parse_args()
    print_header("Card", "Measurement", "Bins", "1% in half of them", "In nine tenths", "Data / theory")
    for name in options.names or sorted(card.stem for card in CARDS.glob("*.yaml")):
        result = run_for(CARDS / name, options.seconds)
        bins = published_bins(result)
        costs = sorted(result["cpu_seconds"] * (one.relative_error / 0.01) ** 2 for one in bins)
        ratios = [one.data_over_theory for one in bins if one.data_over_theory is not None]
        times = (in_words(costs[int(share * len(costs))]) for share in (0.5, 0.9))
        ratio = f"{statistics.median(ratios):.2f}" if ratios else ""
        print_row(f"`{name}`", result["card"]["title"], str(len(bins)), *times, ratio)


if __name__ == "__main__":
    main()
