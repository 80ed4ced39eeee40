"""Runs the program for a case. A finished run is kept until the program, the card or the points change."""

import hashlib
import json
import os
import re
import resource
import shutil
import subprocess
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .agreement import Agreement, ratios
from .catalogue import Case
from .reference import ORDERS


@dataclass
class Outcome:
    case: Case
    orders: dict[str, Agreement] = field(default_factory=dict)
    cpu_seconds: float = 0
    missing_sets: list[str] = field(default_factory=list)
    failure: str = ""


class RunFailed(Exception):
    pass


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


@dataclass
class Runner:
    program: Path
    folder: Path  # of the kept runs
    sets: Path  # searched before the user's, if it exists
    effort: float
    options: list[str]  # that change no result

    def call(self, *arguments: str | Path) -> subprocess.CompletedProcess[str]:
        paths = [str(self.sets) if self.sets.is_dir() else "", os.environ.get("LHAPDF_DATA_PATH", "")]
        environment = os.environ | {"LHAPDF_DATA_PATH": ":".join(filter(None, paths))}
        command = [self.program, *arguments]
        return subprocess.run(command, capture_output=True, text=True, env=environment, check=False)

    def result(self, name: str, card: str, points: int) -> dict[str, Any]:
        """The result.json, with the seconds of the whole process."""
        recipe = f"{card} {points} {os.environ.get('FKSJET_ISA', '')}".encode()
        folder = self.folder / f"{name}-{hashlib.sha256(self.program.read_bytes() + recipe).hexdigest()[:12]}"
        stamp = folder / "cpu_seconds"
        if not stamp.exists():
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir(parents=True)
            (folder / "card.yaml").write_text(card)
            before = children_seconds()
            options = ["--points", str(points), "--checkpoint", "off", "--quiet", *self.options]
            done = self.call("run", folder / "card.yaml", "-o", folder / "out", *options)
            if done.returncode != 0:
                last_line = done.stderr.replace(f"{folder}/", "").strip().rpartition("\n")[2]
                raise RunFailed(last_line or f"status {done.returncode}")
            seconds = children_seconds() - before
        else:
            seconds = float(stamp.read_text())
        result: dict[str, Any] = json.loads((folder / "out" / "result.json").read_text())
        if result["stopped_by"] != "points":
            raise RunFailed(f"stopped by {result['stopped_by']}")
        if result["non_finite_points"]:
            raise RunFailed(f"{result['non_finite_points']} points were not finite")
        stamp.write_text(repr(seconds))
        return result | {"cpu_seconds": seconds}

    def outcome(self, case: Case) -> Outcome:
        reference = case.reference
        sets = {name for job in reference.jobs for name in re.findall(r'\bpdf"?: "?([\w-]+)', job.card)}
        if missing := [name for name in sorted(sets) if self.call("pdf", "info", name).returncode == 2]:
            return Outcome(case, missing_sets=missing)
        outcome, found = Outcome(case), []
        for job in reference.jobs:
            try:
                result = self.result(case.name, job.card, round(case.points * self.effort))
            except RunFailed as failure:
                return Outcome(case, failure=str(failure))
            outcome.cpu_seconds += result["cpu_seconds"]
            found += ratios(reference, job.numbers, result)
        for order in ORDERS:
            if of_order := [ratio for ratio in found if ratio.number.order == order]:
                outcome.orders[order] = Agreement(of_order, reference.precision)
        return outcome
