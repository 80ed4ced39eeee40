"""Grids of neutrons and nuclei, folded by PineAPPL with the proton's set that the run had."""

import test_grids as base

SET = "MRSAp_evolved"


class Isospin(base.GridTest):
    def test_helium_on_antineutrons(self):
        result, files = self.filled(base.HADRONS, "beams.0.particle=He3", "beams.1.particle=nbar")
        self.assert_closes(result, "pt", (files["pt"], SET, SET))
        self.assertIn("per nucleon of beam 1 (He3)", files["pt"].metadata["fksjet_notes"])

    def test_dis_on_lead(self):
        result, files = self.filled(base.DIS, "beams.1.particle=Pb")
        self.assert_closes(result, "pt", (files["pt"], SET))
