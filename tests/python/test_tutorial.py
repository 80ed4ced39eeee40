"""The tutorial and its notebook run, and print what they show."""

import unittest

from support import ROOT, require  # isort: skip
from manual import agreement, tutorial

TABLE = """\
   low  high               LO               NLO        scale (%)  NLO/LO
   100   150  1416500 +- 1700  1503000 +- 10000  +1.2 -3.2 (0.3)   1.061
               d.o.f.        chi2  probability
  pt                4       7.358         0.12
1540480 points in 1.2 s (0.4 s of CPU); worst relative error 0.68% in pt
"""


class Agreement(unittest.TestCase):
    def test_noise_passes(self):
        for old, new in [("1503000", "1530000"), ("(0.3)", "(0.4) ?"), ("1.2 s", "9 s"), ("7.358", "8.1")]:
            self.assertEqual(agreement.differences(TABLE, TABLE.replace(old, new)), [], new)

    def test_anything_else_is_found(self):
        changes = [("1416500", "1436500"), ("+- 1700", "+- 17000"), ("-3.2", "-6.2"), ("1.061", "1.2")]
        changes += [("7.358", "20.1"), (" 150 ", " 151 "), ("NLO/LO", "K"), ("1.061\n", "1.061\nmore\n")]
        for old, new in changes:
            self.assertTrue(agreement.differences(TABLE, TABLE.replace(old, new)), new)


class Tutorial(unittest.TestCase):
    def setUp(self):
        for module in ("pineappl", "mplhep", "pythia8mc"):
            require(module)

    def assert_as_shown(self, steps):
        self.assertGreater(sum("+-" in step.shown for step in steps), 2)
        for step in steps:
            with self.subTest(step.source):
                found = agreement.differences(step.shown, step.real)
                self.assertFalse(found, "\n".join([*found, "tools/manual/tutorial.py rewrites the output"]))

    def test_page(self):
        self.assert_as_shown(tutorial.run_page())

    def test_notebook(self):
        self.assert_as_shown(tutorial.run_notebook())

    def test_readme_has_the_first_card(self):
        card = (tutorial.FILES / "card.yaml").read_text()
        self.assertIn(f"```yaml\n{card}```", (ROOT / "README.md").read_text())
