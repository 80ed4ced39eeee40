"""Histograms that follow the PlottableHistogram protocol of UHI."""

from __future__ import annotations

import dataclasses
import importlib
import math
import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._arithmetic import Arithmetic
from ._axes import Array, Axis, Slice, divisors, read_axes
from ._source import Source


class Band(NamedTuple):
    """The lowest and the highest value of each bin."""

    low: Array
    high: Array


class BandErrors(NamedTuple):
    """The errors of a band's distances from the value, and the bins where it has not converged."""

    low: Array
    high: Array
    doubtful: NDArray[np.bool_]


class Expected(NamedTuple):
    """With the card's luminosity. `errors` are statistical, and divided as the values are."""

    counts: Array | None
    count_errors: Array | None
    errors: Array


class _Counts(NamedTuple):
    jets: int
    alpha_s_power: int
    orders: tuple[str, ...]


class Process(_Counts):
    """What a histogram was integrated from. These have the words of the card, and are not in the tuple."""

    bosons: tuple[str, ...] = ()
    exchange: str | None = None
    spin: str = "none"


class Measurement(NamedTuple):
    """A histogram's data, with NaN in a bin that has none. `correction` multiplies the theory."""

    values: Array
    errors_down: Array
    errors_up: Array
    correction: Array
    source: str


def _orders(stored: Mapping[str, Any]) -> tuple[str, ...]:
    return tuple(sorted((key for key in stored if re.fullmatch("n*lo", key)), key=len))


