"""The C interface of include/fksjet, through ctypes."""

import ctypes
import functools
import os
import weakref
from ctypes import POINTER, byref, c_bool, c_char_p, c_double, c_int, c_size_t, c_uint64, c_void_p

from ._paths import library_file

PathLike = str | os.PathLike[str]

OK, FAILED, BAD_INPUT = range(3)

SIGNAL_SECONDS = 0.1  # a signal that another thread receives does not end a wait

NEEDED_MAJOR, NEEDED_MINOR = 0, 2  # the oldest library that has all that is called here


class Error(Exception):
    """The library could not do what was asked."""


class InputError(Error, ValueError):
    """A card, a PDF set or a stored result is missing or wrong."""


class CError(ctypes.Structure):
    _fields_ = [("status", c_int), ("message", ctypes.c_char * 2048)]


class CProgress(ctypes.Structure):
    _fields_ = [
        ("warming_up", c_bool),
        ("points", c_uint64),
        ("seconds", c_double),
        ("seconds_left", c_double),
        ("worst_error", c_double),
        ("worst_histogram", c_char_p),
    ]


class CFinding(ctypes.Structure):
    _fields_ = [("name", c_char_p), ("outcome", c_int), ("deviation", c_double), ("tolerance", c_double)]


class CProcess(ctypes.Structure):
    _fields_ = [
        ("size", c_size_t),
        ("n_orders", c_int),
        ("jets", c_int),
        ("alpha_s_power", c_int),
        ("bosons", c_char_p * 2),
        ("exchange", c_char_p),
        ("spin", c_char_p),
    ]


class CGenerateOptions(ctypes.Structure):
    _fields_ = [
        ("size", c_size_t),
        ("n_events", c_uint64),
        ("folder", c_char_p),
        *((name, c_bool) for name in ("weighted", "gzip", "resume")),
    ]


class CPdfInfo(ctypes.Structure):
    _fields_ = [
        ("size", c_size_t),
        ("set", c_char_p),
        ("member", c_int),
        ("n_members", c_int),
        *((name, c_double) for name in ("x_min", "x_max", "q_min", "q_max")),
        ("scheme", c_char_p),
    ]


Observer = ctypes.CFUNCTYPE(c_bool, POINTER(CProgress), c_void_p)
FindingObserver = ctypes.CFUNCTYPE(c_bool, POINTER(CFinding), c_void_p)

_MADE = POINTER(c_void_p)
_TEXTS = (POINTER(c_char_p), c_int)
_CHOICE = (c_void_p, POINTER(c_char_p), c_size_t)  # of a result's histograms
_MATRIX = (c_void_p, c_char_p, c_int, c_char_p, c_int, c_void_p, c_size_t)

# The arguments before the fksjet_error, of the functions that return a status.
_ARGUMENTS: dict[str, tuple[type, ...]] = {
    "card_read": (c_char_p, *_TEXTS, _MADE),
    "card_parse": (c_char_p, *_TEXTS, _MADE),
    "check": (c_void_p, FindingObserver, c_void_p),
    "run_new": (c_void_p, _MADE),
    "run_set_folder": (c_void_p, c_char_p, c_bool),
    "run_set_event_handler": (c_void_p, c_void_p),
    "run_integrate": (c_void_p, Observer, c_void_p, _MADE),
    "generate": (c_void_p, POINTER(CGenerateOptions), Observer, c_void_p, _MADE),
    "result_process": (c_void_p, c_char_p, POINTER(CProcess)),
    "result_covariance": _MATRIX,
    "result_correlation": _MATRIX,
    "result_json": (c_void_p, _MADE),
    "result_write": (c_void_p, c_char_p),
    "result_export": (c_void_p, c_char_p, c_char_p),
    "result_read": (c_char_p, _MADE),
    "result_merge": (*_TEXTS, _MADE),
    "result_parse": (c_char_p, _MADE),
    "result_derive": (c_char_p, POINTER(c_char_p), POINTER(c_void_p), c_int, _MADE),
    "result_shifts": (*_CHOICE, c_int, _MADE),
    "result_error_matrix": (*_CHOICE, c_int, c_void_p, c_size_t),
    "result_chi2": (*_CHOICE, _MADE),
    "result_fit": (c_void_p, c_void_p, _MADE),
    "particle_analysis_new": (c_void_p, _MADE),
    "particle_analysis_fill": (c_void_p, c_void_p, c_size_t, c_void_p, c_size_t),
    "pdf_open": (c_char_p, _MADE),
    "pdf_of_beam": (c_void_p, c_int, _MADE),
    "pdf_of_polarised_beam": (c_void_p, c_int, _MADE),
    "pdf_describe": (c_void_p, POINTER(CPdfInfo)),
    "pdf_xf": (c_void_p, c_void_p, c_size_t, c_void_p, c_void_p, c_size_t, c_void_p),
    "pdf_alpha_s": (c_void_p, c_void_p, c_size_t, c_void_p),
}


