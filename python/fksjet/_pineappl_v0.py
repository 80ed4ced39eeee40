"""PineAPPL's file format 0, the only one that PineAPPL 0.6 to 0.8 read, and with them xFitter.

The format is closed, and later releases read it but cannot write it. It is a head and the type Grid of
PineAPPL 0.6 (grid.rs) in bincode: little-endian, with 64 bits for a length and 32 for an enum's variant.
"""

import itertools
import struct
from collections.abc import Iterable, Mapping, Sequence
from typing import BinaryIO

import numpy as np
from numpy.typing import NDArray

_EMPTY_SUBGRID = struct.pack("<I", 5)
_IMPORTED_SUBGRID = struct.pack("<I", 6)
# How PineAPPL would fill further events: the nodes, top, bottom and order of the scale, and then of x.
_FILLING = struct.pack("<QddQ?QddQ", 40, 1e8, 1.0, 3, True, 50, 1.0, 2e-7, 3)
_ELECTRON = 11


def _counted(items: Iterable[bytes]) -> bytes:
    listed = list(items)
    return struct.pack("<Q", len(listed)) + b"".join(listed)


def _rows(values: object, kind: str = "<f8") -> bytes:
    array = np.asarray(values, kind)
    return struct.pack("<Q", len(array)) + array.tobytes()


def _text(text: str) -> bytes:
    return _rows(np.frombuffer(text.encode(), "u1"), "u1")


def _sparse(array: NDArray[np.float64]) -> bytes:
    """Rows along the longer of the last two axes, each from its first to its last number that is not 0."""
    shape = array.shape
    rows = (array.swapaxes(1, 2) if shape[1] > shape[2] else array).reshape(-1, max(shape[1:]))
    filled = rows != 0
    kept = np.logical_or.accumulate(filled, 1) & np.logical_or.accumulate(filled[:, ::-1], 1)[:, ::-1]
    firsts, offsets = np.append(filled.argmax(1), 0), np.append(0, kept.sum(1).cumsum())
    return _rows(rows[kept]) + _rows(np.stack([firsts, offsets], 1), "<u8") + struct.pack("<4Q", 0, *shape)


def subgrid(array: NDArray[np.float64], scales: Sequence[list[float]], xs: Sequence[list[float]]) -> bytes:
    """`array` has an axis for each of one or two squared scales, and then for each of one or two x."""
    pairs = list(itertools.product(*scales)) if len(scales) == 2 else [(mu2, mu2) for mu2 in scales[0]]
    first, second = [*xs, [1.0]][:2]
    numbers = _sparse(array.reshape(len(pairs), len(first), len(second)))
    return _IMPORTED_SUBGRID + numbers + _rows(pairs) + _rows(first) + _rows(second)


def write(
    file: BinaryIO,
    *,
    subgrids: Mapping[tuple[int, int, int], bytes],
    orders: Sequence[tuple[int, int, int, int]],
    limits: Sequence[Sequence[tuple[float, float]]],
    widths: Sequence[float],
    channels: Sequence[Sequence[tuple[list[int], float]]],
    hadrons: Sequence[int],
    metadata: Mapping[str, str],
) -> None:
    """`subgrids` are by order, bin and channel. A side whose partons are all its own particle has no PDF."""
    shape = len(orders), len(limits), len(channels)
    file.write(b"PineAPPL" + struct.pack("<QB4Q", 0, 1, *shape, np.prod(shape)))
    for order, bin_index, channel in itertools.product(*map(range, shape)):
        file.write(subgrids.get((order, bin_index, channel), _EMPTY_SUBGRID))
    file.write(
        _counted(
            _counted(struct.pack("<iid", *[*pids, _ELECTRON][:2], factor) for pids, factor in sorted(channel))
            for channel in channels
        )
    )
    file.write(struct.pack("<IddQ", 0, 0, len(limits), len(limits)))  # bins by number; their edges follow
    file.write(_rows(orders, "<u4") + _FILLING)
    file.write(struct.pack("<I?", 2, True) + _rows(widths) + _rows(np.reshape(limits, (-1, 2))))
    beams = {f"initial_state_{k}": str(pid) for k, pid in zip((1, 2), [*hadrons, _ELECTRON], strict=False)}
    file.write(_counted(_text(key) + _text(value) for key, value in {**metadata, **beams}.items()))
    file.write(_EMPTY_SUBGRID)  # the pattern for further subgrids
