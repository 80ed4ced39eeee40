"""A PDF's values, and grids that are convolved with other sets."""

import os
import pickle
import shutil
from unittest import mock

from support import DIJETS, PROTON, ROOT, require
from test_package import PackageTest

np = require("numpy")

import fksjet  # noqa: E402

SETS = ROOT / "data" / "pdfs"
OTHER = "MRSAp_evolved"
TWO_AXES = {"each_jet": ["pt", "y"], "edges": [[20, 30, float("inf")], [-3, 0, 3]]}


class PdfTest(PackageTest):
    def test_the_knots_have_the_files_values(self):
        lines = (SETS / OTHER / f"{OTHER}_0000.dat").read_text().split("---\n")[1].splitlines()
        x, q, codes = (np.array(line.split(), float) for line in lines[:3])
        table = np.loadtxt(lines[3:]).reshape(len(x), len(q), len(codes))
        pdf = fksjet.Pdf(OTHER)
        # The last scale may be a threshold, which belongs to the next subgrid.
        ours = pdf.xf(codes.astype(int), x[:, None], q[:-1])
        self.assert_close(ours, np.moveaxis(table[:, :-1], 2, 0), 1e-9, 1e-12)
        self.assert_close([*pdf.x_range, pdf.q_range[0]], [x[0], x[-1], q[0]])

    def test_the_momentum_sum_between_the_knots(self):
        pdf, log_x = fksjet.Pdf(OTHER, 0), np.linspace(np.log(1e-9), 0, 4001)
        x, step = np.exp(log_x), log_x[1] - log_x[0]
        self.assert_close((pdf.xf(range(-6, 7), x, 33.3) * x).sum() * step, 1, 0.01)

    def test_the_coupling_is_that_of_a_run(self):
        card = DIJETS | {"process": {"jets": 2, "order": "lo"}, "scale": 30}
        own, fixed = (
            fksjet.run(card, {"couplings.alpha_s": coupling}, points=1000)["pt"].values()
            for coupling in ("pdf", float(fksjet.Pdf("LHtoy").alpha_s(30)))
        )
        self.assert_close(own, fixed, 1e-9)

    def test_shapes_names_and_pickles(self):
        pdf = pickle.loads(pickle.dumps(fksjet.Pdf(OTHER)))
        self.assertEqual((pdf.name, pdf.n_members), (f"{OTHER}/0", 1))
        self.assertIsInstance(pdf.xf("g", 0.1, 10), float)
        self.assertEqual(pdf.xf("g", 0.1, 10), pdf.xf(0, [0.2, 0.1], 10)[1])
        self.assertEqual((pdf.xf(22, 0.1, 10), pdf.xf([1, 2], [], 10).shape), (0, (2, 0)))
        scales = np.array([[10, 20, 30], [40, 50, 60]]).T
        self.assertEqual(pdf.alpha_s(scales)[2, 0], pdf.alpha_s(30))

    def test_bad_input(self):
        pdf = fksjet.Pdf("LHtoy")
        for message, function, *arguments in [
            ("no PDF set 'Absent'", fksjet.Pdf, "Absent"),
            ("last member is 0", fksjet.Pdf, "LHtoy", 3),
            ("'glue' is no parton", pdf.xf, "glue", 0.1, 10),
            ("1.5 is not", pdf.xf, 1, [0.1, 1.5], 10),
            ("scale", pdf.alpha_s, 0),
        ]:
            self.assertRaisesRegex(fksjet.InputError, message, function, *arguments)


