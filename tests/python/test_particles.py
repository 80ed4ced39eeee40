"""The card's analysis for many particles: against that for partons, FastJet, and the shapes' definitions."""

import itertools

from support import require
from test_package import PackageTest

np = require("numpy")

import fksjet  # noqa: E402
from fksjet._card import read_card  # noqa: E402
from fksjet._shower import ParticleAnalysis  # noqa: E402
from fksjet._showered import filled_bins  # noqa: E402

PROTON = {"particle": "p", "energy": 920, "pdf": "MRSAp_evolved"}
ELECTRON, POSITRON = ({"particle": name, "energy": 45.6} for name in ("e-", "e+"))
HADRONS = {"beams": [PROTON, PROTON | {"particle": "pbar"}], "process": {"jets": 2}}
ANNIHILATION = {
    "beams": [ELECTRON, POSITRON],
    "process": {"jets": 2},
    "couplings": {"alpha_s": {"mz": 0.118}},
}
DIS = {"beams": [PROTON, POSITRON], "process": {"jets": 1, "q2": [100, 10000], "y": [0.1, 0.9]}}
FEW_POINTS = {"run.points": 20000}  # of the fixed order
KEPT = "pt > 30 and abs(eta) < 2"
EDGES = [0.01, 0.03, 0.1, 0.2]


def own_jets(**histograms):
    """Each has the definition whose name is its first letter."""
    return {name: histogram | {"jets": name[0]} for name, histogram in histograms.items()}


CURRENT = {
    name: {"value": name, "edges": EDGES, "cut": "e_current > sqrt(q2) / 10"}
    for name in ("tau_zq", "tau_ze", "tau_c", "b_ze", "rho_e", "c_e")
}
DIS_JETS = {
    "jets": {
        "b": {"algorithm": "kt", "r": 1, "frame": "breit", "keep": "pt > 4 and eta_lab < 2.5"},
        "l": {"algorithm": "antikt", "r": 1, "keep": "pt > 5"},
        "c": {"algorithm": "centauro", "r": 1, "keep": "z > 0.2"},
    },
    "histograms": own_jets(
        breit={"each_jet": ["phi", "pt_lab"], "edges": [[-3, -1, 0, 2, 3], [0, 10, 100]]},
        lab={"value": ["dphi_lepton1", "x_bj"], "edges": [[0, 2.8, 3.1], [0, 0.01, 1]]},
        lepton={"value": "phi_lepton", "edges": [-3, 0, 1], "weight": "e_lepton * y_bj"},
        centauro={"value": "z1", "edges": [0.2, 0.6, 0.9]},
    )
    | own_jets(**{f"b{name}": histogram for name, histogram in CURRENT.items()}),
}
OF_PARTONS = {
    "dijets": HADRONS
    | {
        "jets": {
            "a": {"algorithm": "antikt", "r": 0.7, "keep": KEPT, "rank": "-y"},
            "k": {"algorithm": "kt", "r": 1, "keep": KEPT, "recombination": "et"},
        },
        "histograms": own_jets(
            all={"each_jet": ["pt", "y"], "edges": [[30, 40, 100], [-2, 0, 2]]},
            ahead={"value": "y1", "edges": [-2, 0, 2], "weight": "sum_jets(et) + max_jets(m)"},
            apart={"each_pair": "dr", "edges": [1, 3, 5], "weight": "pt_a"},
            kmass={"value": "m12", "edges": [70, 100, 300], "cut": "pt1 > 40"},
            kscan={"scan": {"least": [35, 50]}, "cut": "count_jets(pt > least) >= 1"},
        ),
    },
    "w": HADRONS
    | {
        "process": {"jets": 0, "bosons": ["w-"]},
        "jets": {"j": {"algorithm": "cambridge", "r": 0.5, "keep": "pt > 10 and dr_lepton > 1"}},
        "histograms": {
            "lepton": {"value": ["eta_lepton_minus", "pt_miss"], "edges": [[-3, 0, 3], [0, 35, 80]]},
            "jets": {"value": "njets", "edges": [-0.5, 0.5, 1.5]},
        },
    },
    "dis": DIS | DIS_JETS,
    "mirrored dis": DIS | DIS_JETS | {"beams": DIS["beams"][::-1]},
    "annihilation": ANNIHILATION
    | {
        "beams": [ELECTRON | {"energy": 91.2}, POSITRON | {"energy": 22.8}],
        "jets": {name[0]: {"algorithm": name, "y_cut": 0.02} for name in ("durham", "jade", "ee_cambridge")},
        "histograms": own_jets(
            **{
                f"{key}3": {"value": "e3", "edges": [0, 15, 31], "weight": "pt_lab1 + y_lab1"}
                for key in "dje"
            },
            **{
                f"d_{k}": {"value": shape, "edges": EDGES}
                for k, shape in enumerate(
                    ["1 - thrust", "c_parameter", "heavy_jet_mass", "broadening_total", "y23"]
                )
            },
            dpairs={
                "each_pair": "cos_angle",
                "of": "partons",
                "edges": [-0.9, 0, 0.9],
                "weight": "e_a * e_b",
            },
        ),
    },
}


