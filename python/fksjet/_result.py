"""Results: of a run, from a folder, or merged."""

import json
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ._histogram import Histogram
from ._library import Handle, PathLike, call, counted, encoded


class Result(Mapping[str, Histogram]):
    """The histograms by name. `json` is all that result.json holds."""

    def __init__(self, handle: Handle) -> None:
        self._handle = handle
        self.json: dict[str, Any] = json.loads(Handle("text", "result_json", handle).text())
        self._histograms: dict[str, Any] = self.json["histograms"]

    def __getitem__(self, name: str) -> Histogram:
        return Histogram.from_json(name, self._histograms[name], self.card["histograms"][name], self.notes)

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

    def write(self, folder: PathLike) -> None:
        """Writes result.json and report.html, and the grids and formats that the card asks for."""
        call("result_write", self._handle, encoded(folder))

    def export(self, format: str, folder: PathLike) -> None:
        """Writes the histograms as "yoda", "yoda1", "hepdata" or "csv"."""
        call("result_export", self._handle, encoded(format), encoded(folder))


def load(path: PathLike) -> Result:
    """The result in a run's folder, or in a result.json."""
    return Result(Handle("result", "result_read", encoded(path)))


def merge(paths: Iterable[PathLike]) -> Result:
    """Combines the stored results of runs of one card with different seeds."""
    if isinstance(paths, str):
        raise TypeError("merge takes a list of folders")
    return Result(Handle("result", "result_merge", *counted([encoded(path) for path in paths])))
