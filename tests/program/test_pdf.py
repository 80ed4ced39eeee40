"""fksjet pdf, with a home folder and a loopback server of the test's own."""

import functools
import gzip
import http.server
import io
import os
import shutil
import signal
import subprocess
import tarfile
import threading
from unittest import mock

from support import DIJETS, PROGRAM, ROOT, ProgramTest

TOY = ROOT / "data" / "pdfs" / "LHtoy"
GRID = (TOY / "LHtoy_0000.dat").read_bytes()
INFO = (TOY / "LHtoy.info").read_bytes().replace(b"NumMembers: 1", b"NumMembers: 3")
INFO += b"SetIndex: 7700\nErrorType: hessian\nErrorConfLevel: 90\n"


def files_of(name="Mine"):
    return {f"{name}/{name}.info": INFO} | {f"{name}/{name}_{k:04}.dat": GRID for k in range(3)}


def tar_of(files, style=tarfile.GNU_FORMAT):
    """`files` maps a path to its bytes, or to the attributes of a special entry."""
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w", format=style) as archive:
        for path, content in files.items():
            entry = tarfile.TarInfo(path)
            special = isinstance(content, dict)
            for key, value in (content if special else {"size": len(content)}).items():
                setattr(entry, key, value)
            archive.addfile(entry, None if special else io.BytesIO(content))
    return packed.getvalue()


def zipped(content):
    return gzip.compress(content, 1)


class Handler(http.server.SimpleHTTPRequestHandler):
    def do_GET(self):
        if self.path.startswith("/moved/"):
            self.send_response(302)
            self.send_header("Location", self.path.removeprefix("/moved"))
            self.end_headers()
        elif self.path.startswith(("/stalled/", "/dropped/")):
            self.send_response(200)
            self.send_header("Content-Length", "1000")
            self.end_headers()
            if self.path.startswith("/stalled/"):
                self.server.stalled.set()
                self.rfile.read(1)
        else:
            super().do_GET()

    def log_message(self, *_):
        pass


class PdfTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.served = self.folder / "served"
        self.served.mkdir()
        self.sets = self.folder.resolve() / "my: home" / ".local" / "share" / "LHAPDF"
        handler = functools.partial(Handler, directory=self.served)
        self.server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler)
        self.server.stalled = threading.Event()
        threading.Thread(target=self.server.serve_forever, args=[0.01]).start()
        self.addCleanup(self.server.server_close)
        self.addCleanup(self.server.shutdown)
        self.address = f"http://127.0.0.1:{self.server.server_port}"
        own = {"HOME": str(self.sets.parents[2]), "FKSJET_PDF_SERVER": self.address, "no_proxy": "127.0.0.1"}
        environment = mock.patch.dict(os.environ, own | {"LHAPDF_DATA_PATH": "", "CONDA_PREFIX": ""})
        environment.start()
        self.addCleanup(environment.stop)

    def archive(self, content):
        path = self.served / "Mine.tar.gz"
        path.write_bytes(content)
        return path

    def succeeds(self, *arguments, **environment):
        done = self.call("pdf", *arguments, **environment)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done

    def assert_refused(self, message, *arguments, status=2, **environment):
        done = self.call("pdf", "install", *arguments, **environment)
        self.assertEqual(done.returncode, status, done.stderr)
        self.assertIn(message, done.stderr)
        written = [p for p in self.folder.rglob("*") if not p.is_dir() and self.served not in p.parents]
        self.assertEqual(written + list(self.sets.glob("*")), [])

    def only(self, program):
        """A PATH with nothing but this program."""
        if not shutil.which(program):
            self.skipTest(f"{program} is not installed")
        (self.served / program).mkdir()
        (self.served / program / program).symlink_to(shutil.which(program))
        return str(self.served / program)

    def test_a_run_suggests_the_install_and_then_finds_the_set(self):
        self.assertIn("`fksjet pdf install Mine`", self.attempt(DIJETS, "beams.0.pdf=Mine").stderr)
        self.assertEqual(self.succeeds("install", self.archive(zipped(tar_of(files_of())))).stderr, "")
        result = self.result(DIJETS, "beams.0.pdf=Mine", "beams.1.pdf=7702", "process.order=lo", points=1000)
        self.assertEqual(result["pdf_files"], [f"{self.sets}/Mine/Mine_000{k}.dat" for k in (0, 2)])
        self.assertRegex(self.succeeds("list").stdout, r"(?s)Mine +3 members, hessian.*GRVG_HO +1 member\n")

    def test_downloads(self):
        for program in ["curl", "wget"]:
            with self.subTest(program):
                path = self.only(program)
                self.assert_refused("no such set", "Absent", PATH=path)
                self.assert_refused(
                    "could not", "Mine", f"--server={self.address}/dropped", status=1, PATH=path
                )
                self.archive(zipped(tar_of(files_of("Other"))))
                self.assert_refused("not in the set's folder Mine", "Mine", PATH=path)
                self.archive(zipped(tar_of(files_of())))
                self.succeeds("install", "Mine", "--server", f"{self.address}/moved/", PATH=path)
                self.assertEqual((self.sets / "Mine" / "Mine_0002.dat").read_bytes(), GRID)
                shutil.rmtree(self.sets)
        self.assert_refused("needs curl or wget", "Mine", status=1, PATH=str(self.folder))

    def test_an_interrupted_download_leaves_nothing(self):
        command = [PROGRAM, "pdf", "install", "Mine", "--server", f"{self.address}/stalled"]
        with subprocess.Popen(
            command, stderr=subprocess.DEVNULL, env=os.environ | {"PATH": self.only("curl")}
        ) as job:
            self.assertTrue(self.server.stalled.wait(60))
            job.terminate()
            self.assertEqual(job.wait(), -signal.SIGTERM)
        self.assertEqual(list(self.sets.iterdir()), [])

    def test_bad_names_and_servers(self):
        for name in ["14400", "Mine/3", "a b", "absent.tar.gz", ""]:
            self.assert_refused("neither a file nor the name", name)
        self.assert_refused("not a plain file", self.served)
        self.assert_refused("does not start with https://", "Mine", "--server", self.served)
        self.assert_refused("--to", "Mine", HOME="")

    def test_the_forms_of_tar(self):
        name = "Long" * 15
        files = {"./" + path: content for path, content in files_of(name).items()}
        files |= {
            f"{name}/": {"type": tarfile.DIRTYPE},
            f"._{name}": b"",
            f"{name}/._x": b"",
            f"{name}/a/b": b"",
        }
        for style in [tarfile.GNU_FORMAT, tarfile.PAX_FORMAT, tarfile.USTAR_FORMAT]:
            self.succeeds("install", self.archive(tar_of(files, style)), "--force")
            self.assertEqual(len(list((self.sets / name).iterdir())), 4)
        self.assertEqual((self.sets / "pdfsets.index").read_text(), f"7700 {name} 1\n")

    def test_an_archive_cannot_leave_its_folder(self):
        outside = str(self.folder / "outside")
        for path in ["../outside", "Mine/../../outside", outside, "Mine/" + "x" * 120 + "/../../../outside"]:
            for style in [tarfile.GNU_FORMAT, tarfile.PAX_FORMAT]:
                self.assert_refused(
                    "out of its folder", self.archive(tar_of(files_of() | {path: b"x"}, style))
                )
        for kind in [tarfile.SYMTYPE, tarfile.LNKTYPE, tarfile.CHRTYPE, tarfile.BLKTYPE, tarfile.FIFOTYPE]:
            files = {"Mine/link": {"type": kind, "linkname": outside}} | files_of()
            self.assert_refused("special file", self.archive(tar_of(files)))

    def test_bombs(self):
        large = tarfile.TarInfo("Mine/large")
        large.size = 1 << 28
        self.assert_refused("limit of 128 MiB", self.archive(large.tobuf()))
        self.assert_refused("unpacks to more", self.archive(gzip.compress(bytes(1 << 20)) * 100))
        self.assert_refused("entries", self.archive(zipped(tarfile.TarInfo(".x").tobuf() * 30001)))

    def test_damaged_archives_and_sets(self):
        plain = tar_of(files_of())
        packed = zipped(plain)
        for message, content in [
            ("cut short", packed[:-4]),
            ("cut short", plain[:100000]),
            ("is damaged", packed[:-8] + bytes(4) + packed[-4:]),
            ("not a .tar", b"<html>" * 200),
            ("not a .tar", b""),
            ("twice", tar_of(files_of() | {"./Mine/Mine.info": INFO})),
            ("not in the set's folder", tar_of({"Mine.info": INFO})),
            ("lacks Mine/Mine.info", tar_of({"Mine/README": b""})),
            ("Mine_0000.dat", tar_of({"Mine/Mine.info": INFO})),
            ("Mine_0002.dat", tar_of(files_of() | {"Mine/Mine_0002.dat": GRID[:5000]})),
        ]:
            self.assert_refused(message, self.archive(content))

    def test_a_set_is_replaced_only_by_force_and_by_a_sound_one(self):
        self.succeeds("install", self.archive(tar_of(files_of() | {"Mine/old": b""})))
        self.assertIn("--force", self.call("pdf", "install", "Mine").stderr)
        self.assertIn("--force", self.call("pdf", "install", self.archive(tar_of(files_of()))).stderr)
        broken = self.archive(tar_of(files_of() | {"Mine/Mine_0001.dat": b"---\n"}))
        self.assertEqual(self.call("pdf", "install", broken, "--force").returncode, 2)
        self.assertTrue((self.sets / "Mine" / "old").exists())
        self.succeeds("install", self.archive(tar_of(files_of())), "--force")
        self.assertFalse((self.sets / "Mine" / "old").exists())
        self.assertEqual(sorted(p.name for p in self.sets.iterdir()), ["Mine", "pdfsets.index"])
        (self.sets / "Mine" / "Mine.info").unlink()
        self.assertIn("not a PDF set", self.call("pdf", "install", "Mine", "--force").stderr)

    def test_another_folder_and_missing_members(self):
        other = self.folder.resolve() / "other"
        partial = self.archive(tar_of({"Mine/Mine.info": INFO, "Mine/Mine_0000.dat": GRID}))
        warnings = self.succeeds("install", partial, "--to", other).stderr
        self.assertIn("lacks these members: 1-2\n", warnings)
        self.assertIn(f"LHAPDF_DATA_PATH has {other}", warnings)
        first = {"LHAPDF_DATA_PATH": str(other)}
        self.assertIn(f"same name in {other}", self.succeeds("install", partial, **first).stderr)
        self.assertIn(f"hidden by the one in {other}", self.succeeds("list", **first).stdout)
        info = self.succeeds("info", "Mine", **first).stdout
        for line in [
            f"file +{other}/Mine/Mine_0000.dat",
            "members +3; .* missing: 1-2",
            "error type +hessian",
        ]:
            self.assertRegex(info, line)

    def test_info_gives_ranges_and_the_coupling(self):
        info = self.succeeds("info", "MRSAp_evolved").stdout
        for line in ["x +1e-06 to 1\n", "Q +2 to 20000 GeV", r"alpha_s +0\.112[45]\d at 91\.1876 GeV"]:
            self.assertRegex(info, line)
        self.assertEqual(self.call("pdf", "info", "Absent").returncode, 2)
        self.assertEqual(self.call("pdf", "info").returncode, 2)
