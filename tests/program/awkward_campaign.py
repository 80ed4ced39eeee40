"""Runs the cards of awkward_cards.py to a precision of 5%, and judges their errors by the second routes.

The defaults give the figures of docs/uncertainties.md. test_sampling.py runs a few of the cards.
"""

import argparse
import json
import math
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

import awkward_cards as cards
from support import PROGRAM

PRECISION, PRECISION_OF_PARTS = 0.05, 0.015


@dataclass
class Tally:
    runs: int = 0
    imprecise: int = 0  # runs that met their limit of points first
    flagged: int = 0
    pulls: list = field(default_factory=list)  # of the other bins

    def __add__(self, other):
        return Tally(
            *(ours + theirs for ours, theirs in zip(vars(self).values(), vars(other).values(), strict=True))
        )

    @property
    def worst(self):
        return max(map(abs, self.pulls), default=0)

    @property
    def rms(self):
        return math.sqrt(sum(pull**2 for pull in self.pulls) / max(1, len(self.pulls)))

    @property
    def flagged_share(self):
        return self.flagged / max(1, self.flagged + len(self.pulls))

    def __str__(self):
        return (
            f"{self.runs} runs, {self.imprecise} short of the precision; "
            f"{self.flagged + len(self.pulls)} bins, {self.flagged} flagged; "
            f"rms pull {self.rms:.2f}, worst {self.worst:.1f}"
        )


def reference_of(case, most_points, kept):
    path = kept and kept / f"{case.name}.json"
    if path and path.exists():
        return json.loads(path.read_text())
    reference = cards.second_route(PROGRAM, case, PRECISION_OF_PARTS, most_points)
    if path:
        path.write_text(json.dumps(reference))
    return reference


def judge(number, seeds, most_points, kept=None):
    case, tally = cards.case(number), Tally()
    if number % 3 == 0 and case.card["process"]["order"] == "nlo":
        most_points //= 3  # each takes ten times as long
    reference = reference_of(case, most_points, kept)
    for seed in seeds:
        outcome = cards.run(PROGRAM, case.card, PRECISION, seed, most_points)
        pulls = cards.pulls(outcome, reference)
        if pulls:
            trusted = [pull for pull, flagged in pulls if not flagged]
            tally += Tally(1, not (outcome and outcome.precise), len(pulls) - len(trusted), trusted)
    return tally


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first", type=int, default=0)
    parser.add_argument("--cards", type=int, default=108)
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--points", type=float, default=1e7, help="the most for one run")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--keep", type=Path, help="a folder for the second routes' results")
    options = parser.parse_args()
    numbers, total = range(options.first, options.first + options.cards), Tally()
    with ThreadPoolExecutor(options.jobs) as pool:
        tallies = pool.map(
            lambda n: judge(n, range(1, options.seeds + 1), options.points, options.keep), numbers
        )
        for number, tally in zip(numbers, tallies, strict=True):
            print(f"{cards.case(number).name}: {tally}", flush=True)
            total += tally
    print(f"All: {total}")
    sys.exit(not (total.worst < 5 and 0.8 < total.rms < 1.25 and total.flagged_share < 0.1))


if __name__ == "__main__":
    main()
