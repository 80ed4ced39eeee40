"""Draw docs/slicing.svg: subtraction and slicing as xi_cut = delta_I = delta_o shrink."""

import math

from runs import ROOT, run

CUTS = [0.5, 0.2, 0.1, 0.03, 0.01, 0.003, 0.001]
METHODS = {"subtraction": "#1f5fa8", "slicing": "#c2461f"}
LEFT, RIGHT, TOP, BOTTOM = 80, 620, 20, 300


def cross_section(method: str, cut: float) -> tuple[float, float]:
    """In nb: jets above 20 GeV in the case gamma-p-direct."""
    settings = [
        f"subtraction={{method: {method}, xi_cut: {cut}, delta_i: {cut}, delta_o: {cut}}}",
        "histograms.pt.edges=[20, 100]",
    ]
    options = [word for setting in settings for word in ("--set", setting)]
    nlo = run("gamma-p-direct", "--points", "3e6", *options)["histograms"]["pt"]["nlo"]
    return nlo["value"][0] / 1000, nlo["error"][0] / 1000


def main() -> None:
    curves = {method: [cross_section(method, cut) for cut in CUTS] for method in METHODS}
    values = [value for curve in curves.values() for value, _ in curve]
    low, high = math.floor(2 * min(values) - 0.2) / 2, math.ceil(2 * max(values) + 0.2) / 2

    def x_of(cut: float) -> float:
        return round(LEFT + (RIGHT - LEFT) * math.log(cut / 0.0006) / math.log(1 / 0.0006), 1)

    def y_of(value: float) -> float:
        return round(BOTTOM - (BOTTOM - TOP) * (value - low) / (high - low), 1)

    parts = [
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 640 350"',
        'font-family="sans-serif" font-size="14">',
        '<rect width="640" height="350" fill="white"/>',
        f'<path d="M{LEFT} {TOP}H{RIGHT}V{BOTTOM}H{LEFT}Z" fill="none" stroke="black"/>',
        '<text x="350" y="342" text-anchor="middle">ξ_cut = δ_I = δ_o</text>',
        '<text transform="translate(24 160) rotate(-90)" text-anchor="middle">σ at NLO [nb]</text>',
    ]
    for cut in (0.001, 0.01, 0.1, 1):
        parts.append(f'<path d="M{x_of(cut)} {BOTTOM}v-6" stroke="black"/>')
        parts.append(f'<text x="{x_of(cut)}" y="{BOTTOM + 20}" text-anchor="middle">{cut}</text>')
    for tick in (low + step / 2 for step in range(round(2 * (high - low)) + 1)):
        parts.append(f'<path d="M{LEFT} {y_of(tick)}h6" stroke="black"/>')
        parts.append(f'<text x="{LEFT - 8}" y="{y_of(tick) + 5}" text-anchor="end">{tick}</text>')
    for row, (method, colour) in enumerate(METHODS.items()):
        parts.append(
            f'<text x="{LEFT + 20}" y="{(TOP + BOTTOM) / 2 + 20 * row}" fill="{colour}">● {method}</text>'
        )
        for cut, (value, error) in zip(CUTS, curves[method], strict=True):
            x = x_of(cut) + 4 * row
            parts.append(f'<path d="M{x} {y_of(value - error)}V{y_of(value + error)}" stroke="{colour}"/>')
            parts.append(f'<circle cx="{x}" cy="{y_of(value)}" r="3" fill="{colour}"/>')
    (ROOT / "docs" / "slicing.svg").write_text("\n".join([*parts, "</svg>\n"]))


if __name__ == "__main__":
    main()
