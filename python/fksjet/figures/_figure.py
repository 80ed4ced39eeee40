"""One figure from one or several histograms."""

import dataclasses
import math
import re
from collections.abc import Mapping, Sequence
from fnmatch import fnmatchcase as fnmatch
from typing import Any

import numpy as np

from .._histogram import Histogram
from .._library import InputError
from .._optional import need
from . import _curves, _draw, _frame, _labels, _style
from ._curves import DATA, Curve, Panel
from ._draw import Pen
from ._frame import Limits

_DASHES = ["solid", (0, (4, 1.5)), (0, (5, 1.5, 1, 1.5)), (0, (1, 1.2))]
_HATCHES = ["/////", "\\" * 5, "||||", "----"]
_GREY = Pen("0.35")


def _choice(name: str, value: object, allowed: Sequence[object]) -> None:
    if value not in allowed:
        raise InputError(f"{name} is one of {', '.join(map(repr, allowed))}, not {value!r}")


def _names(histograms: Sequence[Histogram]) -> list[str]:
    """The first of these that tells them apart: titles, collisions, jets and PDFs, names, or places."""
    setups = [[phrase for line in _labels.setup(one) for phrase in line] for one in histograms]
    for names in (
        [_labels.literal(one.label) if one.label != one.name else "" for one in histograms],
        [_labels.collision(one) for one in histograms],
        [", ".join(one for one in own if any(one not in other for other in setups)) for own in setups],
        [_labels.literal(one.label) for one in histograms],
    ):
        if all(names) and len(set(names)) == len(names):
            return names
    return [f"{_labels.literal(one.label)} ({index})" for index, one in enumerate(histograms, 1)]


@dataclasses.dataclass(frozen=True)
class _Content:
    """What the curves are called, and how they are drawn."""

    histograms: list[Histogram]
    names: list[str]
    panels: list[Panel]

    @property
    def curves(self) -> list[Curve]:
        return [curve for panel in self.panels for curve in panel.curves]

    def _kinds(self, data: bool) -> list[tuple[int, str]]:
        """Each histogram's highest order first."""
        found = {(c.source, c.order) for c in self.curves if (c.order == DATA) == data}
        return sorted(found, key=lambda kind: (kind[0], -len(kind[1])))

    def pen(self, source: int, order: str) -> Pen:
        theories = self._kinds(data=False)
        if order == DATA:
            own = next(kind for kind in theories if kind[0] == source)
            return Pen("black" if len(self._kinds(data=True)) == 1 else self.pen(*own).colour)
        k = theories.index((source, order))
        return Pen(
            _style.COLOURS[k % len(_style.COLOURS)], _DASHES[k % len(_DASHES)], _HATCHES[k % len(_HATCHES)]
        )

    def name(self, source: int, order: str) -> str:
        kinds = self._kinds(order == DATA)
        corrected = any(c.corrected for c in self.curves if (c.source, c.order) == (source, order))
        word = "Data" if order == DATA else order.upper() + " × corr." * corrected
        return f"{word}, {self.names[source]}" if len({kind[0] for kind in kinds}) > 1 else word

    def keys(self, log_y: bool, with_data: bool) -> list[tuple[Any, str]]:
        keys = [
            (_draw.marker_key(self.pen(*k), 0, True), self.name(*k)) for k in self._kinds(True) if with_data
        ]
        for kind in self._kinds(data=False):
            own = [curve for curve in self.curves if (curve.source, curve.order) == kind]
            keys.append((_draw.line_key(self.pen(*kind), "scale" in own[0].bands), self.name(*kind)))
        for band, name in [("scale", "Scale variation"), ("pdf", "PDF uncertainty")]:
            if pens := {self.pen(curve.source, curve.order) for curve in self.curves if band in curve.bands}:
                keys.append((_draw.band_key(pens.pop() if len(pens) == 1 else _GREY, band), name))
        return keys + _draw.mark_keys(self.curves, log_y)

    def slice_name(self, panel: Panel) -> str:
        uncorrected = any(c.corrected for c in self.curves) and not any(c.corrected for c in panel.curves)
        return _labels.range_title(panel.ranges) + (", uncorrected" if uncorrected else "")

    def lines(self) -> list[str]:
        """What holds for all curves."""
        setups = [_labels.setup(one) for one in self.histograms]
        shared = set.intersection(*({phrase for line in setup for phrase in line} for setup in setups))
        shared -= {phrase for name in self.names for phrase in name.split(" + ") if len(self.names) > 1}
        common = [text for line in setups[0] if (text := ", ".join(one for one in line if one in shared))]
        return common + ["Last bin includes overflow"] * any(panel.is_open for panel in self.panels)

    def reference(self, ratio: str | bool) -> tuple[int, str] | None:
        """The curve that divides the others."""
        theories, data = self._kinds(data=False), self._kinds(data=True)
        first = [kind for kind in theories if kind[0] == theories[0][0]]
        if isinstance(ratio, str):
            if not (found := [kind for kind in first + data if kind[1] == ratio.lower()]):
                shown = ", ".join(dict.fromkeys(order for _, order in first + data))
                raise InputError(
                    f"the figure of {self.histograms[0].name} has no {ratio!r} to divide by, but {shown}"
                )
            return found[0]
        alone = len(self.histograms) == 1 and not data
        if not ratio or _curves.changes_sign([c for c in self.curves if (c.source, c.order) == first[0]]):
            return None
        if alone and not (
            _labels.is_cross_section(self.histograms[0]) and (first[1:] or self.curves[0].bands)
        ):
            return None
        lowest = np.concatenate(
            [curve.values for curve in self.curves if (curve.source, curve.order) == first[-1]]
        )
        return first[0] if data or len(self.histograms) > 1 or np.mean(lowest == 0) > 0.25 else first[-1]


