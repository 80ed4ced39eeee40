"""Whole nuclei, both directions, diffraction, and the counts of a luminosity."""

import json
import math

from support import combine, series
from test_beams import BeamTest

SOURCE = {"particle": "Pb", "energy": 2510, "flux": {"type": "nucleus"}, "pdf": "GRVG_HO"}
TARGET = {"particle": "Pb", "energy": 2510, "pdf": "MRSAp_evolved"}
PHOTONUCLEAR = {
    "beams": [SOURCE, TARGET],
    "process": {"jets": 2, "order": "lo"},
    "jets": {"j": {"algorithm": "antikt", "r": 0.6}},
    "cut": "pt1 > 20 and pt2 > 15",
    "histograms": {
        "eta": {"value": "eta1 + eta2", "edges": [-6, -2, 0, 3]},
        "x": {"value": "x_gamma", "cut": "eta1 < 0", "edges": [0, 0.75, 1]},
    },
    "run": {"threads": 1},
}
FLUX = {"type": "pomeron", "x_pom": [0.01, 0.03], "t": [-1, 0]}
PROTON = {"particle": "p", "energy": 920, "pdf": "H1_2006B_evolved", "flux": FLUX}
LEPTON = {"particle": "e+", "energy": 27.6}
DIS = {
    "beams": [LEPTON, PROTON],
    "process": {"jets": 2, "q2": [10, 80], "y": [0.2, 0.7], "exchange": "photon"},
    "scale": "sqrt(q2 + ht^2 / 4)",
    "jets": {"j": {"algorithm": "kt", "r": 1, "frame": "breit"}},
    "cut": "pt1 > 6 and pt2 > 4",
    "histograms": {"all": {}},
    "run": {"threads": 1},
}
PHOTOPRODUCTION = DIS | {
    "beams": [PROTON, LEPTON | {"flux": {"type": "ww", "q2_max": 1, "y": [0.2, 0.7]}, "pdf": "GRVG_HO"}],
    "process": {"jets": 2, "order": "lo"},
    "scale": "ht / 2",
    "jets": {"j": {"algorithm": "kt", "r": 1}},
}


def pomerons(x):
    """x f(x) of H1's fit B, down to t = -1 GeV^2."""

    def unnormalised(x):
        slope = 5.5 - 0.12 * math.log(x)
        return x**-0.222 * (math.exp(-slope * (0.938272 * x) ** 2 / (1 - x)) - math.exp(-slope)) / slope

    return unnormalised(x) / unnormalised(0.003)


class Refusing(BeamTest):
    def assert_refused(self, card, words, *settings):
        done = self.attempt(card, *settings, points=1000)
        self.assertEqual(done.returncode, 2, settings)
        self.assertIn(words, done.stderr)


class Nuclei(Refusing):
    def test_both_directions_of_whole_nuclei_are_two_runs(self):
        one = self.result(PHOTONUCLEAR)
        other = self.result(PHOTONUCLEAR | {"beams": [TARGET, SOURCE]}, "run.seed=2")
        both = self.result(PHOTONUCLEAR, "process={jets: 2, order: lo, per: nucleus, directions: both}")
        for name in ("eta", "x"):
            pairs = zip(series(one, name, "lo"), series(other, name, "lo"), strict=True)
            sums = [combine((208, a), (208, b)) for a, b in pairs]
            self.assert_all_agree(series(both, name, "lo"), sums, 0.02)

    def test_the_direction_undoes_the_mirror_at_nlo(self):
        along = {"value": "direction * (eta1 + eta2)", "edges": [-6, -2, 3]}
        histograms = {"one": along, "both": along | {"process": {"directions": "both"}}}
        card = PHOTONUCLEAR | {"process": {"jets": 2}, "histograms": histograms}
        result = self.result(card, points=3e6)
        self.assert_all_agree(series(result, "both"), [combine((2, x)) for x in series(result, "one")], 0.03)

    def test_refusals(self):
        flux, process = "beams.0.flux", "process.directions=both"
        for words, *settings in (
            ("breaks up", f"{flux}.neutrons=0n0n"),
            ("two beams of Pb or Au", f"{flux}.neutrons=0nXn", "beams.1.particle=Xe"),
            ("no sharp edge", f"{flux}={{type: nucleus, form_factor: woods_saxon, b_min: 14}}"),
            ("the chance to miss", f"{flux}.form_factor=woods_saxon", "beams.1.particle=deuteron"),
            ("mirror image only", process, "beams.1.particle=p"),
            ("mirror image only", process, "beams.1.energy=100"),
            ("same role", process, "beams.0={particle: Pb, energy: 2510, pdf: LHtoy}"),
        ):
            self.assert_refused(PHOTONUCLEAR, words, *settings)
        self.assert_refused(DIS, "no beam is a nucleus", "process.per=nucleus")


