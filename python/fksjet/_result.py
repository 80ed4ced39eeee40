"""Results: of a run, from a folder, or merged."""

import dataclasses
import functools
import json
import os
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from ctypes import byref, sizeof
from pathlib import Path
from typing import Any

import numpy as np

from . import _fit, _refold
from ._arithmetic import Arithmetic
from ._axes import Array
from ._histogram import Histogram, Process
from ._library import CProcess, Handle, InputError, PathLike, call, counted, encoded, order_name
from ._source import Source
from .grids import FILE_NAME as GRIDS_FILE

Files = dict[str, bytes]
Names = str | Iterable[str] | None

_RESULT_FILE = "result.json"


class Result(Mapping[str, Histogram], Arithmetic):
    """The histograms by name. `json` is all that result.json holds."""

    def __init__(self, handle: Handle) -> None:
        self._handle = handle
        self._source = Source(Handle("text", "result_json", handle).text(), handle)
        self.json: dict[str, Any] = json.loads(self._source.text)
        self._histograms: dict[str, Any] = self.json["histograms"]

    def __getitem__(self, name: str) -> Histogram:
        stored, card = self._histograms[name], self.card
        entry = card.get("derived" if "derived" in stored else "histograms", {}).get(name)
        found = Histogram.from_json(name, stored, entry if isinstance(entry, dict) else {}, self.notes)
        process = None if "derived" in stored else self._process(name)
        data = self.json.get("data", {}).get(name)
        return dataclasses.replace(found, process=process, _data=data, _card=card, _source=self._source)

    def _files(self) -> Files:
        """All that it takes to read the result again."""
        if "grids" not in self.json:
            return {_RESULT_FILE: self._source.text}
        with tempfile.TemporaryDirectory() as folder:
            self.write(folder)
            return {name: Path(folder, name).read_bytes() for name in (_RESULT_FILE, GRIDS_FILE)}

    def __reduce__(self) -> tuple[Any, ...]:
        return _from_files, (self._files(),)

    def _derive(self, template: str, *operands: Any) -> "Result":
        from ._derive import derive_each

        return derive_each(template, operands)

    def _process(self, name: str) -> Process:
        raw = CProcess(sizeof(CProcess))
        call("result_process", self._handle, name.encode(), byref(raw))
        process = Process(raw.jets, raw.alpha_s_power, tuple(map(order_name, range(raw.n_orders))))
        process.bosons = tuple(boson.decode() for boson in raw.bosons if boson)
        process.exchange = raw.exchange.decode() if raw.exchange else None
        process.spin = (raw.spin or b"none").decode()
        return process

    def __iter__(self) -> Iterator[str]:
        return iter(self._histograms)

    def __len__(self) -> int:
        return len(self._histograms)

    def __repr__(self) -> str:
        notes = "".join(f"; {note}" for note in self.notes)
        return f"<Result of {self.points} points: {', '.join(self)}{notes}>"

    @property
    def card(self) -> dict[str, Any]:
        """With every default written out. It can be run."""
        return dict(self.json["card"])

    @property
    def points(self) -> int:
        """Warm-up included."""
        return int(self.json["points"])

    @property
    def warnings(self) -> list[str]:
        return list(self.json["warnings"])

    @property
    def notes(self) -> list[str]:
        """Sentences on what the numbers mean, such as that they are per nucleon."""
        return list(self.json["notes"])

    def _total(self, histogram: str | Histogram) -> Histogram:
        if isinstance(histogram, str):
            return self[histogram]
        if histogram._stored != self._histograms.get(histogram.name) or histogram.ranges:
            raise InputError(
                f"correlations are known only for this result's own totals, and {histogram.label!r} is a "
                "part, a slice, a variation or of another result"
            )
        return histogram

    def _matrix(self, kind: str, one: Histogram, other: Histogram) -> Array:
        """In C the first axis of each varies fastest, and the other histogram faster than the one."""
        matrix = np.empty((*other.values().shape, *one.values().shape), order="F")
        sides = [word for h in (one, other) for word in (h.name.encode(), h.orders.index(h.order))]
        call(f"result_{kind}", self._handle, *sides, matrix.ctypes.data, matrix.size)
        return np.moveaxis(matrix, range(len(other.axes)), range(-len(other.axes), 0))

    def covariance(self, one: str | Histogram, other: str | Histogram | None = None) -> Array:
        """Of the integration's errors, with an index for each axis of `one`, and then of `other`.

        Each is a name, or a histogram of this result at any order, or its density. `other` defaults to `one`.
        Raises InputError if the result was stored without its replicas.
        """
        pair = self._total(one), self._total(one if other is None else other)
        factors = (h._scaled(np.ones(h.values().size)) for h in pair)
        return np.asarray(self._matrix("covariance", *pair) * np.multiply.outer(*factors))

    def correlation(self, one: str | Histogram, other: str | Histogram | None = None) -> Array:
        """The covariance over both standard deviations; 0 for a bin without an error."""
        return self._matrix("correlation", self._total(one), self._total(one if other is None else other))

    def _chosen(self, names: Names) -> list[str]:
        """By default those that have data, or without data all."""
        default = [name for name in self if name in self.json.get("data", {})] or list(self)
        chosen = default if names is None else [names] if isinstance(names, str) else list(names)
        if unknown := [name for name in chosen if name not in self._histograms]:
            raise InputError(f"there is no histogram {unknown[0]!r}; there are {', '.join(self)}")
        if not chosen:
            raise InputError("the list of histograms is empty")
        return chosen

    def row(self, names: Names = None) -> _fit.Row:
        """The theory and data of these histograms, in the order of `shifts` and `error_matrix`."""
        return _fit.row([self[name] for name in self._chosen(names)])

    def shifts(self, kind: str, names: Names = None) -> _fit.Shifts:
        """The row's signed changes for the causes of one kind: "integration", "pdf", "scale" or "data"."""
        return _fit.shifts(self._handle, self._chosen(names), kind)

    def error_matrix(self, kind: str, names: Names = None) -> Array:
        """The row's covariance, for the same kinds."""
        chosen = self._chosen(names)
        return _fit.error_matrix(self._handle, chosen, kind, len(self.row(chosen).theory))

    def chi2(self, names: Names = None) -> _fit.Chi2:
        """Of these histograms together against their data, with all correlations."""
        return _fit.chi2(self._handle, [] if names is None else self._chosen(names))

    def fit(
        self,
        names: Names = None,
        *,
        series: str | None = None,
        additive: bool = False,
        without_pdf: bool = False,
    ) -> _fit.Fit:
        """The best alpha_s of the run's series, as `fksjet fit` finds it. Its warnings are RunWarnings."""
        return _fit.fit(
            self._handle, [] if names is None else self._chosen(names), series, additive, without_pdf
        )

    @functools.cached_property
    def _grids(self) -> _refold.Grids:
        if "grids" not in self.json:
            raise InputError(
                f"this result has no grids: its card needs `grids: true`, and its folder {GRIDS_FILE}"
            )
        return _refold.Grids(self._files()[GRIDS_FILE])

    def refold(
        self,
        pdf: _refold.Sets = None,
        *,
        polarised_pdf: _refold.Sets = None,
        alpha_s: float | Mapping[str, float] | str | None = None,
        mu_r: float = 1,
        mu_f: float = 1,
        scale_band: bool = True,
    ) -> dict[str, Histogram]:
        """The histograms that have grids, and those derived from them, with other PDFs, alpha_s or scales.

        `pdf` is a set or member as in a card, or a pair of them with None for one that stays, and so is
        `polarised_pdf`. `alpha_s` takes the place of the card's `couplings.alpha_s`. `mu_r` and `mu_f`
        multiply the scales. With `scale_band` the run's scale variations are convolved too.
        """
        if not (0 < mu_r < np.inf and 0 < mu_f < np.inf):
            raise InputError("mu_r and mu_f are factors, and must be positive and finite")
        grids, card = self._grids, _refold.changed_card(self.card, pdf, polarised_pdf, alpha_s)
        beams = grids.beams(self.card, card)
        scales = self.json.get("variations", {}).get("scales", []) if scale_band else []
        varied = {one["name"]: (one["mu_r"], one["mu_f"]) for one in scales}
        own = (dataclasses.replace(self[name], _card=card) for name in self if name in grids)
        refolded = {h.name: grids.refold(h, beams, (mu_r, mu_f), varied) for h in own}
        from ._rederive import rederive

        derived = rederive(self, refolded, list(varied))
        return refolded | {name: dataclasses.replace(h, _card=card) for name, h in derived.items()}

    def write(self, folder: PathLike) -> None:
        """Writes result.json and report.html, and the grids and formats that the card asks for."""
        call("result_write", self._handle, encoded(folder))

    def export(self, format: str, folder: PathLike) -> None:
        """Writes the histograms as "yoda", "yoda1", "hepdata" or "csv"."""
        call("result_export", self._handle, encoded(format), encoded(folder))


