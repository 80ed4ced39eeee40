"""The Python package, over the build's shared library and against its program."""

import contextlib
import gc
import io
import json
import math
import os
import runpy
import signal
import subprocess
import sys
import threading
import time
import warnings
from pathlib import Path

from support import DIJETS, ROOT, ProgramTest, require

require("numpy")

import fksjet  # noqa: E402

RICH = DIJETS | {
    "variations": {"scales": 3},
    "split": "initial_state",
    "histograms": {
        "pt": {"each_jet": "pt", "edges": [20, 30, 60], "label": "pT [GeV]", "title": "Jets \U0001d70e"},
        "both": {"each_jet": ["pt", "y"], "edges": [[20, 30, 60], [-3, 0, 1, 3]]},
        "total": {"cut": "pt1 > 25 and pt2 > 20"},
    },
}
BORN = DIJETS | {"process": {"jets": 2, "order": "lo"}}
ENDLESS = 10**13
os.environ["MPLBACKEND"] = "agg"


def n_threads():
    """Once those that are ending have gone."""
    for thread in threading.enumerate():
        if thread.name == "fksjet":
            thread.join(60)
    return threading.active_count()


class PackageTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.np = require("numpy")
        self.assert_close = self.np.testing.assert_allclose
        self.enter(warnings.catch_warnings())
        warnings.simplefilter("ignore", fksjet.RunWarning)

    def enter(self, context):
        context.__enter__()
        self.addCleanup(context.__exit__, None, None, None)

    def python(self, *arguments, **options):
        command = [sys.executable, *map(str, arguments)]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        child = subprocess.Popen(command, cwd=self.folder, text=True, **pipes | options)
        self.enter(child)
        self.addCleanup(child.kill)
        return child


