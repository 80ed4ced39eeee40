"""DIS at NNLO: identities that its terms must meet, and the order in every output."""

import json
import math

from support import ProgramTest, combine, series

ALPHA_S = 0.15
PROTON = {"particle": "p", "energy": 275, "pdf": "MRSAp_evolved", "polarised_pdf": "ToyPol_proton"}
INCLUSIVE = {
    "beams": [PROTON, {"particle": "e-", "energy": 18}],
    "process": {"jets": 1, "order": "nnlo", "q2": [200, 1000], "y": [0.1, 0.9], "exchange": "photon"},
    "couplings": {"alpha_s": ALPHA_S},
    "scale": "sqrt(q2)",
    "histograms": {"all": {}},
}
JETS = INCLUSIVE | {
    "jets": {
        "lab": {"algorithm": "antikt", "r": 1, "frame": "lab", "keep": "pt > 8"},
        "breit": {"algorithm": "kt", "r": 1, "frame": "breit", "keep": "pt > 5"},
    },
    "histograms": {"y": {"jets": "lab", "each_jet": "y", "edges": [-2, 0.3, 3]}},
}


def correction(result, name, order, variation=None):
    """What an order adds to the one below, whose terms are independent of it."""
    histogram = result["histograms"][name]
    found = histogram["variations"][variation] if variation else histogram
    own, below = found[order], found[order[1:] if order == "nnlo" else "lo"]
    return [
        (own["value"][k] - value, math.sqrt(own["error"][k] ** 2 - error**2))
        for k, (value, error) in enumerate(zip(below["value"], below["error"], strict=True))
    ]


class Physics(ProgramTest):
    def assert_runs_with_the_coupling(self, card, name, *settings, points, precision):
        """With a fixed coupling, NNLO changes with muR by beta_0 ln(muR^2) times the correction of NLO."""
        result = self.result(card, "variations.scales=[[1000, 1]]", *settings, points=points)
        (variation,) = result["histograms"][name]["variations"]
        slope = ALPHA_S * 23 / (12 * math.pi) * math.log(1000**2)
        rows = zip(
            correction(result, name, "nnlo", variation),
            correction(result, name, "nnlo"),
            correction(result, name, "nlo"),
            strict=True,
        )
        for varied, nominal, first in rows:
            self.assert_agree(combine((1 / slope, varied), (-1 / slope, nominal)), first, precision)

    def test_the_structure_functions_run_as_the_subtracted_nlo_demands(self):
        for settings in (
            ("process.exchange=w", "beams.1.particle=e+"),
            ("process.spin=double", "process.y=[0.1, 0.3]"),
            ("process.spin=first", "process.exchange=photon+z"),
        ):
            with self.subTest(settings):
                self.assert_runs_with_the_coupling(INCLUSIVE, "all", *settings, points=1e6, precision=0.05)

    def test_pomeron_and_reggeon_both_have_the_order(self):
        flux = {
            "type": "pomeron",
            "x_pom": [0.05, 0.2],
            "t": [-1, 0],
            "reggeon": {"pdf": "Owens_pion_evolved"},
        }
        beams = [
            {"particle": "p", "energy": 920, "pdf": "H1_2006B_evolved", "flux": flux},
            INCLUSIVE["beams"][1],
        ]
        self.assert_runs_with_the_coupling(INCLUSIVE | {"beams": beams}, "all", points=1.5e6, precision=0.05)

    def test_the_jets_run_likewise(self):
        self.assert_runs_with_the_coupling(JETS, "y", "histograms.y.edges=[-2, 0]", points=2e6, precision=0.1)

    def test_with_densities_of_nnlo_the_factorisation_scale_leaves_the_next_order(self):
        settings = ("beams.0.pdf=LHtoy_nnlo", "couplings.alpha_s=pdf", "variations.scales=[[1, 3]]")
        histograms = ("histograms.y.edges=[1.8, 3]", "histograms.all={jets: lab}")
        result = self.result(JETS, *settings, *histograms, points=2e6)
        self.assertEqual(result["warnings"], [])
        for name, share in ("all", 0.25), ("y", 0.6):
            nominal = result["histograms"][name]
            (varied,) = nominal["variations"].values()
            nlo, nnlo = (varied[order]["value"][0] - nominal[order]["value"][0] for order in ("nlo", "nnlo"))
            self.assertLess(abs(nnlo), share * abs(nlo), name)

    def test_no_parameter_of_the_subtraction_matters(self):
        other = "subtraction={xi_cut: 1, delta_i: 0.3, delta_o: 2, partition: kt, technical_cut: 1e-6}"
        one, two = (
            correction(self.result(JETS, "histograms.y.edges=[-2, 0]", *settings, points=2.5e6), "y", "nnlo")
            for settings in ((), (other,))
        )
        self.assert_all_agree(one, two, 0.2)

    def test_each_event_has_its_own_scale(self):
        """Only those with a jet in the Breit frame change it, and they are the process with two jets."""
        scale = "if(njets > 0, 4, 1) * sqrt(q2)"
        two = {"jets": "breit", "cut": "njets > 0", "process": {"jets": 2, "order": "nlo"}}
        histograms = {
            "own": {"jets": "breit", "scale": scale},
            "plain": {},
            "two": two,
            "two_own": two | {"scale": scale},
            "projected": {"jets": "breit", "cut": "njets > 0"},
        }
        derived = {"of_all": "own - plain", "of_two": "two_own - two"}
        result = self.result(JETS | {"histograms": histograms, "derived": derived}, points=3e6)
        self.assert_all_agree(series(result, "of_all", "nnlo"), series(result, "of_two"), 0.05)
        self.assert_all_agree(series(result, "projected", "nnlo"), series(result, "two"), 0.01)


