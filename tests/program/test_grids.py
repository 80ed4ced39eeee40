"""Interpolation grids, convolved by PineAPPL itself with a PDF reader that is not the program's."""

import functools
import importlib.util
import json
import subprocess
import sys

from support import ROOT, ProgramTest, require, series

np = require("numpy")
pineappl = require("pineappl")

from lhapdf_grid import Pdf  # noqa: E402

# By its path, as the rest of the package needs the shared library.
SCRIPT = ROOT / "python" / "fksjet" / "grids.py"
grids = importlib.util.module_from_spec(importlib.util.spec_from_file_location("grids", SCRIPT))
sys.modules["grids"] = grids
grids.__spec__.loader.exec_module(grids)

FORMAT_1 = ROOT / "tests" / "grids" / "format1"
PROTON = {"particle": "p", "energy": 920, "pdf": "MRSAp_evolved"}
COMMON = {"grids": True, "variations": {"scales": 7}}
HADRONS = COMMON | {
    "beams": [PROTON, PROTON],
    "process": {"jets": 2},
    "jets": {"j": {"algorithm": "antikt", "r": 0.7}},
    "histograms": {"pt": {"each_jet": "pt", "where": "-1 < y < 2", "scale": "pt", "edges": [150, 200, 400]}},
}
DIS = COMMON | {
    "beams": [{"particle": "e-", "energy": 27.5}, PROTON],
    "process": {"jets": 2, "q2": [150, 15000], "y": [0.2, 0.7]},
    "jets": {"j": {"algorithm": "kt", "r": 1, "frame": "breit"}},
    "histograms": {"pt": {"each_jet": "pt", "edges": [8, 12, 30], "label": "pT [GeV]"}},
}
PHOTON = {
    "particle": "e+",
    "energy": 27.5,
    "pdf": "GRVG_HO",
    "flux": {"type": "ww", "q2_max": 1, "y": [0.2, 0.8]},
}
PHOTOPRODUCTION = COMMON | {
    "beams": [PROTON, PHOTON],
    "process": {"jets": 2},
    "jets": {"j": {"algorithm": "kt", "r": 1, "keep": "-1 < eta < 2.4"}},
    "histograms": {"x": {"value": "x_gamma", "cut": "pt1 > 20 and pt2 > 15", "edges": [0.1, 1]}},
}


@functools.cache
def bundled(name):
    return Pdf(ROOT / "data" / "pdfs" / name)


def convolve(grid, *names, factors=((1, 1),), powers=None, coupling=None):
    """Integrals over the bins, for each pair of scale factors. `powers` of alpha_s count from the Born."""
    pdfs = [bundled(name) for name in names]
    types = [pineappl.convolutions.Conv(c.convolution_types, abs(c.pid)) for c in grid.convolutions]
    own = np.array([order.as_tuple()[0] for order in grid.orders()])
    values = grid.convolve(
        types,
        [pdf.xfx for pdf in pdfs],
        bundled(coupling or ("LHtoy" if "LHtoy" in names else "MRSAp_evolved")).alpha_s,
        order_mask=None if powers is None else np.isin(own - own.min(), powers),
        xi=[(r, f, 1.0) for r, f in factors],
    )
    return values.reshape(grid.bins(), -1).T * grid.bin_normalizations()


class GridTest(ProgramTest):
    def read(self, folder, **options):
        paths = grids.write_pineappl(folder, self.folder / "pineappl", **options)
        return {p.name.rpartition(".pineappl")[0]: pineappl.grid.Grid.read(str(p)) for p in paths}

    def filled(self, card, *settings, points=30000, **keywords):
        result = self.result(card, *settings, points=points, **keywords)
        self.assertEqual([warning for warning in result["warnings"] if "grid" in warning], [])
        return result, self.read(self.output)

    def assert_old_format_convolves_alike(self, files, *names):
        """PineAPPL 1 reads format 0 with the code of the releases before it."""
        old_files = self.read(self.output, xfitter=True)
        for name in names:
            new, old = files[name], old_files[name]
            self.assertEqual(
                (self.folder / "pineappl" / f"{name}.pineappl").read_bytes()[:16], b"PineAPPL" + bytes(8)
            )
            self.assertEqual(old.bin_limits(), new.bin_limits())
            sets, factors = ["MRSAp_evolved"] * len(new.convolutions), [(1, 1), (2, 0.5)]
            np.testing.assert_allclose(
                *(convolve(grid, *sets, factors=factors) for grid in (old, new)), rtol=1e-12
            )

    def assert_close(self, convolved, run):
        self.assertTrue(np.all(run))
        np.testing.assert_allclose(convolved, run, rtol=1e-3)

    def assert_closes(self, result, name, *parts, coupling=None):
        """Each of `parts` is a grid and its sets. Their sum is the histogram at every order and scale."""
        histogram, scales = result["histograms"][name], result["variations"]["scales"]
        self.assertEqual(len(scales), 6)
        factors = [(1, 1), *((scale["mu_r"], scale["mu_f"]) for scale in scales)]
        predictions = [histogram, *(histogram["variations"][scale["name"]] for scale in scales)]
        for power, order in enumerate(order for order in ("lo", "nlo", "nnlo") if order in histogram):
            options = {"factors": factors, "powers": range(power + 1), "coupling": coupling}
            convolved = sum(convolve(*part, **options) for part in parts)
            self.assert_close(convolved, [np.ravel(prediction[order]["value"]) for prediction in predictions])