def _legend(ax: Any, keys: Sequence[tuple[Any, str]], lines: Sequence[str], **options: Any) -> Any:
    handles, names = [key for key, _ in keys], [name for _, name in keys]
    legend = need("matplotlib.legend", "plot").Legend(
        ax, handles, names, title="\n".join(lines), alignment="left", **options
    )
    legend.set_zorder(6)
    return ax.add_artist(legend)


def _draw_panel(ax: Any, content: _Content, curves: Sequence[Curve], marker: int) -> None:
    for curve in curves:
        _draw.draw_curve(ax, curve, content.pen(curve.source, curve.order), marker)


def _draw_stack(ax: Any, content: _Content, step: int, limits: Limits | None) -> None:
    """A slice is known by its marker, which stands on its data or else on its theory."""
    powers = [step * k for k in reversed(range(len(content.panels)))]
    drawn, keys = [], []
    for marker, (panel, power) in enumerate(zip(content.panels, powers, strict=True)):
        curves = [curve.times(10.0**power) for curve in panel.curves]
        _draw_panel(ax, content, curves, marker)
        marked = max(curves, key=lambda curve: (curve.order == DATA, -curve.source, len(curve.order)))
        pen = content.pen(marked.source, marked.order)
        if marked.order != DATA:
            _draw.draw_markers(ax, marked, pen, marker)
        factor = f" (×10{_labels.superscript(power) if power > 1 else ''})" if power else ""
        keys.append((_draw.marker_key(pen, marker, marked.order == DATA), content.slice_name(panel) + factor))
        drawn += curves
    heading = ["Data"] * all(any(c.order == DATA for c in panel.curves) for panel in content.panels)
    slices = _legend(ax, keys, heading)
    several = len({curve.source for curve in drawn if curve.order == DATA}) > 1
    others = content.keys(ax.get_yscale() == "log", with_data=not heading or several)
    _frame.place_legends(ax, [slices, _legend(ax, others, content.lines())], drawn, limits, _frame.CORNERS)


def _draw_single(ax: Any, content: _Content, limits: Limits | None) -> None:
    (panel,) = content.panels
    _draw_panel(ax, content, panel.curves, 0)
    lines = [content.slice_name(panel)] * bool(panel.ranges) + content.lines()
    legend = _legend(ax, content.keys(ax.get_yscale() == "log", with_data=True), lines)
    _frame.place_legends(ax, [legend], panel.curves, limits, _frame.CORNERS)


