"""Runs the program as a user would. CTest sets FKSJET and the other paths."""

import importlib
import json
import math
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("FKSJET", str(ROOT / "build" / "fksjet"))
BUILD = Path(os.environ.get("FKSJET_BUILD_DIR", ROOT / "build"))
REFERENCES = Path(os.environ.get("FKSJET_REFERENCE_DIR", ROOT.parent / "shared"))
CASES = ROOT / "tests" / "data" / "cases"
sys.path.append(str(ROOT / "tools"))  # for its package `validation`

PROTON = {"particle": "p", "energy": 820, "pdf": "LHtoy"}
DIJETS = {
    "beams": [PROTON, {"particle": "p", "energy": 300, "pdf": "LHtoy"}],
    "process": {"jets": 2},
    "scale": "ht / 2",
    "jets": {"j": {"algorithm": "kt", "r": 1, "keep": "abs(y) < 3"}},
    "histograms": {"pt": {"each_jet": "pt", "edges": [20, 30, 60]}},
}

# The one skip that CI allows. A folder that is there but lacks a file fails the test.
needs_references = unittest.skipUnless(
    REFERENCES.exists(), "the reference folder (FKSJET_REFERENCE_DIR) is missing"
)


def require(module):
    """Another program's module. Its absence skips the test."""
    try:
        return importlib.import_module(module)
    except ImportError:
        raise unittest.SkipTest(f"the Python module {module} is not installed") from None


def require_linux():
    if sys.platform != "linux":
        raise unittest.SkipTest("it uses LD_PRELOAD or a limit on memory, as Linux has them")


def series(result, name, order="nlo", component=None):
    """Pairs of value and error."""
    histogram = result["histograms"][name]
    found = (histogram["components"][component] if component else histogram)[order]
    return list(zip(found["value"], found["error"], strict=True))


def combine(*terms):
    """The sum of (factor, (value, error)) terms that are independent."""
    return sum(c * v for c, (v, _) in terms), math.hypot(*(c * e for c, (_, e) in terms))


class ProgramTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.output = self.folder / "out"

    def card_file(self, card):
        if isinstance(card, Path):
            return card
        path = self.folder / "card.yaml"
        path.write_text(card if isinstance(card, str) else json.dumps(card, indent=1))
        return path

    def call(self, *arguments, **environment):
        command = [PROGRAM, *map(str, arguments)]
        return subprocess.run(
            command, capture_output=True, text=True, env=os.environ | environment, check=False
        )

    def attempt(self, card, *settings, points=200000, options=(), **environment):
        changes = [word for setting in settings for word in ("--set", setting)]
        arguments = ["run", self.card_file(card), "-o", self.output, "--points", points, *changes, *options]
        return self.call(*arguments, **environment)

    def result(self, card, *settings, **keywords):
        done = self.attempt(card, *settings, **keywords)
        self.assertEqual(done.returncode, 0, done.stderr)
        result = json.loads((self.output / "result.json").read_text())
        self.assertEqual(result["non_finite_points"], 0)
        return result

    def assert_agree(self, ours, theirs, precision, tolerance=0.0):
        """Within 4.5 standard deviations and `tolerance`, by a test that is sharp to `precision`."""
        error = math.hypot(ours[1], theirs[1])
        message = f"{ours} against {theirs}"
        self.assertLessEqual(abs(ours[0] - theirs[0]), 4.5 * error + tolerance * abs(theirs[0]), message)
        self.assertLessEqual(error, precision * abs(theirs[0]), "too imprecise: " + message)

    def assert_all_agree(self, ours, theirs, precision, tolerance=0.0):
        for one, other in zip(ours, theirs, strict=True):
            self.assert_agree(one, other, precision, tolerance)
