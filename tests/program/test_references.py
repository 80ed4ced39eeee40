"""Cross sections against other programs' (tests/data/cases) and against structure functions."""

import math
from pathlib import Path

from support import CASES, REFERENCES, ProgramTest, needs_references, series
from validation.agreement import AGREES, Agreement, ratios
from validation.reference import ORDERS, read_case, read_structure_functions

REAL_SETS = REFERENCES / "pdfs" / "sets"


class Cases(ProgramTest):
    def compare(self, name, *settings, points, precision, **environment):
        result = self.result(CASES / f"{name}.yaml", *settings, points=points, **environment)
        reference = read_case(name)
        orders = ("lo",) if "process.order=lo" in settings else ORDERS
        numbers = [number for number in reference.jobs[0].numbers if number.order in orders]
        found = Agreement(ratios(reference, numbers, result), precision)
        self.assertEqual(found.verdict, AGREES, f"{found.chi2=}, {found.worst_pull=}, {found.our_error=}")

    def test_two_hadrons(self):
        self.compare("pp-dijets", points=5e6, precision=0.007)

    def test_photon_and_hadron(self):
        self.compare("gamma-p-direct", points=2e6, precision=0.004)

    def test_annihilation(self):
        self.compare("ee-3jets", points=4e6, precision=0.004)

    def test_energy_correlation(self):
        self.compare("ee-eec", points=3e6, precision=0.008)

    def test_dis(self):
        self.compare("dis-dijets", points=3e6, precision=0.003)

    def test_the_papers_partitions_and_jet_generator(self):
        for partition in ("{type: kt, r: 0.7}", "{type: cone, r: 1}", "{jets: j}"):
            with self.subTest(partition):
                self.compare(
                    "gamma-p-direct", f"subtraction.partition={partition}", points=2e6, precision=0.006
                )

    def test_narrower_instruction_sets(self):
        self.compare("gamma-p-direct", points=1e6, precision=0.007, FKSJET_ISA="baseline")
        beams = (f"beams.{k}.energy=100" for k in (0, 1))  # where the survey meets a point without momenta
        self.result(CASES / "ee-eec.yaml", *beams, points=1000, FKSJET_ISA="baseline")
        facts = Path("/proc/cpuinfo")
        if facts.exists() and "avx2" in facts.read_text():
            self.compare("dis-dijets", points=1e6, precision=0.007, FKSJET_ISA="avx2")

    def test_more_jets_at_lo(self):
        for name in ("pp-3jets", "dis-3jets", "ee-4jets"):
            with self.subTest(name):
                self.compare(name, "process.order=lo", points=3e6, precision=0.003)

    def test_three_jets_in_dis_at_nlo(self):
        """With two hadrons a sharp comparison takes minutes, and is left to `make validate`."""
        self.compare("dis-3jets", points=2.5e6, precision=0.015)

    def test_numerical_loops(self):
        self.compare("ee-4jets", points=2e6, precision=0.025)

    @needs_references
    def test_real_densities(self):
        for name, precision in (
            ("paper-pointlike", 0.008),
            ("paper-hadronic", 0.015),
            ("pp-jet-scale", 0.025),
        ):
            with self.subTest(name):
                self.compare(name, points=3e6, precision=precision, LHAPDF_DATA_PATH=str(REAL_SETS))

    @needs_references
    def test_structure_functions_at_nnlo(self):
        for name in ("dis-inclusive-scales", "dis-z", "dis-cc-positron"):
            with self.subTest(name):
                self.compare(name, points=4e6, precision=0.002, LHAPDF_DATA_PATH=str(REAL_SETS))

    @needs_references
    def test_jets_at_nnlo(self):
        self.compare("dis-nnlo-jets", points=6e6, precision=0.01, LHAPDF_DATA_PATH=str(REAL_SETS))

    @needs_references
    def test_bosons(self):
        for name, precision in (
            ("dy-z", 0.005),
            ("dy-w", 0.005),
            ("z-jet", 0.012),
            ("w-jet", 0.012),
            ("photon-jet", 0.007),
            ("diphoton", 0.007),
            ("z-2jets", 0.08),
        ):
            with self.subTest(name):
                self.compare(name, points=1.5e6, precision=precision, LHAPDF_DATA_PATH=str(REAL_SETS))


class TotalRates(ProgramTest):
    def test_annihilation_gains_alpha_s_over_pi(self):
        card = {"process": {"jets": 2}, "couplings": {"alpha_s": 0.118}, "histograms": {"all": {}}}
        for lepton, energy, exchange in (
            ("e", 15, "photon"),
            ("e", 45.5938, "photon+z"),
            ("mu", 100, "photon+z"),
        ):
            beams = [{"particle": lepton + sign, "energy": energy} for sign in "+-"]
            result = self.result(card | {"beams": beams}, f"process.exchange={exchange}", points=8e6)
            born = born_annihilation(4 * energy**2, exchange == "photon+z")
            self.assert_agree(series(result, "all", "lo")[0], (born, 0), 2e-5)
            self.assert_agree(series(result, "all")[0], (born * (1 + 0.118 / math.pi), 0), 2e-5)

    def test_inclusive_dis_has_the_structure_functions(self):
        reference = read_structure_functions()
        self.assertEqual(len(reference.jobs), 9)
        for job in reference.jobs:
            with self.subTest(job.card):
                result = self.result(job.card, points=4e6)
                for number in job.numbers:
                    (ours,) = series(result, "all", number.order)
                    self.assert_agree(ours, (number.value, 0), reference.precision, reference.tolerance)


def born_annihilation(s, with_z):
    """In pb, for five flavours."""
    mass, width, sin2 = 91.1876, 2.4952, 0.23122
    z = with_z * s / complex(s - mass**2, mass * width) / (sin2 * (1 - sin2))
    total = 0
    for charge, isospin in [(2 / 3, 0.5)] * 2 + [(-1 / 3, -0.5)] * 3:
        for quark in (isospin - charge * sin2, -charge * sin2):
            for lepton in (sin2 - 0.5, sin2):
                total += 3 * abs(-charge + quark * lepton * z) ** 2 / 4
    return total * 4 * math.pi / (3 * s * 137.035999**2) * 0.3893793721e9
