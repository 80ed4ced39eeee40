"""An infinite cross section is refused or flagged, a finite one runs, and the inputs' limits are named."""

import re

from support import ProgramTest, series

LHC = {
    "beams": 2 * [{"particle": "p", "energy": 6500, "pdf": "MRSAp_evolved"}],
    "process": {"jets": 2},
    "jets": {"j": {"algorithm": "antikt", "r": 0.4, "keep": "pt > 30"}},
    "histograms": {"fine": {"cut": "pt1 > 100"}},
}
LEP = {
    "beams": [{"particle": "e-", "energy": 100}, {"particle": "e+", "energy": 100}],
    "process": {"jets": 3},
    "couplings": {"alpha_s": 0.118},
    "jets": {"j": {"algorithm": "jade", "y_cut": 1e-7}},
    "histograms": {"h": {"cut": "njets == 3"}},
}


class Refusals(ProgramTest):
    def test_an_unsafe_corner_is_found(self):
        for keep, cut, cause in (
            (
                "pt > 30 or 3.2 < abs(y) < 4.7",
                "pt1 > 1000 and njets == 2",
                "soft parton is added at a rapidity",
            ),
            ("pt > 30 or 2 < y < 2.01", "pt1 > 100 and njets == 2", "at a rapidity of 2.0"),
            ("pt > 30 or y > 7", "pt1 > 100 and njets == 2", "not infrared safe"),
            ("abs(y) < 4", "pt1 > 100 and (pt1 < 4000 or njets == 2)", "soft parton is added"),
            (
                "abs(y) < 4",
                "pt1 > 100 and (pt3 > 30 or (3000 < m12 < 3001 and njets > 2))",
                "soft parton is added",
            ),
            ("pt > 30", "pt1 > 100 and (pt1 < 3000 or max(m1, m2) > 0)", "not infrared safe"),
            ("pt > 30 or 5 < y < 5.1 or -1 < y < -0.9", "njets >= 2", "not infrared safe"),
        ):
            with self.subTest(cut):
                done = self.attempt(
                    LHC, f"jets.j.keep={keep}", f"histograms.bad={{cut: '{cut}'}}", points=1000
                )
                self.assertEqual(done.returncode, 2, done.stderr)
                self.assertIn("histograms.bad: not infrared safe", done.stderr)
                self.assertIn(cause, done.stderr)

    def test_a_singular_born_in_a_corner_is_found(self):
        patch = "pt > 30 or (0 < y < 0.1 and 1 < phi < 1.1)"
        for jets, keep, cut in (
            (2, "pt > 30 or 2 < y < 2.01", "njets >= 2"),
            (3, "pt > 30 or 4 < y < 4.05", "njets >= 3 and pt1 > 500"),
            *((3, patch, f"njets >= 3 and {low} < m12 < {low + 10}") for low in range(1000, 1012)),
            (4, "pt > 30 or 4 < y < 4.05", "njets >= 4 and pt1 > 500"),
        ):
            with self.subTest(cut):
                settings = (f"process={{jets: {jets}, order: lo}}", f"histograms.fine.cut={cut}")
                done = self.attempt(LHC, f"jets.j.keep={keep}", *settings, points=1000)
                self.assertEqual(done.returncode, 2, done.stderr)
                self.assertIn("histograms.fine: not infrared safe: it takes events", done.stderr)

    def test_three_partons_have_no_d_parameter(self):
        done = self.attempt(LEP, "histograms.h.cut=thrust < 0.9 and (d_parameter > 0 or thrust > 0.7)")
        self.assertIn("not infrared safe", done.stderr)

    def test_finite_cross_sections_near_a_singularity_run(self):
        for card, settings in (
            (LEP, ()),
            (LEP, ("jets.j={algorithm: durham, y_cut: 1e-8}", "process.order=lo")),
            (
                LHC,
                (
                    "jets.j.keep=pt > 30 or (pt > 0.5 and 3.2 < abs(y) < 4.7)",
                    "histograms.fine.cut=pt1 > 1000 and njets == 2",
                ),
            ),
            (LHC, ("process={jets: 3, order: lo}", "histograms.fine={each_jet: m, edges: [0.2, 1]}")),
        ):
            with self.subTest(settings):
                self.result(card, *settings, points=20000)


class Watches(ProgramTest):
    def test_weights_that_pile_up_at_the_technical_cut(self):
        """A veto at 1 MeV is finite, but the soft partons that it takes reach below the cut."""
        veto = "histograms.veto={cut: pt1 > 1000 and njets == 2}"
        options = ("--precision", "3%")
        result = self.result(LHC, "jets.j.keep=pt > 1e-3 and abs(y) < 3", veto, points=1e8, options=options)
        self.assertEqual(result["stopped_by"], "doubt")
        self.assertEqual(
            [result["histograms"][name]["doubtful"] for name in ("fine", "veto")], [[False], [True]]
        )
        self.assertRegex(" ".join(result["warnings"]), "histograms.veto: .* follows technical_cut")

    def share_in(self, result, phrase):
        (warning,) = (text for text in result["warnings"] if "% of the cross section" in text)
        self.assertIn(phrase, warning)
        return float(re.search(r"([\d.]+)% of", warning)[1]) / 100

    def test_the_share_beyond_a_limit_is_that_of_a_cut(self):
        """The set's grid is from 2 to 20000 GeV."""
        for settings, limit, phrase in (
            (("scale={mu_r: 100, mu_f: ht / 150}",), "ht < 300", "outside the PDF's grid, 2 to 2e+04 GeV"),
            (("scale={mu_r: 100, mu_f: 50 * ht}",), "ht > 400", "outside the PDF's grid"),
            (("scale={mu_r: 100, mu_f: ht / 60}", "variations.scales=7"), "ht < 240", "in a scale variation"),
        ):
            with self.subTest(settings):
                cut = f"histograms.part={{cut: pt1 > 100 and {limit}}}"
                part = self.result(LHC, "process.order=lo", *settings, cut)
                expected = series(part, "part", "lo")[0][0] / series(part, "fine", "lo")[0][0]
                share = self.share_in(self.result(LHC, "process.order=lo", *settings), phrase)
                self.assertAlmostEqual(share, expected, delta=0.012)

    def test_the_ceiling_of_alpha_s_and_the_lowest_x(self):
        low = self.result(LHC, "scale={mu_r: ht / 1000, mu_f: 100}", "couplings.alpha_s={mz: 0.113}")
        self.assertGreater(self.share_in(low, "alpha_s is held at its ceiling"), 0.5)
        forward = ("process.order=lo", "jets.j.keep=pt > 3 and y > 6", "histograms.fine.cut=njets > 1")
        self.assertGreater(self.share_in(self.result(LHC, *forward), "x below the PDF's grid"), 0.5)
