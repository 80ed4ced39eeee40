"""Print the CPU time for 1% at NNLO in the jet spectra of dis-nnlo-jets, beside that of disorder.

It needs the set NNPDF40_nnlo_as_01180, and GNU time. The last column holds only on the machine of peers.tsv.
"""

import argparse
import statistics
import tempfile

from gain import seconds_of_peers
from runs import print_header, print_row, run

CASE, SPECTRA = "dis-nnlo-jets", ("pt", "y")


def measure(points: float, seed: int) -> tuple[list[float], float, float]:
    """The bins' squared errors in percent, and the whole process's seconds and megabytes."""
    with tempfile.NamedTemporaryFile("r") as kilobytes:
        options = ("--points", f"{points:.0f}", "--threads", "1", "--seed", str(seed))
        result = run(CASE, *options, under=("time", "-f", "%M", "-o", kilobytes.name))
        megabytes = int(kilobytes.read()) * 1024 / 1e6
    spectra = [result["histograms"][name]["nnlo"] for name in SPECTRA]
    squares = [(100 * e / v) ** 2 for s in spectra for v, e in zip(s["value"], s["error"], strict=True)]
    return squares, result["cpu_seconds"], megabytes


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--points", type=float, nargs="+", default=[1e7, 5e7])
    parser.add_argument("--seeds", type=int, default=4, help="their runs are pooled, rare weights and all")
    options = parser.parse_args()
    print_header("Million points", "CPU seconds", "MB", "Seconds for 1%", "Over disorder")
    for points in options.points:
        squares, seconds, megabytes = zip(
            *(measure(points, 1 + k) for k in range(options.seeds)), strict=True
        )
        typical = statistics.geometric_mean(map(statistics.mean, zip(*squares, strict=True)))
        cost = statistics.mean(seconds) * typical
        print_row(
            points / 1e6, statistics.mean(seconds), max(megabytes), cost, seconds_of_peers()[CASE] / cost
        )


if __name__ == "__main__":
    main()
