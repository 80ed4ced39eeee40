"""Polarised beams: sum rules, the cancellation of muF, shared points, members and refusals."""

import math
import shutil

from support import ROOT, ProgramTest, combine, require, series
from test_physics import ALPHA, read_grid, write_set

PROTON = {"particle": "p", "energy": 255, "pdf": "MRSAp_evolved", "polarised_pdf": "ToyPol_proton"}
ELECTRON = {"particle": "e-", "energy": 18}
PHOTON = {"particle": "gamma", "energy": 15, "pdf": "GRVG_HO", "polarised_pdf": "ToyPol_photon"}
SPECTRUM = {"each_jet": "pt", "edges": [20, 30, 60]}
JETS = {
    "beams": [PROTON, PROTON],
    "process": {"jets": 2, "spin": "double"},
    "jets": {"j": {"algorithm": "antikt", "r": 0.7, "keep": "abs(y) < 2"}},
    "histograms": {"delta": SPECTRUM},
}
ASYMMETRY = JETS | {
    "histograms": {"delta": SPECTRUM, "sum": SPECTRUM | {"process": {"spin": "none"}}},
    "derived": {"a_ll": "delta / sum"},
}
DIS = {
    "beams": [PROTON, ELECTRON],
    "process": {"jets": 1, "q2": [200, 2000], "spin": "double"},
    "histograms": {"delta": {}},
}
PICOBARN = 0.3893793721e9
COUPLING = 0.2
SLOWNESS = 0.001 / COUPLING


class SumRules(ProgramTest):
    def test_bjorken(self):
        """The integral of g1(p) - g1(n) is gA (1 - alpha_s / pi) / 6. The set has gA = 1.27."""
        card = DIS | {
            "couplings": {"alpha_s": 0.3},
            "process": {"jets": 1, "q2": [99, 101], "exchange": "photon", "spin": "double"},
            "histograms": {"g1": {"weight": "q2^2 / (y_bj * (2 - y_bj))"}},
        }
        beams = ("beams.0.energy=5000", "beams.1.energy=4000")
        proton, neutron = (self.result(card, *beams, f"beams.0.particle={n}", points=5e5) for n in "pn")
        unit = 1 / (2 * 4 * math.pi * ALPHA**2 * PICOBARN)
        for order, factor in (("lo", 1), ("nlo", 1 - 0.3 / math.pi)):
            found = combine((unit, series(proton, "g1", order)[0]), (-unit, series(neutron, "g1", order)[0]))
            self.assert_agree(found, (1.27 / 6 * factor, 0), 0.002, tolerance=0.002)

    def test_a_w_takes_one_helicity_of_the_lepton(self):
        spins = {spin: {"process": {"spin": spin}} for spin in ("none", "first", "second", "double")}
        for lepton, sign in (("e-", -1), ("e+", 1)):
            settings = ("process.exchange=w", f"beams.1.particle={lepton}")
            result = self.result(DIS | {"histograms": spins}, *settings, points=4e4)
            for of_lepton, other in (("second", "none"), ("double", "first")):
                ratio = series(result, of_lepton)[0][0] / series(result, other)[0][0]
                self.assertAlmostEqual(ratio, sign, places=10)

    def test_the_left_right_asymmetry_on_the_z(self):
        """It is (g_R^2 - g_L^2) / (g_R^2 + g_L^2), but for the photon's share of the rate, about 0.5%."""
        card = {
            "beams": [{"particle": name, "energy": 45.594} for name in ("e+", "e-")],
            "couplings": {"alpha_s": 0.118, "z_mass": 91.188, "sin2_theta_w": 0.2},
            "process": {"jets": 2},
            "histograms": {"sum": {}, "delta": {"process": {"spin": "second"}}},
            "derived": {"a": "delta / sum"},
        }
        left, right = (0.2 - 0.5) ** 2, 0.2**2
        self.assert_agree(
            series(self.result(card), "a")[0], ((right - left) / (right + left), 0), 0.003, 0.006
        )


