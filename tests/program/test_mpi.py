"""`mpirun fksjet run` gives the bits of one process."""

import os
import re
import shutil
import signal
import subprocess
import time
import unittest

import checkpoints
import test_processes
from checkpoints import BORN, LongRunTest, numbers
from support import BUILD, DIJETS, PROGRAM, ROOT, require_linux, series

# The ranks talk through shared memory alone. Open MPI keeps memory to the end, which is no leak of ours.
ENVIRONMENT = os.environ | {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_pml": "ob1",
    "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_btl_vader_single_copy_mechanism": "none",
    "ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":detect_leaks=0",
}


class WithoutModule(LongRunTest):
    def test_ranks_do_not_each_do_the_whole_run(self):
        alone = shutil.copy(PROGRAM, self.folder / "fksjet")
        command = [alone, *self.arguments(BORN, "out", "--points", "1")]
        environment = os.environ | {"OMPI_COMM_WORLD_SIZE": "2"}
        done = subprocess.run(command, capture_output=True, text=True, env=environment, check=False)
        self.assertEqual(done.returncode, 1)
        self.assertIn("built without MPI", done.stderr)
        subprocess.run(command, capture_output=True, env=environment | {"FKSJET_MPI": "0"}, check=True)


class OtherLaunchers(LongRunTest):
    def said(self, **environment):
        done = self.call(*self.arguments(BORN, "out", "--points", "1", "--quiet"), **environment)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stderr

    def test_ranks_that_run_alone_are_warned_of(self):
        for name, value in {"PMI_SIZE": "4", "SLURM_STEP_NUM_TASKS": "2", "PMIX_RANK": "1"}.items():
            self.assertIn(f"warning: {name} says that a launcher", self.said(**{name: value}))

    def test_a_single_rank_a_job_script_and_separate_runs_are_not(self):
        for environment in (
            {"PMI_SIZE": "1", "PMI_RANK": "0"},
            {"SLURM_NTASKS": "8", "SLURM_PROCID": "0"},
            {"PMI_SIZE": "4", "FKSJET_MPI": "0"},
        ):
            self.assertNotIn("launcher", self.said(**environment))


