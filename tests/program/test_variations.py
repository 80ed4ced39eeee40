"""Scale variations, PDF members and initial states against runs of their own."""

import json
import math
import re
import shutil
import statistics

from support import CASES, DIJETS, REFERENCES, ROOT, ProgramTest, needs_references, series

SEVEN = {"MUR0.5_MUF0.5", "MUR2_MUF2", "MUR1_MUF0.5", "MUR0.5_MUF1", "MUR2_MUF1", "MUR1_MUF2"}
RUNNING = "couplings.alpha_s={mz: 0.118}"
TOTAL = {**DIJETS, "histograms": {"jets": {"each_jet": "pt", "edges": [20, 400]}}}
LHTOY = ROOT / "data" / "pdfs" / "LHtoy"


def part(result, name, kind, key, order="nlo"):
    found = result["histograms"][name][kind][key][order]
    return list(zip(found["value"], found["error"], strict=True))


def factors(name):
    return map(float, re.fullmatch(r"MUR(.*)_MUF(.*)", name).groups())


def write_member(folder, name, member, gluon, alpha_s):
    """LHtoy with its gluon and its coupling multiplied."""
    info = (LHTOY / "LHtoy.info").read_text()
    values = re.search(r"^AlphaS_Vals: *\[(.*?)\]", info, re.M | re.S).group(1).split(",")
    lines = [f"AlphaS_Vals: [{', '.join(str(alpha_s * float(value)) for value in values)}]", "---"]
    for block in (LHTOY / "LHtoy_0000.dat").read_text().split("---\n")[1:-1]:
        rows = block.splitlines()
        column = rows[2].split().index("21")
        lines += rows[:3]
        for row in map(str.split, rows[3:]):
            row[column] = repr(gluon * float(row[column]))
            lines.append(" ".join(row))
        lines.append("---")
    (folder / f"{name}_{member:04}.dat").write_text("\n".join(lines) + "\n")


class Scales(ProgramTest):
    """tests/engine/test_variations.c compares every variation at the same points."""

    def test_seven_equal_runs_of_their_own(self):
        varied = self.result(TOTAL, RUNNING, "variations.scales=7", points=800000)
        self.assertEqual(set(varied["histograms"]["jets"]["variations"]), SEVEN)
        for variation in sorted(SEVEN):
            mu_r, mu_f = factors(variation)
            alone = self.result(
                TOTAL,
                RUNNING,
                f"scale={{mu_r: {mu_r} * ht / 2, mu_f: {mu_f} * ht / 2}}",
                "run.seed=2",
                points=500000,
            )
            for order, precision in (("lo", 0.005), ("nlo", 0.03)):
                with self.subTest(variation=variation, order=order):
                    ours = part(varied, "jets", "variations", variation, order)
                    self.assert_all_agree(ours, series(alone, "jets", order), precision)

    def test_dis_normalised_to_its_total(self):
        settings = (RUNNING, "histograms.pt.edges=[7, 50]", "histograms.pt.normalise=true")
        varied = self.result(CASES / "dis-dijets.yaml", *settings, "variations.scales=[[0.25, 4]]")
        alone = self.result(CASES / "dis-dijets.yaml", *settings, "scale={mu_r: 5, mu_f: 80}")
        for order, precision in (("lo", 0.005), ("nlo", 0.05)):
            ours = part(varied, "pt", "variations", "MUR0.25_MUF4", order)
            self.assert_all_agree(ours, series(alone, "pt", order), precision)

    def test_the_nominal_numbers_stay_and_the_band_is_the_envelope(self):
        plain = self.result(DIJETS, RUNNING)
        varied = self.result(DIJETS, RUNNING, "variations.scales=9", "split=initial_state")
        self.assertEqual(series(plain, "pt"), series(varied, "pt"))
        histogram = varied["histograms"]["pt"]
        values = [each["nlo"]["value"] for each in (histogram, *histogram["variations"].values())]
        self.assertEqual(len(values), 9)
        band = {"low": list(map(min, *values)), "high": list(map(max, *values))}
        self.assertEqual(histogram["nlo"]["scale_band"], band)


