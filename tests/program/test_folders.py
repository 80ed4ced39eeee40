"""The rule of the output folder: docs/folders.md."""

import itertools
import json
import os
import random
import shutil
import signal
import struct
import subprocess
import sys
import time

import checkpoints
from checkpoints import LongRunTest, contents
from support import BUILD, DIJETS, PROGRAM, ROOT, require, require_linux

CARD = DIJETS | {"process": {"jets": 2, "order": "lo"}}
RELEASED = ROOT / "tests" / "folder" / "released"
BUNDLED = {"LHAPDF_DATA_PATH": str(ROOT / "data" / "pdfs")}
EXPORTS = "histograms.csv", "histograms.yoda", "hepdata/submission.yaml", "hepdata/table1.yaml"
TABLE = """independent_variables:
- header: {name: PT, units: GEV}
  values: [{low: 20, high: 30}, {low: 30, high: 60}]
dependent_variables:
- header: {name: D(SIG)/DPT, units: PB/GEV}
  values: [{value: 1, errors: [{symerror: 1}]}, {value: 1, errors: [{symerror: 1}]}]
"""


def visible(folder):
    return {name: text for name, text in contents(folder).items() if ".fksjet." not in name}


class FolderTest(LongRunTest):
    def short(self, *options, folder="out", card=CARD, **environment):
        return self.run_in(folder, card, "--points", 1, "--threads", 1, *options, **environment)

    def command(self, *arguments, status=0):
        done = self.call(*arguments)
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stderr

    def plant(self, files):
        for name, text in files.items():
            (self.output / name).parent.mkdir(parents=True, exist_ok=True)
            (self.output / name).write_bytes(text)

    def assert_has(self, folder, files):
        found = visible(folder)
        self.assertEqual([name for name in files if found.get(name) != files[name]], [])

    def few_events(self):
        """Options for event files of a few hundred groups a round."""
        return (*self.small_units(CARD, cost=1e3), "--set", "events=lhef", "--threads", 1)

    def jobs(self, *seeds, options=()):
        for seed in seeds:
            self.short("--seed", seed, *options, folder=f"j{seed}")
        return [self.folder / f"j{seed}" for seed in seeds]

    def pineappl(self, *options):
        require("pineappl")
        command = [sys.executable, "-I", ROOT / "python" / "fksjet" / "grids.py", self.output, *options]
        return subprocess.run(command, capture_output=True, text=True, check=False)


class OtherPeoplesFiles(FolderTest):
    def test_names_prove_nothing(self):
        names = (*EXPORTS, "hepdata/table2.yaml", ".notes.2026.12.24", ".result.json.12.0", "events.lhe")
        names += ("grids.bin", "grids/pt.pineappl.lz4", "previous/result.json", "set-aside-1")
        own = {name: TABLE.encode() for name in names}
        self.plant(own)
        data = ("--set", "histograms.pt.data=out/hepdata/table1.yaml")
        first, second, _ = (self.short(*data)["data"] for _ in range(3))
        self.assertEqual(first, second)
        self.assert_has(self.output, own)

    def test_one_that_is_in_the_way_is_refused_before_any_work(self):
        for name, setting in (
            ("result.json", "title=a"),
            ("report.html", "title=a"),
            ("checkpoint", "title=a"),
            ("grids.bin", "grids=true"),
            ("events.hepmc", "events=hepmc3"),
            ("histograms.csv", "formats=csv"),
            ("hepdata/table1.yaml", "formats=hepdata"),
        ):
            self.plant({name: b"{}"})
            self.assert_refuses(f"{name} is in the way", "out", CARD, "--set", setting)
            self.assertEqual(visible(self.output), {name: b"{}"})
            shutil.rmtree(self.output)

    def test_a_link_is_not_replaced(self):
        (job,) = self.jobs(1)
        self.output.mkdir()
        (self.output / "result.json").symlink_to(job / "result.json")
        self.assert_refuses("result.json is in the way", "out", CARD)

    def test_an_export_that_the_card_reads_stays(self):
        self.short("--set", "formats=hepdata")
        tables = {name: text for name, text in visible(self.output).items() if name.startswith("hepdata")}
        data = ("--set", "histograms.pt.data={file: out/hepdata/table1.yaml}")
        self.short("--seed", 2, *data)
        self.assert_has(self.output, tables)
        self.assert_refuses("that the card reads", "out", CARD, *data, "--set", "formats=hepdata")

    def test_what_was_edited_is_kept_for_good(self):
        self.short("--set", "formats=csv")
        edited = {"histograms.csv": (self.output / "histograms.csv").read_bytes() + b"my,own\n"}
        self.plant(edited)
        self.assertIn("warning", self.command("export", self.output, "-q"))
        self.assert_has(self.output / "set-aside-1", edited)

    def test_one_that_comes_during_the_run_costs_no_result(self):
        running = self.start("out", CARD, "--time", 600, "--threads", 1, "--set", "formats=csv")
        running.stderr.readline()
        self.plant({"histograms.csv": b"mine"})
        running.terminate()
        self.assertEqual(running.wait(), 2)
        self.assertEqual(self.saved_result("out")["stopped_by"], "request")
        self.assert_has(self.output, {"histograms.csv": b"mine"})


