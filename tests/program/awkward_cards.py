"""Seeded cards that are hard to sample, each with a second route to its numbers.

A card's events are divided among easier cards, whose results add up to its own: the regions of a union, the
hemispheres of forward jets, the bins of a tail one at a time. A narrow window is taken as one bin of a wide
histogram instead.
"""

import itertools
import json
import math
import random
import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path


@dataclass
class Part:
    histogram: dict
    bins: dict  # from its own bins to the awkward card's


@dataclass
class Case:
    name: str
    card: dict
    parts: list[Part]


@dataclass
class Collision:
    beams: list
    energy: float  # the most that the partons can have
    lowest_pt: float
    centre: float = 0  # in rapidity
    process: dict = field(default_factory=dict)
    jets: dict = field(default_factory=dict)


def hadron(energy, particle="p", pdf="MRSAp_evolved"):
    return {"particle": particle, "energy": energy, "pdf": pdf}


def photon_from(particle, energy):
    flux = {"type": "ww", "q2_max": 1, "y": [0.1, 0.9]}
    return {"particle": particle, "energy": energy, "flux": flux, "pdf": "GRVG_HO"}


def lepton(particle, energy):
    return {"particle": particle, "energy": energy}


COLLISIONS = {
    "lhc": Collision([hadron(6500), hadron(6500)], 13000, 40),
    "tevatron": Collision([hadron(980), hadron(980, "pbar")], 1960, 20),
    "unequal": Collision([hadron(4000, pdf="LHtoy"), hadron(250, pdf="LHtoy")], 2000, 20, 1.39),
    "photoproduction": Collision([hadron(920), photon_from("e-", 27.5)], 300, 8, 1.8),
    "two-photon": Collision([photon_from("e-", 250), photon_from("e+", 250)], 450, 8),
    "dis": Collision(
        [hadron(920), lepton("e-", 27.5)], 260, 6, 1, {"q2": [20, 5000], "y": [0.1, 0.7]}, {"frame": "breit"}
    ),
}


def log_uniform(rng, low, high):
    return round(low * (high / low) ** rng.random(), 6)


def with_cut(histogram, cut):
    return histogram | {"cut": f"({histogram['cut']}) and ({cut})" if "cut" in histogram else cut}


def divided(histogram, cuts):
    bins = {k: k for k in range(len(histogram.get("edges", [0, 1])) - 1)}
    return [Part(with_cut(histogram, cut), bins) for cut in cuts]


def bin_by_bin(histogram):
    pairs = itertools.pairwise(histogram["edges"])
    return [Part(histogram | {"edges": list(pair)}, {0: k}) for k, pair in enumerate(pairs)]


def union(common, cuts):
    """Of cuts that exclude each other."""
    histogram = {"cut": common}
    return with_cut(histogram, " or ".join(f"({cut})" for cut in cuts)), divided(histogram, cuts)


def window_or_bulk(common, variable, low, high, width, bulk):
    wide = {
        "value": variable,
        "cut": f"{common} and not ({bulk})",
        "edges": [low - width, low, high, high + width],
    }
    histogram, parts = union(common, [bulk, f"{low} < {variable} < {high}"])
    return histogram, [parts[0], Part(wide, {1: 0})]


