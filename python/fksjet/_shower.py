"""From a card to hadrons: ``python -m fksjet shower CARD -n EVENTS -o DIR``."""

import argparse
import copy
import dataclasses
import functools
import multiprocessing
import operator
import os
import sys
import tempfile
import warnings
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np

from ._axes import Array
from ._card import Card, Settings, read_card
from ._generate import generate
from ._library import Error, Handle, InputError, PathLike, call
from ._optional import need
from ._pythia import final_momenta, read_matching, start_pythia
from ._result import Result, load
from ._showered import REPLICAS, Showered, Tally, collect, filled_bins, first_of_replica, replica_of
from ._warnings import issue
from .figures import write_figures

_PARTON_LEVEL = ("PartonLevel:MPI = off", "HadronLevel:all = off")

_PYTHIA_SEEDS = 900_000_000
_LEAST_EVENTS_OF_JOB = 500  # starting Pythia takes about as long
_TOLERATED_FAILURES = 1e-3


class ParticleAnalysis:
    """The card's histograms for any particles: include/fksjet/particles.h."""

    def __init__(self, card: Handle) -> None:
        self._handle = Handle("particle_analysis", "particle_analysis_new", card, needs=card)

    def fill(self, momenta: Array, bins: Array) -> None:
        call(
            "particle_analysis_fill",
            self._handle,
            momenta.ctypes.data,
            len(momenta),
            bins.ctypes.data,
            len(bins),
        )


@dataclasses.dataclass(frozen=True)
class _Job:
    """One level of a stretch of the file."""

    folder: PathLike
    card: dict[str, Any]
    settings: tuple[str, ...]
    events: range
    n_events: int
    n_bins: int
    variations: tuple[str, ...]


def _shower_stretch(job: _Job) -> Tally:
    analysis = ParticleAnalysis(read_card(job.card, (), []))
    with_neutrinos = read_matching(job.folder).collision == "annihilation"
    pythia = start_pythia(job.folder, [*job.settings, f"Beams:nSkipLHEFatInit = {job.events.start}"])
    tally, bins = Tally.empty(job.n_bins, len(job.variations)), np.empty(job.n_bins)
    # An event has its own seed, so both levels share its shower as far as they can, in any number of jobs.
    offset = int(np.random.default_rng(int(job.card["run"]["seed"])).integers(_PYTHIA_SEEDS))
    info = pythia.infoPython()
    while (event := job.events.start + info.nTried()) < job.events.stop:
        pythia.rndm.init(1 + (offset + event) % _PYTHIA_SEEDS)
        succeeded = pythia.next()
        info = pythia.infoPython()
        if info.atEndOfFile() or (taken := job.events.start + info.nTried() - 1) < event:
            raise InputError(f"Pythia cannot read event {event + 1} of the {job.n_events} in {job.folder}")
        if succeeded and taken < job.events.stop:
            analysis.fill(final_momenta(pythia.event, with_neutrinos), bins)
            parts = info.weight() * bins
            tally.sums[replica_of(taken, job.n_events)] += parts
            np.maximum(tally.largest, np.abs(parts), out=tally.largest)
            if job.variations:
                tally.varied += np.outer(
                    [info.getWeightsDetailedValue(name) for name in job.variations], bins
                )
            tally.showered += 1
    return tally


def _analysis_card(result: Result) -> dict[str, Any]:
    """Without the files that it names, which lie elsewhere."""
    card = {
        key: value
        for key, value in copy.deepcopy(result.card).items()
        if key not in ("derived", "events", "loops")
    }
    for histogram in card["histograms"].values():
        histogram.pop("data", None)
    return card


def _run_jobs(jobs: Sequence[_Job], workers: int) -> list[Tally]:
    if workers == 1:
        return list(map(_shower_stretch, jobs))
    # Forking spares the caller's script a guard on __main__.
    context = multiprocessing.get_context("fork" if sys.platform == "linux" else None)
    with ProcessPoolExecutor(workers, context) as pool:
        return list(pool.map(_shower_stretch, jobs))


