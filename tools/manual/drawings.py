"""Draw the figures in docs/drawings: all of them, or those that are named.

    PYTHONPATH=python:tools python3 -m manual.drawings [NAME...]

FKSJET_LIBRARY names the build, as in docs/python.md. `error-against-time` takes half a minute.
"""

import math
import sys
from typing import Any

import fksjet
import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.patches import Circle
from numpy.typing import NDArray

from manual.tutorial import FILES, ROOT

Array = NDArray[np.float64]
BLUE, ORANGE, GREY = "#1f5fa8", "#d9772b", "#8a8a8a"
CARD = FILES / "card.yaml"


def first_card() -> Any:
    figure = fksjet.plot(fksjet.run(CARD, precision=0.01)["pt"])
    figure.set_figheight(0.62 * figure.get_figheight())  # to fit the README's first screen
    return figure


def tutorial_data() -> Any:
    data = {"file": "invented.yaml", "correlated": "jes"}
    return fksjet.plot(fksjet.run(CARD, {"histograms.pt.data": data}, precision=0.01)["pt"])


def pairs_of_events() -> tuple[Array, Array, Array]:
    """The first card's real emissions and their counter-events as px + i py, and the two weights."""
    real, counter, weights = [], [], []
    for batch in fksjet.events(CARD, points=300_000):
        first = batch.group_start[:-1][np.diff(batch.group_start) == 2]
        transverse = batch.partons[:, :, 1] + 1j * batch.partons[:, :, 2]
        real.append(transverse[first])
        counter.append(transverse[first + 1, :2])
        weights.append(np.stack([batch.weights[first, 0], batch.weights[first + 1, 0]], axis=1))
    return np.concatenate(real), np.concatenate(counter), np.concatenate(weights)


def draw_partons(axes: Axes, partons: Array, **style: Any) -> None:
    for pt in partons:
        arrow = {"arrowstyle": "-|>", "shrinkA": 0, "shrinkB": 0, "mutation_scale": 14, **style}
        axes.annotate("", (pt.real, pt.imag), (0, 0), arrowprops=arrow)


