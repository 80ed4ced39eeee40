#!/usr/bin/env python3
"""Run every comparison with an outside number, and write docs/validation.md and the README's summary of it.

The exit status is 1 if one disagrees or fails. Finished runs are kept in BUILD/validation.
"""

import argparse
import os
import platform
import re
import subprocess
import sys
from pathlib import Path

import run_tests
from validation import page
from validation.agreement import AGREES, DISAGREES
from validation.catalogue import PARTS, PROCESSES, SHOWER_DISAGREES, SHOWER_NOT_RUN, SHOWERS, Part
from validation.reference import ROOT
from validation.runs import Runner


def judge_part(build: Path, part: Part) -> str:
    passed, skips = run_tests.ctest(build, "--tests-regex", f"^({part.tests})_")
    if not passed:
        return page.FAILED
    reasons = [reason for skipped in skips.values() for _, reason in skipped]
    return f"{page.NOT_RUN}: {page.listed(reasons)}" if reasons else AGREES


def judge_shower(build: Path, part: Part, options: list[str]) -> str:
    """With the Python of the tests, which may have Pythia."""
    python = run_tests.cache(build).get("Python3_EXECUTABLE", sys.executable)
    paths = {
        "PYTHONPATH": f"{ROOT / 'python'}:{ROOT / 'tools'}",
        "FKSJET_LIBRARY": str(next((build / "lib").glob("libfksjet.[sd][oy]*"))),
    }
    command = [python, "-m", "validation.showers", part.tests, *options]
    done = subprocess.run(command, env=os.environ | paths, stdout=subprocess.PIPE, text=True, check=False)
    print(done.stdout, end="", flush=True)
    if done.returncode == SHOWER_NOT_RUN:
        return f"{page.NOT_RUN}: {done.stdout.splitlines()[-1]}"
    return {0: AGREES, SHOWER_DISAGREES: DISAGREES}.get(done.returncode, page.FAILED)


def processor() -> str:
    facts = Path("/proc/cpuinfo")
    found = re.search(r"^model name\s*: (.*)", facts.read_text(), re.MULTILINE) if facts.exists() else None
    return found[1] if found else platform.machine()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="a build folder with the tests")
    parser.add_argument("cases", nargs="*", help="run only these, and write nothing")
    parser.add_argument("--effort", type=float, default=1, help="multiplies the points of every run (1)")
    parser.add_argument("--threads", help="of a run (all cores)")
    parser.add_argument("-o", "--output", type=Path, default=ROOT, help="in place of the repository")
    options = parser.parse_intermixed_args()
    cases = {case.name: case for process in PROCESSES for case in process.cases}
    if unknown := set(options.cases) - cases.keys():
        parser.error(f"no case {page.listed(sorted(unknown))}; there are {page.listed(cases)}")
    if not 0 < options.effort < 1e6:
        parser.error("the effort must be above 0 and below 1e6")

    build = options.build.resolve()
    sets = Path(run_tests.cache(build)["FKSJET_REFERENCE_DIR"]) / "pdfs" / "sets"
    threads = ["--threads", options.threads] if options.threads else []
    runner = Runner(build / "fksjet", build / "validation", sets, options.effort, threads)
    parts = {} if options.cases else {part: judge_part(build, part) for part in PARTS}
    for part in () if options.cases else SHOWERS:
        parts[part] = judge_shower(build, part, ["--effort", str(options.effort), *threads])
    outcomes = {}
    for name in options.cases or cases:
        outcomes[name] = runner.outcome(cases[name])
        for row in page.rows_of(outcomes[name]):
            print("{:23} {:19} {:3} {:>3} {:>7} {:>6} {:>8} {:>8}  {}".format(*row), flush=True)

    minutes = sum(outcome.cpu_seconds for outcome in outcomes.values()) / 60
    command = "make validate" + (f" EFFORT={options.effort:g}" if options.effort != 1 else "")
    how = f"`{command}` wrote this page, from {minutes:.0f} CPU minutes with the warm-ups ({processor()})."
    findings = page.Findings(PROCESSES, outcomes, parts, how)
    if not options.cases:
        page.write(findings, options.output)
        print(f"\n{page.summary(findings)}\nSee {options.output / 'docs' / 'validation.md'}")
    return 1 if findings.with_verdict(DISAGREES) or findings.with_verdict(page.FAILED) else 0


if __name__ == "__main__":
    sys.exit(main())
