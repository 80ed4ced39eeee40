"""Texts for a figure, in matplotlib's mathtext. The library says what the axes' symbols and units are."""

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from .._axes import Axis
from .._histogram import Histogram
from .._optional import need

Card = Mapping[str, Any]

ALPHA_S = r"$\alpha_\mathrm{s}(M_\mathrm{Z})$"

_PARTICLES = {"p": "p", "pbar": r"$\bar{\mathrm{p}}$", "gamma": r"$\gamma$", "deuteron": "d"}
_BOSONS = {"z": r"Z/$\gamma^*$", "w+": "W$^+$", "w-": "W$^-$", "photon": r"$\gamma$"}
_ALGORITHMS = {
    "antikt": r"anti-$k_\mathrm{T}$",
    "kt": r"$k_\mathrm{T}$",
    "exclusive_kt": r"exclusive $k_\mathrm{T}$",
    "cambridge": "Cambridge/Aachen",
    "ee_cambridge": "Cambridge",
    "siscone": "SISCone",
}


# What physicists type for symbols, and the same as mathematics.
_TYPED = {
    r"(?<![A-Za-z])([pqkmxEHM])T(?![A-Za-z])": r"\1_\\mathrm{T}",
    r"\bR(\d\d)\b": r"R_\\mathrm{\1}",
    r"\bαs\b": r"α_\\mathrm{s}",
    r"\bxγ\b": "x_γ",
    r"(?<![A-Za-z_.])([RMQxyz])(?![A-Za-z_\d])": r"\1",
    "([α-ω])": r"\1",
    "([⁰¹²³⁴-⁹⁺⁻]+)": r"^\\mathrm{\1}",
    "([₀-₉]+)": r"_\\mathrm{\1}",
    "⟨": r"\\langle",
    "⟩": r"\\rangle",
    "⊥": r"_\\perp",
    "∫": r"\\int",
}


def _as_mathematics(found: re.Match[str]) -> str:
    pattern = next(pattern for pattern in _TYPED if re.fullmatch(pattern, found[0]))
    return "$" + unicodedata.normalize("NFKC", re.sub(pattern, _TYPED[pattern], found[0])) + "$"


def literal(text: str) -> str:
    """A user's text. What stands between dollar signs is mathematics, if it can be read as that.

    In a text without any, the usual symbols are typeset, such as pT and Q².
    """
    if "$" not in text:
        return re.sub("|".join(_TYPED), _as_mathematics, text)
    try:
        need("matplotlib.mathtext", "plot").MathTextParser("path").parse(text)
    except ValueError:
        return text.replace("$", r"\$")
    return text


def from_notation(notation: str) -> str:
    """That of src/output/report/label.h: *italic*, _{subscript} and ^{superscript}."""
    notation = re.sub(r"\(√\(\*Q\*\^\{2\}\)\)|√\(\*Q\*\^\{2\}\)", "*Q*", notation)
    notation = re.sub(
        r"√(?:\(([^()]*)\)|(\*[^*]*\*(?:[_^]\{[^}]*\})*))", lambda m: f"√{{{m[1] or m[2]}}}", notation
    )
    notation = re.sub(r" ?([+·]) ?| (−) ", lambda m: m[1] or m[2], notation)
    signs = {
        "√{": r"\sqrt{",
        "√": r"\sqrt{\ }",
        " ": r"\ ",
        "−": "-",
        "·": r"\cdot ",
        "⊥": r"{\perp}",
        ",": "{,}",
    }

    def convert(found: re.Match[str]) -> str:
        word = found[0]
        return signs.get(word) or (word.strip("*") if word[0] == "*" else rf"\mathrm{{{word}}}")

    return "$" + re.sub(r"\*[^*]*\*|[^\W_]+|√\{?|[ −·⊥,]", convert, notation) + "$" if notation else ""


def _symbol(axis: Axis) -> str:
    notation = axis._notation
    if not notation:
        return literal(axis.label)
    return (literal if notation["literal"] else from_notation)(notation["symbol"])


def _unit(axis: Axis) -> str:
    notation = axis._notation
    return (literal if notation.get("literal_unit") else from_notation)(notation.get("unit", ""))


def axis_title(axis: Axis) -> str:
    return f"{_symbol(axis)} [{_unit(axis)}]" if _unit(axis) else _symbol(axis)


def superscript(exponent: float) -> str:
    return rf"$^\mathrm{{{exponent:g}}}$"


def number(value: float) -> str:
    mantissa, _, exponent = f"{value:.6g}".partition("e")
    mantissa = mantissa.replace("-", "−")
    if not exponent:
        return mantissa
    return ("" if mantissa == "1" else f"{mantissa}×") + "10" + superscript(int(exponent))


def range_title(ranges: Sequence[Axis]) -> str:
    """Such as "0.5 < |y| < 1"."""

    def one(axis: Axis) -> str:
        (low, high), symbol = axis[0], _symbol(axis)
        if math.isinf(high):
            return f"{symbol} > {number(low)} {_unit(axis)}".strip()
        from_zero = low == 0 and re.fullmatch(r"\|[^|]*\|", symbol.strip("$"))
        return f"{'' if from_zero else f'{number(low)} < '}{symbol} < {number(high)} {_unit(axis)}".strip()

    return ", ".join(map(one, ranges))


