"""Convolves a run's grids with other PDFs, couplings and scales. docs/formats.md has the formula."""

import dataclasses
import functools
import gzip
import io
import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import grids
from ._axes import Array
from ._card import read_card
from ._histogram import Histogram
from ._library import Handle, InputError
from ._pdf import Densities

Json = dict[str, Any]
SetName = str | int | Densities
Sets = SetName | Sequence[SetName | None] | None
Factors = tuple[float, float]

_SIGNIFICANT = 3  # errors
_PARTONS = [*range(-6, 0), 21, *range(1, 7)]


def _request(pdf: SetName) -> str:
    return pdf.name if isinstance(pdf, Densities) else str(pdf)


def _sets_by_beam(beams: list[Json], key: str, pdf: Sets) -> list[str | None]:
    """A single set takes the place of the run's only one, or else of its hadrons' only one."""
    if pdf is None:
        return [None, None]
    if isinstance(pdf, str | int | Densities):
        with_set = [beam for beam in beams if key in beam]
        if not with_set:
            raise InputError(f"no beam of this run has a {key}")
        hadrons = [beam for beam in with_set if "flux" not in beam and beam["particle"] != "gamma"]
        replaced = {beam[key] for beam in hadrons or with_set}
        if len(replaced) > 1:
            raise InputError("the beams have different sets: give a pair, with None for a set that stays")
        return [_request(pdf) if beam in (hadrons or with_set) else None for beam in beams]
    if len(pdf) != len(beams):
        raise InputError(f"{key} is one set or a pair, one for each beam, but has {len(pdf)} items")
    return [None if one is None else _request(one) for one in pdf]


def changed_card(card: Json, pdf: Sets, polarised_pdf: Sets, alpha_s: object) -> Json:
    beams = [dict(beam) for beam in card["beams"]]
    for beam, request in zip(beams, _sets_by_beam(beams, "pdf", pdf), strict=True):
        if request is not None:
            beam["pdf"] = request
            # Whether isospin applies depends on the set, and the run noted what it found for its own.
            if beam.get("isospin"):
                del beam["isospin"]
    for beam, request in zip(beams, _sets_by_beam(beams, "polarised_pdf", polarised_pdf), strict=True):
        if request is not None:
            beam["polarised_pdf"] = request
    couplings = card["couplings"] | ({} if alpha_s is None else {"alpha_s": alpha_s})
    return {key: value for key, value in card.items() if key != "variations"} | {
        "beams": beams,
        "couplings": couplings,
    }


class _Source(NamedTuple):
    """Where a convolution's partons come from."""

    beam: int
    key: str  # of its set in the card

    @classmethod
    def of(cls, convolution: Json) -> "_Source":
        return cls(convolution["beam"], "polarised_pdf" if grids.is_polarised(convolution) else "pdf")

    def set_in(self, card: Json) -> object:
        return card["beams"][self.beam].get(self.key)


Beams = Mapping[_Source, Densities]


def _beams_of(card: Json, sources: set[_Source]) -> Beams:
    parsed = read_card(card, (), [])
    functions = {"pdf": "pdf_of_beam", "polarised_pdf": "pdf_of_polarised_beam"}
    return {s: Densities(Handle("pdf", functions[s.key], parsed, s.beam, needs=parsed)) for s in sources}


@dataclasses.dataclass(frozen=True)
class _Sheet:
    """The cells that hold a weight, and their nodes on each axis."""

    bin: int
    order: int
    channels: slice
    nodes: NDArray[np.intp]
    cells: Array


@dataclasses.dataclass(frozen=True)
class _Table:
    component: Json
    table: Json
    n_bins: int
    sheets: list[_Sheet]

    @functools.cached_property
    def spans(self) -> list[range]:
        low = np.min([sheet.nodes.min(axis=1) for sheet in self.sheets], axis=0)
        high = np.max([sheet.nodes.max(axis=1) for sheet in self.sheets], axis=0)
        return [range(first, last + 1) for first, last in zip(low, high, strict=True)]


def _read_sheets(reader: grids.Reader, table: Json) -> Iterator[_Sheet]:
    for place in reader.places(table):
        if rows := list(reader.rows()):
            lengths = [len(cells) for _, cells in rows]
            nodes = np.repeat([first for first, _ in rows], lengths, axis=0).T
            nodes[-1] += np.concatenate([np.arange(length) for length in lengths])
            cells = np.concatenate([cells for _, cells in rows])
            filled = cells.any(axis=1)
            if filled.any():
                yield _Sheet(*place, nodes[:, filled], reader.factor * cells[filled])


def _luminosities(table: _Table, beams: Beams, mu_f: Array) -> Array:
    """By the nodes of mu_f, x1 and x2, and by channel."""
    convolutions = table.component["convolutions"]
    sides = [np.ones((1, len(mu_f), 1))] * (2 - len(convolutions))
    for convolution, span in zip(convolutions, table.spans[-len(convolutions) :], strict=True):
        x, divisors = grids.x_nodes(convolution, span)
        # The cells have a nucleus's polarisation already.
        divisors = divisors * convolution.get("polarisation", 1)
        sides.append(beams[_Source.of(convolution)].xf(_PARTONS, x, mu_f[:, None]) / divisors)
    mixing = np.zeros((len(table.component["channels"]), len(sides[0]), len(sides[1])))
    for channel, states in enumerate(grids.initial_states(table.component)):
        for state, factor in states:
            first, second = [0, *map(_PARTONS.index, state)][-2:]
            mixing[channel, first, second] += factor
    return np.asarray(np.einsum("cab,afi,bfj->fijc", mixing, *sides, optimize=True))


