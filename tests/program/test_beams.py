"""Targets at rest, neutrons and nuclei, two photons from ions, and sets that are varied together."""

import json
import math
import re

from support import ROOT, ProgramTest, series

LHTOY = ROOT / "data" / "pdfs" / "LHtoy"
PROTON_MASS = 0.938272
LEAD = {"particle": "Pb", "energy": 2510, "flux": {"type": "nucleus"}}
PROTON = {"particle": "p", "energy": 2510, "pdf": "LHtoy"}
DIJETS = {
    "beams": [PROTON, PROTON],
    "process": {"jets": 2, "order": "lo"},
    "jets": {"j": {"algorithm": "antikt", "r": 0.4, "keep": "pt > 10 and abs(eta) < 2.5"}},
    "histograms": {"h": {"value": "m12", "edges": [20, 40, 80, 160]}},
    "run": {"threads": 1},
}
DIS = {
    "beams": [{"particle": "e-", "energy": 18}, {"particle": "p", "energy": 275, "pdf": "LHtoy"}],
    "process": {"jets": 1, "order": "lo", "q2": [100, 1000], "y": [0.1, 0.9], "exchange": "photon"},
    "histograms": {"h": {"value": "x_bj", "edges": [0.3, 0.7]}},
    "run": {"threads": 1},
}


def toy_charges(x, proton_share):
    """The sum of e^2 x f over LHtoy's quarks and antiquarks, from its formulas."""
    d_sea = 0.1939875 * x**-0.1 * (1 - x) ** 6
    u_sea = (1 - x) * d_sea
    up = 5.1072 * x**0.8 * (1 - x) ** 3 + 2 * u_sea
    down = 3.06432 * x**0.8 * (1 - x) ** 4 + 2 * d_sea
    moved = (1 - proton_share) * (down - up)
    return (4 * (up + moved) + down - moved + 0.4 * (u_sea + d_sea)) / 9


def parton_model(s, proton_share, steps=2000):
    """The card DIS in pb. The integral over y is done in closed form."""
    total = 0
    for x in (0.3 + 0.4 * (k + 0.5) / steps for k in range(steps)):
        low, high = max(0.1, 100 / (x * s)), min(0.9, 1000 / (x * s))
        of_y = 2 / low - 2 / high - 2 * math.log(high / low) + high - low
        total += max(high > low and of_y, 0) * toy_charges(x, proton_share) / (x * x * s) * 0.4 / steps
    return total * 2 * math.pi / 137.035999**2 * 0.3893793721e9, 0


class BeamTest(ProgramTest):
    def values(self, card, *settings, order="lo", points=400000):
        result = self.result(card, *settings, points=points, LHAPDF_DATA_PATH=str(self.folder))
        return series(result, "h", order)

    def messages(self, card, *settings, status=0):
        done = self.attempt(card, *settings, points=5000, LHAPDF_DATA_PATH=str(self.folder))
        self.assertEqual(done.returncode, status, done.stderr)
        return "\n".join(line for line in done.stderr.splitlines() if "card.yaml" in line)

    def resolved(self):
        return json.loads((self.output / "result.json").read_text())["card"]

    def write_set(self, name, proton_share=1.0, gluons=(1.0,)):
        """LHtoy mixed with its neutron, and a member for each factor of the gluon. It says it is a proton."""
        folder = self.folder / name
        folder.mkdir()
        info = re.sub(r"(NumMembers|ErrorType):.*\n", "", (LHTOY / "LHtoy.info").read_text())
        (folder / f"{name}.info").write_text(f"{info}NumMembers: {len(gluons)}\nErrorType: symmhessian\n")
        for member, gluon in enumerate(gluons):
            lines = ["Format: lhagrid1", "---"]
            for block in (LHTOY / "LHtoy_0000.dat").read_text().split("---\n")[1:-1]:
                rows = block.splitlines()
                lines += rows[:3]
                for row in rows[3:]:
                    xf = dict(zip(map(int, rows[2].split()), map(float, row.split()), strict=True))
                    for sign in (1, -1):
                        moved = (1 - proton_share) * (xf[sign] - xf[2 * sign])
                        xf[sign], xf[2 * sign] = xf[sign] - moved, xf[2 * sign] + moved
                    xf[21] *= gluon
                    lines.append(" ".join(map(repr, xf.values())))
                lines.append("---")
            (folder / f"{name}_{member:04}.dat").write_text("\n".join(lines) + "\n")


