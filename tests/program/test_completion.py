"""The shells' completions and the manual page, held to the options that each command really takes."""

import re
import shutil
import subprocess
import unittest

from support import ProgramTest

# In place of zsh's own helpers, which work only in a terminal, these print what they are offered.
ZSH = """
compdef() {}
_describe() { print -l ${commands%%:*} }
_arguments() { local spec; for spec; do print -r -- ${${spec#\\*}%%\\[*}; done }
source $1; shift; words=(fksjet "$@"); CURRENT=$#words; _fksjet
"""
BASH = """
source "$1"; shift; COMP_WORDS=(fksjet "$@"); COMP_CWORD=$#; _fksjet; printf '%s\\n' "${COMPREPLY[@]}"
"""


def run(program, *arguments, text=None):
    if not shutil.which(program):
        raise unittest.SkipTest(f"{program} is not installed")
    return subprocess.run([program, *arguments], input=text, capture_output=True, text=True, check=True)


class Completion(ProgramTest):
    def setUp(self):
        super().setUp()
        names = self.call("absent").stderr.partition("the commands are")[2]
        self.options = {
            verb: set(
                re.findall(r"--[a-z-]+", self.call(verb, "--xxxxxxxxxxxx").stderr.partition("which has")[2])
            )
            for verb in re.findall(r"\w+", names.replace(" and ", " "))
        }
        self.assertIn("--precision", self.options["run"])

    def offered(self, shell, *words):
        script = self.folder / shell
        script.write_text(self.call("completion", shell).stdout)
        if shell == "fish":
            command = ["--no-config", "-c", f"source {script}; complete -C 'fksjet {' '.join(words)}'"]
        else:
            command = ["-c", {"bash": BASH, "zsh": ZSH}[shell], shell, script, *words]
        done = run(shell, *command)
        self.assertEqual(done.stderr, "")
        return {line.split("\t")[0] for line in done.stdout.splitlines()}

    def check(self, shell):
        self.assertEqual(self.offered(shell, ""), set(self.options))
        for verb, options in self.options.items():
            offered = {word for word in self.offered(shell, verb, "--") if word.startswith("--")}
            self.assertEqual(offered - {"--help"}, options, verb)
        self.assertIn("install", " ".join(self.offered(shell, "pdf", "")))

    def test_bash(self):
        self.check("bash")
        self.assertEqual(self.offered("bash", "init", "d"), {"dis"})

    def test_zsh(self):
        self.check("zsh")

    def test_fish(self):
        self.check("fish")

    def test_another_shell_is_refused(self):
        done = self.call("completion", "tcsh")
        self.assertEqual((done.returncode, done.stdout), (2, ""))
        self.assertIn("bash, zsh or fish", done.stderr)

    def test_the_manual_page_has_each_option_under_its_command(self):
        page = self.call("man").stdout
        sections = dict(re.findall(r"^\.SS fksjet (\w+)(.*?)(?=^\.S)", page, re.MULTILINE | re.DOTALL))
        bold = {
            verb: set(re.findall(r"\\fB(--.*?)\\fR", s.replace("\\-", "-"))) for verb, s in sections.items()
        }
        self.assertEqual(bold, self.options)
        self.assertEqual(run("groff", "-man", "-ww", "-z", text=page).stderr, "")
