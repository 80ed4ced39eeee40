"""The `fksjet` command of the Python package: the C program, and three more verbs."""

import os
import signal
import sys

from ._paths import program_file


def main() -> int:
    arguments = sys.argv[1:]
    if arguments[:1] == ["pineappl"]:
        from . import grids

        return grids.main(arguments[1:])
    if arguments[:1] == ["plot"]:
        from . import figures

        return figures.main(arguments[1:])
    if arguments[:1] == ["shower"]:
        from . import _shower

        return _shower.main(arguments[1:])
    if arguments in (["-h"], ["--help"], ["help"]):
        print("With Python: `fksjet plot RESULT -o DIR` draws figures,")
        print("`fksjet shower CARD -n EVENTS` gives hadrons and corrections through Pythia 8,")
        print("and `fksjet pineappl DIR` writes a run's grids as PineAPPL files.\n", flush=True)
    # Python ignores these two, and a program would inherit that.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    try:
        os.execv(program_file(), ["fksjet", *arguments])
    except OSError as fault:
        print(f"fksjet: error: cannot start {program_file()}: {fault.strerror}", file=sys.stderr)
        return 1


if __name__ == "__main__":
    sys.exit(main())