class RefoldTest(PackageTest):
    def run_of(self, card, *settings, points=20000):
        return fksjet.run(card, settings, points=points, threads=1)

    def assert_same(self, ours, theirs):
        for order in theirs.orders:
            self.assert_close(ours.at(order).values(), theirs.at(order).values(), 2e-3)

    def test_derived_histograms_follow_their_operands(self):
        forward = {"each_jet": "pt", "where": "y > 1", "edges": [20, 30, 60]}
        histograms = {
            "pt": {"each_jet": "pt", "edges": [20, 30, 60]},
            "forward": forward,
            "all": {"cut": "pt1 > 25"},
        }
        derived = {"share": "forward / pt", "rest": "(1 - share) * pt", "without_grid": "pt / all"}
        card = DIJETS | {"histograms": histograms, "derived": derived, "variations": {"scales": 3}}
        result = self.run_of(card, "grids={histograms: [pt, forward]}", points=10000)
        other = result.refold("MRSAp_evolved", mu_r=0.5)
        self.assertEqual(list(other), ["pt", "forward", "share", "rest"])
        pt, forward, share, rest = other.values()
        self.assert_close(share.lo.values(), forward.lo.values() / pt.lo.values())
        self.assert_close(rest.values(), pt.values() - forward.values())
        varied = [forward.variations[name].values() / one.values() for name, one in pt.variations.items()]
        self.assert_close(share.scale_band.low, np.min([share.values(), *varied], axis=0))
        self.assert_close(
            rest.lo.errors() / pt.lo.errors(), result["rest"].lo.errors() / result["pt"].lo.errors(), 0.2
        )
        self.assertIsNone(result.refold(scale_band=False)["share"].scale_band)

    def test_the_runs_own_set_gives_its_values_bands_and_components(self):
        photon = {"particle": "e-", "energy": 27.5, "flux": {"type": "ww", "q2_max": 1}, "pdf": "GRVG_HO"}
        card = DIJETS | {"beams": [PROTON, photon], "scale": {"mu_r": "ht / 4 + 5", "mu_f": "ht / 2"}}
        result = self.run_of(card, "grids=true", "variations.scales=7", "histograms.pt.edges=[10, 20, 30]")
        ours, theirs = result.refold()["pt"], result["pt"]
        self.assert_same(ours, theirs)
        self.assert_close([ours.errors(), *ours.scale_band], [theirs.errors(), *theirs.scale_band], 2e-3)
        self.assert_same(ours.components["pointlike"], theirs.components["pointlike"])
        self.assert_same(result.refold(mu_r=2)["pt"], theirs.variations["MUR2_MUF1"])
        self.assert_same(result.refold(mu_f=0.5)["pt"], theirs.variations["MUR1_MUF0.5"])
        self.assert_same(result.refold("LHtoy")["pt"], theirs)

        shutil.copytree(SETS / "GRVG_HO", self.folder / "Relabelled")
        for path in (self.folder / "Relabelled").glob("GRVG_HO*"):
            renamed = path.rename(path.with_name(path.name.replace("GRVG_HO", "Relabelled")))
            renamed.write_text(
                renamed.read_text().replace("DIS_gamma", "msbar").replace("dis_gamma", "msbar")
            )
        with mock.patch.dict(os.environ, LHAPDF_DATA_PATH=str(self.folder)):
            self.assertRaisesRegex(fksjet.InputError, "scheme dis_gamma", result.refold, [None, "Relabelled"])

    def test_another_set_gives_what_a_run_with_it_gives(self):
        """An antiproton and a deuteron, whose partons are not the set's."""
        beams = [{"particle": "pbar", "energy": 800}, {"particle": "deuteron", "energy": 300}]
        card = DIJETS | {"histograms": {"both": TWO_AXES | {"edges": [[20, 100, float("inf")], [-3, 0, 3]]}}}

        def run_with(name, *settings):
            return self.run_of(card | {"beams": [b | {"pdf": name} for b in beams]}, *settings, points=400000)

        stored, direct = run_with("LHtoy", "grids=true"), run_with(OTHER)["both"]
        refolded = stored.refold(fksjet.Pdf(OTHER))["both"]
        for order in direct.orders:
            ours, theirs = refolded.at(order), direct.at(order)
            pairs = (zip(h.values().flat, h.errors().flat, strict=True) for h in (ours, theirs))
            self.assert_all_agree(*pairs, 0.03 if order == "lo" else 0.1)
        self.assertGreater(abs(stored["both"].lo.values() / direct.lo.values() - 1).max(), 0.1)

    def test_polarised_sets_are_changed_apart(self):
        """A set of twice the densities, on a nucleus, whose polarisation must count once."""
        helium = {"particle": "He3", "energy": 100, "pdf": OTHER, "polarised_pdf": "ToyPol_proton"}
        spectrum = {"value": "q2", "edges": [20, 100]}
        card = {
            "beams": [{"particle": "e-", "energy": 10}, helium],
            "process": {"jets": 1, "q2": [20, 100], "y": [0.1, 0.9]},
            "histograms": {"all": spectrum, "delta": spectrum | {"process": {"spin": "double"}}},
            "derived": {"a": "delta / all"},
        }
        result = self.run_of(card, "grids=true", points=10000)
        (self.folder / "Twice").mkdir()
        shutil.copy(SETS / "ToyPol_proton" / "ToyPol_proton.info", self.folder / "Twice" / "Twice.info")
        head, *blocks = (SETS / "ToyPol_proton" / "ToyPol_proton_0000.dat").read_text().split("---\n")
        for k, lines in enumerate(block.splitlines() for block in blocks[:-1]):
            rows = (" ".join(str(2 * float(word)) for word in line.split()) for line in lines[3:])
            blocks[k] = "\n".join([*lines[:3], *rows, ""])
        (self.folder / "Twice" / "Twice_0000.dat").write_text("---\n".join([head, *blocks]))
        with mock.patch.dict(os.environ, LHAPDF_DATA_PATH=str(self.folder)):
            twice = result.refold(polarised_pdf="Twice")
        self.assert_same(twice["all"], result["all"])
        self.assert_close(twice["a"].values(), 2 * result["a"].values(), 2e-3)

    def test_the_cards_coupling_stays_unless_another_is_given(self):
        result = fksjet.run(fksjet.example("dis"), {"grids": True, "couplings.alpha_s": 0.1}, points=5000)
        name = next(iter(result))
        self.assert_same(result.refold()[name], result[name])
        doubled, lo = result.refold(alpha_s=0.2)[name], result[name].lo.values()
        self.assert_close(doubled.values(), 2 * lo + 4 * (result[name].values() - lo), 5e-3)
        self.assertRaisesRegex(fksjet.InputError, "no partons from beam 1", result.refold, [None, "LHtoy"])

    def test_refusals(self):
        card = DIJETS | {"beams": [PROTON, PROTON], "process": {"jets": 2, "order": "lo"}}
        self.assertRaisesRegex(fksjet.InputError, "grids: true", self.run_of(card, points=1000).refold)
        result = pickle.loads(pickle.dumps(self.run_of(card, "grids=true", points=1000)))
        self.assert_same(result.refold()["pt"], result["pt"])
        self.assertRaisesRegex(fksjet.InputError, "symmetrise", result.refold, [None, OTHER])
        self.assertRaisesRegex(fksjet.InputError, "set of the photon", result.refold, "GRVG_HO")
        self.assertRaisesRegex(fksjet.InputError, "positive", result.refold, mu_f=0)
        self.assertRaisesRegex(fksjet.InputError, "refolded", lambda: 2 * result.refold()["pt"])
        mixed = self.run_of(card, "grids=true", f"beams.1.pdf={OTHER}", points=1000)
        self.assertRaisesRegex(fksjet.InputError, "give a pair", mixed.refold, "LHtoy")
