"""Grids of photons, W and Z, whose channels have factors and fill several layers."""

import json

from test_grids import COMMON, DIS, PHOTOPRODUCTION, PROTON, GridTest

SET = "MRSAp_evolved"
BOSON = COMMON | {"beams": [PROTON, PROTON], "scale": 80}
# The leptons' rapidities tell the beams apart, and a quark from its antiquark.
W_JET = BOSON | {
    "process": {"bosons": ["w+"], "jets": 1},
    "jets": {"j": {"algorithm": "antikt", "r": 0.7, "keep": "pt > 40"}},
    "histograms": {"eta": {"value": "eta_lepton1", "cut": "njets >= 1", "edges": [-2, 0.5, 2]}},
}
DRELL_YAN = BOSON | {
    "process": {"bosons": ["z"], "jets": 0, "mass": [70, 110]},
    "histograms": {"eta": {"value": "eta_lepton_minus", "scale": "m_boson", "edges": [-2, 0.5, 2]}},
}
CHARGED_CURRENT = DIS | {"process": DIS["process"] | {"exchange": "w"}}


class Bosons(GridTest):
    def closed(self, card, *settings):
        result, files = self.filled(card, *settings, points=10000)
        self.assert_closes(result, "eta", (files["eta"], SET, SET))
        return files

    def test_w_and_jet_with_the_ckm_matrix(self):
        files = self.closed(W_JET)
        self.assertEqual(files["eta"].metadata["fksjet_symmetrised"], "true")
        self.assertEqual((self.output / "grids.bin").read_bytes()[8], 2)
        factors = {
            factor for channel in files["eta"].channels() for pids, factor in channel if pids == [2, -3]
        }
        self.assertIn(round(0.225**2, 14), factors)
        self.assert_old_format_convolves_alike(files, "eta")

    def test_a_z_of_protons_and_antiprotons_is_symmetrised_with_conjugation(self):
        files = self.closed(DRELL_YAN, "beams.1.particle=pbar")
        self.assertEqual(files["eta"].metadata["fksjet_symmetrised"], "true")

    def test_a_w_of_protons_and_antiprotons_cannot_be_symmetrised(self):
        files = self.closed(
            DRELL_YAN, "beams.1.particle=pbar", "process={bosons: [w-], jets: 0, mass: [60, 100]}"
        )
        self.assertEqual(files["eta"].metadata["fksjet_symmetrised"], "false")

    def test_charged_currents_on_a_deuteron(self):
        result, files = self.filled(CHARGED_CURRENT, "beams.1.particle=deuteron", points=10000)
        self.assert_closes(result, "pt", (files["pt"], SET))

    def test_photons_in_photoproduction(self):
        card = PHOTOPRODUCTION | {
            "process": {"bosons": ["photon"], "jets": 1},
            "isolation": {"r": 0.7, "epsilon": 1, "n": 1},
            "histograms": {"x": {"cut": "pt_photon1 > 15 and -1 < eta_photon1 < 1"}},
        }
        result, files = self.filled(card, points=10000)
        self.assert_closes(result, "x", (files["x.pointlike"], SET), (files["x.hadronic"], SET, "GRVG_HO"))

    def test_threads_and_an_interruption_change_no_bit_and_mergers_close(self):
        def stored(folder, *options, points):
            self.output = self.folder / folder
            self.result(CHARGED_CURRENT, points=points, options=options)
            return (self.output / "grids.bin").read_bytes()

        warm = "--warm-up", self.folder / "warm"
        self.call("run", self.card_file(CHARGED_CURRENT), "-o", warm[1], "--points", 10000, "--warm-up-only")
        whole = stored("whole", *warm, "--threads", 1, points=40000)
        stored("parts", *warm, "--threads", 3, points=10000)
        self.assertTrue(stored("parts", "--resume", points=40000) == whole)
        stored("other", "--seed", 2, points=10000)
        done = self.call("merge", self.folder / "whole", self.output, "-o", self.folder / "sum")
        self.assertEqual(done.returncode, 0, done.stderr)
        result = json.loads((self.folder / "sum" / "result.json").read_text())
        self.assert_closes(result, "pt", (self.read(self.folder / "sum")["pt"], SET))