class RunTest(PackageTest):
    def test_every_form_of_card_gives_the_programs_numbers(self):
        expected = self.result(DIJETS, "beams.0.energy=900", points=20000, options=["--seed", 5])[
            "histograms"
        ]
        with_array = DIJETS | {"histograms": {"pt": {"each_jet": "pt", "edges": self.np.array([20, 30, 60])}}}
        path = self.card_file(DIJETS)
        for card, settings in [
            (with_array, {"beams.0.energy": self.np.float32(900)}),
            (path, ["beams.0.energy=900"]),
            (str(path), {"beams.0.energy": "0.9 TeV"}),
            (json.dumps(DIJETS), "beams.0.energy=900"),
        ]:
            result = fksjet.run(card, settings, points=2e4, seed=5, threads=1)
            self.assertEqual(result.json["histograms"], expected)
        self.assertEqual(fksjet.run(result.card).json["histograms"], expected)

    def test_a_limit_replaces_the_cards(self):
        result = fksjet.run(
            DIJETS | {"run": {"points": 1, "seed": 3}}, {"process.order": "lo"}, precision="5%"
        )
        self.assertEqual((result.json["stopped_by"], result.json["seed"]), ("precision", 3))
        self.assertFalse(hasattr(result["pt"], "nlo"))

    def test_an_infinite_range(self):
        result = fksjet.run(fksjet.example("dis"), {"process.q2": (150, math.inf)}, points=1000)
        self.assertGreater(result["pt_high_q2"].lo.values()[0], 0)

    def test_errors_are_exceptions(self):
        for message, card, settings in [
            ("antikt", DIJETS, {"jets.j.algorithm": "antitk"}),
            ("no PDF set 'Absent'", DIJETS, {"beams.0.pdf": "Absent"}),
            ("absent.yaml", "absent.yaml", ()),
            ("cannot hold", DIJETS | {"title": object()}, ()),
            ("NUL", "a\0b", ()),
        ]:
            with self.assertRaisesRegex(fksjet.InputError, message):
                fksjet.run(card, settings)
        self.assertRaisesRegex(fksjet.InputError, "points", fksjet.run, DIJETS, points=0)
        self.assertRaisesRegex(fksjet.InputError, "output", fksjet.run, DIJETS, resume=True)
        self.assertRaises(fksjet.Error, fksjet.run, DIJETS, output=self.card_file(DIJETS) / "below")
        self.assertRaises(fksjet.InputError, fksjet.load, self.folder / "absent")

    def test_warnings_are_pythons(self):
        with self.assertWarnsRegex(fksjet.RunWarning, "r = 0.1") as caught:
            fksjet.run(DIJETS, {"jets.j.r": 0.1}, points=1000)
        self.assertEqual(caught.filename, __file__)

    def test_progress_may_stop_the_run_or_raise(self):
        result = fksjet.run(BORN, points=ENDLESS, threads=1, progress=lambda state: not state.warming_up)
        self.assertEqual(result.json["stopped_by"], "request")
        self.assertRaises(ZeroDivisionError, fksjet.run, BORN, points=ENDLESS, progress=lambda _: 1 / 0)
        self.assertEqual(n_threads(), 1)

    def test_ctrl_c_raises_and_keeps_the_result(self):
        def press(state):
            if not state.warming_up and not pressed:
                pressed.append(threading.Timer(0.02, os.kill, [os.getpid(), signal.SIGINT]))
                pressed[0].start()

        pressed = []
        self.addCleanup(
            signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler)
        )
        with self.assertRaises(KeyboardInterrupt) as caught:
            fksjet.run(BORN, points=ENDLESS, threads=1, output=self.output, progress=press)
        pressed[0].join()
        values = caught.exception.result["pt"].values()
        self.assertGreater(values[0], 0)
        self.assert_close(fksjet.load(self.output)["pt"].values(), values, 0)

    def test_a_finished_run_can_be_extended(self):
        first = fksjet.run(DIJETS, points=50000, output=self.output)
        longer = fksjet.run(DIJETS, points=400000, output=self.output, resume=True)
        self.assertGreater(longer.points, first.points)
        with self.assertRaisesRegex(fksjet.InputError, "energy"):
            fksjet.run(DIJETS, {"beams.0.energy": 900}, points=1000, output=self.output, resume=True)

    def test_setting_unfinished_work_aside_is_a_warning(self):
        fksjet.run(DIJETS, points=10**9, output=self.output, progress=lambda now: not now.warming_up)
        with self.assertWarnsRegex(fksjet.RunWarning, "set-aside-1"):
            fksjet.run(DIJETS, points=1000, output=self.output)

    def test_a_stop_during_the_total_leaves_no_trace_after_resuming(self):
        card = (ROOT / "examples" / "annihilation.yaml", {"process.order": "lo"})
        stopped = fksjet.run(*card, points=50000, output=self.output, progress=lambda now: True)
        self.assertEqual(stopped.json["stopped_by"], "request")
        resumed = fksjet.run(*card, points=50000, output=self.output, resume=True)
        self.assertEqual(resumed.json["histograms"], fksjet.run(*card, points=50000).json["histograms"])

    def test_merging_and_export_equal_the_programs(self):
        folders = [self.folder / name for name in "ab"]
        for seed, folder in enumerate(folders):
            fksjet.run(RICH, points=20000, seed=seed, output=folder)
        self.assertEqual(self.call("merge", *folders, "-o", self.output).returncode, 0)
        merged = fksjet.merge(folders)
        self.assertEqual(merged.json["histograms"], fksjet.load(self.output).json["histograms"])
        merged.write(self.folder / "own")
        self.assert_close(fksjet.load(self.folder / "own")["both"].values(), merged["both"].values(), 0)
        merged.export("yoda", self.folder / "own")
        self.assertIn("BEGIN YODA", next((self.folder / "own").glob("*.yoda")).read_text())
        self.assertRaisesRegex(fksjet.InputError, "root", merged.export, "root", self.output)
        self.assertRaisesRegex(fksjet.InputError, "seed", fksjet.merge, [folders[0], folders[0]])