class Jets:
    """Cards for beams with jets in pT and rapidity. Each kind returns `keep`, the histogram and its parts."""

    def __init__(self, rng, collision, n, order):
        self.rng, self.collision, self.n, self.order = rng, collision, n, order
        self.pt = log_uniform(rng, collision.lowest_pt, 2 * collision.lowest_pt)
        self.reach = math.log(collision.energy / (n * self.pt))  # in rapidity
        self.y = f"(y - {collision.centre})"
        self.boost = f"((y1 + y2) / 2 - {collision.centre})"
        self.keep = f"pt > {self.pt}"
        self.enough = f"njets >= {n} and pt1 > {1.2 * self.pt:.6g}"

    def between(self, low, high):
        return round(self.rng.uniform(low, high), 4)

    def hemispheres(self, histogram):
        """The two hardest jets are not told apart, as they may tie."""
        low, high = (f"{extreme}(y1, y2) - {self.collision.centre}" for extreme in ("min", "max"))
        cuts = [f"{low} > 0", f"{high} < 0", f"{low} < 0 and {high} > 0"]
        if self.n > 2:
            cuts = [f"{cut} and y3 {side} {self.collision.centre}" for cut in cuts for side in "<>"]
        return divided(histogram, cuts)

    def forward(self):
        inner = self.between(0.5, 0.9) * self.reach
        histogram = {"cut": self.enough}
        keep = f"{self.keep} and {inner:.4f} < abs{self.y} < {inner + self.between(0.3, 1):.4f}"
        return keep, histogram, self.hemispheres(histogram)

    def asymmetric(self):
        far, near = (
            f"{f}(abs(y1 - {self.collision.centre}), abs(y2 - {self.collision.centre}))"
            for f in ("max", "min")
        )
        cut = f"{self.enough} and {far} > {self.between(0.6, 0.9) * self.reach:.4f} and {near} < 0.5"
        histogram = {"value": "pt1", "cut": cut, "edges": [round(k * self.pt, 4) for k in (1.2, 1.5, 1.9)]}
        return self.keep, histogram, divided(histogram, [f"{self.boost} > 0", f"{self.boost} < 0"])

    def gap(self):
        ys = ", ".join(f"y{k + 1}" for k in range(self.n))
        edges = [round(2 * share * self.reach, 4) for share in (self.between(0.5, 0.65), 0.75, 0.85, 0.95)]
        histogram = {"value": f"max({ys}) - min({ys})", "cut": self.enough, "edges": edges}
        return self.keep, histogram, bin_by_bin(histogram)

    def tail(self):
        variable, most = self.rng.choice([("m12", 1), (f"pt{self.n}", 1 / self.n), ("ht", 1)])
        shares = (self.between(0.25, 0.35), 0.45, 0.55, self.between(0.65, 0.75))
        edges = [round(share * most * self.collision.energy, 3) for share in shares]
        histogram = {"value": variable, "cut": self.enough, "edges": edges}
        return self.keep, histogram, bin_by_bin(histogram)

    def window(self):
        variable, low, scale = self.rng.choice(
            [
                ("pt1", self.between(1.4, 2) * self.pt, self.pt),
                ("m12", self.between(3, 5) * self.pt, 3 * self.pt),
                (self.boost, self.between(-0.5, 0.5) * self.reach, 3),
            ]
        )
        low, bulk = (
            round(low, 4),
            f"pt1 > {self.between(0.12, 0.2) * self.collision.energy + 2.5 * self.pt:.5g}",
        )
        # Every emission carries events across a narrow window, so at NLO those would take hours.
        widths = (3e-4, 1e-2) if self.order == "lo" else (2e-2, 8e-2)
        high = round(low + scale * log_uniform(self.rng, *widths), 7)
        return self.keep, *window_or_bulk(self.enough, variable, low, high, 0.1 * scale, bulk)

    def islands(self):
        cuts = []
        for step in range(self.rng.choice([2, 3, 4])):
            pt, reach = 1.3 * self.pt * 1.5**step, self.reach - 0.4 * step
            boost, size = self.between(-0.6, 0.6) * reach, 0.03 * 3**step
            cuts.append(
                f"{pt:.5g} < pt1 < {1.2 * pt:.5g} and abs({self.boost} - {boost:.4f}) < {size:.4f} "
                f"and abs(abs(y1 - y2) - {self.between(0, 0.7) * reach:.4f}) < {2 * size:.4f}"
            )
        return self.keep, *union(self.enough, cuts)


