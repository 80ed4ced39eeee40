"""Turns the grids of a run into PineAPPL files: ``python -m fksjet.grids DIR``.

This module needs numpy and pineappl alone, and also runs as a script; for xFitter it needs _pineappl_v0.py
beside it in place of pineappl. docs/formats.md has the format.
"""

import argparse
import contextlib
import fcntl
import gzip
import importlib
import importlib.util
import itertools
import json
import math
import os
import re
import shutil
import struct
import sys
import warnings
import zlib
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, partial
from io import BufferedIOBase
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Json = dict[str, Any]
Channel = list[tuple[list[int], float]]  # partons, and their factor

FILE_NAME = "grids.bin"
_MAGIC = b"FKSGRIDS"
_FORMATS = (1, 2)
HEAD_SIZE = 12
_AXES = 4  # mu_r, mu_f, x1, x2
CELL_SIZE = 8
_FARTHEST_NODE = 16000
_MOST_TEXT = 64 << 20
_PROTON = 2212
_REGGEON = 2  # as the number of a beam
_ISOSPIN_PARTNERS = {1: 2, 2: 1, -1: -2, -2: -1}

# What each order adds to the power of alpha_s, and its powers of ln(xi_R^2) and ln(xi_F^2).
ORDERS = ((0, 0, 0), (1, 0, 0), (1, 1, 0), (1, 0, 1), (2, 0, 0), (2, 1, 0), (2, 0, 1), (2, 0, 2), (2, 1, 1))
_COUNTS_OF_ORDERS = (1, 4, 9)  # at LO, NLO and NNLO


class GridsError(ValueError):
    """The folder has no grids, or they cannot be read or written."""


class _UnsuitableGridsError(GridsError):
    """They are whole, but not of the folder's result, or not for the format asked for."""


@dataclass(frozen=True)
class _XLattice:
    step: float
    linear: float
    logarithmic: float
    gap: float
    power: int


@cache
def _x_node(lattice: _XLattice, node: int) -> float:
    position = node * lattice.step
    low, high = -position, 0.0
    for _ in range(64):
        middle = (low + high) / 2
        rest = -math.expm1(middle)
        if lattice.linear * rest + lattice.logarithmic * math.log1p(rest / lattice.gap) - middle > position:
            low = middle
        else:
            high = middle
    return math.exp(high)