def read_events(path):
    """Each one's weight, and its outgoing momenta with a lepton before an antilepton, and those first."""
    for text in path.read_text().split("<event>\n")[1:]:
        head, *lines = (line.split() for line in text.splitlines())
        outgoing = [fields for fields in lines[: int(head[0])] if fields[1] == "1"]
        outgoing.sort(key=lambda fields: (not 10 < abs(int(fields[0])) < 20, int(fields[0]) < 0))
        yield float(head[2]), np.array([[fields[k] for k in (9, 6, 7, 8)] for fields in outgoing], float)


def random_particles(random, count):
    """In a few sprays, and with masses."""
    sprays = random.normal(size=(4, 3))[random.integers(4, size=count)]
    momenta = (sprays + 0.4 * random.normal(size=(count, 3))) * random.exponential(3, size=(count, 1))
    return np.column_stack([np.sqrt(np.square(momenta).sum(axis=1) + random.random(count)), momenta])


def values_of(card, expressions, momenta):
    """Through the weights of plain cross sections."""
    histograms = {f"h{k}": {"weight": text} for k, text in enumerate(expressions)}
    bins = np.empty(len(histograms))
    ParticleAnalysis(read_card(card | {"histograms": histograms}, {"process.order": "lo"}, [])).fill(
        momenta, bins
    )
    return bins