def annihilation(rng, n):
    """Shapes and polar angles, with three jets or four."""
    y = f"y{n - 1}{n}"
    common = f"{y} > {log_uniform(rng, 1e-4, 1e-3)}"
    kind = rng.choice(["window", "tail", "islands"])
    if kind == "window":
        low = log_uniform(rng, 2e-3, 1e-2)
        high = round(low * (1 + log_uniform(rng, 3e-4, 1e-2)), 10)
        return kind, *window_or_bulk(common, y, low, high, 0.3 * low, f"{y} > {0.25 if n == 3 else 0.06}")
    if kind == "tail":
        edges = [round(rng.uniform(0.2, 0.25), 4), 0.27, 0.3, 0.32] if n == 3 else [0.03, 0.06, 0.08, 0.1]
        histogram = {"value": y, "edges": edges}
        return kind, histogram, bin_by_bin(histogram)
    cuts = [f"0.95 < thrust < 0.96 and min(abs(eta1), abs(eta2)) > {rng.uniform(2, 3):.3f}", "thrust < 0.7"]
    return kind, *union(common, cuts)


KINDS = ("forward", "asymmetric", "gap", "tail", "window", "islands")


def case(number):
    """Every third has one jet more. A fifth of those are at NLO, and half of the others."""
    rng = random.Random(number)
    more = number % 3 == 0
    order = "nlo" if rng.random() < (0.2 if more else 0.5) else "lo"
    name = rng.choice([*COLLISIONS, "lhc", "annihilation"])
    if name == "annihilation":
        n = 3 + more
        kind, histogram, parts = annihilation(rng, n)
        card = {
            "beams": [lepton("e-", 100), lepton("e+", 100)],
            "process": {},
            "couplings": {"alpha_s": 0.11},
        }
        card["jets"] = {"j": {"algorithm": "durham", "y_cut": 1e-4}}
    else:
        n, collision, kind = 2 + more, COLLISIONS[name], KINDS[number // 3 % len(KINDS)]
        keep, histogram, parts = getattr(Jets(rng, collision, n, order), kind)()
        jets = {"algorithm": rng.choice(["antikt", "kt"]), "r": rng.choice([0.4, 0.7, 1]), "keep": keep}
        card = {
            "beams": collision.beams,
            "process": dict(collision.process),
            "jets": {"j": jets | collision.jets},
        }
        card["couplings"] = {"alpha_s": {"mz": 0.118}}
    card["process"] |= {"jets": n, "order": order}
    return Case(f"{number} {name} {kind} {n} {order}", card | {"histograms": {"h": histogram}}, parts)


@dataclass
class Outcome:
    bins: list  # of value, error and flag
    precise: bool
    cpu_seconds: float


def run(program, card, precision, seed, most_points):
    """None if no event enters the card's histogram."""
    limits = {"precision": precision, "points": most_points, "aim": "worst", "seed": seed, "threads": 1}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "card.yaml")
        path.write_text(json.dumps(card | {"run": limits}))
        command = [program, "run", path, "-o", folder, "--quiet"]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        if "no event of this process" in done.stderr:
            return None
        if done.returncode:
            raise RuntimeError(done.stderr + json.dumps(card))
        result = json.loads(Path(folder, "result.json").read_text())
    histogram = result["histograms"]["h"]
    series = histogram[card["process"]["order"]]
    bins = list(zip(series["value"], series["error"], histogram["doubtful"], strict=True))
    return Outcome(bins, result["stopped_by"] == "precision", result["cpu_seconds"])


def second_route(program, awkward, precision, most_points):
    """Each bin's value and error."""
    sums = {}
    for k, part in enumerate(awkward.parts):
        card = awkward.card | {"histograms": {"h": part.histogram}}
        outcome = run(program, card, precision, 1000 + k, most_points)
        for own, target in part.bins.items():
            value, error, _ = outcome.bins[own] if outcome else (0, 0, False)
            before = sums.get(target, (0, 0))
            sums[target] = (before[0] + value, math.hypot(before[1], error))
    return [sums[k] for k in sorted(sums)]


def pulls(outcome, reference):
    """With the flag, of each bin that is not empty by both routes."""
    bins = outcome.bins if outcome else [(0, 0, False)] * len(reference)
    return [
        ((value - right) / math.hypot(error, its_error), flag)
        for (value, error, flag), (right, its_error) in zip(bins, reference, strict=True)
        if error or its_error
    ]
