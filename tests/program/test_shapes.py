"""Substructure and the variables of DIS in whole runs: against formulas, and against older variables."""

import itertools
import math

from support import PROTON, ROOT, ProgramTest, require, series

np = require("numpy")
from lhapdf_grid import Pdf  # noqa: E402

ALPHA_S, CF, TR = 0.118, 4 / 3, 0.5
DIS = {
    "beams": [PROTON, {"particle": "e-", "energy": 27.5}],
    "process": {"jets": 2, "q2": [200, 2000], "y": [0.2, 0.7], "exchange": "photon"},
}
SOFT_DROP = {"algorithm": "antikt", "r": 0.8, "keep": "pt > 50", "soft_drop": {"z_cut": 0.1, "beta": 0}}
PP = {"beams": [PROTON, PROTON], "process": {"jets": 3}, "jets": {"j": SOFT_DROP}}


def midpoints(count):
    return (np.arange(count) + 0.5) / count


def dis_weights(x_bj, y, q2, xp, z):
    """The first order over the Born, per dxp dz, where a quark has the share z of the light-cone momentum."""
    pdf = Pdf(ROOT / "data" / "pdfs" / "LHtoy")
    charges = {pid: 4 / 9 if pid % 2 == 0 else 1 / 9 for pid in (-5, -4, -3, -2, -1, 1, 2, 3, 4, 5)}

    def quarks(x):
        return sum(charge * pdf.xfx(pid, x, q2) for pid, charge in charges.items())

    longitudinal = y * y / (1 + (1 - y) ** 2)
    of_quark = CF * ((xp**2 + z**2) / ((1 - xp) * (1 - z)) + 2 + (6 - 4 * longitudinal) * xp * z)
    of_gluon = TR * (
        (xp**2 + (1 - xp) ** 2) * (z**2 + (1 - z) ** 2) / (z * (1 - z))
        + 8 * (1 - longitudinal) * xp * (1 - xp)
    )
    quark = np.vectorize(quarks)(x_bj / xp)
    gluon = np.vectorize(lambda x: pdf.xfx(21, x, q2))(x_bj / xp) * sum(charges.values()) / 2
    return ALPHA_S / (2 * math.pi) * (of_quark * quark + of_gluon * gluon) / quarks(x_bj)


class Formulas(ProgramTest):
    def test_the_hemispheres_shapes_at_first_order(self):
        q2, y, steps, z_steps = 900, 0.4, 8000, 401
        x_bj = q2 / (y * 4 * 820 * 27.5)
        xp, z = x_bj + (1 - x_bj) * midpoints(steps)[:, None], midpoints(z_steps)[None, :]
        weights = dis_weights(x_bj, y, q2, xp, z) * (1 - x_bj) / (steps * z_steps)
        # Both partons' components against and along the hadron, in units of Q.
        against = np.array([z + 0 * xp, 1 - z + 0 * xp])
        along = (1 - against) * (1 - xp) / xp
        current = against > along
        e, pz, pt = (
            np.sum(current * v, 0)
            for v in ((against + along) / 2, (against - along) / 2, np.sqrt(against * along))
        )
        filled = e > 0.1
        e = np.maximum(e, 0.1)
        shapes = {
            "tau_zq": (1 - 2 * pz, [0.1, 0.3, 0.6, 0.9]),
            "tau_ze": (1 - pz / e, [0.1, 0.3, 0.6, 0.9]),
            "b_ze": (pt / (2 * e), [0.2, 0.3, 0.4, 0.48]),
            "rho_e": (current.all(0) * (1 - xp) / xp / (2 * e) ** 2, [0.04, 0.1, 0.2]),
        }
        card = DIS | {"couplings": {"alpha_s": ALPHA_S}, "cut": "e_current > sqrt(q2) / 10"}
        card["process"] = DIS["process"] | {"order": "lo", "q2": [899.9, 900.1], "y": [0.3999, 0.4001]}
        card["histograms"] = {
            name: {"value": name, "edges": edges, "normalise": True} for name, (_, edges) in shapes.items()
        }
        result = self.result(card, points=1500000)
        for name, (values, edges) in shapes.items():
            expected = np.histogram(values, edges, weights=weights * filled)[0]
            with self.subTest(name):
                self.assert_all_agree(series(result, name, "lo"), [(v, 0) for v in expected], 0.003, 0.002)

    def test_the_groomed_mass_in_annihilation_at_first_order(self):
        steps, y_cut, z_cut, edges = 1500, 0.05, 0.1, [0.01, 0.03, 0.06, 0.12]
        quark = midpoints(steps)[:, None]
        antiquark = 1 - quark * midpoints(steps + 1)[None, :]
        x = np.array([quark + 0 * antiquark, antiquark, 2 - quark - antiquark])
        weights = ALPHA_S / (2 * math.pi) * CF * (x[0] ** 2 + x[1] ** 2) / ((1 - x[0]) * (1 - x[1]))
        weights *= quark / (steps * (steps + 1))
        # Durham joins the two softest, whose squared mass is (1 - x) s by the hardest one's x.
        softest, middle, hardest = np.sort(x, 0)
        counted = ((1 - hardest) * softest / middle < y_cut) & (softest / (softest + middle) > z_cut)
        expected = np.histogram(1 - hardest, edges, weights=weights * counted)[0]
        card = {
            "beams": [{"particle": "e-", "energy": 45.6}, {"particle": "e+", "energy": 45.6}],
            "process": {"jets": 3, "order": "lo"},
            "couplings": {"alpha_s": ALPHA_S},
            "jets": {"j": {"algorithm": "durham", "y_cut": y_cut, "soft_drop": {"z_cut": z_cut, "beta": 0}}},
            "histograms": {"h": {"each_jet": "(m_groomed / sqrt_s)^2", "edges": edges, "normalise": True}},
        }
        ours = series(self.result(card, points=1500000), "h", "lo")
        self.assert_all_agree(ours, [(v, 0) for v in expected], 0.003, 0.002)


