"""The files of `fksjet generate`: on threads and ranks, resumed and merged; and what it refuses."""

import json
import shutil
import subprocess
import unittest

from matched_events import ANNIHILATION, GenerateTest, read_events, text_of
from support import BUILD, DIJETS, PROGRAM, PROTON, require, series
from test_mpi import ENVIRONMENT

np = require("numpy")


class Files(GenerateTest):
    def refusal(self, card, *options, n=10):
        done = self.call(*self.arguments(card, n, *options))
        self.assertEqual(done.returncode, 2, done.stderr)
        return done.stderr

    def test_threads_compression_and_resuming_change_no_event(self):
        whole = self.generate(ANNIHILATION, 7000, "--threads", 1, folder="whole")
        self.generate(ANNIHILATION, 2500, "--threads", 3, "--gzip")
        self.assertIn("--gzip", self.refusal(ANNIHILATION, "--resume"))
        self.assertIn("seed", self.refusal(ANNIHILATION, "--resume", "--gzip", "--seed", 2))
        with (self.output / "events.lhe.gz").open("ab") as file:
            file.write(b"what a killed run has left")
        parts = self.generate(ANNIHILATION, 7000, "--threads", 2, "--gzip", "--resume")
        self.assertTrue(
            text_of(self.output / "events.lhe.gz") == text_of(self.folder / "whole" / "events.lhe")
        )
        np.testing.assert_allclose(*(series(one, "tau", "matched") for one in (parts, whole)), rtol=1e-9)
        (self.output / "events.lhe.gz").write_bytes(b"cut short")
        self.assertIn("does not have the events", self.refusal(ANNIHILATION, "--resume", "--gzip"))

    def test_derived_and_normalised_histograms_and_a_merger(self):
        shape = ANNIHILATION["histograms"]["tau"] | {"normalise": "total"}
        card = ANNIHILATION | {
            "histograms": ANNIHILATION["histograms"] | {"shape": shape},
            "derived": {"r": "tau / all"},
        }
        one, other = (self.generate(card, n, "--seed", n, folder=str(n)) for n in (1000, 3000))
        for name in "r", "shape":
            ratios = np.array(series(one, "tau", "matched")) / series(one, "all", "matched")[0][0]
            np.testing.assert_allclose(series(one, name, "matched"), ratios, rtol=0.02)
        done = self.call("merge", self.folder / "1000", self.folder / "3000", "-o", self.output)
        self.assertEqual(done.returncode, 0, done.stderr)
        merged = json.loads((self.output / "result.json").read_text())
        values = [
            np.array(result["histograms"]["tau"]["matched"]["value"]) for result in (one, other, merged)
        ]
        np.testing.assert_allclose(values[2], 0.25 * values[0] + 0.75 * values[1])
        self.assertEqual(merged["events"]["count"], 4000)
        self.assertIn("Matched", (self.output / "report.html").read_text())

    def test_earlier_events_are_set_aside_and_foreign_ones_left(self):
        self.generate(ANNIHILATION, 5)
        self.generate(ANNIHILATION, 7)
        self.assertEqual(sorted(len(read_events(path)) for path in self.output.rglob("events.lhe")), [5, 7])
        (self.output / "events.lhe").write_text("another program's")
        self.assertIn("events.lhe", self.refusal(ANNIHILATION))
        self.assertEqual((self.output / "events.lhe").read_text(), "another program's")

    def test_refusals_give_their_reason(self):
        photon = {"particle": "photon", "energy": 20}
        polarised = [PROTON | {"polarised_pdf": "LHtoy"}] * 2
        dis = {"beams": [PROTON, {"particle": "e-", "energy": 27.5}], "histograms": {"all": {}}}
        cases = {
            "beam of photons": DIJETS
            | {"beams": [PROTON, photon], "process": {"jets": 2, "components": "pointlike"}},
            "outgoing photons": DIJETS
            | {"process": {"jets": 1, "bosons": ["photon"]}, "isolation": {"r": 0.4, "epsilon": 1, "n": 1}},
            "`spin`": DIJETS | {"beams": polarised, "process": {"jets": 2, "spin": "double"}},
            "at NNLO": dis | {"process": {"jets": 1, "order": "nnlo", "q2": [100, 1000]}},
            "at LO": DIJETS | {"process": {"jets": 2, "order": "lo"}},
            "nucleus": DIJETS | {"beams": [PROTON, PROTON | {"particle": "Pb"}]},
            "several processes": ANNIHILATION
            | {"histograms": {"a": {}, "b": {"cut": "y23 > 0.1", "process": {"jets": 3}}}},
            "one jet fewer": ANNIHILATION
            | {"process": {"jets": 3}, "histograms": {"c": {"weight": "c_parameter"}}},
            "so many jets": DIJETS | {"process": {"jets": 4}},
            "Les Houches": ANNIHILATION | {"events": "hepmc3"},
        }
        for reason, card in cases.items():
            with self.subTest(reason):
                self.assertRegex(self.refusal(card), f"no events for a shower .*{reason}")
        for n in "0", "1.5", "many":
            self.assertIn("whole number", self.refusal(ANNIHILATION, n=n))
        self.assertFalse(self.output.exists())

    @unittest.skipUnless(
        shutil.which("mpirun") and (BUILD / "fksjet_mpi.so").exists(), "this build has no MPI"
    )
    def test_each_rank_has_a_file_and_resumes(self):
        for n in 1000, 3001:
            arguments = self.arguments(ANNIHILATION, n, "--threads", 1, "--resume")
            command = ["mpirun", "--oversubscribe", "-n", "2", PROGRAM, *map(str, arguments)]
            subprocess.run(command, env=ENVIRONMENT, check=True, capture_output=True, timeout=120)
        files = [read_events(self.output / f"events.{rank}.lhe") for rank in range(2)]
        self.assertEqual([len(events) for events in files], [1501, 1500])
        self.assertGreater(len({event.p[2, 0] for events in files for event in events}), 2980)
        result = json.loads((self.output / "result.json").read_text())
        tau = [1 - 2 * event.p[2:, 3].max() / 91.2 for events in files for event in events]
        counts = np.histogram(tau, ANNIHILATION["histograms"]["tau"]["edges"])[0]
        np.testing.assert_allclose(
            result["histograms"]["tau"]["matched"]["value"], counts * files[0][0].weight / 3001
        )
