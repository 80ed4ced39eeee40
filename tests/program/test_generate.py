"""The physics of `fksjet generate`."""

import itertools
import math
import re
from collections import Counter

from matched_events import ANNIHILATION, GenerateTest, dot, read_events, text_of
from support import DIJETS, PROTON, combine, require, series

np = require("numpy")

ELECTRON = {"particle": "e-", "energy": 27.5}
DIS = {
    "beams": [ELECTRON, PROTON],
    "process": {"jets": 1, "q2": [100, 10000], "y": [0.1, 0.9]},
    "variations": {"scales": 7},
    "histograms": {"all": {}, "q2": {"value": "q2", "edges": [100, 200, 10000]}},
}
W = {
    "beams": [PROTON, PROTON | {"particle": "pbar"}],
    "process": {"bosons": ["w+"], "jets": 0},
    "scale": 80,
    "histograms": {"all": {}, "y": {"value": "y_boson", "edges": [-3, 0, 3]}},
}


def thirds_of_charge(pdg):
    return np.sign(pdg) * {1: -1, 2: 2, 3: -1, 4: 2, 5: -1, 11: -3}.get(abs(pdg), 0)


def outgoing_colours(event):
    """Of the partons, as if all went out: their places, and their colours and anticolours."""
    partons = [k for k, pdg in enumerate(event.pdg) if abs(pdg) <= 5 or pdg == 21]
    return {k: tuple(event.colours[k][::-1] if k < 2 else event.colours[k]) for k in partons}


def planar_chances(event):
    """With up to five partons and one quark line, a flow's weight is one over the invariants of its dipoles.
    Returns the chances of all flows, and that of the event's."""
    colours = outgoing_colours(event)
    gluons = [k for k in colours if event.pdg[k] == 21]
    starts, ends = ([k for k, tags in colours.items() if not tags[side]] or gluons[:1] for side in (1, 0))
    s = {(a, b): dot(event.p[a], event.p[b]) for a in colours for b in colours}
    orders = itertools.permutations(k for k in gluons if k not in starts)
    weights = [
        1 / math.prod(s[pair] for pair in itertools.pairwise([*starts, *order, *ends])) for order in orders
    ]
    own = 1 / math.prod(s[a, b] for a, b in s if colours[a][0] and colours[a][0] == colours[b][1])
    return np.array(weights) / sum(weights), own / sum(weights)