class Closure(GridTest):
    def test_weighted_pairs_with_more_entries_than_are_taken_at_once(self):
        pairs = {
            "each_pair": "y_a - y_b / 2",
            "self": True,
            "weight": "pt_a / sum_jets(pt)",
            "cut": "pt1 > 150",
            "edges": [-4, 0, 4],
            "smearing": 0.3,
        }
        card = HADRONS | {"histograms": {"pairs": pairs}}
        result, files = self.filled(card, "jets.j.keep=pt > 50")
        self.assert_closes(result, "pairs", (files["pairs"], "MRSAp_evolved", "MRSAp_evolved"))

    def test_proton_proton_with_each_jet_at_its_own_scale(self):
        result, files = self.filled(HADRONS)
        self.assert_closes(result, "pt", (files["pt"], "MRSAp_evolved", "MRSAp_evolved"))

    def test_antiprotons_at_fixed_scales_that_differ(self):
        result, files = self.filled(
            HADRONS, "beams.1.particle=pbar", "histograms.pt.scale={mu_r: 90, mu_f: 200}"
        )
        self.assertEqual([c.pid for c in files["pt"].convolutions], [2212, -2212])
        self.assert_old_format_convolves_alike(files, "pt")
        self.assert_closes(result, "pt", (files["pt"], "MRSAp_evolved", "MRSAp_evolved"))

    def test_three_jets_at_lowest_order(self):
        three = "histograms.pt={cut: pt3 > 100, scale: {mu_f: 100}}"
        result, files = self.filled(HADRONS, "process={jets: 3, order: lo}", three)
        self.assertEqual([order.as_tuple() for order in files["pt"].orders()], [(3, 0, 0, 0, 0)])
        self.assert_closes(result, "pt", (files["pt"], "MRSAp_evolved", "MRSAp_evolved"))

    def test_dis_with_two_axes_smearing_and_two_scales(self):
        more = {
            "both": {
                "each_jet": ["pt", "q2"],
                "edges": [[8, 12, 18, 30], [150, 500, ".inf"]],
                "smearing": 0.3,
            },
            "apart": {"cut": "pt1 > 10", "scale": {"mu_r": "pt1"}},
        }
        result, files = self.filled(DIS | {"histograms": DIS["histograms"] | more})
        for name in ("pt", "both", "apart"):
            self.assert_closes(result, name, (files[name], "MRSAp_evolved"))
        self.assertEqual(np.array(files["both"].bin_limits())[1].tolist(), [[150, 500], [12, 18]])
        self.assertEqual(files["both"].bin_normalizations()[1], 350 * 6)
        self.assertEqual(files["both"].bin_normalizations()[4], 6)
        self.assert_old_format_convolves_alike(files, "both", "apart")
        units = [files["both"].metadata[key] for key in ("x1_unit", "x2_unit", "y_unit")]
        self.assertEqual(units, ["GeV^2", "GeV", "pb/GeV^3"])
        metadata = files["pt"].metadata
        self.assertEqual(
            [metadata[key] for key in ("x1_label", "x1_unit", "y_unit")], ["pT", "GeV", "pb/GeV"]
        )
        self.assertEqual(json.loads(metadata["fksjet_card"])["beams"], result["card"]["beams"])
        reference = json.loads(metadata["fksjet_reference"])
        stored = np.array([reference["value"], reference["error"]]) * files["pt"].bin_normalizations()
        np.testing.assert_allclose(stored.T, series(result, "pt"), rtol=1e-12)

    def test_inclusive_dis(self):
        card = DIS | {"jets": {}, "histograms": {"q2": {"value": "q2", "edges": [150, 1000, 15000]}}}
        result, files = self.filled(card, "process.jets=1")
        self.assert_closes(result, "q2", (files["q2"], "MRSAp_evolved"))

    def test_photoproduction(self):
        result, files = self.filled(PHOTOPRODUCTION)
        parts = {"pointlike": ["MRSAp_evolved"], "hadronic": ["MRSAp_evolved", "GRVG_HO"]}
        self.assertEqual([c.pid for c in files["x.hadronic"].convolutions], [2212, 22])
        self.assert_closes(result, "x", *((files[f"x.{name}"], *sets) for name, sets in parts.items()))
        for name, sets in parts.items():
            run = result["histograms"]["x"]["components"][name]["nlo"]["value"]
            self.assert_close(convolve(files[f"x.{name}"], *sets)[0], run)

    def test_too_few_nodes_are_reported(self):
        result = self.result(DIS, "grids={x_nodes: 10, scale_nodes: 10}", points=10000)
        self.assertRegex(
            " ".join(result["warnings"]), r"histograms.pt: the grid .* misses .* raise grids.x_nodes"
        )