@unittest.skipUnless(shutil.which("mpirun") and (BUILD / "fksjet_mpi.so").exists(), "built without MPI")
class Ranks(LongRunTest):
    def launch(self, *parts):
        """Each part is a number of ranks and their arguments."""
        command = ["mpirun", "--oversubscribe"]
        for ranks, arguments in parts:
            command += ["-n", ranks, PROGRAM, *arguments, ":"]
        running = subprocess.Popen(
            list(map(str, command[:-1])),
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            env=ENVIRONMENT,
        )
        self.addCleanup(running.communicate)
        self.addCleanup(running.terminate)
        return running

    def share(self, ranks, folder, card, *options):
        running = self.launch((ranks, self.arguments(card, folder, *options)))
        self.said = running.communicate()[1]
        self.assertEqual(running.returncode, 0, self.said)
        self.assertEqual(self.said.count(f"on each of {ranks} ranks"), 1)
        return self.saved_result(folder)

    def test_several_processes_and_their_totals(self):
        options = ("--points", 1e5, "--threads", 1)
        alone = self.run_in("alone", test_processes.MIXED, *options)
        self.assertEqual(numbers(self.share(2, "shared", test_processes.MIXED, *options)), numbers(alone))

    def test_a_library_that_allows_no_threads(self):
        require_linux()
        limited = ENVIRONMENT | {
            "FKSJET_MPI": "1",
            "OMPI_MCA_ess_singleton_isolated": "1",
            "LD_PRELOAD": str(BUILD / "tests" / "run" / "libsingle_threaded_mpi.so"),
            "ASAN_OPTIONS": ENVIRONMENT["ASAN_OPTIONS"] + ":verify_asan_link_order=0",
        }
        self.assert_refuses("MPI_THREAD_FUNNELED", "out", BORN, "--points", 1, "--threads", 2, **limited)
        self.assertEqual(self.run_in("out", BORN, "--points", 1, **limited)["threads"], 1)
        self.assertIn("warning: each rank has one thread", self.said)

    def test_the_checkpoint_of_an_earlier_sampler(self):
        stored = ROOT / "tests" / "run" / "revision-1" / "lost-region"
        for folder in "alone", "shared":
            shutil.copytree(stored, self.folder / folder)
        options = (stored / "card.yaml", "--resume", "--points", 4e5)
        alone = self.run_in("alone", *options)
        self.assertEqual(numbers(self.share(2, "shared", *options)), numbers(alone))
        self.assertEqual(*((self.folder / f / "grids.bin").read_bytes() for f in ("alone", "shared")))

    def test_variations_and_grids(self):
        """The checkpoints bring the ranks' grids to rank 0 several times, those of rank 3 through rank 2."""
        variations = {"scales": [[2, 2], [0.5, 1]], "pdf_sets": "MRSAp_evolved"}
        card = DIJETS | {"variations": variations, "grids": True}
        alone = self.run_in("alone", card, "--points", 1.5e5)
        self.assertEqual(
            numbers(self.share(4, "out", card, "--points", 1.5e5, "--checkpoint", 0.001)), numbers(alone)
        )

        saved = [
            checkpoints.read(self.folder / name / "checkpoint")["outlet.grids"] for name in ("alone", "out")
        ]
        self.assertEqual(*saved)

    def test_each_rank_has_its_events_and_goes_on_with_them(self):
        def read(*paths):
            """The events but for their numbers, those numbers, and the points that the files state."""
            texts = [path.read_text() for path in paths]
            events = [
                found
                for text in texts
                for found in re.findall(r'<event group="(\d+)"(.*?)</event>', text, re.S)
            ]
            points = sum(int(re.search(r'ntries="(\d+)"', text)[1]) for text in texts)
            return sorted(event for _, event in events), len({group for group, _ in events}), points

        card = DIJETS | {
            "events": "lhef",
            "histograms": {"few": {"each_jet": "pt", "where": "cos(phi) > 0.98", "edges": [20, 60]}},
        }
        self.run_in("warm", card, "--points", 1e4, "--warm-up-only")
        options = "--warm-up", self.folder / "warm", "--threads", 1
        alone = self.run_in("alone", card, *options, "--points", 4e4)
        self.share(3, "out", card, *options, "--points", 1)
        refused = self.call(*self.arguments(card, "out", *options, "--resume", "--points", 4e4))
        self.assertRegex(refused.stderr, "error: .*needs 3 MPI ranks")
        self.assertEqual(
            numbers(self.share(3, "out", card, *options, "--resume", "--points", 4e4)), numbers(alone)
        )
        files = sorted(self.output.glob("events.*"))
        self.assertEqual([path.name for path in files], [f"events.{rank}.lhe" for rank in range(3)])
        self.assertTrue(read(*files) == read(self.folder / "alone" / "events.lhe"))
        self.run_in("out", card, *options, "--points", 1)
        self.assertEqual([path.name for path in self.output.glob("events.*")], ["events.lhe"])

    def test_many_stages_in_a_batch(self):
        """Forty threads need several stages to be busy. Ranks and single processes take turns mid-stage."""
        options = (*self.small_units(BORN), "--resume")
        under_way = 0
        for ranks, threads, points in (5, 8, 1.1e6), (1, 2, 1.15e6), (2, 1, 1.17e6), (3, 1, 1.3e6):
            arguments = ("out", BORN, *options, "--points", points, "--threads", threads)
            result = self.share(ranks, *arguments) if ranks > 1 else self.run_in(*arguments)
            under_way += "main.stage" in checkpoints.read(self.output / "checkpoint")
        self.assertGreater(under_way, 1)
        self.assertEqual(numbers(result), numbers(self.run_in("alone", BORN, *options, "--points", 1.3e6)))

    def test_a_precision_ends_at_the_same_point(self):
        warm_up = self.small_units(BORN)
        reached = series(self.run_in("alone", BORN, *warm_up, "--points", 5e5), "tau", "lo")
        options = (*warm_up, "--precision", max(error / value for value, error in reached))
        alone = self.run_in("alone", BORN, *options)
        self.assertGreater(
            checkpoints.count(checkpoints.read(self.folder / "alone" / "checkpoint"), "main.units"), 200
        )
        self.assertEqual(numbers(self.share(2, "out", BORN, *options)), numbers(alone))

    def test_sigusr1_ends_it_with_a_result(self):
        options = (*self.small_units(BORN), "--time", 600, "--checkpoint", 0.001)
        running = self.launch((2, self.arguments(BORN, "out", *options)))
        while not (self.output / "checkpoint").exists():
            self.assertIsNone(running.poll())
            time.sleep(0.002)
        running.send_signal(signal.SIGUSR1)
        self.assertEqual(running.wait(), 0)
        self.assertEqual(self.saved_result("out")["stopped_by"], "request")

    def test_failures_end_every_rank_with_one_message(self):
        good = self.arguments(BORN, "out", "--points", 1)
        for first, second, phrase in (
            ((), ("--set", "scal=1"), "rank 1: "),
            ((), ("--seed", 2), "run.seed is 2 here, but 1 there"),
            (("--set", "events.plugin=p.so"), ("--set", "events.plugin=p.so"), "MPI ranks"),
        ):
            running = self.launch((1, [*good, *first]), (1, [*good, *second]))
            said = running.communicate()[1]
            self.assertEqual((running.returncode, said.count("fksjet: error")), (2, 1), said)
            self.assertIn(phrase, said)
