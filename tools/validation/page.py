"""The manual's validation page, and the README's summary of it."""

import os
import re
import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from .agreement import AGREES, BLUNT, DISAGREES, MAX_PULL
from .catalogue import QUADRATURE, SHOWERS, Part, Process
from .plot import figure
from .reference import ROOT
from .runs import Outcome

NOT_RUN, FAILED = "not run", "failed"
TITLES = "Case", "With", "Order", "Bins", "χ²", "Worst pull", "Shift", "Resolution", "Verdict"
SUMMARY = re.compile(r"(?<=<!-- make validate writes this -->\n).*?(?=<!-- up to here -->)", re.DOTALL)

METHOD = f"""\
A pull is the difference over its error: ours, the other program's and the table's tolerance for the two
set-ups, in quadrature. The figures show that error, and the resolution is its median, relative to the value.
The shift is the weighted mean of ours / theirs − 1.
χ² is the sum of the squared pulls. Bins that share events are correlated, and a tolerance lowers it, so it is
only a guide. A row disagrees if a pull exceeds {MAX_PULL}, or if χ² per bin exceeds 1.3 + 4 √(2/bins). Each
order is the whole prediction, with the lower ones."""


@dataclass
class Findings:
    processes: Sequence[Process]
    outcomes: dict[str, Outcome]  # by the case's name
    parts: dict[Part, str]  # with the verdict, and after a colon its reason
    how: str  # the command and the machine

    def with_verdict(self, wanted: str) -> list[str]:
        cases = [f"`{name}`" for name, outcome in self.outcomes.items() if verdict(outcome) == wanted]
        return cases + [part.name for part, found in self.parts.items() if found.partition(":")[0] == wanted]


def verdict(outcome: Outcome) -> str:
    """The worst of its orders."""
    if not outcome.orders:
        return FAILED if outcome.failure else NOT_RUN
    return min((order.verdict for order in outcome.orders.values()), key=[DISAGREES, BLUNT, AGREES].index)


def listed(words: Iterable[str], comma: str = ", ") -> str:
    return comma.join(dict.fromkeys(words))


def paragraph(text: str) -> str:
    return textwrap.fill(text, 120, break_long_words=False, break_on_hyphens=False)


def capitalised(text: str) -> str:
    return text[0].upper() + text[1:]


def table(*rows: Sequence[str]) -> str:
    lines = ["| " + " | ".join(row) + " |" for row in rows]
    return "\n".join([lines[0], "|---" * len(rows[0]) + "|", *lines[1:]])


def summary(findings: Findings) -> str:
    checked = [process for process in findings.processes if process.checked]
    programs = listed(case.program for p in checked for case in p.cases if case.program != QUADRATURE)
    faults = [
        f"**{capitalised(kind)}:** {listed(names)}."
        for kind in (DISAGREES, FAILED, BLUNT, NOT_RUN)
        if (names := findings.with_verdict(kind))
    ]
    compared = (
        f"Cross sections are compared with other programs ({programs}) for "
        f"{listed((process.name for process in checked), '; ')}. "
        + (" ".join(faults) or "Every comparison agrees within its errors and its tolerance.")
    )
    unchecked = listed((process.name for process in findings.processes if not process.checked), "; ")
    return f"{paragraph(compared)}\n\n{paragraph(f'**No other program has checked:** {unchecked}.')}\n"


def rows_of(outcome: Outcome) -> list[list[str]]:
    head = [f"`{outcome.case.name}`", outcome.case.program]
    if not outcome.orders:
        reason = outcome.failure.replace("|", "\\|") or f"it needs {listed(outcome.missing_sets)}"
        return [[*head, *[""] * 6, f"**{verdict(outcome)}**: {reason}"]]
    rows = []
    for order, found in outcome.orders.items():
        figures = [str(len(found.ratios)), f"{found.chi2:.1f}", f"{found.worst_pull:+.1f}"]
        figures += [f"{100 * found.shift:+.3f}%", f"{float(f'{100 * found.resolution:.2g}'):g}%"]
        word = found.verdict if found.verdict == AGREES else f"**{found.verdict}**"
        rows.append([*head, order.upper(), *(text.replace("-", "−") for text in figures), word])
        head = ["", ""]
    return rows


def section(process: Process, outcomes: list[Outcome]) -> list[str]:
    parts = [f"### {capitalised(process.name)}", table(TITLES, *(r for o in outcomes for r in rows_of(o)))]
    for outcome in outcomes:
        case, reference = outcome.case, outcome.case.reference
        terms = f"The tolerance is {100 * reference.tolerance:g}%"
        if reference.error_scale != 1:
            terms += f", and the table's errors count {reference.error_scale:g} times"
        link = os.path.relpath(reference.table, ROOT / "docs")
        parts.append(paragraph(f"[`{case.name}`]({link}). {case.about} {terms}."))
        if outcome.orders:
            parts.append(f"![The ratio in each bin of {case.name}](validation/{case.name}.svg)")
    return parts


def page(findings: Findings) -> str:
    def sections(checked: bool) -> Iterable[str]:
        for process in findings.processes:
            if process.checked == checked and process.cases:
                yield from section(process, [findings.outcomes[case.name] for case in process.cases])

    unchecked = [[capitalised(p.name), p.instead] for p in findings.processes if not p.checked]
    parts, showers = (
        [
            [part.name, part.program, found]
            for part, found in findings.parts.items()
            if (part in SHOWERS) == wanted
        ]
        for wanted in (False, True)
    )
    blocks = [
        "# Validation",
        summary(findings).rstrip(),
        paragraph(
            f"{findings.how} [Testing](testing.md#validation) says how to repeat it, and how to add a case."
        ),
        "## Cross sections",
        paragraph(METHOD),
        *sections(checked=True),
        "## Ingredients",
        "These have no statistical error. Tests compare them, and `make validate` runs those.",
        table(["What", "Compared with", "Verdict"], *parts),
        "## Hadrons",
        "These are of [`fksjet shower`](shower.md), with Pythia's default tune.",
        table(["What", "Compared with", "Verdict"], *showers),
        "## Without an outside check",
        paragraph(
            "The self-tests are those of `fksjet check`: limits, poles, and independence of the "
            "subtraction's parameters. The quadratures are separate calculations, but were written for "
            "this project, and their numbers have no error estimate."
        ),
        table(["Process", "What there is instead"], *unchecked),
        *sections(checked=False),
    ]
    return "\n\n".join(blocks) + "\n"


def write(findings: Findings, root: Path) -> None:
    """Into `root`/docs, and into the README if `root` has one."""
    figures = root / "docs" / "validation"
    figures.mkdir(parents=True, exist_ok=True)
    for name, outcome in findings.outcomes.items():
        if outcome.orders:
            (figures / f"{name}.svg").write_text(figure(outcome.case.program, outcome.orders))
        else:
            (figures / f"{name}.svg").unlink(missing_ok=True)
    figures.with_suffix(".md").write_text(page(findings))
    if (readme := root / "README.md").exists():
        readme.write_text(SUMMARY.sub(lambda _: summary(findings), readme.read_text()))
