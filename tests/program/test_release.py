"""The files that describe a release."""

import re

from support import ROOT, ProgramTest


class Release(ProgramTest):
    def test_they_have_the_programs_version(self):
        version = self.call("--version").stdout.split()[1]
        for name, pattern in [
            ("CITATION.cff", r"^version: (.*)"),
            ("conda/recipe.yaml", r"^  version: (.*)"),
            ("CHANGELOG.md", r"^## (.*)"),
        ]:
            self.assertEqual(re.search(pattern, (ROOT / name).read_text(), re.MULTILINE)[1], version, name)