class Reader:
    """The fields of the file in their order. The head is read at once, and the sheets one at a time."""

    def __init__(self, stream: BufferedIOBase) -> None:
        self._stream = stream
        self.layout, self.notes = self._json(), self._json()
        n_bins, sheets_of_bin, self.factor = struct.unpack("<iid", self._take(16))
        self._n_layers = int(self.layout.get("layers", 1))
        self.n_orders, rest = divmod(sheets_of_bin, self._n_layers)
        tables = [table for component in self.layout["components"] for table in component["tables"]]
        if (
            n_bins != sum(len(bin_limits(table)) for table in tables)
            or rest
            or self.n_orders not in _COUNTS_OF_ORDERS
        ):
            raise GridsError("the sizes do not fit the layout")
        own = {component.get("orders", self.n_orders) for component in self.layout["components"]}
        if any(count not in _COUNTS_OF_ORDERS or count > self.n_orders for count in own):
            raise GridsError("a component's orders do not fit the file's")
        self.references = np.frombuffer(self._take(32 * n_bins), "<f8").reshape(n_bins, 4)

    def _take(self, size: int) -> bytes:
        data = self._stream.read(size)
        if len(data) < size:
            raise GridsError("they end too soon")
        return data

    def _json(self) -> Json:
        (length,) = struct.unpack("<i", self._take(4))
        if not 0 <= length <= _MOST_TEXT:
            raise GridsError("a size is out of range")
        return dict(json.loads(self._take(length)))

    def tables(self) -> Iterator[tuple[Json, Json, Array]]:
        """In the order of their sheets, each after its component and before its references."""
        first = 0
        for component in self.layout["components"]:
            for table in component["tables"]:
                count = len(bin_limits(table))
                yield component, table, self.references[first : first + count]
                first += count

    def places(self, table: Json) -> Iterator[tuple[int, int, slice]]:
        """Of the table's sheets, in their order: the bin, the order, and the channels that a cell holds."""
        layers = [slice(k * CELL_SIZE, (k + 1) * CELL_SIZE) for k in range(self._n_layers)]
        return itertools.product(range(len(bin_limits(table))), range(self.n_orders), layers)

    def rows(self, nodes: tuple[int, ...] = ()) -> Iterator[tuple[tuple[int, ...], Array]]:
        """Of the next sheet: each row's first node on all axes, and its cells without the factor."""
        first, count = struct.unpack("<ii", self._take(8))
        if first < -_FARTHEST_NODE or not 0 <= count <= _FARTHEST_NODE - first:
            raise GridsError("an index is out of range")
        if len(nodes) < _AXES - 1:
            for node in range(first, first + count):
                yield from self.rows((*nodes, node))
        elif count:
            cells = np.frombuffer(self._take(8 * CELL_SIZE * count), "<f8")
            yield (*nodes, first), cells.reshape(count, CELL_SIZE)

    def sheet(self) -> tuple[list[range], Array] | None:
        """The nodes of each axis, and the cells by channel and node. None if no weight came here."""
        rows = list(self.rows())
        if not rows:
            return None
        starts = np.array([nodes for nodes, _ in rows])
        low, high = starts.min(axis=0), starts.max(axis=0) + 1
        high[-1] = max(nodes[-1] + len(cells) for nodes, cells in rows)
        box = np.zeros((CELL_SIZE, *(high - low)))
        for (r, f, i, j), (_, cells) in zip((starts - low).tolist(), rows, strict=True):
            box[:, r, f, i, j : j + len(cells)] = cells.T
        return [range(a, b) for a, b in zip(low, high, strict=True)], self.factor * box

    def finish(self) -> None:
        """Reading to the end verifies the checksum."""
        if self._stream.read(1):
            raise GridsError("more follows their end")


def bin_limits(table: Json) -> list[list[tuple[float, float]]]:
    """PineAPPL's last dimension varies fastest, and that is the histogram's first axis."""
    if "points" in table:
        return [[(float(point), float(point))] for point in table["points"]]
    first, *outer = table["edges"] or [[0.0, 1.0]]
    slices = list(itertools.product(*(itertools.pairwise(map(float, edges)) for edges in reversed(outer))))
    by_slice = first if isinstance(first[0], list) else [first] * len(slices)
    return [
        [*ranges, pair]
        for ranges, edges in zip(slices, by_slice, strict=True)
        for pair in itertools.pairwise(map(float, edges))
    ]


def _widths(table: Json) -> Array:
    """That of an open bin, or of a scan's point, counts as 1."""
    widths = np.diff(bin_limits(table))[..., 0]
    return np.asarray(np.where(np.isinf(widths) | (widths == 0), 1.0, widths).prod(axis=1))


def initial_states(component: Json) -> list[Channel]:
    """Of each channel, in the partons of the beams."""
    channels = component["channels"]
    factors = component.get("factors") or [[1.0] * len(states) for states in channels]
    return [list(zip(*both, strict=True)) for both in zip(channels, factors, strict=True)]


def _channel(component: Json, states: Channel) -> Channel:
    """In the partons of the run's sets: a share of a beam's nucleons may have their u and d exchanged."""
    shares = [convolution.get("exchanged_share", 0.0) for convolution in component["convolutions"]]
    factors: dict[tuple[int, ...], float] = {}
    for pids, own in states:
        choices = [
            [(pid, 1 - share), (_ISOSPIN_PARTNERS[pid], share)] if pid in _ISOSPIN_PARTNERS else [(pid, 1.0)]
            for pid, share in zip(pids, shares, strict=True)
        ]
        for choice in itertools.product(*choices):
            key = tuple(pid for pid, _ in choice)
            factors[key] = factors.get(key, 0.0) + own * math.prod(weight for _, weight in choice)
    return [(list(key), factor) for key, factor in factors.items() if factor]


def _channels(component: Json) -> list[Channel]:
    return [_channel(component, states) for states in initial_states(component) if states]