def card_entry(histogram: Histogram) -> Card:
    entry = histogram._card.get("derived" if "derived" in histogram._total else "histograms", {}).get(
        histogram.name
    )
    return entry if isinstance(entry, dict) else {}


def _names_in(expression: str, card: Card) -> Iterator[tuple[Card, str]]:
    """Each name, with the card that it belongs to: RESULT.NAME is of one of the inputs."""
    for word in re.findall(r"`[^`]*`|[\w.]+", expression):
        source, dot, name = word.strip("`").partition(".")
        inputs = card.get("inputs", {})
        yield (inputs[source], name) if dot and source in inputs else (card, word.strip("`"))


def _operands_in(card: Card, name: str, derived: Sequence[str]) -> Iterator[tuple[Card, Card]]:
    """`derived` are the card's derived histograms that the name may mean."""
    inputs = card.get("inputs", {})
    if name in derived:
        for own, word in _names_in(card["derived"][name]["value"], card):
            earlier = derived[: derived.index(name)] if own is card else list(own.get("derived", ()))
            yield from _operands_in(own, word, earlier)
    elif inputs:
        for own in inputs.values():
            yield from _operands_in(own, name, list(own.get("derived", ())))
    elif name in card.get("histograms", {}):
        yield card, card["histograms"][name]


def _operands(histogram: Histogram) -> list[tuple[Card, Card]]:
    """For each filled histogram that it is made of: the card of its run, and its entry there."""
    return list(_operands_in(histogram._card, histogram.name, list(histogram._card.get("derived", ()))))


def _spins(histogram: Histogram) -> list[bool]:
    """Whether each of its operands is polarised."""
    processes = [entry.get("process", card.get("process", {})) for card, entry in _operands(histogram)]
    return [process.get("spin", "none") != "none" for process in processes]


def involves_spin(histogram: Histogram) -> bool:
    return any(_spins(histogram))


def _powers(unit: str) -> Counter[str]:
    """Of "pb GeV^2", or "GeV^{−1}"."""
    powers: Counter[Any] = Counter()
    for name, exponent in re.findall(r"([^\s^]+)(?:\^\{?([-\d.]+)\}?)?", unit.replace("−", "-")):
        powers[name] += float(exponent or 1) if name != "1" else 0  # type: ignore[assignment]
    return powers


def _value_unit(histogram: Histogram, divided: Sequence[Axis]) -> str:
    """Empty for a pure number, and if it is not known."""
    unit = histogram._total.get("labels", histogram._total).get("unit", "pb")
    if unit is None:
        return ""
    powers = _powers(unit)
    for axis in divided:
        own = axis._notation.get("unit", "") if axis._notation.get("unit_known") else "unit"
        if energy := re.fullmatch(r"GeV(?:²|\^\{?2\}?)?", own):
            powers["GeV"] -= 1 if energy[0] == "GeV" else 2
        elif axis._notation.get("literal_unit"):
            powers[f"({literal(own)})" if re.search("[ /^]", own) else literal(own)] -= 1
        else:
            powers.subtract(_powers(own))
    above, below = (
        [name + (superscript(abs(n)) if abs(n) != 1 else "") for name, n in powers.items() if n * sign > 0]
        for sign in (1, -1)
    )
    if not below:
        return " ".join(above)
    return f"{' '.join(above) or 1}/" + (below[0] if len(below) == 1 else f"({' '.join(below)})")


def _differential(axis: Axis) -> str:
    notation = axis._notation
    spaced = re.search("[ +/-]", re.sub(r"\$.*?\$", "", notation.get("symbol", "")))
    compound = spaced if notation.get("literal") else notation.get("compound")
    return f"d({_symbol(axis)})" if compound else f"d{_symbol(axis)}"


def is_cross_section(histogram: Histogram) -> bool:
    """Rather than a ratio or the like, which has no symbol but its title."""
    first = histogram.axes[0]
    in_picobarn = re.match(r"pb\b(?!\^)", histogram.unit)
    return "derived" not in histogram._total or bool(in_picobarn or (first.name and first.per_width))


def title(histogram: Histogram) -> str:
    """Its own. A derived one that has no name of its own either is called by its expression, or "Ratio"."""
    text = histogram.label
    if "derived" in histogram._total and text == histogram.name:
        expression = card_entry(histogram)["value"]
        if text == "derived" or any(word == text for _, word in _names_in(expression, histogram._card)):
            text = expression.replace("`", "")
    return "Ratio" if re.fullmatch(r"(?:\w+\.)?(.+?) ?/ ?(?:\w+\.)?\1", text) else text


def heading(histogram: Histogram) -> str:
    """What the title of its values does not say, such as that they are a difference."""
    if not is_cross_section(histogram):
        return ""
    expression = card_entry(histogram).get("value", "") if "derived" in histogram._total else ""
    if histogram.label != histogram.name:
        return "" if re.match(r"(\(?1/σ\w*\)? ?)?d[²³]?σ/d\S+$", histogram.label) else histogram.label
    return title(histogram) if re.search("[-+*^]", expression) or not histogram.axes[0].name else ""


