"""Whether two printouts of one command agree within the errors that they state.

Another instruction set or compiler draws other points, so the manual cannot be held to the very digits.
"""

import math
import re

MAX_PULL = 4.5
UNSTATED_ERROR = 0.05  # relative, for a number that is printed without an error

NUMBER = r"[-+]?\d+(?:\.\d+)?(?:e[-+]?\d+)?"
TOKEN = re.compile(
    rf"(?P<value>{NUMBER}) \+- (?P<error>{NUMBER})"
    rf"|(?P<up>\+[\d.]+) (?P<down>-[\d.]+) \((?P<band_error>[\d.]+)\)"
    rf"|(?P<fraction>[-+]?\d+\.\d+)(?!\S)"
    r"|\S+"
)
CHI2_ROW = re.compile(rf"\s+(\S+)\s+(\d+)\s+({NUMBER})\s+{NUMBER}")

# What follows the clock or the luck of the points: a run's cost, counts of rare events, and marks of doubt.
PASSING = re.compile(
    r"^(\d+ points in |negative weights: |above their bounds: |Pythia finished "
    r"|[!?] marks | +The integration makes ).*$| [!?](?= |$)",
    re.M,
)


def lines_of(text: str) -> list[str]:
    return [line for line in PASSING.sub("", text).splitlines() if line.strip()]


def tokens_agree(shown: re.Match[str], real: re.Match[str]) -> bool:
    def distance(part: str) -> float:
        return abs(float(shown[part]) - float(real[part]))

    def errors(part: str) -> tuple[float, float]:
        return float(shown[part]), float(real[part])

    if shown.lastgroup != real.lastgroup:
        return False
    if shown["value"]:
        alike = max(errors("error")) <= 3 * min(errors("error"))
        return alike and distance("value") <= MAX_PULL * math.hypot(*errors("error"))
    if shown["up"]:
        rounding = 0.1
        return (
            max(distance("up"), distance("down")) <= MAX_PULL * math.hypot(*errors("band_error")) + rounding
        )
    if shown["fraction"]:
        return distance("fraction") <= UNSTATED_ERROR * abs(float(shown["fraction"]))
    return shown[0] == real[0]


def lines_agree(shown: str, real: str) -> bool:
    one, other = CHI2_ROW.fullmatch(shown), CHI2_ROW.fullmatch(real)
    if one and other:  # The root of chi2 is a distance, in errors that include the integration's.
        distance = abs(math.sqrt(float(one[3])) - math.sqrt(float(other[3])))
        return one.group(1, 2) == other.group(1, 2) and distance <= 1
    ours, theirs = list(TOKEN.finditer(shown)), list(TOKEN.finditer(real))
    return len(ours) == len(theirs) and all(map(tokens_agree, ours, theirs))


def differences(shown: str, real: str) -> list[str]:
    """In words, and empty if the two agree."""
    ours, theirs = lines_of(shown), lines_of(real)
    if len(ours) != len(theirs):
        return [f"shown:\n{shown}\nreal:\n{real}"]
    return [f"shown: {a}\nreal:  {b}" for a, b in zip(ours, theirs, strict=True) if not lines_agree(a, b)]