def _shower_folder(folder: PathLike, settings: tuple[str, ...], threads: int | None) -> Showered:
    read_matching(folder)
    result = load(folder)
    events = result.json.get("events")
    if not events or events["files"] != 1:
        raise InputError(
            f"{folder} must hold the finished result of `fksjet generate`, with one file of events"
        )
    card, n_events = _analysis_card(result), int(events["count"])
    if n_events < REPLICAS:
        raise InputError(f"the errors need at least {REPLICAS} events, and there are {n_events}")
    ParticleAnalysis(read_card(card, (), []))
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    workers = (card["run"].get("threads") if threads is None else threads) or cores
    workers = max(1, min(workers, REPLICAS, n_events // _LEAST_EVENTS_OF_JOB))
    ends = [first_of_replica(k * REPLICAS // workers, n_events) for k in range(workers + 1)]
    places = filled_bins(result)
    sizes = n_events, max(bins.stop for bins in places.values()), tuple(result[next(iter(places))].variations)
    jobs = [
        _Job(folder, card, level, range(ends[k], ends[k + 1]), *sizes)
        for level in (settings, settings + _PARTON_LEVEL)
        for k in range(workers)
    ]
    tallies = _run_jobs(jobs, workers)
    hadrons, partons = (
        functools.reduce(operator.add, part) for part in (tallies[:workers], tallies[workers:])
    )
    return collect(result, partons, hadrons)


def _warnings(showered: Showered) -> Iterable[str]:
    if showered.failed > _TOLERATED_FAILURES * showered.events:
        yield f"Pythia gave up {showered.failed} of {showered.events} events, which are missing from the bins"
    if doubtful := [name for name, one in showered.corrections.items() if np.any(one.doubtful)]:
        yield (
            f"few events fill some bins of {', '.join(doubtful)}, whose errors cannot be trusted; "
            "take more events, or weighted ones for a falling spectrum"
        )


def shower(
    card: Card,
    n: float | None = None,
    settings: Settings = (),
    *,
    output: PathLike | None = None,
    weighted: bool = False,
    seed: int | None = None,
    threads: int | None = None,
    pythia: Iterable[str] = (),
) -> Showered:
    """Generates `n` events of a card, passes them through Pythia 8, and fills the card's histograms.

    In place of a card, the folder of an earlier `generate` gives its events. `pythia` has lines such as
    "Tune:pp = 21". `output` is a folder for the events and the tables; without one nothing is kept.
    """
    need("pythia8mc", "shower")
    lines = (pythia,) if isinstance(pythia, str) else tuple(pythia)
    if isinstance(card, str | os.PathLike) and os.path.isdir(card):
        if n is not None or settings or weighted or seed is not None:
            raise InputError(f"{card} has its events already, so their number, settings and seed are fixed")
        showered = _shower_folder(card, lines, threads)
    elif n is None:
        raise InputError("a card needs a number of events")
    else:
        settings = settings if isinstance(settings, Mapping | str) else list(settings)
        ParticleAnalysis(read_card(card, settings, []))  # it refuses before any work
        with tempfile.TemporaryDirectory() as scratch:
            folder = scratch if output is None else output
            generate(card, n, settings, output=folder, weighted=weighted, seed=seed, threads=threads)
            showered = _shower_folder(folder, lines, threads)
    if output is not None:
        showered.write(output)
    issue(_warnings(showered))
    return showered


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="fksjet shower",
        description="Generate events, pass them through Pythia 8, and write the card's histograms for "
        "showered partons and for hadrons, with their ratios.",
    )
    add = parser.add_argument
    add("card", metavar="CARD", help="or a folder of `fksjet generate`")
    add("-n", "--events", dest="n", type=float, metavar="N", help="how many to generate")
    add("-o", "--output", metavar="DIR", help="default: fksjet-output, or the folder of the events")
    add("--weighted", action="store_true", help="as many events in each part of a falling spectrum")
    add("--seed", type=int, metavar="N")
    add("--threads", type=int, metavar="N", help="0 is every core")
    add(
        "--set",
        dest="settings",
        action="append",
        default=[],
        metavar="KEY.PATH=VALUE",
        help="change the card",
    )
    add("--pythia", action="append", default=[], metavar="'NAME = VALUE'", help="a setting of Pythia")
    add("--plot", action="store_true", help="draw both levels in DIR/figures")
    return parser


def _print(showered: Showered) -> None:
    print(f"Pythia finished {showered.events - showered.failed} of {showered.events} events")
    for name, hadrons in showered.hadrons.items():
        print(f"\n{name} [{hadrons.unit}]\n{'bin':>24}{'partons':>23}{'hadrons':>23}{'correction':>23}")
        levels = showered.partons[name], hadrons, showered.corrections[name]
        for parts in zip(*(level.slices for level in levels), strict=True):
            for outer in parts[0].ranges:
                print(f"  {outer.name} from {outer[0][0]:g} to {outer[0][1]:g}")
            axis = parts[0].axes[0]
            for k, (low, high) in enumerate(axis):
                place = (
                    f"{axis.points[k]:g}" if axis.points else f"{low:g} to {high:g}" if axis.name else "all"
                )
                numbers = (f"{one.values()[k]:>12.4g} +- {one.errors()[k]:<7.2g}" for one in parts)
                print(f"{place:>24}{''.join(numbers)}{' ?' * bool(np.ravel(parts[2].doubtful)[k])}".rstrip())


def main(arguments: Sequence[str] | None = None) -> int:
    options = vars(_parser().parse_args(arguments))
    options["output"] = options["output"] or (
        options["card"] if os.path.isdir(options["card"]) else "fksjet-output"
    )
    plotted = options.pop("plot")
    warnings.showwarning = lambda message, *_, **__: print(f"fksjet: warning: {message}", file=sys.stderr)
    try:
        if plotted:
            need("matplotlib", "plot").use("agg")
        showered = shower(**options)
        _print(showered)
        if plotted:
            levels = {"hadrons": showered.hadrons, "partons": showered.partons}
            write_figures(levels, Path(options["output"], "figures"))
    except (Error, OSError, ImportError) as fault:
        print(f"fksjet: error: {fault}", file=sys.stderr)
        return 2 if isinstance(fault, InputError) else 1
    except KeyboardInterrupt:
        return 130
    return 0
