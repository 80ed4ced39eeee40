"""What `fksjet run` and `fksjet check` do at the command line."""

import json
import os
import pty
import signal
import subprocess

from support import DIJETS, PROGRAM, ROOT, ProgramTest, series


class Limits(ProgramTest):
    def test_points(self):
        result = self.result(DIJETS, "run.precision=0.5", points=300000)
        self.assertEqual(result["stopped_by"], "points")
        self.assertTrue(300000 <= result["points"] < 330000)

    def test_precision(self):
        result = self.result(DIJETS, points=1e9, options=("--precision", "0.4%"))
        self.assertEqual(result["stopped_by"], "precision")
        self.assertTrue(0.002 < max(error / value for value, error in series(result, "pt")) <= 0.004)

    def test_time(self):
        self.assertEqual(self.result(DIJETS, points=1e15, options=("--time=0.3",))["stopped_by"], "time")

    def test_an_interrupt_leaves_a_result(self):
        command = [PROGRAM, "run", self.card_file(DIJETS), "-o", self.output, "--time", "600"]
        with subprocess.Popen(
            command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True
        ) as running:
            lines = iter(running.stderr)
            next(line for line in lines if " left, " in line)
            running.send_signal(signal.SIGINT)
            self.assertNotIn("\r", "".join(lines))
        self.assertEqual(running.returncode, 0)
        self.assertEqual(json.loads((self.output / "result.json").read_text())["stopped_by"], "request")

    def test_a_terminal_gets_a_bar(self):
        ours, theirs = pty.openpty()
        command = [PROGRAM, "run", self.card_file(DIJETS), "-o", self.output, "--points", "1e6"]
        shown = b""
        with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=theirs):
            os.close(theirs)
            while b"report.html" not in shown:
                shown += os.read(ours, 4096)
        os.close(ours)
        self.assertRegex(shown, rb"\r\[#+ *\] .* left")


class Reproducibility(ProgramTest):
    def test_threads_change_no_bit_and_the_seed_does(self):
        one, three, reseeded = (
            self.result(DIJETS, options=options)["histograms"]
            for options in (("--threads", 1), ("--threads", 3), ("--seed", 5))
        )
        self.assertEqual(one, three)
        self.assertNotEqual(one, reseeded)

    def test_the_library_gives_the_programs_numbers(self):
        expected = [value for value, _ in series(self.result(DIJETS), "pt")]
        command = [os.environ["FKSJET_EXAMPLE"], self.card_file(DIJETS), "pt", "run.points=200000"]
        lines = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
        self.assertEqual([float(line.split()[1]) for line in lines], expected)


