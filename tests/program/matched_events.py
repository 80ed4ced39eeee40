"""Runs `fksjet generate`, and reads its events."""

import gzip
import json
import re
from typing import NamedTuple

from support import ProgramTest, require

np = require("numpy")

ELECTRONS = [{"particle": "e-", "energy": 45.6}, {"particle": "e+", "energy": 45.6}]
ANNIHILATION = {
    "beams": ELECTRONS,
    "process": {"jets": 2},
    "couplings": {"alpha_s": {"mz": 0.118}},
    "histograms": {"all": {}, "tau": {"value": "1 - thrust", "edges": [0.1, 0.17, 0.33]}},
}


class Event(NamedTuple):
    weight: float
    scale: float
    pdg: np.ndarray
    status: np.ndarray
    colours: np.ndarray  # by particle: the colour and the anticolour
    p: np.ndarray  # by particle: px, py, pz, E
    variations: dict[str, float]


def dot(a, b):
    return a[3] * b[3] - a[:3] @ b[:3]


def text_of(path):
    return (gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()).decode()


def read_events(path, most=None):
    events = []
    for text in re.findall(r"<event>\n(.*?)</event>", text_of(path), re.S)[:most]:
        head, *lines = text.splitlines()
        count, _, weight, scale = head.split()[:4]
        table = np.array([line.split() for line in lines[: int(count)]], dtype=float)
        codes = table[:, :6].astype(int)
        varied = {name: float(value) for name, value in re.findall(r'<wgt id="(.*?)">(.*?)<', text)}
        events.append(
            Event(float(weight), float(scale), codes[:, 0], codes[:, 1], codes[:, 4:], table[:, 6:10], varied)
        )
    return events


class GenerateTest(ProgramTest):
    def arguments(self, card, n, *options, folder="out", points=1):
        """The fixed-order run is as short as can be, unless it is given `points`."""
        limit = ["--set", f"run.points={points}"]
        return ["generate", self.card_file(card), "-n", n, "-o", self.folder / folder, *limit, *options]

    def generate(self, card, n, *options, folder="out", points=1):
        done = self.call(*self.arguments(card, n, *options, folder=folder, points=points))
        self.assertEqual(done.returncode, 0, done.stderr)
        self.printed = done.stdout
        result = json.loads((self.folder / folder / "result.json").read_text())
        self.assertEqual((result["events"]["count"], result["events"]["non_finite"]), (n, 0))
        return result