def _draw_apart(axes: Sequence[Any], content: _Content, limits: Limits | None) -> None:
    """The keys stand above all panels. Slices of like size have one scale."""
    alike = _curves.are_alike(content.panels)
    for ax, panel in zip(axes, content.panels, strict=True):
        _draw_panel(ax, content, panel.curves, 0)
        legend = _legend(ax, [], [content.slice_name(panel)])
        _frame.place_legends(ax, [legend], content.curves if alike else panel.curves, limits, ["upper left"])
    if alike:
        lows, highs = zip(*(ax.get_ylim() for ax in axes), strict=True)
        for ax in axes:
            ax.set_ylim(min(lows), max(highs))
    keys = content.keys(axes[0].get_yscale() == "log", with_data=True)
    place = {
        "loc": "lower left",
        "bbox_to_anchor": (0, _frame.ABOVE_HEADING),
        "borderaxespad": 0,
        "borderpad": 0,
    }
    _legend(axes[0], keys, [", ".join(content.lines())], ncols=min(len(keys), 5), **place).set_clip_on(False)


def _draw_ratios(
    axes: Sequence[Any], content: _Content, reference: tuple[int, str], stacked: bool, limits: Limits | None
) -> None:
    ratios = []
    for panel in content.panels:
        below = [curve for curve in panel.curves if (curve.source, curve.order) == reference]
        ratios.append([curve.over(divisor) for divisor in below for curve in panel.curves])
    limits = limits or _frame.ratio_limits([curve for own in ratios for curve in own], with_text=stacked)
    for index, (ax, panel, own) in enumerate(zip(axes, content.panels, ratios, strict=True)):
        ax.set_ylim(limits)
        _draw_panel(ax, content, own, index if stacked else 0)
        for curve in own:
            _draw.draw_arrows(ax, curve, content.pen(curve.source, curve.order))
        if stacked:
            ax.annotate(
                content.slice_name(panel),
                (0, 1),
                (10, -9),
                "axes fraction",
                "offset points",
                va="top",
                size=_style.SMALL,
                zorder=6,
                bbox={"facecolor": "white", "alpha": 0.7, "linewidth": 0, "pad": 1},
            )


def _ratio_title(content: _Content, reference: tuple[int, str]) -> str:
    source, order = reference
    if order == DATA or len(content.histograms) == 1:
        return "Ratio to " + (DATA if order == DATA else order.upper())
    name = content.names[source]
    length = len(re.sub(r"\\[a-z]+|[$_^{}]", "", name))
    return "Ratio" if length > 14 else "Ratio to" + (" " if length <= 4 else "\n") + name


def _title_ratios(axes: Sequence[Any], boxes: Sequence[_frame.Box], title: str, stacked: bool) -> None:
    """A column of them has one title."""
    for index, (ax, box) in enumerate(zip(axes, boxes, strict=True)):
        column = [k for k, other in enumerate(boxes) if other.x == box.x] if stacked else [index]
        if index == column[0]:
            ax.set_ylabel(title, loc="center", size=_style.FONT_SIZE - (len(column) == 1))
            ax.yaxis.label.set_y(1 - len(column) / 2)


def _headings(content: _Content, title: str | None) -> tuple[str, str]:
    if title is None:
        titles = set(map(_labels.heading, content.histograms))
        title = titles.pop() if len(titles) == 1 else ""
    collisions = {_labels.collision(one) for one in content.histograms}
    return _labels.literal(title), collisions.pop() if len(collisions) == 1 else ""


def _listed(
    histograms: Histogram | Sequence[Histogram] | Mapping[str, Histogram],
) -> tuple[list[Histogram], list[str]]:
    if isinstance(histograms, Histogram):
        histograms = [histograms]
    given = list(histograms.values() if isinstance(histograms, Mapping) else histograms)
    if not given or not all(isinstance(one, Histogram) for one in given):
        raise InputError("plot takes a histogram, or a list or a dict of them; write_figures takes results")
    # The figure divides by the widths itself, as it gives an open bin one.
    listed = [
        dataclasses.replace(one, _divisors=None, unit=one.unit.partition(" per unit")[0]) for one in given
    ]
    if len({(one.unit, one.axes[0].per_width) for one in listed}) > 1:
        units = ", ".join(f"{one.name} is in {one.density().unit}" for one in listed)
        raise InputError(f"histograms of different units cannot share a figure: {units}")
    return listed, list(map(_labels.literal, histograms)) if isinstance(histograms, Mapping) else _names(
        listed
    )


