"""Three forward jets at LO by plain Monte Carlo, sharing nothing with the program.

The squared amplitudes are the closed forms of five-parton MHV sums; test_sampling.py holds them to MadGraph's
values. Partons are all outgoing, so an incoming one has the opposite flavour and momentum.
"""

import itertools
import math

import numpy as np
from lhapdf_grid import Pdf

N, GLUON, PICOBARN_GEV2 = 3, 21, 0.3893793721e9


def gluons(s):
    chains = ((0, *rest, 0) for rest in itertools.permutations(range(1, 5)))
    cycles = sum(1 / math.prod(s[i][j] for i, j in itertools.pairwise(chain)) for chain in chains)
    return 2 * N**3 * (N * N - 1) * cycles * sum(s[i][j] ** 4 for i, j in itertools.combinations(range(5), 2))


def quark_pair(s, q, qbar, rest):
    def line(*order):
        return s[q][qbar] / math.prod(s[i][j] for i, j in itertools.pairwise((q, *order, qbar)))

    orders = list(itertools.permutations(rest))
    colours = N * N * sum(line(*order) for order in orders) - sum(line(i, j) * line(k) for i, j, k in orders)
    colours += (1 + 1 / N**2) * math.prod(line(k) for k in rest)
    helicities = sum(s[q][k] * s[qbar][k] * (s[q][k] ** 2 + s[qbar][k] ** 2) for k in rest)
    return 2 * (N * N - 1) * colours * helicities / s[q][qbar] ** 2


def two_pairs(s, a, abar, b, bbar, g, identical):
    def eikonal(*pairs):
        return sum(s[i][j] / (s[i][g] * s[j][g]) for i, j in pairs)

    like, own, crossed = ((a, b), (abar, bbar)), ((a, abar), (b, bbar)), ((a, bbar), (abar, b))
    subleading = (2 * eikonal(*like) - eikonal(*own, *crossed)) / N
    squares = {pairs: sum(s[i][j] ** 2 for i, j in pairs) for pairs in (like, own, crossed)}
    products = {pairs: math.prod(s[i][j] for i, j in pairs) for pairs in (like, own, crossed)}

    def radiation(pairs):
        return 2 * (N * N - 1) * ((N - 1 / N) * eikonal(*pairs) + subleading)

    total = (squares[like] + squares[crossed]) / products[own] * radiation(crossed)
    if identical:
        total += (squares[like] + squares[own]) / products[crossed] * radiation(own)
        mixed = (products[like] - products[own] - products[crossed]) / (products[own] * products[crossed])
        total -= squares[like] * mixed * radiation(like) / N
    return total


def squared_amplitude(pdg, s):
    """Summed over the final and averaged over the initial states, over g^6. `pdg` are as they come and go."""
    out = [-p if k < 2 and p != GLUON else p for k, p in enumerate(pdg)]
    rest = [k for k in range(5) if out[k] == GLUON]
    quarks = sorted((k for k in range(5) if 0 < out[k] < GLUON), key=lambda k: out[k])
    antiquarks = sorted((k for k in range(5) if out[k] < 0), key=lambda k: -out[k])
    if len(rest) == 5:
        value = gluons(s)
    elif len(rest) == 3:
        value = quark_pair(s, quarks[0], antiquarks[0], rest)
    else:
        legs = (quarks[0], antiquarks[0], quarks[1], antiquarks[1], rest[0])
        value = two_pairs(s, *legs, out[quarks[0]] == out[quarks[1]])
    return abs(value) / math.prod(16 if p == GLUON else 6 for p in pdg[:2])


def invariants(momenta):
    """Of five momenta as they come and go."""
    p = [np.array(k) * (-1 if leg < 2 else 1) for leg, k in enumerate(momenta)]
    return [[2 * (a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3]) for b in p] for a in p]


def processes(flavours):
    """Each ordered one, under a pattern that names its flavours by their first appearance."""
    partons = [GLUON, *(sign * f for f in range(1, flavours + 1) for sign in (1, -1))]
    for pdg in itertools.product(partons, repeat=5):
        out = [-p if k < 2 else p for k, p in enumerate(pdg) if p != GLUON]
        if sorted(out) == sorted(-p for p in out):
            names = list(dict.fromkeys(abs(p) for p in out))
            yield pdg[:2], tuple(p if p == GLUON else p // abs(p) * (1 + names.index(abs(p))) for p in pdg)


def forward_trijets(folder, sqrt_s, pt_min, y_range, radius, tries):
    """Picobarns and their error, for protons with the set in `folder`, at the scale HT / 2."""
    random = np.random.default_rng(1)
    pt_slope, y_slope = 0.15 * pt_min, 0.2  # of the exponentials that are drawn from
    excess, depth = random.exponential(pt_slope, (2, tries)), random.exponential(y_slope, (3, tries))
    y = random.choice([-1, 1], (3, tries)) * (y_range[0] + depth)
    vectors = (pt_min + excess) * np.exp([np.zeros(tries), 2j * np.pi * random.random(tries)])
    vectors = np.vstack([vectors, -vectors.sum(0)])
    pt = abs(vectors)
    weight = (2 * np.pi * pt_slope) ** 2 * (2 * y_slope) ** 3 * pt[0] * pt[1]
    weight *= np.exp(excess.sum(0) / pt_slope + depth.sum(0) / y_slope)
    x = np.array([(pt * np.exp(sign * y)).sum(0) / sqrt_s for sign in (1, -1)])
    taken = (pt[2] > pt_min) & (abs(y) < y_range[1]).all(0) & (x < 1).all(0)
    for i, j in itertools.combinations(range(3), 2):
        taken &= np.hypot(y[i] - y[j], np.angle(vectors[i] / vectors[j])) > radius
    vectors, pt, y, x, weight = (a[..., taken] for a in (vectors, pt, y, x, weight))

    beams = [0.5 * sqrt_s * np.outer([1, 0, 0, sign], own) for sign, own in zip((1, -1), x, strict=True)]
    jets = np.array([pt * np.cosh(y), vectors.real, vectors.imag, pt * np.sinh(y)]).swapaxes(0, 1)
    s = invariants([*beams, *jets])
    pdf, scales = Pdf(folder), np.exp(np.round(2 * np.log(pt.sum(0) / 2), 2)).tolist()
    densities = [
        np.array([pdf.at_point(*at) for at in zip(own.tolist(), scales, strict=True)]).T for own in x
    ]
    luminosities = {}
    for (a, b), pattern in processes(5):
        product = densities[0][pdf.columns[a]] * densities[1][pdf.columns[b]]
        luminosities[pattern] = luminosities.get(pattern, 0) + product
    couplings = {scale: (4 * np.pi * pdf.alpha_s(scale)) ** 3 for scale in set(scales)}
    weight *= sum(luminosity * squared_amplitude(pattern, s) for pattern, luminosity in luminosities.items())
    weight *= PICOBARN_GEV2 * np.array([couplings[scale] for scale in scales])
    weight *= (2 * np.pi) ** 4 / (16 * np.pi**3) ** 3 / s[0][1] ** 2 / math.factorial(3)
    mean = weight.sum() / tries
    return mean, math.sqrt(((weight**2).sum() / tries - mean**2) / tries)
