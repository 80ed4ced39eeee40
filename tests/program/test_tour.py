"""Every kind of run with few points, on one thread and on several. The sanitizers take this tour."""

from support import BUILD, CASES, ROOT, ProgramTest, series

VARIED = ("variations.scales=3", "split=initial_state")
SMEARED = "histograms.both={each_jet: [pt, abs(y)], edges: [[14, 20, 50], [0, 1, 2]], smearing: 0.2}"
PROVIDER = BUILD / "tests" / "amplitude" / "blha" / "libblha_provider.so"


class Tour(ProgramTest):
    def visit(self, name, *settings, points=2e4):
        card = CASES / f"{name}.yaml" if isinstance(name, str) else name
        one, three = (
            self.result(card, *settings, points=points, options=("--threads", threads)) for threads in (1, 3)
        )
        self.assertEqual(one["histograms"], three["histograms"])
        for histogram in one["histograms"]:
            self.assertTrue(any(value for value, _ in series(one, histogram, "lo")), histogram)

    def test_closed_forms(self):
        for name in ("pp-dijets", "gamma-p-direct", "ee-3jets", "dis-dijets"):
            with self.subTest(name):
                self.visit(name, *VARIED)

    def test_bosons(self):
        for name in ("w-asymmetry", "photon-jet-hera", "diphoton", "charged-current"):
            with self.subTest(name):
                self.visit(ROOT / "examples" / f"{name}.yaml", *VARIED, "run.precision=null")

    def test_spins_that_share_their_points(self):
        polarised = ("beams.0.polarised_pdf=ToyPol_proton", "histograms.pt.process={spin: double}")
        self.visit("gamma-p-direct", *polarised, "histograms.sum={each_jet: pt, edges: [20, 40]}", *VARIED)

    def test_nnlo(self):
        self.visit(ROOT / "examples" / "dis-nnlo.yaml", *VARIED, "run.precision=null")

    def test_other_partitions(self):
        for partition in ("{type: kt, r: 0.7}", "{type: cone, r: 1}", "{jets: j}"):
            with self.subTest(partition):
                self.visit("gamma-p-direct", f"subtraction.partition={partition}")

    def test_recursion(self):
        for name in ("pp-3jets", "dis-3jets"):
            with self.subTest(name):
                self.visit(name, "process.order=lo")

    def test_numerical_loops(self):
        self.visit("ee-4jets")

    def test_a_providers_loops(self):
        self.visit("ee-3jets", f"loops={{provider: blha, library: '{PROVIDER}', cost: 0.01 ms}}")

    def test_two_axes_and_smearing(self):
        self.visit("gamma-p-direct", SMEARED, *VARIED)

    def test_weights_pairs_and_a_damped_born(self):
        self.visit("ee-eec", "variations.scales=3", "events=hepmc3")

    def test_grids_events_and_checkpoints(self):
        self.visit("gamma-p-direct", "grids=true", "events=hepmc3", "run.checkpoint=1 ms", *VARIED)