def counter_event() -> Figure:
    real, counter, weights = pairs_of_events()
    born_pt, emitted = abs(counter[:, 0]), real[:, 2]
    nearest = np.where((emitted * counter[:, 0].conj()).real > 0, counter[:, 0], counter[:, 1])
    turn = nearest.conj() / abs(nearest)
    across, along = abs((emitted * turn).imag), (emitted * turn).real
    hardest = abs(real).max(axis=1)
    moved = abs(hardest - born_pt)
    usual = (abs(born_pt - 135) < 10) & (weights[:, 0] > 0) & (weights[:, 1] < 0)
    kinds = {
        "A collinear emission": usual & (abs(across - 9) < 2) & (abs(along - 40) < 10) & (moved < 3),
        "A soft emission": usual & (abs(across - 18) < 3) & (abs(along) < 6) & (moved < 5),
        "A hard emission at a wide angle": usual & (across > 50) & (abs(hardest - 175) < 15),
    }
    figure, panels = plt.subplots(1, 3, figsize=(10, 2.9), layout="constrained")
    for axes, (title, chosen) in zip(panels, kinds.items(), strict=True):
        ratios = weights[:, 1] / weights[:, 0]
        candidates = np.flatnonzero(chosen)
        typical = candidates[np.argsort(ratios[candidates])[len(candidates) // 2]]
        axes.add_patch(Circle((0, 0), 150, fill=False, color=GREY, linestyle=":"))
        born, partons = counter[typical] * turn[typical], real[typical] * turn[typical]
        draw_partons(axes, born, color=ORANGE, linewidth=5, alpha=0.55)
        draw_partons(axes, partons if partons[2].imag > 0 else partons.conj(), color=BLUE, linewidth=1.3)
        axes.text(0, -78, "event: weight $w$", color=BLUE, ha="center")
        axes.text(0, -102, f"counter-event: ${ratios[typical]:.2f}\\,w$", color=ORANGE, ha="center")
        axes.text(0, 125, "bin edge, 150 GeV", color=GREY, ha="center", fontsize=8)
        axes.set(title=title, xlim=(-200, 200), ylim=(-155, 155), aspect="equal")
        axes.axis("off")
    return figure


def sectors() -> Figure:
    """For a soft parton, whose shares depend only on its direction: the limits of src/fks/partition.c."""
    hard = [(-1.0, -math.pi / 2), (1.2, math.pi / 2)]
    y, phi = np.meshgrid(np.linspace(-3.5, 3.5, 280), np.linspace(-math.pi, math.pi, 250))
    to_first_beam = 1 / (1 + np.exp(-4 * y))  # (1 + cos)^2 : (1 - cos)^2
    gaps = [(y - y_j, (phi - phi_j + math.pi) % (2 * math.pi) - math.pi) for y_j, phi_j in hard]
    in_cone = [1.0 * (np.hypot(dy, dphi) < 1) for dy, dphi in gaps]
    closeness = [1 / (2 * (np.cosh(dy) - np.cos(dphi))) ** 2 for dy, dphi in gaps]
    partitions = {
        "partition: kt": [1 - sum(in_cone), *in_cone],
        "partition: smooth (the default)": [c / (1 + sum(closeness)) for c in (np.ones_like(y), *closeness)],
    }
    colours = np.array([to_rgb(colour) for colour in ("#cfd8e3", "#f1ead7", BLUE, ORANGE)])
    figure, panels = plt.subplots(1, 2, figsize=(9, 4.1), layout="constrained", sharey=True)
    for axes, (title, (beams, *partons)) in zip(panels, partitions.items(), strict=True):
        shares = np.stack([beams * to_first_beam, beams * (1 - to_first_beam), *partons], axis=-1)
        extent = (-3.5, 3.5, -math.pi, math.pi)
        axes.imshow((shares @ colours).clip(0, 1), extent=extent, origin="lower", interpolation="none")
        for number, (y_j, phi_j) in enumerate(hard, 3):
            axes.text(y_j, phi_j, f"parton {number}", color="white", ha="center", va="center")
        axes.text(3.3, -0.3, "beam 1 →", ha="right")
        axes.text(-3.3, 0.3, "← beam 2")
        axes.set(title=title, xlabel="rapidity of the soft parton")
    panels[0].set_ylabel("its azimuth")
    return figure


def error_against_time() -> Figure:
    examples = "three-jets", "z-jet", "hadron-hadron", "dis", "annihilation"
    figure, axes = plt.subplots(figsize=(6.4, 4.2), layout="constrained")
    for name in examples:
        seconds, errors = [], []
        for step in range(4):
            result = fksjet.run(fksjet.example(name), points=150_000 * 4**step, threads=1, seed=step + 1)
            seconds.append(result.json["cpu_seconds"])
            errors.append(
                100 * np.median(np.concatenate([h.errors() / abs(h.values()) for h in result.values()]))
            )
        axes.loglog(seconds, errors, "o-", label=f"{name}.yaml")
    axes.loglog([0.1, 10], [0.3, 0.03], ":", color=GREY, label=r"$1/\sqrt{\mathrm{time}}$")
    axes.set(xlabel="CPU time with the warm-up [s]", ylabel="median error of a bin at NLO [%]")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter("{x:g}")
    axes.grid(alpha=0.3)
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    return figure


DRAWINGS = first_card, tutorial_data, counter_event, sectors, error_against_time


def main() -> None:
    plt.rcParams["svg.hashsalt"] = "fksjet"
    drawings = {draw.__name__.replace("_", "-"): draw for draw in DRAWINGS}
    for name in sys.argv[1:] or drawings:
        figure = drawings[name]()
        figure.savefig(ROOT / "docs" / "drawings" / f"{name}.svg", metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    main()
