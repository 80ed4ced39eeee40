"""Derived histograms of results. The library does the arithmetic, on every replica and variation."""

import dataclasses
import json
import math
import re
from collections.abc import Mapping, Sequence
from ctypes import c_void_p
from typing import Any

from ._histogram import Histogram
from ._library import Handle, InputError, PathLike, counted, encoded
from ._result import Result, load
from ._source import Source
from ._warnings import issue

Entry = str | Mapping[str, Any]

_SINGLE = "derived"


def derive_quietly(entries: Mapping[str, Entry], sources: Mapping[str, Source]) -> Result:
    names, count = counted([encoded(name) for name in sources])
    handles = (c_void_p * count)(*(source.handle._as_parameter_ for source in sources.values()))
    text = encoded(json.dumps(entries, ensure_ascii=False))
    return Result(Handle("result", "result_derive", text, names, handles, count))


def _derive(entries: Mapping[str, Entry], sources: Mapping[str, Source]) -> Result:
    result = derive_quietly(entries, sources)
    issue(result.warnings)
    return result


def derive(expressions: str | Mapping[str, Entry], /, **results: Result | PathLike) -> Result:
    """Derived histograms of results or folders, as in derive("a.pt / b.pt", a=lead, b=proton).

    `expressions` is a card's `derived` mapping, or one expression, whose histogram is called "derived".
    """
    if not results:
        raise InputError('derive needs results by name, as in derive("a.pt / b.pt", a=one, b=other)')
    sources = {name: (one if isinstance(one, Result) else load(one))._source for name, one in results.items()}
    return _derive({_SINGLE: expressions} if isinstance(expressions, str) else dict(expressions), sources)


def _number(value: float) -> str:
    if not math.isfinite(value):
        raise InputError(f"arithmetic on histograms takes finite numbers, not {value}")
    return f"({float(value)!r})" if value < 0 else repr(float(value))


def _quoted(name: str) -> str:
    return name if re.fullmatch(r"[ab]\.[A-Za-z_]\w*", name, re.ASCII) else f"`{name}`"


def _whole_source(histogram: Histogram) -> Source:
    if histogram._source is None:
        raise InputError(
            f"{histogram.name} has no replicas for arithmetic, as it is refolded: use its values()"
        )
    if histogram._divisors is not None:
        raise InputError(
            f"arithmetic is on the values in the bins: take density() of the outcome, not of {histogram.name}"
        )
    if histogram._stored is not histogram._total or histogram.ranges:
        raise InputError(
            f"arithmetic is on whole histograms, not on a part, a slice or a variation of {histogram.name}; "
            "take that of the outcome"
        )
    return histogram._source


def _expression(template: str, operands: Sequence[Histogram | float]) -> tuple[str, dict[str, Source]]:
    """The operands' results are called a and b."""
    sources: dict[str, Source] = {}
    words = []
    for name, operand in zip("ab", operands, strict=False):
        if isinstance(operand, Histogram):
            source = _whole_source(operand)
            known = next((key for key, other in sources.items() if other.text == source.text), name)
            sources.setdefault(known, source)
            words.append(_quoted(f"{known}.{operand.name}"))
        else:
            words.append(_number(operand))
    return template.format(*words), sources


def _title(template: str, operands: Sequence[Histogram | float]) -> str:
    words = (one.label if isinstance(one, Histogram) else f"{one:g}" for one in operands)
    return template.format(*(f"({word})" if re.search(r" [-+*/^] ", word) else word for word in words))


def derive_histogram(template: str, operands: Sequence[Histogram | float]) -> Histogram:
    histograms = [one for one in operands if isinstance(one, Histogram)]
    expression, sources = _expression(template, operands)
    if any(one.order == "matched" for one in histograms):
        raise InputError("there is no arithmetic on `matched`; the card's `derived` histograms have it too")
    chosen = {one.order for one in histograms if one.order != one.orders[-1]}
    if chosen and len({one.order for one in histograms}) > 1:
        raise InputError(
            "arithmetic pairs each order with the same order; for a K factor, divide the values()"
        )
    derived = _derive({_SINGLE: expression}, sources)[_SINGLE]
    return dataclasses.replace(derived.at(*chosen) if chosen else derived, label=_title(template, operands))


def derive_each(template: str, operands: Sequence[Result | float]) -> Result:
    """Of every histogram that the results among the operands have in common."""
    results = [one for one in operands if isinstance(one, Result)]
    entries: dict[str, Entry] = {}
    for name in (name for name in results[0] if name in results[-1]):
        own = [one[name] if isinstance(one, Result) else one for one in operands]
        entries[name], sources = _expression(template, own)
    if not entries:
        raise InputError("the results have no histogram's name in common")
    return _derive(entries, sources)