class DrellYan(ProgramTest):
    """The inclusive coefficient functions of a lepton pair, in units of alpha_s / 2 pi at mu = M."""

    MASS, SHARE, COUPLING = 80, (80 / 510) ** 2, 0.2

    def setUp(self):
        super().setUp()
        rule = require("numpy").polynomial.legendre.leggauss(24)
        self.nodes = [((x + 1) / 2, weight / 2) for x, weight in zip(*rule, strict=True)]
        read = require("lhapdf_grid").Pdf
        self.sets = [read(ROOT / "data" / "pdfs" / name) for name in ("ToyPol_proton", "MRSAp_evolved")]

    def luminosity(self, z, gluon):
        """Of a W+, which takes left-handed quarks and right-handed antiquarks; `gluon` is a beam, or None."""
        total, log = 0.0, math.log(self.SHARE / z)
        for u, weight in self.nodes:
            for pair, sign in (((2, -1), -1), ((4, -3), -1), ((-1, 2), 1), ((-3, 4), 1)):
                first, second = (21 if side == gluon else pair[side] for side in (0, 1))
                polarised = self.sets[0].xfx(first, math.exp(log * u), self.MASS**2)
                total -= (
                    sign
                    * log
                    * weight
                    * polarised
                    * self.sets[1].xfx(second, math.exp(log * (1 - u)), self.MASS**2)
                )
        return total

    def integrate(self, integrand):
        """Over z, with the nodes crowded toward 1."""
        reach = 1 - self.SHARE
        return sum(3 * reach * u * u * weight * integrand(1 - reach * u**3) for u, weight in self.nodes)

    def of_neutral_pair(self, mass, spin):
        """d sigma / dM^2 at LO in pb / GeV^2, from the photon's and the Z's amplitude for each helicity."""
        propagator = mass**2 / complex(mass**2 - 91**2, 91 * 2.5) / (0.2 * 0.8)
        sets = self.sets[spin not in ("first", "double")], self.sets[spin not in ("second", "double")]
        total, log = 0.0, 2 * math.log(mass / 510)
        for flavour in range(1, 6):
            charge, isospin = (-1 / 3, -0.5) if flavour % 2 else (2 / 3, 0.5)
            left, right = (
                sum(abs(-charge + quark * lepton * propagator) ** 2 for lepton in (0.2 - 0.5, 0.2))
                for quark in (isospin - 0.2 * charge, -0.2 * charge)
            )
            for sign in (1, -1):
                odd = sign * (right - left)
                factor = {"none": left + right, "double": -left - right, "first": odd, "second": -odd}[spin]
                for u, weight in self.nodes:
                    first = sets[0].xfx(sign * flavour, math.exp(log * u), mass**2)
                    second = sets[1].xfx(-sign * flavour, math.exp(log * (1 - u)), mass**2)
                    total -= log * weight * first * second * factor / 4
        return total * 4 * math.pi * ALPHA**2 / (9 * mass**4) * PICOBARN

    def test_a_z_and_a_photon_for_each_spin(self):
        cases = [(mass, spin) for mass in (86, 91) for spin in ("none", "first", "second", "double")]
        card = {
            "beams": [PROTON, PROTON],
            "process": {"bosons": ["z"], "jets": 0, "order": "lo", "mass": [60, 120]},
            "couplings": {"alpha_em": ALPHA, "sin2_theta_w": 0.2, "z_mass": 91, "z_width": 2.5},
            "scale": "m_boson",
            "histograms": {
                f"{spin}{mass}": {"process": {"spin": spin, "mass": [mass - 0.005, mass + 0.005]}}
                for mass, spin in cases
            },
        }
        result = self.result(card, points=4e5)
        for mass, spin in cases:
            expected = self.of_neutral_pair(mass, spin) * 2 * mass * 0.01
            self.assert_agree(series(result, f"{spin}{mass}", "lo")[0], (expected, 0), 0.003, tolerance=0.001)

    def test_the_single_asymmetry_of_a_w_in_each_initial_state(self):
        born = self.luminosity(1, None)

        def of_quarks(z):
            own = (1 + z * z) * self.luminosity(z, None)
            return (4 * math.log(1 - z) * (own - 2 * born) - 2 * math.log(z) * own) / (1 - z)

        def of_gluon(z):
            kernel, rest = z * z + (1 - z) ** 2, 0.5 + 3 * z - 3.5 * z * z
            return (kernel * math.log((1 - z) ** 2 / z) + rest) * self.luminosity(z, 1) / 2

        def of_polarised_gluon(z):
            kernel, rest = 2 * z - 1, (1 - z) * (5 + 3 * z) / 2
            return (kernel * math.log((1 - z) ** 2 / z) + rest) * self.luminosity(z, 0) / 2

        local = 2 * math.pi**2 / 3 - 8 + 4 * math.log(1 - self.SHARE) ** 2
        unit = self.COUPLING / (2 * math.pi) / born
        expected = {
            "q_qbar": 1 + unit * 4 / 3 * (local * born + self.integrate(of_quarks)),
            "q_g": unit * self.integrate(of_gluon),
            "g_q": unit * self.integrate(of_polarised_gluon),
        }
        card = {
            "beams": [PROTON, PROTON],
            "process": {"bosons": ["w+"], "jets": 0, "mass": [79.99, 80.01], "spin": "first"},
            "couplings": {"alpha_s": self.COUPLING, "ckm": "diagonal"},
            "scale": self.MASS,
            "split": "initial_state",
            "histograms": {"delta": {}},
        }
        found = self.result(card, points=1e6)["histograms"]["delta"]
        self.assertLess(found["lo"]["value"][0], 0)
        for state, ratio in expected.items():
            value, error = (
                found["initial_states"][state]["nlo"][k][0] / found["lo"]["value"][0]
                for k in ("value", "error")
            )
            self.assert_agree(
                (value, error), (ratio, 0), 0.002 if state == "q_qbar" else 0.02, tolerance=5e-4
            )


