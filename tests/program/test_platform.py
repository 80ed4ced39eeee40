"""A few seconds of cross sections that use every kind of lane code. tools/platforms.sh runs these."""

from support import CASES, ProgramTest
from validation.agreement import AGREES, Agreement, ratios
from validation.reference import read_case


class Platform(ProgramTest):
    def test_cross_sections_agree_with_other_programs(self):
        for name, precision in (("gamma-p-direct", 0.02), ("dis-dijets", 0.02), ("ee-3jets", 0.03)):
            with self.subTest(name):
                reference, result = read_case(name), self.result(CASES / f"{name}.yaml", points=2e5)
                found = Agreement(ratios(reference, reference.jobs[0].numbers, result), precision)
                self.assertEqual(found.verdict, AGREES, f"{found.chi2=}, {found.our_error=}")

    def test_threads_change_no_bit_of_the_bands_or_the_events(self):
        settings = ("variations.scales=3", "grids=true", "events=lhef")
        found = []
        for threads in (1, 3):
            options = ("--threads", threads)
            result = self.result(CASES / "pp-dijets.yaml", *settings, points=2e4, options=options)
            events = (self.output / "events.lhe").read_text().partition("<event")[2]
            found.append((result["histograms"], events))
        self.assertTrue(found[0][1])
        self.assertTrue(found[0] == found[1])