def _orders(component: Json, n_orders: int) -> list[tuple[int, int, int, int]]:
    """A component with fewer than the file's says so. Its other sheets are empty."""
    n_orders = component.get("orders", n_orders)
    alpha_s, alpha = component["alpha_s_power"], component["alpha_em_power"]
    return [(alpha_s + more, alpha, log_r, log_f) for more, log_r, log_f in ORDERS[:n_orders]]


def _codes(notes: Json, component: Json) -> list[int]:
    """Of the convolutions' sets. The first files of format 1 have only the beams', with 0 for a nucleus."""
    convolutions = component["convolutions"]
    if "codes" not in notes and not all(c["pid"] for c in convolutions):
        warnings.warn(
            "these grids do not record their sets' particles: give PineAPPL a nuclear set with the code 2212",
            stacklevel=1,
        )
    of_beams = notes.get("codes") or {c["beam"]: c["pid"] for c in convolutions}
    return [(c["code"] if "code" in c else of_beams[c["beam"]]) or _PROTON for c in convolutions]


def is_polarised(convolution: Json) -> bool:
    return "polarisation" in convolution


def _set_of(card: Json, convolution: Json) -> str:
    if convolution["beam"] == _REGGEON:
        fluxes = (beam.get("flux", {}) for beam in card["beams"])
        return "".join(flux["reggeon"]["pdf"] for flux in fluxes if "reggeon" in flux)
    return str(card["beams"][convolution["beam"]]["polarised_pdf" if is_polarised(convolution) else "pdf"])


@dataclass
class _Grid:
    """One PineAPPL file: a table of all the components that have one name and the same convolutions."""

    notes: Json
    component: Json  # the first of them
    table: Json
    references: Array
    channels: list[Channel] = field(default_factory=list)
    orders: list[tuple[int, int, int, int]] = field(default_factory=list)
    # By order, bin and channel, in the writer's form.
    subgrids: dict[tuple[int, int, int], Any] = field(default_factory=dict)

    def add(self, component: Json, n_orders: int, references: Array) -> None:
        self.channels += _channels(component)
        self.orders = _orders(component, n_orders)
        self.references[:, ::2] += references[:, ::2]
        self.references[:, 1::2] = np.hypot(self.references[:, 1::2], references[:, 1::2])


def _empty_grid(pineappl: Any, grid: _Grid) -> Any:
    component, table = grid.component, grid.table
    boc, convolutions, interpolation = pineappl.boc, pineappl.convolutions, pineappl.interpolation
    n_scales, n_x = len(table["scales"]), len(component["convolutions"])
    kinds = [convolutions.ConvType(is_polarised(c), time_like=False) for c in component["convolutions"]]
    # These say how PineAPPL would fill further events. Our subgrids bring their own nodes.
    of_scale = interpolation.Interp(
        1.0, 1e8, 40, 3, interpolation.ReweightingMethod.NoReweight, interpolation.MappingMethod.ApplGridH0
    )
    of_x = interpolation.Interp(
        2e-7, 1.0, 50, 3, interpolation.ReweightingMethod.ApplGridX, interpolation.MappingMethod.ApplGridF2
    )
    return pineappl.grid.Grid(
        pid_basis=pineappl.pids.PidBasis.Pdg,
        channels=list(map(boc.Channel, grid.channels)),
        orders=[boc.Order(*order, 0) for order in grid.orders],
        bins=boc.BinsWithFillLimits.from_limits_and_normalizations(
            bin_limits(table), _widths(table).tolist()
        ),
        convolutions=list(map(convolutions.Conv, kinds, _codes(grid.notes, component))),
        interpolations=[of_scale] * n_scales + [of_x] * n_x,
        kinematics=[*map(boc.Kinematics.Scale, range(n_scales)), *map(boc.Kinematics.X, range(n_x))],
        scale_funcs=boc.Scales(
            ren=boc.ScaleFuncForm.Scale(0),
            fac=boc.ScaleFuncForm.Scale(n_scales - 1),
            frg=boc.ScaleFuncForm.NoScale(0),
        ),
    )


