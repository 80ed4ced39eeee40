"""Print the figures of docs/performance.md. Run it on an idle machine.

The parts `start` and `variations` need CT18NLO and CT10nlo, `stages` needs perf, and `arithmetic` valgrind.
"""

import argparse
import csv
import statistics
import subprocess
from collections.abc import Callable

import profiles
from runs import CASES, ROOT, print_header, print_row, run

ALL_CASES = [
    *("paper-pointlike", "paper-hadronic", "pp-dijets", "gamma-p-direct", "ee-3jets", "dis-dijets"),
    *("pp-3jets", "dis-3jets", "ee-4jets"),
]


def cost_of(case: str, seconds: float, seed: int) -> tuple[float, float]:
    """CPU seconds of a point, and for 1% at NLO as a geometric mean over the bins."""
    result = run(case, "--time", str(seconds), "--threads", "1", "--seed", str(seed))
    rows = [line.split() for line in (CASES / f"{case}.tsv").read_text().splitlines() if line[:1] != "#"]
    percents = [100 * result["histograms"][r[0]]["nlo"]["error"][int(r[1])] / float(r[6]) for r in rows]
    cpu = result["cpu_seconds"]
    return cpu / result["points"], cpu * statistics.geometric_mean(p * p for p in percents)


def ratios(options: argparse.Namespace) -> None:
    with options.peers.open() as table:
        peers = {
            row["case"]: row for row in csv.DictReader((s for s in table if s[0] != "#"), delimiter="\t")
        }
    print_header(
        "Case",
        "µs a point",
        "Variance of a point",
        "Seconds for 1%",
        "Peer",
        "Its µs",
        "Its seconds",
        "Ratio",
        "Estimated ratio",
    )
    for case in options.cases:
        runs = [cost_of(case, options.time, seed) for seed in range(1, options.seeds + 1)]
        each, cost = map(statistics.geometric_mean, zip(*runs, strict=True))
        peer = peers[case]
        theirs = float(peer["seconds_for_one_percent"])
        print_row(
            case,
            1e6 * each,
            1e-4 * cost / each,
            cost,
            peer["peer"],
            float(peer["microseconds_a_point"]),
            theirs,
            theirs / cost,
            float(peer["estimated_seconds"]) / cost,
        )


def machine(_: argparse.Namespace) -> None:
    def speed(threads: int, isa: str = "") -> float:
        result = run("pp-dijets", "--points", str(10_000_000 * threads), "--threads", str(threads), isa=isa)
        return float(result["points"] / result["wall_seconds"])

    widest = speed(1)
    print(f"\nTwo threads over one: {speed(2) / widest:.2f}")
    for isa in ("avx2", "baseline"):
        print(f"{isa} over the widest: {speed(1, isa) / widest:.2f}")


def with_set(name: str) -> list[str]:
    settings = (f"beams.0.pdf={name}", f"beams.1.pdf={name}", "couplings.alpha_s=pdf", "scale=ht / 2")
    return [word for setting in settings for word in ("--set", setting)]


def start(_: argparse.Namespace) -> None:
    """The shortest run bounds the time to the first point from above."""
    seconds = statistics.median(
        run("pp-dijets", "--points", "1", *with_set("CT18NLO"))["wall_seconds"] for _ in range(5)
    )
    print(f"\nThe shortest whole run with CT18NLO: {seconds:.3f} s")


def precision(options: argparse.Namespace) -> None:
    seeds = range(1, 2 * options.seeds + 2)
    runs = (run("pp-dijets", "--precision", "0.01", "--threads", "2", "--seed", str(seed)) for seed in seeds)
    print(
        "\n1% in every bin of pp-dijets on two threads:",
        *sorted(round(r["wall_seconds"], 1) for r in runs),
        "s",
    )


def variations(_: argparse.Namespace) -> None:
    def seconds(wanted: str) -> float:
        options = (
            "--points",
            "1.5e7",
            "--threads",
            "1",
            "--set",
            f"variations={wanted}",
            *with_set("CT10nlo"),
        )
        return float(run("pp-dijets", *options)["cpu_seconds"])

    plain = seconds("{}")
    print(f"\n7 scales over a plain run: {seconds('{scales: 7}') / plain:.2f}")
    print(f"With the members of CT10nlo: {seconds('{scales: 7, pdf: members}') / plain:.2f}")


PARTS: dict[str, Callable[[argparse.Namespace], None]] = {
    "ratios": ratios,
    "machine": machine,
    "start": start,
    "precision": precision,
    "variations": variations,
    "stages": lambda _: profiles.print_stages(("pp-dijets", "ee-3jets", "pp-3jets")),
    "arithmetic": lambda _: profiles.print_arithmetic(("pp-dijets",)),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", default=ALL_CASES, help="for the ratios")
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=list(PARTS))
    parser.add_argument("--time", type=float, default=20, help="seconds for each run of the ratios")
    parser.add_argument("--seeds", type=int, default=2)
    parser.add_argument(
        "--peers",
        type=ROOT.joinpath,
        default=ROOT / "bench" / "peers.tsv",
        help="their costs on this machine",
    )
    options = parser.parse_args()
    for part in options.parts:
        try:
            PARTS[part](options)
        except (subprocess.CalledProcessError, FileNotFoundError) as failure:
            print(f"\n{part} was not measured: {failure}")


if __name__ == "__main__":
    main()