class HistogramTest(PackageTest):
    def setUp(self):
        super().setUp()
        self.rich = fksjet.run(RICH, points=20000)

    def test_axes_parts_and_bands(self):
        pt, both = self.rich["pt"], self.rich["both"]
        self.assertEqual(
            (pt.label, pt.axes[0].label, both.axes[1].name), ("Jets \U0001d70e", "pT [GeV]", "y")
        )
        self.assertEqual(list(both.axes[1]), [(-3, 0), (0, 1), (1, 3)])
        self.assert_close(both.values().sum(axis=1), pt.values(), 1e-9)
        self.assert_close(both.density().values() * [[30, 10, 20], [90, 30, 60]], both.values())
        for order in [both.lo, both.nlo.density()]:
            self.assert_close(sum(part.values() for part in order.initial_states.values()), order.values())
            varied = [order.values(), *(part.values() for part in order.variations.values())]
            self.assert_close(order.scale_band, [self.np.min(varied, 0), self.np.max(varied, 0)])
            self.assertEqual([array.shape for array in order.scale_band_errors], 3 * [(2, 3)])
        self.assert_close(
            both.density().scale_band_errors.low * [[30, 10, 20], [90, 30, 60]], both.scale_band_errors.low
        )
        self.assertEqual((pt.pdf_band_errors, pt.notes, self.rich.notes), (None, (), []))
        self.assertEqual(pt.lo.errors().tolist(), self.rich.json["histograms"]["pt"]["lo"]["error"])
        self.assertEqual((pt.pdf_band, pt.components, both.doubtful.shape), (None, {}, (2, 3)))

    def test_orders(self):
        pt = self.rich["pt"]
        self.assertEqual((pt.orders, pt.process), (("lo", "nlo"), (2, 2, ("lo", "nlo"))))
        for index, name in enumerate(pt.orders):
            stored = self.rich.json["histograms"]["pt"]["variations"]["MUR2_MUF2"][name]["value"]
            for order in index, name, name.upper():
                self.assertEqual(pt.variations["MUR2_MUF2"].at(order).values().tolist(), stored)
        for order in 2, -1, "nnlo", "variations":
            self.assertRaisesRegex(KeyError, "only lo, nlo", pt.at, order)

    def test_a_histogram_has_the_orders_of_its_own_process(self):
        own = {"histograms.three": {"cut": "pt3 > 20", "process": {"jets": 3, "order": "lo"}}}
        result = fksjet.run(DIJETS, own, points=20000)
        three = result["three"]
        self.assertEqual((three.order, three.process, result["pt"].order), ("lo", (3, 3, ("lo",)), "nlo"))
        self.assertFalse(hasattr(three, "nlo"))
        self.assertEqual(result.correlation("three", "pt").shape, (1, 2))

    def test_a_process_names_its_bosons_exchange_and_spin(self):
        for example, settings, name, words in (
            ("diphoton", {"histograms": {"h": {}}}, "h", (("photon", "photon"), None, "none")),
            ("w-asymmetry", {}, "minus", (("w-",), None, "none")),
            ("eic-spin", {"process.exchange": "w"}, "delta_x", ((), "w", "double")),
        ):
            card = ROOT / "examples" / f"{example}.yaml"
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                process = fksjet.run(card, settings | {"process.order": "lo"}, points=5000)[name].process
            self.assertEqual((process.bosons, process.exchange, process.spin), words)

    def test_covariances_follow_the_axes_the_orders_and_the_widths(self):
        rich, both, pt = self.rich, self.rich["both"], self.rich["pt"]
        mixed = rich.covariance(both.lo, "pt")
        self.assertEqual(mixed.shape, (2, 3, 2))
        self.assert_close(mixed.sum(1), rich.covariance(pt.lo, pt), rtol=1e-3)
        self.assert_close(rich.covariance(pt, both.lo), self.np.moveaxis(mixed, 2, 0))
        own = rich.covariance(both.density())
        deviations = self.np.einsum("ijij->ij", own) ** 0.5
        self.assert_close(deviations, both.density().errors(), rtol=0.4)
        self.assert_close(rich.correlation("both") * self.np.multiply.outer(deviations, deviations), own)

    def test_correlations_that_are_not_known(self):
        varied = self.rich["pt"].variations["MUR2_MUF2"]
        self.assertRaisesRegex(fksjet.InputError, "own totals", self.rich.covariance, "pt", varied)
        released = fksjet.load(ROOT / "tests" / "output" / "stored" / "0.1.0.json")
        self.assertRaisesRegex(
            fksjet.InputError, "without its replicas", released.correlation, [*released][0]
        )

    def test_the_protocol_and_hist(self):
        protocol, hist = require("uhi.typing.plottable"), require("hist")
        for histogram in [*self.rich.values(), self.rich["both"].lo.variations["MUR2_MUF2"]]:
            self.assertIsInstance(histogram, protocol.PlottableHistogram)
            converted = hist.Hist(histogram)
            for ours, theirs in zip(histogram.axes, converted.axes, strict=True):
                self.assertIsInstance(ours, protocol.PlottableAxisGeneric)
                self.assertIsInstance(ours.traits, protocol.PlottableTraits)
                self.assertEqual((list(ours), ours.label or theirs.label), (list(theirs), theirs.label))
            for method in ["values", "variances"]:
                self.assert_close(getattr(converted, method)(), getattr(histogram, method)())

    def test_mplhep_draws_values_and_errors(self):
        mplhep, pyplot = require("mplhep"), require("matplotlib.pyplot")
        self.addCleanup(pyplot.close, "all")
        for histogram in [self.rich["pt"], self.rich["total"]]:
            (drawn,) = mplhep.histplot(histogram, w2method="sqrt")
            self.assert_close(drawn.stairs.get_data().values, histogram.values())
            bars = self.np.array(drawn.errorbar.lines[2][0].get_segments())[:, :, 1]
            self.assert_close(bars[:, 1] - bars[:, 0], 2 * histogram.errors(), 1e-6)
        mesh = mplhep.hist2dplot(self.rich["both"]).pcolormesh
        self.assert_close(mesh.get_array().reshape(3, 2).T, self.rich["both"].values())