def scale_nodes(layout: Json, table: Json, nodes: list[range]) -> list[list[float]]:
    """The squares of the table's one or two scales, at these nodes of the four axes."""
    scale = layout["scale_nodes"]
    return [
        [fixed**2 if fixed else math.exp(scale["width"] * math.sinh(k * scale["step"])) for k in axis]
        for fixed, axis in zip(table["scales"], nodes[2 - len(table["scales"]) : 2], strict=True)
    ]


def x_nodes(convolution: Json, nodes: range) -> tuple[Array, Array]:
    """Their x, and what divides x f(x) there."""
    lattice = _XLattice(**convolution["nodes"])
    x = np.array([_x_node(lattice, k) for k in nodes])
    return x, (1 - x + lattice.gap) ** lattice.power


def _coefficients(
    layout: Json, component: Json, table: Json, nodes: list[range], box: Array
) -> tuple[list[list[float]], Array]:
    """The values of the nodes that the table has, and what multiplies f(x) there, by channel."""
    values = scale_nodes(layout, table, nodes)
    factors = np.ones(())
    convolutions = component["convolutions"]
    for convolution, axis in zip(convolutions, nodes[_AXES - len(convolutions) :], strict=True):
        x, divisors = x_nodes(convolution, axis)
        values.append(x.tolist())
        factors = np.multiply.outer(factors, x / divisors)
    return values, box.reshape(CELL_SIZE, *map(len, values)) * factors


def _label_and_unit(label: str) -> tuple[str, str]:
    found = re.fullmatch(r"(.+?)\s*\[([^\[\]]+)\]|(.+?)\s+\((\w*eV[^()]*|rad)\)", label)
    return (found[1] or found[3], found[2] or found[4]) if found else (label, "")


def _axes_and_unit(notes: Json, name: str) -> tuple[list[tuple[str, str]], str]:
    """In PineAPPL's order. A label's unit stands before the expression's, which the first files lack."""
    labelled = [_label_and_unit(label) for label in notes["labels"][name]]
    *derived, unit = notes.get("units", {}).get(name) or [*("" for _ in labelled), None]
    axes = [(label, stated or own) for (label, stated), own in zip(labelled, derived, strict=True)][::-1]
    if unit is None or [own for _, own in reversed(axes)] != derived:
        unit = "/".join(["pb", *filter(None, (own or ("" if unit else "unit") for _, own in axes))])
    return axes, unit


def _metadata(grid: _Grid) -> dict[str, str]:
    notes, component, table = grid.notes, grid.component, grid.table
    card, name = notes["card"], table["histogram"]
    axes, y_unit = _axes_and_unit(notes, name)
    lo, lo_error, full, full_error = (grid.references.T / _widths(table)).tolist()
    divided = axes and "points" not in table
    pdfs = [_set_of(card, convolution) for convolution in component["convolutions"]]
    titles = [card.get("title"), card["histograms"][name].get("title") or name]
    metadata = {
        "description": ": ".join(filter(None, titles)),
        "y_label": "/".join(["dsigma", *(f"d({label})" for label, _ in axes)]) if divided else "sigma",
        "y_unit": y_unit,
        "results": "\n".join(
            [
                "bin value error",
                *(f"{k} {v!r} {e!r}" for k, (v, e) in enumerate(zip(full, full_error, strict=True))),
            ]
        ),
        "results_pdf": ", ".join(dict.fromkeys(pdfs)),
        "fksjet_version": notes["version"],
        "fksjet_card": json.dumps(card),
        "fksjet_histogram": name,
        "fksjet_component": component["name"],
        "fksjet_symmetrised": json.dumps(component["symmetric"]),
        "fksjet_reference": json.dumps({"lo": lo, "lo_error": lo_error, "value": full, "error": full_error}),
    }
    if sentences := notes.get("beams"):
        metadata["fksjet_notes"] = "\n".join(sentences)
    for number, (label, unit) in enumerate(axes or [("bin", "")], 1):
        metadata |= {f"x{number}_label": label, f"x{number}_unit": unit}
    return metadata