@dataclasses.dataclass(frozen=True, eq=False, repr=False)
class Histogram(Arithmetic):
    """The cross section in each bin, at one order. The arrays have an index for each of `axes`."""

    name: str
    label: str
    axes: Sequence[Axis]
    order: str
    unit: str
    _stored: Mapping[str, Any]  # the entry of result.json that has its orders
    _divisors: Array | None = None  # of a density, by bin as in result.json
    notes: tuple[str, ...] = ()
    process: Process | None = None
    ranges: tuple[Axis, ...] = ()
    _slices: tuple[Slice, ...] = ()
    _data: Mapping[str, Any] | None = None
    _card: Mapping[str, Any] = dataclasses.field(default_factory=dict)  # of the whole result
    _total: Mapping[str, Any] = dataclasses.field(default_factory=dict)  # `_stored`, but for a part
    _source: Source | None = None

    @classmethod
    def from_json(
        cls, name: str, stored: Mapping[str, Any], card: Mapping[str, Any], notes: Sequence[str] = ()
    ) -> Histogram:
        """From the histogram's entries in result.json and in the card there, and the result's notes."""
        axes, slices = read_axes(stored, card)
        unit = stored.get("labels", stored).get("unit", "pb") or "unknown units"
        label, order = card.get("title", name), _orders(stored)[-1]
        return cls(name, label, axes, order, unit, stored, notes=tuple(notes), _slices=slices, _total=stored)

    def __repr__(self) -> str:
        bins = " x ".join(str(len(axis)) for axis in self.axes)
        return f"<Histogram {self.name!r}: {bins} bins at {self.order.upper()}, in {self.unit}>"

    @property
    def kind(self) -> str:
        return "COUNT"

    @property
    def _bins(self) -> slice:
        return slice(self._slices[0].bins.start, self._slices[-1].bins.stop)

    def _shaped(self, numbers: Any) -> Array:
        """In result.json the first axis varies fastest."""
        own = np.array(numbers, dtype=float)[self._bins]
        return own.reshape([len(axis) for axis in self.axes], order="F")

    def _scaled(self, numbers: Any) -> Array:
        return self._shaped(numbers) / (1 if self._divisors is None else self._shaped(self._divisors))

    def values(self) -> Array:
        return self._scaled(self._stored[self.order]["value"])

    def errors(self) -> Array:
        """One standard deviation of the integration."""
        return self._scaled(self._stored[self.order]["error"])

    def variances(self) -> Array:
        return np.square(self.errors())

    def counts(self) -> Array:
        """The number of equal weights that would give each bin's relative error."""
        values, variances = self.values(), self.variances()
        return np.divide(np.square(values), variances, out=np.zeros_like(values), where=variances != 0)

    def density(self) -> Histogram:
        """Divided by the bins' widths, as are its orders, parts and bands. An open bin is not divided."""
        if self._divisors is not None:
            return self
        sizes = np.ones(len(self._stored[self.order]["value"]))
        for axis, ranges, bins in self._slices:
            sizes[bins] = divisors(axis) * math.prod(divisors(outer)[0] for outer in ranges)
        divided = any(axis.name and axis.per_width for axis in (self.axes[0], *self._slices[0].ranges))
        unit = f"{self.unit} per unit of the axes" if divided else self.unit
        return dataclasses.replace(self, unit=unit, _divisors=sizes)

    @property
    def slices(self) -> list[Histogram]:
        """The first axis in each bin of the others, which are its `ranges`. The second varies fastest."""
        return [
            dataclasses.replace(
                self, axes=(axis,), ranges=ranges or self.ranges, _slices=(Slice(axis, (), bins),)
            )
            for axis, ranges, bins in self._slices
        ]

    @property
    def data(self) -> Measurement | None:
        """The card's measurement, divided as the values are."""
        if not self._data:
            return None
        values, down, up = (self._scaled(self._data[key]) for key in ("value", "error_down", "error_up"))
        return Measurement(values, down, up, self._shaped(self._data["correction"]), self._data["source"])

    def _derive(self, template: str, *operands: Any) -> Histogram:
        from ._derive import derive_histogram

        return derive_histogram(template, operands)

    def integral(self, axis: int | None = None) -> Histogram:
        """The sum of all bins, or of those along an axis, which counts from 0 as `axes` does."""
        return self._derive("integral({})" if axis is None else f"integral({{}}, {axis + 1})", self)

    def mirror(self) -> Histogram:
        """With the bins in reverse order."""
        return self._derive("mirror({})", self)

    @property
    def orders(self) -> tuple[str, ...]:
        """From "lo" up to "nlo" or "nnlo": those of this histogram, whatever others in its run have."""
        return _orders(self._stored) or (self.order,)  # events for a shower have their own

    def at(self, order: str | int) -> Histogram:
        """At one of `orders`, by name or by index. An order includes the lower ones."""
        orders = self.orders
        name = (
            order.lower() if isinstance(order, str) else orders[order] if order in range(len(orders)) else ""
        )
        if name not in orders:
            raise KeyError(f"{self.name} has no order {order!r}, but only {', '.join(orders)}")
        return dataclasses.replace(self, order=name)

    @property
    def lo(self) -> Histogram:
        return self.at("lo")

    @property
    def nlo(self) -> Histogram:
        """The whole prediction, LO included."""
        if "nlo" not in self._stored:
            raise AttributeError(f"{self.name} was integrated at LO, and has no NLO")
        return self.at("nlo")

    @property
    def nnlo(self) -> Histogram:
        """LO and NLO included. An AttributeError where the histogram has no NNLO."""
        if "nnlo" not in self._stored:
            raise AttributeError(f"{self.name} was integrated at {self.orders[-1].upper()}, and has no NNLO")
        return self.at("nnlo")

    @property
    def matched(self) -> Histogram:
        """As the events for a shower fill it, with bands and variations. Else an AttributeError."""
        if "matched" not in self._stored:
            raise AttributeError(f"{self.label} is not of events for a shower: fksjet.generate makes those")
        own = self._stored["matched"]
        varied = {
            name: {"matched": {"value": values, "error": [math.nan] * len(values)}}
            for name, values in own.get("variations", {}).items()
        }
        return dataclasses.replace(self, order="matched", _stored={"matched": own, "variations": varied})

    def _parts(self, key: str) -> dict[str, Histogram]:
        parts = self._stored.get(key, {})
        return {name: dataclasses.replace(self, label=name, _stored=part) for name, part in parts.items()}

    @property
    def variations(self) -> dict[str, Histogram]:
        """By name, such as "MUR2_MUF1"."""
        return self._parts("variations")

    @property
    def components(self) -> dict[str, Histogram]:
        """With a photon beam: "pointlike", "hadronic" and so on."""
        return self._parts("components")

    @property
    def initial_states(self) -> dict[str, Histogram]:
        return self._parts("initial_states")

    def _band(self, key: str) -> Band | None:
        band = self._stored[self.order].get(key)
        return Band(self._scaled(band["low"]), self._scaled(band["high"])) if band else None

    @property
    def scale_band(self) -> Band | None:
        """The envelope of the scale variations."""
        return self._band("scale_band")

    @property
    def pdf_band(self) -> Band | None:
        """The PDF error at 68%."""
        return self._band("pdf_band")

    def _band_errors(self, key: str) -> BandErrors | None:
        band = self._stored[self.order].get(key)
        if not band:
            return None
        low, high = self._scaled(band["low"]), self._scaled(band["high"])
        return BandErrors(low, high, self._shaped(band["doubtful"]) != 0)

    @property
    def scale_band_errors(self) -> BandErrors | None:
        """None without the band, or if a run was stored without its errors."""
        return self._band_errors("scale_band_error")

    @property
    def pdf_band_errors(self) -> BandErrors | None:
        """None without the band, or if a run was stored without its errors."""
        return self._band_errors("pdf_band_error")

    @property
    def expected(self) -> Expected | None:
        """From the highest order. None without a luminosity, for a part, and where it has no meaning."""
        found = self._stored.get("expected")
        if not found:
            return None
        counts, errors = (
            self._shaped(found[key]) if key in found else None for key in ("count", "count_error")
        )
        return Expected(counts, errors, self._scaled(found["error"]))

    @property
    def doubtful(self) -> NDArray[np.bool_] | None:
        """The bins whose error at its highest order cannot be trusted. None for a part."""
        flags = self._stored.get("doubtful")
        return self._shaped(flags) != 0 if flags else None

    @property
    def largest_weight_share(self) -> Array | None:
        """What the heaviest point contributes to each bin at its highest order. None for a part."""
        shares = self._stored.get("largest_weight_share")
        return self._shaped(shares) if shares else None

    def _to_boost_histogram_(self) -> Any:
        """What hist.Hist(histogram) and boost_histogram.Histogram(histogram) call."""
        boost = importlib.import_module("boost_histogram")
        axes = [boost.axis.Variable(axis.edges, underflow=False, overflow=False) for axis in self.axes]
        for made, axis in zip(axes, self.axes, strict=True):
            made.label = axis.label
        converted = boost.Histogram(*axes, storage=boost.storage.Weight())
        converted[...] = np.stack([self.values(), self.variances()], axis=-1)
        converted.name, converted.label = self.name, self.label
        return converted
