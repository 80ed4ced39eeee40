"""Running a card.

The library integrates on a thread of its own, and the caller waits for that in Python. So Ctrl-C is raised in
the caller's code at once, and never inside a callback from C, where ctypes would swallow it.
"""

import atexit
import dataclasses
import threading
from collections import deque
from collections.abc import Callable
from typing import Any, Generic, TypeVar

from ._card import Card, Settings, read_card, run_settings
from ._library import (
    SIGNAL_SECONDS,
    CProgress,
    Handle,
    InputError,
    Observer,
    PathLike,
    call,
    checkpoint_warnings,
    decoded,
    encoded,
)
from ._result import Result
from ._warnings import issue

Message = TypeVar("Message")

_MAX_WAITING_MESSAGES = 2


@dataclasses.dataclass(frozen=True)
class Progress:
    warming_up: bool
    points: int
    seconds: float
    seconds_left: float | None
    worst_error: float | None
    worst_histogram: str | None


def _progress(raw: CProgress) -> Progress:
    left, error = (value if value >= 0 else None for value in (raw.seconds_left, raw.worst_error))
    worst = decoded(raw.worst_histogram) if raw.worst_histogram else None
    return Progress(raw.warming_up, raw.points, raw.seconds, left, error, worst)


class Task(Generic[Message]):
    """The library's work on its thread, whose callbacks `send` messages for the caller to `receive`."""

    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._messages: deque[Message] = deque()
        self._worker: threading.Thread | None = None
        self._finished = self.abandoned = False
        self.stopping = False
        self.callbacks: Any = None  # what C holds pointers to, kept alive for as long as the thread is
        self.result: Result | None = None
        self._notices: list[str] = []
        self.failure: BaseException | None = None

    def _compute(self, observer: Any) -> None:
        """On the thread: sets `result`."""
        raise NotImplementedError

    def _release(self) -> None:
        """Frees what the library holds; may be called twice."""

    def start(self, report: Callable[[CProgress], None] | None = None) -> None:
        atexit.register(self.abandon)
        threading.Thread(target=self._work, args=[report], name="fksjet", daemon=True).start()

    def _work(self, report: Callable[[CProgress], None] | None) -> None:
        def observe(progress: Any, _user: object) -> bool:
            if report:
                report(progress.contents)
            return self.stopping

        try:
            with self._changed:
                self._worker = threading.current_thread()
                if self.abandoned:
                    return
            self._compute(Observer(observe))
        except BaseException as failure:
            self.failure = self.failure or failure
        finally:
            self._release()
            with self._changed:
                self._finished = True
                self._changed.notify_all()

    def send(self, message: Message) -> None:
        """Waits while the caller is behind, which bounds the memory."""
        with self._changed:
            self._changed.wait_for(lambda: self.abandoned or len(self._messages) < _MAX_WAITING_MESSAGES)
            if not self.abandoned:
                self._messages.append(message)
                self._changed.notify_all()

    def receive(self) -> Message | None:
        """None once the run has ended well."""
        with self._changed:
            while not self._messages and not self._finished:
                self._changed.wait(SIGNAL_SECONDS)
            if self._messages:
                self._changed.notify_all()
                return self._messages.popleft()
        if self.failure:
            raise self.failure
        return None

    def abandon(self) -> None:
        """Ends the run, drops its messages, and waits until it has freed its threads and its folder."""
        with self._changed:
            self.stopping = self.abandoned = True
            self._messages.clear()
            self._changed.notify_all()
            if self._worker is threading.current_thread():  # the garbage collector may call from there
                return
            while self._worker and not self._finished:
                self._changed.wait(SIGNAL_SECONDS)
            self._release()
        atexit.unregister(self.abandon)

    def deliver(self) -> Result:
        """After the last message."""
        assert self.result is not None
        issue([*self._notices, *self.result.warnings])
        return self.result


class Job(Task[Message]):
    """A run."""

    def __init__(self, card: Handle, output: PathLike | None, resume: bool) -> None:
        super().__init__()
        self._card, self._output = card, output
        self.run = Handle("run", "run_new", card, needs=card)
        try:
            if output is not None:
                call("run_set_folder", self.run, encoded(output), resume)
        except BaseException:
            self.run.free()
            raise

    def _compute(self, observer: Any) -> None:
        made = Handle("result", "run_integrate", self.run, observer, None, needs=self._card)
        self._notices = checkpoint_warnings(self.run)
        self.result = Result(made)
        if self._output is not None:
            self.result.write(self._output)

    def _release(self) -> None:
        self.run.free()


def finish(job: Task[Progress], progress: Callable[[Progress], bool | None] | None) -> Result:
    try:
        job.start((lambda raw: job.send(_progress(raw))) if progress else None)
        while state := job.receive():
            if progress and progress(state):
                job.stopping = True
    except KeyboardInterrupt as interrupt:
        job.abandon()
        vars(interrupt)["result"] = job.result
        if job.failure:
            raise interrupt from job.failure
        raise
    finally:
        job.abandon()
    return job.deliver()


def run(
    card: Card,
    settings: Settings = (),
    *,
    precision: float | str | None = None,
    time: float | str | None = None,
    points: float | str | None = None,
    seed: int | None = None,
    threads: int | None = None,
    output: PathLike | None = None,
    resume: bool = False,
    progress: Callable[[Progress], bool | None] | None = None,
) -> Result:
    """Integrates a card: a path, YAML text or a dict.

    `settings` is {"beams.0.energy": 7000} or ["beams.0.energy=7000"]. Any of `precision`, `time` and `points`
    replaces all of the card's limits. `output` is a folder for the checkpoint and the result, and `resume`
    goes on from there. `progress` is called several times a second, and ends the run by returning True.

    Ctrl-C raises KeyboardInterrupt, whose attribute `result` is what the points so far give, or None.
    """
    if resume and output is None:
        raise InputError("resume needs the folder of the earlier run as output")
    last = run_settings({"precision": precision, "time": time, "points": points}, seed=seed, threads=threads)
    return finish(Job(read_card(card, settings, last), output, resume), progress)
