"""Grids and events of DIS at NNLO."""

import itertools
import math

from support import series
from test_event_files import ELECTRON, EventFileTest, momenta
from test_grids import COMMON, PROTON, GridTest, convolve, np

SET = "MRSAp_evolved"
CARD = {
    "beams": [PROTON | {"energy": 275}, ELECTRON | {"energy": 18}],
    "process": {"jets": 1, "order": "nnlo", "q2": [200, 1000], "y": [0.1, 0.9]},
    "scale": "sqrt(q2)",
    "jets": {"j": {"algorithm": "antikt", "r": 1, "frame": "lab", "keep": "pt > 8"}},
    "histograms": {"h": {"each_jet": "y", "edges": [-2, 0.5, 3]}},
}


class Grids(GridTest):
    def assert_corrections_close(self, result, name, grid):
        """The order alpha_s^2 alone, which is a small part of the whole."""
        histogram, scales = result["histograms"][name], result["variations"]["scales"]
        factors = [(1, 1), *((scale["mu_r"], scale["mu_f"]) for scale in scales)]
        runs = [histogram, *(histogram["variations"][scale["name"]] for scale in scales)]
        corrections = np.array([np.subtract(run["nnlo"]["value"], run["nlo"]["value"]) for run in runs])
        convolved = convolve(grid, SET, factors=factors, powers=[2])
        np.testing.assert_allclose(convolved, corrections, atol=1e-3 * abs(corrections).max())

    def test_every_order_and_logarithm(self):
        more = {
            "all": {},
            "apart": CARD["histograms"]["h"] | {"scale": {"mu_r": "sqrt(q2) + sum_jets(pt)"}},
            "nlo": {"process": {"order": "nlo"}},
        }
        result, files = self.filled(CARD | COMMON | {"histograms": CARD["histograms"] | more}, points=20000)
        self.assertEqual(list(files), ["h", "all", "apart", "nlo"])
        self.assertEqual([len(grid.orders()) for grid in files.values()], [9, 9, 9, 4])
        for name, grid in files.items():
            self.assert_closes(result, name, (grid, SET))
            if name != "nlo":
                self.assert_corrections_close(result, name, grid)
        self.assert_old_format_convolves_alike(files, "h")

    def test_a_charged_current_on_any_number_of_threads(self):
        stored = []
        for threads in (1, 3):
            options = "--threads", threads
            result, files = self.filled(CARD | COMMON, "process.exchange=w", points=20000, options=options)
            stored.append((self.output / "grids.bin").read_bytes())
        self.assertTrue(stored[0] == stored[1])
        self.assert_corrections_close(result, "h", files["h"])


class Events(EventFileTest):
    imbalance = 1e-4  # events that are almost unresolved lose digits, and the worst of them varies widely

    def rapidities(self, event):
        sequence = self.cluster(
            momenta(event.outgoing, 21), self.fastjet.JetDefinition(self.fastjet.antikt_algorithm, 1.0)
        )
        return [jet.rap() for jet in sequence.inclusive_jets(8)]

    def test_groups_of_three_give_the_histogram(self):
        result = self.result(CARD, "events=[hepmc3, lhef]", points=5000)
        events = list(self.hepmc_events("events.hepmc"))
        sums, _, _ = self.fill(events, self.rapidities, CARD["histograms"]["h"]["edges"])
        self.assert_rebuilt(
            series(result, "h", "nnlo"), sums[..., 0], self.last.cross_section.attempted_events
        )
        text = (self.output / "events.lhe").read_text()
        self.assertIn('ncounter="2"', text)
        self.assertEqual(
            text.count(' nnlo="1"'), (self.output / "events.hepmc").read_text().count("A 0 nnlo 1")
        )

    def test_what_cancels_in_the_cards_histogram_is_still_there_for_a_reader(self):
        self.result(CARD, "histograms.h={}", "events=hepmc3", points=60000)
        groups = [
            list(group)
            for _, group in itertools.groupby(self.hepmc_events("events.hepmc"), lambda e: e.group)
        ]
        triples = [group for group in groups if len(group) == 3]
        self.assertGreater(len(triples), 100)
        for group in triples:
            self.assertEqual([len(momenta(event.outgoing, 21)) for event in group], [3, 2, 1])
            weights = [event.weights[0] for event in group]
            self.assertLess(abs(math.fsum(weights)), 1e-12 * max(map(abs, weights)))