class OtherInputs(GridTest):
    def assert_equals_run(self, grid, convolved, card, *settings):
        result = self.result(card, "grids=null", "variations=null", "run.seed=2", *settings)
        own = series(result, "pt", result["card"]["process"]["order"])
        reference = json.loads(grid.metadata["fksjet_reference"])
        errors = convolved * reference["error"] / reference["value"]
        self.assert_all_agree(zip(convolved, errors, strict=True), own, precision=0.02)

    def test_another_pdf_and_another_scale(self):
        """One wide bin, since events that leave their counter-events' bins make most of the error."""
        card = DIS | {"histograms": {"pt": {"each_jet": "pt", "edges": [8, 200]}}}
        _, files = self.filled(card, "variations=null", points=200000)
        convolved = convolve(files["pt"], "LHtoy")[0]
        self.assert_equals_run(files["pt"], convolved, card, "beams.1.pdf=LHtoy")
        convolved = convolve(files["pt"], "MRSAp_evolved", factors=[(8, 0.5)])[0]
        self.assert_equals_run(files["pt"], convolved, card, "scale={mu_r: 8 * sqrt(q2), mu_f: sqrt(q2) / 2}")

    def test_unlike_pdfs_on_beams_that_were_alike(self):
        card = HADRONS | {"process": {"jets": 2, "order": "lo"}, "couplings": {"alpha_s": 0.118}}
        _, files = self.filled(card, "grids={symmetrise: false}", points=200000)
        convolved = convolve(files["pt"], "MRSAp_evolved", "LHtoy")[0]
        self.assert_equals_run(files["pt"], convolved, card, "beams.1.pdf=LHtoy")


class Sums(GridTest):
    def stored(self, card, *options, points=30000):
        self.result(card, points=points, options=options)
        return (self.output / "grids.bin").read_bytes()

    def test_threads_change_no_bit(self):
        """With few bins each thread has grids of its own, and with many they share them."""
        many_bins = {"pt": {"each_jet": "pt", "edges": {"from": 8, "to": 40, "bins": 16}}}
        for card in (HADRONS, DIS | {"histograms": many_bins}):
            self.assertTrue(self.stored(card, "--threads", 1) == self.stored(card, "--threads", 3))

    def test_an_interruption_changes_no_bit(self):
        done = self.call(
            "run", self.card_file(DIS), "-o", self.folder / "warm", "--points", 30000, "--warm-up-only"
        )
        self.assertEqual(done.returncode, 0, done.stderr)
        whole = self.stored(DIS, "--warm-up", self.folder / "warm", points=60000)
        self.output = self.folder / "parts"
        self.stored(DIS, "--warm-up", self.folder / "warm")
        self.assertTrue(self.stored(DIS, "--resume", points=60000) == whole)

    def test_merged_grids_give_the_merged_result(self):
        for seed, points in ((1, 10000), (2, 40000)):
            self.output = self.folder / str(seed)
            self.result(DIS, f"run.seed={seed}", points=points)
        done = self.call("merge", self.folder / "1", self.folder / "2", "-o", self.folder / "sum")
        self.assertEqual(done.returncode, 0, done.stderr)
        result = json.loads((self.folder / "sum" / "result.json").read_text())
        grid = self.read(self.folder / "sum")["pt"]
        self.assert_closes(result, "pt", (grid, "MRSAp_evolved"))
        reference = json.loads(grid.metadata["fksjet_reference"])
        stored = np.array([reference["value"], reference["error"]]) * grid.bin_normalizations()
        np.testing.assert_allclose(stored.T, series(result, "pt"), rtol=1e-9)


