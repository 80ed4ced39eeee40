"""fksjet init"""

from support import ProgramTest, series


class InitTest(ProgramTest):
    def test_every_starter_runs_as_it_is_and_with_its_variations(self):
        titles = set()
        for kind in ["hadron-hadron", "gamma-p", "photon-photon", "DIS", "e+e-", "z-jet", "photon-jet"]:
            with self.subTest(kind):
                path = self.folder / f"{kind}.yaml"
                self.assertEqual(self.call("init", kind, "-o", path).returncode, 0)
                result = self.result(path, points=20000)
                self.assertEqual([w for w in result["warnings"] if str(path) in w], [])
                for name in result["histograms"]:
                    self.assertGreater(series(result, name, "lo")[0][0], 0)
                titles.add(result["card"]["title"])
        self.assertEqual(len(titles), 7)
        varied = self.call("init", "-o", "-").stdout.replace("# variations", "variations")
        self.assertEqual(len(self.result(varied, points=20000)["variations"]["scales"]), 6)

    def test_a_file_is_replaced_only_by_force(self):
        path = self.card_file("mine")
        done = self.call("init", "-o", path)
        self.assertEqual((done.returncode, path.read_text()), (2, "mine"))
        self.assertIn("--force", done.stderr)
        self.assertEqual(self.call("init", "dis", f"--output={path}", "--force").returncode, 0)
        self.assertIn("breit", path.read_text())

    def test_bad_arguments_are_named(self):
        for words, message in [(["x.yaml"], "-o names"), (["-o"], "needs a value"), (["--fast"], "--fast")]:
            done = self.call("init", *words)
            self.assertEqual(done.returncode, 2)
            self.assertIn(message, done.stderr)
