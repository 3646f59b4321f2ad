"""Matching what people call a field to its key."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from layoutgen.importers.words.glossary import EXACT, LAST_RESORT, USUAL, mentions, ranks
from layoutgen.importers.words.kinds import NOTHING, Amount, Fields, Number
from layoutgen.importers.words.values import (
    AREA_UNITS,
    as_text,
    folded,
    is_numeric,
    words,
)

_BRACKETS = re.compile(r"[(\[\uff08【](.*?)[)\]\uff09】]")
_TIMES_ITSELF = re.compile(r"(?i)\b([mc]?m|ft|in)(?:\s*[x×*·]\s*\1){1,2}\b")
_ASIDES = ("per", "pro", "je", "por", "par", "eur", "usd", "gbp", "chf", "元")
_LONGEST_NAME = 7  # words
_DOUBTFUL = 10  # added to the rank of a heading whose cells belie it


class Heading(NamedTuple):
    key: str
    scale: float | None  # None where the unit that it names is not known
    rank: int  # as in the glossary
    has_unit: bool = False


def heading(text: str, fields: Fields) -> Heading | None:
    """The field that a column or key names, as in 'Area (ft2)', 'area_m2' or 'Trips per day'."""
    return next(iter(headings(text, fields)), None)


def headings(text: str, fields: Fields) -> list[Heading]:
    """Every field that it may name, the likeliest first."""
    text = _TIMES_ITSELF.sub(r"\g<1>2", text)  # or m×m would fold to mm
    name, remark = words(_BRACKETS.sub(" ", text)), words(" ".join(_BRACKETS.findall(text)))
    if text.strip() == "#":
        name = ("no",)
    # The brackets may hold part of the name: 'Space (front)', 'Units (per pallet)'.
    found = _spelt(name + remark, (), (), fields) if name and remark else []
    found = found or _named(name, remark, fields)
    if found and all(each.scale is None for each in found):
        found = _named(name + remark, (), fields) or found
    found = found or _amounts(name, fields) or _in_two_languages(name, remark, fields)
    if "area" in fields and not found and (size := AREA_UNITS.get(folded(text))):
        found = [Heading("area", size, LAST_RESORT, True)]
    if mentions(" ".join(remark), "mass"):  # kilograms are a flow only where nothing counts trips
        found = [
            each._replace(rank=LAST_RESORT) if isinstance(fields[each.key], Amount) else each
            for each in found
        ]
    return sorted(found, key=lambda each: (each.scale is None, each.rank))


def borne_out(found: Sequence[Heading], values: Sequence[object], fields: Fields) -> list[Heading]:
    """Those that the values do not rule out. 'Surface' over words is no area."""
    is_wordy = not any(is_numeric(v) or str(v).casefold() in NOTHING for v in values) and values
    suited = []
    for each in (each for each in found if fields[each.key].suits(values, each.rank == EXACT)):
        if not (is_wordy and isinstance(fields[each.key], Number)):
            suited.append(each)
        elif each.rank < USUAL:
            suited.append(each._replace(rank=each.rank + _DOUBTFUL))
    return sorted(suited, key=lambda each: (each.scale is None, each.rank))


_Words = tuple[str, ...]


def _named(name: _Words, remark: _Words, fields: Fields) -> list[Heading]:
    for end in range(min(len(name), _LONGEST_NAME), 0, -1):
        if found := _spelt(name[:end], name[end:], remark, fields):
            return found
    return []


def _spelt(name: _Words, rest: _Words, remark: _Words, fields: Fields) -> list[Heading]:
    stem, found = "".join(name), []
    for key, kind in fields.items():
        is_key = stem == key.replace("_", "")
        rank = EXACT if is_key else ranks(kind.synonyms, kind.last_resorts).get(stem)
        if rank is None:
            continue
        if not isinstance(kind, Number):
            found += [] if rest else [Heading(key, 1.0, rank)]
        elif not rest or _scale(rest, kind, sure=True):
            has_unit = bool(kind.units and _unit(rest + remark))
            found.append(Heading(key, _scale(rest + remark, kind), rank, has_unit))
    return found


def _amounts(name: _Words, fields: Fields) -> list[Heading]:
    """Without the words that only say when, or in what: 'Annual demand 2027', 'Trips/day'."""
    amounts = {key: kind for key, kind in fields.items() if isinstance(kind, Amount)}
    padding = ranks("time_span filler")
    core = tuple(w for w in name if not (w in padding or w in _ASIDES or w.isdigit()))
    rank = USUAL
    if len(core) > 1 and core[-1] in ranks("mass"):
        core, rank = core[:-1], LAST_RESORT
    return [each._replace(rank=max(each.rank, rank)) for each in _spelt(core, (), (), amounts)]


def _in_two_languages(name: _Words, remark: _Words, fields: Fields) -> list[Heading]:
    """As in 'Fläche / Area', where both must say the same."""
    for cut in range(1, min(len(name), _LONGEST_NAME)):
        keys = {each.key for each in _spelt(name[:cut], (), (), fields)}
        if keys and (found := [h for h in _named(name[cut:], remark, fields) if h.key in keys]):
            return [each._replace(rank=max(each.rank, LAST_RESORT)) for each in found]
    return []


def _unit(remark: _Words) -> list[str]:
    unit = [word for word in remark if word not in _ASIDES]
    return unit[1:] if len(unit) > 1 and unit[0] in ("in", "en", "em") else unit


def _scale(remark: _Words, kind: Number, sure: bool = False) -> float | None:
    """The size of the unit that a remark names. Unless ``sure``, a count takes any remark."""
    unit = _unit(remark)
    if not unit or not (kind.units or sure):
        return kind.bare
    if not kind.units:
        return 1.0 if ranks("time_span").get(unit[-1], USUAL) < USUAL else None
    return kind.units.get("".join(unit))


def is_empty(value: object) -> bool:
    return value is None or (isinstance(value, str) and not as_text(value))