class EarlierWork(FolderTest):
    def test_a_short_run_is_kept_until_the_next(self):
        for seed in 1, 2, 3:
            before = visible(self.output) if seed > 1 else {}
            self.short("--seed", seed)
        self.assertRegex(self.said, "(?m)^starting afresh; .*out/previous")
        self.assertEqual(visible(self.output / "previous"), {n: t for n, t in before.items() if "/" not in n})
        self.short("--seed", 2, "--resume", folder="out/previous")
        self.assertNotIn("warning", self.said)
        self.short("--seed", 4)
        self.assertEqual([self.saved_result(f"out/previous{n}")["seed"] for n in ("", "-2")], [2, 3])

    def test_a_long_or_unfinished_one_is_kept_for_good(self):
        changes = {"run.finished": bytes(8)}, {"run.cpu_seconds": struct.pack("<d", 1e3)}
        self.short()
        for number, change in enumerate(changes, 1):
            path = self.output / "checkpoint"
            checkpoints.write(path, checkpoints.read(path) | change)
            before = {name: text for name, text in visible(self.output).items() if "/" not in name}
            self.short("-q")
            self.assertRegex(self.said, f"warning: .*out/set-aside-{number}")
            self.assertEqual(visible(self.output / f"set-aside-{number}"), before)

    def test_a_forgotten_resume_loses_no_events(self):
        events = self.few_events()
        self.run_in("out", CARD, *events, "--points", 1000)
        self.run_in("out", CARD, *events, "--points", 1)
        for folder in "out/set-aside-1", "whole":
            self.run_in(folder, CARD, *events, "--points", 2000, "--resume")
        self.assert_has(
            self.output / "set-aside-1", {"events.lhe": contents(self.folder)["whole/events.lhe"]}
        )

    def test_a_run_that_is_killed_in_its_warm_up_changes_nothing(self):
        self.run_in("out", CARD, *self.few_events(), "--points", 1)
        before = visible(self.output)
        running = self.start(
            "out", CARD, "--set", "process={jets: 3}", "--set", "events=lhef", "--threads", 1
        )
        running.stderr.readline()
        running.kill()
        running.wait()
        self.assertEqual(visible(self.output), before)

    def test_nothing_stale_stays_beside_a_new_result(self):
        self.run_in("out", CARD, *self.few_events(), "--points", 1, "--set", "grids=true")
        self.assertEqual(self.pineappl().returncode, 0)
        before = visible(self.output)
        self.assertIn("grids/pt.pineappl.lz4", before)
        self.short("--seed", 2, "-q")
        self.assertIn("set-aside-1", self.said)
        self.assertEqual(visible(self.output / "set-aside-1"), before)
        names = {path.name for path in self.output.glob("[!.]*")}
        self.assertEqual(names, {"checkpoint", "result.json", "report.html", "set-aside-1"})

    def test_an_extension_sets_aside_only_what_it_cannot_renew(self):
        options = (*self.small_units(CARD), "--set", "grids=true", "--resume", "--threads", 1)
        self.run_in("out", CARD, *options, "--points", 1, "--set", "formats=csv")
        for _ in range(2):
            self.assertEqual(self.pineappl().stderr, "")
        before = visible(self.output)
        self.run_in("out", CARD, *options, "--points", 5000)
        self.assertIn("exports are now in", self.said)
        self.assertEqual(list(visible(self.output / "previous")), ["grids/pt.pineappl.lz4"])
        self.assertNotEqual(visible(self.output)["histograms.csv"], before["histograms.csv"])
        self.plant({"grids/pt.pineappl.lz4": b"mine"})
        self.assertIn("is in the way", self.pineappl().stderr)
        self.assert_has(self.output, {"grids/pt.pineappl.lz4": b"mine"})

    def test_a_merger_is_replaced_only_by_one_that_includes_it(self):
        j1, j2, j3, j4 = self.jobs(1, 2, 3, 4)
        self.command("merge", j1, j2, "-o", self.output)
        self.assertEqual(self.command("merge", self.output, j3, "-o", self.output, "-q"), "")
        first = visible(self.output)
        self.assertEqual(len(first), 2)
        self.assertIn("set-aside-1", self.command("merge", j3, j4, "-o", self.output, "-q"))
        self.assertEqual(visible(self.output / "set-aside-1"), first)
        self.short("--resume", "-q")
        self.assertIn("set-aside-2", self.said)
        self.assertEqual(len(self.saved_result("out/set-aside-2")["merger"]["runs"]), 2)
        (self.output / "result.json").unlink()
        self.assertIn("would replace the run", self.command("merge", j1, j2, "-o", self.output, status=2))

    def killed_at_each_renaming(self, *arguments):
        """Yields the files that each kill leaves, once another command has been there."""
        require_linux()
        start = shutil.copytree(self.output, self.folder / "start")
        killer = {
            "LD_PRELOAD": str(BUILD / "tests" / "folder" / "libkill_at_rename.so"),
            "ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0",
        }
        for number in itertools.count():
            done = self.call(*arguments, **killer, KILL_AT_RENAME=str(number))
            if done.returncode != -signal.SIGKILL:
                self.assertEqual((done.returncode, number > 5), (0, True), done.stderr)
                return
            self.command("merge", self.folder / "absent", "-o", self.output, status=2)
            self.assertFalse((self.output / ".fksjet.staging").exists())
            yield visible(self.output)
            shutil.rmtree(self.output)
            shutil.copytree(start, self.output)

    def test_no_kill_divides_a_merger(self):
        j1, j2 = self.jobs(1, 2, options=("--set", "grids=true"))
        self.command("merge", j1, "-o", self.output, "--format", "csv")
        before = visible(self.output)
        states = list(self.killed_at_each_renaming("merge", self.output, j2, "-o", self.output))
        self.assertEqual([state for state in states if state not in (before, visible(self.output))], [])

    def test_no_kill_divides_a_run_that_is_set_aside(self):
        options = (*self.few_events(), "--points", 1, "--set", "formats=hepdata")
        self.run_in("out", CARD, *options)
        before = visible(self.output)
        for state in self.killed_at_each_renaming(*self.arguments(CARD, "out", *options, "--seed", 2)):
            if state != before:
                self.assertEqual(visible(self.output / "set-aside-1"), before)
                self.assertEqual("result.json" in state, "hepdata/table1.yaml" in state)

    def test_no_kill_leaves_a_part_of_the_previous_run(self):
        options = ("--points", 1, "--threads", 1, "--set", "formats=hepdata")
        for seed in 1, 2:
            self.short(*options, "--seed", seed)
        before = visible(self.output)
        last = {name: text for name, text in before.items() if not name.startswith("previous/")}
        for state in self.killed_at_each_renaming(*self.arguments(CARD, "out", *options, "--seed", 3)):
            if state != before:
                self.assertEqual(visible(self.output / "previous"), last)
        self.plant({"previous/hepdata/mine": b"mine"})
        before = visible(self.output / "previous")
        self.short()
        self.assertEqual(visible(self.output / "previous"), before)

    def test_a_damaged_manifest_proves_nothing_and_a_newer_one_is_refused(self):
        self.short()
        before, manifest = visible(self.output), json.loads((self.output / ".fksjet.manifest").read_text())
        self.plant({".fksjet.manifest": json.dumps(manifest | {"format": 2}).encode()})
        self.assert_refuses("of format 2", "out", CARD)
        outside = {"from": "../card.yaml", "size": self.card_file(CARD).stat().st_size, "to": "taken"}
        self.plant({".fksjet.manifest": json.dumps(manifest | {"moves": [outside]}).encode()})
        self.short()
        self.assertEqual(visible(self.output / "set-aside-1"), before)
        self.assertFalse((self.output / "taken").exists())

    def test_a_released_folder(self):
        """It has no manifest, so all of it is known by its marks."""
        shutil.copytree(RELEASED, self.output)
        self.short("--seed", 2, card=RELEASED / "card.yaml", **BUNDLED)
        moved = {
            name: text for name, text in visible(RELEASED).items() if name not in ("card.yaml", "README.md")
        }
        self.assertEqual(visible(self.output / "set-aside-1"), moved)
        aside = self.output / "set-aside-1"
        self.command("merge", self.output, aside, "-o", self.folder / "all")
        resumed = self.short("--resume", folder=aside, card=RELEASED / "card.yaml", **BUNDLED)
        self.assertIn("parts", resumed["histograms"]["pt"])


