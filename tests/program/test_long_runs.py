"""Checkpoints, resuming and shared warm-ups."""

import os
import random
import resource
import shutil
import signal
import struct
import subprocess
import time

import checkpoints
from checkpoints import ANNIHILATION, BORN, LongRunTest, numbers
from support import DIJETS, PROGRAM, ROOT, series

NORMALISED = ("--set", "histograms.tau.normalise=total")

SBATCH = """#!/bin/sh
tasks=1
for word; do
  case $word in --array=1-*) tasks=${word#*=1-} ;; --wrap=*) script=${word#*=} ;; esac
done
for task in $(seq "$tasks"); do
  FKSJET_ISA= SLURM_CPUS_PER_TASK=2 SLURM_ARRAY_TASK_ID=$task sh -c "$script" >&2
done
echo 1
"""


class Interruptions(LongRunTest):
    def test_fifty_kills(self):
        """A run that ends before its kill is compared, and the kills go on in a fresh folder."""
        options = ("--points", 2e5, "--checkpoint", 0.001, "--resume", "-q")
        start = time.monotonic()
        expected = numbers(self.run_in("undisturbed", ANNIHILATION, *options))
        length, moments = time.monotonic() - start, random.Random(7)
        kills, after_a_checkpoint, folder = 0, 0, self.folder / "killed"
        while kills < 50 or not 0 < after_a_checkpoint < kills:
            running = self.start(folder, ANNIHILATION, *options, "--threads", moments.choice([1, 2, 3]))
            time.sleep(moments.uniform(0, length))
            running.kill()
            if running.wait() == 0:
                self.assertEqual(numbers(self.saved_result(folder)), expected)
                shutil.rmtree(folder)
                length *= 0.9
                continue
            self.assertEqual(running.returncode, -signal.SIGKILL, running.stderr.read())
            kills += 1
            after_a_checkpoint += (folder / "checkpoint").exists()
            length *= 1.02
        self.assertEqual(numbers(self.run_in(folder, ANNIHILATION, *options)), expected)
        self.assertEqual({path.name for path in folder.glob(".*")}, {".fksjet.lock", ".fksjet.manifest"})

    def test_a_signal_leaves_a_result_and_a_checkpoint(self):
        warm_up = self.small_units(BORN)
        for number in signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGXCPU:
            running = self.start(number.name, BORN, *warm_up, "--time", 600, "--checkpoint", 0.001)
            self.await_checkpoint(running, number.name)
            running.send_signal(number)
            self.assertEqual(running.wait(), 0)
            partial = self.saved_result(number.name)
            self.assertEqual(partial["stopped_by"], "request")
            fields = checkpoints.read(self.folder / number.name / "checkpoint")
            self.assertEqual(checkpoints.count(fields, "main.counts.points"), partial["points"])
            whole = self.run_in("whole", BORN, *warm_up, "--points", partial["points"])
            self.assertEqual(numbers(partial), numbers(whole))

    def test_a_signal_during_the_warm_up(self):
        """It comes before the first pass is over, as the total cross section is integrated first."""
        options = (*NORMALISED, "--points", 3e5)
        running = self.start("out", ANNIHILATION, *options)
        running.stderr.readline()
        running.terminate()
        self.assertEqual(running.wait(), 0)
        fields = checkpoints.read(self.output / "checkpoint")
        self.assertEqual(checkpoints.count(fields, "main.warm_up.interrupted"), 1)
        self.assertGreater(series(self.saved_result("out"), "tau")[0][0], 0)
        resumed = self.run_in("out", ANNIHILATION, *options, "--resume")
        self.assertEqual(numbers(resumed), numbers(self.run_in("whole", ANNIHILATION, *options)))

    def test_two_runs_cannot_write_one_folder(self):
        running = self.start("out", BORN, "--time", 600)
        running.stderr.readline()
        self.assert_refuses("another run is writing", "out", BORN, "--points", 1)
        running.kill()
        running.wait()
        self.run_in("out", BORN, "--points", 1)

    def test_a_full_disk_leaves_the_last_good_state(self):
        options = (*self.small_units(ANNIHILATION), "--resume")
        self.run_in("out", ANNIHILATION, *options, "--points", 2e4)
        before = checkpoints.contents(self.output)
        room = len(before["checkpoint"]) // 2
        limited = {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))}
        running = self.start("out", ANNIHILATION, *options, "--points", 5e4, **limited)
        self.assertRegex(running.stderr.read(), "error: cannot write .*checkpoint: File too large")
        self.assertEqual(running.wait(), 1)
        self.assertEqual(checkpoints.contents(self.output), before)
        resumed, whole = (self.run_in(f, ANNIHILATION, *options, "--points", 5e4) for f in ("out", "whole"))
        self.assertEqual(numbers(resumed), numbers(whole))


