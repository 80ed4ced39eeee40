"""A run's events as NumPy arrays. include/fksjet/events.h defines them."""

from __future__ import annotations

import ctypes
import dataclasses
from collections.abc import Callable, Iterator
from ctypes import CFUNCTYPE, POINTER, c_bool, c_char_p, c_double, c_int, c_size_t, c_uint64, c_void_p
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._axes import Array
from ._card import Card, Settings, read_card, run_settings
from ._library import FAILED, OK, Error, PathLike, call, decoded
from ._result import Result
from ._run import Job

_EVENTS_VERSION = 2

# The arrays of a batch after group_start, in the header's order: the type, and the shape for one event.
_ARRAYS: dict[str, tuple[type, tuple[int | str, ...]]] = {
    "group": (np.int64, ()),
    "term": (np.int32, ()),
    "replica": (np.int32, ()),
    "is_lo": (np.bool_, ()),
    "weights": (np.float64, ("weights",)),
    "n_partons": (np.int32, ()),
    "partons": (np.float64, ("partons", 4)),
    "scales": (np.float64, (2,)),
    "x": (np.float64, (2,)),
    "y_photon": (np.float64, (2,)),
    "scattered": (np.float64, (2, 4)),
    "dis": (np.float64, (3,)),
    "breit_partons": (np.float64, ("partons", 4)),
    "breit_to_lab": (np.float64, (4, 4)),
    "colourless": (np.float64, ("colourless", 4)),
}


class _CInfo(ctypes.Structure):
    _fields_ = [
        ("max_partons", c_int),
        ("n_weights", c_int),
        ("weight_names", POINTER(c_char_p)),
        ("n_terms", c_int),
        ("n_replicas", c_int),
        ("term_names", POINTER(c_char_p)),
        ("term_components", POINTER(c_char_p)),
        ("beam_ids", c_int * 2),
        ("beam_energies", c_double * 2),
        ("seed", c_uint64),
        ("independent", c_bool),
        ("folder", c_char_p),
        ("n_options", c_int),
        ("option_names", c_void_p),
        ("option_values", c_void_p),
        ("max_group", c_int),
        ("term_orders", POINTER(c_int)),
        ("n_colourless", c_int),
        ("colourless_ids", POINTER(c_int)),
        ("scattered_ids", c_int * 2),
        ("polarised", c_bool * 2),
        ("n_notes", c_int),
        ("notes", POINTER(c_char_p)),
    ]


class _CBatch(ctypes.Structure):
    _fields_ = [
        ("n_events", c_size_t),
        ("n_groups", c_size_t),
        ("group_start", c_void_p),
        *((name, c_void_p) for name in _ARRAYS),
    ]


_Begin = CFUNCTYPE(c_int, c_void_p, POINTER(_CInfo), c_void_p)
_Batch = CFUNCTYPE(c_int, c_void_p, POINTER(_CBatch), POINTER(c_bool), c_void_p)
_End = CFUNCTYPE(c_int, c_void_p, c_uint64, c_void_p)


class _CHandler(ctypes.Structure):
    _fields_ = [
        ("version", c_int),
        ("independent", c_bool),
        ("user", c_void_p),
        ("begin", _Begin),
        ("batch", _Batch),
        ("end", _End),
        ("release", c_void_p),
        ("save", c_void_p),
        ("restore", c_void_p),
    ]


@dataclasses.dataclass(frozen=True)
class EventInfo:
    """What holds for a whole run."""

    max_partons: int
    weight_names: tuple[str, ...]
    term_names: tuple[str, ...]
    term_components: tuple[str, ...]
    n_replicas: int
    beam_ids: tuple[int, ...]
    beam_energies: tuple[float, ...]
    seed: int
    independent: bool
    term_orders: tuple[int, ...] = ()
    colourless_ids: tuple[int, ...] = ()
    scattered_ids: tuple[int, ...] = (0, 0)
    polarised: tuple[bool, ...] = (False, False)
    notes: tuple[str, ...] = ()


@dataclasses.dataclass(frozen=True, eq=False)
class EventBatch:
    """Whole groups of events. The arrays are the caller's to keep; a momentum is E, px, py, pz in GeV."""

    info: EventInfo
    group_start: NDArray[np.int64]
    group: NDArray[np.int64]
    term: NDArray[np.int32]
    replica: NDArray[np.int32]
    is_lo: NDArray[np.bool_]
    weights: Array
    n_partons: NDArray[np.int32]
    partons: Array
    scales: Array
    x: Array
    y_photon: Array
    scattered: Array
    dis: Array | None
    breit_partons: Array | None
    breit_to_lab: Array | None
    colourless: Array = dataclasses.field(default_factory=lambda: np.empty((0, 0, 4)))

    def __len__(self) -> int:
        return len(self.group)

    def sum_groups(self, values: Array) -> Array:
        """From a row for each event to a row for each group."""
        return np.add.reduceat(values, self.group_start[:-1], axis=0)