class OlderVariables(ProgramTest):
    def assert_same(self, result, one, other, orders):
        for order in orders:
            for (a, _), (b, _) in zip(series(result, one, order), series(result, other, order), strict=True):
                self.assertAlmostEqual(a / b, 1, places=6, msg=f"{one}, {other} at {order}")

    def test_the_lepton_balances_the_partons(self):
        edges = [-0.9, -0.5, 0.5]
        card = DIS | {"jets": {"j": {"algorithm": "kt", "r": 0.01}}, "cut": "pt2 > 5"}
        card["histograms"] = {
            "new": {"value": "cos(dphi_lepton1)", "edges": edges},
            "old": {"value": "-(pt1 + pt2 * cos(dphi12)) / sqrt(q2 * (1 - y_bj))", "edges": edges},
            "qt": {"value": "qt_lepton1", "edges": [8, 12, 20], "cut": "dphi12 > 0.5"},
            "pt2": {"value": "pt2", "edges": [8, 12, 20], "cut": "dphi12 > 0.5"},
        }
        result = self.result(card, "process.order=lo", points=50000)
        self.assert_same(result, "new", "old", ["lo"])
        self.assert_same(result, "qt", "pt2", ["lo"])

    def test_centauro_jets_share_the_photons_momentum(self):
        card = DIS | {"jets": {"j": {"algorithm": "centauro", "r": 1}}}
        card["histograms"] = {"events": {}, "shares": {"each_jet": "z", "weight": "z", "edges": [0, 1]}}
        self.assert_same(self.result(card, "process.jets=1", points=50000), "events", "shares", ["lo", "nlo"])

    def test_one_jettiness_is_a_sum_over_the_partons(self):
        edges = [0.1, 0.4, 0.9]
        card = DIS | {"jets": {"j": {"algorithm": "centauro", "r": 1}}}
        card["histograms"] = {
            "shape": {"value": "tau_zq", "edges": edges},
            "sum": {
                "value": "sum_jets(sum_constituents(min(z_c, 2 * e_c / sqrt(q2) - z_c)))",
                "edges": edges,
            },
        }
        self.assert_same(self.result(card, points=50000), "shape", "sum", ["lo", "nlo"])

    def test_a_mass_that_nothing_is_groomed_from_is_the_plain_one(self):
        results = [
            self.result(
                PP | {"histograms": {"h": {"each_jet": mass, "edges": [10, 15, 25]}}},
                "jets.j.soft_drop.z_cut=1e-9",
                "process.order=lo",
                points=600000,
            )
            for mass in ("m", "m_groomed")
        ]
        self.assert_all_agree(*(series(result, "h", "lo") for result in results), 0.01)


class Safety(ProgramTest):
    def test_what_is_unsafe_is_refused(self):
        groomed = "jets.j.soft_drop.constituents=groomed"
        for card, histogram, cause, *settings in (
            (PP, {"each_jet": "zg"}, "add a lower cut on rg"),
            (PP, {"each_jet": "zg", "where": "rg < 0.4"}, "arbitrarily soft or collinear"),
            (PP, {"each_jet": "sum_constituents(pt_c^2 * dr_c) / pt^2"}, "splits collinearly"),
            (PP, {"each_jet": "sum_constituents(dr_c)", "where": "m > 10"}, "not infrared safe"),
            (
                PP,
                {"each_jet": "sum_constituents(pt_c) / 1000"},
                "splits collinearly",
                groomed,
                "process.jets=2",
            ),
            (PP, {"each_jet": "rg"}, "need grooming", "jets.j.soft_drop=null"),
            *(
                (DIS, {"value": name}, "hemisphere's energy")
                for name in ("tau_ze", "tau_c", "b_ze", "rho_e", "c_e")
            ),
        ):
            with self.subTest(histogram):
                histograms = {"h": histogram | {"edges": [0.1, 0.2]}}
                done = self.attempt(card | {"histograms": histograms}, *settings, points=1000)
                self.assertEqual(done.returncode, 2, done.stderr)
                self.assertIn(cause, done.stderr)

    def test_what_is_safe_runs(self):
        histograms = {
            "zg": {"each_jet": "zg", "where": "rg > 0.2", "edges": [0.1, 0.3, 0.5]},
            "lha": {"each_jet": "sum_constituents(pt_c * sqrt(dr_wta_c)) / pt", "edges": [0.2, 0.3, 1]},
        }
        for constituents in ("all", "groomed"):
            setting = f"jets.j.soft_drop.constituents={constituents}"
            result = self.result(PP | {"histograms": histograms}, setting, points=100000)
            for value, error in itertools.chain(*(series(result, name, "lo") for name in histograms)):
                self.assertGreater(value, 3 * error)
