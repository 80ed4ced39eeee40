"""Events for a parton shower."""

from collections.abc import Callable
from ctypes import byref, sizeof
from typing import Any

from ._card import Card, Settings, read_card, run_settings
from ._library import CGenerateOptions, Handle, InputError, PathLike, encoded
from ._result import Result
from ._run import Progress, Task, finish


class _Generation(Task[Progress]):
    def __init__(self, card: Handle, options: CGenerateOptions) -> None:
        super().__init__()
        self._card, self._options = card, options

    def _compute(self, observer: Any) -> None:
        arguments = self._card, byref(self._options), observer, None
        self.result = Result(Handle("result", "generate", *arguments, needs=self._card))


def generate(
    card: Card,
    n: float,
    settings: Settings = (),
    *,
    output: PathLike = "fksjet-output",
    weighted: bool = False,
    gzip: bool = False,
    seed: int | None = None,
    threads: int | None = None,
    resume: bool = False,
    progress: Callable[[Progress], bool | None] | None = None,
) -> Result:
    """Writes `n` NLO events to events.lhe in the folder `output`, as `fksjet generate` does.

    Each histogram of the result has them as `matched`, and its json["events"] describes them. The other
    arguments and Ctrl-C are as for `run`; after the warm-up, the `points` of the progress are events.
    """
    if not (1 <= n < 2**63 and n == int(n)):
        raise InputError(f"n is a whole number of events, at least 1, and not {n!r}")
    options = CGenerateOptions(sizeof(CGenerateOptions), int(n), encoded(output), weighted, gzip, resume)
    last = run_settings({}, seed=seed, threads=threads)
    return finish(_Generation(read_card(card, settings, last), options), progress)