def variation_name(name: str) -> str:
    if scales := re.fullmatch(r"MUR([\d.]+)_MUF([\d.]+)", name):
        return rf"$\mu_\mathrm{{R}}$×{scales[1]}, $\mu_\mathrm{{F}}$×{scales[2]}"
    if name.startswith("ALPHAS"):
        return f"{ALPHA_S} = {name.removeprefix('ALPHAS')}"
    return name.removeprefix("PDFSET_").replace("MUR1_MUF1_PDF", "PDF ")


def value_title(histogram: Histogram, divided: Sequence[Axis]) -> str:
    """Such as "dσ/dpT [pb/GeV]", with a differential for each of the `divided` axes."""
    unit = _value_unit(histogram, divided)
    unit = f" [{unit}]" if unit else ""
    if not is_cross_section(histogram):
        return literal(title(histogram)) + unit
    quantity = r"$\Sigma$" if any("weight" in entry for _, entry in _operands(histogram)[:1]) else r"$\sigma$"
    if involves_spin(histogram) and all(_spins(histogram)):
        quantity = r"$\Delta$" + quantity
    normalised = "pb" not in histogram.unit and "unknown" not in histogram.unit
    if not divided:
        return quantity + (r"/$\sigma_\mathrm{tot}$" if normalised else "") + unit
    order = superscript(len(divided)) if len(divided) > 1 else ""
    differentials = map(_differential, divided)
    return (r"(1/$\sigma$) " if normalised else "") + f"d{order}{quantity}/{' '.join(differentials)}{unit}"


def _is_lepton(beam: Card) -> bool:
    return beam["particle"] in ("e+", "e-", "mu+", "mu-")


def _is_nucleus(beam: Card) -> bool:
    return beam.get("a", 1) > 1 or beam["particle"] in ("Pb", "Au", "He3", "deuteron")


def _pair(beams: Sequence[Card]) -> str:
    """A lepton comes first, and of two the positive one."""
    ordered = sorted(beams, key=lambda beam: (not _is_lepton(beam), beam["particle"] not in ("e+", "mu+")))
    names = (_PARTICLES.get(beam["particle"], literal(beam["particle"])) for beam in ordered)
    return "".join(re.sub(r"[+-]$", r"$^{\g<0>}$", name) for name in names)


def _energy(beams: Sequence[Card]) -> str:
    """Empty for a target at rest."""
    energies = [beam.get("energy") for beam in beams]
    if not all(isinstance(energy, int | float) for energy in energies):
        return ""
    root = 2 * math.sqrt(math.prod(energies))  # type: ignore[arg-type]
    return f"{root / 1000:.3g} TeV" if root >= 999.5 else f"{root:.3g} GeV"


def _each_once(texts: Iterable[str]) -> str:
    return " and ".join(dict.fromkeys(texts))


def collision(histogram: Histogram) -> str:
    """Such as "pp, √s = 13 TeV", or "pPb and pp, …" of two runs. A flux counts as its source."""
    runs = [card["beams"] for card, _ in _operands(histogram)]
    pairs, energies = _each_once(map(_pair, runs)), list(map(_energy, runs))
    if not all(energies) or not runs:
        return pairs + ", fixed target" * bool(runs and not any(energies))
    nuclear = any(any(map(_is_nucleus, beams)) and not any(map(_is_lepton, beams)) for beams in runs)
    symbol = r"$\sqrt{s_\mathrm{NN}}$" if nuclear else r"$\sqrt{s}$"
    return f"{pairs}, {symbol} = {_each_once(energies)}"


def _jet_title(jets: Card) -> tuple[str, ...]:
    name = _ALGORITHMS.get(jets["algorithm"], jets["algorithm"].capitalize())
    return f"{name} jets", *([f"$R$ = {jets['r']:g}"] if "r" in jets else ())


def _made(card: Card, entry: Card) -> tuple[str, ...]:
    """The bosons, or a charged current."""
    process = entry.get("process", card["process"])
    if process.get("exchange") == "w":
        return ("charged current",)
    return ("".join(_BOSONS[name] for name in process["bosons"]),) if process.get("bosons") else ()


def setup(histogram: Histogram) -> list[tuple[str, ...]]:
    """A line of phrases for what its bosons and jets have in common, and one for each PDF."""
    operands = _operands(histogram)
    jets = [_jet_title(card["jets"][entry["jets"]]) for card, entry in operands if "jets" in entry]
    made = {_made(card, entry) for card, entry in operands}
    shared = tuple(phrase for own in jets[:1] for phrase in own if all(phrase in other for other in jets))
    keys = ("pdf", "polarised_pdf") if involves_spin(histogram) else ("pdf",)
    beams = [beam for card, _ in operands for beam in card["beams"]]
    sets = dict.fromkeys(str(beam[key]) for key in keys for beam in beams if key in beam)
    return [(made.pop() if len(made) == 1 else ()) + shared, *((name.replace("$", r"\$"),) for name in sets)]