def _with_variations(histogram: Histogram, patterns: Sequence[str]) -> tuple[list[Histogram], list[str]]:
    """It, and then those of its variations whose names fit."""
    every, chosen = histogram.variations, []
    for pattern in patterns:
        fitting = [name for name in every if fnmatch(name, pattern) or fnmatch(name, f"PDFSET_{pattern}")]
        if not fitting:
            some = ", ".join([*every][:20] + ["..."] * (len(every) > 20)) or "none"
            raise InputError(f"{histogram.name} has no variation {pattern!r}; it has {some}")
        chosen += [name for name in fitting if name not in chosen]
    varied = [dataclasses.replace(every[name], label=histogram.label) for name in chosen]
    _, *sets = _labels.setup(histogram)
    other_sets = any(name.startswith("PDFSET_") for name in chosen)
    nominal = " + ".join(name for (name,) in sets) if other_sets else "nominal"
    return [histogram, *varied], [nominal, *map(_labels.variation_name, chosen)]


def _divided(histogram: Histogram, density: bool | str) -> list[bool]:
    """For each axis. The slices are not divided along one that has an open bin."""
    slices = histogram.slices
    first = bool(density and histogram.axes[0].name) and histogram.axes[0].per_width
    return [first] + [
        density is True and all(axis.per_width and math.isfinite(axis[0][1]) for axis in along)
        for along in zip(*(one.ranges for one in slices), strict=True)
    ]


def plot(
    histograms: Histogram | Sequence[Histogram] | Mapping[str, Histogram],
    *,
    orders: str | Sequence[str] | None = None,
    bands: str | Sequence[str] = ("scale", "pdf"),
    variations: str | Sequence[str] = (),
    data: bool = True,
    ratio: str | bool = True,
    density: bool | str = True,
    layout: str | None = None,
    step: int | None = None,
    xscale: str | None = None,
    yscale: str | None = None,
    xlim: Limits | None = None,
    ylim: Limits | None = None,
    ratio_lim: Limits | None = None,
    xlabel: str | None = None,
    ylabel: str | None = None,
    title: str | None = None,
    style: str = "CMS",
) -> Any:
    """A matplotlib figure of a histogram, or of several in a list or, by their names in the legend, a dict.

    Its `axes` are the main panels and then the ratios. docs/figures.md has the options.
    """
    settings, (listed, names) = _style.settings(style), _listed(histograms)
    if variations:
        if len(listed) > 1:
            raise InputError("variations are drawn for one histogram, and not for overlaid ones")
        listed, names = _with_variations(
            listed[0], [variations] if isinstance(variations, str) else variations
        )
    bands = [bands] if isinstance(bands, str) else bands
    for name, value, allowed in [
        *(("a band", band, ["scale", "pdf"]) for band in bands),
        ("density", density, [True, False, "first"]),
        ("layout", layout, [None, "stacked", "panels"]),
        ("xscale", xscale, [None, "linear", "log"]),
        ("yscale", yscale, [None, "linear", "log"]),
    ]:
        _choice(name, value, allowed)  # type: ignore[arg-type]
    first_axes = [one.axes[0] for one in listed]
    log_x = xscale == "log" if xscale else _curves.wants_log_x(first_axes)
    if log_x and min(low for axis in first_axes for low, _ in axis) <= 0:
        raise InputError(f"{listed[0].name} has an edge that is not positive, and no logarithmic axis")
    divided = _divided(listed[0], density)
    wanted = (
        None
        if orders is None
        else [order.lower() for order in ([orders] if isinstance(orders, str) else orders)]
    )
    content = _Content(
        listed, names, _curves.panels_of(listed, _curves.Selection(wanted, bands, data, divided, log_x))
    )
    all_axes = [first_axes[0], *content.panels[0].ranges]
    if ylabel is None:
        ylabel = _labels.value_title(
            listed[0], [axis for axis, own in zip(all_axes, divided, strict=True) if own]
        )
    if xlabel is None:
        xlabel = ", ".join(dict.fromkeys(map(_labels.axis_title, first_axes)))
    if (
        not yscale
        and any(map(_labels.involves_spin, listed))
        and any(np.any(c.values < 0) for c in content.curves)
    ):
        yscale = "linear"
    view = _View(log_x, yscale, layout, step, xlim, ylim, ratio_lim, xlabel, ylabel, title)
    with need("matplotlib", "plot").rc_context(settings):
        return _compose(content, content.reference(ratio), view, settings)


