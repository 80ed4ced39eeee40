"""Other programs' cross sections, with the runs that should reproduce them."""

import json
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "tests" / "data" / "cases"
ORDERS = ("lo", "nlo", "nnlo")


@dataclass(frozen=True)
class Number:
    histogram: str
    bin: int
    order: str
    value: float
    error: float


@dataclass(frozen=True)
class Job:
    card: str  # its text
    numbers: list[Number]


@dataclass(frozen=True)
class Reference:
    table: Path
    jobs: list[Job]
    tolerance: float  # by which the two set-ups may differ, relative
    precision: float  # the mean relative error of ours that makes the comparison sharp
    error_scale: float = 1.0  # by which the table's errors are too small


def read_case(name: str) -> Reference:
    """A card and its table in tests/data/cases."""
    table = CASES / f"{name}.tsv"
    rows = [line.split() for line in table.read_text().splitlines() if line]
    notes = {row[1]: float(row[2]) for row in rows if row[0] == "#!"}
    numbers = [
        Number(row[0], int(row[1]), order, float(row[column]), float(row[column + 1]))
        for row in rows
        for order, column in zip(ORDERS, range(4, len(row), 2), strict=False)
        if not row[0].startswith("#") and row[column] != "-"
    ]
    job = Job(table.with_suffix(".yaml").read_text(), numbers)
    return Reference(table, [job], notes["tolerance"], notes["precision"], notes.get("error_scale", 1))


def read_structure_functions() -> Reference:
    """The table of tools/dis_reference.py. Each row is a run, and every other one has the lepton first."""
    table, jobs = CASES.parent / "inclusive_dis.tsv", []
    rows = [line.split() for line in table.read_text().splitlines() if not line.startswith("#")]
    for index, (lepton, exchange, *columns) in enumerate(rows):
        factor, q2_min, q2_max, y_min, y_max, *values = map(float, columns)
        beams = [{"particle": "p", "energy": 920, "pdf": "LHtoy"}, {"particle": lepton, "energy": 27.5}]
        card = {
            "beams": beams[:: 1 if index % 2 else -1],
            "process": {"jets": 1, "q2": [q2_min, q2_max], "y": [y_min, y_max], "exchange": exchange},
            "scale": {"mu_r": "sqrt(q2)", "mu_f": f"{factor} * sqrt(q2)"},
            "histograms": {"all": {}},
        }
        numbers = [Number("all", 0, order, value, 0) for order, value in zip(ORDERS[:2], values, strict=True)]
        jobs.append(Job(json.dumps(card, indent=1), numbers))
    return Reference(table, jobs, tolerance=5e-5, precision=2e-4)