class Members(ProgramTest):
    CHANGES = ((1, 1), (1.2, 1), (0.9, 1), (1, 1.1), (1.05, 1.02))

    def make_set(self, error_type, extra="", changes=CHANGES):
        folder = self.folder / "Toy"
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir()
        info = re.sub(r"^(NumMembers|ErrorType):.*\n", "", (LHTOY / "LHtoy.info").read_text(), flags=re.M)
        (folder / "Toy.info").write_text(
            f"{info}NumMembers: {len(changes)}\nErrorType: {error_type}\n{extra}"
        )
        for member, change in enumerate(changes):
            write_member(folder, "Toy", member, *change)

    def run_toy(self, *settings, member=0, attempt=False, **keywords):
        sets = (f"beams.{side}.pdf=Toy/{member}" for side in (0, 1))
        run = self.attempt if attempt else self.result
        return run(TOTAL, *sets, *settings, LHAPDF_DATA_PATH=str(self.folder), **keywords)

    def test_each_member_equals_a_run_of_its_own(self):
        self.make_set("hessian", "SetIndex: 700\n")
        varied = self.run_toy("variations.pdf=members", member=2, points=400000)
        for member in range(len(self.CHANGES)):
            alone = self.run_toy("run.seed=2", member=member, points=400000)
            for order in ("lo", "nlo"):
                with self.subTest(member=member, order=order):
                    ours = part(varied, "jets", "variations", f"MUR1_MUF1_PDF{700 + member}", order)
                    self.assert_all_agree(ours, series(alone, "jets", order), 0.015)

    def test_members_combine_as_the_set_says(self):
        def hessian(v, pick):
            return math.hypot(*(pick(0, v[k] - v[0], v[k + 1] - v[0]) for k in (1, 3)))

        def symmetric(v, _):
            return math.hypot(*(value - v[0] for value in v[1:]))

        rules = {
            ("hessian", 90): lambda v, pick: hessian(v, pick) / 1.6448536,
            ("symmHessian", 68.268949): symmetric,
            ("replicas", 90): lambda v, _: statistics.stdev(v[1:]),
        }
        for (error_type, level), rule in rules.items():
            with self.subTest(error_type):
                self.make_set(error_type, f"ErrorConfLevel: {level}\n")
                found = self.run_toy("variations.pdf=members", "process.order=lo", points=20000)[
                    "histograms"
                ]["jets"]
                values = [found["variations"][f"MUR1_MUF1_PDFToy.{k}"]["lo"]["value"][0] for k in range(5)]
                band, centre = found["lo"]["pdf_band"], found["lo"]["value"][0]
                self.assertAlmostEqual((band["high"][0] - centre) / rule(values, max), 1, places=6)
                self.assertAlmostEqual((centre - band["low"][0]) / rule(values, min), 1, places=6)

    def test_parameters_combine_as_in_lhapdf(self):
        """Its coupling scales each member. The errors are LHAPDF 6.5.6's."""
        for keys, sizes, errors in [
            ("symmhessian+as*mb", (1, 1.01, 1.1, 0.9, 1.05, 0.95), (0.10049876, 0.10049876)),
            ("hessian+$mc\nSetIndex: none", (1, 1.01, 0.99, 1.1), (0.10049876, 0.10049876)),
            ("hessian+as", (1, 1.02, 0.99, 1.1, 1.04), (0.01, 0.10198039)),
            ("replicas+#a*$b+c", (1, 1.02, 0.99, 1.03, 1.1, 0.97, 1.04, 0.9), (0.12310790, 0.09303524)),
            (
                "Hessian+as+#mb\nErrorConfLevel: 90",
                (1, 1.02, 0.99, 1.1, 0.96, 0.93),
                (0.04939065, 0.06199967),
            ),
        ]:
            with self.subTest(keys):
                self.make_set(keys, changes=[(1, size**0.5) for size in sizes])
                run = self.run_toy("variations.pdf=members", "process.order=lo", points=2000)
                merger = self.folder / keys.split()[0]
                self.assertEqual(self.call("merge", self.output, "-o", merger).returncode, 0)
                for result in (run, json.loads((merger / "result.json").read_text())):
                    lo = result["histograms"]["jets"]["lo"]
                    for side, error in zip(("low", "high"), errors, strict=True):
                        self.assertAlmostEqual(abs(lo["pdf_band"][side][0] / lo["value"][0] - 1), error, 5)

    def test_a_missing_member_or_rule_is_named(self):
        self.make_set("hessian")
        (self.folder / "Toy" / "Toy_0003.dat").unlink()
        refusals = [(self.run_toy("variations.pdf=members", attempt=True), "Toy_0003.dat")]
        self.make_set("guesswork")
        refusals.append((self.run_toy("variations.pdf=members", attempt=True), "'guesswork' is not hessian"))
        refusals.append((self.attempt(TOTAL, "variations.pdf=members"), "more than one member"))
        for done, words in refusals:
            self.assertEqual(done.returncode, 2)
            self.assertIn(words, done.stderr)

    @needs_references
    def test_a_large_set_whose_members_take_a_share_of_the_points(self):
        card = {**TOTAL, "histograms": {"jets": {"each_jet": "pt", "edges": [200, 400]}}}
        path = {"LHAPDF_DATA_PATH": str(REFERENCES / "pdfs" / "sets"), "points": 400000}

        def run(member, *settings):
            return self.result(
                card, *(f"beams.{side}.pdf=CT10nlo/{member}" for side in (0, 1)), *settings, **path
            )

        varied = run(0, "variations.pdf=members")
        nominal = series(varied, "jets")[0][0]
        members = [part(varied, "jets", "variations", f"MUR1_MUF1_PDF{11000 + k}")[0] for k in range(53)]
        farthest = max(range(53), key=lambda k: abs(members[k][0] - nominal))
        self.assertGreater(abs(members[farthest][0] - nominal), 8 * members[farthest][1])
        self.assert_agree(members[farthest], series(run(farthest), "jets")[0], 0.02)