def _subgrids(
    reader: Reader, component: Json, table: Json
) -> Iterator[tuple[tuple[int, int, int], list[list[float]], Array]]:
    """The table's next in the file, by order, bin and channel, with their nodes. None is empty."""
    channels = [c for c, states in enumerate(component["channels"]) if states]
    for bin_index, order, layer in reader.places(table):
        if not (sheet := reader.sheet()):
            continue
        if order >= component.get("orders", reader.n_orders):
            raise GridsError("a component has weights beyond its orders")
        values, coefficients = _coefficients(reader.layout, component, table, *sheet)
        for channel, array in enumerate(coefficients, layer.start):
            if array.any():
                yield (order, bin_index, channels.index(channel)), values, array


def _current_subgrid(pineappl: Any, array: Array, scales: list[list[float]], xs: list[list[float]]) -> Any:
    return pineappl.subgrid.ImportSubgridV1(array, scales + xs)


def _write_current(pineappl: Any, grid: _Grid, path: Path) -> None:
    written = _empty_grid(pineappl, grid)
    while grid.subgrids:
        place, subgrid = grid.subgrids.popitem()
        written.set_subgrid(*place, subgrid.into())
    for key, value in _metadata(grid).items():
        written.set_metadata(key, value)
    written.write_lz4(str(path))


def _write_for_xfitter(v0: Any, grid: _Grid, path: Path) -> None:
    """xFitter calls every PDF a proton's, and PineAPPL stops at any other code but the antiproton's."""
    codes = _codes(grid.notes, grid.component)
    if any(map(is_polarised, grid.component["convolutions"])):
        raise _UnsuitableGridsError(
            f"{grid.table['histogram']} takes a polarised set, and xFitter would use an unpolarised one; "
            "write the current format, or leave that histogram out of `grids`"
        )
    with path.open("wb") as file:
        v0.write(
            file,
            subgrids=grid.subgrids,
            orders=grid.orders,
            limits=bin_limits(grid.table),
            widths=_widths(grid.table),
            channels=grid.channels,
            hadrons=[_PROTON if code > 0 else -_PROTON for code in codes],
            metadata=_metadata(grid) | {"fksjet_particles": json.dumps(codes)},
        )


@dataclass(frozen=True)
class _Writer:
    suffix: str
    subgrid: Callable[[Array, list[list[float]], list[list[float]]], Any]  # with the scales' nodes, and the x
    write: Callable[[_Grid, Path], None]


def _writer(xfitter: bool) -> _Writer:
    if xfitter:
        # By its path, so that this file also runs as a script.
        spec: Any = importlib.util.spec_from_file_location("v0", Path(__file__).with_name("_pineappl_v0.py"))
        v0 = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(v0)
        return _Writer(".pineappl", v0.subgrid, partial(_write_for_xfitter, v0))
    try:
        pineappl = importlib.import_module("pineappl")
    except ImportError as missing:
        raise ImportError("PineAPPL files need its package: pip install pineappl") from missing
    return _Writer(".pineappl.lz4", partial(_current_subgrid, pineappl), partial(_write_current, pineappl))


class _Key(NamedTuple):
    """Tells the files apart."""

    histogram: str
    component: str
    beams: tuple[int, ...]


def _file_name(key: _Key, keys: Iterable[_Key], suffix: str, taken: list[str]) -> str:
    """Safe as a path, and unlike those `taken` even where a file system ignores case."""
    stem = re.sub(r"[^\w+-]", "_", key.histogram, flags=re.ASCII)
    if key.component != "total":
        stem += "." + re.sub(r"\W", "_", key.component)
    namesakes = {other.beams for other in keys if other[:2] == key[:2]}
    if any(_REGGEON in beams for beams in namesakes):
        stem += ".reggeon" if _REGGEON in key.beams else ".pomeron"
    elif len(namesakes) > 1:
        stem += f"_{key.beams[0]}"
    names = (f"{stem}{f'-{k}' if k > 1 else ''}{suffix}" for k in itertools.count(1))
    return next(name for name in names if name.lower() not in map(str.lower, taken))