class Extensions(LongRunTest):
    def test_a_longer_limit_gives_the_run_of_one_go(self):
        """The first extension calls for a longer warm-up, and the second does not."""
        runs = []
        for points, notice in (5e4, "no checkpoint"), (3e5, "starting again"):
            runs.append(self.run_in("out", ANNIHILATION, *NORMALISED, "--points", points, "--resume"))
            self.assertIn(notice, self.said)
        more = (*NORMALISED, "--points", runs[1]["points"] + 1)
        runs.append(self.run_in("out", ANNIHILATION, *more, "--resume"))
        self.assertIn("going on from", self.said)
        whole = self.run_in("whole", ANNIHILATION, *more)
        self.assertEqual(numbers(runs[2]), numbers(whole))
        runs.append(self.run_in("out", ANNIHILATION, *more, "--resume"))
        self.assertEqual(numbers(runs[3]), numbers(whole))
        self.assertLess(runs[1]["points"], runs[2]["points"])

    def test_the_result_names_the_aim_of_its_warm_up(self):
        first = self.run_in("out", BORN, "--precision", 0.1)
        longer = self.run_in("out", BORN, "--points", first["points"] + 1, "--resume")
        self.assertEqual(longer["card"]["run"]["aim"], "worst")

    def test_seconds_accumulate(self):
        self.run_in("out", BORN, "--points", 1)
        path = self.output / "checkpoint"
        spent = dict.fromkeys(("run.cpu_seconds", "run.wall_seconds"), struct.pack("<d", 1e6))
        checkpoints.write(path, checkpoints.read(path) | spent)
        self.run_in("out", BORN, "--points", 1e5, "--resume")
        result = self.run_in("out", BORN, "--points", 1e5, "--resume")
        self.assertGreater(min(result["cpu_seconds"], result["wall_seconds"]), 1e6)

    def test_within_a_stage(self):
        options = (*self.small_units(BORN), "--resume")
        under_way = 0
        for points in 3e4, 1.1e6, 1.104e6, 1.2e6:
            extended = self.run_in("out", BORN, *options, "--points", points)
            under_way += "main.stage" in checkpoints.read(self.output / "checkpoint")
        self.assertGreater(under_way, 0)
        whole = self.run_in("whole", BORN, *options, "--points", 1.2e6, "--threads", 1)
        self.assertEqual(numbers(extended), numbers(whole))
        plain = self.run_in("plain", BORN, "--points", 3e5, "--seed", 2)
        self.assert_all_agree(series(whole, "tau", "lo"), series(plain, "tau", "lo"), 0.01)

    def test_other_limits_give_the_bits_of_their_points(self):
        precise = self.run_in("precise", BORN, "--precision", 0.1)
        self.assertEqual(
            numbers(self.run_in("out", BORN, "--points", precise["points"], "--set", "run.aim=worst")),
            numbers(precise),
        )
        timed = self.run_in("timed", ANNIHILATION, *NORMALISED, "--time", 0.3)
        fields = checkpoints.read(self.folder / "timed" / "checkpoint")
        points = checkpoints.count(fields, "main.counts.points")
        again = ("--warm-up", self.folder / "timed", "--points", points)
        self.assertEqual(
            self.run_in("out", ANNIHILATION, *NORMALISED, *again)["histograms"], timed["histograms"]
        )