def _version_of(library: ctypes.CDLL) -> str:
    return decoded(ctypes.CFUNCTYPE(c_char_p)(("fksjet_version", library))())


def _mismatch(library: ctypes.CDLL) -> str | None:
    """The interface only grows, so any later library of this major version will do."""
    if not hasattr(library, "fksjet_version"):
        return "is not the library of fksjet"
    if not hasattr(library, "fksjet_version_number"):
        return f"is of fksjet {_version_of(library)}, and older than this package"
    major, minor = divmod(library.fksjet_version_number() // 1000, 1000)
    if major != NEEDED_MAJOR or minor < NEEDED_MINOR:
        needed = f"{NEEDED_MAJOR}.{NEEDED_MINOR} or a later {NEEDED_MAJOR}.x"
        return f"is of fksjet {_version_of(library)}, but this package needs {needed}"
    return None


@functools.cache
def _library() -> ctypes.CDLL:
    path = library_file()
    try:
        library = ctypes.CDLL(str(path))
    except OSError as fault:
        raise Error(f"cannot load the library (in a source tree, set FKSJET_LIBRARY): {fault}") from None
    if mismatch := _mismatch(library):
        raise Error(f"{path} {mismatch}; reinstall the package, or in a source tree rebuild FKSJET_LIBRARY")
    return library


def version() -> str:
    return _version_of(_library())


def order_name(order: int) -> str:
    return decoded(ctypes.CFUNCTYPE(c_char_p, c_int)(("fksjet_order_name", _library()))(order))


def checkpoint_warnings(run: object) -> list[str]:
    """What the user must hear of the checkpoint that the run found in its folder."""
    if not ctypes.CFUNCTYPE(c_bool, c_void_p)(("fksjet_run_notice_warns", _library()))(run):
        return []
    return [decoded(ctypes.CFUNCTYPE(c_char_p, c_void_p)(("fksjet_run_notice", _library()))(run))]


def call(name: str, *arguments: object) -> None:
    """Calls fksjet_NAME, and raises its failure. Other threads run meanwhile."""
    function = ctypes.CFUNCTYPE(c_int, *_ARGUMENTS[name], POINTER(CError))((f"fksjet_{name}", _library()))
    error = CError()
    status = function(*arguments, byref(error))
    if status != OK:
        raise (InputError if status == BAD_INPUT else Error)(decoded(error.message))


def decoded(text: bytes) -> str:
    return text.decode(errors="replace")


def encoded(text: PathLike) -> bytes:
    """A path or text for C, where a NUL would cut it short."""
    raw = os.fsencode(text)
    if b"\0" in raw:
        raise InputError(f"there is a NUL character in {raw[:80]!r}")
    return raw


def counted(texts: list[bytes]) -> tuple[object, int]:
    return (c_char_p * len(texts))(*texts), len(texts)


def _release(kind: str, pointer: c_void_p, _needed: object) -> None:
    ctypes.CFUNCTYPE(None, c_void_p)((f"fksjet_{kind}_free", _library()))(pointer)


class Handle:
    """Owns what fksjet_MAKER makes, such as a card or a result, and keeps alive what that `needs`."""

    def __init__(self, kind: str, maker: str, *arguments: object, needs: object = None) -> None:
        self._as_parameter_ = c_void_p()
        self.free = weakref.finalize(self, _release, kind, self._as_parameter_, needs)
        self.free.atexit = False  # a thread may still be using it
        call(maker, *arguments, byref(self._as_parameter_))

    def text(self) -> bytes:
        return ctypes.string_at(self._as_parameter_)