def from_photon(x, flavour, q):
    """What the photon's own splitting gives between 20 GeV and q."""
    charge = 0 if flavour == 21 else 1 / 3 if flavour % 2 else 2 / 3
    return 3 * charge**2 * ALPHA / (2 * math.pi) * x * (2 * x - 1) * math.log(q**2 / 20**2)


class Factorisation(ProgramTest):
    """SlowPol is HOPPET's evolution with so small a coupling that it is linear in it. The runs have a larger
    one, for the corrections to get their share of the points."""

    def assert_cancels(self, card, *settings, points):
        shutil.copytree(ROOT / "tests" / "data" / "pdfs", self.folder, dirs_exist_ok=True)
        low, high = (card["histograms"]["delta"] | {"scale": {"mu_r": 20, "mu_f": mu_f}} for mu_f in (5, 80))
        card = card | {"histograms": {"low": low, "high": high}, "derived": {"change": "high - low"}}
        common = ("beams.0.polarised_pdf=SlowPol", f"couplings.alpha_s={COUPLING}")
        result = self.result(card, *common, *settings, points=points, LHAPDF_DATA_PATH=str(self.folder))
        for lo, nlo in zip(series(result, "change", "lo"), series(result, "change"), strict=True):
            self.assert_agree(combine((-SLOWNESS, nlo), (SLOWNESS, lo)), lo, 0.01, tolerance=0.01)

    def test_in_hadron_collisions(self):
        self.assert_cancels(JETS, "beams.1.polarised_pdf=SlowPol", points=2e6)

    def test_in_dis(self):
        self.assert_cancels(DIS, "process.q2=[20, 200]", points=1e6)

    def test_between_the_photons_components(self):
        xs, flavours = read_grid("GRVG_HO")[1][0][0:3:2]
        rows = [[SLOWNESS * from_photon(x, int(f), q) for f in flavours] for x in xs for q in (5, 80)]
        lines = [xs, [5, 80], map(int, flavours), *rows]
        folder = self.folder / "split"
        folder.mkdir()
        (folder / "split.info").write_text("NumMembers: 1\nParticle: 22\nFactorizationScheme: MSbar\n")
        grid = "\n".join(" ".join(map(str, line)) for line in lines)
        (folder / "split_0000.dat").write_text(f"Format: lhagrid1\n---\n{grid}\n---\n")
        self.assert_cancels(JETS | {"beams": [PROTON, PHOTON]}, "beams.1.polarised_pdf=split", points=3e6)

    def test_the_polarised_set_gives_the_photons_scheme(self):
        card = JETS | {"beams": [PROTON, PHOTON]}
        bare = ("beams.1.pdf=null", "beams.1.polarised_pdf=null")
        of_set, dis_gamma, msbar = (
            series(self.result(card, "process.components=pointlike", *settings, points=2e4), "delta")
            for settings in ((), (*bare, "beams.1.scheme=dis_gamma"), bare)
        )
        self.assertEqual(of_set, dis_gamma)
        self.assertNotEqual(of_set, msbar)


class SharedPoints(ProgramTest):
    def test_an_asymmetry_has_less_error_than_its_parts_would_give(self):
        whole = self.result(ASYMMETRY, points=1.5e6, options=("--threads", 1))
        for ratio, *parts in zip(*(series(whole, name) for name in ("a_ll", "delta", "sum")), strict=True):
            self.assertLess(ratio[1] / ratio[0], 0.6 * math.hypot(*(error / value for value, error in parts)))
        # Another analysis of one spin must not part their points.
        wider = "histograms.soft={each_jet: pt, edges: [8, 20], process: {spin: none}}"
        result = self.result(ASYMMETRY, wider, "process.order=lo", points=2e5)
        for ratio, *parts in zip(
            *(series(result, name, "lo") for name in ("a_ll", "delta", "sum")), strict=True
        ):
            self.assertLess(ratio[1] / ratio[0], 0.7 * math.hypot(*(error / value for value, error in parts)))

    def test_threads_and_a_pause_change_nothing(self):
        card = ASYMMETRY | {"variations": {"scales": 3}}
        whole = self.result(card, "process.order=lo", points=1.2e6, options=("--threads", 1))
        self.result(card, "process.order=lo", points=9e5, options=("--threads", 3, "--checkpoint", "1ms"))
        resumed = self.result(card, "process.order=lo", points=1.2e6, options=("--threads", 2, "--resume"))
        self.assertEqual(whole["histograms"], resumed["histograms"])

    def test_a_bin_in_which_the_sign_changes_does_not_hold_up_the_run(self):
        card = JETS | {
            "process": {"jets": 2, "order": "lo", "spin": "double"},
            "histograms": {
                "odd": {"value": "y1 + y2", "weight": "y1 + y2", "cut": "pt2 > 20", "edges": [-3, -1, 1, 3]}
            },
        }
        result = self.result(card, points=1e7, options=("--precision", "2%"))
        self.assertEqual(result["stopped_by"], "precision")
        self.assertLess(series(result, "odd", "lo")[0][0], 0)
        self.assertEqual(result["warnings"], [])