class AtRest(BeamTest):
    def test_hadrons_collide_as_in_their_centre_of_mass(self):
        energy, shift = math.sqrt(6500 * PROTON_MASS / 2), math.log(2 * 6500 / PROTON_MASS) / 2
        card = DIJETS | {"histograms": {"h": {"each_jet": "y", "edges": [-2, 0.3, 2]}}}
        keep = "jets.j.keep=pt > 10"
        centred = self.values(card, keep, f"beams.0.energy={energy}", f"beams.1.energy={energy}")
        for side, variable in ((1, f"y - {shift}"), (0, f"y + {shift}")):
            energies = f"beams.{side}.energy=rest", f"beams.{1 - side}.energy=6500"
            moving = self.values(card, keep, *energies, f"histograms.h.each_jet={variable}")
            self.assert_all_agree(moving, centred, 0.02)
            self.assertEqual(self.resolved()["beams"][side]["energy"], "rest")

    def test_dis_has_the_parton_models_value(self):
        (found,) = self.values(DIS, "beams.0.energy=470", "beams.1.energy=0.938")
        self.assert_agree(found, parton_model(2 * 470 * PROTON_MASS, 1), 0.01)

    def test_dis_jets_carry_the_photons_energy(self):
        """The struck quark has E = y E(lepton) + (1 - y) x m / 2 in the laboratory."""
        energy = f"470 * y_bj + (1 - y_bj) * x_bj * {PROTON_MASS} / 2"
        share = f"histograms.h={{each_jet: e / ({energy}), edges: [0.99999, 1.00001]}}"
        settings = "beams.0.energy=470", "beams.1.energy=rest", "jets.j={algorithm: kt, r: 1}"
        self.assert_all_agree(
            self.values(DIS, *settings, share), self.values(DIS, *settings, "histograms.h={}"), 0.01
        )


class Isospin(BeamTest):
    def test_neutrons_and_nuclei_have_the_parton_models_value(self):
        for name, share, *more in (("n", 0), ("He3", 2 / 3), ("ion", 0.25, "beams.1.a=4", "beams.1.z=1")):
            with self.subTest(name):
                (found,) = self.values(DIS, f"beams.1.particle={name}", *more)
                self.assert_agree(found, parton_model(4 * 18 * 275, share), 0.01)
                self.assertIs(self.resolved()["beams"][1]["isospin"], True)

    def test_a_nucleuss_set_stands_though_it_says_that_it_is_a_protons(self):
        self.write_set("Whole", 82 / 208)
        (found,) = self.values(DIS, "beams.1.particle=Pb", "beams.1.pdf=Whole")
        self.assert_agree(found, parton_model(4 * 18 * 275, 82 / 208), 0.01)
        self.assertEqual(set(self.resolved()["beams"][1]), {"particle", "energy", "pdf"})
        self.assertEqual(self.messages(DIS, "beams.1.particle=Pb", "beams.1.pdf=Whole"), "")
        self.assertIn("Z/A = 0.39", self.messages(DIS, "beams.1.particle=n", "beams.1.pdf=Whole"))

    def test_an_antineutron_mirrors_a_neutron(self):
        z = "process.exchange=photon+z", "process.q2=[3000, 10000]", "process.y=[0.5, 0.9]"
        neutron = self.values(DIS, *z, "beams.1.particle=n")
        mirrored = self.values(DIS, *z, "beams.1.particle=nbar", "beams.0.particle=e+")
        self.assert_all_agree(mirrored, neutron, 0.01)

    def test_an_unknown_hadron_with_a_protons_set_is_warned_of(self):
        self.assertIn("is a proton's set", self.messages(DIS, "beams.1.particle=pi+"))
        self.assertEqual(self.messages(DIS, "beams.1.particle=pi+", "beams.1.isospin=false"), "")

    def test_members_have_it_too(self):
        self.write_set("Errors", gluons=(1, 1.1))
        settings = "beams.1.particle=n", "beams.1.pdf=Errors", "variations.pdf=members"
        found = self.result(DIS, *settings, points=5000, LHAPDF_DATA_PATH=str(self.folder))["histograms"]["h"]
        for member in found["variations"].values():
            self.assertAlmostEqual(member["lo"]["value"][0] / found["lo"]["value"][0], 1, places=9)

    def test_results_from_before_it_are_not_merged_with_new_ones(self):
        self.result(DIS, "beams.1.particle=n", points=5000)
        old = self.output.rename(self.folder / "old") / "result.json"
        result = json.loads(old.read_text())
        del result["card"]["beams"][1]["isospin"]
        old.write_text(json.dumps(result))
        self.result(DIS, "beams.1.particle=n", "run.seed=2", points=5000)
        done = self.call("merge", old.parent, self.output, "-o", self.folder / "both")
        self.assertEqual(done.returncode, 2)
        self.assertIn("beams[1].isospin", done.stderr)


