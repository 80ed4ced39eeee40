"""The leptons, neutrinos and photons of event files give the run's histograms."""

import math

from support import PROTON, require
from test_event_files import ELECTRON, EventFileTest, momenta

BEAMS = {"beams": [PROTON, PROTON | {"energy": 300}]}


def pt(p):
    return math.hypot(p[0], p[1])


def eta(p):
    return math.asinh(p[2] / pt(p))


def distance(a, b):
    turn = math.remainder(math.atan2(a[1], a[0]) - math.atan2(b[1], b[0]), 2 * math.pi)
    return math.hypot(eta(a) - eta(b), turn)


def energy_within(r, photon, partons):
    return sum(pt(p) for p in partons if distance(p, photon) <= r)


class Bosons(EventFileTest):
    def test_a_w_without_jets_in_both_formats(self):
        edges = [-2, -0.5, 0.5, 1, 2]
        card = BEAMS | {
            "process": {"bosons": ["w-"], "jets": 0},
            "histograms": {"h": {"value": "eta_lepton1", "cut": "pt_miss > 36", "edges": edges}},
        }
        result = self.result(card, "events=[hepmc3, lhef]", points=5000)

        def observe(event):
            (electron,), (antineutrino,) = momenta(event.outgoing, 11), momenta(event.outgoing, -12)
            return [eta(electron)] if pt(antineutrino) > 36 else []

        events, _, points = self.check_hepmc(result, observe, edges)
        self.assertEqual({len(momenta(event.outgoing, 21)) for event in events}, {0, 1})
        file = require("pylhe").LHEFile.fromfile(self.output / "events.lhe")
        self.assert_histogram(result, self.fill(self.lhe_events(file), observe, edges), points)

    def test_photons_come_isolated(self):
        edges = [30, 35, 45, 80]
        spectrum = {"value": "pt_photon1", "cut": "pt_photon2 > 25 and abs(y_boson) < 0.7", "edges": edges}
        card = BEAMS | {
            "process": {"bosons": ["photon", "photon"], "jets": 0},
            "isolation": {"r": 0.7, "epsilon": 0.5, "n": 1.25},
            "histograms": {"h": spectrum},
        }
        result = self.result(card, "events=hepmc3", points=5000)

        def observe(event):
            photons, partons = sorted(momenta(event.outgoing, 22), key=pt), momenta(event.outgoing, 21)
            for photon in photons:
                for r in (r for p in partons if (r := distance(p, photon)) < 0.7):
                    profile = ((1 - math.cos(r)) / (1 - math.cos(0.7))) ** 1.25
                    self.assertLessEqual(energy_within(r, photon, partons), 0.5 * pt(photon) * profile)
            z, e = (photons[0][k] + photons[1][k] for k in (2, 3))
            return [pt(photons[1])] if pt(photons[0]) > 25 and abs(math.atanh(z / e)) < 0.7 else []

        self.check_hepmc(result, observe, edges)
        notes = str(self.last.run_info.attributes["fksjet_note1"])
        self.assertIn("smooth cone with r = 0.7, epsilon = 0.5 and n = 1.25", notes)

    def test_a_charged_current_makes_a_neutrino(self):
        edges = [20, 30, 50, 100]
        card = {
            "beams": [PROTON, ELECTRON],
            "process": {"jets": 1, "exchange": "w", "q2": [400, 20000], "y": [0.1, 0.3]},
            "histograms": {"h": {"value": "sqrt(q2 * (1 - y_bj))", "edges": edges}},
        }
        result = self.result(card, "events=hepmc3", points=5000)
        self.check_hepmc(result, lambda event: [pt(p) for p in momenta(event.outgoing, 12)], edges)
