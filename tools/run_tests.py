#!/usr/bin/env python3
"""Run CTest in a build folder, and end by listing what was skipped and why. Other options go to CTest.

CTest calls a program passed though some of its tests were skipped, so this reads their output.
With FKSJET_FORBID_SKIPS set a skip is a failure, unless it is for want of a reference folder that is absent.
"""

import argparse
import os
import re
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

NO_REFERENCES = "the reference folder (FKSJET_REFERENCE_DIR) is missing"
NO_REASON = "no reason was given"
WHOLE = "all of it"

Skip = tuple[str, str]  # a test, and the reason


def cmocka_skips(output: str) -> Iterator[Skip]:
    """A reason outside any test is that of a program that runs none."""
    test, reason = WHOLE, NO_REASON
    for line in output.splitlines():
        if line.startswith("[ RUN      ] "):
            test, reason = line.split()[-1], NO_REASON
        elif line.startswith("skipped: "):
            reason = line.removeprefix("skipped: ")
            if test == WHOLE:
                yield test, reason
        elif line == f"[  SKIPPED ] {test}":
            yield test, reason
            test = WHOLE


def unittest_skips(output: str) -> Iterator[Skip]:
    test, named = WHOLE, 0
    for line in output.splitlines():
        if found := re.match(r"\s*(\w+) \(\w+\.[\w.]+\)", line):
            test = found[1]
        if found := re.search(r"""\bskipped (['"])(.*)\1$""", line):
            named += 1
            yield test, found[2] or NO_REASON
    counted = sum(map(int, re.findall(r"^(?:OK|FAILED) \(.*skipped=(\d+)", output, re.MULTILINE)))
    if counted > named:
        yield f"{counted - named} more", NO_REASON
    if not named and re.search(r"^Ran 0 tests", output, re.MULTILINE):
        yield WHOLE, "it has no tests"


def ctest(build: Path, *options: str) -> tuple[bool, dict[str, list[Skip]]]:
    """Whether it passed, and the skips of each program."""
    log, not_run = (build / "Testing" / "Temporary" / f"LastTest{name}.log" for name in ("", "sDisabled"))
    for stale in log, not_run:
        stale.unlink(missing_ok=True)
    command = ["ctest", "--output-on-failure", "--no-tests=error", *options]
    passed = subprocess.run(command, cwd=build, check=False).returncode == 0
    text = log.read_text(errors="replace") if log.exists() else ""
    _, *parts = re.split(r"^\d+/\d+ Testing: (.*)$", text, flags=re.MULTILINE)
    skips = {}
    for program, output in zip(parts[::2], parts[1::2], strict=True):
        skips[program] = [*cmocka_skips(output), *unittest_skips(output)]
    for line in not_run.read_text().splitlines() if not_run.exists() else []:
        program = line.split(":", 1)[1]
        skips[program] = skips.get(program) or [(WHOLE, NO_REASON)]
    return passed, skips


def cache(build: Path) -> dict[str, str]:
    return dict(re.findall(r"^(\w+):\w+=(.*)$", (build / "CMakeCache.txt").read_text(), re.MULTILINE))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    arguments, options = parser.parse_known_args()
    settings = cache(arguments.build)
    passed, programs = ctest(arguments.build, *options)

    by_reason = defaultdict(list)
    for program, skipped in sorted(programs.items()):
        for test, reason in skipped:
            by_reason[reason].append(f"{program}: {test}")
    for reason, tests in by_reason.items():
        print(f"Skipped ({reason}):", *tests, sep="\n  ")
    if not by_reason:
        print("No test was skipped.")
    if lacking := [isa for isa in settings["FKSJET_ISAS"].split(";") if not settings[f"cpu_runs_{isa}"]]:
        print("This CPU cannot run the code for", " and ".join(lacking) + ", which is untested.")

    excused = set() if Path(settings["FKSJET_REFERENCE_DIR"]).exists() else {NO_REFERENCES}
    if os.environ.get("FKSJET_FORBID_SKIPS") and (forbidden := by_reason.keys() - excused):
        print("FKSJET_FORBID_SKIPS allows no skip for these reasons:", *sorted(forbidden), sep="\n  ")
        return 1
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