class Physics(GenerateTest):
    def assert_sound(self, events):
        self.assertEqual(len({abs(event.weight) for event in events}), 1)
        for event in events:
            signs = np.where(event.status == 2, 0, event.status)
            np.testing.assert_allclose(signs @ event.p, 0, atol=1e-7)
            self.assertEqual(signs @ [thirds_of_charge(pdg) for pdg in event.pdg], 0)
            colours, anticolours = (
                sorted(filter(None, tags)) for tags in zip(*outgoing_colours(event).values(), strict=True)
            )
            self.assertEqual(colours, anticolours)
            self.assertEqual(len(set(colours)), len(colours))
            for pdg, tags in zip(event.pdg, event.colours, strict=True):
                self.assertEqual(tuple(tags > 0), (0 < pdg <= 5 or pdg == 21, -5 <= pdg < 0 or pdg == 21))

    def assert_matches(self, result, name, precision, tolerance=0.0):
        self.assert_all_agree(series(result, name, "matched"), series(result, name), precision, tolerance)

    def test_annihilation_has_its_total_flavours_and_hardness(self):
        card = ANNIHILATION | {"process": {"jets": 2, "exchange": "photon"}}
        result = self.generate(card, 2000, points=300000)
        self.assert_matches(result, "all", 0.002)
        self.assertEqual(result["events"]["negative"], 0)
        events = read_events(self.output / "events.lhe")
        self.assert_sound(events)
        self.assertAlmostEqual(
            np.mean([e.weight for e in events]) / series(result, "all", "matched")[0][0], 1
        )
        flavours = Counter(min(abs(event.pdg[2:])) for event in events)
        for flavour in range(1, 6):
            expected = len(events) * thirds_of_charge(flavour) ** 2 / 11
            self.assertLess(abs(flavours[flavour] - expected), 4 * math.sqrt(expected))
        for event in (event for event in events if event.scale > 0.91):
            i = event.p[-1]
            hardness = [math.sqrt(2 * dot(i, j) * i[3] * j[3]) / (i[3] + j[3]) for j in event.p[2:4]]
            self.assertLess(min(abs(one / event.scale - 1) for one in hardness), 1e-6)

    def test_dis_keeps_the_lepton_at_every_scale(self):
        result = self.generate(DIS, 30000, points=500000)
        self.assert_matches(result, "all", 0.003)
        self.assert_matches(result, "q2", 0.01)
        total = result["histograms"]["all"]
        events = read_events(self.output / "events.lhe", 1000)
        text = text_of(self.output / "events.lhe")
        for name, varied in total["variations"].items():
            weights = np.array(re.findall(f'<wgt id="{name}">(.*?)<', text), dtype=float)
            self.assertAlmostEqual(weights.mean() / total["matched"]["variations"][name][0], 1)
            error = math.hypot(weights.std() / math.sqrt(len(weights)), total["matched"]["error"][0])
            self.assert_agree(
                (weights.mean(), error), (varied["nlo"]["value"][0], varied["nlo"]["error"][0]), 0.01
            )
        self.assert_sound(events)
        for event in events:
            hadron, q, i = event.p[1], event.p[0] - event.p[2], event.p[-1]
            self.assertTrue(100 < -dot(q, q) < 10000 and 0.1 < dot(hadron, q) / dot(hadron, event.p[0]) < 0.9)
            z = dot(hadron, i) / dot(hadron, q)
            breit_pt2 = 2 * z * dot(q, i) - z * z * dot(q, q)
            self.assertAlmostEqual(event.scale, math.sqrt(max(breit_pt2, 0.81)), delta=1e-4)

    def test_w_has_its_total_and_the_flavours_of_the_ckm_matrix(self):
        ckm = [[0.6, 0.8, 0], [0.8, 0.6, 0], [0, 0, 1]]
        result = self.generate(W | {"couplings": {"ckm": ckm}}, 20000, points=500000)
        self.assert_matches(result, "all", 0.003)
        self.assert_matches(result, "y", 0.012)
        events = read_events(self.output / "events.lhe", 1500)
        self.assert_sound(events)
        self.assertEqual({tuple(event.pdg[2:5]) for event in events}, {(24, 12, -11)})
        pairs = Counter(tuple(sorted(abs(pdg) for pdg in event.pdg if abs(pdg) <= 5)) for event in events)
        self.assertLessEqual({(1, 2), (2, 3)}, set(pairs))
        self.assertLessEqual(set(pairs), {(1, 2), (2, 3), (1, 4), (3, 4)})

    def test_a_total_is_kept_with_a_scale_that_the_emission_changes(self):
        default = {key: value for key, value in W.items() if key != "scale"}
        for card in (default, DIS | {"scale": "sqrt(q2 + 4 * ht^2)"}):
            self.assert_matches(self.generate(card, 20000, points=500000), "all", 0.003)

    def test_three_jets_are_cut_below_the_least_resolved_born(self):
        card = ANNIHILATION | {"process": {"jets": 3}, "histograms": {"all": {"cut": "y23 > 0.01"}}}
        events = self.generate(card, 1000)["events"]
        self.assertAlmostEqual(events["generation"]["kt_min"], 0.1 * 91.2 / 4, delta=0.1)
        self.assertLess(events["negative_share"], 0.01)
        self.assert_sound(read_events(self.output / "events.lhe", 200))

    def test_a_hard_third_jet_approaches_the_tree(self):
        result = self.generate(ANNIHILATION | {"couplings": {"alpha_s": 0.02}}, 150000, points=200000)
        self.assert_matches(result, "tau", 0.05)

    def test_inclusive_jets_approach_nlo_with_the_square_of_a_fixed_coupling(self):
        """The coefficient of alpha_s in the difference over LO is 0, and is measured to 0.5."""
        card = DIJETS | {"scale": 10, "histograms": {"pt": {"each_jet": "pt", "edges": [40, 300]}}}
        excess = []
        for alpha_s in 0.02, 0.04:
            result = self.generate(
                card | {"couplings": {"alpha_s": alpha_s}}, 120000, "--weighted", points=500000
            )
            (lo, _), (nlo, _), (matched, error) = (
                series(result, "pt", key)[0] for key in ("lo", "nlo", "matched")
            )
            excess.append(((matched - nlo) / lo, error / lo))
        first_order, error = combine((4, excess[0]), (-1, excess[1]))
        self.assertLess(error, 0.5 * alpha_s)
        self.assertLess(abs(first_order), 4 * error)

    def test_dijets_have_planar_colour_flows_and_few_negative_weights(self):
        result = self.generate(DIJETS, 2500)
        self.assertLess(result["events"]["negative_share"], 0.01)
        self.assertIn("negative weights: ", self.printed)
        events = read_events(self.output / "events.lhe")
        self.assert_sound(events)
        for n_quarks in 0, 2:
            found = [planar_chances(event) for event in events if sum(event.pdg != 21) == n_quarks]
            self.assertGreater(len(found), 500)
            means = np.array([chances @ chances for chances, _ in found])
            error = math.sqrt(sum(sum(chances**3) for chances, _ in found) - means @ means)
            self.assertLess(abs(sum(own for _, own in found) - sum(means)), 4 * error)
            self.assertGreater(sum(means) - sum(1 / len(chances) for chances, _ in found), 20 * error)
