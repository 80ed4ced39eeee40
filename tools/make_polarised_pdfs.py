#!/usr/bin/env python3
"""Makes the polarised sets in data/pdfs, and one for the tests. Needs `pip install hoppet`."""

import functools
import itertools
import math
from collections.abc import Callable, Sequence
from pathlib import Path

import hoppet
from make_pdfs import (
    FLAVOURS,
    Z_MASS,
    Densities,
    PdfSet,
    evolved_nucleon,
    grv_parton,
    mrs_start,
    q_knots,
    rounded,
    write_set,
    x_knots,
)

ROOT = Path(__file__).parents[1]
LOOPS, CHARM_MASS = 2, 1.5
COLOURS, CF = 3, 4 / 3
CHARGES2 = {1: 1 / 9, 2: 4 / 9, 3: 1 / 9, 4: 4 / 9, 5: 1 / 9}
COMMON_INFO = {"Polarized": True, "FlavorScheme": "variable", "MCharm": CHARM_MASS}


def integral(f: Callable[[float], float], low: float, high: float) -> float:
    """The tanh-sinh rule, which takes powers and logarithms at both ends."""
    step, total = 0.1, 0.0
    for k in range(-29, 30):
        share = 1 / (1 + math.exp(math.pi * math.sinh(k * step)))
        total += math.pi * math.cosh(k * step) * share * (1 - share) * f(low + (high - low) * share)
    return total * step * (high - low)


def start_hoppet(x_min: float, lowest: float, bottom: float, highest: float) -> None:
    scheme = hoppet.factscheme_PolMSbar
    hoppet.StartExtended(1 - math.log(x_min), 0.025, lowest, 2 * highest, 0.02, LOOPS, -6, scheme)
    hoppet.SetPoleMassVFN(CHARM_MASS, bottom, 1e10)


def coupling_info(thresholds: list[float]) -> dict[str, object]:
    """That of HOPPET's last evolution."""
    scales = [q for low, high in itertools.pairwise(thresholds) for q in q_knots(low, high, 24)]
    return {
        "AlphaS_MZ": rounded(hoppet.AlphaS(Z_MASS), 7),
        "AlphaS_OrderQCD": LOOPS - 1,
        "AlphaS_Type": "ipol",
        "AlphaS_Qs": scales,
        "AlphaS_Vals": [rounded(hoppet.AlphaS(q), 7) for q in scales],
    }


@functools.cache
def proton_shapes() -> list[Callable[[float], float]]:
    """x times the valence up and down, each light sea quark, and the gluon: those of MRS(A') times a x^power.

    The factors a give these first moments. Each is below 1 in size, which is positivity."""
    triplet, octet, quarks, gluon = 1.27, 0.586, 0.3, 0.35
    shapes: list[tuple[float, float, Callable[[Sequence[float]], float]]] = [
        ((octet + triplet) / 2, 0.25, lambda xf: xf[8] - xf[4]),
        ((octet - triplet) / 2, 0.35, lambda xf: xf[7] - xf[5]),
        ((quarks - octet) / 6, 0.5, lambda xf: xf[9]),
        (gluon, 0.7, lambda xf: xf[6]),
    ]

    def density(
        moment: float, power: float, part: Callable[[Sequence[float]], float]
    ) -> Callable[[float], float]:
        def shape(x: float) -> float:
            return float(x**power * part(mrs_start(x, 0)))

        factor = moment / integral(lambda x: shape(x) / x, 0, 1)
        if abs(factor) >= 1:
            raise ValueError(f"a first moment of {moment} with the power {power} breaks positivity")
        return lambda x: factor * shape(x)

    return [density(*row) for row in shapes]


def proton_start(x: float, _q: float) -> list[float]:
    """In HOPPET's order, from tbar to t."""
    up, down, sea, gluon = (part(x) for part in proton_shapes())
    return [0, 0, 0, sea, sea, sea, gluon, sea + down, sea + up, sea, 0, 0, 0]


def slow_set() -> PdfSet:
    """With so small a coupling that all orders beyond the first in it can be neglected."""
    hoppet.StartExtended(12, 0.025, 1, 2000, 0.02, 1, -6, hoppet.factscheme_PolMSbar)
    hoppet.SetFFN(5)
    hoppet.Evolve(0.001, Z_MASS, 1, 1.0, proton_start, 20)
    info: dict[str, object] = {
        "SetDesc": "The input of ToyPol_proton, evolved by HOPPET with alpha_s = 0.001."
    }

    def densities(x: float, q: float) -> Densities:
        return {flavour: hoppet.Eval(x, q)[6 if flavour == 21 else 6 + flavour] for flavour in FLAVOURS}

    return PdfSet("SlowPol", info, x_knots(1e-3, 50, 4, 0.03), [[5.0, 20.0, 80.0]], densities, digits=7)


def proton_set() -> PdfSet:
    alpha_s, x_min = 0.1125, 1e-6
    start, bottom, highest = 2.0, rounded(math.sqrt(30), 9), 2e3
    start_hoppet(x_min, CHARM_MASS, bottom, highest)
    hoppet.Evolve(alpha_s, Z_MASS, LOOPS, 1.0, proton_start, start)
    densities = evolved_nucleon(bottom)
    info = COMMON_INFO | {
        "SetDesc": "A model of the proton's helicity densities x Delta f in MS-bar, to go with "
        "MRSAp_evolved, evolved at NLO by HOPPET with that set's alpha_s. Not a fit, and not an official "
        "LHAPDF set.",
        "Particle": 2212,
        "MBottom": bottom,
    }
    info |= coupling_info([start, bottom, highest])
    subgrids = [q_knots(start, bottom, 7, 0.1), q_knots(bottom, highest, 14, 0.08)]
    return PdfSet("ToyPol_proton", info, x_knots(x_min, 100, 4, 0.03), subgrids, densities, digits=5)