class InitialStates(ProgramTest):
    def test_they_sum_to_the_result(self):
        states = {
            "pp-dijets": {"g_g", "g_q", "q_g", "q_q", "q_qbar"},
            "gamma-p-direct": {"g_gamma", "q_gamma"},
            "dis-dijets": {"g_l", "q_l"},
        }
        for case, names in states.items():
            found = self.result(CASES / f"{case}.yaml", "split=initial_state", points=50000)["histograms"][
                "pt"
            ]
            self.assertEqual(set(found["initial_states"]), names)
            for order in ("lo", "nlo"):
                parts = [state[order]["value"] for state in found["initial_states"].values()]
                for total, *values in zip(found[order]["value"], *parts, strict=True):
                    self.assertAlmostEqual(sum(values) / total, 1, places=9)

    def test_each_grows_with_the_gluon_of_its_own_beam(self):
        folder = self.folder / "Double"
        folder.mkdir()
        shutil.copy(LHTOY / "LHtoy.info", folder / "Double.info")
        write_member(folder, "Double", 0, 2, 1)
        settings = ("split=initial_state", "process.order=lo")
        plain = self.result(TOTAL, *settings)
        doubled = self.result(TOTAL, *settings, "beams.0.pdf=Double", LHAPDF_DATA_PATH=str(self.folder))
        for state in plain["histograms"]["jets"]["initial_states"]:
            value, error = part(plain, "jets", "initial_states", state, "lo")[0]
            factor = 2 if state[0] == "g" else 1
            self.assert_agree(
                part(doubled, "jets", "initial_states", state, "lo")[0],
                (factor * value, factor * error),
                0.01,
            )


class Axes(ProgramTest):
    def test_two_axes_equal_their_slices_and_smearing_keeps_the_sum(self):
        edges = [20, 25, 30, 60]
        histograms = {
            "both": {"each_jet": ["pt", "abs(y)"], "edges": [edges, [0, 1, 3]]},
            "inner": {"each_jet": "pt", "where": "abs(y) < 1", "edges": edges},
            "outer": {"each_jet": "pt", "where": "abs(y) >= 1", "edges": edges},
            "smeared": {"each_jet": "pt", "where": "abs(y) < 1", "edges": edges, "smearing": 0.5},
        }
        result = self.result({**DIJETS, "histograms": histograms}, "split=initial_state", points=6e5)
        self.assertEqual(result["histograms"]["both"]["second_edges"], [0, 1, 3])
        self.assertEqual(series(result, "both"), series(result, "inner") + series(result, "outer"))
        self.assertEqual(result["histograms"]["smeared"]["smearing"], 0.5)
        sharp, smeared = (part(result, name, "initial_states", "g_g") for name in ("inner", "smeared"))
        self.assertAlmostEqual(sum(v for v, _ in smeared) / sum(v for v, _ in sharp), 1, places=9)

    def test_smearing_lowers_the_error_where_events_cross_edges(self):
        """In annihilation, where no term holds its jets."""
        sharp = {"value": "1 - thrust", "edges": [0.1, 0.11, 0.12, 0.13]}
        card = {
            "beams": [{"particle": "e-", "energy": 45}, {"particle": "e+", "energy": 45}],
            "process": {"jets": 3},
            "couplings": {"alpha_s": 0.118},
            "histograms": {"sharp": sharp, "smeared": sharp | {"smearing": 0.5}},
        }
        result = self.result(card, points=6e5)
        errors = [series(result, name)[1][1] for name in ("sharp", "smeared")]
        self.assertLess(errors[1], 0.85 * errors[0])


class LargestWeights(ProgramTest):
    def test_a_bin_with_a_few_entries_is_doubtful_and_a_full_one_is_not(self):
        """The narrow bin is aslant to the axes of the sampling."""
        masses = "histograms={m: {value: m12, cut: pt1 > 20, edges: [50, 100, 100.001, 200]}}"
        histogram = self.result(DIJETS, masses, "process.order=lo", points=100000)["histograms"]["m"]
        self.assertEqual(histogram["doubtful"], [False, True, False])
        self.assertLess(histogram["largest_weight_share"][0], 1e-3)
        self.assertGreater(histogram["largest_weight_share"][1], 0.1)
