"""Grids and events of both directions of a photonuclear collision, and of diffraction."""

from test_event_files import EDGES, ELECTRON, JETS, EventFileTest, momenta
from test_grids import DIS, PHOTON, PHOTOPRODUCTION, PROTON, GridTest

SET, POMERON, REGGEON = "MRSAp_evolved", "H1_2006B_evolved", "Owens_pion_evolved"
LEAD = {"particle": "Pb", "energy": 2510}
LEAD_BEAMS = [LEAD | {"pdf": SET}, LEAD | {"pdf": "GRVG_HO", "flux": {"type": "nucleus"}}]
BOTH = {"jets": 2, "directions": "both", "per": "nucleus"}
FLUX = {"type": "pomeron", "x_pom": [0, 0.1], "t": [-1, 0], "reggeon": {"pdf": REGGEON}}
DIFFRACTIVE = PROTON | {"pdf": POMERON, "flux": FLUX}


class Grids(GridTest):
    def test_both_directions_are_one_file(self):
        forward = {"x": {"cut": "pt1 > 20 and pt2 > 15 and y1 + y2 > 1"}}
        card = PHOTOPRODUCTION | {"beams": LEAD_BEAMS, "process": BOTH, "histograms": forward}
        result, files = self.filled(card, "jets.j.keep=abs(y) < 3", "scale=30", points=10000)
        self.assertEqual(list(files), ["x.pointlike", "x.hadronic"])
        self.assert_closes(result, "x", (files["x.pointlike"], SET), (files["x.hadronic"], SET, "GRVG_HO"))

    def test_each_exchange_has_its_file_and_its_set(self):
        result, files = self.filled(DIS | {"beams": [ELECTRON, DIFFRACTIVE]}, "scale=15", points=10000)
        self.assertEqual([grid.metadata["results_pdf"] for grid in files.values()], [POMERON, REGGEON])
        self.assertEqual(files["pt.pomeron"].convolutions[0].pid, 990)
        parts = (files["pt.pomeron"], POMERON), (files["pt.reggeon"], REGGEON)
        self.assert_closes(result, "pt", *parts, coupling=POMERON)

    def test_gaps_survive_by_component(self):
        card = PHOTOPRODUCTION | {"beams": [DIFFRACTIVE | {"particle": "pbar"}, PHOTON]}
        settings = "process.gap_survival={hadronic: 0.34}", "histograms.x.cut=pt1 > 12 and pt2 > 9"
        result, files = self.filled(card, *settings, "scale=12", "process.order=lo", points=10000)
        parts = [
            (files[f"x.{component}.{exchange}"], own, *photon)
            for component, photon in (("pointlike", []), ("hadronic", ["GRVG_HO"]))
            for exchange, own in (("pomeron", POMERON), ("reggeon", REGGEON))
        ]
        self.assert_closes(result, "x", *parts, coupling=POMERON)


class Events(EventFileTest):
    def test_both_directions(self):
        result = self.result(JETS | {"beams": LEAD_BEAMS, "process": BOTH}, "events=hepmc3", points=5000)
        events, _, _ = self.check_hepmc(
            result, lambda event: self.jet_pts(momenta(event.outgoing, 21)), EDGES
        )
        self.assertEqual({p[2] > 0 for event in events for p in momenta(event.outgoing, 2212)}, {True, False})

    def test_the_hadron_of_diffractive_dis_goes_on(self):
        edges = [0, 0.02, 0.04, 0.07, 0.1]
        card = {
            "beams": [DIFFRACTIVE, ELECTRON],
            "process": {"jets": 2, "q2": [20, 500], "y": [0.1, 0.8]},
            "histograms": {"h": {"value": "x_pom", "cut": "ht > 20", "edges": edges}},
        }
        result = self.result(card, "events=hepmc3", points=5000)
        self.check_hepmc(result, lambda event: [1 - p[3] / 920 for p in momenta(event.outgoing, 2212)], edges)
