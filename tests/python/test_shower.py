"""Events through Pythia 8: that it takes them, the veto, and the corrections."""

import contextlib
import io
import os
import subprocess
import sys

from support import ROOT, require
from test_package import PackageTest
from test_particles import ANNIHILATION, DIS, FEW_POINTS, HADRONS, POSITRON, PROTON, values_of

np = require("numpy")
require("pythia8mc")

import fksjet  # noqa: E402
from fksjet import _shower  # noqa: E402
from fksjet._pythia import final_momenta  # noqa: E402

TOTAL = {"histograms": {"all": {}}}


def with_jets(card, count, **process):
    jets = {"algorithm": "kt", "r": 1, "keep": "pt > 20 and abs(y) < 2"}
    if "q2" in card["process"]:
        jets |= {"frame": "breit", "keep": "pt > 7"}
    elif "couplings" in card:
        jets = {"algorithm": "durham", "y_cut": 0.02}
    histograms = {"all": {"cut": f"njets >= {count}"}}
    return card | {
        "process": card["process"] | {"jets": count} | process,
        "jets": {"j": jets},
        "histograms": histograms,
    }


Z = {"bosons": ["z"], "mass": [66, 116]}
PROCESSES = {
    "dijets": with_jets(HADRONS | {"beams": [PROTON, PROTON]}, 2),
    "three jets": with_jets(HADRONS, 3),
    "ee": ANNIHILATION | TOTAL,
    "ee, three jets": with_jets(ANNIHILATION, 3),
    "dis": DIS | TOTAL,
    "dis, dijets": with_jets(DIS | {"beams": [POSITRON, PROTON]}, 2),
    "dis, charged": DIS | TOTAL | {"process": DIS["process"] | {"exchange": "w"}},
    "z": HADRONS | TOTAL | {"process": {"jets": 0} | Z},
    "z and a jet": with_jets(HADRONS, 1, **Z),
    "w": HADRONS | TOTAL | {"process": {"jets": 0, "bosons": ["w+"]}},
    "w and a jet": with_jets(HADRONS, 1, bosons=["w-"]),
}
# CI showers them all, which takes half a minute.
CHOSEN = list(PROCESSES) if os.environ.get("FKSJET_SHOWER_ALL") else ["dijets", "ee", "dis", "dis, charged"]
SHAPES = ANNIHILATION | {
    "variations": {"scales": 3},
    "jets": {"j": {"algorithm": "durham", "y_cut": 0.02}},
    "histograms": {
        "all": {"normalise": True},
        "rate": {},
        "tau": {"value": "1 - thrust", "edges": [0.02, 0.1, float("inf")]},
        "both": {"each_jet": ["e", "abs(y)"], "edges": [[5, 30, 50], [0, 1, 3]], "cut": "njets >= 3"},
        "scan": {"scan": {"n": [1, 2]}, "weight": "(1 - thrust)^n"},
    },
    "derived": {"shape": "tau / integral(tau)"},
}


def invariants(beams, lepton):
    """x and Q^2."""
    beam, hadron = sorted(beams, key=lambda one: not one.isLepton())
    metric = np.array([1, -1, -1, -1])
    k, p = (np.array([one.e(), one.px(), one.py(), one.pz()]) for one in (beam, hadron))
    q2 = -np.square(k - lepton) @ metric
    return q2 / (2 * p * (k - lepton) @ metric), q2


