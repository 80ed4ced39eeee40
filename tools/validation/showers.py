"""Checks of showered events, which print their numbers: python3 -m validation.showers CHECK [--effort E]

It needs the Python package with pythia8mc. The status is 0 if all agree, 3 if not, and 77 for a check that
cannot be run, whose reason is then the last line.
"""

import argparse
import sys
import tempfile
import warnings
from collections.abc import Callable
from typing import Any

import fksjet
import numpy as np

from .catalogue import SHOWER_DISAGREES, SHOWER_NOT_RUN

Card = dict[str, Any]

ALLOWED_SHIFT, ALLOWED_ERRORS = 0.01, 3  # when the generation cut is halved
LARGEST_SHARE = 0.1  # of one event in a bin
ALLOWED_FROM_DATA = 0.1
NEXT_ORDER = 0.005  # at the small coupling

PROTON = {"particle": "p", "energy": 6500, "pdf": "MRSAp_evolved"}
DIJETS: Card = {
    "beams": [PROTON, PROTON],
    "process": {"jets": 2},
    "jets": {"j": {"algorithm": "antikt", "r": 0.4, "keep": "abs(y) < 2.5"}},
    "histograms": {
        "pt": {"each_jet": "pt", "edges": [100, 150, 250, 1000]},
        "mass": {"value": "m12", "cut": "pt1 > 100 and pt2 > 70", "edges": [200, 500, 2000]},
    },
}
DIS_DIJETS: Card = {
    "beams": [PROTON | {"energy": 920}, {"particle": "e+", "energy": 27.6}],
    "process": {"jets": 2, "q2": [150, 15000], "y": [0.2, 0.7]},
    "jets": {"j": {"algorithm": "kt", "r": 1, "frame": "breit", "keep": "-1 < eta_lab < 2.5"}},
    "histograms": {"pt": {"each_jet": "pt", "edges": [7, 11, 18, 50]}},
}
THRUST: Card = {
    "beams": [{"particle": name, "energy": 45.6} for name in ("e-", "e+")],
    "process": {"jets": 2},
    "couplings": {"alpha_s": {"mz": 0.118}},
    "histograms": {
        "tau": {
            "value": "1 - thrust",
            "edges": [0.02, 0.03, 0.04, 0.05, 0.07, 0.09, 0.12, 0.15, 0.22, 0.3],
            "normalise": True,
            "data": {"file": "OPAL_2004_I669402.yoda", "table": "d01-x01-y01", "partial": True},
        }
    },
}

SMALL_COUPLING: dict[str, Card] = {
    "Z + jet": {
        "beams": [PROTON | {"energy": 980, "particle": name} for name in ("p", "pbar")],
        "process": {"bosons": ["z"], "jets": 1, "mass": [66, 116]},
        "scale": 300,
        "histograms": {"eta": {"value": "eta_lepton_plus", "cut": "pt_boson > 40", "edges": [-5, 0, 5]}},
    },
    "charged-current dijets": {
        "beams": [{"particle": "e-", "energy": 27.6}, PROTON | {"energy": 920}],
        "process": {"jets": 2, "q2": [150, 15000], "exchange": "w"},
        "scale": 200,
        "jets": {"j": {"algorithm": "kt", "r": 1, "frame": "breit"}},
        "histograms": {"pt": {"each_jet": "pt", "edges": [15, 200]}},
    },
    "three jets in annihilation": {
        "beams": [{"particle": "e-", "energy": 300}, {"particle": "e+", "energy": 800}],
        "process": {"jets": 3},
        "scale": 1000,
        "histograms": {"c": {"value": "c_parameter", "edges": [0.3, 0.7]}},
    },
}


class CannotRun(Exception):
    pass


def show(title: str, histogram: fksjet.Histogram, ratios: Any, errors: Any) -> None:
    for (low, high), ratio, error in zip(histogram.axes[0], ratios, errors, strict=True):
        print(f"{title}, {histogram.name} from {low:g} to {high:g}: {ratio:.3f} +- {error:.3f}")


