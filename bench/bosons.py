"""Print the CPU time for 1% at NLO with a Z, a W or a photon beside a jet, and how much more MCFM takes.

It needs CT18NLO and NNPDF31_nlo_as_0118. The last column holds only on the machine of peers.tsv.
"""

import argparse
import statistics

from gain import column, costs, microseconds, seconds_of_peers
from runs import print_header, print_row, run

POINTS = {"z-jet": 2.5e7, "w-jet": 2.5e7, "photon-jet": 2.5e7, "z-2jets": 1e7}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=4)
    parser.add_argument("--isa", default="", help="avx2 or baseline, in place of the widest")
    options = parser.parse_args()
    print_header("Case", "µs a point", "Variance of a point", "Seconds for 1%", "Over MCFM")
    for case, points in POINTS.items():
        results = [
            run(case, "--points", f"{points:.0f}", "--threads", "1", "--seed", str(seed), isa=options.isa)
            for seed in range(1, options.seeds + 1)
        ]
        values = [statistics.mean(runs) for runs in zip(*(column(r, "value") for r in results), strict=True)]
        cost, each = statistics.geometric_mean(costs(results, values)), microseconds(results)
        peer = seconds_of_peers().get(case)
        print_row(case, each, 100 * cost / each, cost, peer / cost if peer else "")


if __name__ == "__main__":
    main()