@dataclasses.dataclass(frozen=True)
class _View:
    log_x: bool
    yscale: str | None
    layout: str | None
    step: int | None
    xlim: Limits | None
    ylim: Limits | None
    ratio_lim: Limits | None
    xlabel: str
    ylabel: str
    title: str | None


def _set_x_axis(ax: Any, content: _Content, curves: Sequence[Curve], view: _View, lowest: bool) -> None:
    ax.set_xscale("log" if view.log_x else "linear")
    ax.set_xlim(view.xlim or _frame.x_limits(curves, view.log_x))
    if view.log_x:
        _frame.tick_logarithmically(ax.xaxis, ax.get_xlim())
    else:
        ax.locator_params(axis="x", nbins=8, steps=[1, 2, 5, 10])
    if not content.histograms[0].axes[0].name:
        ax.set_xticks([])
    ax.tick_params(labelbottom=lowest)
    ax.set_xlabel(view.xlabel if lowest else "", loc="right")


def _compose(content: _Content, reference: tuple[int, str] | None, view: _View, style: dict[str, Any]) -> Any:
    panels = content.panels
    steep = 2 * sum(_curves.wants_log_y(panel.curves) for panel in panels) >= len(panels)
    log_y = view.yscale == "log" if view.yscale else steep or (view.layout == "stacked" and len(panels) > 1)
    stacked = len(panels) > 1 and (view.layout == "stacked" if view.layout else log_y)
    if stacked or len(panels) == 1:
        main_boxes, ratio_boxes = _frame.stacked_boxes(len(panels) if reference else 0)
    else:
        main_boxes, ratio_boxes = _frame.grid_boxes(len(panels), bool(reference))
    figure, axes, lowest = _frame.make_axes(main_boxes + ratio_boxes, style)
    mains, ratios = axes[: len(main_boxes)], axes[len(main_boxes) :]
    for index, ax in enumerate(axes):
        curves = content.curves if stacked else panels[index % len(panels)].curves
        _set_x_axis(ax, content, curves, view, lowest[index])
    for ax in mains:
        ax.set_yscale("log" if log_y else "linear")
        ax.set_ylabel(view.ylabel, loc="top")
        ax.set_autoscaley_on(False)
    if stacked:
        step = view.step if view.step is not None else _curves.stacking_step(panels) if log_y else 0
        content = dataclasses.replace(content, panels=panels[::-1] if step < 0 else panels)
        _draw_stack(mains[0], content, abs(step), view.ylim)
    elif len(panels) == 1:
        _draw_single(mains[0], content, view.ylim)
    else:
        _draw_apart(mains, content, view.ylim)
    if reference:
        _draw_ratios(ratios, content, reference, stacked, view.ratio_lim)
        _title_ratios(ratios, ratio_boxes, _ratio_title(content, reference), stacked)
    for ax, is_lowest in zip(axes, lowest, strict=True):
        _frame.keep_ticks_inside(ax, top=ax in ratios, bottom=not is_lowest, count=5 if ax in ratios else 8)
    left, right = _headings(content, view.title)
    mains[0].set_title(left, loc="left", y=1, pad=7)
    max(axes, key=lambda ax: tuple(np.round(ax.get_position().p1[::-1], 6))).set_title(
        right, loc="right", y=1, pad=7
    )
    return figure
