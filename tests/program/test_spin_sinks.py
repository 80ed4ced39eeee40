"""Grids and events of polarised beams."""

from test_event_files import EDGES, JETS, EventFileTest, momenta
from test_grids import DIS, HADRONS, PHOTON, PHOTOPRODUCTION, PROTON, GridTest, grids

PLAIN, POLARISED = "MRSAp_evolved", "ToyPol_proton"
SPINNING = PROTON | {"polarised_pdf": POLARISED}


def kinds(grid):
    return [convolution.convolution_types.polarized for convolution in grid.convolutions]


class Grids(GridTest):
    def test_one_run_has_three_spins(self):
        spectrum = {"each_jet": "pt", "where": "0 < y < 2", "edges": [150, 400]}
        of_w = {"spin": "second", "bosons": ["w+"], "jets": 0}
        histograms = {
            "none": spectrum,
            "double": spectrum | {"process": {"spin": "double"}},
            "second": {"cut": "eta_lepton1 > 0.5", "process": of_w},
        }
        card = HADRONS | {"beams": [SPINNING] * 2, "histograms": histograms, "scale": 200}
        result, files = self.filled(card, points=20000)
        for spin, sets in ("none", [PLAIN] * 2), ("double", [POLARISED] * 2), ("second", [PLAIN, POLARISED]):
            self.assertEqual(kinds(files[spin]), [name == POLARISED for name in sets])
            self.assertEqual(files[spin].metadata["fksjet_symmetrised"] == "true", spin != "second")
            self.assert_closes(result, spin, (files[spin], *sets))
        self.assertEqual(files["double"].metadata["results_pdf"], POLARISED)
        with self.assertRaisesRegex(grids.GridsError, "double takes a polarised set"):
            self.read(self.output, xfitter=True)

    def test_helium_is_made_from_a_protons_set(self):
        card = DIS | {"beams": [DIS["beams"][0], SPINNING | {"particle": "He3"}]}
        result, files = self.filled(card, "process.spin=double", points=10000)
        self.assert_closes(result, "pt", (files["pt"], POLARISED))

    def test_photoproduction(self):
        card = PHOTOPRODUCTION | {"beams": [SPINNING, PHOTON | {"polarised_pdf": "ToyPol_photon"}]}
        result, files = self.filled(card, "process.spin=double", points=10000)
        parts = (files["x.pointlike"], POLARISED), (files["x.hadronic"], POLARISED, "ToyPol_photon")
        self.assert_closes(result, "x", *parts)


class Events(EventFileTest):
    def test_the_weights_are_the_difference_and_the_file_says_so(self):
        card = JETS | {"beams": [SPINNING | {"energy": 100}] * 2}
        result = self.result(card, "process.spin=double", "events=hepmc3", points=5000)
        self.check_hepmc(result, lambda event: self.jet_pts(momenta(event.outgoing, 21)), EDGES)
        notes = [str(self.last.run_info.attributes[f"fksjet_note{k}"]) for k in (1, 2)]
        self.assertRegex(" ".join(notes), r"s\+\+ \+ s--.* weights are those of that difference")