class Diffraction(Refusing):
    def test_one_run_is_the_sum_of_slices(self):
        """A slice is an ordinary beam with the pomeron's energy, and its y and Q^2 are the same."""
        middle, half = math.log(0.01 * 0.03) / 2, math.log(3) / 2
        slices = []
        for seed, node in enumerate((-(3**-0.5), 3**-0.5), 2):
            x = math.exp(middle + half * node)
            beam = f"beams.1={{particle: exchange, energy: {920 * x}, pdf: H1_2006B_evolved}}"
            slices.append(
                (half * pomerons(x), *series(self.result(DIS, beam, f"run.seed={seed}", points=5e5), "all"))
            )
        self.assert_agree(*series(self.result(DIS, points=8e5), "all"), combine(*slices), 0.01, 0.002)

    def test_the_reggeon_is_a_second_run_and_each_gap_has_its_chance(self):
        reggeon = {"intercept": 0.5, "alpha_prime": 0.3, "slope": 1.6}
        card = PHOTOPRODUCTION | {"variations": {"scales": 3}}
        pomeron = self.result(card)
        alone = PROTON | {"pdf": "Owens_pion_evolved", "flux": FLUX | reggeon | {"norm": 0.05}}
        alone = self.result(card, f"beams.0={json.dumps(alone)}")
        both = self.result(
            card,
            "beams.0.flux.reggeon={pdf: Owens_pion_evolved, norm: 0.05}",
            "process.gap_survival={hadronic: 0.3}",
        )
        for component, chance in (("pointlike", 1), ("hadronic", 0.3)):
            parts = [(chance, *series(run, "all", "lo", component)) for run in (pomeron, alone)]
            self.assertGreater(parts[1][1][0], 0.2 * parts[0][1][0])
            self.assert_agree(*series(both, "all", "lo", component), combine(*parts), 0.004)

    def test_the_variables_at_lowest_order(self):
        """Two partons have z s x_pom y = m12^2 + Q^2, and x_gamma joins z in photoproduction."""
        for card, relations in (
            (DIS, ("beta * x_pom / x_bj", "z_pom * (m_x^2 + q2) / (m12^2 + q2)", "beta * (1 + m_x^2 / q2)")),
            (PHOTOPRODUCTION, ("z_pom * x_gamma * m_x^2 / m12^2", "m_x^2 / (x_pom * y_photon * sqrt_s^2)")),
        ):
            histograms = {"all": {}} | {f"h{k}": {"weight": text} for k, text in enumerate(relations)}
            result = self.result(card | {"histograms": histograms}, "process.order=lo", points=20000)
            for name in histograms:
                self.assertAlmostEqual(
                    series(result, name, "lo")[0][0] / series(result, "all", "lo")[0][0], 1, 9
                )

    def test_a_gap_between_hadrons_needs_its_chance(self):
        card = PHOTOPRODUCTION | {
            "beams": [PROTON, {"particle": "pbar", "energy": 920, "pdf": "MRSAp_evolved"}]
        }
        self.assertIn("gap_survival", "".join(self.result(card, points=20000)["warnings"]))
        stated = self.result(card, "process.gap_survival=0.1", points=20000)
        self.assertNotIn("gap_survival", "".join(stated["warnings"]))

    def test_refusals(self):
        for words, *settings in (
            ("baryon's set", "beams.1.pdf=LHtoy"),
            ("set of the photon", "beams.1.pdf=GRVG_HO"),
            ("particle 990", "beams.1.flux=null"),
            ("x_pom", "beams.1.flux.x_pom=null"),
            ("at most 0", "beams.1.flux.t=[0, 1]"),
            ("out of reach", "beams.1.flux.x_pom=[0.8, 1]"),
            ("its own slope", "beams.1.particle=Au"),
            ("two pomerons", f"beams.0={json.dumps(PROTON)}"),
            ("give one number", "process.gap_survival={hadronic: 0.5}"),
        ):
            self.assert_refused(DIS, words, *settings)
        self.assert_refused(PHOTONUCLEAR, "leaves a gap", "process.gap_survival=0.5")
        self.assert_refused(PHOTONUCLEAR, "pomeron's flux", "cut=x_pom < 0.1")


