#!/usr/bin/env python3
"""Makes the sets in data/pdfs from published parameters. Needs `pip install hoppet`."""

import argparse
import json
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

FLAVOURS = [-5, -4, -3, -2, -1, 1, 2, 3, 4, 5, 21]
Z_MASS = 91.1876

Densities = dict[int, float]  # x f by PDG code; a missing flavour is 0


@dataclass(frozen=True)
class PdfSet:
    name: str
    info: dict[str, object]
    x_knots: list[float]
    subgrids: list[list[float]]  # the Q knots of each
    densities: Callable[[float, float], Densities]
    digits: int = 6
    quarks: int = 5


def rounded(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")


def even_knots(measure: Callable[[float], float], low: float, high: float, count: int) -> list[float]:
    """Knots at equal steps of a rising function."""
    knots = []
    for i in range(count):
        target = measure(low) + (measure(high) - measure(low)) * i / (count - 1)
        below, above = low, high
        for _ in range(100):
            middle = (below + above) / 2
            below, above = (middle, above) if measure(middle) < target else (below, middle)
        knots.append(rounded(above, 9))
    return knots


def x_knots(low: float, count: int, crowding: float, closest: float) -> list[float]:
    """Even in ln x at small x, and in ln(1 - x) until 1 - x falls to `closest`."""
    return even_knots(lambda x: math.log(x) + 4 * x - crowding * math.log(1 - x + closest), low, 1, count)


def q_knots(low: float, high: float, count: int, crowding: float = 0) -> list[float]:
    """Even in ln ln Q, in which densities evolve, and closer at `low` for a quark that starts there."""
    return even_knots(
        lambda q: math.log(math.log(q / 0.25)) + crowding * math.log(math.log(q / low) + 0.01),
        low,
        high,
        count,
    )


def write_set(pdf: PdfSet, parent: Path) -> None:
    folder = parent / pdf.name
    folder.mkdir(parents=True, exist_ok=True)
    flavours = [parton for parton in FLAVOURS if abs(parton) <= pdf.quarks or parton == 21]
    info = pdf.info | {
        "Format": "lhagrid1",
        "DataVersion": 1,
        "NumMembers": 1,
        "Flavors": flavours,
        "NumFlavors": pdf.quarks,
        "OrderQCD": pdf.info.get("OrderQCD", 1),
        "XMin": pdf.x_knots[0],
        "XMax": 1,
        "QMin": pdf.subgrids[0][0],
        "QMax": pdf.subgrids[-1][-1],
        "MZ": Z_MASS,
    }
    text = "".join(f"{key}: {json.dumps(value)}\n" for key, value in info.items())
    (folder / f"{pdf.name}.info").write_text(text)

    lines = ["PdfType: central", "Format: lhagrid1", "---"]
    for subgrid in pdf.subgrids:
        lines += [" ".join(map(str, row)) for row in (pdf.x_knots, subgrid, flavours)]
        for x in pdf.x_knots:
            for q in subgrid:
                xf = pdf.densities(x, q) if x < 1 else {}
                lines.append(" ".join(f"{xf.get(flavour, 0):.{pdf.digits}g}" for flavour in flavours))
        lines.append("---")
    (folder / f"{pdf.name}_0000.dat").write_text("\n".join(lines) + "\n")


def toy_densities(x: float, _q: float) -> Densities:
    dbar = 0.1939875 * x**-0.1 * (1 - x) ** 6
    ubar = (1 - x) * dbar
    strange = 0.2 * (ubar + dbar)
    up = ubar + 5.1072 * x**0.8 * (1 - x) ** 3
    down = dbar + 3.06432 * x**0.8 * (1 - x) ** 4
    return {-3: strange, -2: ubar, -1: dbar, 1: down, 2: up, 3: strange, 21: 1.7 * x**-0.1 * (1 - x) ** 5}


def toy_set() -> PdfSet:
    scales = [1.0, 50.0, 2000.0, 1e5]
    info = {
        "SetDesc": "The starting densities of the Les Houches evolution benchmark, held the same at every Q, "
        "with alpha_s = 0.118 throughout. It serves to compare programs and describes no data.",
        "Reference": "hep-ph/0204316",
        "Particle": 2212,
        "FlavorScheme": "fixed",
        "AlphaS_MZ": 0.118,
        "AlphaS_OrderQCD": 1,
        "AlphaS_Type": "ipol",
        "AlphaS_Qs": scales,
        "AlphaS_Vals": [0.118] * len(scales),
    }
    return PdfSet("LHtoy", info, x_knots(1e-7, 420, 5, 0.02), [scales], toy_densities, digits=9)


def nnlo_set() -> PdfSet:
    import hoppet

    alpha_s, loops, x_min, lowest, highest = 0.118, 3, 1e-5, 2.0, 1000.0
    hoppet.StartExtended(
        1 - math.log(x_min), 0.025, 1.0, 2 * highest, 0.01, loops, -6, hoppet.factscheme_MSbar
    )
    hoppet.SetFFN(5)

    def start(x: float, q: float) -> Sequence[float]:
        xf = toy_densities(x, q)
        return [xf.get(flavour or 21, 0) for flavour in range(-6, 7)]

    hoppet.Evolve(alpha_s, Z_MASS, loops, 1.0, start, math.sqrt(2))

    def densities(x: float, q: float) -> Densities:
        xf = hoppet.Eval(x, q)
        return {flavour: xf[6 if flavour == 21 else 6 + flavour] for flavour in FLAVOURS}

    scales = q_knots(lowest, highest, 40)
    info = {
        "SetDesc": "The starting densities of the Les Houches evolution benchmark at Q^2 = 2 GeV^2, "
        "evolved at NNLO by HOPPET with five flavours at every scale. "
        "It serves to try NNLO and describes no data.",
        "Reference": "hep-ph/0204316",
        "Particle": 2212,
        "FlavorScheme": "fixed",
        "OrderQCD": 2,
        "AlphaS_MZ": alpha_s,
        "AlphaS_OrderQCD": 2,
        "AlphaS_Type": "ipol",
        "AlphaS_Qs": scales,
        "AlphaS_Vals": [rounded(hoppet.AlphaS(q), 7) for q in scales],
    }
    subgrids = [q_knots(lowest, highest, 18)]
    return PdfSet("LHtoy_nnlo", info, x_knots(x_min, 90, 4, 0.03), subgrids, densities, digits=5)


GRV_LAMBDA, GRV_START2, GRV_ALPHA_EM = 0.248, 0.3, 0.00729927

# For each parton s0 (None where the fit has no such factor), alpha and beta; then a, b, A, B, C, D, E and E',
# each as its coefficients of 1, sqrt(s), s and s^2.
# fmt: off
GRV_FITS: dict[int, tuple[float | None, float, float, list[tuple[float, ...]]]] = {
    2: (None, 0.583, 0.688, [
        (0.449, 0, -0.025, -0.071), (5.060, -1.116), (0.103,), (0.319, 0, 0.422),
        (1.508, 0, 4.792, -1.963), (1.075, 0.222, 0, -0.193), (4.147, 0, 1.131), (1.661, 0, 0.874)]),
    1: (None, 0.591, 0.698, [
        (0.442, 0, -0.132, -0.058), (5.437, -1.916), (0.099,), (0.311, 0, -0.059),
        (0.800, 0, 0.078, -0.100), (0.862, 0.294, 0, -0.184), (4.202, 0, 1.352), (1.841, 0, 0.990)]),
    21: (None, 1.161, 1.591, [
        (0.530, -0.742, 0, 0.025), (5.662,), (0.533, -0.281, 0, 0.218), (0.025, 0, -0.518, 0.156),
        (-0.282, 0, 0, 0.209), (0.107, 0, 1.058, -0.218), (0, 0, 2.704), (3.071, 0, -0.378)]),
    3: (0, 0.635, 0.456, [
        (1.770, -0.735, 0, -0.079), (3.832,), (0.084, 0, -0.023), (0.136,),
        (2.119, 0, -0.942, 0.063), (1.271, 0, 0.076, -0.190), (4.604, 0, 0.737), (1.641, 0, 0.976)]),
    4: (0.820, 0.926, 0.152, [
        (1.142, 0, -0.175), (3.276,), (0.504, 0, 0.317), (-0.433,),
        (3.334,), (0.398, 0, 0.326, -0.107), (5.493, 0, 0.408), (2.426, 0, 1.277)]),
    5: (1.297, 0.969, 0.266, [
        (1.953, 0, -0.391), (1.657, 0, -0.161), (1.076, 0, 0.034), (-2.015,),
        (1.662,), (0.353, 0, 0.016), (5.713, 0, 0.249), (3.456, 0, 0.673)]),
}
# fmt: on


def grv_threshold(quark: int) -> float:
    """The Q at which s = s0."""
    s0 = GRV_FITS[quark][0] or 0
    return rounded(GRV_LAMBDA * math.exp(math.exp(s0) * math.log(GRV_START2 / GRV_LAMBDA**2) / 2), 9)


def grv_parton(parton: int, x: float, q: float) -> float:
    s0, alpha, beta, coefficients = GRV_FITS[parton]
    if s0 and q <= grv_threshold(parton):
        return 0
    s = math.log(math.log(q**2 / GRV_LAMBDA**2) / math.log(GRV_START2 / GRV_LAMBDA**2))
    a, b, big_a, big_b, big_c, big_d, big_e, e_prime = (
        sum(c * s**power for c, power in zip(row, (0, 0.5, 1, 2), strict=False)) for row in coefficients
    )
    large_x = x**a * (big_a + big_b * math.sqrt(x) + big_c * x**b)
    small_x = math.exp(-big_e + math.sqrt(e_prime * s**beta * math.log(1 / x)))
    total = large_x + s**alpha * small_x if s0 is None else (s - s0) * large_x + (s - s0) ** alpha * small_x
    return float(GRV_ALPHA_EM * total * (1 - x) ** big_d)


def grv_set() -> PdfSet:
    info = {
        "SetDesc": "The higher-order parametrisation of the real photon's partons by Glueck, Reya and Vogt, "
        "in the DIS_gamma scheme. The values include the factor AlphaEM. Not an official LHAPDF set.",
        "Reference": "Phys. Rev. D46 (1992) 1973",
        "Particle": 22,
        "FactorizationScheme": "DIS_gamma",
        "AlphaEM": GRV_ALPHA_EM,
        "FlavorScheme": "variable",
        "MCharm": 1.5,
        "MBottom": 4.5,
        "AlphaS_OrderQCD": 2,
        "AlphaS_Type": "analytic",
        "AlphaS_Lambda3": GRV_LAMBDA,
        "AlphaS_Lambda4": 0.2,
        "AlphaS_Lambda5": 0.131,
    }
    charm, bottom = grv_threshold(4), grv_threshold(5)
    subgrids = [q_knots(1, charm, 6, 0.05), q_knots(charm, bottom, 13, 0.15), q_knots(bottom, 1000, 21, 0.08)]

    def densities(x: float, q: float) -> Densities:
        return {flavour: grv_parton(abs(flavour), x, q) for flavour in FLAVOURS}

    return PdfSet("GRVG_HO", info, x_knots(1e-5, 100, 1, 1e-5), subgrids, densities, digits=5)


@dataclass(frozen=True)
class MrsShape:
    """x^rise (1 - x)^fall (1 + root sqrt(x) + linear x)"""

    rise: float
    fall: float
    root: float
    linear: float

    def __call__(self, x: float) -> float:
        return float(x**self.rise * (1 - x) ** self.fall * (1 + self.root * math.sqrt(x) + self.linear * x))

    def moment(self, n: int) -> float:
        """The integral of x^(n - 2) times the shape: a number for n = 1, a momentum for n = 2."""
        terms = [(self.rise + n - 1 + p, c) for p, c in ((0, 1), (0.5, self.root), (1, self.linear))]
        fall = self.fall + 1
        return sum(c * math.gamma(a) * math.gamma(fall) / math.gamma(a + fall) for a, c in terms)


def mrs_start(x: float, _q: float) -> Sequence[float]:
    """At Q = 2 GeV, in HOPPET's order from tbar to t. The sum rules fix the valence and the gluon."""
    up, down = MrsShape(0.559, 3.96, -0.54, 4.65), MrsShape(0.335, 4.46, 6.80, 1.93)
    gluon, sea = MrsShape(-0.17, 5.33, -1.90, 4.07), MrsShape(-0.17, 9.63, -2.55, 11.2)
    n_up, n_down, n_sea = 2 / up.moment(1), 1 / down.moment(1), 0.937
    n_gluon = (1 - n_up * up.moment(2) - n_down * down.moment(2) - n_sea * sea.moment(2)) / gluon.moment(2)
    half_sea, half_excess = n_sea * sea(x) / 2, 0.045 * MrsShape(0.3, 9.63, 0, 49.9)(x) / 2
    dbar, ubar = 0.392 * half_sea + half_excess, 0.392 * half_sea - half_excess
    heavier = [0.196 * half_sea, 0.02 * half_sea, 0, 0]
    light = [ubar, dbar, n_gluon * gluon(x), dbar + n_down * down(x), ubar + n_up * up(x)]
    return heavier[::-1] + light + heavier


def evolved_nucleon(bottom: float) -> Callable[[float, float], Densities]:
    """What HOPPET has evolved last, with a b quark above `bottom`."""
    import hoppet

    def densities(x: float, q: float) -> Densities:
        xf = hoppet.Eval(x, q)
        # At NLO s, c and b equal their antiquarks. Equal to the last bit, they share a column when read.
        heavier = [3, 4] if q <= bottom else [3, 4, 5]
        return (
            {flavour: xf[6 + flavour] for flavour in (-2, -1, 1, 2)}
            | {sign * quark: xf[6 + quark] for quark in heavier for sign in (-1, 1)}
            | {21: xf[6]}
        )

    return densities


def mrs_set() -> PdfSet:
    import hoppet

    alpha_s, loops, x_min = 0.1125, 2, 1e-6
    start, charm, bottom, highest = 2.0, 1.5, rounded(math.sqrt(30), 9), 2e4
    hoppet.StartExtended(
        1 - math.log(x_min), 0.025, charm, 2 * highest, 0.01, loops, -6, hoppet.factscheme_MSbar
    )
    hoppet.SetPoleMassVFN(charm, bottom, 1e10)
    hoppet.Evolve(alpha_s, Z_MASS, loops, 1.0, mrs_start, start)
    densities = evolved_nucleon(bottom)
    scales = q_knots(charm, bottom, 24) + q_knots(bottom, highest, 60)
    info = {
        "SetDesc": "Close to MRS(A') but not it: the starting distributions of Martin, Roberts and Stirling, "
        "evolved anew at NLO by HOPPET. Not an official LHAPDF set.",
        "Reference": "Phys. Lett. B354 (1995) 155",
        "Particle": 2212,
        "FlavorScheme": "variable",
        "MCharm": charm,
        "MBottom": bottom,
        "AlphaS_MZ": alpha_s,
        "AlphaS_OrderQCD": 1,
        "AlphaS_Type": "ipol",
        "AlphaS_Qs": scales,
        "AlphaS_Vals": [rounded(hoppet.AlphaS(q), 7) for q in scales],
    }
    subgrids = [q_knots(start, bottom, 10, 0.1), q_knots(bottom, highest, 22, 0.08)]
    return PdfSet("MRSAp_evolved", info, x_knots(x_min, 120, 4, 0.03), subgrids, densities, digits=5)


H1_START, OWENS_START = math.sqrt(2.5), 2.0


def h1_start(z: float, _q: float) -> Sequence[float]:
    """Fit B, with its six light quarks and antiquarks alike."""
    damping = math.exp(-0.01 / (1 - z)) if z < 1 else 0
    quarks = [0.70 * z**1.50 * (1 - z) ** 0.45 * damping / 6] * 3
    return [0, 0, 0, *quarks, 0.37 * damping, *quarks, 0, 0, 0]


def owens_start(x: float, _q: float) -> Sequence[float]:
    """Set 1, as the mean of the two charged pions."""
    valence = MrsShape(0.4, 0.7, 0, 0)
    sea = 0.9 * (1 - x) ** 5 / 6
    light = sea + valence(x) / valence.moment(1) / 2
    return [0, 0, 0, sea, light, light, 0.888 * MrsShape(0, 3.11, 0, 6)(x), light, light, sea, 0, 0, 0]


def exchange_set(
    name: str,
    info: dict[str, object],
    start: Callable[[float, float], Sequence[float]],
    q0: float,
    quarks: int,
) -> PdfSet:
    """Evolved with the masses and the coupling of H1's fit, which has three flavours at every scale."""
    import hoppet

    loops, x_min, charm, bottom, highest = 2, 1e-4, 1.4, 4.5, 1000.0
    hoppet.StartExtended(
        1 - math.log(x_min), 0.01, 1.0, 2 * highest, 0.01, loops, -6, hoppet.factscheme_MSbar
    )
    hoppet.SetPoleMassVFN(charm, bottom, 1e10)
    hoppet.Evolve(0.118, Z_MASS, loops, 1.0, start, q0)
    if quarks == 3:
        at_charm = hoppet.AlphaS(charm)
        hoppet.SetFFN(3)
        hoppet.Evolve(at_charm, charm, loops, 1.0, start, q0)

    def densities(x: float, q: float) -> Densities:
        xf = hoppet.Eval(x, q)
        return {sign * quark: xf[6 + quark] for quark in range(1, 5 + (q > bottom)) for sign in (-1, 1)} | {
            21: xf[6]
        }

    scales = q_knots(charm, bottom, 16) + q_knots(bottom, highest, 32)
    info = info | {
        "FlavorScheme": "fixed" if quarks == 3 else "variable",
        "MCharm": charm,
        "MBottom": bottom,
        "AlphaS_MZ": rounded(hoppet.AlphaS(Z_MASS), 5),
        "AlphaS_OrderQCD": 1,
        "AlphaS_Type": "ipol",
        "AlphaS_Qs": scales,
        "AlphaS_Vals": [rounded(hoppet.AlphaS(q), 7) for q in scales],
    }
    subgrids = [q_knots(rounded(q0, 9), bottom, 10, 0.1), q_knots(bottom, highest, 14, 0.08)]
    return PdfSet(name, info, x_knots(x_min, 70, 2, 0.005), subgrids, densities, digits=5, quarks=quarks)


def pomeron_set(quarks: int = 5) -> PdfSet:
    info = {
        "SetDesc": "The pomeron's starting distributions of H1's 2006 fit B, evolved anew at NLO by "
        "HOPPET with "
        + ("three flavours, as in the fit" if quarks == 3 else "massless c and b, which the fit has not")
        + ". Not an official LHAPDF set.",
        "Reference": "hep-ex/0606004",
        "Particle": 990,
    }
    return exchange_set("H1_2006B_" + ("3fl" if quarks == 3 else "evolved"), info, h1_start, H1_START, quarks)


def pion_set() -> PdfSet:
    info = {
        "SetDesc": "The neutral pion with the starting distributions of Owens's set 1, evolved anew at "
        "NLO by HOPPET. H1 takes that set for the reggeon. Not an official LHAPDF set.",
        "Reference": "Phys. Rev. D30 (1984) 943",
        "Particle": 111,
    }
    return exchange_set("Owens_pion_evolved", info, owens_start, OWENS_START, 5)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=Path(__file__).parents[1] / "data" / "pdfs")
    folder = parser.parse_args().folder
    for make in (toy_set, nnlo_set, grv_set, mrs_set, pomeron_set, lambda: pomeron_set(3), pion_set):
        write_set(make(), folder)


if __name__ == "__main__":
    main()