class SavedWork(LongRunTest):
    def test_another_card_is_refused(self):
        card = BORN | {"histograms": BORN["histograms"] | {"all": {"cut": "thrust < 0.9"}}}
        self.run_in("out", card, "--points", 1)
        before = (self.output / "checkpoint").read_bytes()
        for setting, phrase in (
            ("run.seed=2", "run.seed is 2 here, but 1 there"),
            ("couplings.alpha_s.mz=0.12", "couplings.alpha_s.mz is 0.12 here, but 0.118 there"),
            ("histograms.tau.edges=[0.05, 0.1, 0.25, 0.3]", "histograms.tau.edges[2]"),
        ):
            self.assert_refuses(phrase, "out", card, "--resume", "--set", setting)
        reordered = card | {"histograms": dict(reversed(card["histograms"].items()))}
        self.assert_refuses("order of the histograms", "out", reordered, "--resume")
        self.assertEqual((self.output / "checkpoint").read_bytes(), before)
        cosmetic = ("--set", "title=Thrust", "--set", "histograms.tau.label=tau", "--threads", 3)
        self.run_in("out", card, "--resume", "--points", 1, *cosmetic)
        self.assertIn("going on from", self.said)

    def test_other_pdf_files_are_refused(self):
        sets = shutil.copytree(ROOT / "data" / "pdfs" / "LHtoy", self.folder / "sets" / "LHtoy").parent
        options = ("--set", "process.order=lo", "--points", 1, "--resume")
        self.run_in("out", DIJETS, *options)
        self.run_in("out", DIJETS, *options, LHAPDF_DATA_PATH=str(sets))
        for file in sorted((sets / "LHtoy").iterdir()):
            original = file.read_text()
            file.write_text("# another\n" + original)
            self.assert_refuses("PDF set of beam 1", "out", DIJETS, *options, LHAPDF_DATA_PATH=str(sets))
            file.write_text(original)

    def test_damaged_and_foreign_files_are_refused_and_kept(self):
        self.run_in("out", BORN, "--points", 1)
        path = self.output / "checkpoint"
        good, fields = path.read_bytes(), checkpoints.read(path)

        def refused(phrase):
            before = path.read_bytes()
            self.assert_refuses(phrase, "out", BORN, "--points", 1, "--resume")
            self.assertEqual(path.read_bytes(), before)

        for damaged in b"", good[: len(good) // 2], good[:-99] + bytes([good[-99] ^ 1]) + good[-98:]:
            path.write_bytes(damaged)
            refused("checkpoint is damaged")
        for changed, phrase in (
            (checkpoints.with_setup(fields, instruction_set="neon"), "instruction set neon"),
            (checkpoints.with_setup(fields, sampler_revision=0), "sampler is of revision 0"),
            (fields | {"main.sums": bytes(8)}, "main.sums"),
            (fields | {"main.plan.0.points": bytes(8)}, "impossible"),
            (fields | {"main.units": struct.pack("<Q", 2**40), "main.stage": fields["main.sums"]}, "round"),
        ):
            checkpoints.write(path, changed)
            refused(phrase)
        checkpoints.write(path, fields, version=2)
        refused("of format 2")

    def test_checkpoints_can_be_turned_off(self):
        self.run_in("out", BORN, "--points", 1, "--set", "run.checkpoint=off")
        self.assertFalse((self.output / "checkpoint").exists())
        self.assert_refuses("--checkpoint", "out", BORN, "--checkpoint", 0)


class SharedWarmUp(LongRunTest):
    def test_jobs_take_it_over(self):
        whole = self.run_in("whole", ANNIHILATION, "--points", 2e5)
        self.run_in("warm", ANNIHILATION, "--points", 2e5, "--warm-up-only")
        self.assertFalse((self.folder / "warm" / "result.json").exists())
        fields = checkpoints.read(self.folder / "warm" / "checkpoint")
        points = whole["points"] - checkpoints.count(fields, "main.warm_up.points")
        same = self.run_in("1", ANNIHILATION, "--points", points, "--warm-up", self.folder / "warm")
        self.assertEqual((same["histograms"], same["points"]), (whole["histograms"], points))
        other = self.run_in("2", ANNIHILATION | {"run": {"warm_up": "warm", "seed": 2, "points": points}})
        self.assertEqual(other["points"], points)
        self.assertNotEqual(other["histograms"], same["histograms"])
        self.assert_all_agree(series(other, "tau"), series(same, "tau"), 0.1)
        continued = self.run_in("warm", ANNIHILATION, "--points", 2e5, "--resume")
        self.assertEqual(numbers(continued), numbers(whole))

    def test_a_missing_or_other_one_is_an_error(self):
        taking = ("--points", 1, "--warm-up", self.folder / "warm")
        self.assert_refuses("holds no warm-up", "out", BORN, *taking)
        self.run_in("warm", BORN, "--points", 1, "--warm-up-only", "--seed", 5)
        self.assert_refuses("process.order", "out", ANNIHILATION, *taking)
        self.assertFalse(os.path.exists(self.output))
        self.run_in("out", BORN, "--points", 1)
        self.assert_refuses("another warm-up", "out", BORN, *taking, "--resume")

    def test_the_slurm_example(self):
        """Its stand-in for sbatch runs the jobs at once, with the instruction set that this build has."""
        tools = self.folder / "bin"
        tools.mkdir()
        (tools / "fksjet").symlink_to(PROGRAM)
        (tools / "sbatch").write_text(SBATCH)
        (tools / "sbatch").chmod(0o755)
        command = [
            ROOT / "examples" / "batch" / "slurm_array.sh",
            self.card_file(BORN),
            self.output,
            "3",
            "4e4",
        ]
        environment = os.environ | {"PATH": f"{tools}:{os.environ['PATH']}"}
        done = subprocess.run(command, capture_output=True, text=True, env=environment, check=True)
        self.assertNotIn("fksjet: error", done.stderr)
        jobs = [self.saved_result(f"out/seed-{seed}") for seed in (1, 2, 3)]
        merged = self.saved_result("out/merged")
        self.assertEqual(merged["points"], sum(job["points"] for job in jobs))
        mean = sum(series(job, "tau", "lo")[0][0] for job in jobs) / 3
        self.assertAlmostEqual(series(merged, "tau", "lo")[0][0] / mean, 1, places=12)
