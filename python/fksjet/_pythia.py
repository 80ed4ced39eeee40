"""Pythia 8 on a folder of `fksjet generate`, with the shower vetoed by the events' own hardness."""

import dataclasses
import functools
import gzip
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np

from ._axes import Array
from ._library import Error, InputError, PathLike
from ._optional import need

SETTINGS_FILE = "pythia.cmnd"

_MATCHING_VERSION = "1"
_HEADER_BYTES = 4096  # its description of the matching comes first

# Of Pythia's record: the places of the beams and of the hard process, and its status codes.
_FIRST_BEAM, _FIRST_INCOMING, _FIRST_OUTGOING = 1, 3, 5
_HARD_OUTGOING, _EMITTED_FROM_BEAM = 23, 43

_LEPTONS, _NEUTRINOS = range(11, 17), (12, 14, 16)


@dataclasses.dataclass(frozen=True)
class Matching:
    """What the events' header says of them."""

    events: Path
    collision: str
    born_partons: int
    has_boson: bool


def read_matching(folder: PathLike) -> Matching:
    settings = Path(folder, SETTINGS_FILE)
    if not settings.is_file():
        raise InputError(f"{settings} is missing: {folder} is not a folder of `fksjet generate`")
    named = re.search(r"^Beams:LHEF *= *(\S+)", settings.read_text(), re.MULTILINE)
    if not named or not (events := Path(folder, named[1]).absolute()).is_file():
        raise InputError(f"{settings}: Beams:LHEF names no file of events in that folder")
    with gzip.open(events) if events.suffix == ".gz" else events.open("rb") as file:
        tag = re.search(r"<fksjet_matching [^>]*", file.read(_HEADER_BYTES).decode(errors="replace"))
    found = dict(re.findall(r'(\w+)="([^"]*)"', tag[0])) if tag else {}
    if found.get("version") != _MATCHING_VERSION:
        raise InputError(f"{events} is not of `fksjet generate`, or is of a later version")
    return Matching(events, found["collision"], int(found["born_partons"]), found["bosons"] != "none")


def _hadron_beam(event: Any) -> Any:
    return event[_FIRST_BEAM + event[_FIRST_BEAM].isLepton()].p()


def _photon(event: Any) -> Any:
    """In DIS, where the scattered lepton is the first to go out."""
    return event[_FIRST_INCOMING + event[_FIRST_INCOMING + 1].isLepton()].p() - event[_FIRST_OUTGOING].p()


def _pair_hardness2(one: Any, other: Any, reference: Any) -> float:
    """z (1 - z) m^2, where z is the share in the product with the reference."""
    share = (one * reference) / ((one + other) * reference)
    return float(share * (1 - share) * 2 * (one * other))


def _reference(matching: Matching, event: Any) -> Any:
    incoming = event[_FIRST_INCOMING].p() + event[_FIRST_INCOMING + 1].p()
    if matching.collision != "dis":
        return incoming
    return _hadron_beam(event) if matching.born_partons == 1 else incoming - event[_FIRST_OUTGOING].p()


def _breit_pt2(event: Any, parton: Any) -> float:
    hadron, photon = _hadron_beam(event), _photon(event)
    along = hadron * photon
    return float(
        (parton * hadron) * (2 * (parton * photon) - photon.m2Calc() * (parton * hadron) / along) / along
    )


def _hardness2_from_beam(matching: Matching, event: Any, first_new: int) -> float:
    emitted = next(k for k in range(first_new, event.size()) if event[k].status() == _EMITTED_FROM_BEAM)
    parton = event[emitted].p()
    if matching.collision != "dis":
        return float(parton.pT2())
    # With dipole recoil the beam also emits for its outgoing partner in colour, which alone is moved.
    copies = (event[k] for k in range(first_new, event.size()) if k != emitted and event[k].isFinal())
    partner = max(copies, key=lambda copy: (copy.p() - event[copy.mother1()].p()).pAbs2())
    return min(_breit_pt2(event, parton), _pair_hardness2(parton, partner.p(), _reference(matching, event)))