def _info(raw: _CInfo) -> EventInfo:
    return EventInfo(
        max_partons=raw.max_partons,
        weight_names=tuple(map(decoded, raw.weight_names[: raw.n_weights])),
        term_names=tuple(map(decoded, raw.term_names[: raw.n_terms])),
        term_components=tuple(map(decoded, raw.term_components[: raw.n_terms])),
        n_replicas=raw.n_replicas,
        beam_ids=tuple(raw.beam_ids),
        beam_energies=tuple(raw.beam_energies),
        seed=raw.seed,
        independent=raw.independent,
        term_orders=tuple(raw.term_orders[: raw.n_terms]),
        colourless_ids=tuple(raw.colourless_ids[: raw.n_colourless]),
        scattered_ids=tuple(raw.scattered_ids),
        polarised=tuple(raw.polarised),
        notes=tuple(map(decoded, raw.notes[: raw.n_notes])),
    )


def _copied(address: int | None, kind: type, shape: list[int]) -> Any:
    if not address:
        return None
    array: NDArray[Any] = np.empty(shape, kind)
    ctypes.memmove(array.ctypes.data, address, array.nbytes)
    return array


def _batch(raw: _CBatch, info: EventInfo) -> EventBatch:
    sizes = {
        "weights": len(info.weight_names),
        "partons": info.max_partons,
        "colourless": len(info.colourless_ids),
    }
    arrays = {"group_start": _copied(raw.group_start, np.int64, [raw.n_groups + 1])}
    for name, (kind, shape) in _ARRAYS.items():
        lengths = [sizes[size] if isinstance(size, str) else size for size in shape]
        arrays[name] = _copied(getattr(raw, name), kind, [raw.n_events, *lengths])
    return EventBatch(info, **arrays)


class EventStream:
    """One pass over a run's batches. The run starts with the loop, and ends when that is left."""

    def __init__(self, job: Job[EventBatch], independent: bool) -> None:
        self._job, self._independent = job, independent
        self._used = self._complete = False

    def _guarded(self, callback: Callable[..., None]) -> Callable[..., int]:
        def guarded(*arguments: object) -> int:
            try:
                callback(*arguments[1:-1])  # without `user` and `error`
            except BaseException as failure:
                self._job.failure = failure
                return FAILED
            return OK

        return guarded

    def _begin(self, info: Any) -> None:
        self._info = _info(info.contents)

    def _take(self, batch: Any, stop: Any) -> None:
        if batch.contents.n_events:
            self._job.send(_batch(batch.contents, self._info))
        stop[0] = self._job.stopping

    def _end(self, points: int) -> None:
        self._points = points

    def __iter__(self) -> Iterator[EventBatch]:
        if self._used:
            raise Error("these events have been read; call fksjet.events again")
        self._used = True
        begin, take, end = self._guarded(self._begin), self._guarded(self._take), self._guarded(self._end)
        self._job.callbacks = _CHandler(
            _EVENTS_VERSION, self._independent, None, _Begin(begin), _Batch(take), _End(end)
        )
        try:
            call("run_set_event_handler", self._job.run, ctypes.byref(self._job.callbacks))
            self._job.start()
            while (batch := self._job.receive()) is not None:
                yield batch
            if not self._job.abandoned:
                self._complete = True
                self._job.deliver()
        finally:
            self.close()

    def stop(self) -> None:
        """Ends the run early. The loop goes on for the batches that complete the result."""
        self._job.stopping = True

    def close(self) -> None:
        """Ends the run, and drops the batches that have not been read."""
        self._used = True
        self._job.abandon()

    def __enter__(self) -> EventStream:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def points(self) -> int:
        """What sums of weights are divided by to give pb."""
        if not self._complete:
            raise Error(
                "the number of points holds only for a loop that ran to its end; stop() ends one early"
            )
        return self._points

    @property
    def result(self) -> Result:
        """The card's own histograms, once the loop has ended or been left."""
        if self._job.result is None:
            raise Error("the run has no result yet") from self._job.failure
        return self._job.result


def events(
    card: Card,
    settings: Settings = (),
    *,
    precision: float | str | None = None,
    time: float | str | None = None,
    points: float | str | None = None,
    seed: int | None = None,
    threads: int | None = None,
    output: PathLike | None = None,
    independent: bool = False,
) -> EventStream:
    """The events that enter the card's histograms, in batches. The arguments are those of `run`.

    `independent` asks for pseudo-random points, whose error is the root of the groups' summed squares.
    """
    last = run_settings({"precision": precision, "time": time, "points": points}, seed=seed, threads=threads)
    return EventStream(Job(read_card(card, settings, last), output, resume=False), independent)