def halving_moves_nothing(first: fksjet.Showered, card: Card, threads: int | None) -> bool:
    cuts = first.result.json["events"]["generation"]
    halved = {f"generation.{key}": value / 2 for key, value in cuts.items()}
    second = fksjet.shower(card, first.events, halved, weighted=True, seed=2, threads=threads)
    print(f"the cuts {cuts} became {second.result.json['events']['generation']}")
    passed = all(value <= cuts[key] / 2 for key, value in second.result.json["events"]["generation"].items())
    for name, one in first.hadrons.items():
        other = second.hadrons[name]
        ratios = other.values() / one.values()
        errors = ratios * np.hypot(one.errors() / one.values(), other.errors() / other.values())
        show("halved over whole", one, ratios, errors)
        passed &= bool(np.all(np.abs(ratios - 1) <= ALLOWED_SHIFT + ALLOWED_ERRORS * errors))
    return passed


def dijets(effort: float, threads: int | None) -> bool:
    showered = fksjet.shower(DIJETS, round(12_000 * effort), weighted=True, threads=threads)
    largest = max(np.max(np.asarray(one.largest_weight_share)) for one in showered.hadrons.values())
    print(
        f"Pythia gave up {showered.failed} events; the largest share of one event in a bin is {largest:.3f}"
    )
    is_smooth = bool(largest < LARGEST_SHARE) and showered.failed <= showered.events / 1000
    return halving_moves_nothing(showered, DIJETS, threads) and is_smooth


def dis(effort: float, threads: int | None) -> bool:
    showered = fksjet.shower(DIS_DIJETS, round(40_000 * effort), weighted=True, threads=threads)
    return halving_moves_nothing(showered, DIS_DIJETS, threads)


def thrust(effort: float, threads: int | None) -> bool:
    try:
        fksjet.run(THRUST, points=1000)
    except fksjet.InputError as fault:
        print(fault)
        raise CannotRun("it needs Rivet's OPAL_2004_I669402.yoda in FKSJET_DATA_PATH") from None
    tau = fksjet.shower(THRUST, round(60_000 * effort), threads=threads).hadrons["tau"]
    assert tau.data is not None
    ratios = tau.values() / tau.data.values
    show("ours over OPAL's", tau, ratios, tau.errors() / tau.data.values)
    return bool(np.all(np.abs(ratios - 1) <= ALLOWED_FROM_DATA))


def small_coupling(effort: float, threads: int | None) -> bool:
    """Before the shower. The corrections are 5 to 9%, and what is beyond them about 0.3%."""
    passed = True
    for title, card in SMALL_COUPLING.items():
        settings = {"couplings.alpha_s": 0.015, "run.points": 1.5e6}
        with tempfile.TemporaryDirectory() as folder:
            result = fksjet.generate(
                card, round(250_000 * effort), settings, output=folder, weighted=True, threads=threads
            )
        for one in result.values():
            ratios, errors = one.matched.values() / one.values(), one.matched.errors() / one.values()
            show(f"{title}, events over NLO", one, ratios, errors)
            passed &= bool(np.all(np.abs(ratios - 1) <= NEXT_ORDER + ALLOWED_ERRORS * errors))
    return passed


CHECKS: dict[str, Callable[[float, int | None], bool]] = {
    "small-coupling": small_coupling,
    "dijets": dijets,
    "dis": dis,
    "thrust": thrust,
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("check", choices=CHECKS)
    parser.add_argument("--effort", type=float, default=1, help="multiplies the events (1)")
    parser.add_argument("--threads", type=int)
    options = parser.parse_args()
    warnings.simplefilter("ignore", fksjet.RunWarning)
    try:
        return 0 if CHECKS[options.check](options.effort, options.threads) else SHOWER_DISAGREES
    except (CannotRun, ImportError) as reason:
        print(reason)
        return SHOWER_NOT_RUN


if __name__ == "__main__":
    sys.exit(main())