def _convert(writer: _Writer, reader: Reader, folder: Path) -> list[str]:
    """A file is written once its last table has been read."""
    tables = list(reader.tables())
    keys = [
        _Key(table["histogram"], component["name"], tuple(int(c["beam"]) for c in component["convolutions"]))
        for component, table, _ in tables
    ]
    waiting, unfinished = Counter(keys), {}
    names: list[str] = []
    for key, (component, table, references) in zip(keys, tables, strict=True):
        if key not in unfinished:
            unfinished[key] = _Grid(reader.notes, component, table, np.zeros_like(references))
        grid, n_scales = unfinished[key], len(table["scales"])
        for (order, bin_index, channel), values, array in _subgrids(reader, component, table):
            place = order, bin_index, len(grid.channels) + channel
            grid.subgrids[place] = writer.subgrid(array, values[:n_scales], values[n_scales:])
        grid.add(component, reader.n_orders, references)
        waiting[key] -= 1
        if not waiting[key]:
            names.append(_file_name(key, keys, writer.suffix, names))
            writer.write(unfinished.pop(key), folder / names[-1])
    reader.finish()
    return names


def _check_format(source: Path, head: bytes) -> None:
    if len(head) < HEAD_SIZE or head[:8] != _MAGIC:
        raise GridsError(f"{source}: not a file of fksjet's grids")
    if (found := int.from_bytes(head[8:], "little", signed=True)) not in _FORMATS:
        raise GridsError(
            f"{source}: the grids have format {found}, and this version reads formats up to {_FORMATS[-1]}"
        )


def _verify(source: Path) -> None:
    """Before any number is used, as PineAPPL panics at what makes no sense."""
    if not source.is_file():
        raise GridsError(f"{source.parent} has no {FILE_NAME}; its card needs `grids: true`")
    with source.open("rb") as file:
        _check_format(source, file.read(HEAD_SIZE))
        try:
            with gzip.GzipFile(fileobj=file) as stream:
                while stream.read(1 << 20):
                    pass
        except (EOFError, gzip.BadGzipFile, zlib.error) as fault:
            raise GridsError(f"{source}: the grids are damaged: {fault}") from None


def _check_owner(source: Path, reader: Reader) -> None:
    """Grids hold their run's values, as src/grids/belong.c has it."""
    try:
        result = json.loads(source.with_name("result.json").read_bytes())
        histograms = dict(result["histograms"])
    except (OSError, ValueError, LookupError, TypeError):
        return
    references: dict[str, list[Array]] = {}
    for _, table, own in reader.tables():
        references.setdefault(table["histogram"], []).append(own)

    def fits(name: str, parts: Array) -> bool:
        best = next((order for order in ("nnlo", "nlo") if order in histograms[name]), "lo")
        values = np.array(histograms[name][best]["value"], dtype=float)
        allowed = 1e-10 * np.abs(parts[..., (0, 2, 3)]).sum(axis=(0, 2))
        return len(values) == len(allowed) and bool(np.all(abs(parts[..., 2].sum(0) - values) <= allowed))

    if "grids" not in result:
        raise _UnsuitableGridsError(f"{source}: is of an earlier run than the result.json beside it")
    if not all(name in histograms and fits(name, np.array(parts)) for name, parts in references.items()):
        raise _UnsuitableGridsError(f"{source}: is of another run than the result.json beside it")


def _fingerprint(path: Path) -> str:
    content = path.read_bytes()
    return f"{len(content)}:{zlib.crc32(content):08x}"


