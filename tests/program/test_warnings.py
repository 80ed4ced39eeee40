"""The warnings that need a run, and the notes in every output. tests/card has the card's own warnings."""

import csv
import json
import re
import shutil
from xml.etree import ElementTree

from support import CASES, DIJETS, ROOT, ProgramTest, require

LHC = {
    "beams": 2 * [{"particle": "p", "energy": 6500, "pdf": "MRSAp_evolved"}],
    "process": {"jets": 2},
    "jets": {"j": {"algorithm": "antikt", "r": 0.4, "keep": "abs(y) < 1"}},
    "histograms": {"pt": {"each_jet": "pt", "edges": [300, 1000]}},
}
EXAMPLES = ROOT / "examples"


class Warnings(ProgramTest):
    def warnings(self, card, *settings, points=20000):
        return self.result(card, *settings, points=points)["warnings"]

    def assert_one(self, warnings, phrase):
        self.assertEqual(len(warnings), 1, warnings)
        self.assertIn(phrase, warnings[0])

    def test_ordinary_cards_have_none(self):
        outside = re.compile("_tab|CT1|NNPDF|LHtoy_nlo")
        bundled = [card for card in CASES.glob("*.yaml") if not outside.search(card.read_text())]
        for card in (*EXAMPLES.glob("*.yaml"), *bundled):
            with self.subTest(card.name):
                points = 5e5 if "spin:" in card.read_text() else 2e4  # the flavours' weights cancel in part
                found = self.warnings(card, "process.order=lo", "variations.scales=7", points=points)
                self.assertEqual([text for text in found if "no event entered" not in text], [])

    def test_a_negative_bin_in_runs_and_in_their_merger(self):
        settings = ("scale=ht / 30", "jets.j.r=0.15")
        for seed in (1, 2):
            self.output = self.folder / f"run{seed}"
            found = self.warnings(LHC, *settings, f"run.seed={seed}", points=400000)
            self.assert_one(found, "histogram 'pt': bin 1 is negative by")
        done = self.call("merge", *self.folder.glob("run*"), "-o", self.folder / "all", "--quiet")
        self.assert_one(done.stderr.splitlines(), "histogram 'pt': bin 1 is negative by")

    def test_a_narrow_scale_band(self):
        settings = ("variations.scales=7", "scale=ht")
        self.assert_one(self.warnings(LHC, *settings, "jets.j.r=0.2", points=300000), "accidentally narrow")
        self.assertEqual(self.warnings(LHC, *settings, points=300000), [])

    def test_flavours_and_couplings_unlike_the_sets(self):
        for setting, phrase in (
            ("couplings.flavours=4", "has 5 flavours, but couplings.flavours is 4"),
            ("couplings.alpha_s={mz: 0.118}", "but the run has 0.1180"),
            ("couplings.alpha_s={lambda5: 0.3}", "was made with alpha_s(mZ) = 0.11"),
            ("couplings.alpha_s=0.1125", "fixed at 0.1125"),
            ("beams.1.pdf=LHtoy", "the other beam's set"),
        ):
            self.assert_one(self.warnings(LHC, "process.order=lo", setting), phrase)
        self.assertEqual(self.warnings(LHC, "process.order=lo", "couplings.alpha_s={mz: 0.113}"), [])

    def test_photons_more_virtual_than_the_jets_are_hard(self):
        card, flux = EXAMPLES / "photon-hadron.yaml", "beams.1.flux"
        self.assert_one(self.warnings(card, "process.order=lo", f"{flux}.q2_max=300"), "q2_max admits")
        self.assert_one(
            self.warnings(card, "process.order=lo", f"{flux}={{type: ww, theta_max: 0.9}}"), "theta_max"
        )
        self.assertEqual(self.warnings(card, "process.order=lo", f"{flux}.q2_max=100"), [])


class Notes(ProgramTest):
    def stored_with(self, notes, seed):
        self.output = self.folder / f"run{seed}"
        result = self.result(DIJETS, "process.order=lo", f"run.seed={seed}", points=10000)
        self.assertEqual(result["notes"], [])
        (self.output / "result.json").write_text(json.dumps(result | {"notes": notes}))
        return self.output

    def test_a_run_and_its_event_files_have_them(self):
        settings = (
            "beams.1.particle=neutron",
            "process.order=lo",
            "events={format: [lhef, hepmc3], groups: 10}",
        )
        notes = self.result(LHC, *settings, points=10000)["notes"]
        self.assertIn("Isospin", notes[0])
        header = ElementTree.parse(self.output / "events.lhe").findall("header/fksjet_note")
        self.assertEqual([(note.text or "").strip() for note in header], notes)
        with require("pyhepmc").open(self.output / "events.hepmc") as file:
            self.assertEqual(file.read().run_info.attributes["fksjet_note1"].astype(str), notes[0])

    def test_every_output_of_a_merger_has_them(self):
        notes = ["per nucleon of Pb", 'for "one" direction']
        runs, out = [self.stored_with(notes, seed) for seed in (1, 2)], self.folder / "all"
        done = self.call("merge", *runs, "-o", out, "--format", "yoda,yoda1,hepdata,csv")
        self.assertIn(f"note: {notes[0]}\nnote: {notes[1]}\n", done.stdout)
        self.assertNotIn("warning", done.stderr)
        self.assertEqual(json.loads((out / "result.json").read_text())["notes"], notes)
        for name in (
            "report.html",
            "histograms.yoda",
            "histograms-yoda1.yoda",
            "hepdata/submission.yaml",
            "hepdata/table1.yaml",
        ):
            self.assertIn(notes[0], (out / name).read_text(), name)
        with (out / "histograms.csv").open() as file:
            self.assertEqual({row["notes"] for row in csv.DictReader(file)}, {" | ".join(notes)})

        shutil.rmtree(runs[0])
        done = self.call("merge", self.stored_with([], 1), runs[1], "-o", out)
        self.assertIn("has other notes", done.stderr)
        self.assertIn(notes[0], done.stdout)
