"""Cards from paths, text or dicts, with their settings."""

import json
import math
import os
from collections.abc import Iterable, Mapping
from typing import Any

from ._library import Handle, InputError, PathLike, counted, encoded

Card = PathLike | Mapping[str, Any]
Settings = Mapping[str, Any] | Iterable[str]


def _yaml(value: object) -> str:
    """Flow style: JSON, but for the numbers that are not finite."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, os.PathLike):
        value = os.fspath(value)
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_yaml(str(key))}: {_yaml(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list | tuple | range):
        return "[" + ", ".join(map(_yaml, value)) + "]"
    if isinstance(value, float) and not math.isfinite(value):
        return str(value).replace("inf", ".inf").replace("nan", ".nan")
    if value is None or isinstance(value, str | int | float):
        return json.dumps(value, ensure_ascii=False)
    raise InputError(f"a card cannot hold {value!r}")


def _lines(settings: Settings) -> list[str]:
    if isinstance(settings, Mapping):
        return [f"{key}={_yaml(value)}" for key, value in settings.items()]
    return [settings] if isinstance(settings, str) else list(settings)


def run_settings(limits: Mapping[str, object], **others: object) -> list[str]:
    """As on the command line, one limit replaces all of the card's."""
    replaced = limits if any(limit is not None for limit in limits.values()) else {}
    given = {**replaced, **{key: value for key, value in others.items() if value is not None}}
    return _lines({f"run.{key}": value for key, value in given.items()})


def read_card(card: Card, settings: Settings, last: list[str]) -> Handle:
    changes = counted([encoded(line) for line in _lines(settings) + last])
    if isinstance(card, Mapping):
        card = _yaml(card)
    is_text = isinstance(card, str) and ("\n" in card or card.lstrip().startswith("{"))
    return Handle("card", "card_parse" if is_text else "card_read", encoded(card), *changes)