def load(path: PathLike) -> Result:
    """The result in a run's folder, or in a result.json."""
    return Result(Handle("result", "result_read", encoded(path)))


def _put_files(files: Files, folder: Path) -> Path:
    folder.mkdir(exist_ok=True)
    for name, content in files.items():
        (folder / name).write_bytes(content)
    return folder


def _from_files(files: Files) -> Result:
    if GRIDS_FILE not in files:
        return Result(Source(files[_RESULT_FILE]).handle)
    with tempfile.TemporaryDirectory() as folder:
        return load(_put_files(files, Path(folder)))


def _merge_folders(paths: Iterable[PathLike]) -> Result:
    return Result(Handle("result", "result_merge", *counted([encoded(path) for path in paths])))


def merge(paths: Iterable[PathLike | Result]) -> Result:
    """Combines results, or stored results, of runs of one card with different seeds."""
    if isinstance(paths, str | os.PathLike | Result):
        raise TypeError("merge takes a list of results or folders")
    inputs = list(paths)
    if len(stored := [one for one in inputs if not isinstance(one, Result)]) == len(inputs):
        return _merge_folders(stored)
    # The library merges folders. A result is then known by its place in the list, without the path to there.
    with tempfile.TemporaryDirectory() as scratch:
        prefix = scratch + os.sep
        try:
            files = _merge_folders(
                _put_files(one._files(), Path(scratch, f"result {index}")) if isinstance(one, Result) else one
                for index, one in enumerate(inputs)
            )._files()
        except InputError as fault:
            raise InputError(str(fault).replace(prefix, "")) from None
    return _from_files(files | {_RESULT_FILE: files[_RESULT_FILE].replace(os.fsencode(prefix), b"")})