class FilesThatBelongTogether(FolderTest):
    def test_another_runs_grids_are_refused(self):
        j1, j2 = self.jobs(1, 2, options=("--set", "grids=true"))
        shutil.copy(j2 / "grids.bin", j1)
        self.assertIn("of another run", self.command("merge", j1, j2, "-o", self.folder / "all", status=2))
        self.output = j1
        self.assertIn("of another run", self.pineappl().stderr)
        self.short("--resume", "--set", "grids=true", folder=j1)
        self.command("merge", j1, j2, "-o", self.folder / "all")

    def test_exports_do_not_go_beside_another_result(self):
        j1, j2 = self.jobs(1, 2)
        self.assertIn("another result", self.command("export", j1, "--format", "csv", "-o", j2, status=2))

    def test_a_running_job_keeps_every_writer_out(self):
        self.short("--set", "grids=true")
        running = self.start("out", CARD, "--time", 600, "--threads", 1)
        running.stderr.readline()
        running.send_signal(signal.SIGSTOP)
        (job,) = self.jobs(2)
        for verb in ("export", job, "--format", "csv"), ("merge", job):
            self.assertIn("another run is writing", self.command(*verb, "-o", self.output, status=2))
        self.output, out = self.folder / "gridded", self.output
        self.short("--set", "grids=true", folder="gridded")
        self.assertIn("another run is writing", self.pineappl("-o", out).stderr)

    def test_changed_events_are_noticed(self):
        events = self.few_events()
        for name, zipped in ("events.lhe", "false"), ("events.lhe.gz", "true"):
            options = (*events, "--set", f"events={{format: lhef, gzip: {zipped}}}", "--resume")
            for points in 1000, 2000:
                self.run_in(zipped, CARD, *options, "--points", points)
            path = self.folder / zipped / name
            whole = path.read_bytes()
            for at in len(whole) // 4, 3 * len(whole) // 4:
                path.write_bytes(whole[:at] + b"abcd" + whole[at + 4 :])
                self.assert_refuses("does not have the events", zipped, CARD, *options, "-q")

    def test_closed_streams_do_not_end_up_in_a_file(self):
        options = (*self.few_events(), "--points", 1)
        self.run_in("whole", CARD, *options)
        command = [PROGRAM, *map(str, self.arguments(CARD, "out", *options))]
        done = subprocess.run(command, preexec_fn=lambda: os.closerange(0, 3), check=False)
        self.assertEqual(done.returncode, 1)
        self.assert_has(self.output, {"events.lhe": contents(self.folder)["whole/events.lhe"]})

    def test_a_reader_that_leaves_and_nohup(self):
        ignored = {"preexec_fn": lambda: signal.signal(signal.SIGHUP, signal.SIG_IGN)}
        command = [PROGRAM, *map(str, self.arguments(CARD, "out", "--points", 2e5, "--threads", 1))]
        reader, writer = os.pipe()
        os.close(reader)
        with subprocess.Popen(command, stdout=writer, stderr=writer, **ignored) as running:
            os.close(writer)
            while running.poll() is None:
                running.send_signal(signal.SIGHUP)
                time.sleep(0.01)
        self.assertEqual(self.saved_result("out")["stopped_by"], "points")

    def test_settings_of_lhapdf_conf(self):
        def configured(text):
            (self.folder / "lhapdf.conf").write_text(text)
            return {"LHAPDF_DATA_PATH": f"{self.folder}:{BUNDLED['LHAPDF_DATA_PATH']}"}

        self.short(**BUNDLED)
        self.short("--resume", **configured("Verbosity: 0\nInterpolator: logcubic\nMZ: 91.18760\n"))
        other = configured("Interpolator: log\n")
        for options in ("--resume",), ("--warm-up", self.output):
            self.assert_refuses("{Interpolator: log}", "out", CARD, *options, **other)
        self.short("--seed", 2, folder="other", **other)
        said = self.command("merge", self.output, self.folder / "other", "-o", self.folder / "all", status=2)
        self.assertIn("{Interpolator: log}", said)


