"""The list of skips that ends `make test`, from CTest's runs of small real tests."""

import os
import subprocess
import sys

from support import BUILD, ROOT, ProgramTest

SKIPPING = BUILD / "tests" / "tools" / "skipping"
MODULE = '''
import unittest
from support import needs_references, require

class Some(unittest.TestCase):
    @needs_references
    def test_sets(self):
        pass

class Other(unittest.TestCase):
    def test_reader(self):
        """A line of its own."""
        print("and more")
        require("no_such_reader")

    def test_parts(self):
        with self.subTest("one"):
            self.skipTest("it's late")
'''


class Skips(ProgramTest):
    def run_tests(self, tests, strict=False, references="absent"):
        """`tests` has the command of each."""
        (self.folder / "sample.py").write_text(MODULE)
        (self.folder / "CMakeCache.txt").write_text(
            "FKSJET_ISAS:STRING=avx512;baseline\ncpu_runs_avx512:INTERNAL=\ncpu_runs_baseline:INTERNAL=1\n"
            f"FKSJET_REFERENCE_DIR:PATH={self.folder / references}\n"
        )
        with (self.folder / "CTestTestfile.cmake").open("w") as file:
            for name, command in tests.items():
                print(f"add_test({name}", *(f'"{word}"' for word in command), ")", file=file)
                print(f"set_tests_properties({name} PROPERTIES SKIP_RETURN_CODE 77)", file=file)
        environment = {
            "FKSJET_FORBID_SKIPS": "1" if strict else "",
            "FKSJET_REFERENCE_DIR": str(self.folder / "absent"),
        }
        command = [sys.executable, ROOT / "tools" / "run_tests.py", self.folder, "--parallel", "2"]
        done = subprocess.run(command, capture_output=True, text=True, env=os.environ | environment)
        return done.returncode, done.stdout

    def test_each_is_listed_under_its_reason(self):
        status, output = self.run_tests(
            {
                "c": [SKIPPING],
                "silent": ["sh", "-c", "exit 77"],
                "snake": [sys.executable, "-m", "unittest", "-v", "sample.Other"],
                "terse": [sys.executable, "-m", "unittest", "sample.Other"],
                "whole": [SKIPPING, "it rains"],
            }
        )
        self.assertEqual(status, 0)
        self.assertEqual(
            output[output.index("Skipped (") :].splitlines(),
            [
                "Skipped (the moon is full):",
                "  c: with_a_reason",
                "Skipped (no reason was given):",
                "  c: without_one",
                "  silent: all of it",
                "  terse: 2 more",
                "Skipped (it's late):",
                "  snake: test_parts",
                "Skipped (the Python module no_such_reader is not installed):",
                "  snake: test_reader",
                "Skipped (it rains):",
                "  whole: all of it",
                "This CPU cannot run the code for avx512, which is untested.",
            ],
        )

    def test_ci_allows_only_those_for_a_reference_folder_that_is_absent(self):
        sets = {"sets": [sys.executable, "-m", "unittest", "-v", "sample.Some"]}
        self.assertEqual(self.run_tests(sets, strict=True)[0], 0)
        self.assertEqual(self.run_tests(sets, strict=True, references=".")[0], 1)
        self.assertEqual(self.run_tests({"c": [SKIPPING]}, strict=True)[0], 1)
        self.assertEqual(self.run_tests({"silent": ["sh", "-c", "exit 77"]}, strict=True)[0], 1)
        status, output = self.run_tests({"silent": ["true"]}, strict=True)
        self.assertEqual(status, 0)
        self.assertIn("No test was skipped.", output)

    def test_a_failure_stays_one_and_the_list_still_comes(self):
        status, output = self.run_tests({"bad": ["false"], "c": [SKIPPING]})
        self.assertEqual(status, 1)
        self.assertIn("c: with_a_reason", output)
        self.assertEqual(self.run_tests({})[0], 1)
