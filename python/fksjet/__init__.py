"""Jet cross sections at next-to-leading order in QCD.

>>> result = fksjet.run(fksjet.example("hadron-hadron"), precision=0.02)
>>> result["pt"].values(), result["pt"].errors()
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._axes import Axis
    from ._check import CheckError, Finding, check
    from ._derive import derive
    from ._events import EventBatch, EventInfo, EventStream, events
    from ._fit import Chi2, Fit
    from ._generate import generate
    from ._histogram import Band, BandErrors, Expected, Histogram, Measurement, Process
    from ._library import Error, InputError
    from ._paths import example
    from ._pdf import Pdf
    from ._pythia import start_pythia
    from ._result import Result, load, merge
    from ._root import write_root
    from ._run import Progress, run
    from ._shower import shower
    from ._showered import Showered
    from ._warnings import RunWarning
    from .figures import plot, plot_fit, write_figures
    from .grids import write_pineappl

__all__ = [
    "Axis",
    "Band",
    "BandErrors",
    "CheckError",
    "Chi2",
    "Error",
    "EventBatch",
    "EventInfo",
    "EventStream",
    "Finding",
    "Fit",
    "Expected",
    "Histogram",
    "InputError",
    "Measurement",
    "Pdf",
    "Process",
    "Progress",
    "Result",
    "RunWarning",
    "Showered",
    "check",
    "derive",
    "events",
    "example",
    "generate",
    "load",
    "merge",
    "plot",
    "plot_fit",
    "run",
    "shower",
    "start_pythia",
    "write_figures",
    "write_pineappl",
    "write_root",
]

__version__: str

# Names are imported at their first use, so that the `fksjet` command does not wait for NumPy.
if not TYPE_CHECKING:

    def __getattr__(name):
        if name == "__version__":
            return import_module("._library", __name__).version()
        if name == "grids":
            return import_module(".grids", __name__)
        modules = ["_paths", "_library", "_check", "_histogram", "_pdf", "_result", "_run", "_events"]
        modules += ["_warnings", "_derive", "_fit", "_generate", "_root", "grids", "figures"]
        modules += ["_shower"]
        for module in modules if name in __all__ else []:
            if found := getattr(import_module(f".{module}", __name__), name, None):
                return found
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__():
        return [*__all__, "__version__"]
