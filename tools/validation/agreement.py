"""Whether our numbers agree with a reference's."""

import math
import statistics
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from .reference import Number, Reference

MAX_PULL = 4.5
AGREES, DISAGREES, BLUNT = "agrees", "disagrees", "too imprecise to tell"


@dataclass(frozen=True)
class Ratio:
    """Ours over theirs in one bin, with errors relative to theirs."""

    number: Number
    value: float
    our_error: float
    error: float  # ours, theirs and the tolerance

    @property
    def pull(self) -> float:
        pull = (self.value - 1) / self.error
        return pull if math.isfinite(pull) else math.inf


def ratios(reference: Reference, numbers: Iterable[Number], result: dict[str, Any]) -> list[Ratio]:
    found = []
    for number in numbers:
        ours = result["histograms"][number.histogram][number.order]
        value, error = (ours[key][number.bin] / number.value for key in ("value", "error"))
        theirs = reference.error_scale * number.error / number.value
        found.append(Ratio(number, value, abs(error), math.hypot(error, theirs, reference.tolerance)))
    return found


@dataclass(frozen=True)
class Agreement:
    ratios: list[Ratio]
    precision: float

    @property
    def chi2(self) -> float:
        return sum(ratio.pull**2 for ratio in self.ratios)

    @property
    def worst_pull(self) -> float:
        return max((ratio.pull for ratio in self.ratios), key=abs)

    @property
    def shift(self) -> float:
        """The weighted mean of ours / theirs - 1."""
        weights = [ratio.error**-2 for ratio in self.ratios]
        return sum(w * (ratio.value - 1) for w, ratio in zip(weights, self.ratios, strict=True)) / sum(
            weights
        )

    @property
    def resolution(self) -> float:
        return statistics.median(ratio.error for ratio in self.ratios)

    @property
    def our_error(self) -> float:
        return statistics.fmean(ratio.our_error for ratio in self.ratios)

    @property
    def verdict(self) -> str:
        """The bound on chi^2 is wide, as bins are correlated."""
        bins = len(self.ratios)
        if abs(self.worst_pull) > MAX_PULL or self.chi2 / bins > 1.3 + 4 * math.sqrt(2 / bins):
            return DISAGREES
        return AGREES if self.our_error < self.precision else BLUNT