class ParticlesTest(PackageTest):
    def test_partons_fill_the_bins_that_generate_fills(self):
        for name, card in OF_PARTONS.items():
            with self.subTest(name):
                result = fksjet.generate(card, 1500, FEW_POINTS, output=self.folder / name, threads=1)
                places, analysis = filled_bins(result), ParticleAnalysis(read_card(card, (), []))
                bins, sums = np.zeros((2, max(own.stop for own in places.values())))
                for weight, momenta in read_events(self.folder / name / "events.lhe"):
                    analysis.fill(momenta, bins)
                    sums += weight * bins / 1500
                for histogram, own in places.items():
                    self.assertTrue(sums[own].any(), histogram)
                    expected = result[histogram].matched.values().ravel("F")
                    self.assert_close(sums[own], expected, 1e-5, err_msg=histogram)

    def test_jets_are_those_of_fastjet(self):
        fastjet, random = require("fastjet._swig"), np.random.default_rng(1)
        kt = fastjet.JetDefinition(fastjet.kt_algorithm, 0.6)
        cases = [
            (
                HADRONS,
                {"algorithm": "antikt", "r": 0.4},
                fastjet.JetDefinition(fastjet.antikt_algorithm, 0.4),
            ),
            (
                HADRONS,
                {"algorithm": "cambridge", "r": 1},
                fastjet.JetDefinition(fastjet.cambridge_algorithm, 1.0),
            ),
            (HADRONS, {"algorithm": "kt", "r": 0.6}, kt),
            (HADRONS, {"algorithm": "exclusive_kt", "r": 0.6, "d_cut": 100}, kt),
            (
                HADRONS,
                {"algorithm": "kt", "r": 0.6, "recombination": "et"},
                fastjet.JetDefinition(fastjet.kt_algorithm, 0.6, fastjet.Et_scheme),
            ),
            (
                ANNIHILATION,
                {"algorithm": "durham", "y_cut": 2e-4},
                fastjet.JetDefinition(fastjet.ee_kt_algorithm),
            ),
        ]
        for (card, ours, theirs), count in itertools.product(cases, [40, 300]):
            momenta = random_particles(random, count)
            found = fastjet.ClusterSequence([fastjet.PseudoJet(*p[1:], p[0]) for p in momenta], theirs)
            jets = (
                found.exclusive_jets_ycut(ours["y_cut"])
                if "y_cut" in ours
                else found.exclusive_jets(float(ours["d_cut"]))
                if "d_cut" in ours
                else found.inclusive_jets()
            )
            second = sorted(jets, key=lambda jet: jet.e() if "y_cut" in ours else jet.pt())[-2]
            expected = [len(jets), sum(jet.pt() ** 2 * jet.rap() for jet in jets), second.e()]
            values = values_of(card | {"jets": {"j": ours}}, ["njets", "sum_jets(pt^2 * y)", "e2"], momenta)
            self.assert_close(values, expected, 1e-9, err_msg=str(ours))
            if "y_cut" in ours:
                resolutions = [found.exclusive_ymerge_max(n) for n in (2, 5)]
                self.assert_close(values_of(card, ["y23", "y56"], momenta), resolutions, 1e-9)

    def test_shapes_with_masses_follow_their_definitions(self):
        momenta = random_particles(np.random.default_rng(2), 12)
        p, lengths = momenta[:, 1:], np.linalg.norm(momenta[:, 1:], axis=1)
        signs = max(itertools.product([-1, 1], repeat=12), key=lambda one: np.linalg.norm(one @ p))
        axis, halves = signs @ p, [np.equal(signs, side) for side in (-1, 1)]
        across = np.linalg.norm(np.cross(p, axis), axis=1) / (2 * np.linalg.norm(axis) * lengths.sum())
        masses = [np.square(momenta[half].sum(axis=0)) @ [1, -1, -1, -1] for half in halves]
        roots = np.linalg.eigvalsh((p.T / lengths) @ p / lengths.sum())
        expected = {
            "thrust": np.linalg.norm(axis) / lengths.sum(),
            "light_jet_mass": min(masses) / momenta[:, 0].sum() ** 2,
            "broadening_wide": max(across[half].sum() for half in halves),
            "c_parameter": 3 * roots @ np.roll(roots, 1),
            "d_parameter": 27 * roots.prod(),
        }
        self.assert_close(values_of(ANNIHILATION, expected, momenta), list(expected.values()), 1e-10)

    def test_what_particles_lack_is_refused(self):
        card = HADRONS | {"jets": {"j": {"algorithm": "kt", "r": 1, "keep": KEPT}}, "histograms": {"h": {}}}
        for settings, reason in [
            ({"histograms.h.cut": "ht > 50"}, "histograms.h.*remnants"),
            ({"jets.j.algorithm": "siscone", "histograms.h.cut": "pt1 > 40"}, "jets.j.*cones"),
            ({"histograms.h.weight": "sum_jets(sum_constituents(pt_c))"}, "insides of jets"),
            (
                {
                    "histograms.h": {
                        "each_pair": "dphi",
                        "of": "partons",
                        "edges": [1, 2],
                        "weight": "pt_a * pt_b",
                    }
                },
                "pairs",
            ),
            ({"histograms.g.process.jets": 3}, "several"),
            ({"beams.1": {"particle": "gamma", "energy": 20}}, "photon"),
        ]:
            with self.assertRaisesRegex(fksjet.InputError, reason):
                ParticleAnalysis(read_card(card, settings, []))

    def test_bad_events_are_refused(self):
        for momenta, reason in [
            (np.zeros((0, 4)), "starts with"),
            ([[1, 2, 3, 4]], "not a particle's"),
            ([[np.nan, 0, 0, 0]], "not a particle's"),
            ([[5, 0, 0, -5]], "not a scattered lepton"),
        ]:
            with self.assertRaisesRegex(fksjet.InputError, reason):
                values_of(DIS, ["q2"], np.array(momenta, float))
