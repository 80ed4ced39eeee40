"""Pickles, mergers and arithmetic of results, their slices, and ROOT files."""

import copy
import math
import multiprocessing
import pickle
from concurrent.futures import ProcessPoolExecutor

from support import DIJETS, ROOT, require
from test_package import PackageTest

np = require("numpy")

import fksjet  # noqa: E402

PT = [20, 30, 60]
CARD = DIJETS | {
    "variations": {"scales": 3},
    "histograms": {
        "pt": {"each_jet": "pt", "edges": PT},
        "forward": {"each_jet": "pt", "where": "y > 0", "edges": PT},
        "both": {"each_jet": ["pt", "y"], "edges": [[*PT, math.inf], [-3, 0, 3]]},
    },
}
SLICED = DIJETS | {
    "histograms": {
        "three": {"each_jet": ["pt", "y", "phi"], "edges": [PT, [-3, 0, 2], [-4, 1, 2, 4]]},
        "ragged": {"each_jet": ["pt", "y"], "edges": [[PT, [], [20, 60]], [-3, -1, 0, 2]]},
    }
}


def run(card=CARD, *settings, seed=1):
    return fksjet.run(card, settings, points=10000, seed=seed, threads=1)


def copied(thing):
    return pickle.loads(pickle.dumps(thing))


class PickleTest(PackageTest):
    def test_results_histograms_and_errors_come_from_other_processes(self):
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            result = pool.submit(fksjet.run, CARD, points=10000, seed=1, threads=1).result()
            varied = pool.submit(copy.copy, result["both"].lo.density().variations["MUR2_MUF2"]).result()
            fault = pool.submit(fksjet.run, "absent.yaml").exception()
        own = run()
        self.assertEqual(result.json["histograms"], own.json["histograms"])
        self.assert_close(result.correlation("pt", "both"), own.correlation("pt", "both"), atol=1e-3)
        self.assert_close(varied.values(), own["both"].lo.density().variations["MUR2_MUF2"].values(), 0)
        self.assertIsInstance(fault, fksjet.InputError)
        self.assertIn("absent.yaml", str(fault))

    def test_a_failed_check_keeps_its_findings(self):
        fault = fksjet.CheckError("1 failed")
        fault.findings = [fksjet.Finding("poles", "failed", 1, 0.1)]
        self.assertEqual((copied(fault).findings, str(copied(fault))), (fault.findings, "1 failed"))


class ExpectedTest(PackageTest):
    def test_counts_stay_whole_in_a_density(self):
        self.assertIsNone(run()["pt"].expected)
        pt = run(CARD, "luminosity=5 /pb")["pt"]
        counts, count_errors, errors = pt.density().expected
        np.testing.assert_allclose([counts, count_errors**2], [5 * pt.values()] * 2)
        np.testing.assert_allclose(errors / pt.density().values(), count_errors / counts)


class MergeTest(PackageTest):
    def test_results_merge_as_their_folders_do(self):
        one, other = (run(DIJETS, "grids=true", "process.order=lo", seed=seed) for seed in (1, 2))
        one.write(self.folder / "one")
        other.write(self.folder / "other")
        stored = fksjet.merge([self.folder / "one", self.folder / "other"])
        merged = fksjet.merge([one, self.folder / "other"])
        self.assertEqual(merged.json["histograms"], stored.json["histograms"])
        self.assertEqual(
            [r["source"] for r in merged.json["merger"]["runs"]], ["result 0", str(self.folder / "other")]
        )
        self.assert_close(merged.refold()["pt"].values(), stored.refold()["pt"].values(), 0)
        self.assertRaisesRegex(fksjet.InputError, "in both result 0 and result 1", fksjet.merge, [one, one])
        self.assertRaises(TypeError, fksjet.merge, one)


class ArithmeticTest(PackageTest):
    def test_parts_of_one_run_are_correlated_and_of_two_are_not(self):
        one, other = run(), run(seed=2)
        pt, forward = one["pt"], copied(one["forward"])
        share = forward / pt
        self.assertEqual((share.unit, share.label), ("1", "forward / pt"))
        self.assert_close(share.density().values(), forward.values() / pt.values())
        self.assert_close(share.lo.values(), (forward.lo / pt.lo).values())
        varied = [forward.variations[name].values() / part.values() for name, part in pt.variations.items()]
        self.assert_close(share.scale_band.high, np.max([share.values(), *varied], axis=0))
        self.assert_close((share * pt - forward).errors() / forward.errors(), 0, atol=1e-3)
        self.assert_close((pt - other["pt"]).errors(), np.hypot(pt.errors(), other["pt"].errors()), 0.3)

    def test_numbers_functions_and_whole_results(self):
        result = run()
        pt, both = result["pt"], result["both"]
        self.assert_close((np.float64(2) * pt - -pt / 4).values(), 2.25 * pt.values())
        self.assert_close(
            abs(1 - (pt / pt.mirror()) ** -2).values(), abs(1 - (pt.values()[::-1] / pt.values()) ** 2)
        )
        self.assert_close(sum([pt, pt]).values(), 2 * pt.values())
        shape = both / both.integral(0)
        self.assert_close(shape.values().sum(axis=0), 1)
        self.assert_close(shape.density().values()[0], shape.values()[0] / 10)
        self.assert_close((result / 2)["both"].values(), both.values() / 2)
        result.write(self.output)
        named = fksjet.derive({"r": "a.forward / b.pt"}, a=result, b=self.output)
        self.assert_close(copied(named)["r"].errors(), (result["forward"] / pt).errors(), 1e-3)

    def test_what_has_no_meaning_is_refused(self):
        result = run()
        pt = result["pt"]
        for message, other in [
            ("edges|bins|axes", result["both"]),
            ("density", pt.density()),
            ("K factor", pt.lo),
            ("whole histograms", pt.variations["MUR2_MUF2"]),
            ("whole histograms", result["both"].slices[0]),
            ("finite", math.nan),
        ]:
            self.assertRaisesRegex(fksjet.InputError, message, pt.__truediv__, other)
        self.assertRaises(TypeError, lambda: pt / "2")
        with self.assertWarnsRegex(fksjet.RunWarning, "symmetric") as caught:
            pt.mirror()
        self.assertEqual(caught.filename, __file__)
        self.assertRaisesRegex(fksjet.InputError, "absent", fksjet.derive, "a.absent / 2", a=result)