class RandomSequences(FolderTest):
    """Whatever is done: the user's files stay, dear work is somewhere, and each folder's files fit."""

    STEPS = 40

    def begin(self, seed):
        self.random, self.output = random.Random(seed), self.folder / f"sequence{seed}"
        names = [".notes.1.2", "events.hepmc", "hepdata/table2.yaml", "grids/mine.pineappl.lz4", "notes.txt"]
        names += self.random.sample([*EXPORTS, "previous/mine", "set-aside-2/mine"], 2)
        self.own = {name: self.random.randbytes(20) for name in names}
        self.plant(self.own)
        self.settings, self.events, self.mergers = None, [], []
        self.command("merge", *self.inputs[:2], "-o", self.output)
        self.run_in(self.output, CARD, *self.base, "--points", 1, "--set", "events=lhef")
        self.check()
        self.assertTrue(self.events and self.mergers)

    def run_options(self, resume):
        if not resume or not self.settings:
            self.settings = ["--seed", self.random.randint(1, 1000)]
            for setting in "events=lhef", "grids=true", "formats=[csv, hepdata]":
                self.settings += ["--set", setting] * self.random.randint(0, 1)
        return [*self.base, *self.settings, *["--resume"] * resume, "--points", self.random.randint(1, 4000)]

    def step(self):
        kind = self.random.choice(["run", "resume", "resume", "kill", "kill", "merge", "export"])
        target = self.output / self.random.choice([".", "all"])
        if kind == "merge":
            return self.call("merge", *self.random.sample(self.inputs, 2), "-o", target)
        if kind == "export":
            return self.call("export", target, "--format", self.random.choice(["csv", "yoda", "hepdata"]))
        options = self.run_options(kind == "resume" or (kind == "kill" and self.random.random() < 0.5))
        if kind != "kill":
            return self.call(*self.arguments(CARD, self.output, *options))
        running = self.start(self.output, CARD, *options)
        running.stderr.readline()
        time.sleep(self.random.uniform(0, 0.03))
        running.send_signal(self.random.choice([signal.SIGKILL, signal.SIGKILL, signal.SIGTERM]))
        running.wait()
        # Any command finishes a change that was cut short, even one that is then refused.
        return self.call("merge", self.folder / "absent", "-o", self.output)

    def check_folder(self, folder, files):
        def of(name):
            return files.get(str((folder / name).relative_to(self.output)))

        result = json.loads(of("result.json") or "null")
        if result and "merger" in result:
            self.mergers.append({run["seed"] for run in result["merger"]["runs"]})
            self.assertIsNone(of("checkpoint"))
        if result:
            self.assertEqual("grids" in result, of("grids.bin") is not None, (folder, sorted(files)))
        if result and (of("histograms.csv") or b"").startswith(b"histogram,"):
            value = float(of("histograms.csv").splitlines()[1].split(b",")[10])
            self.assertAlmostEqual(10 * value / result["histograms"]["pt"]["lo"]["value"][0], 1, places=12)
        if of("checkpoint"):
            fields = checkpoints.read(folder / "checkpoint")
            seed = json.loads(fields["setup"])["card"]["run"]["seed"]
            self.assertEqual(seed, result["seed"] if result else seed)
            self.assertEqual("outlet.events" in fields, of("events.lhe") is not None)
            if of("events.lhe"):
                header, length = struct.unpack_from(
                    "<QQ", fields["outlet.events"], len(fields["outlet.events"]) - 40
                )
                self.events.append(of("events.lhe")[header:length])
                self.assertEqual(len(self.events[-1]), length - header)

    def check(self):
        files = visible(self.output)
        self.assert_has(self.output, self.own)
        events, mergers, self.events, self.mergers = self.events, self.mergers, [], []
        for folder in {(self.output / name).parent for name in files}:
            self.check_folder(folder, files)
        for saved in events:
            self.assertTrue(any(now.startswith(saved) for now in self.events))
        for seeds in mergers:
            self.assertTrue(any(seeds <= now for now in self.mergers))

    def test_run_resume_kill_merge_and_export(self):
        self.base = (*self.small_units(CARD, cost=1e3), "--threads", 1, "--checkpoint", 0.001)
        self.inputs = self.jobs(2001, 2002, 2003, options=self.base)
        for seed in map(int, os.environ.get("FKSJET_SEQUENCES", "1 2").split()):
            self.begin(seed)
            for number in range(self.STEPS):
                done = self.step()
                with self.subTest(seed=seed, step=number, command=done.args):
                    self.assertIn(done.returncode, (0, 2), done.stderr)
                    self.assertNotRegex(done.stderr, "damaged|does not have the events|of another run")
                    self.check()
