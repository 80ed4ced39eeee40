"""Handlers, plug-ins and the examples, and event files when things go wrong."""

import gzip
import hashlib
import json
import os
import re
import subprocess
import threading

from support import BUILD, PROTON, ROOT, ProgramTest, series

EXAMPLE = ROOT / "examples" / "c" / "events.yaml"
PLUGIN = f"events.plugin={BUILD}/examples/03_plugin.so"
PROBE = f"events.plugin={BUILD}/tests/events/libprobe_plugin.so"
LEPTON = {"particle": "e+", "energy": 27.5}
DIS = {
    "beams": [PROTON | {"pdf": "MRSAp_evolved"}, LEPTON],
    "process": {"jets": 2, "q2": [20, 5000], "y": [0.1, 0.8]},
    "scale": {"mu_r": "sqrt(q2)", "mu_f": "ht"},
    "histograms": {"loose": {"cut": "ht > 12"}},
}


def printed_estimates(text):
    return [(float(value), float(error)) for value, error in re.findall(r"(\S+) \+- (\S+) pb\n", text)]


class Events(ProgramTest):
    def printed(self, card, *settings, points=10000, options=()):
        done = self.attempt(card, *settings, points=points, options=["-q", *options])
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout, json.loads((self.output / "result.json").read_text())

    def assert_fails(self, done, status, *phrases):
        self.assertEqual(done.returncode, status, done.stderr)
        for phrase in phrases:
            self.assertIn(phrase, done.stderr)


class Examples(Events):
    def test_own_analysis_gives_the_values_and_errors_of_the_card(self):
        setting = "histograms.own={value: ht, edges: [250, 300, 400, 600, 1000]}"
        expected = series(self.result(EXAMPLE, setting, points=50000), "own")
        command = [BUILD / "examples" / "02_own_analysis", EXAMPLE, setting, "run.points=50000"]
        found = printed_estimates(subprocess.run(command, capture_output=True, text=True, check=True).stdout)
        for ours, theirs in zip(found, expected, strict=True):
            self.assertAlmostEqual(ours[0] / theirs[0], 1, delta=1e-9)
            self.assertAlmostEqual(ours[1] / theirs[1], 1, delta=1e-9)

    def error_ratio(self, *settings):
        """The plug-in's root of summed squares, over the scatter of the replicas."""
        tail = "events.options.ht_min=1000", "process.order=lo"
        text, result = self.printed(EXAMPLE, PLUGIN, *tail, *settings, points=400000)
        (found,), expected = printed_estimates(text), series(result, "loose", "lo")[-1]
        self.assertAlmostEqual(found[0] / expected[0], 1, delta=1e-9)
        return found[1] / expected[1]

    def test_summed_squares_are_the_error_of_independent_points_alone(self):
        self.assertAlmostEqual(self.error_ratio(), 1.1, delta=0.4)  # 9% of noise, and the mean's square
        self.assertGreater(self.error_ratio("events.sampling=sobol"), 2)

    def test_a_plugin_may_refuse_its_options(self):
        self.assert_fails(self.attempt(EXAMPLE, PLUGIN), 2, "events.plugin", "give the option ht_min")


