"""The histograms of showered events, and the tables of their ratios."""

import copy
import dataclasses
import json
import math
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any
from urllib.parse import quote

import numpy as np

from ._axes import Array
from ._derive import derive_quietly
from ._histogram import Histogram
from ._library import PathLike
from ._rederive import pack_replicas, unpack_replicas
from ._result import Result
from ._source import Source

REPLICAS = 64

_DOUBTFUL_SHARE = 0.1  # of one event in a bin

Json = dict[str, Any]


@dataclasses.dataclass
class Tally:
    """Over the row of all bins. A replica is a stretch of the file, as neighbours may share a point."""

    sums: Array  # by replica
    varied: Array  # by variation
    largest: Array
    showered: int = 0

    @classmethod
    def empty(cls, n_bins: int, n_variations: int) -> "Tally":
        return cls(np.zeros((REPLICAS, n_bins)), np.zeros((n_variations, n_bins)), np.zeros(n_bins))

    def __add__(self, other: "Tally") -> "Tally":
        largest = np.maximum(self.largest, other.largest)
        return Tally(
            self.sums + other.sums, self.varied + other.varied, largest, self.showered + other.showered
        )


def replica_of(event: Any, n_events: int) -> Any:
    return event * REPLICAS // n_events


def first_of_replica(replica: int, n_events: int) -> int:
    return -(-replica * n_events // REPLICAS)


def filled_bins(result: Result) -> dict[str, slice]:
    """The places in the row of the histograms that are not derived."""
    places, start = {}, 0
    for name in result.card["histograms"]:
        places[name] = slice(start, start := start + result[name].values().size)
    return places


@dataclasses.dataclass(frozen=True)
class _Estimate:
    values: Array
    deviations: Array  # of the replicas, by bin
    more: Json  # for the histogram's stored form
    common_errors: Array | float = 0  # from that of all weights together
    varied: Array | None = None

    @property
    def errors(self) -> Array:
        return np.asarray(np.sqrt(np.square(self.deviations).sum(axis=1) / (REPLICAS * (REPLICAS - 1))))

    def over(self, other: "_Estimate") -> "_Estimate":
        """NaN in a bin that either lacks."""
        below = np.where((other.values == 0) | (self.values == 0), np.nan, other.values)
        ratios = self.values / below
        deviations = (self.deviations - ratios[:, None] * other.deviations) / below[:, None]
        return _Estimate(
            ratios, deviations, {"doubtful": np.logical_or(self.more["doubtful"], other.more["doubtful"])}
        )


def _filled(result: Result, tally: Tally) -> dict[str, _Estimate]:
    events = result.json["events"]
    n_events = int(events["count"])
    sizes = np.diff([first_of_replica(replica, n_events) for replica in range(REPLICAS + 1)])
    sums = tally.sums.sum(axis=0)
    deviations = REPLICAS * (tally.sums - np.outer(sizes / n_events, sums)).T
    shares = np.divide(tally.largest, np.abs(sums), out=np.ones_like(sums), where=sums != 0)
    found = {}
    for name, bins in filled_bins(result).items():
        normalised = result.json["histograms"][name].get("normalised")
        divisor = n_events * (events["total"] if normalised else 1)
        more = {"largest_weight_share": shares[bins], "doubtful": shares[bins] > _DOUBTFUL_SHARE}
        varied = None if normalised else tally.varied[:, bins] / divisor  # each would need its own total
        values = sums[bins] / divisor
        found[name] = _Estimate(
            values, deviations[bins] / divisor, more, events["weight_error"] * values, varied
        )
    return found


def _derived(result: Result, filled: Mapping[str, _Estimate]) -> dict[str, _Estimate]:
    """The library does the arithmetic, on a result that has these values at each order."""
    entries = {name: entry["value"] for name, entry in result.card.get("derived", {}).items()}
    if not entries:
        return {}
    whole = copy.deepcopy(result.json)
    whole.pop("grids", None)
    for name, estimate in filled.items():
        stored = whole["histograms"][name]
        stored.pop("suspect", None)
        stored["largest_weight"] = (estimate.more["largest_weight_share"] * abs(estimate.values)).tolist()
        for order in result[name].orders:
            stored[order]["value"], stored[order]["error"] = (
                estimate.values.tolist(),
                estimate.errors.tolist(),
            )
            stored[order]["replicas"] = pack_replicas(estimate.deviations)
    found = {}
    for name, made in derive_quietly(entries, {"run": Source(json.dumps(whole).encode())}).items():
        series = made._stored[made.order]
        more = {"doubtful": made._stored["doubtful"]}
        found[name] = _Estimate(np.array(series["value"], float), unpack_replicas(series["replicas"]), more)
    return found


def _histogram(result: Result, name: str, estimate: _Estimate, note: str) -> Histogram:
    model, order = result[name], "matched"
    series: Json = {"value": estimate.values, "error": np.hypot(estimate.errors, estimate.common_errors)}
    stored: Json = {order: series} | {key: list(values) for key, values in estimate.more.items()}
    if estimate.varied is not None:
        varied = dict(zip(model.variations, estimate.varied, strict=True))
        stored["variations"] = {key: {order: series | {"value": values}} for key, values in varied.items()}
        if scales := result.json.get("variations", {}).get("scales"):
            ends = [estimate.values, *(varied[one["name"]] for one in scales if one["name"] in varied)]
            series["scale_band"] = {"low": np.min(ends, axis=0), "high": np.max(ends, axis=0)}
    return dataclasses.replace(
        model, order=order, notes=(*model.notes, note), _stored=stored, _total=stored, _source=None
    )


def _without_factors(histogram: Histogram) -> Histogram:
    """Hadrons are compared with the data as they are."""
    data = histogram._data and {**histogram._data, "correction": [1] * len(histogram._data["value"])}
    return dataclasses.replace(histogram, _data=data)


def _as_ratio(histogram: Histogram) -> Histogram:
    def undivided(axes: Any) -> Any:
        return tuple(dataclasses.replace(axis, per_width=False) for axis in axes)

    slices = tuple(
        one._replace(axis=undivided([one.axis])[0], ranges=undivided(one.ranges)) for one in histogram._slices
    )
    return dataclasses.replace(
        histogram, axes=undivided(histogram.axes), _slices=slices, unit="1", _data=None
    )


def _rows(histogram: Histogram) -> Iterator[list[Json]]:
    """Each bin's place on each axis."""
    for axis, ranges, _ in histogram._slices:
        for k, own in enumerate(axis):
            places = [own, *(outer[0] for outer in ranges)]
            row: list[Json] = [{"low": low, "high": high} for low, high in places]
            yield [{"value": axis.points[k]}] if axis.points else row


def _flow(mapping: Json) -> str:
    return json.dumps(mapping, ensure_ascii=False).replace(": Infinity", ": .inf")


def _table(histogram: Histogram, column: str) -> str:
    """As a data file of HEPData."""
    first = histogram._slices[0]
    axes = [first.axis, *first.ranges] if first.axis.name else []
    lines = ["independent_variables:" + ("" if axes else " []")]
    for axis, places in zip(axes, zip(*_rows(histogram), strict=True), strict=False):
        lines += [
            f"- header: {_flow({'name': axis.name})}",
            "  values:",
            *(f"  - {_flow(one)}" for one in places),
        ]
    header = {"name": column} | ({} if histogram.unit == "1" else {"units": histogram.unit})
    lines += ["dependent_variables:", f"- header: {_flow(header)}", "  values:"]
    for value, error in zip(histogram.values().ravel("F"), histogram.errors().ravel("F"), strict=True):
        known = {"value": value, "errors": [{"symerror": error, "label": "stat"}]}
        lines.append(f"  - {_flow(known if math.isfinite(value + error) else {'value': '-'})}")
    return "\n".join([*lines, ""])


@dataclasses.dataclass(frozen=True)
class Showered:
    """The card's histograms by name: after the shower, after all of Pythia, and the second over the first."""

    partons: dict[str, Histogram]
    hadrons: dict[str, Histogram]
    corrections: dict[str, Histogram]
    result: Result  # of `generate`
    events: int
    failed: int  # the events that Pythia gave up, at the level that lost more

    def write(self, folder: PathLike) -> None:
        """Writes each histogram as a HEPData table, in the folders partons, hadrons and corrections."""
        for level in "partons", "hadrons", "corrections":
            Path(folder, level).mkdir(parents=True, exist_ok=True)
            for name, histogram in getattr(self, level).items():
                table = _table(histogram, "C" if level == "corrections" else "SIG")
                Path(folder, level, f"{quote(name, safe='+')}.yaml").write_text(table, encoding="utf-8")


def collect(result: Result, of_partons: Tally, of_hadrons: Tally) -> Showered:
    partons, hadrons = (_filled(result, tally) for tally in (of_partons, of_hadrons))
    partons |= _derived(result, partons)
    hadrons |= _derived(result, hadrons)
    n_events = int(result.json["events"]["count"])
    return Showered(
        {
            name: _histogram(result, name, one, "partons after Pythia's shower")
            for name, one in partons.items()
        },
        {
            name: _without_factors(_histogram(result, name, one, "hadrons from Pythia"))
            for name, one in hadrons.items()
        },
        {
            name: _as_ratio(
                _histogram(result, name, one.over(partons[name]), "hadrons over showered partons")
            )
            for name, one in hadrons.items()
        },
        result,
        n_events,
        n_events - min(of_partons.showered, of_hadrons.showered),
    )
