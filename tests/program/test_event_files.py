"""Event files are read by HepMC3 and pylhe, clustered by FastJet, and must give the run's histograms."""

import gc
import itertools
import math
from typing import NamedTuple

from support import PROTON, ProgramTest, require, series

ELECTRON = {"particle": "e-", "energy": 27.5}
EDGES = [10, 13, 17, 25, 60]
# The window in azimuth keeps the files short.
JETS = {
    "process": {"jets": 2},
    "scale": "ht / 2",
    "jets": {"j": {"algorithm": "antikt", "r": 0.7, "keep": "abs(y) < 2 and cos(phi) > 0.9"}},
    "histograms": {"h": {"each_jet": "pt", "edges": EDGES}},
}
PHOTONS = ELECTRON | {"flux": {"type": "ww", "q2_max": 1, "y": [0.1, 0.9]}, "pdf": "GRVG_HO"}
REPLICAS = 64


class Event(NamedTuple):
    group: int
    term: int
    replica: int
    lo: bool
    weights: list
    incoming: list  # of (PDG code, (px, py, pz, E))
    outgoing: list


def momenta(particles, code):
    return [p for found, p in particles if found == code]


def dot(a, b):
    return a[3] * b[3] - a[0] * b[0] - a[1] * b[1] - a[2] * b[2]


class EventFileTest(ProgramTest):
    imbalance = 1e-8  # of momentum, in GeV

    def setUp(self):
        super().setUp()
        self.fastjet, self.numpy = require("fastjet._swig"), require("numpy")
        gc.disable()  # its sweeps over the lists of events would double the time
        self.addCleanup(gc.enable)
        self.antikt = self.fastjet.JetDefinition(self.fastjet.antikt_algorithm, 0.7)

    def hepmc_events(self, name):
        """Leaves the last event, whose cross section Rivet would take, in self.last."""
        pyhepmc = require("pyhepmc")
        with pyhepmc.open(self.output / name) as file:
            for self.last in file:
                data, sides = pyhepmc.GenEventData(), {4: [], 1: []}
                self.last.write_data(data)
                for code, status, _, _, *momentum in data.particles.tolist():
                    sides[status].append((code, momentum))
                attributes = dict(zip(data.attribute_name, data.attribute_string, strict=True))
                labels = [int(attributes[key]) for key in ("term", "replica", "lo")]
                yield Event(data.event_number, *labels, list(data.weights), sides[4], sides[1])

    def lhe_events(self, file):
        for event in file.events:
            sides = {-1: [], 1: []}
            for p in event.particles:
                sides[p.status].append((p.id, (p.px, p.py, p.pz, p.e)))
            labels = [int(event.attributes[key]) for key in ("group", "term", "replica", "lo")]
            yield Event(*labels, [event.eventinfo.weight, *event.weights.values()], sides[-1], sides[1])

    def cluster(self, partons, definition):
        return self.fastjet.ClusterSequence([self.fastjet.PseudoJet(*p) for p in partons], definition)

    def jet_pts(self, partons):
        sequence = self.cluster(partons, self.antikt)
        jets = sequence.inclusive_jets(EDGES[0])
        return [jet.pt() for jet in jets if jet.px() > 0.9 * jet.pt() and abs(jet.rap()) < 2]

    def fill(self, events, observe, edges):
        """Sums by term, replica, bin and weight; the same of the LO events; the summed squares of groups."""
        np, entries, balance = self.numpy, [], 0
        for serial, (_, group) in enumerate(itertools.groupby(events, lambda event: event.group)):
            for event in group:
                labels = (serial, event.term, event.replica, event.lo)
                entries += [(*labels, value, *event.weights) for value in observe(event)]
                if serial % 8 == 0:
                    into, out = (map(sum, zip(*(p for _, p in side), strict=True)) for side in event[-2:])
                    balance = max(balance, math.dist(list(into), list(out)))
        self.assertLess(balance, self.imbalance)
        table = np.array(entries)
        table = table[(table[:, 4] >= edges[0]) & (table[:, 4] < edges[-1])]
        serial, term, replica, lo = table[:, :4].astype(int).T
        bins, weights = np.digitize(table[:, 4], edges) - 1, table[:, 5:]
        sums = np.zeros((2, term.max() + 1, REPLICAS, len(edges) - 1, weights.shape[1]))
        np.add.at(sums, (lo, term, replica, bins), weights)
        groups = np.zeros((serial.max() + 1, len(edges) - 1))
        np.add.at(groups, (serial, bins), weights[:, 0])
        return sums.sum(0), sums[1], (groups**2).sum(0)

    def assert_rebuilt(self, expected, sums, points):
        values = sums.sum((0, 1)) / points
        errors = self.numpy.sqrt(REPLICAS * sums.var(1, ddof=1).sum(0)) / points
        self.numpy.testing.assert_allclose(list(zip(values, errors, strict=True)), expected, rtol=1e-9)

    def assert_histogram(self, result, filled, points):
        full, lo, squares = filled
        self.assert_rebuilt(series(result, "h"), full[..., 0], points)
        self.assert_rebuilt(series(result, "h", "lo"), lo[..., 0], points)
        # Our error of a bin is itself uncertain by 9%.
        ratios = self.numpy.sqrt(squares) / points / [error for _, error in series(result, "h")]
        self.assertLess(abs(self.numpy.log(ratios).mean()), 0.25, ratios)

    def check_hepmc(self, result, observe, edges=EDGES, name="events.hepmc"):
        events = list(self.hepmc_events(name))
        filled = self.fill(events, observe, edges)
        section = self.last.cross_section
        points = section.attempted_events
        self.assert_histogram(result, filled, points)
        self.assertEqual(section.accepted_events, len({event.group for event in events}))
        for k in range(len(self.last.weights)):  # Rivet scales by this ratio
            total = math.fsum(event.weights[k] for event in events)
            self.assertAlmostEqual(points * section.xsec(k) / total, 1, delta=1e-10)
        self.assertEqual(len({str(event.incoming) for event in events[::100]}), 1)
        return events, filled[0], points