class Members(ProgramTest):
    def write_replicas(self, name, source, factors):
        """Each member is the source times a factor."""
        for member, factor in enumerate(factors):
            write_set(self.folder, f"{name}{member}", source, lambda _x, _f, xf, factor=factor: factor * xf)
        (self.folder / name).mkdir()
        for member in range(len(factors)):
            made = self.folder / f"{name}{member}" / f"{name}{member}_0000.dat"
            made.rename(self.folder / name / f"{name}_{member:04}.dat")
        info = read_grid(source)[0].replace(
            "NumMembers: 1", f"NumMembers: {len(factors)}\nErrorType: replicas"
        )
        (self.folder / name / f"{name}.info").write_text(info)

    def test_each_kind_of_set_varies_its_own_histograms(self):
        self.write_replicas("pol", "ToyPol_proton", (1, 0.9, 1.1))
        self.write_replicas("unpol", "MRSAp_evolved", (1, 0.98, 1.02))
        card = ASYMMETRY | {"beams": [PROTON | {"pdf": "unpol", "polarised_pdf": "pol"}, ELECTRON]}
        card |= {
            "process": DIS["process"] | {"order": "lo"},
            "histograms": {"delta": {}, "sum": {"process": {"spin": "none"}}},
        }
        for choice, delta, whole, words in (
            ("members", 0.1, 0.02, "members of unpol and of pol, varied one at a time"),
            ("polarised", 0.1, 0, "members of the polarised set pol alone"),
            ("unpolarised", 0, 0.02, "members of the unpolarised set unpol alone"),
        ):
            result = self.result(
                card, f"variations.pdf={choice}", points=3e4, LHAPDF_DATA_PATH=str(self.folder)
            )
            self.assertIn(words, " ".join(result["notes"]))
            for name, width in (("delta", delta), ("sum", whole), ("a_ll", math.hypot(delta, whole))):
                lo = result["histograms"][name]["lo"]
                found = lo["pdf_band"]["high"][0] / lo["value"][0] - 1
                self.assertAlmostEqual(found, math.sqrt(2) * width, delta=1e-4)


class Refusals(ProgramTest):
    def test_other_sets_are_said_to_leave_the_polarised_one(self):
        result = self.result(DIS, "variations.pdf_sets=[LHtoy]", points=5000)
        self.assertIn("never polarised_pdf", " ".join(result["warnings"]))

    def test_each_names_its_reason(self):
        flux = "beams.1={particle: p, energy: 100, flux: {type: proton}}"
        for card, settings, words in (
            (JETS, ["beams.1.polarised_pdf=null"], "beam 2 (p) needs a polarised_pdf"),
            (JETS, ["beams.1={particle: gamma, energy: 9, pdf: GRVG_HO}"], "its photon is pointlike"),
            (
                JETS,
                ["beams.1={particle: gamma, energy: 9, polarised_pdf: ToyPol_photon}"],
                "unpolarised set beside",
            ),
            (JETS, [flux], "flux of the type proton"),
            (JETS, ["process.spin=first"], "parity makes the asymmetry of a single beam 0"),
            (DIS, ["process.spin=second", "process.exchange=photon"], "or the exchange photon+z"),
            (DIS, ["beams.1.polarised_pdf=ToyPol_proton"], "a lepton needs no set"),
            (DIS, ["beams.0.polarised_pdf=absent"], "polarised_pdf: there is no PDF set"),
            (DIS, ["beams.0.particle=Au"], "as it is for n, deuteron and He3"),
            (DIS, ["variations.pdf=polarised"], "no polarised set of this run has more than one member"),
            (DIS, ["variations.pdf_sets=[ToyPol_proton]"], "is a polarised set"),
        ):
            with self.subTest(words):
                done = self.attempt(card, *settings)
                self.assertEqual(done.returncode, 2)
                self.assertIn(words, done.stderr)
