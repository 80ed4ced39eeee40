"""Derives the 2 -> 2 formulas of src/amplitude/closed/born.c and born_loop.c from Feynman diagrams.

Usage: python3 one_loop.py [--polarised] [PROCESS ...], with FORM on the path. A process names its four
fields as diagrams.py does. All but gggg, which takes ten minutes, take less than one.

All legs are outgoing, with s = s01, t = s02 and u = s03. With Lx = ln(-x / mu^2) and
Bxy = (Lx - Ly)^2 + pi^2, the finite part in the 't Hooft-Veltman scheme is the real part of

    sum over x of Kx Lx^2 + remainder,

where Kx is the sum of <T_i.T_j> over the two pairs of legs with the invariant x. The calculation is in
conventional dimensional regularisation, whose poles multiply d-dimensional trees. In qQqQ, the
interference is the part with even powers of N, counting nf as one of them.

With --polarised, the sum over spins has the product of the helicities of legs 0 and 2, up to a sign that the
tree shows. With a quark pair on legs 0 and 1, that separates the two helicity amplitudes that have a tree.
"""

import subprocess
import sys
import tempfile
from functools import cache
from itertools import product
from pathlib import Path

import sympy as sp  # type: ignore[import-untyped]
from diagrams import CHANNELS, GLUON, PHOTON, interference, loops, trees

PROCESSES = ("qQrR", "qQqQ", "qQaa", "qQga", "qQgg", "gggg")

CLEARING = 6  # the power of s t u N that makes every result a polynomial
RANK = 4  # of the loop momentum in a numerator

s, t, u, N, eps = sp.symbols("s t u N eps")


@cache
def series_term(n: int, k: int) -> sp.Expr:
    """The Gamma functions of one term below, times eps^2, to second order in eps."""
    bubble = eps / (1 - 2 * eps)
    exact = sp.cancel(bubble * sp.rf(eps, n + k) * sp.rf(1 - eps, -n - k) ** 2 / sp.rf(2 - 2 * eps, -n))
    numerator, denominator = sp.fraction(exact)
    return sp.rem(numerator * sp.invert(denominator, eps**3, eps), eps**3, eps)


def integrals() -> str:
    """The boxes with powers (1, a1, 1, a3) that are really triangles or bubbles with a numerator.

    Their Feynman parameter integral, expanded in U / S, is a series that ends.
    """
    ratio = -sp.Symbol("U") / sp.Symbol("S")
    rules = []
    for a1, a3 in product(range(-RANK, 2), repeat=2):
        if -RANK <= a1 + a3 < 2:
            weights = (sp.rf(a1, k) * sp.rf(a3, k) / sp.factorial(k) for k in range(1 - min(a1, a3)))
            series = sum(w * ratio**k * series_term(a1 + a3, k) for k, w in enumerate(weights) if w)
            rules.append(f"id box(S?, U?, 1, {a1}, 1, {a3}) = scale(S) * S^({-a1 - a3}) * ({series});")
    return "\n".join(rules).replace("**", "^") + "\n"


def single_pole(fields: str) -> str:
    """The MS-bar counterterm's and the collinear poles (Kunszt, Signer, Trocsanyi, hep-ph/9401294)."""
    gluons, photons = fields.count(GLUON), fields.count(PHOTON)
    return (
        f"(({2 - photons - gluons}) * (11 * N / 6 - nf / 3) - {4 - gluons - photons} * 3 / 4 * (N - 1 / N))"
    )


def form_input(fields: str, polarised: tuple[int, ...]) -> str:
    tree = list(trees(fields))
    lines = [f'#define SINGLEPOLE "{single_pole(fields)}"', f'#define CLEARING "{CLEARING}"']
    lines += [
        f"Local tree = {interference(tree, tree, polarised)};",
        f"Local loop = {interference(list(loops(fields)), tree, polarised)};",
    ]
    for x in "stu":
        pairs = [
            pair for pair, name in CHANNELS.items() if name == x and all(fields[n] != PHOTON for n in pair)
        ]
        correlated = "".join(interference(tree, tree, polarised, tuple(pair)) for pair in pairs)
        lines.append(f"Local K{x} = 0{correlated};")
    return "\n".join(lines) + "\n"


def read_polynomial(path: Path) -> sp.Expr:
    text = "".join(path.read_text().replace("\\", "").replace("^", "**").split())
    return sp.Add(
        *(
            sp.parse_expr(term, {"N": N, "Lt": sp.Symbol("Lt")})
            for term in text.replace("-", "+-").split("+")
            if term
        )
    )


def derive(fields: str, polarised: tuple[int, ...]) -> dict[str, sp.Expr]:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "input.h").write_text(form_input(fields, polarised))
        Path(folder, "integrals.h").write_text(integrals())
        subprocess.run(
            ["form", "-q", Path(__file__).resolve().with_name("contract.frm")], cwd=folder, check=True
        )
        results = {path.stem: read_polynomial(path) for path in sorted(Path(folder).glob("*.txt"))}
    remainder = results.pop("remainder")
    if remainder.coeff(eps, 0) != 0 or remainder.coeff(eps, 1) != 0:
        raise ArithmeticError(f"the poles of {fields} are not the universal ones")
    finite = remainder.coeff(eps, 2)
    by_function = sp.collect(finite, sp.symbols("Bst Bsu Btu Ls Lt Lu"), evaluate=False)
    return {name: value.coeff(eps, 0) for name, value in results.items()} | {
        f"remainder, {function}": value for function, value in by_function.items()
    }


def by_colour(cleared: sp.Expr) -> sp.Expr:
    """With N^2 - 1 taken out, and each power of N and nf factorised."""
    common = sp.gcd(cleared, N**2 - 1)
    parts = sp.Poly(sp.cancel(cleared / common), N, sp.Symbol("nf")).terms()
    return common * sum(
        N ** (n - CLEARING) * sp.Symbol("nf") ** m * sp.factor(part).subs(t + u, -s) / (s * t * u) ** CLEARING
        for (n, m), part in parts
    )


def main() -> None:
    polarised = (0, 2) if "--polarised" in sys.argv else ()
    for fields in [word for word in sys.argv[1:] if word != "--polarised"] or PROCESSES:
        print(fields)
        for name, value in derive(fields, polarised).items():
            print(f"  {name}: {by_colour(value)}", flush=True)


if __name__ == "__main__":
    main()
