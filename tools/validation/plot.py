"""A case's small figure: ours over theirs in each bin, with a panel for each order."""

import itertools
import math
from html import escape

from .agreement import Agreement

PANEL, MARGIN, TOP, HEIGHT, BOTTOM = 330, 56, 18, 80, 18
LETTER = 6  # about the width of one


def text(x: float, y: float, words: str, anchor: str = "middle") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{escape(words)}</text>'


def round_up(value: float) -> float:
    """To 1, 2 or 5 times a power of ten."""
    power = 10.0 ** math.floor(math.log10(value))
    return next(step * power for step in (1, 2, 5, 10) if step * power >= value)


def panel(left: float, title: str, agreement: Agreement) -> list[str]:
    reach = round_up(max(abs(ratio.value - 1) + ratio.error for ratio in agreement.ratios))
    step = PANEL / len(agreement.ratios)

    def height(deviation: float) -> float:
        return TOP + HEIGHT / 2 * (1 - deviation / reach)

    parts, rules, start = [text(left, TOP - 5, title, "start")], f"M{left} {height(0)}h{PANEL}", left
    for deviation, label in ((reach, f"+{100 * reach:g}%"), (0, "0"), (-reach, f"−{100 * reach:g}%")):
        parts.append(text(left - 4, height(deviation) + 4, label, "end"))
    for name, bins in itertools.groupby(agreement.ratios, lambda ratio: ratio.number.histogram):
        width = step * len(list(bins))
        if LETTER * len(name) < width:
            parts.append(text(start + width / 2, TOP + HEIGHT + 12, name))
        rules += f"M{start:.1f} {TOP}v{HEIGHT}"
        start += width
    bars = dots = ""
    for index, ratio in enumerate(agreement.ratios):
        x, deviation = left + (index + 0.5) * step, ratio.value - 1
        bars += f"M{x:.1f} {height(deviation - ratio.error):.1f}V{height(deviation + ratio.error):.1f}"
        dots += f"M{x:.1f} {height(deviation):.1f}h0"
    return [
        *parts,
        f'<path d="{rules}" stroke="#bbb"/>',
        f'<rect x="{left}" y="{TOP}" width="{PANEL}" height="{HEIGHT}" fill="none" stroke="#444"/>',
        f'<path d="{bars}" stroke="#1f5fa8"/>',
        f'<path d="{dots}" stroke="#1f5fa8" stroke-width="{min(5, 0.8 * step):.1f}" stroke-linecap="round"/>',
    ]


def figure(program: str, orders: dict[str, Agreement]) -> str:
    width, height = len(orders) * (MARGIN + PANEL) + 8, TOP + HEIGHT + BOTTOM
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="11">',
        f'<rect width="{width}" height="{height}" fill="white"/>',
    ]
    for index, (order, agreement) in enumerate(orders.items()):
        parts += panel(
            MARGIN + index * (MARGIN + PANEL), f"{order.upper()}: fksjet / {program} − 1", agreement
        )
    return "\n".join([*parts, "</svg>", ""])
