"""A small reader of LHAPDF6 sets that shares nothing with the program's.

It interpolates as arXiv:1412.7420 describes: cubic Hermite polynomials in ln x and ln Q^2, with slopes from
finite differences. It does not extrapolate.
"""

import bisect
import functools
import math
import re

import numpy as np


def interpolate(knots, values, at):
    """Along the first axis of `values`."""
    if not knots[0] - 1e-12 <= at <= knots[-1] + 1e-12:
        raise ValueError(f"{math.exp(at)} is outside the table")
    k = min(max(bisect.bisect_right(knots, at) - 1, 0), len(knots) - 2)

    def slope(knot):
        sides = [i for i in (knot - 1, knot) if 0 <= i < len(knots) - 1]
        return sum((values[i + 1] - values[i]) / (knots[i + 1] - knots[i]) for i in sides) / len(sides)

    width = knots[k + 1] - knots[k]
    t = (at - knots[k]) / width
    low = (1 + 2 * t) * values[k] + t * width * slope(k)
    high = (3 - 2 * t) * values[k + 1] - (1 - t) * width * slope(k + 1)
    return (1 - t) ** 2 * low + t**2 * high


class Pdf:
    def __init__(self, folder, member=0):
        self.info = (folder / f"{folder.name}.info").read_text()
        self.subgrids = []
        for block in (folder / f"{folder.name}_{member:04}.dat").read_text().split("---")[1:-1]:
            x, q, pids, *rows = (line.split() for line in block.strip().splitlines())
            self.columns = {int(pid) or 21: column for column, pid in enumerate(pids)}
            table = np.array(rows, dtype=float).reshape(len(x), len(q), len(pids)).swapaxes(0, 1)
            self.subgrids.append(([2 * math.log(float(k)) for k in q], table))
        self.log_x = [math.log(float(k)) for k in x]
        self.at_scale = functools.cache(self.at_scale)
        self.at_point = functools.cache(self.at_point)

    def at_scale(self, q2):
        knots, table = next((s for s in self.subgrids if math.log(q2) < s[0][-1]), self.subgrids[-1])
        return interpolate(knots, table, math.log(q2))

    def at_point(self, x, q2):
        return interpolate(self.log_x, self.at_scale(q2), math.log(x)).tolist()

    def xfx(self, pid, x, q2):
        return self.at_point(x, q2)[self.columns[pid]] if pid in self.columns else 0.0

    def listed(self, key):
        return [float(word) for word in re.search(rf"{key}:\s*\[([^]]*)\]", self.info)[1].split(",")]

    def alpha_s(self, q2):
        """From the set's table, in which a repeated scale is a threshold."""
        knots, values = [2 * math.log(q) for q in self.listed("AlphaS_Qs")], self.listed("AlphaS_Vals")
        seams = [0, *(k for k in range(1, len(knots)) if knots[k] == knots[k - 1]), len(knots)]
        part = max(sum(knots[seam] <= math.log(q2) for seam in seams[:-1]), 1)
        first, end = seams[part - 1], seams[part]
        return interpolate(knots[first:end], values[first:end], math.log(q2))