class Files(GridTest):
    def test_format_1_is_read_by_the_command(self):
        command = [sys.executable, "-I", SCRIPT, FORMAT_1, "-o", self.output]
        done = subprocess.run(command, capture_output=True, text=True, check=True)
        self.assertEqual(done.stdout, f"{self.output / 'pt.pineappl.lz4'}\n")
        grid = pineappl.grid.Grid.read(done.stdout.strip())
        run = json.loads((FORMAT_1 / "result.json").read_text())["histograms"]["pt"]["nlo"]["value"]
        self.assert_close(convolve(grid, "MRSAp_evolved")[0], run)

    def test_format_2_has_layers_factors_and_a_polarised_set(self):
        grid = self.read(FORMAT_1.with_name("format2"))["w"]
        run = json.loads(grid.metadata["fksjet_reference"])["value"]
        self.assert_close(convolve(grid, "ToyPol_proton", "MRSAp_evolved")[0], run)

    def merge_with_format_1(self):
        return self.call("merge", FORMAT_1, self.output, "-o", self.folder / "sum")

    def test_format_1_is_merged_and_damage_is_refused(self):
        card = json.loads((FORMAT_1 / "result.json").read_text())["card"]
        self.result(card, "run.seed=2", "generation=null", points=10000)
        done = self.merge_with_format_1()
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertEqual(list(self.read(self.folder / "sum")), ["pt"])
        path = self.output / "grids.bin"
        whole = path.read_bytes()
        for damaged, complaint in [
            (whole[:-1], "damaged"),
            (whole[:-6] + bytes([whole[-6] ^ 1]) + whole[-5:], "damaged"),
            (whole[:8] + b"\3" + whole[9:], "format 3"),
            (b"", "not a file of"),
        ]:
            path.write_bytes(damaged)
            done = self.merge_with_format_1()
            self.assertEqual(done.returncode, 2)
            self.assertRegex(done.stderr, f"grids.bin: .*{complaint}")
            with self.assertRaisesRegex(grids.GridsError, f"grids.bin: .*{complaint}"):
                self.read(self.output)

    def test_the_grids_of_an_earlier_run_are_not_passed_off(self):
        card = json.loads((FORMAT_1 / "result.json").read_text())["card"]
        self.result(card, "generation=null", points=10000)
        self.result(card, "generation=null", "grids=null", points=10000)
        (self.output / "previous" / "grids.bin").rename(self.output / "grids.bin")
        with self.assertRaisesRegex(grids.GridsError, "of an earlier run"):
            self.read(self.output)

    def test_listed_histograms_get_safe_and_distinct_names(self):
        histograms = {name: {"cut": "pt1 > 10"} for name in ("../a", "left out", "b", "B")}
        card = DIS | {"histograms": histograms, "grids": ["../a", "b", "B"]}
        _, files = self.filled(card, "process.order=lo", points=5000)
        self.assertEqual(list(files), ["___a", "b", "B-2"])

    def test_what_cannot_be_a_grid_is_refused(self):
        leptons = "beams=[{particle: e+, energy: 45}, {particle: e-, energy: 45}]"
        annihilation = [
            leptons,
            "process={jets: 2}",
            "couplings.alpha_s=0.1",
            "jets=null",
            "histograms.pt={}",
        ]
        for card, settings, complaint in [
            (DIS, ["histograms.pt.normalise=true"], "'pt' is normalised"),
            (DIS, ["grids=[eta]"], "no histogram 'eta'"),
            (DIS, ["grids={x_nodes: 3}"], "x_nodes"),
            (DIS, annihilation, "annihilation has no PDF"),
            (PHOTOPRODUCTION | {"beams": [PHOTON, PHOTON]}, [], "direct component has no PDF"),
        ]:
            done = self.attempt(card, *settings)
            self.assertEqual(done.returncode, 2)
            self.assertRegex(done.stderr, f"grids.*{complaint}")
