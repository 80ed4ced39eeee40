#!/usr/bin/env python3
"""Prints the polynomials of src/simd/elementary.h: Taylor series, shortened by Chebyshev's polynomials."""

import math
from collections.abc import Callable
from fractions import Fraction

PI = Fraction(math.pi) + Fraction(math.sin(math.pi))  # to 32 digits
ZERO = Fraction(0)
TAYLOR_TERMS = 30


def chebyshev(degree: int, low: Fraction, high: Fraction) -> list[Fraction]:
    """The coefficients, from the constant up, of the polynomial that swings between -1 and 1 in the range."""
    offset, slope = -(high + low) / (high - low), 2 / (high - low)
    before, now = [Fraction(1)], [offset, slope]
    for _ in range(degree - 1):
        rows = zip([*now, ZERO], [ZERO, *now], [*before, ZERO, ZERO], strict=True)
        before, now = now, [2 * (offset * same + slope * lower) - earlier for same, lower, earlier in rows]
    return now


def show(name: str, term: Callable[[int], Fraction], count: int, low: Fraction, high: Fraction) -> None:
    series = [term(k) for k in range(TAYLOR_TERMS)]
    error = ZERO
    while len(series) > count:
        swing = chebyshev(len(series) - 1, low, high)
        size = series[-1] / swing[-1]
        series = [own - size * other for own, other in zip(series, swing, strict=True)][:-1]
        error += abs(size)
    print(f"{name}, to {float(error):.0e}: {{{', '.join(repr(float(c)) for c in series)}}}")


def main() -> None:
    factorial = math.factorial
    show("log", lambda k: Fraction(2, 2 * k + 3), 7, ZERO, Fraction(1, 25))
    show("exp", lambda k: Fraction(1, factorial(k + 2)), 10, Fraction("-0.3466"), Fraction("0.3466"))
    show("sin", lambda k: (-PI * PI) ** k * PI / factorial(2 * k + 1), 7, ZERO, Fraction(1, 16))
    show("cos", lambda k: (-PI * PI) ** (k + 1) / factorial(2 * k + 2), 7, ZERO, Fraction(1, 16))
    show("atan", lambda k: Fraction((-1) ** (k + 1), 2 * k + 3), 11, ZERO, Fraction("0.1716"))


if __name__ == "__main__":
    main()