class EventTest(PackageTest):
    CARD = RICH | {"histograms": {"all": {"cut": "ht > 40"}}}

    def test_weights_add_up_to_the_result_after_a_stop_too(self):
        for points in [30000, ENDLESS]:
            stream = fksjet.events(self.CARD, points=points)
            batches = []
            for batch in stream:
                batches.append(batch)
                if points == ENDLESS:
                    stream.stop()
            total = stream.result["all"]
            expected = [total, *(total.variations[name] for name in batch.info.weight_names[1:])]
            sums = sum(batch.sum_groups(batch.weights).sum(axis=0) for batch in batches)
            self.assert_close(sums / stream.points, [part.values()[0] for part in expected], 1e-9)
            born = sum(batch.weights[batch.is_lo, 0].sum() for batch in batches)
            self.assert_close(born / stream.points, total.lo.values(), 1e-9)
            self.assertRaises(fksjet.Error, list, stream)

    def test_the_leptons_of_a_w_without_partons(self):
        process = {"bosons": ["w+"], "jets": 0, "order": "lo"}
        card = {"beams": RICH["beams"], "process": process, "histograms": {"w": {"cut": "pt_miss > 25"}}}
        batch = next(iter(fksjet.events(card, points=2000)))
        self.assertEqual((batch.info.colourless_ids, batch.info.term_orders), ((12, -11), (0,)))
        self.assertEqual(batch.partons.shape, (len(batch), 0, 4))
        self.assertGreater((batch.colourless[:, 0, 1:3] ** 2).sum(axis=1).min(), 25**2)
        self.assert_close(batch.colourless[..., 0].sum(axis=1), batch.x @ batch.info.beam_energies, 1e-9)

    def test_the_arrays_of_dis(self):
        batch = next(iter(fksjet.events(fksjet.example("dis"), points=10000, seed=9)))
        info = batch.info
        self.assertEqual((info.beam_ids, info.beam_energies, info.seed), ((2212, -11), (920, 27.6), 9))
        self.assert_close(batch.breit_partons @ batch.breit_to_lab, batch.partons, atol=1e-6)
        incoming = batch.x[:, :1] * [920, 0, 0, 920] + [27.6, 0, 0, -27.6]
        self.assert_close(batch.partons.sum(axis=1) + batch.scattered[:, 1], incoming, atol=1e-6)
        self.assert_close(batch.dis[:, 0], 4 * 920 * 27.6 * batch.dis[:, 1] * batch.dis[:, 2])
        self.assertEqual(batch.n_partons.tolist(), (batch.partons[..., 0] > 0).sum(axis=1).tolist())

    def test_the_run_waits_for_a_slow_loop_and_ends_when_that_is_left(self):
        points = []
        for pause in [0, 0.5]:
            stream = fksjet.events(BORN, points=ENDLESS, threads=1, output=self.output)
            for _ in stream:
                time.sleep(pause)
                break
            self.assertEqual(n_threads(), 1)
            self.assertRaisesRegex(fksjet.Error, "stop", getattr, stream, "points")
            points.append(stream.result.points)
        self.assertLess(points[1], 2 * points[0])

    def test_a_stream_that_is_not_read_frees_its_folder(self):
        with fksjet.events(self.CARD, output=self.output):
            self.assertRaises(fksjet.Error, fksjet.events, self.CARD, output=self.output)
        fksjet.events(self.CARD, output=self.output)
        gc.collect()
        fksjet.events(self.CARD, output=self.output).close()

    def test_python_can_exit_in_the_middle(self):
        child = self.python(
            "-c", f"import fksjet; i = iter(fksjet.events({BORN}, points={ENDLESS})); next(i)"
        )
        self.assertEqual((child.communicate(timeout=120), child.returncode), (("", ""), 0))