class SliceTest(PackageTest):
    def test_three_axes_and_edges_that_differ(self):
        result = run(SLICED, "grids=true", "process.order=lo")
        three, ragged = result["three"], result["ragged"]
        self.assertEqual([axis[0] for axis in three.slices[3].ranges], [(0, 2), (1, 2)])
        self.assert_close(three.density().slices[3].values() * [20, 60], three.values()[:, 1, 1])
        self.assertEqual([one.axes[0].edges.tolist() for one in ragged.slices], [PT, [], [20, 60]])
        self.assert_close(ragged.slices[2].values(), three.values()[:, 1].sum())
        self.assert_close(ragged.density().values() * [20, 60, 80], ragged.values())
        self.assert_close(ragged.slices[2].density().values() * 40, ragged.values()[2:])
        self.assertRaisesRegex(ValueError, "slices", getattr, ragged.axes[0], "edges")
        self.assertEqual(result.covariance("three", "ragged").shape, (2, 2, 3, 3))
        for name, refolded in result.refold().items():
            self.assert_close(refolded.values(), result[name].values(), 2e-3)

    def test_their_pineappl_files(self):
        pineappl = require("pineappl")
        result = run(SLICED, "grids=true", "process.order=lo")
        result.write(self.output)
        three, ragged = (pineappl.grid.Grid.read(str(path)) for path in fksjet.write_pineappl(self.output))
        limits = [[(-3, -1), (20, 30)], [(-3, -1), (30, 60)], [(0, 2), (20, 60)]]
        self.assertEqual([list(map(tuple, one)) for one in ragged.bin_limits()], limits)
        pdf = fksjet.Pdf("LHtoy")
        values = three.convolve(
            three.convolutions,
            [lambda parton, x, q2: pdf.xf(parton, x, q2**0.5)] * 2,
            lambda q2: pdf.alpha_s(q2**0.5),
            bin_indices=[7],
        )
        self.assert_close(values, result["three"].density().values()[1, 1, 1], 2e-3)


class RootTest(PackageTest):
    def test_uproot_reads_what_is_written(self):
        uproot, path = require("uproot"), self.folder / "all.root"
        result, sliced = run(), run(SLICED, "process.order=lo")
        fksjet.write_root({**result, **sliced}, path)
        with uproot.open(path) as file:
            pt, both, varied = result["pt"], file["both/lo"], file["pt/variations/MUR2_MUF2/nlo"]
            self.assertEqual(
                [file[f"{name}/lo"].classname for name in ("pt", "both", "three")], ["TH1D", "TH2D", "TH3D"]
            )
            self.assert_close([file["pt/nlo"].values(), file["pt/nlo"].errors()], [pt.values(), pt.errors()])
            self.assert_close(file["pt/nlo_scale_high"].values(), pt.scale_band.high)
            self.assert_close(varied.values(), pt.variations["MUR2_MUF2"].values())
            self.assert_close(both.values(flow=True)[1:, 1:-1], result["both"].lo.values())
            self.assertEqual(both.axis(0).edges().tolist(), PT)
            self.assert_close(file["three/lo"].errors(), sliced["three"].errors())
            self.assert_close(file["ragged/slice2/lo"].values(), sliced["ragged"].values()[2:])
        fksjet.write_root(result, path, density=True)
        with uproot.open(path) as file:
            self.assertNotIn("three", file)
            self.assert_close(file["pt/nlo"].values(), pt.density().values())
        self.assertRaisesRegex(fksjet.InputError, "a/b", fksjet.write_root, {"a/b": pt}, path)


class SecondOrder(PackageTest):
    def test_nnlo_stands_beside_the_others(self):
        settings = {"run": {"points": 1e5, "threads": 1}, "histograms.inclusive.process.order": "nlo"}
        result = fksjet.run(ROOT / "examples" / "dis-nnlo.yaml", settings)
        pt = result["pt"]
        self.assertEqual(pt.orders, ("lo", "nlo", "nnlo"))
        self.assertEqual(pt.nnlo.values().tolist(), result.json["histograms"]["pt"]["nnlo"]["value"])
        np.testing.assert_allclose((2 * pt).nnlo.values(), 2 * pt.nnlo.values())
        self.assertFalse(hasattr(result["inclusive"], "nnlo"))
