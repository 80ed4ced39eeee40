"""fksjet merge, on real runs and on copies of them whose numbers are made up."""

import copy
import fcntl
import json
import math
import random
import runpy
import shutil
from pathlib import Path

from stored_results import HERA, RELEASED, StoredResultTest, curves, load, store
from support import DIJETS, ROOT, require


def with_seed(result, seed):
    made = copy.deepcopy(result)
    made["seed"] = made["card"]["run"]["seed"] = seed
    return made


def shares(results):
    points = [result.get("production_points", result["points"]) for result in results]
    return [count / sum(points) for count in points]


class MergeTest(StoredResultTest):
    def merge(self, *inputs, to=None):
        self.done = self.succeed("merge", *inputs, "-o", to or self.output)
        return load(to or self.output)

    def refuse(self, inputs, *phrases):
        self.assert_refused(["merge", *inputs, "-o", self.folder / "refused"], *phrases)
        self.assertFalse((self.folder / "refused" / "result.json").exists())


class RealRuns(MergeTest):
    @classmethod
    def setUpClass(cls):
        cls.runs = cls.make_runs(HERA | {"formats": ["csv"]}, [50000, 150000, 50000, 80000])
        cls.results = [load(run) for run in cls.runs]

    def changed(self, change):
        result = copy.deepcopy(self.results[1])
        change(result)
        return store(result, self.folder / "changed")

    def test_every_curve_is_the_mean_by_production_points(self):
        merged, weights = self.merge(*self.runs), shares(self.results)
        inputs = [dict(curves(result)) for result in self.results]
        self.assertEqual(dict(curves(merged)).keys(), inputs[0].keys())
        self.assertEqual({key[2] for key in inputs[0]}, {None, "components", "initial_states", "variations"})
        for key, curve in curves(merged):
            for k, (value, error) in enumerate(zip(curve["value"], curve["error"], strict=True)):
                terms = [(w, one[key]) for w, one in zip(weights, inputs, strict=True)]
                mean = sum(w * one["value"][k] for w, one in terms)
                self.assert_close(
                    [value, error], [mean, math.hypot(*(w * one["error"][k] for w, one in terms))]
                )
        for key in ("points", "production_points", "cpu_seconds"):
            self.assert_close([merged[key]], [sum(result[key] for result in self.results)])
        self.assertLess(merged["production_points"], merged["points"])

    def test_bands_and_largest_weights_follow(self):
        merged = self.merge(*self.runs)["histograms"]["total"]
        largest = [result["histograms"]["total"]["largest_weight"][0] for result in self.results]
        expected = max(w * one for w, one in zip(shares(self.results), largest, strict=True))
        value = merged["nlo"]["value"][0]
        self.assert_close(
            merged["largest_weight"] + merged["largest_weight_share"], [expected, expected / value]
        )
        scales = [
            value,
            *(merged["variations"][n]["nlo"]["value"][0] for n in ("MUR0.5_MUF0.5", "MUR2_MUF2")),
        ]
        self.assertEqual(merged["nlo"]["scale_band"], {"low": [min(scales)], "high": [max(scales)]})
        band = merged["nlo"]["pdf_band"]
        members = [merged["variations"][f"MUR1_MUF1_PDFMembers.{k}"]["nlo"]["value"][0] for k in (2, 1)]
        self.assert_close(band["low"] + band["high"], members, 1e-6)

    def test_a_merger_of_mergers_is_the_merger_of_the_runs(self):
        flat = self.merge(*self.runs)
        first, second = self.folder / "first", self.folder / "second"
        self.merge(self.runs[3], self.runs[0], to=first)
        self.merge(self.runs[1], self.runs[2] / "result.json", to=second)
        nested = self.merge(first, second, to=first)
        for (_, one), (_, other) in zip(curves(nested), curves(flat), strict=True):
            self.assert_close(one["value"] + one["error"], other["value"] + other["error"])
        for name, scatter in flat["merger"]["scatter"].items():
            for key in ("observed", "expected"):
                self.assert_close(nested["merger"]["scatter"][name][key], scatter[key], 1e-9)
        self.assertEqual([run["seed"] for run in nested["merger"]["runs"]], [1, 2, 3, 4])
        # An outlier is told from the median of its inputs, which here are two.
        self.assertEqual(nested["warnings"], [text for text in flat["warnings"] if "outlier" not in text])

    def test_leaves_a_report_and_the_cards_formats(self):
        self.merge(*self.runs, "--format", "yoda")
        self.assertIn("merger of 4 runs, which scatter", self.done.stdout)
        self.assertLessEqual(max(map(len, self.done.stdout.splitlines())), 100)
        self.assertIn("merger of 4 runs", (self.output / "report.html").read_text())
        for name in ("histograms.csv", "histograms.yoda"):
            self.assertTrue((self.output / name).exists())

    def test_refuses_a_repeated_seed(self):
        one, two, three, _ = self.runs
        self.refuse([one, two, f"{one}/"], "seed 1", one)
        self.refuse([two, shutil.copytree(two, self.folder / "copy")], "seed 2", two, "copy")
        self.merge(one, two, to=self.folder / "a")
        self.merge(two, three, to=self.folder / "b")
        self.merge(self.folder / "a", to=self.folder / "aa")
        self.refuse([self.folder / "aa", self.folder / "b"], "seed 2", f"aa (from {two})")

    def test_names_the_key_of_another_card(self):
        def setting(*path, value):
            def change(result):
                place = result["card"]
                for key in path[:-1]:
                    place = place[key]
                place[path[-1]] = value

            return [self.runs[0], self.changed(change)]

        self.refuse(setting("beams", 0, "energy", value=920), "beams[0].energy is 820", "but 920")
        self.refuse(setting("beams", 0, "energy", value=math.nextafter(820, 0)), "but 819.99999999999989")
        self.refuse(setting("histograms", "et", "where", value="eta > 0"), "histograms.et.where is absent")
        self.refuse(setting("scale", "mu_f", value="ht"), "scale.mu_f")
        backwards = dict(reversed(self.results[1]["card"]["histograms"].items()))
        self.refuse(setting("histograms", value=backwards), "the order of the histograms")
        self.merge(*setting("title", value="another"))
        self.merge(*setting("histograms", "et", "label", value="E_T"))
        self.merge(*setting("formats", value=["yoda"]))

    def test_refuses_other_members_under_one_name(self):
        other = self.changed(lambda r: r["variations"]["pdf_sets"][0].update(error_type="replicas"))
        self.refuse([self.runs[0], other], "different variations")

    def test_keeps_shared_warnings_and_points_to_the_others(self):
        def warn(result):
            result["warnings"] = ["b.yaml:7: scale: shared", "only here"]
            result.update(non_finite_points=3, version="9.9")

        first = store(self.results[0] | {"warnings": ["a.yaml:5: scale: shared"]}, self.folder / "first")
        warnings = self.merge(first, self.changed(warn))["warnings"]
        self.assertEqual(warnings[0], "a.yaml:5: scale: shared")
        for phrase in (
            f"in 1 of the 2, first in {self.folder / 'changed'}",
            "with 9.9",
            "3 points had no finite",
        ):
            self.assertIn(phrase, "\n".join(warnings))
            self.assertIn(phrase, self.done.stderr)

    def test_other_pdf_files_under_one_name_are_refused(self):
        def change(result):
            result["pdf_checksums"][0] += 1

        self.assertNotEqual(self.results[0]["pdf_checksums"][0], 0)
        self.refuse([self.runs[0], self.changed(change)], "different files of the PDF set")

    def test_an_earlier_export_is_renewed(self):
        self.merge(self.runs[0])
        self.succeed("export", self.output, "--format", "csv")
        before = (self.output / "histograms.csv").read_text()
        self.merge(self.output, self.runs[1])
        self.assertNotEqual((self.output / "histograms.csv").read_text(), before)

    def test_spares_a_run_and_a_locked_folder(self):
        self.assert_refused(["merge", *self.runs, "-o", self.runs[1]], "would replace the run")
        self.assert_refused(["merge", self.runs[0], "-o", self.runs[1]], "would replace the run")
        self.assertEqual(load(self.runs[1]), self.results[1])
        self.output.mkdir()
        with (self.output / ".fksjet.lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            self.assert_refused(["merge", *self.runs, "-o", self.output], "is writing to")

    def test_explains_bad_arguments(self):
        self.assert_refused(["merge", self.runs[0]], "-o DIR")
        self.assert_refused(["merge", "-o", self.output], "folder of a run")
        self.assert_refused(["merge", self.runs[0], "-o"], "-o needs a value")
        self.refuse([self.runs[0], "--seed=1"], "'--seed=1' is not an option")
        self.refuse([self.runs[0], self.folder / "nothing"], "nothing: No such file")
        self.refuse([self.runs[0], self.folder], "result.json: No such file")

    def test_names_the_damage_in_a_file(self):
        def two(result):
            return result["histograms"]["two"]

        damages = {
            "has format 2": lambda r: r.update(format=2),
            "not a result of fksjet": lambda r: r.pop("format"),
            "points: damaged": lambda r: r.update(points=-1),
            "seed: damaged": lambda r: r.update(seed=77),
            "no points in its values": lambda r: r.update(production_points=0),
            "card: missing": lambda r: r.pop("card"),
            "beams": lambda r: r["card"]["beams"].pop(),
            "histograms.two.nlo.value: damaged; expected a list of 6": lambda r: two(r)["nlo"]["value"].pop(),
            "histograms.two.lo.error[0]": lambda r: two(r)["lo"].update(error=[-1] * 6),
            "histograms.two.lo.value[0]": lambda r: two(r)["lo"].update(value=["1"] * 6),
            "histograms.two.second_edges": lambda r: two(r)["second_edges"].reverse(),
            "two.variations.MUR2_MUF2.lo.value: missing": lambda r: two(r)["variations"].pop("MUR2_MUF2"),
            "components.<b>: damaged": lambda r: r["histograms"]["et"]["components"].update({"<b>": {}}),
            "pdf_sets[0].members": lambda r: r["variations"]["pdf_sets"][0]["members"].pop(),
            "variations.scales: missing": lambda r: r.pop("variations"),
        }
        for phrase, damage in damages.items():
            with self.subTest(phrase):
                self.refuse([self.runs[0], self.changed(damage)], phrase, "changed")
        text = (self.runs[0] / "result.json").read_text()
        for cut in ("", text[: len(text) // 2]):
            (self.folder / "cut.json").write_text(cut)
            self.refuse([self.folder / "cut.json"], "cut.json:", "damaged, or not JSON")


class MadeUpRuns(MergeTest):
    """Gaussian numbers in a file of the first release, which has no production_points."""

    def setUp(self):
        super().setUp()
        self.random, self.released = random.Random(1), json.loads(RELEASED.read_text())

    def draw(self, count, understated=1):
        results = []
        for seed in range(count):
            result = with_seed(self.released, seed)
            result["points"] = (1000, 4000, 2000)[seed % 3]
            for _, curve in curves(result):
                error = 100 / math.sqrt(result["points"])
                curve["value"] = [self.random.gauss(500, error) for _ in curve["value"]]
                curve["error"] = [error / understated] * len(curve["value"])
            results.append(result)
        return results

    def stored(self, results):
        return [store(result, self.folder / f"job{k}") for k, result in enumerate(results)]

    def test_a_released_file_opens_whole(self):
        merged = self.merge(RELEASED)
        for histogram in merged["histograms"].values():
            del histogram["labels"]  # newer than the file
        for key in self.released.keys() - {"loops", "version", "card"}:
            self.assertEqual(merged[key], self.released[key], key)
        for key, section in self.released["card"].items():
            if isinstance(section, dict):
                self.assertEqual(merged["card"][key] | section, merged["card"][key], key)
        self.assertEqual(merged["production_points"], self.released["points"])
        self.assertIsNone(merged["merger"]["scatter_ratio"])

    def test_a_released_file_merges_with_a_run_of_its_card(self):
        fresh = self.result(ROOT / "examples" / "photon-hadron.yaml", points=50000)
        merged = self.merge(self.output, RELEASED, to=self.folder / "merged")
        self.assertEqual(merged["production_points"], fresh["production_points"] + self.released["points"])
        self.assertNotIn("doubtful", merged["histograms"]["et"])

    def test_right_errors_give_a_ratio_of_one(self):
        results = self.draw(100)
        merged = self.merge(*self.stored(results))
        self.assertAlmostEqual(merged["merger"]["scatter_ratio"], 1, delta=4 / math.sqrt(2 * 99 * 9))
        self.assertEqual(merged["merger"]["outliers"], [])
        self.assertEqual(merged["warnings"], self.released["warnings"])
        mean = merged["histograms"]["total"]["nlo"]["value"][0]
        values = [result["histograms"]["total"]["nlo"]["value"][0] for result in results]
        variance = sum(w * (value - mean) ** 2 for w, value in zip(shares(results), values, strict=True))
        expected = 100**2 * 99 / merged["points"]
        scatter = merged["merger"]["scatter"]["total"]
        self.assert_close(scatter["observed"] + scatter["expected"], [variance**0.5, expected**0.5], 1e-9)

    def test_warns_of_errors_that_are_too_small(self):
        merged = self.merge(*self.stored(self.draw(40, understated=2)))
        self.assertAlmostEqual(merged["merger"]["scatter_ratio"], 2, delta=8 / math.sqrt(2 * 39 * 9))
        self.assertIn("the merged errors are too small", self.done.stderr)

    def test_names_outliers_and_keeps_them(self):
        results = self.draw(40)
        spike, shifted = results[3]["histograms"]["et"]["nlo"], results[37]["histograms"]["x_gamma"]["nlo"]
        spike["value"][2] = spike["error"][2] = 1e5  # one huge weight, which its own error covers
        shifted["value"] = [value + 60 for value in shifted["value"]]
        jobs = self.stored(results)
        merged = self.merge(*jobs)
        outliers = merged["merger"]["outliers"]
        found = [(Path(o["source"]), o["histogram"], o["bins"]) for o in outliers]
        self.assertEqual(found, [(jobs[3], "et", 1), (jobs[37], "x_gamma", 3)])
        self.assertEqual((outliers[0]["bin"], outliers[0]["value"]), (2, 1e5))
        self.assertIn(f"{jobs[3]} is an outlier in 1 bin, and is kept: bin 3 of et", self.done.stderr)
        self.assertGreater(merged["histograms"]["et"]["nlo"]["value"][2], 1e5 * shares(results)[3])
        again = self.merge(self.output, to=self.folder / "again")
        self.assertEqual((again["merger"], again["warnings"]), (merged["merger"], merged["warnings"]))

    def test_data_come_along_without_their_file(self):
        results = self.draw(2)
        measured = {"value": [490], "error_down": [3], "error_up": [3], "correction": [1]}
        results[0]["card"]["histograms"]["total"]["data"] = {"file": "gone.yoda"}
        results[0]["data"] = {"total": measured | {"source": "gone.yoda", "corrections": None, "chi2": 0}}
        merged = self.merge(*self.stored(results))
        data, ours = merged["data"]["total"], merged["histograms"]["total"]["nlo"]
        self.assertEqual(data | measured, data)
        self.assert_close([data["chi2"]], [(ours["value"][0] - 490) ** 2 / (9 + ours["error"][0] ** 2)])

    def test_a_value_that_is_not_finite_shows(self):
        results = self.draw(3)
        results[1]["histograms"]["total"]["nlo"]["value"] = [None]
        merged = self.merge(*self.stored(results))
        self.assertEqual(merged["histograms"]["total"]["nlo"]["value"], [None])
        self.assertEqual([o["histogram"] for o in merged["merger"]["outliers"]], ["total"])


class Grids(MergeTest):
    def test_grids_are_weighted_like_the_histograms(self):
        pineappl, numpy = require("pineappl"), require("numpy")
        write_pineappl = runpy.run_path(str(ROOT / "python" / "fksjet" / "grids.py"))["write_pineappl"]
        runs = self.make_runs(DIJETS | {"process": {"jets": 2, "order": "lo"}, "grids": True}, [20000, 60000])
        merged = self.merge(*runs)

        def convolved(folder):
            (file,) = write_pineappl(folder)
            grid = pineappl.grid.Grid.read(str(file))
            pdfs = [lambda _, x, q2: (1 - x) ** 3] * len(grid.convolutions)
            values = grid.convolve(pdg_convs=grid.convolutions, xfxs=pdfs, alphas=lambda q2: 0.1)
            return numpy.array(values), json.loads(grid.metadata["fksjet_reference"])

        values, reference = convolved(self.output)
        weights = shares([load(run) for run in runs])
        self.assert_close(
            values, sum(w * convolved(run)[0] for w, run in zip(weights, runs, strict=True)), 1e-9
        )
        for key in ("value", "error"):
            self.assert_close(
                numpy.multiply(reference[key], [10, 30]), merged["histograms"]["pt"]["lo"][key], 1e-9
            )

        (runs[1] / "grids.bin").unlink()
        self.refuse(runs, f"{runs[1]} has none")
        self.assertNotIn("grids", self.merge(runs[1], to=self.folder / "bare"))
        self.assertIn("the merger has none", self.done.stderr)
        (runs[1] / "grids.bin").write_bytes((runs[0] / "grids.bin").read_bytes()[:200])
        self.refuse(runs, runs[1], "damaged")