def _fold(layout: Json, table: _Table, beams: Beams, factors: Factors) -> Array:
    """LO, NLO and NNLO, by bin."""
    sums = np.zeros((3, table.n_bins))
    if not table.sheets:
        return sums
    scales = [np.sqrt(squares) for squares in grids.scale_nodes(layout, table.table, table.spans)]
    luminosities = _luminosities(table, beams, factors[1] * scales[-1])
    alpha_s = next(iter(beams.values())).alpha_s(factors[0] * scales[0])
    first_nodes = np.array([[span.start] for span in table.spans])
    for sheet in table.sheets:
        r, f, i, j = sheet.nodes - first_nodes
        more, *logarithms = grids.ORDERS[sheet.order]
        couplings = alpha_s ** (table.component["alpha_s_power"] + more)
        of_layer = luminosities[f, i, j, sheet.channels]
        cells = sheet.cells[:, : of_layer.shape[-1]]
        value = np.einsum("nc,nc->n", cells, of_layer) @ couplings[r if len(scales) == 2 else f]
        logarithm = math.prod(math.log(xi**2) ** power for xi, power in zip(factors, logarithms, strict=True))
        sums[more:, sheet.bin] += logarithm * value
    return sums


def _with_values(own: Mapping[str, Any], orders: Sequence[str], sums: Array) -> Json:
    """The run's errors, scaled as the lowest order that can be told from 0, or else as the other bins."""
    growth = np.full(sums.shape[1], np.nan)
    for order, new in reversed(list(zip(orders, sums, strict=False))):
        old, errors = (np.array(own[order][key], dtype=float) for key in ("value", "error"))
        np.divide(new, old, out=growth, where=abs(old) > _SIGNIFICANT * errors)
    known = np.isfinite(growth)
    growth[~known] = np.median(growth[known]) if known.any() else 1
    return {
        order: {"value": new.tolist(), "error": (abs(growth) * np.array(own[order]["error"], float)).tolist()}
        for order, new in zip(orders, sums, strict=False)
    }


class Grids:
    """Read once, to be convolved many times."""

    def __init__(self, content: bytes) -> None:
        reader = grids.Reader(gzip.GzipFile(fileobj=io.BytesIO(content[grids.HEAD_SIZE :])))
        self._layout = reader.layout
        self._tables: dict[str, list[_Table]] = {}
        for component, table, references in reader.tables():
            read = _Table(component, table, len(references), list(_read_sheets(reader, table)))
            self._tables.setdefault(table["histogram"], []).append(read)

    def beams(self, card: Json, changed: Json) -> Beams:
        """Those of the changed card, if the grids of the run's card can take them."""
        components = self._layout["components"]
        sources = {_Source.of(one) for component in components for one in component["convolutions"]}
        for source in itertools.starmap(_Source, itertools.product((0, 1), ("pdf", "polarised_pdf"))):
            # Beside a polarised set, the unpolarised one may still give the coupling.
            used = source in sources or (
                source.key == "pdf" and _Source(source.beam, "polarised_pdf") in sources
            )
            if not used and source.set_in(changed) != source.set_in(card):
                raise InputError(f"the grids take no partons from beam {source.beam}'s {source.key}")
        beams = _beams_of(changed, sources)
        for component in components:
            if (
                component["symmetric"]
                and len({beams[_Source.of(c)].name for c in component["convolutions"]}) > 1
            ):
                raise InputError(
                    "these grids need one set on both beams; run with `grids: {symmetrise: false}`"
                )
        for source, beam in beams.items():
            if beam._scheme and source.set_in(changed) != source.set_in(card):
                own = card["beams"][source.beam].get("scheme") or _beams_of(card, {source})[source]._scheme
                if own != beam._scheme:
                    raise InputError(
                        f"the grids are in the photon's scheme {own}, but {beam.set} is in {beam._scheme}"
                    )
        return beams

    def __contains__(self, name: str) -> bool:
        return name in self._tables

    def refold(
        self,
        histogram: Histogram,
        beams: Beams,
        factors: Factors,
        varied: Mapping[str, Factors],
    ) -> Histogram:
        tables, own, orders = self._tables[histogram.name], histogram._stored, histogram.orders
        parts = [_fold(self._layout, table, beams, factors) for table in tables]
        stored: Json = {"doubtful": own.get("doubtful")} | _with_values(own, orders, np.sum(parts, axis=0))
        stored["components"] = {
            name: _with_values(
                old,
                orders,
                np.sum(
                    [p for p, table in zip(parts, tables, strict=True) if table.component["name"] == name],
                    axis=0,
                ),
            )
            for name, old in own.get("components", {}).items()
        }
        stored["variations"] = {}
        for name, (mu_r, mu_f) in varied.items():
            scaled = factors[0] * mu_r, factors[1] * mu_f
            sums = np.sum([_fold(self._layout, table, beams, scaled) for table in tables], axis=0)
            stored["variations"][name] = _with_values(own["variations"][name], orders, sums)
        for order in orders if varied else ():
            values = [part[order]["value"] for part in (stored, *stored["variations"].values())]
            stored[order]["scale_band"] = {
                "low": np.min(values, 0).tolist(),
                "high": np.max(values, 0).tolist(),
            }
        return dataclasses.replace(histogram, _stored=stored, _source=None)