def photon_coefficient(x: float) -> float:
    """Of g1, for a quark of unit charge and in units of alpha / 2 pi. DIS_gamma adds it to the quark."""
    return COLOURS * ((2 * x - 1) * math.log((1 - x) / x) + 3 - 4 * x) if x < 1 else 0


@functools.cache
def photon_kernels(x: float) -> tuple[float, float, float]:
    """In DIS_gamma: a quark's at LO and at NLO, and the gluon's for one flavour, all for unit charge.

    In MS-bar those at NLO are the CF TR parts of Delta P_qg and Delta P_gg, with NC for TR."""
    log, log_rest, own = math.log(x), math.log(1 - x), photon_coefficient(x)
    squares = 2 * log_rest**2 - 4 * log_rest * log + log**2 - 2 * math.pi**2 / 3
    quark = COLOURS * CF / 2 * (27 * x - 22 - 9 * log + 8 * (1 - x) * log_rest + (2 * x - 1) * squares)
    gluon = -COLOURS * CF * (10 * (1 - x) + 2 * (5 - x) * log + 2 * (1 + x) * log**2)

    def from_quark(z: float) -> float:
        return ((1 + z * z) * photon_coefficient(x / z) / z - 2 * own) / (1 - z) if z < 1 else 0

    quark -= CF * (integral(from_quark, x, 1) + (2 * log_rest + 1.5) * own)
    gluon -= 2 * CF * integral(lambda z: (2 - z) * photon_coefficient(x / z) / z, x, 1)
    return COLOURS * (2 * x - 1), quark, gluon


def photon_source(flavours: int, alpha_s: float) -> Callable[[float, float], list[float]]:
    """What the photon adds to x Delta f per unit of ln Q^2, over alpha / 2 pi."""
    charges = [CHARGES2[quark] if quark <= flavours else 0.0 for quark in range(1, 7)]

    def source(x: float, _q: float) -> list[float]:
        first, second, gluon = photon_kernels(x) if x < 1 else (0, 0, 0)
        quarks = [x * charge * (first + alpha_s / (2 * math.pi) * second) for charge in charges]
        return [*quarks[::-1], x * sum(charges) * alpha_s / (2 * math.pi) * gluon, *quarks]

    return source


def photon_set() -> PdfSet:
    """The solution of the inhomogeneous equations is the sum of what each scale adds, evolved from there."""
    alpha_em, alpha_s, x_min, bottom, highest = 0.00729927, 0.109, 1e-5, 4.5, 1000.0
    xs = x_knots(x_min, 80, 1, 3e-3)
    subgrids = [q_knots(1, CHARM_MASS, 4), q_knots(CHARM_MASS, bottom, 7), q_knots(bottom, highest, 14)]
    scales = sorted({q for subgrid in subgrids for q in subgrid})
    table = {(x, q): [0.0] * 13 for x in xs for q in scales}
    start_hoppet(x_min, 1, bottom, highest)
    hoppet.SetCoupling(alpha_s, Z_MASS, LOOPS)
    for low, high in itertools.pairwise(scales):
        flavours, weight = (
            3 + (low >= CHARM_MASS) + (low >= bottom),
            math.log(high / low) * alpha_em / (2 * math.pi),
        )
        for node in (0.5 - 12**-0.5, 0.5 + 12**-0.5):  # of Gauss's rule
            scale = low * (high / low) ** node
            hoppet.Evolve(alpha_s, Z_MASS, LOOPS, 1.0, photon_source(flavours, hoppet.AlphaS(scale)), scale)
            for (x, q), xf in table.items():
                if q > scale and x < 1:
                    xf[:] = [old + weight * more for old, more in zip(xf, hoppet.Eval(x, q), strict=True)]

    def densities(x: float, q: float) -> Densities:
        """Near x = 1 all partons are fully polarised, and would pass GRV's approximate formulas."""
        active = {1, 2, 3, 21} | {quark for quark, mass in ((4, CHARM_MASS), (5, bottom)) if q > mass}
        bounds = {f: max(grv_parton(abs(f), x, q), 0) for f in FLAVOURS if abs(f) in active}
        return {f: min(max(table[x, q][6 + abs(f) % 21], -bound), bound) for f, bound in bounds.items()}

    info = COMMON_INFO | {
        "SetDesc": "A model of the real photon's helicity densities x Delta f in DIS_gamma, to go with "
        "GRVG_HO: they vanish at 1 GeV, are evolved at NLO, and are held within that set's densities. "
        "The values include the factor AlphaEM. "
        "Not a fit, and not an official LHAPDF set.",
        "Particle": 22,
        "FactorizationScheme": "DIS_gamma",
        "AlphaEM": alpha_em,
        "MBottom": bottom,
    }
    info |= coupling_info([1, CHARM_MASS, bottom, highest])
    return PdfSet("ToyPol_photon", info, xs, subgrids, densities, digits=5)


def main() -> None:
    for make in (proton_set, photon_set):
        write_set(make(), ROOT / "data" / "pdfs")
    write_set(slow_set(), ROOT / "tests" / "data" / "pdfs")


if __name__ == "__main__":
    main()