@functools.cache
def _classes() -> tuple[Any, Any]:
    """They derive from those of a package that may be missing."""
    pythia8: Any = need("pythia8mc", "shower")

    class Veto(pythia8.UserHooks):  # type: ignore[misc]
        """System 0 is the hard process. Pythia calls these by their names."""

        def __init__(self, matching: Matching) -> None:
            super().__init__()
            self.matching = matching
            self.limits_scatterings = matching.collision == "hadrons" and not matching.has_boson

        def canVetoProcessLevel(self) -> bool:
            return True

        def canVetoISREmission(self) -> bool:
            return True

        def canVetoFSREmission(self) -> bool:
            return True

        def canVetoMPIEmission(self) -> bool:
            return self.limits_scatterings

        def doVetoProcessLevel(self, process: Any) -> bool:
            self.hardness2, self.reference = process.scale() ** 2, None
            self.half_ht = sum(process[k].pT() for k in range(_FIRST_OUTGOING, process.size())) / 2
            return False

        def doVetoISREmission(self, first_new: int, event: Any, system: int) -> bool:
            return system == 0 and bool(
                _hardness2_from_beam(self.matching, event, first_new) > self.hardness2
            )

        def doVetoFSREmission(self, first_new: int, event: Any, system: int, _in_resonance: bool) -> bool:
            if system != 0:
                return False
            if self.reference is None:
                self.reference = _reference(self.matching, event)
            pair = event[first_new].p(), event[first_new + 1].p()
            return bool(_pair_hardness2(*pair, self.reference) > self.hardness2)

        def doVetoMPIEmission(self, _first_new: int, event: Any) -> bool:
            """A harder scattering would itself have been the hard process."""
            return bool(event.back().pT() > self.half_ht)

    class Pythia(pythia8.Pythia):  # type: ignore[misc]
        """It keeps its veto alive."""

    return Veto, Pythia


def start_pythia(folder: PathLike, settings: Iterable[str] = ()) -> Any:
    """A pythia8mc.Pythia that is ready for next(), on the events that `generate` wrote to the folder.

    Its shower starts at the kinematic limit, and emissions harder than the event's own are vetoed. `settings`
    are lines such as "Tune:pp = 21", and come last.
    """
    matching = read_matching(folder)
    make_veto, make_pythia = _classes()
    pythia = make_pythia("", False)
    if not pythia.readFile(str(Path(folder, SETTINGS_FILE))):
        raise InputError(f"Pythia does not understand {Path(folder, SETTINGS_FILE)}")
    pythia.settings.word("Beams:LHEF", str(matching.events))
    own = ["Print:quiet = on", "SpaceShower:pTmaxMatch = 2", "TimeShower:pTmaxMatch = 2"]
    for line in [*own, *([settings] if isinstance(settings, str) else settings)]:
        if not pythia.readString(line):
            raise InputError(f"Pythia does not understand the setting {line!r}")
    pythia.veto = make_veto(matching)
    pythia.setUserHooksPtr(pythia.veto)
    if not pythia.init():
        raise Error(f"Pythia cannot start on {matching.events}; the setting Print:quiet = off shows why")
    return pythia


def _is_of_hard_process(event: Any, particle: Any) -> bool:
    while particle.statusAbs() != _HARD_OUTGOING and event[particle.mother1()].id() == particle.id():
        particle = event[particle.mother1()]
    return bool(particle.statusAbs() == _HARD_OUTGOING)


def final_momenta(event: Any, with_neutrinos: bool) -> Array:
    """As the library takes them: the hard process's lepton and antilepton, and then the other particles."""
    leptons, others = {}, []
    for particle in event.particles():
        if particle.isFinal():
            code = particle.id()
            momentum = particle.e(), particle.px(), particle.py(), particle.pz()
            if abs(code) in _LEPTONS and _is_of_hard_process(event, particle):
                leptons[code < 0] = momentum
            elif with_neutrinos or abs(code) not in _NEUTRINOS:
                others.append(momentum)
    return np.array([*(leptons[key] for key in sorted(leptons)), *others], dtype=float)
