"""Cards with photons, W and Z, as a user writes them."""

from support import REFERENCES, ROOT, ProgramTest, needs_references, series

PROTONS = [{"particle": "p", "energy": 3500, "pdf": "MRSAp_evolved"}] * 2
Z = {"bosons": ["z"], "mass": [66, 116], "jets": 0}


class Bosons(ProgramTest):
    @needs_references
    def test_the_default_couplings_give_the_measured_cross_sections(self):
        """ATLAS at 7 TeV, Eur. Phys. J. C77 (2017) 367: sums of Rivet's d09, d10 and d12, in pb."""
        w = "pt_lepton1 > 25 and abs(eta_lepton1) < 2.5 and pt_miss > 25 and mt_lepton > 40"
        z = "pt_lepton2 > 20 and max(abs(eta_lepton1), abs(eta_lepton2)) < 2.5 and abs(y_boson) < 2.4"
        card = {
            "beams": [beam | {"pdf": "CT18NLO"} for beam in PROTONS],
            "process": {"bosons": ["w+"], "jets": 0},
            "histograms": {
                "plus": {"cut": w},
                "minus": {"cut": w, "process": {"bosons": ["w-"]}},
                "z": {"cut": z, "process": Z},
            },
        }
        result = self.result(card, points=6e5, LHAPDF_DATA_PATH=str(REFERENCES / "pdfs" / "sets"))
        for name, measured in (("plus", 2899.5), ("minus", 1933.3), ("z", 491.5)):
            ((value, error),) = series(result, name)
            self.assertLess(abs(value / measured - 1), 0.1, name)
            self.assertLess(error / value, 0.01, name)

    def test_the_total_of_a_boson_is_that_of_its_window(self):
        card = {
            "beams": PROTONS,
            "process": Z,
            "histograms": {
                "all": {"normalise": True},
                "total": {},
                "hard": {"cut": "pt_boson > 30", "process": {"jets": 1}},
                "share": {"cut": "pt_boson > 30", "process": {"jets": 1}, "normalise": True},
            },
        }
        result = self.result(card, points=4e5)
        for order in ("lo", "nlo"):
            one, total, hard, share = (series(result, name, order)[0] for name in card["histograms"])
            self.assert_agree(one, (1, 0), 0.005)
            self.assert_agree((hard[0] / share[0], 0), total, 0.005, tolerance=4.5 * one[1])

    def test_the_asymmetry_follows_the_quark(self):
        """Above the Z the electron goes with the quark, and so against an antiproton."""
        card = {
            "beams": [PROTONS[0], PROTONS[0] | {"particle": "pbar"}],
            "process": Z | {"mass": [300, 2000], "order": "lo"},
            "histograms": {"angle": {"value": "cos_theta_cs", "edges": [-1, 0, 1]}},
        }
        backward, forward = series(self.result(card, points=5e4), "angle", "lo")
        self.assertGreater(forward[0], 2 * backward[0])
        card["beams"].reverse()
        self.assert_all_agree(series(self.result(card, points=5e4), "angle", "lo"), [forward, backward], 0.02)

    def test_two_names_of_one_nucleus_are_equal_beams(self):
        card = {
            "beams": [PROTONS[0] | {"particle": name} for name in ("Pb", "lead")],
            "process": Z | {"mass": [300, 2000], "order": "lo"},
            "histograms": {"angle": {"value": "cos_theta_cs", "edges": [-1, 0, 1]}},
        }
        named, same = (self.result(card, *more, points=2e4) for more in ((), ("beams.1.particle=Pb",)))
        self.assertEqual(series(named, "angle", "lo"), series(same, "angle", "lo"))

    def test_a_meson_gets_its_set_with_its_own_charge(self):
        """The set keeps the d and anti-u of a neutral pion. CP relates the first two runs."""
        source, folder = ROOT / "data" / "pdfs" / "Owens_pion_evolved", self.folder / "Minus"
        folder.mkdir()
        (folder / "Minus.info").write_text(
            (source / f"{source.name}.info").read_text().replace(": 111", ": -211")
        )
        head, *blocks, _ = (source / f"{source.name}_0000.dat").read_text().split("---\n")
        for block in blocks:
            xs, qs, flavours, *rows = block.splitlines()
            columns = [flavours.split().index(flavour) for flavour in ("1", "-2", "3", "21")]
            kept = [" ".join(row.split()[k] for k in columns) for row in rows]
            head += "\n".join(["---", xs, qs, "1 -2 3 21", *kept, ""])
        (folder / "Minus_0000.dat").write_text(head + "---\n")
        card = {
            "beams": [{"particle": "pi+", "energy": 20, "pdf": "Minus"}, PROTONS[0] | {"energy": 20}],
            "process": Z | {"mass": [8, 12], "order": "lo"},
            "histograms": {"rate": {}},
        }
        plus, mirrored, minus, as_it_stands = (
            series(self.result(card, *more, points=4e4, LHAPDF_DATA_PATH=str(self.folder)), "rate", "lo")[0]
            for more in (
                (),
                ("beams.0.particle=pi-", "beams.1.particle=pbar"),
                ("beams.0.particle=-211",),
                ("beams.0.isospin=false",),
            )
        )
        self.assert_agree(plus, mirrored, 0.005)
        self.assertGreater(minus[0], 2 * plus[0])
        self.assertEqual(minus, as_it_stands)
        jets = "process={jets: 2, order: lo}", "histograms.rate.cut=ht > 10"
        warnings = self.result(card, *jets, points=5000, LHAPDF_DATA_PATH=str(self.folder))["warnings"]
        self.assertIn("a meson of the other charge", " ".join(warnings))

    def test_a_ratio_of_two_bosons_has_the_symbol_of_neither(self):
        spectrum = {"value": "pt_boson", "edges": [50, 100, 200]}
        card = {
            "beams": PROTONS,
            "process": {"bosons": ["photon"], "jets": 1, "order": "lo"},
            "isolation": {"r": 0.4, "epsilon": 0.1},
            "histograms": {"photon": spectrum, "z": spectrum | {"process": Z | {"jets": 1}}},
            "derived": {"ratio": "z / photon", "shape": "z / integral(z)"},
        }
        found = self.result(card, points=2e4)["histograms"]
        symbols = [found[name]["labels"]["axes"][0]["symbol"] for name in ("z", "ratio", "shape")]
        self.assertEqual(symbols, ["*p*_{T}^{ℓℓ}", "*p*_{T}^{V}", "*p*_{T}^{ℓℓ}"])

    def test_a_flux_is_compared_with_the_photons_pt(self):
        card = ROOT / "examples" / "photon-jet-hera.yaml"
        result = self.result(card, "process.order=lo", "beams.1.flux.q2_max=100", points=2e4)
        self.assertIn("about 36 GeV^2", " ".join(result["warnings"]))

    def test_a_point_beyond_a_photons_energy_spoils_no_other(self):
        card = {
            "beams": [{"particle": "gamma", "energy": 100}, PROTONS[0] | {"energy": 100}],
            "process": {"bosons": ["photon"], "jets": 1},
            "isolation": {"r": 0.4, "epsilon": 0.1},
            "histograms": {"all": {"cut": "pt_photon1 > 5 and abs(eta_photon1) < 1"}},
        }
        self.assertEqual(self.result(card, points=1e5)["non_finite_points"], 0)

    def test_a_narrow_cone_is_followed(self):
        """Without the photon's sector the error is five times as large."""
        card = {
            "beams": PROTONS,
            "process": {"bosons": ["photon"], "jets": 1},
            "isolation": {"r": 0.1, "epsilon": 1, "n": 0.5},
            "histograms": {"all": {"cut": "pt_photon1 > 25 and abs(eta_photon1) < 2.37"}},
        }
        ((value, error),) = series(self.result(card, points=5e5), "all")
        self.assertLess(error / value, 0.006)

    def test_a_steep_cone_is_safe(self):
        for n in (2, 10):
            card = ROOT / "examples" / "diphoton.yaml"
            self.result(card, f"isolation={{r: 0.4, epsilon: 0.1, n: {n}}}", points=1e4)

    def test_the_report_says_what_was_assumed(self):
        for name, phrases in (
            ("z-jet", ("Z + 1 jet", "from 66 to 116 GeV", "<i>G</i><sub>F</sub>", "ℓℓ")),
            ("photon-jet", ("smooth cone", "0.0042 * pt + 10", "1/137.036")),
        ):
            self.result(ROOT / "examples" / f"{name}.yaml", "process.order=lo", points=2e4)
            for phrase in phrases:
                self.assertIn(phrase, (self.output / "report.html").read_text())