class ShowerTest(PackageTest):
    def start(self, card, n, *settings):
        fksjet.generate(card, n, FEW_POINTS, output=self.output, threads=1)
        return fksjet.start_pythia(self.output, settings)

    def test_pythia_takes_the_events_of_each_process(self):
        for name in CHOSEN:
            with self.subTest(name):
                # Further scatterings take most of the time, and do not see the event: a few events have them.
                pythia, finished = (
                    self.start(PROCESSES[name], 1000, "PartonLevel:MPI = off", "HadronLevel:Decay = off"),
                    0,
                )
                for _ in range(1000):
                    finished += pythia.next()
                    if name.startswith("dis"):
                        hard, beams = pythia.process[5], [pythia.process[1], pythia.process[2]]
                        before = invariants(beams, [hard.e(), hard.px(), hard.py(), hard.pz()])
                        after = invariants(beams, final_momenta(pythia.event, False)[0])
                        self.assertLess(np.abs(np.divide(after, before) - 1).max(), 1e-6)
                self.assertGreaterEqual(finished, 999)
                if name in ("dijets", "z"):
                    pythia = fksjet.start_pythia(self.output)
                    self.assertTrue(all(pythia.next() for _ in range(30)))

    def test_the_shower_reaches_the_events_hardness_and_no_further(self):
        """The hardness of each emission that passes is worked out here afresh."""

        def of_outgoing(new):
            one, other = (p for p in new if p.status() == 51)
            z = one.e() / (one.e() + other.e())
            return (z * (1 - z) * 2 * (one.p() * other.p())) ** 0.5

        def from_beam(new):
            return next(p for p in new if p.statusAbs() == 43).pT()

        for name, hardness, hook in (
            ("ee", of_outgoing, "doVetoFSREmission"),
            ("z", from_beam, "doVetoISREmission"),
        ):
            with self.subTest(name):
                pythia = self.start(PROCESSES[name], 150, "PartonLevel:MPI = off", "HadronLevel:all = off")
                ratios = []
                veto = getattr(pythia.veto, hook)

                def watch(
                    first_new, event, *others, veto=veto, hardness=hardness, ratios=ratios, pythia=pythia
                ):
                    if not (vetoed := veto(first_new, event, *others)):
                        new = [event[k] for k in range(first_new, event.size())]
                        ratios.append(hardness(new) / pythia.process.scale())
                    return vetoed

                setattr(pythia.veto, hook, watch)
                for _ in range(150):
                    pythia.next()
                self.assertTrue(0.98 < max(ratios) <= 1 + 1e-9, max(ratios))

    def test_the_shower_makes_no_jets_in_dis_that_the_events_lack(self):
        """Each emission is below the hardness, so several must join for a jet of three times that pT."""
        card = DIS | {"jets": {"j": {"algorithm": "kt", "r": 1, "frame": "breit"}}} | TOTAL
        pythia = self.start(card, 2000, "HadronLevel:all = off", "BeamRemnants:primordialKT = off")
        beyond = 0
        for _ in range(2000):
            pythia.next()
            (pt,) = values_of(card, ["max_jets(pt)"], final_momenta(pythia.event, False))
            beyond += pt > 3 * pythia.process.scale()
        self.assertLessEqual(beyond, 2)

    def test_a_card_reads_the_corrections(self):
        showered = fksjet.shower(SHAPES, 1000, FEW_POINTS, output=self.output, threads=1)
        self.assertEqual((showered.events, showered.failed), (1000, 0))
        for level in showered.partons, showered.hadrons:
            self.assert_close(level["all"].values(), showered.result["all"].matched.values(), 1e-5)
            self.assert_close(level["rate"].scale_band, showered.result["rate"].matched.scale_band, 1e-5)
            self.assert_close(level["shape"].values(), level["tau"].values() / level["tau"].values().sum())
        widening = showered.corrections["scan"]
        self.assertGreater(widening.values()[0] - 1, 4 * widening.errors()[0])
        tables = {}
        for name in "tau", "both", "scan", "all", "shape":
            self.assert_close(
                showered.corrections[name].values(),
                showered.hadrons[name].values() / showered.partons[name].values(),
            )
            data = {"file": self.output / "hadrons" / f"{name}.yaml"}
            data |= {} if name in ("all", "scan") else {"values": "per_bin"}
            data["corrections"] = {"file": self.output / "corrections" / f"{name}.yaml"}
            if name == "shape":
                tables["derived.shape"] = {"value": SHAPES["derived"]["shape"], "data": data}
            else:
                tables[f"histograms.{name}.data"] = data
        result = fksjet.run(SHAPES, tables, points=2000)
        for name in "tau", "both", "scan", "all", "shape":
            histogram = result[name]
            self.assert_close(histogram.data.correction, showered.corrections[name].values(), 1e-12)
            self.assert_close(histogram.data.values, showered.hadrons[name].values(), 1e-12)

        printed = io.StringIO()
        with contextlib.redirect_stdout(printed):
            self.assertEqual(
                _shower.main([str(self.output), "--threads", "2", "-o", str(self.folder / "two")]), 0
            )
        self.assertIn("Pythia finished 1000 of 1000 events", printed.getvalue())
        one, two = (
            (folder / "corrections" / "both.yaml").read_text()
            for folder in (self.output, self.folder / "two")
        )
        self.assertEqual(one, two)

    def test_figures_of_both_levels(self):
        require("mplhep")
        card = ANNIHILATION | {"histograms": {"tau": SHAPES["histograms"]["tau"]}}
        showered = fksjet.shower(card, 200, FEW_POINTS, threads=1)
        self.addCleanup(require("matplotlib.pyplot").close, "all")
        for drawn in (
            {"hadrons": showered.hadrons["tau"], "partons": showered.partons["tau"]},
            showered.corrections["tau"],
        ):
            self.assertTrue(fksjet.plot(drawn).axes[0].lines)

    def test_bad_input_is_refused(self):
        with self.assertRaisesRegex(fksjet.InputError, "not a folder of `fksjet generate`"):
            fksjet.shower(self.folder)
        with self.assertRaisesRegex(fksjet.InputError, "number of events"):
            fksjet.shower(PROCESSES["ee"])
        with self.assertRaisesRegex(fksjet.InputError, "Tune:eee"):
            fksjet.shower(PROCESSES["ee"], 100, output=self.output, pythia=["Tune:eee = 1"])
        events = self.output / "events.lhe"
        events.write_text(events.read_text().rpartition("<event>")[0])
        with self.assertRaisesRegex(fksjet.InputError, "cannot read event 100"):
            fksjet.shower(self.output)

    def test_the_example(self):
        done = subprocess.run(
            [sys.executable, ROOT / "examples" / "python" / "07_shower.py"],
            cwd=self.folder,
            capture_output=True,
            text=True,
        )
        self.assertRegex(done.stdout, r"^(.*: \d+ \+- \d+ pb, C = [01]\.\d\d \+- .*\n){4}$", done.stderr)
