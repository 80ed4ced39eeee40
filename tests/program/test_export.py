"""The exports, read back by babyyoda, hepdata-validator, PyYAML and Python's csv."""

import csv
import itertools
import json
import math
import re
import warnings
from urllib.parse import unquote

from stored_results import HERA, RELEASED, StoredResultTest, curves, load, store
from support import DIJETS, ROOT, require

ALL = "yoda,yoda1,hepdata,csv"


def bins_of(histogram):
    """Each as its (low, high) on every axis, with the first axis running fastest."""
    axes = [itertools.pairwise(histogram[key]) for key in ("second_edges", "edges") if histogram.get(key)]
    return [ranges[::-1] for ranges in itertools.product(*axes)]


def sizes_of(histogram):
    return [math.prod(high - low for low, high in ranges) for ranges in bins_of(histogram)]


def densities(histogram, numbers):
    return [number / size for number, size in zip(numbers, sizes_of(histogram), strict=True)]


def path_of(name, order, group, part):
    if group == "variations":
        return f"/{order.upper()}/{name}[{part}]"
    return f"/{'_'.join(filter(None, [order.upper(), part]))}/{name}"


def rows_of(file, path):
    """The rows of numbers in a YODA block."""
    body = re.search(rf"^BEGIN \S+ {re.escape(path)}\n.*?^---\n(.*?)^END", file.read_text(), re.S | re.M)[1]
    rows = re.findall(r"^(?:[-\d]|nan).*", body.replace("---", "nan"), re.M)
    return [tuple(map(float, row.split())) for row in rows]


class ExportTest(StoredResultTest):
    def export(self, source):
        self.succeed("export", source, "--format", ALL, "-o", self.output)

    def yoda(self, name="histograms.yoda"):
        return require("babyyoda").read_grogu(str(self.output / name))

    def rows(self):
        with (self.output / "histograms.csv").open(newline="", encoding="utf-8") as file:
            return list(csv.DictReader(file, strict=True))

    def hepdata(self):
        """The documents of the submission, each table's with its content."""
        yaml, folder = require("yaml"), self.output / "hepdata"
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of the validator's own code
            validator = require("hepdata_validator.full_submission_validator").FullSubmissionValidator()
            valid = validator.validate(directory=str(folder))
        self.assertTrue(valid, [m.message for found in validator.get_messages().values() for m in found])
        head, *tables = yaml.safe_load_all((folder / "submission.yaml").read_text())
        return head, [table | yaml.safe_load((folder / table["data_file"]).read_text()) for table in tables]


