"""What the tests of long runs share, with a reader and a writer of the layout in docs/formats.md."""

import json
import struct
import subprocess
import time
import zlib

from support import PROGRAM, ProgramTest

ANNIHILATION = {
    "beams": [{"particle": "e-", "energy": 45.6}, {"particle": "e+", "energy": 45.6}],
    "process": {"jets": 3},
    "couplings": {"alpha_s": {"mz": 0.118}},
    "scale": "sqrt_s",
    "histograms": {"tau": {"value": "1 - thrust", "edges": [0.05, 0.1, 0.2, 0.3]}},
}
BORN = ANNIHILATION | {"process": {"jets": 3, "order": "lo"}}


def read(path):
    data = path.read_bytes()
    assert data[:16] == b"FKSJETCP" + struct.pack("<Q", 1)
    assert struct.unpack("<I", data[-4:])[0] == zlib.crc32(data[:-4])
    fields, at = {}, 16
    while at < len(data) - 4:
        name, size = struct.unpack_from("<56sQ", data, at)
        fields[name.rstrip(b"\0").decode()] = data[at + 64 : at + 64 + size]
        at += 64 + size + -size % 8
    return fields


def write(path, fields, version=1):
    data = b"FKSJETCP" + struct.pack("<Q", version)
    for name, value in fields.items():
        data += struct.pack("<56sQ", name.encode(), len(value)) + value + bytes(-len(value) % 8)
    path.write_bytes(data + struct.pack("<I", zlib.crc32(data)))


def count(fields, name):
    return struct.unpack("<Q", fields[name])[0]


def with_setup(fields, **changes):
    return fields | {"setup": json.dumps(json.loads(fields["setup"]) | changes).encode()}


def contents(folder):
    """Of every file below it, by its path from there; but for the lock, which has a run's ticket."""
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != ".fksjet.lock")
    return {str(path.relative_to(folder)): path.read_bytes() for path in files}


def numbers(result):
    """What must not depend on how a run was carried out."""
    return {key: result[key] for key in ("histograms", "points", "generation")}


class LongRunTest(ProgramTest):
    def arguments(self, card, folder, *options):
        return ["run", self.card_file(card), "-o", self.folder / folder, *options]

    def saved_result(self, folder):
        return json.loads((self.folder / folder / "result.json").read_text())

    def run_in(self, folder, card, *options, **environment):
        """Returns the result, if there is one, and keeps standard error in self.said."""
        done = self.call(*self.arguments(card, folder, *options), **environment)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.said = done.stderr
        return None if "--warm-up-only" in options else self.saved_result(folder)

    def start(self, folder, card, *options, **keywords):
        command = [PROGRAM, *map(str, self.arguments(card, folder, *options))]
        running = subprocess.Popen(
            command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, **keywords
        )
        self.addCleanup(running.communicate)
        self.addCleanup(running.kill)
        return running

    def await_checkpoint(self, running, folder):
        while not (self.folder / folder / "checkpoint").exists():
            self.assertIsNone(running.poll())
            time.sleep(0.002)

    def assert_refuses(self, phrase, folder, card, *options, **environment):
        done = self.call(*self.arguments(card, folder, *options), **environment)
        self.assertEqual((done.returncode, len(done.stderr.splitlines())), (2, 1), done.stderr)
        self.assertIn(phrase, done.stderr)

    def small_units(self, card, cost=1e5):
        """Options for a warm-up of tiny, dear units, with which a short run has the stages of a long one."""
        self.run_in("warm", card, "--warm-up-only", "--points", 5e4)
        path = self.folder / "warm" / "checkpoint"
        fields = read(path)
        for name in fields:
            if name.startswith("main.plan.") and name.endswith((".cost", ".points")):
                fields[name] = struct.pack("<d", cost if name.endswith(".cost") else 8)
        write(path, fields)
        return "--warm-up", path.parent
