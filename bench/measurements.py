"""Makes the figures and the numbers of docs/measurements.md from runs of examples/measurements/*.yaml.

Usage: measurements.py RUN_FOLDER...    Each folder gives docs/measurements/FOLDER.svg.
"""

import json
import math
import statistics
import sys
import xml.etree.ElementTree as ET
from pathlib import Path

FIGURES = Path(__file__).resolve().parents[1] / "docs" / "measurements"
WIDTH, HEIGHT, HEADING, FOOT = 460, 450, 34, 36


def words(element: ET.Element | None) -> str:
    return "" if element is None else "".join(element.itertext())


def add_text(parent: ET.Element, x: int, y: int, text: str, **attributes: str) -> None:
    ET.SubElement(parent, "text", attributes, x=str(x), y=str(y)).text = text


def compose(page: ET.Element) -> ET.Element:
    """The report's plots against data, as one picture."""
    for power in page.iter("sup"):
        power.text = words(power).replace("2", "²")
    figures = page.findall(".//section[@id='data']//figure")
    columns = 4 if len(figures) % 4 == 0 else 3
    width, height = columns * WIDTH, math.ceil(len(figures) / columns) * (HEIGHT + HEADING) + FOOT
    sheet = ET.Element("svg", {"xmlns": "http://www.w3.org/2000/svg", "viewBox": f"0 0 {width} {height}"})
    style = words(page.find(".//style"))
    ET.SubElement(sheet, "style").text = style[style.index(".plot{") :].replace("width:100%;", "")
    ET.SubElement(sheet, "rect", width="100%", height="100%", fill="#fff")
    group = ET.SubElement(sheet, "g", {"class": "plot"})
    for k, figure in enumerate(figures):
        x, y = k % columns * WIDTH, k // columns * (HEIGHT + HEADING) + HEADING
        add_text(group, x + 72, y, words(figure.find("h3")), style="font-size:17px")
        for plot in figure.findall("svg"):
            plot.attrib |= {"x": str(x), "y": str(y), "width": str(WIDTH), "height": str(HEIGHT)}
            group.append(plot)
    key = "Points: the collaboration's data. Lines: NLO, and faint LO. Bands: 7 scales. ×: doubtful error."
    add_text(group, 72, height - 12, f"{words(page.find('.//h1'))}. {key}", style="font-size:17px")
    return sheet


def print_rows(folder: Path) -> None:
    result = json.loads((folder / "result.json").read_text())
    for name, data in result["data"].items():
        theory = result["histograms"][name]["nlo"]
        bins = zip(data["value"], data["correction"], theory["value"], theory["error"], strict=True)
        measured = [(d / (c * t), abs(e / t)) for d, c, t, e in bins if d is not None]
        ratios, errors = zip(*measured, strict=True)
        print(
            f"| {folder.name} | `{name}` | {data['chi2']:.0f} / {data['chi2_bins']} "
            f"| {statistics.median(ratios):.2f} | {min(ratios):.2f} to {max(ratios):.2f} "
            f"| {statistics.median(errors):.1%}, {max(errors):.1%} |"
        )


def main() -> None:
    FIGURES.mkdir(exist_ok=True)
    for folder in map(Path, sys.argv[1:]):
        page = ET.parse(folder / "report.html").getroot()
        ET.ElementTree(compose(page)).write(FIGURES / f"{folder.name}.svg", encoding="utf-8")
        print_rows(folder)


if __name__ == "__main__":
    main()