class EveryCurve(ExportTest):
    @classmethod
    def setUpClass(cls):
        (cls.run_folder,) = cls.make_runs(HERA | {"formats": ["YODA2", "yoda1", "HEPData", "csv"]}, [50000])
        cls.stored = load(cls.run_folder)

    def setUp(self):
        super().setUp()
        self.export(self.run_folder)

    def test_a_run_writes_the_same_files_as_a_later_export(self):
        files = [file for file in self.output.rglob("[!.]*") if file.is_file()]
        self.assertEqual(len(files), 8)
        for file in files:
            self.assertEqual(
                file.read_bytes(), (self.run_folder / file.relative_to(self.output)).read_bytes()
            )

    def test_yoda2_has_the_densities(self):
        objects = self.yoda()
        self.assertEqual(objects.keys(), {path_of(*key) for key, _ in curves(self.stored)})
        for key, curve in curves(self.stored):
            found, histogram = objects[path_of(*key)], self.stored["histograms"][key[0]]
            bins = list(found.bins()) if histogram["edges"] else [found]
            self.assertEqual([b.val() for b in bins], densities(histogram, curve["value"]))
            self.assertEqual([b.errors_up()[0] for b in bins], densities(histogram, curve["error"]))
            self.assertEqual([-b.errors_dn()[0] for b in bins], densities(histogram, curve["error"]))
        two = objects["/NLO/two"]
        self.assertEqual((two.xEdges(), two.yEdges()), ([14, 20, 30], [-1, 0, 0.5, 2]))
        self.assertEqual(two.annotation("Unit"), '"pb/GeV"')
        self.assertEqual(objects["/LO/et[MUR2_MUF2]"].annotation("Smearing"), "0.25")
        self.assertFalse(two.hasAnnotation("Smearing"))

    def test_yoda1_has_sums_that_plot_the_same(self):
        objects = self.yoda("histograms-yoda1.yoda")
        self.assertEqual(objects.keys(), {path_of(*key) for key, _ in curves(self.stored)})
        for key, curve in curves(self.stored):
            found, histogram = objects[path_of(*key)], self.stored["histograms"][key[0]]
            bins = list(found.bins()) if histogram["edges"] else [found]
            self.assertEqual([b.sumW() for b in bins], curve["value"])
            self.assert_close([math.sqrt(b.sumW2()) for b in bins], curve["error"])
        two = self.stored["histograms"]["two"]
        ranges = [((b.xMin(), b.xMax()), (b.yMin(), b.yMax())) for b in objects["/NLO/two"].bins()]
        self.assertEqual(ranges, bins_of(two))
        # YODA itself takes the rows in their order, with the second axis fastest.
        rows = rows_of(self.output / "histograms-yoda1.yoda", "/NLO/two")
        self.assertEqual([(row[:2], row[2:4]) for row in rows], sorted(bins_of(two)))
        self.assertEqual(sorted(objects["/NLO/et"].xEdges()), [14, 17, 21, 35])
        self.assert_close([objects["/NLO/two"].d_total.sumW()], [sum(two["nlo"]["value"])])

    def test_csv_has_a_row_for_every_bin(self):
        rows, columns = self.rows(), ("component", "initial_state", "variation")
        left = len(rows)
        for (name, order, group, part), curve in curves(self.stored):
            histogram = self.stored["histograms"][name]
            wanted = {"histogram": name, "order": order.upper()}
            wanted |= {column: part if group == column + "s" else "" for column in columns}
            own = [row for row in rows if wanted.items() <= row.items()]
            left -= len(own)
            numbers = {key: curve[key] for key in ("value", "error")}
            for band, end in itertools.product(("scale", "pdf"), ("low", "high")) if not group else ():
                numbers[f"{band}_{end}"] = curve[f"{band}_band"][end]
            for column, expected in numbers.items():
                self.assertEqual([float(row[column]) for row in own], densities(histogram, expected))
            self.assertEqual([float(row["bin_size"]) for row in own], sizes_of(histogram))
            edges = [
                [float(row[c]) for c in ("low", "high", "second_low", "second_high") if row[c]] for row in own
            ]
            self.assertEqual(edges, [list(sum(ranges, ())) for ranges in bins_of(histogram)])
            self.assertEqual({float(row["smearing"]) for row in own}, {histogram.get("smearing", 0)})
            if (order, group) == ("nlo", None):
                self.assertEqual([row["doubtful"] == "1" for row in own], histogram["doubtful"])
        self.assertEqual(left, 0)

    def test_hepdata_has_the_bands_as_labelled_errors(self):
        _, tables = self.hepdata()
        stored = dict(curves(self.stored))
        for table, (name, histogram) in zip(tables, self.stored["histograms"].items(), strict=True):
            self.assertEqual(table["name"], name)
            axes = [
                [(v["low"], v["high"]) for v in axis["values"]] for axis in table["independent_variables"]
            ]
            self.assertEqual(list(zip(*axes, strict=True)) or [()], bins_of(histogram))
            for column in table["dependent_variables"]:
                said = {qualifier["name"]: qualifier["value"] for qualifier in column["qualifiers"]}
                group = (
                    "components"
                    if "component" in said
                    else "initial_states"
                    if "initial state" in said
                    else None
                )
                curve = stored.pop(
                    (name, said["order"].lower(), group, said.get("component", said.get("initial state")))
                )
                self.assertEqual(said.get("smearing"), histogram.get("smearing"))
                self.assertEqual([v["value"] for v in column["values"]], densities(histogram, curve["value"]))
                for k, (entry, size) in enumerate(zip(column["values"], sizes_of(histogram), strict=True)):
                    self.assert_errors(entry.get("errors", []), curve, k, size)
        self.assertEqual({key[2] for key in stored}, {"variations"})
        units = [table["dependent_variables"][0]["header"]["units"] for table in tables]
        self.assertEqual(units, ["pb/GeV", "pb/GeV", "pb", "pb"])

    def assert_errors(self, errors, curve, k, size):
        expected = [{"label": "stat", "symerror": curve["error"][k] / size}]
        for band in ("scale", "pdf"):
            if ends := curve.get(f"{band}_band"):
                minus, plus = ((ends[end][k] - curve["value"][k]) / size for end in ("low", "high"))
                expected.append({"label": band, "asymerror": {"minus": minus, "plus": plus}})
        self.assertEqual(errors, expected if curve["error"][k] else [])

    def test_a_smaller_submission_replaces_a_larger_one(self):
        self.export(RELEASED)
        self.assertEqual([table["name"] for table in self.hepdata()[1]], ["et", "x_gamma", "total"])


