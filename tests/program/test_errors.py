"""Quoted errors against the scatter of 100 seeds. bench/errors.py does so with more points, and for loops."""

import math
import statistics

from support import CASES, ProgramTest, series

SEEDS, POINTS = 100, 20000


class Errors(ProgramTest):
    def bins(self, case, seed, points):
        options = (
            "--warm-up",
            self.folder / "warm-up",
            "--seed",
            seed,
            "--checkpoint",
            "off",
            "--threads",
            1,
        )
        result = self.result(CASES / f"{case}.yaml", points=points, options=options)
        return [found for name in result["histograms"] for found in series(result, name)]

    def check(self, case):
        done = self.call(
            "run", CASES / f"{case}.yaml", "--warm-up-only", "--points", 1e7, "-o", self.folder / "warm-up"
        )
        self.assertEqual(done.returncode, 0, done.stderr)
        runs = [self.bins(case, seed, POINTS) for seed in range(1, SEEDS + 1)]
        ratios = []
        for long_run, *found in zip(self.bins(case, 0, 50 * POINTS), *runs, strict=True):
            values = [value for value, _ in found]
            variance = statistics.variance(values)
            ratios.append(variance / statistics.fmean(error**2 for _, error in found))
            self.assert_agree((statistics.fmean(values), math.sqrt(variance / SEEDS)), long_run, 0.15)
        self.assertAlmostEqual(math.sqrt(statistics.fmean(ratios)), 1, delta=0.15)

    def test_hadrons(self):
        self.check("pp-dijets")

    def test_photoproduction(self):
        self.check("gamma-p-direct")

    def test_dis(self):
        self.check("dis-dijets")

    def test_three_jets_in_annihilation(self):
        self.check("ee-3jets")