class _Folder:
    """What this script needs of src/folder, without the library. docs/folders.md has the rule."""

    def __init__(self, path: Path) -> None:
        self.path, self.staging = path, path / ".fksjet.staging"
        self._manifest: Json = {"format": 1, "files": {}, "previous": {}, "moves": []}

    @contextlib.contextmanager
    def locked(self) -> Iterator[None]:
        self.path.mkdir(parents=True, exist_ok=True)
        with (self.path / ".fksjet.lock").open("ab") as lock:
            try:
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise GridsError(f"another run is writing to {self.path}; wait for it") from None
            except OSError:
                pass  # a file system without locks
            self._read_manifest()
            shutil.rmtree(self.staging, ignore_errors=True)
            self.staging.mkdir()
            try:
                yield
            finally:
                shutil.rmtree(self.staging, ignore_errors=True)

    def _read_manifest(self) -> None:
        path = self.path / ".fksjet.manifest"
        with contextlib.suppress(FileNotFoundError, ValueError, LookupError, TypeError):
            found = json.loads(path.read_bytes())
            self._manifest = {key: type(empty)(found[key]) for key, empty in self._manifest.items()}
        if self._manifest["format"] != 1:
            raise GridsError(
                f"{path} is of format {self._manifest['format']}, and this version reads format 1"
            )
        if self._manifest["moves"]:
            raise GridsError(f"a command was killed while it wrote to {self.path}; repeat it first")

    def _is_unproven(self, name: str) -> bool:
        """Whether it is ours by its mark alone. A foreign file is refused."""
        path = self.path / name
        if not os.path.lexists(path):
            return False
        if path.is_file() and not path.is_symlink():
            if self._manifest["files"].get(name) == _fingerprint(path):
                return False
            if b"fksjet_" in path.read_bytes():
                return True
        raise GridsError(f"{path} is in the way, and is not a file as fksjet wrote it; move it")

    def publish(self, subfolder: str, names: list[str]) -> list[Path]:
        unproven = [subfolder + name for name in names if self._is_unproven(subfolder + name)]
        places = (self.path / f"set-aside-{number}" for number in itertools.count(1))
        aside = next(place for place in places if not os.path.lexists(place))
        for name in unproven:
            (aside / subfolder).mkdir(parents=True, exist_ok=True)
            (self.path / name).rename(aside / name)
        if unproven:
            warnings.warn(f"the earlier PineAPPL files are now in {aside}", stacklevel=3)
        self._manifest["files"] |= {subfolder + name: _fingerprint(self.staging / name) for name in names}
        (self.staging / ".manifest").write_text(json.dumps(self._manifest, indent=1))
        (self.staging / ".manifest").replace(self.path / ".fksjet.manifest")
        (self.path / subfolder).mkdir(exist_ok=True)
        return [(self.staging / name).replace(self.path / subfolder / name) for name in names]


def write_pineappl(
    folder: str | os.PathLike[str], out: str | os.PathLike[str] | None = None, *, xfitter: bool = False
) -> list[Path]:
    """Writes a PineAPPL file for each histogram and component of the run in `folder`, and returns them.

    They go into `out`, by default the folder's ``grids``, and appear only once all are whole. With `xfitter`
    they have the format of PineAPPL 0.6, which needs no package.
    Raises GridsError, OSError, or ImportError if pineappl is not installed.
    """
    source = Path(folder) / FILE_NAME
    _verify(source)
    writer = _writer(xfitter)
    inside = out is None or Path(out).resolve() == (Path(folder) / "grids").resolve()
    target = _Folder(Path(folder if inside or out is None else out))
    with target.locked(), source.open("rb") as file:
        file.seek(HEAD_SIZE)
        try:
            reader = Reader(gzip.GzipFile(fileobj=file))
            _check_owner(source, reader)
            names = _convert(writer, reader, target.staging)
        except _UnsuitableGridsError:
            raise
        except (ValueError, LookupError, TypeError, ArithmeticError) as fault:
            raise GridsError(f"{source}: the grids are damaged: {fault}") from fault
        return target.publish("grids/" if inside else "", names)


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="python -m fksjet.grids", description="Write the grids of a run or a merger as PineAPPL files."
    )
    parser.add_argument("folder", metavar="DIR", help=f"the folder with {FILE_NAME}")
    parser.add_argument("-o", "--output", metavar="OUT", help="where the files go (default: DIR/grids)")
    parser.add_argument("--xfitter", action="store_true", help="write the format of PineAPPL 0.6 to 0.8")
    options = parser.parse_args(arguments)
    try:
        print(*write_pineappl(options.folder, options.output, xfitter=options.xfitter), sep="\n")
    except (GridsError, OSError, ImportError) as fault:
        print(f"fksjet: {fault}", file=sys.stderr)
        return 2 if isinstance(fault, GridsError) else 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