class Refusals(ProgramTest):
    def assert_refused(self, done, *phrases):
        self.assertEqual(done.returncode, 2, done.stderr)
        self.assertEqual(len(done.stderr.splitlines()), 1, done.stderr)
        for phrase in phrases:
            self.assertIn(phrase, done.stderr)

    def test_bad_arguments(self):
        card = self.card_file(DIJETS)
        self.assert_refused(self.call("run"), "a card is needed")
        self.assert_refused(self.call("walk"), "unknown command")
        self.assert_refused(self.call("run", card, "--thraeds", 2), "--threads")
        self.assert_refused(self.call("run", card, "--time"), "needs a value")
        self.assert_refused(self.call("run", card, "--precision", "-1"), "--precision")
        self.assert_refused(self.call("run", card, "-o", card), "card.yaml")
        self.assert_refused(self.call("run", self.folder / "missing.yaml"), "missing.yaml")
        self.assert_refused(self.attempt(DIJETS, FKSJET_ISA="mmx"), "FKSJET_ISA")

    def test_a_bad_card_makes_no_folder(self):
        text = (ROOT / "examples" / "hadron-hadron.yaml").read_text()
        self.assert_refused(
            self.attempt(text.replace("algorithm", "algoritm")), "card.yaml:8: jets.akt4", "algorithm"
        )
        self.assert_refused(self.attempt(text, "beams.0.pdf=nowhere"), "nowhere")
        self.assertFalse(self.output.exists())

    def test_analyses_that_are_not_infrared_safe(self):
        for histogram, cause in (
            ("{}", "arbitrarily soft or collinear"),
            ("{each_jet: pt, edges: [0, 20]}", "arbitrarily soft or collinear"),
            ("{value: m12, edges: [100, 200]}", "arbitrarily soft or collinear"),
            ("{cut: pt1 > 30 and njets == 2}", "soft parton is added"),
            ("{value: pt3, cut: pt1 > 30, edges: [0, 5]}", "entries change"),
            ("{value: y1, cut: pt1 > 30, edges: [-1, 0, 1]}", "entries change"),
            ("{value: thrust_t, cut: ht > 60 and thrust_t < 1, edges: [0.9, 1]}", "entries change"),
        ):
            with self.subTest(histogram):
                done = self.attempt(DIJETS, f"histograms.bad={histogram}", "jets.j.keep=null")
                self.assert_refused(done, "histograms.bad", "not infrared safe", cause)

    def test_three_partons_need_three_jets(self):
        self.assert_refused(self.attempt(DIJETS, "process={jets: 3, order: lo}"), "3 hard, separate jets")

    def test_an_analysis_that_reaches_the_generation_cut(self):
        """With E_T recombination a merged jet outweighs its recoil, so twice the jet's cut is too high."""
        for settings in (("generation.ht_min=60",), ("generation.ht_min=39.5", "jets.j.recombination=et")):
            done = self.attempt(DIJETS, *settings)
            self.assertEqual(done.returncode, 2)
            self.assertIn("reaches the generation cut", done.stderr)
        self.assertEqual(self.result(DIJETS, "generation.ht_min=39.5")["generation"]["ht_min"], 39.5)

    def test_other_things_that_give_no_number(self):
        self.assert_refused(self.attempt(DIJETS, "scale=ht - 50"), "not a positive number")
        self.assert_refused(self.attempt(DIJETS, "histograms.pt.edges=[900, 1000]"), "no event")
        five = ("process.jets=5", "histograms={h: {cut: pt5 > 30}}")
        self.assert_refused(self.attempt(DIJETS, *five), "no one-loop amplitudes")

    def test_a_failed_run_keeps_the_old_result(self):
        before = self.result(DIJETS)
        self.assertEqual(
            self.attempt(DIJETS, "generation.ht_min=39.5", "jets.j.recombination=et").returncode, 2
        )
        self.assertEqual(json.loads((self.output / "result.json").read_text()), before)

    def test_warnings_do_not_refuse(self):
        added = "histograms={both: {cut: pt1 > 30 and pt2 > 30}, none: {cut: pt1 > 900}}"
        warnings = " ".join(self.result(DIJETS, added)["warnings"])
        self.assertIn("histograms.both", warnings)
        self.assertIn("no event entered", warnings)


class Examples(ProgramTest):
    def test_each_runs(self):
        for card in sorted((ROOT / "examples").glob("*.yaml")):
            with self.subTest(card.name):
                result = self.result(card, points=1e5)
                # So short a run has doubtful bins, of which only the derived ones draw a warning.
                self.assertEqual([w for w in result["warnings"] if "from a doubtful bin" not in w], [])
                for name in result["histograms"]:
                    self.assertGreater(sum(value for value, _ in series(result, name, "lo")), 0)
                self.assertIn("<svg", (self.output / "report.html").read_text())

    def test_check_prints_its_table(self):
        done = self.call("check", ROOT / "examples" / "annihilation.yaml", "--set", "process.jets=2")
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        for name in (
            "soft limit",
            "collinear limit",
            "poles",
            "sums to 1",
            "xi_cut",
            "cone partition",
            "passed",
        ):
            self.assertIn(name, done.stdout)