class Jets(EventFileTest):
    def test_hadrons_with_variations(self):
        card = JETS | {"beams": [PROTON, PROTON | {"particle": "pbar", "energy": 300}]}
        result = self.result(card, "events={format: hepmc3, gzip: true}", "variations.scales=3", points=10000)
        events, sums, points = self.check_hepmc(
            result, lambda event: self.jet_pts(momenta(event.outgoing, 21)), name="events.hepmc.gz"
        )
        self.assertEqual(events[0].incoming, [(2212, [0, 0, 820, 820]), (-2212, [0, 0, -300, 300])])
        names = self.last.weight_names
        self.assertEqual(names, ["Default", "MUR0.5_MUF0.5", "MUR2_MUF2"])
        for k in (1, 2):
            varied = result["histograms"]["h"]["variations"][names[k]]["nlo"]
            self.assert_rebuilt(
                list(zip(varied["value"], varied["error"], strict=True)), sums[..., k], points
            )

    def test_photoproduction_in_pylhe(self):
        pylhe = require("pylhe")
        card = JETS | {"beams": [PROTON, PHOTONS]}
        settings = "events={format: lhef, gzip: true}", "histograms.h.cut=y_photon > 0.3"
        result = self.result(card, *settings, "variations.scales=[[2, 1]]", points=10000)
        file = pylhe.LHEFile.fromfile(self.output / "events.lhe.gz")
        events = list(self.lhe_events(file))

        def observe(event):
            (lepton,) = momenta(event.outgoing, 11)
            return self.jet_pts(momenta(event.outgoing, 21)) if 1 - lepton[3] / 27.5 > 0.3 else []

        points = round(math.fsum(event.weights[0] for event in events) / file.init.procInfo[0].xSection)
        filled = self.fill(events, observe, EDGES)
        self.assert_histogram(result, filled, points)
        varied = result["histograms"]["h"]["variations"]["MUR2_MUF1"]["nlo"]
        self.assert_rebuilt(
            list(zip(varied["value"], varied["error"], strict=True)), filled[0][..., 1], points
        )

    def breit_pts(self, event):
        """The frame is found from the beams and the scattered lepton alone."""
        (k,), (hadron,) = momenta(event.incoming, 11), momenta(event.incoming, 2212)
        (scattered,) = momenta(event.outgoing, 11)
        q = [a - b for a, b in zip(k, scattered, strict=True)]
        size = math.sqrt(-dot(q, q))
        time = [(a + size**2 / dot(hadron, q) * b) / size for a, b in zip(q, hadron, strict=True)]
        z = [a / size for a in q]
        x = [a - dot(k, time) * b + dot(k, z) * c for a, b, c in zip(k, time, z, strict=True)]
        norm, across = math.sqrt(-dot(x, x)), math.hypot(q[0], q[1])
        y = [-q[1] / across, q[0] / across, 0, 0]
        partons = momenta(event.outgoing, 21)
        return self.jet_pts([(-dot(p, x) / norm, -dot(p, y), -dot(p, z), dot(p, time)) for p in partons])

    def test_dis(self):
        card = JETS | {"beams": [ELECTRON, PROTON]}
        settings = "process.q2=[20, 5000]", "process.y=[0.1, 0.8]", "jets.j.frame=breit"
        self.check_hepmc(self.result(card, *settings, "events=hepmc3", points=10000), self.breit_pts)

    def test_annihilation_and_the_groups_of_lhef(self):
        edges = [0.01, 0.02, 0.05, 0.1, 0.3]
        card = {
            "beams": [ELECTRON | {"energy": 70}, {"particle": "e+", "energy": 30}],
            "process": {"jets": 3},
            "couplings": {"alpha_s": 0.118},
            "scale": "sqrt_s",
            "histograms": {"h": {"value": "y23", "edges": edges}},
        }
        result = self.result(card, "events=[hepmc3, lhef]", "variations.scales=[[2, 1]]", points=10000)
        durham = self.fastjet.JetDefinition(self.fastjet.ee_kt_algorithm)
        gamma, gamma_beta = 100 / math.sqrt(8400), 40 / math.sqrt(8400)

        def y23(event):
            partons = momenta(event.outgoing, 21)
            at_rest = [
                (x, y, gamma * z - gamma_beta * e, gamma * e - gamma_beta * z) for x, y, z, e in partons
            ]
            return [self.cluster(at_rest, durham).exclusive_ymerge(2)]

        events, _, _ = self.check_hepmc(result, y23, edges)
        with require("pyhepmc").open(self.output / "events.lhe", format="lhef") as file:
            found = [(event.event_number + events[0].group, list(event.weights)) for event in file]
        self.assertTrue(found == [(event.group, event.weights) for event in events], found[-3:])