class Members(Refusing):
    def shifts(self, card, *settings):
        """What the set's second member adds to each histogram, in units of the first histogram."""
        settings += ("variations.pdf=members",)
        found = self.result(card, *settings, LHAPDF_DATA_PATH=str(self.folder))["histograms"].values()
        nominal = next(iter(found))["lo"]["value"][0]
        return [
            (list(h["variations"].values())[1]["lo"]["value"][0] - h["lo"]["value"][0]) / nominal
            for h in found
        ]

    def test_they_follow_their_beam_into_the_mirror(self):
        self.write_set("Errors", gluons=(1, 1.5))
        card = PHOTONUCLEAR | {"histograms": {"one": {}, "both": {"process": {"directions": "both"}}}}
        one, both = self.shifts(card, "beams.1.pdf=Errors")
        self.assertGreater(one, 0.2)
        self.assertAlmostEqual(both / one, 2, delta=0.03)

    def test_the_reggeon_has_its_own_set_beside_them(self):
        self.write_set("Errors", gluons=(1, 1.5))
        beams = [PROTON, {"particle": "p", "energy": 920, "pdf": "Errors"}]
        card, reggeon = PHOTOPRODUCTION | {"beams": beams}, {"intercept": 0.5, "norm": 1e3}
        (beside,) = self.shifts(
            card, f"beams.0.flux.reggeon={json.dumps(reggeon | {'pdf': 'Owens_pion_evolved'})}"
        )
        (alone,) = self.shifts(card, "beams.0.pdf=Owens_pion_evolved", "beams.0.flux.intercept=0.5")
        self.assertAlmostEqual(beside / alone, 1, delta=0.01)


class Luminosity(Refusing):
    def test_counts_and_the_errors_of_a_measurement(self):
        card = PHOTONUCLEAR | {
            "derived": {"shape": "eta / integral(eta)", "mixed": "integral(x) / integral(eta)"}
        }
        result = self.result(card, "luminosity=2 /nb", "histograms.w={weight: pt1}", points=20000)
        found = {name: h.get("expected") for name, h in result["histograms"].items()}
        counts = [0.002 * value for value, _ in series(result, "eta", "lo")]
        for k, count in enumerate(counts):
            share = count / sum(counts)
            self.assertAlmostEqual(found["eta"]["count"][k] / count, 1, 12)
            self.assertAlmostEqual(found["eta"]["count_error"][k] / math.sqrt(count), 1, 12)
            self.assertAlmostEqual(found["eta"]["error"][k] * 0.002 / math.sqrt(count), 1, 12)
            self.assertAlmostEqual(
                found["shape"]["error"][k] / math.sqrt(share * (1 - share) / sum(counts)), 1, 6
            )
        self.assertEqual((found["mixed"], found["w"], list(found["shape"])), (None, None, ["error"]))
        self.assertIn("Expected", (self.output / "report.html").read_text())

    def test_the_error_of_an_asymmetry(self):
        beams = [
            LEPTON,
            {"particle": "p", "energy": 275, "pdf": "MRSAp_evolved", "polarised_pdf": "ToyPol_proton"},
        ]
        x = {"value": "x_bj", "edges": [0.01, 0.1, 0.6]}
        card = DIS | {
            "beams": beams,
            "process": {"jets": 1, "order": "lo", "q2": [100, 1000]},
            "cut": "y_bj > 0.2",
            "luminosity": "10 fb^-1",
            "histograms": {"x": x, "dx": x | {"process": {"spin": "double"}}},
            "derived": {"a": "dx / x"},
        }
        found = self.result(card, points=20000)["histograms"]
        self.assertNotIn("expected", found["dx"])
        for k, a in enumerate(found["a"]["lo"]["value"]):
            error = math.sqrt((1 - a * a) / found["x"]["expected"]["count"][k])
            self.assertAlmostEqual(found["a"]["expected"]["error"][k] / error, 1, 6)

    def test_a_merger_counts_with_the_first_runs(self):
        for seed, luminosity in ((1, "3/pb"), (2, "null")):
            self.output = self.folder / f"run{seed}"
            self.result(
                PHOTONUCLEAR, f"run.seed={seed}", "luminosity=1 /fb", f"luminosity={luminosity}", points=20000
            )
        done = self.call("merge", self.folder / "run1", self.output, "-o", self.folder / "sum")
        self.assertIn("expected", done.stdout, done.stderr)
        merged = json.loads((self.folder / "sum" / "result.json").read_text())["histograms"]["x"]
        self.assertEqual(merged["expected"]["count"], [3 * value for value in merged["lo"]["value"]])

    def test_refusals(self):
        for text in ("10", "10 fb", "1 /fm"):
            self.assert_refused(PHOTONUCLEAR, "as in 10 /fb", f"luminosity={text}")
        self.assert_refused(PHOTONUCLEAR, "positive", "luminosity=0 /fb")
