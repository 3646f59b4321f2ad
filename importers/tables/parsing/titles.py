"""What the words above a table say of it: its units, or what a chart's numbers are."""

import re
from collections.abc import Iterable

from layoutgen.importers.words.glossary import is_one_of, mentions
from layoutgen.importers.words.values import AREA_UNITS, LENGTH_UNITS, folded, words

_UNITS = LENGTH_UNITS | AREA_UNITS
_CLAUSE_ENDS = re.compile(r"[,;:=()\[\]\uff08\uff09\uff1a\uff0c]|\s[-–—]\s|\sand\s|\.\s(?=[A-Z])")
_CUES = ("in", "en", "em")
_ALSO_WORDS = ("yard", "foot", "zoll")


def units_in(text: str, is_heading: bool = False) -> list[str]:
    """As in 'All sizes in mm', 'Areas (sq ft)' or 'Units: feet'. 'A hall of 40 m' names none."""
    found = []
    for clause in map(words, _CLAUSE_ENDS.split(text)):
        for start in range(max(len(clause) - 3, 0), len(clause)):
            if (unit := "".join(clause[start:])) not in _UNITS:
                continue
            before = clause[start - 1] if start else ""
            is_plain = is_heading or (unit in AREA_UNITS and len(unit) > 2)
            is_cued = before in ("", *_CUES) or (is_plain and not before[-1].isdigit())
            if is_cued and unit not in _ALSO_WORDS:
                found.append(unit)
            break
    return found


def per_length(texts: Iterable[str]) -> float:
    """What turns a cost into one per metre, where a title says 'per ft' or '$/ft'."""
    units = (unit for text in texts for unit in re.findall(r"(?i)(?:\bper\s+|/\s*)(\w+)", text))
    return next((1 / LENGTH_UNITS[u] for u in map(folded, units) if u in LENGTH_UNITS), 1.0)


def chart_kind(texts: Iterable[str]) -> str | None:
    """Flows, cost, distance, closeness or a result of them, by the first text that tells."""
    kinds = (_chart_kind(part) for text in texts for part in _parts(text))
    return next(filter(None, kinds), None)


def _parts(text: str) -> tuple[str, str]:
    """What stands before a bracket says more than what is in it, unless that is money."""
    return text if re.search(r"[$€£]", text) else text.partition("(")[0], text


def _chart_kind(text: str) -> str | None:
    text = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Za-z])(?=\d)", " ", text)
    moves = mentions(text, "flow flows trips quantity demand") or is_one_of(text, "mass")
    is_rate = mentions(text, "per") or "/" in text
    is_product = mentions(text, "total") or bool(re.search(r"\sx\s|[×*]", text))
    if mentions(text, "costs") or re.search(r"[$€£]", text):
        if is_product and not is_rate:
            return "result"
        return "cost" if is_rate or not moves else "flows" if "rate" in words(text) else None
    if mentions(text, "distance"):
        is_weighted = (moves or "load" in words(text)) and not is_rate
        return "result" if is_product else None if is_weighted else "distance"
    if mentions(text, "closeness ratings"):
        return "closeness"
    if moves:
        return "flows"
    in_metres = any(unit in LENGTH_UNITS for unit in units_in(f"of {text}"))
    is_brief = len(words(text)) < 3 and not is_rate  # unlike 'Time period: May'
    return "distance" if in_metres or (is_brief and mentions(text, "distances")) else None
