"""The manual says what the headers and the examples have, and builds into a site without a broken link."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from support import ROOT, ProgramTest, require  # isort: skip
from manual import tutorial

PROTOTYPE = re.compile(r"^(?!typedef)\w[\w *]*?\bfksjet_\w+\([^;]*\);", re.MULTILINE)
REFERENCE = (ROOT / "docs" / "interface.md").read_text()
C_BLOCKS = re.findall(r"```c\n(.*?)```", REFERENCE, re.DOTALL)


def prototypes(texts):
    code = re.sub(r"/\*.*?\*/", "", "\n".join(texts), flags=re.DOTALL)
    return {" ".join(found.split()).replace("( ", "(") for found in PROTOTYPE.findall(code)}


class Reference(ProgramTest):
    def test_every_public_function_is_there_as_it_is_declared(self):
        declared = prototypes(header.read_text() for header in (ROOT / "include" / "fksjet").glob("*.h"))
        self.assertGreater(len(declared), 50)
        self.assertEqual(prototypes(C_BLOCKS), declared)

    def test_its_program_runs(self):
        source, program = self.folder / "main.c", self.folder / "main"
        source.write_text(C_BLOCKS[0])
        library = Path(os.environ["FKSJET_LIBRARY"])
        flags = ["-Wall", "-Werror", f"-I{ROOT / 'include'}", library, f"-Wl,-rpath,{library.parent}"]
        subprocess.run([os.environ.get("CC", "cc"), source, *flags, "-o", program], check=True)
        printed = subprocess.check_output([program], cwd=tutorial.FILES, text=True)
        value, error = map(float, re.fullmatch(r"(\d+) \+- (\d+) pb\n", printed).groups())
        shown = re.search(r"100 +150 +\d+ \+- \d+ +(\d+) \+- (\d+)", tutorial.PAGE.read_text())
        self.assert_agree((value, error), tuple(map(float, shown.groups())), precision=0.02)

    def test_readme_counts_the_measurements(self):
        count = len(list((ROOT / "examples" / "measurements").glob("*.yaml")))
        self.assertIn(f"[{count} measurements]", (ROOT / "README.md").read_text())


class Site(ProgramTest):
    """CI builds the whole site. This shows on a small one that each kind of fault would fail it."""

    def build(self, page, unlisted=None):
        require("mkdocs")
        for path in ("mkdocs.yml", "tools/manual/site.py", "docs/site.css"):
            (self.folder / path).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / path, self.folder / path)
        (self.folder / "README.md").write_text("# A\n\n## Manual\n\n### Using\n\n[Page](docs/page.md)\n")
        (self.folder / "code.c").write_text("int the_answer;\n")
        (self.folder / "docs" / "page.md").write_text(f"# Page\n\n## `a.b`, αs\n\n{page}\n")
        if unlisted:
            (self.folder / "docs" / unlisted).write_text("# Unlisted\n")
        command = [sys.executable, "-m", "mkdocs", "build", "--quiet"]
        return subprocess.run(command, cwd=self.folder, capture_output=True, text=True, check=False)

    def test_links_to_sources_and_headings_work(self):
        done = self.build("[code](../code.c), [heading](#ab-αs) and [index](../README.md#manual)")
        self.assertEqual(done.returncode, 0, done.stderr)
        site = self.folder / "build" / "site"
        self.assertIn('href="source/code.c.html"', (site / "page.html").read_text())
        self.assertIn("the_answer", (site / "source" / "code.c.html").read_text())

    def test_faults_fail_it(self):
        done = self.build("[a](../lost.c), [b](lost.md) and [c](#no-heading)", unlisted="unlisted.md")
        self.assertNotEqual(done.returncode, 0)
        warnings = "".join(re.findall(r"^WARNING.*\n(?: .*\n)*", done.stderr, re.MULTILINE))
        for fault in ("lost.c", "lost.md", "#no-heading", "unlisted.md"):
            self.assertIn(fault, warnings)
