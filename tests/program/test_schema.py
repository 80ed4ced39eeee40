"""The card's JSON Schema, beside the program's own reading of a card."""

import copy
import json
import re

from support import CASES, DIJETS, ROOT, ProgramTest, require

LEPTON = {"particle": "e+", "energy": 27.5}
SLIPS = [
    ("histogram", {}),
    ("histograms", None),
    ("beams", DIJETS["beams"][:1]),
    ("beams.0.energy", None),
    ("beams.0.energy", "high"),
    ("beams.0.energy", "6,5 TeV"),
    ("beams.0.pdfs", "LHtoy"),
    ("beams.1", LEPTON | {"flux": {"q2_max": 1}}),
    ("beams.1", LEPTON | {"flux": {"type": "ww", "q2_max": 1, "b_min": 10}}),
    ("beams.1", LEPTON | {"flux": {"type": "ww", "q2_max": 1, "y": [0.2]}}),
    ("process.order", "nll"),
    ("process.jets", 2.5),
    ("process.bosons", ["h"]),
    ("scale", {"mu": "ht"}),
    ("jets.j.algorithm", "antitk"),
    ("jets.j.algorithm", None),
    ("jets.j.radius", 0.4),
    ("jets.j.r", [0.4]),
    ("jets.j.soft_drop", {"z_cut": 0.1}),
    ("histograms.pt.edges", "20 30 60"),
    ("histograms.pt.edges", {"from": 20, "to": 60, "n": 4}),
    ("histograms.pt.edges", {"from": 20, "to": 60, "bins": 4, "log": "please"}),
    ("histograms.pt.order", "lo"),
    ("histograms.pt.data", {"table": "d01-x01-y01"}),
    ("variations", {"scales": 5}),
    ("formats", ["root"]),
    ("run", {"precision": "high"}),
    ("run", "1%"),
]


def changed(path, value):
    """None removes the key."""
    card = parent = json.loads(json.dumps(DIJETS))
    *above, last = (int(step) if step.isdigit() else step for step in path.split("."))
    for step in above:
        parent = parent[step]
    if value is None:
        del parent[last]
    else:
        parent[last] = copy.deepcopy(value)
    return card


def keys_of(schema):
    if isinstance(schema, dict):
        if schema.get("additionalProperties") is False:
            yield from schema["properties"].items()
        schema = list(schema.values())
    for part in schema if isinstance(schema, list) else []:
        yield from keys_of(part)


class Schema(ProgramTest):
    def setUp(self):
        super().setUp()
        self.schema = json.loads(self.call("schema").stdout)

    def faults(self, card):
        validator = require("jsonschema").Draft7Validator(self.schema)
        return [f"{fault.json_path}: {fault.message}" for fault in validator.iter_errors(card)]

    def test_it_is_of_draft_7(self):
        require("jsonschema").Draft7Validator.check_schema(self.schema)

    def test_every_card_of_the_project_is_valid(self):
        yaml = require("yaml")
        files = [*(ROOT / "examples").rglob("*.yaml"), *CASES.glob("*.yaml"), *ROOT.glob("bench/cards/*")]
        texts = {file.name: file.read_text() for file in files if file.name != "invented.yaml"}  # a table
        for kind in re.findall(r"^  (\w\S+)  ", self.call("init", "--help").stdout, re.MULTILINE):
            texts[kind] = self.call("init", kind, "-o", "-").stdout
        self.assertGreater(len(texts), 80)
        for name, text in texts.items():
            with self.subTest(name):
                self.assertEqual(self.faults(yaml.safe_load(text)), [])

    def test_it_refuses_the_slips_that_the_program_refuses(self):
        self.assertEqual(self.faults(DIJETS), [])
        for path, value in SLIPS:
            with self.subTest(path=path, value=value):
                self.assertTrue(self.faults(changed(path, value)))
                self.assertEqual(self.attempt(changed(path, value)).returncode, 2)

    def test_every_key_is_explained(self):
        keys = list(keys_of(self.schema))
        self.assertGreater(len(keys), 200)
        self.assertEqual([name for name, key in keys if not key["description"].endswith(".")], [])