class Handlers(Events):
    def probe(self, card, *settings, **keywords):
        text, result = self.printed(card, PROBE, *settings, **keywords)
        seen = json.loads(text)
        self.assertAlmostEqual(seen["value"] / series(result, "loose")[0][0], 1, delta=1e-9)
        return seen, result

    def test_threads_change_nothing_and_seeds_share_no_number(self):
        one, result = self.probe(DIS, points=60000, options=["--threads", 1])
        self.assertEqual(self.probe(DIS, points=60000, options=["--threads", 3])[0], one)
        self.assertEqual(result["histograms"], self.result(DIS, points=60000)["histograms"])
        other, _ = self.probe(DIS | {"beams": [LEPTON, PROTON]}, options=["--seed", 2])
        self.assertGreater(abs(other["last"] - one["last"]), 1e15)

    def test_weights_are_at_the_scale_of_the_card(self):
        text, result = self.printed(DIS, PROBE, "histograms.loose.scale=4 * ht", "process.order=lo")
        self.assertGreater(json.loads(text)["value"], 1.2 * series(result, "loose", "lo")[0][0])

    def test_a_handler_or_a_number_of_groups_stops_the_run(self):
        _, result = self.probe(DIS, "events.options.stop=true", points=200000)
        self.assertEqual(result["stopped_by"], "request")
        seen, _ = self.probe(DIS, "events.groups=30000", points=200000)
        self.assertTrue(30000 <= seen["groups"] < 50000, seen)

    def test_failures(self):
        self.assert_fails(self.attempt(DIS, PROBE, "events.options.fail=as told"), 1, "wrong: as told")
        self.assert_fails(self.attempt(DIS, PROBE.replace("probe", "future")), 2, "of version 3")
        self.assert_fails(self.attempt(DIS, "events.plugin=none.so"), 2, f"{self.folder}/none.so")

    def test_bad_cards(self):
        for setting, phrase in [
            ("events=hepmc2", "hepmc3"),
            ("events.gzip=true", "no file to compress"),
            ("events.options.a=1", "there is no plugin"),
            ("events={plugin: a.so, options: {a: [1]}}", "events.options.a"),
            ("events={format: lhef, groups: 0}", "events.groups"),
        ]:
            self.assert_fails(self.attempt(DIS, setting), 2, phrase)


class Files(Events):
    def test_a_full_disk(self):
        self.output.mkdir()
        for name, setting in [("events.lhe", "lhef"), ("events.hepmc.gz", "{format: hepmc3, gzip: true}")]:
            (self.output / name).symlink_to("/dev/full")
            self.assert_fails(self.attempt(DIS, f"events={setting}", points=10000), 1, name, "No space left")

    def test_files_that_cannot_fit_are_refused_at_once(self):
        self.assert_fails(
            self.attempt(DIS, "events=hepmc3", "process.order=lo", points=10**15), 1, "would take about", "GB"
        )

    def test_a_pipe_gets_what_a_file_does(self):
        self.printed(DIS, "events=hepmc3")
        path, piped = self.output / "events.hepmc", []
        expected = path.read_bytes()
        path.unlink()
        os.mkfifo(path)
        reader = threading.Thread(target=lambda: piped.append(path.read_bytes()), daemon=True)
        reader.start()
        self.printed(DIS, "events=hepmc3")
        reader.join()
        self.assertTrue(piped == [expected])


class Resuming(Events):
    SETTINGS = (
        "events={format: [hepmc3, lhef], gzip: true, options: {ht_min: 30}}",
        PLUGIN,
        "histograms.loose={each_jet: pt, where: cos(phi) > 0.99, edges: [10, 100]}",
        "jets.j={algorithm: kt, r: 1, frame: breit}",
    )

    def run_to(self, groups, *options):
        limit = f"events.groups={groups}"
        text, result = self.printed(DIS, *self.SETTINGS, limit, points=200000, options=options)
        files = [gzip.decompress(path.read_bytes()) for path in sorted(self.output.glob("events.*"))]
        return text, result["histograms"], [hashlib.sha256(file).digest() for file in files]

    def test_files_and_plugin_go_on_as_if_undisturbed(self):
        expected = self.run_to(5000)
        self.assertEqual(len(expected[2]), 2)
        self.assertNotEqual(self.run_to(1000), expected)
        with (self.output / "events.hepmc.gz").open("ab") as file:
            file.write(b"what a killed run wrote after its checkpoint")
        self.assertEqual(self.run_to(5000, "--resume"), expected)
        self.assertEqual(self.run_to(5000, "--resume"), expected)

        def resume(*changes):
            return self.attempt(DIS, *self.SETTINGS, *changes, points=200000, options=["--resume"])

        self.assert_fails(resume("events.format=lhef"), 2, "with a HepMC3 file")
        self.assert_fails(resume("events.sampling=sobol"), 2, "independent points")
        path = self.output / "events.lhe.gz"
        path.write_bytes(path.read_bytes()[::-1])
        self.assert_fails(resume(), 2, "events.lhe.gz does not have the events of the checkpoint")

    def test_a_plugin_that_saves_nothing_cannot_go_on(self):
        self.printed(DIS, PROBE)
        done = self.attempt(DIS, PROBE, points=10000, options=["--resume"])
        self.assert_fails(done, 2, "without save and restore")
