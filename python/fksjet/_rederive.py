"""A card's derived histograms, from refolded operands. The library does the arithmetic."""

import base64
import copy
import dataclasses
import json
import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ._axes import Array
from ._derive import derive_quietly
from ._histogram import Histogram
from ._result import Result
from ._source import Source

Json = dict[str, Any]

_WORDS = 65  # of a bin's replicas: an exponent, and 64 distances from the value
_NOT_FINITE = 32767


def _words(encoded: str) -> Any:
    return np.frombuffer(base64.b64decode(encoded), "<i2").reshape(-1, _WORDS)


def pack_replicas(deviations: Array) -> str:
    """From each bin's replicas, as their distances from its value."""
    exponents = np.frexp(np.abs(deviations).max(axis=1, keepdims=True))[1] - 14
    words = np.hstack([exponents, np.rint(np.ldexp(deviations, -exponents))])
    return base64.b64encode(words.astype("<i2").tobytes()).decode()


def unpack_replicas(encoded: str) -> Array:
    words = _words(encoded)
    is_finite = words[:, :1] != _NOT_FINITE
    return np.asarray(np.ldexp(np.where(is_finite, words[:, 1:].astype(float), np.nan), words[:, :1]))


def _scaled_replicas(encoded: str, factors: Any) -> str:
    words = _words(encoded).copy()
    mantissas, exponents = np.frexp(factors)
    words[:, 1:] = np.rint(words[:, 1:] * mantissas[:, None])
    words[:, 0] += np.where(words[:, 0] == _NOT_FINITE, 0, exponents).astype("<i2")
    return base64.b64encode(words.tobytes()).decode()


def _put_values(stored: Json, refolded: Mapping[str, Any], orders: Sequence[str]) -> None:
    for order in orders:
        old, new = stored[order], refolded[order]
        if "replicas" in old:
            errors = np.array(old["error"], float)
            growth = np.divide(new["error"], errors, out=np.ones_like(errors), where=errors > 0)
            old["replicas"] = _scaled_replicas(old["replicas"], growth)
        old["value"], old["error"] = new["value"], new["error"]


def _operands(result: Result, refolded: Mapping[str, Histogram]) -> Source:
    """The result with the refolded values in place of its own."""
    whole = copy.deepcopy(result.json)
    whole.pop("grids")
    for name, histogram in refolded.items():
        stored, new, orders = whole["histograms"][name], histogram._stored, histogram.orders
        _put_values(stored, new, orders)
        for variation, part in new["variations"].items():
            _put_values(stored["variations"][variation], part, orders)
    return Source(json.dumps(whole).encode())


def rederive(
    result: Result, refolded: Mapping[str, Histogram], scales: Sequence[str]
) -> dict[str, Histogram]:
    """Those whose operands all have grids. Of the variations, only these `scales` have been refolded."""
    entries: Json = {}
    for name, entry in result.card.get("derived", {}).items():
        words = (word.strip("`") for word in re.findall(r"`[^`]*`|\w+", entry["value"]))
        if all(word in refolded or word in entries for word in words if word in result.json["histograms"]):
            entries[name] = {key: entry[key] for key in ("value", "expanded", "scales")}
    if not entries:
        return {}
    found = {}
    for name, made in derive_quietly(entries, {"run": _operands(result, refolded)}).items():
        keys = ["value", "error", *["scale_band"] * bool(scales)]
        stored = {order: {key: made._stored[order][key] for key in keys} for order in made.orders}
        stored["variations"] = {scale: made._stored["variations"][scale] for scale in scales}
        stored["doubtful"] = made._stored["doubtful"]
        found[name] = dataclasses.replace(result[name], _stored=stored, _source=None)
    return found
