"""The papers that a result lists for what it used."""

import json
import shutil

from support import CASES, DIJETS, ROOT, ProgramTest

EXAMPLES = ROOT / "examples"
METHOD, FKS, ELLIS_SEXTON, LHAPDF = "hep-ph/9706545", "hep-ph/9512328", "B269 (1986) 445", "1412.7420"
KT, ANTI_KT, RECURSION, LEPTONS = "hep-ph/9305266", "0802.1189", "B306 (1988) 759", "hep-ph/9708239"
OPEN_LOOPS, ISOLATION, WW = "1111.5206", "hep-ph/9801442", "B319 (1993) 339"


class Cite(ProgramTest):
    def cited(self, folder=None):
        done = self.call("cite", folder or self.output)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def test_each_run_cites_what_it_used_and_nothing_else(self):
        unused = "jets.other={algorithm: antikt, r: 0.4}", "histograms.pt.jets=j"
        for card, settings, used, others in [
            (DIJETS, unused, [FKS, ELLIS_SEXTON, KT, LHAPDF], [ANTI_KT, RECURSION, LEPTONS, WW, ISOLATION]),
            (DIJETS, ["process={jets: 3, order: lo}", "histograms.pt.cut=pt3 > 10"], [RECURSION], [FKS]),
            (CASES / "ee-3jets.yaml", [], [LEPTONS], [LHAPDF, RECURSION, OPEN_LOOPS]),
            (CASES / "ee-4jets.yaml", [], [RECURSION, OPEN_LOOPS], [LEPTONS]),
            (EXAMPLES / "photon-jet-hera.yaml", [], [ISOLATION, WW, "the PDF set GRVG_HO"], [RECURSION]),
            (EXAMPLES / "diffraction.yaml", [], ["the pomeron's flux", "the PDF set H1_2006B"], []),
            (CASES / "dis-nnlo-jets.yaml", ["beams.0.pdf=LHtoy"], ["1506.02660", "hep-ph/9907472"], ["g_1"]),
            (
                DIJETS,
                [*(f"beams.{k}.polarised_pdf=ToyPol_proton" for k in (0, 1)), "process.spin=double"],
                ["hep-ph/9808262", "the PDF set ToyPol_proton"],
                [],
            ),
        ]:
            with self.subTest(card=card, settings=settings):
                self.result(card, *settings, points=1000, options=("--threads", 1))
                text = self.cited()
                self.assertEqual([paper for paper in [METHOD, *used] if paper not in text], [])
                self.assertEqual([paper for paper in others if paper in text], [])

    def test_a_set_is_cited_by_its_own_reference_in_all_three_places(self):
        shutil.copytree(ROOT / "data" / "pdfs" / "LHtoy", self.folder / "sets" / "LHtoy")
        info = self.folder / "sets" / "LHtoy" / "LHtoy.info"
        info.write_text(info.read_text().replace("hep-ph/0204316", "Smith & <Jones>"))
        result = self.result(
            DIJETS, "variations.pdf_sets=MRSAp_evolved", points=1000, LHAPDF_DATA_PATH=str(info.parents[1])
        )
        self.assertIn({"reference": "Smith & <Jones>", "for": "the PDF set LHtoy"}, result["citations"])
        self.assertIn("Smith & <Jones>\n    for the PDF set LHtoy\n", self.cited())
        self.assertIn("B354 (1995) 155\n    for the PDF set MRSAp_evolved\n", self.cited())
        self.assertIn("<li>Smith &amp; &lt;Jones&gt;: for", (self.output / "report.html").read_text())

    def test_a_merger_keeps_them_and_a_ratio_has_those_of_both_runs(self):
        for name, settings in ("a", ()), ("b", ("run.seed=2",)), ("c", ("jets.j.algorithm=antikt",)):
            self.output = self.folder / name
            self.result(DIJETS, *settings, points=1000)
        a, b, c, merger, ratio = (self.folder / name for name in ("a", "b", "c", "merger", "ratio"))
        self.call("merge", a, b, "-o", merger)
        self.assertEqual(self.cited(merger), self.cited(a))
        self.call("derive", "a.pt / c.pt", f"a={a}", f"c={c}", "-o", ratio)
        self.assertEqual(
            set(self.cited(ratio).splitlines()), set((self.cited(a) + self.cited(c)).splitlines())
        )
        self.assertEqual(self.cited(ratio).count(METHOD), 1)

    def test_events_for_a_shower_cite_their_method(self):
        done = self.call("generate", self.card_file(DIJETS), "-n", 20, "-o", self.output)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertIn("0709.2092", self.cited())

    def test_a_released_result_cites_what_its_card_tells(self):
        released = ROOT / "tests" / "folder" / "released"
        self.assertNotIn("citations", json.loads((released / "result.json").read_text()))
        self.assertIn(METHOD, self.cited(released))

    def test_it_needs_a_result(self):
        for arguments in (), (self.folder,), ("--json",):
            self.assertEqual(self.call("cite", *arguments).returncode, 2)