class CommandTest(PackageTest):
    def test_it_becomes_the_program(self):
        self.assertEqual(
            self.python("-m", "fksjet", "--version").stdout.read(), f"fksjet {fksjet.__version__}\n"
        )
        self.assertEqual(self.python("-m", "fksjet", "run", "absent.yaml").wait(), 2)
        read_end, write_end = os.pipe()
        os.close(read_end)
        self.assertEqual(self.python("-m", "fksjet", "pdf", "list", stdout=write_end).wait(), -signal.SIGPIPE)
        os.close(write_end)

    def test_pineappl(self):
        require("pineappl")
        fksjet.run(BORN | {"grids": True}, points=1000, output=self.output)
        written, errors = self.python("-m", "fksjet", "pineappl", self.output).communicate()
        self.assertTrue(written and all(Path(line).is_file() for line in written.splitlines()), errors)
        failed = self.python("-m", "fksjet", "pineappl", "absent")
        self.assertRegex(failed.stderr.read(), "^fksjet: .*absent")
        self.assertEqual(failed.wait(), 2)


class ExampleTest(PackageTest):
    def printed_by(self, name):
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            runpy.run_path(ROOT / "examples" / "python" / name)
        return printed.getvalue()

    def test_those_that_print(self):
        for name in ["01_run.py", "03_events.py", "04_merge.py", "06_refold.py"]:
            self.assertRegex(self.printed_by(name), r"^(.*: \d\S* \+- \d\S* pb.*\n){2,}$")

    def test_the_plot(self):
        require("mplhep")
        self.addCleanup(require("matplotlib.pyplot").close, "all")
        self.printed_by("02_plot.py")
        self.assertTrue((self.folder / "spectrum.png").exists())

    def test_the_ratio(self):
        require("mplhep")
        uproot, example = require("uproot"), ROOT / "examples" / "python" / "05_ratio.py"
        done = subprocess.run([sys.executable, example], cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        with uproot.open(self.folder / "ratio.root") as file:
            high, low, ratio = (file[f"{name}/nlo"].values() for name in ("high", "low", "ratio"))
        self.assert_close(ratio, high / low)
        self.assertTrue((self.folder / "ratio.pdf").read_bytes().startswith(b"%PDF"))
