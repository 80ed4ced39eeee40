"""The sampler loses no region, and a run does not stop on an error that it has reason to doubt."""

from awkward_campaign import Tally, judge
from support import ROOT, ProgramTest, combine, require, series

PROTONS = 2 * [{"particle": "p", "energy": 6500, "pdf": "MRSAp_evolved"}]


def card(jets, keep, histogram, order="lo", r=0.4):
    return {
        "beams": PROTONS,
        "process": {"jets": jets, "order": order},
        "jets": {"j": {"algorithm": "antikt", "r": r} | ({"keep": keep} if keep else {})},
        "histograms": {"h": histogram},
    }


class Regions(ProgramTest):
    def precise(self, card, precision, seed=1):
        result = self.result(card, points=1e9, options=("--precision", precision, "--seed", seed))
        self.assertEqual(result["stopped_by"], "precision")
        self.assertFalse(any(result["histograms"]["h"]["doubtful"]))
        return series(result, "h", card["process"]["order"])

    def test_a_bin_that_two_regions_feed(self):
        tail = self.precise(card(2, None, {"each_jet": "pt", "edges": [500, 6500]}), 0.002)[0]
        window = self.precise(card(2, None, {"each_jet": "pt", "edges": [100, 100.2, 110]}), 0.002)[0]
        both = card(2, None, {"each_jet": "pt", "where": "pt > 500 or 100 < pt < 100.2", "edges": [10, 6500]})
        for seed in range(1, 5):
            self.assert_agree(self.precise(both, 0.01, seed)[0], combine((1, tail), (1, window)), 0.011)

    def test_three_forward_jets_against_a_plain_integrator(self):
        require("numpy")
        plain = require("plain_trijets").forward_trijets(
            ROOT / "data" / "pdfs" / "MRSAp_evolved", 13000, 100, (3.7, 4.7), 0.4, 100000
        )
        forward = card(3, "pt > 100 and 3.7 < abs(y) < 4.7", {"cut": "njets >= 3"})
        self.assert_agree(self.precise(forward, 0.03, 12)[0], plain, 0.05)

    def test_three_forward_jets_are_the_same_as_emissions_from_two(self):
        keep, three = "pt > 78 and 3.5 < abs(y) < 4.35", {"cut": "njets >= 3 and pt1 > 93"}
        born = self.precise(card(3, keep, three), 0.01)[0]
        for seed in (1, 2):
            self.assert_agree(self.precise(card(2, keep, three, "nlo"), 0.02, seed)[0], born, 0.025)

    def test_the_plain_integrators_amplitudes(self):
        require("numpy")
        plain = require("plain_trijets")
        for name in (
            "g_g_to_g_g_g",
            "g_g_to_u_ub_g",
            "u_g_to_u_g_g",
            "u_d_to_u_d_g",
            "u_u_to_u_u_g",
            "u_ub_to_u_ub_g",
        ):
            text = (ROOT / "tests" / "data" / "amplitudes" / f"loop_{name}.txt").read_text()
            lines = [line.split() for line in text.splitlines() if line]
            pdg, born = (next(line[1:] for line in lines if line[0] == key) for key in ("pdg", "born"))
            momenta = [list(map(float, line[2:])) for line in lines if line[0] == "p"][:5]
            ours = plain.squared_amplitude(list(map(int, pdg)), plain.invariants(momenta))
            self.assertAlmostEqual(ours / float(born[0]), 1, 10, name)

    def test_a_jet_mass_is_the_same_from_three_partons_either_way(self):
        keep, mass = "pt > 500 and abs(y) < 2", {"each_jet": "m", "edges": [5, 10, 20]}
        born, real = (
            self.precise(card(n, keep, mass, order, 0.8), 0.01) for n, order in ((3, "lo"), (2, "nlo"))
        )
        self.assert_all_agree(born, real, 0.015)

    def test_a_bin_that_is_known_to_have_events_is_not_empty_in_silence(self):
        masses = {"value": "m12", "cut": "pt1 > 100", "edges": [300, 500, 500.0001]}
        histogram = self.result(card(2, None, masses), points=30000)["histograms"]["h"]
        self.assertEqual(histogram["doubtful"], [False, True])
        result = self.result(card(2, None, masses), points=1e6, options=("--precision", "20%"))
        self.assertEqual(result["stopped_by"], "points")

    def test_some_awkward_cards(self):
        total = sum((judge(number, (1, 2), 3e6) for number in (0, 2, 3, 4, 5, 6, 10, 16, 17, 19)), Tally())
        self.assertGreater(len(total.pulls), 25, total)
        self.assertTrue(total.worst < 4.5 and 0.5 < total.rms < 1.5 and total.flagged_share < 0.1, total)
