"""The validation page must tell bad news, and the committed one must be that of today's catalogue."""

import dataclasses
import json
import math
import unittest
from pathlib import Path
from xml.etree import ElementTree

from support import CASES, DIJETS, PROGRAM, ROOT, ProgramTest, series
from validation import page
from validation.agreement import AGREES, BLUNT, DISAGREES, Agreement, Ratio, ratios
from validation.catalogue import PARTS, PROCESSES, Case, Part, Process
from validation.reference import Job, Number, Reference
from validation.runs import Runner

POINTS = 20000


class Verdicts(unittest.TestCase):
    def verdict(self, *pulls, error=0.001):
        return Agreement([Ratio(None, 1 + pull * error, error, error) for pull in pulls], 0.01).verdict

    def test_one_bad_bin_or_many_poor_ones_disagree(self):
        self.assertEqual(self.verdict(*[1, -1] * 20, 4), AGREES)
        self.assertEqual(self.verdict(*[0] * 40, -5), DISAGREES)
        self.assertEqual(self.verdict(*[2] * 40), DISAGREES)
        self.assertEqual(self.verdict(0, math.nan), DISAGREES)

    def test_large_errors_of_ours_are_no_agreement(self):
        self.assertEqual(self.verdict(0, 0, error=0.02), BLUNT)

    def test_a_pull_has_both_errors_and_the_tolerance(self):
        reference = Reference(CASES, [], tolerance=0.012, precision=1, error_scale=2)
        result = {"histograms": {"h": {"nlo": {"value": [0, 1026], "error": [0, 3]}}}}
        (ratio,) = ratios(reference, [Number("h", 1, "nlo", 1000, 2)], result)
        self.assertAlmostEqual(ratio.pull, 2)


class Page(ProgramTest):
    def setUp(self):
        super().setUp()
        self.runner = Runner(Path(PROGRAM), self.folder / "runs", self.folder / "none", 1, ["--threads", "1"])
        self.ours = series(self.result(DIJETS, points=POINTS), "pt", "lo")

    def case(self, name, factor=1, card=DIJETS):
        numbers = [Number("pt", k, "lo", factor * value, 0) for k, (value, _) in enumerate(self.ours)]
        reference = Reference(CASES / "table.tsv", [Job(json.dumps(card), numbers)], tolerance=0, precision=1)
        return Case(name, "Peer", POINTS, reference, "Jets.")

    def test_it_tells_what_disagrees_failed_or_was_not_run(self):
        absent = {"particle": "p", "energy": 900, "pdf": "Absent"}
        cases = (
            self.case("good"),
            self.case("wrong", factor=2),
            self.case("refused", card=DIJETS | {"scale": "nonsense"}),
            self.case("needy", card=DIJETS | {"beams": [absent, absent]}),
        )
        processes = Process("dijets", cases), Process("gravitons", instead="hope")
        outcomes = {case.name: self.runner.outcome(case) for case in cases}
        readme = self.folder / "README.md"
        readme.write_text("before\n<!-- make validate writes this -->\nstale\n<!-- up to here -->\nafter\n")
        parts = {Part("Spinors", "Peer", ""): page.FAILED}
        page.write(page.Findings(processes, outcomes, parts, ""), self.folder)

        text = (self.folder / "docs" / "validation.md").read_text()
        self.assertRegex(text, r"\| `good` \| Peer \| LO \| 2 \| 0.0 \| \+0.0 \|.* agrees \|")
        self.assertRegex(text, r"\| `wrong` \|.*\| −50.000% \|.* \*\*disagrees\*\* \|")
        self.assertRegex(text, r"\| `refused` \|.* \*\*failed\*\*: .*nonsense")
        self.assertRegex(text, r"\| `needy` \|.* \*\*not run\*\*: it needs Absent")
        self.assertIn("| Gravitons | hope |", text)
        self.assertEqual(
            " ".join(readme.read_text().split()),
            "before <!-- make validate writes this --> Cross sections are compared with other programs "
            "(Peer) for dijets. **Disagrees:** `wrong`. **Failed:** `refused`, Spinors. "
            "**Not run:** `needy`. **No other program has checked:** gravitons. <!-- up to here --> after",
        )
        figures = sorted((self.folder / "docs" / "validation").iterdir())
        self.assertEqual([figure.name for figure in figures], ["good.svg", "wrong.svg"])
        self.assertIn("−100%", ElementTree.parse(figures[1]).getroot().itertext())

    def test_a_run_is_kept_until_its_card_points_or_program_change(self):
        script = self.folder / "program"
        script.write_text(f'#!/bin/sh\necho "$1" >>"$0.calls"\nexec "{PROGRAM}" "$@"\n')
        script.chmod(0o755)
        runner = dataclasses.replace(self.runner, program=script)

        def runs_after(runner, **keywords):
            runner.outcome(self.case("case", **keywords))
            return script.with_suffix(".calls").read_text().split().count("run")

        self.assertEqual([runs_after(runner), runs_after(runner, factor=2)], [1, 1])
        self.assertEqual(runs_after(runner, card=DIJETS | {"scale": "ht"}), 2)
        self.assertEqual(runs_after(dataclasses.replace(runner, effort=1.5)), 3)
        script.write_text(script.read_text() + "# rebuilt\n")
        self.assertEqual(runs_after(runner), 4)


class Committed(unittest.TestCase):
    def setUp(self):
        self.cases = [case for process in PROCESSES for case in process.cases]
        self.page = (ROOT / "docs" / "validation.md").read_text()

    def test_every_table_is_in_the_catalogue(self):
        self.assertEqual(set(CASES.glob("*.tsv")) - {case.reference.table for case in self.cases}, set())

    def test_the_page_has_the_whole_catalogue(self):
        for case in self.cases:
            self.assertIn(f"\n| `{case.name}` | {case.program} | ", self.page)
        for part in PARTS:
            self.assertIn(f"\n| {part.name} | {part.program} | ", self.page)
        for process in PROCESSES:
            row = f"\n| {page.capitalised(process.name)} | {process.instead} |"
            self.assertEqual(row in self.page, not process.checked, process.name)

    def test_the_readme_agrees_with_the_page(self):
        summary = page.SUMMARY.search((ROOT / "README.md").read_text())[0]
        self.assertTrue(self.page.startswith(f"# Validation\n\n{summary}\n`make validate"), summary)