class OtherResults(ExportTest):
    def test_normalised_histograms_at_lo(self):
        result = self.result(ROOT / "examples" / "annihilation.yaml", "process.order=lo", points=20000)
        self.succeed("export", self.output, "--format", "yoda", "--format=hepdata, csv")
        self.assertEqual({(row["order"], row["unit"]) for row in self.rows()}, {("LO", "1")})
        tau = result["histograms"]["tau"]
        self.assertEqual([b.val() for b in self.yoda()["/LO/tau"].bins()], densities(tau, tau["lo"]["value"]))
        header = self.hepdata()[1][0]["dependent_variables"][0]["header"]
        self.assertEqual(header, {"name": "(1/sigma_total) dsigma/d(1 - thrust)"})

    def test_the_theory_lies_over_a_table_in_its_path_units_and_bins(self):
        (self.folder / "ref.yoda").write_text(
            "BEGIN YODA_ESTIMATE1D_V3 /REF/A/d01-x01-y01\n---\nEdges(A1): [0.01, 0.02, 0.03, 0.06]\n"
            "nan\n1\n1\n1\nnan\nEND YODA_ESTIMATE1D_V3\n"
        )
        data = {"file": "ref.yoda", "unit": "nb", "edge_factor": 1000, "corrections": 0.9, "partial": True}
        card = DIJETS | {"histograms": {"pt": DIJETS["histograms"]["pt"] | {"data": data}}}
        run = self.result(card, "variations.scales=[[2, 2]]", points=20000)["histograms"]["pt"]
        (self.folder / "ref.yoda").unlink()
        self.export(self.output)
        curves = {"": run["nlo"], "[MUR2_MUF2]": run["variations"]["MUR2_MUF2"]["nlo"]}
        for file, (suffix, curve) in itertools.product(("", "-yoda1"), curves.items()):
            first, *rows = rows_of(self.output / f"histograms{file}.yoda", f"/A/d01-x01-y01{suffix}")
            self.assertTrue(math.isnan(first[3]))
            for row, width, x, value, error in zip(
                rows, (0.01, 0.03), (0.025, 0.045), curve["value"], curve["error"], strict=True
            ):
                value, error = (0.9 * number / 1000 / width for number in (value, error))
                self.assert_close(row, [x, width / 2, width / 2, value, error, error])

    def test_an_open_bin_is_the_overflow_and_is_not_divided(self):
        one = {"each_jet": "pt", "edges": [20, 30, ".inf"]}
        two = {"each_jet": ["pt", "abs(y)"], "edges": [[20, 30], [0, 0.5, ".inf"]]}
        lone = two | {"edges": [[20, ".inf"], [0, 0.5]]}
        run = self.result(
            DIJETS | {"histograms": {"one": one, "two": two, "lone": lone}}, "process.order=lo", points=20000
        )
        self.export(self.output)
        (a, b), (c, d) = (run["histograms"][name]["lo"]["value"] for name in ("one", "two"))
        self.assertEqual([float(row["value"]) for row in self.rows()[:4]], [a / 10, b, c / 5, d / 10])
        self.assertEqual(
            [row[0] for row in rows_of(self.output / "histograms.yoda", "/LO/one")[1:]], [a / 10, b]
        )
        self.assertEqual(
            [row[0] for row in rows_of(self.output / "histograms.yoda", "/LO/two")[4::3]], [c / 5, d / 10]
        )
        self.assertEqual(self.yoda("histograms-yoda1.yoda")["/LO/one"].d_overflow.sumW(), b)
        self.assertEqual(self.yoda()["/LO/lone"].xEdges(), [0, 0.5])
        table = self.hepdata()[1][0]
        self.assertEqual(table["independent_variables"][0]["values"][1], {"low": 30, "high": math.inf})

    def test_a_result_with_the_most_bins_reads_back(self):
        """Its edges, written out, are more than a card may have."""
        edges = "histograms.pt.edges={from: 20.1, to: 60, bins: 100000, log: true}"
        self.assertEqual(
            self.attempt(
                DIJETS, "process.order=lo", edges, points=1, options=("-q", "--checkpoint", "off")
            ).returncode,
            0,
        )
        done = self.call("export", self.output, "--format", "csv")
        self.assertEqual(done.returncode, 0, done.stderr)

    def test_round_and_missing_numbers(self):
        result = json.loads(RELEASED.read_text())
        result["histograms"]["total"]["nlo"] = {"value": [1e-7], "error": [2e22]}
        result["histograms"]["total"]["lo"] = {"value": [None], "error": [None]}
        self.export(store(result, self.folder / "run"))
        nlo, lo, *_ = (column["values"] for column in self.hepdata()[1][2]["dependent_variables"])
        self.assertEqual(nlo, [{"value": 1e-7, "errors": [{"label": "stat", "symerror": 2e22}]}])
        self.assertEqual(lo, [{"value": "-"}])
        self.assertTrue(math.isnan(self.yoda()["/LO/total"].val()))

    def test_titles_and_names_stay_text(self):
        yaml = require("yaml")
        title = (
            '=1+1, "q" \\ #x: {y} \u03b7\U0001f600\n---\nEND YODA_ESTIMATE1D_V3\r\nBEGIN \x7f\x85\u2028\x1b.'
        )
        names = ["../a b", "..%2Fa%20b", "pt[MUR2_MUF2]", "=cmd|' /C calc'!A0", "-1", "'q", "no", "1e3", "~"]
        names += ["\u03b7" * 70 + end for end in "12"]
        histogram = DIJETS["histograms"]["pt"] | {"title": title, "label": title}
        card = DIJETS | {"title": title, "histograms": dict.fromkeys(names, histogram)}
        self.result(yaml.safe_dump(card, sort_keys=False), "process.order=lo", points=20000)
        self.export(self.output)

        rows = self.rows()[::2]
        self.assertEqual([row["histogram"].removeprefix("'") for row in rows], names)
        self.assertEqual({row["title"] for row in rows}, {"'" + title})
        self.assertFalse([row for row in rows if row["histogram"][0] in "=+-@"])

        for file in ("histograms.yoda", "histograms-yoda1.yoda"):
            objects, text = self.yoda(file), (self.output / file).read_text()
            self.assertEqual([unquote(path.split("/")[2]) for path in objects], names)
            self.assertEqual(len(re.findall("BEGIN |END ", text)), 2 * len(names))
            for path, notes in re.findall(r"^BEGIN \S+ (\S+)\n(.*?)^---$", text, re.DOTALL | re.MULTILINE):
                read = yaml.safe_load(notes)
                self.assertEqual((read["Path"], read["Title"], read["XLabel"]), (path, title, title))

        head, tables = self.hepdata()
        self.assertEqual([table["name"] for table in tables[:-2]], names[:-2])
        self.assertNotEqual(tables[-1]["name"], tables[-2]["name"])
        self.assertTrue(all(text.startswith(title) for text in (head["comment"], tables[0]["description"])))

    def test_explains_bad_arguments(self):
        self.assert_refused(["export", RELEASED], "--format")
        self.assert_refused(["export", RELEASED, "--format", "yodo"], "did you mean 'yoda'?")
        self.assert_refused(["export", RELEASED, "--format", "yoda", "csv"], "take commas")
        self.assert_refused(
            ["export", RELEASED, "--format", "csv", "-o", RELEASED], "cannot create the folder"
        )
        done = self.attempt(DIJETS, "formats=[csv, root]")
        self.assertEqual(done.returncode, 2)
        self.assertIn("'root' is not one of yoda, yoda1, hepdata, csv", done.stderr)