class Ions(BeamTest):
    PHOTONS = DIJETS | {"beams": [LEAD, LEAD], "couplings": {"alpha_s": 0.118}}

    def test_two_photons_from_lead(self):
        """The values are a separate quadrature, of point charges with b1, b2 > R and |b1 - b2| > 2 R."""
        found = self.values(self.PHOTONS, points=1500000)
        self.assert_all_agree(found, [(1906812, 0), (312166, 0), (12852, 0)], 0.01, 1e-3)

    def test_a_given_b_min_keeps_the_product_of_fluxes_with_a_warning(self):
        b_min = "beams.0.flux.b_min=14.22", "beams.1.flux.b_min=14.22"
        found = self.values(self.PHOTONS, *b_min, points=1500000)
        self.assert_all_agree(found, [(567986, 0), (58340, 0), (941, 0)], 0.02, 1e-3)
        self.assertIn("two-photon luminosity", self.messages(self.PHOTONS, *b_min))

    def test_the_default_b_min_follows_the_target(self):
        card, lead = DIJETS | {"beams": [LEAD, PROTON]}, 1.2 * 208 ** (1 / 3)
        self.assertIn("as near as 7.92 fm", self.messages(card))
        self.assertAlmostEqual(self.resolved()["beams"][0]["flux"]["b_min"], 2 * lead)
        for setting, b_min in (
            ("beams.0.flux.b_min=7.9", 7.9),
            ("beams.1.particle=Pb", 2 * lead),
            ("beams.1.particle=O", lead + 1.2 * 16 ** (1 / 3)),
            ("beams.1={particle: gamma, energy: 100, pdf: GRVG_HO}", lead),
        ):
            self.assertEqual(self.messages(card, setting), "")
            self.assertAlmostEqual(self.resolved()["beams"][0]["flux"]["b_min"], b_min)


class CorrelatedSets(BeamTest):
    CARD = DIJETS | {"variations": {"pdf": "members"}}
    SETS = "beams.0.pdf=Base", "beams.1.pdf=Other"

    def members(self, *settings):
        """Each one's ratio to the nominal value."""
        result = self.result(self.CARD, *settings, points=200000, LHAPDF_DATA_PATH=str(self.folder))
        found = result["histograms"]["h"]
        return [sum(v["lo"]["value"]) / sum(found["lo"]["value"]) for v in found["variations"].values()]

    def test_a_copy_varies_as_the_set_itself(self):
        self.write_set("Base", gluons=(1, 1.1))
        self.write_set("Other", gluons=(1, 1.1))
        self.assertIn("they share members", self.messages(self.CARD, *self.SETS))
        self.assertEqual(self.messages(self.CARD, *self.SETS, "variations.correlated_beams=false"), "")
        together = self.members(*self.SETS, "variations.correlated_beams=true")
        for ours, same in zip(together, self.members(self.SETS[0], "beams.1.pdf=Base"), strict=True):
            self.assertAlmostEqual(ours, same, places=9)

    def test_the_members_of_both_are_in_the_checksums(self):
        self.write_set("Base", gluons=(1, 1.1))
        self.write_set("Other", gluons=(1, 1.1))
        settings = *self.SETS, "variations.correlated_beams=true", "process.order=lo"
        checksums = []
        for _ in range(2):
            result = self.result(self.CARD, *settings, points=1, LHAPDF_DATA_PATH=str(self.folder))
            checksums.append(result["pdf_checksums"])
            member = self.folder / "Other" / "Other_0001.dat"
            member.write_text("# another\n" + member.read_text())
        self.assertEqual([one == other for one, other in zip(*checksums, strict=True)], [True, False])

    def test_a_nuclear_set_may_end_with_its_baselines_members(self):
        self.write_set("Base", gluons=(1, 1.1))
        self.write_set("Other", 0.5, gluons=(1, 1.1, 1.1))
        self.assertIn("nuclear set", self.messages(self.CARD, *self.SETS))
        refusal = self.messages(self.CARD, *self.SETS, "variations.correlated_beams=true", status=2)
        self.assertIn("{offset: 1}", refusal)
        central, alone, both = self.members(*self.SETS, "variations.correlated_beams={offset: 1}")
        self.assertAlmostEqual(central, 1)
        self.assertGreater(alone, 1.04)
        self.assertAlmostEqual(both, alone**2, delta=0.005)


class FluxTables(BeamTest):
    def with_first_line(self, line, status=0):
        (self.folder / "flux.dat").write_text(f"{line}\n0.2 0.35\n0.5 0.085\n0.9 0.0125\n")
        electron = {"particle": "e-", "energy": 27.5, "flux": {"type": "table", "file": "flux.dat"}}
        return self.messages(DIJETS | {"beams": [PROTON, electron]}, status=status)

    def test_a_first_row_with_a_slip_is_no_heading(self):
        for row in ("O.05 1.25", "O.O5 l.25", "(0.05, 1.25)", "y=0.05 1.25", "\u041e.05;1.25", "? 1.25"):
            self.assertIn("flux.dat:1: expected two numbers", self.with_first_line(row, status=2), row)
        for row in ("NaN 1.25", "#DIV/0!,1.25"):
            self.assertIn("flux.dat:1: expected two numbers", self.with_first_line(row, status=2), row)
        for row in ("x 1.25", "y f 0.05 1.25"):
            self.assertIn("flux.dat:1:", self.with_first_line(row), row)

    def test_headings_pass(self):
        for heading in ("y f(y)", "Flux at 27.5 GeV", "Table 1", "col1,col2", "y1 f1", "-----  -----"):
            self.assertEqual(self.with_first_line(heading), "", heading)
