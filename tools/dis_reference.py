"""Print tests/data/inclusive_dis.tsv: inclusive DIS from HOPPET's NLO structure functions.

Needs `pip install hoppet`, whose own two lines of output are not part of the table.
 The formulas are those of the Review of Particle Physics, "Structure
functions", with the couplings of the Z taken from alpha and sin^2(theta_W).
"""

import math

import hoppet
import numpy as np
from make_pdfs import toy_densities

ALPHA, ALPHA_S, Z_MASS, SIN2 = 1 / 137.035999, 0.118, 91.1876, 0.23122
S = 4 * 920 * 27.5
PICOBARN_GEV2 = 0.3893793721e9

# Low y is F2 alone, high y adds FL, and the lepton's charge at high Q^2 isolates F3.
REGIONS = [
    ((4, 10), (0.02, 0.1)),
    ((4, 10), (0.8, 0.95)),
    ((200, 500), (0.2, 0.7)),
    ((8000, 30000), (0.5, 0.95)),
]


def reduced(functions: list[float], x: float, y: float, q2: float, charge: int, with_z: bool) -> float:
    """Y+ F2 - y^2 FL -+ Y- x F3."""
    vector, axial = -0.5 + 2 * SIN2, -0.5
    eta = with_z * q2 / (q2 + Z_MASS**2) / (4 * SIN2 * (1 - SIN2))

    def even(photon: int, mixed: int, z: int) -> float:
        return (
            functions[photon]
            - vector * eta * functions[mixed]
            + (vector**2 + axial**2) * eta**2 * functions[z]
        )

    f1 = even(hoppet.iF1EM, hoppet.iF1gZ, hoppet.iF1Z)
    f2 = even(hoppet.iF2EM, hoppet.iF2gZ, hoppet.iF2Z)
    f3: float = -axial * eta * functions[hoppet.iF3gZ] + 2 * vector * axial * eta**2 * functions[hoppet.iF3Z]
    return (1 + (1 - y) ** 2) * f2 - y * y * (f2 - 2 * x * f1) - charge * (1 - (1 - y) ** 2) * x * f3


def logarithmic_rule(low: float, high: float) -> list[tuple[float, float]]:
    """Gauss-Legendre points, and their weights in the logarithm."""
    half = math.log(high / low) / 2
    return [
        (low * math.exp(half * (1 + t)), half * w)
        for t, w in zip(*np.polynomial.legendre.leggauss(16), strict=True)
    ]


def cross_sections(
    q2_range: tuple[int, int], y_range: tuple[float, float], charge: int, with_z: bool, factor: float
) -> list[float]:
    """LO and NLO, with muF = factor Q."""
    lo = correction = 0.0
    for q2, q2_weight in logarithmic_rule(*q2_range):
        q = math.sqrt(q2)
        for y, y_weight in logarithmic_rule(*y_range):
            x = q2 / (S * y)
            weight = PICOBARN_GEV2 * 2 * math.pi * ALPHA**2 / q2 * q2_weight * y_weight
            lo += weight * reduced(hoppet.StrFctLO(x, q, q, factor * q), x, y, q2, charge, with_z)
            weight *= ALPHA_S / hoppet.AlphaS(q)
            correction += weight * reduced(hoppet.StrFctNLO(x, q, q, factor * q), x, y, q2, charge, with_z)
    return [lo, lo + correction]


def main() -> None:
    hoppet.SetFFN(5)
    hoppet.StartExtended(12.0, 0.025, 1.5, 300.0, 0.02, 2, -6, hoppet.factscheme_MSbar)
    hoppet.StartStrFctExtended(
        2, 5, hoppet.scale_choice_Q, Z_MASS, True, Z_MASS * math.sqrt(1 - SIN2), Z_MASS
    )
    hoppet.SetCoupling(ALPHA_S, Z_MASS, 2)
    hoppet.Assign(lambda x, q: [toy_densities(x, q).get(pdg or 21, 0.0) for pdg in range(-6, 7)])
    print("# Made by tools/dis_reference.py with HOPPET 2.3: 27.5 on 920 GeV, LHtoy, alpha_s = 0.118.")
    print("# lepton, exchange, muF / Q, Q2 range, y range, LO and NLO in pb")
    for factor, regions in [(1.0, REGIONS), (3.0, REGIONS[:1])]:
        hoppet.InitStrFct(2, True, 1.0, factor)
        for q2_range, y_range in regions:
            currents = [(-1, False), (-1, True), (1, True)] if q2_range[0] > 100 else [(-1, False)]
            for charge, with_z in currents:
                values = [
                    f"{value:.8g}" for value in cross_sections(q2_range, y_range, charge, with_z, factor)
                ]
                exchange = "photon+z" if with_z else "photon"
                print("e+" if charge > 0 else "e-", exchange, factor, *q2_range, *y_range, *values, sep="\t")


if __name__ == "__main__":
    main()