class Outputs(ProgramTest):
    def test_every_output_has_the_order(self):
        derived = {
            "root": {"value": "sqrt(y)", "expanded": True},
            "share": {"value": "y / integral(y)", "expanded": True},
        }
        settings = ("variations.scales=3", "split=initial_state", "couplings.alpha_s={mz: 0.1125}")
        card = JETS | {"derived": derived, "formats": ["csv", "yoda"]}
        self.result(card, *settings, points=1e5)
        result = self.result(card, *settings, points=3e5, options=("--resume",))
        y = result["histograms"]["y"]
        self.assertEqual(result["card"]["couplings"]["alpha_s"], {"mz": 0.1125, "loops": 3})
        self.assertIn("MRSAp_evolved is of NLO", " ".join(result["warnings"]))
        self.assertLess(y["nnlo"]["scale_band"]["low"][0], y["nnlo"]["scale_band"]["high"][0])
        parts = sum(state["nnlo"]["value"][0] for state in y["initial_states"].values())
        self.assertAlmostEqual(parts / y["nnlo"]["value"][0], 1, 9)

        born, first, whole = (y[order]["value"] for order in ("lo", "nlo", "nnlo"))
        a1, a2 = first[0] / born[0] - 1, (whole[0] - first[0]) / born[0]
        b1, b2 = sum(first) / sum(born) - 1, (sum(whole) - sum(first)) / sum(born)
        expanded = {
            "root": math.sqrt(born[0]) * (1 + (a1 + a2) / 2 - a1**2 / 8),
            "share": born[0] / sum(born) * (1 + a1 - b1 + a2 - b2 - a1 * b1 + b1**2),
        }
        for name, value in expanded.items():
            self.assertAlmostEqual(series(result, name, "nnlo")[0][0] / value, 1, 9)
        for name, word in (
            ("histograms.csv", '"y","NNLO"'),
            ("histograms.yoda", "/NNLO/y"),
            ("report.html", "NNLO"),
        ):
            self.assertIn(word, (self.output / name).read_text())

        first_run = self.output.rename(self.folder / "first")
        second = self.result(card, *settings, points=3e5, options=("--seed", 2))
        done = self.call("merge", first_run, self.output, "-o", self.folder / "both")
        self.assertEqual(done.returncode, 0, done.stderr)
        merged = json.loads((self.folder / "both" / "result.json").read_text())
        low, mean, high = (series(r, "y", "nnlo")[0][0] for r in (result, merged, second))
        self.assertTrue(min(low, high) < mean < max(low, high))

    def test_refusals(self):
        for phrase, *settings in (
            ("DIS with jets: 1", "process.jets=2"),
            ("DIS with jets: 1", "histograms.y.process={jets: 2}"),
            ("vanishes", "scale=ht"),
            (
                "not infrared safe at NNLO",
                "jets.breit.keep=null",
                "histograms.y={jets: breit, cut: pt1 > 5 and njets == 2}",
            ),
            ("loops", "couplings.alpha_s={mz: 0.118, loops: 6}"),
        ):
            with self.subTest(settings):
                done = self.attempt(JETS, *settings)
                self.assertEqual(done.returncode, 2)
                self.assertIn(phrase, done.stderr)
