"""Matching what people call a field to its key, and reading its value."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Any, ClassVar, NamedTuple

from layoutgen.importers.words.values import as_choice, as_flag, as_number, as_text, folded, words

_BRACKETS = re.compile(r"[(\[](.*?)[)\]]")
_ASIDES = ("per", "eur", "usd", "gbp", "chf")
_TIME_SPANS = ("hour", "shift", "day", "week", "month", "year", "period")
_LONGEST_NAME = 4  # words
NOTHING = ("-", "–", "—", "n/a", "na", "null", "none")  # in place of a number


@dataclass(frozen=True)
class Field:
    """A field that holds a text."""

    synonyms: str = ""  # folded, and parted by spaces
    last_resorts: str = field(default="", kw_only=True)  # taken only where no synonym is there

    def read(self, value: object, scale: float = 1.0, decimal: str | None = None) -> Any:
        return as_text(value)

    def suits(self, values: Iterable[object], exact: bool) -> bool:
        """Whether these can be its values. They are ``exact`` if headed by its very key."""
        return True


@dataclass(frozen=True)
class Flag(Field):
    def read(self, value: object, scale: float = 1.0, decimal: str | None = None) -> bool:
        return as_flag(value)


@dataclass(frozen=True)
class Choice(Field):
    choices: Mapping[str, str] = field(default_factory=dict)  # each with its synonyms

    def read(self, value: object, scale: float = 1.0, decimal: str | None = None) -> str:
        return as_choice(value, self.choices)


@dataclass(frozen=True)
class Measure(Choice):
    """How a flow's distance is measured. Under the same heading, people also keep metres."""

    def read(self, value: object, scale: float = 1.0, decimal: str | None = None) -> str:
        return "" if str(value).casefold() in NOTHING else super().read(value)

    def suits(self, values: Iterable[object], exact: bool) -> bool:
        texts = {str(value).casefold() for value in values}.difference(NOTHING)
        wordy = {text for text in texts if not re.search(r"\d", text)}
        names = " ".join([*self.choices, *self.choices.values()]).split()
        is_named = any(get_close_matches(folded(text), names, cutoff=0.8) for text in wordy)
        return is_named or not texts or (exact and wordy == texts)


@dataclass(frozen=True)
class Number(Field):
    bare: ClassVar[float] = 1.0  # the scale under a heading that names no unit
    units: Mapping[str, float] = field(default_factory=dict)
    least: float | None = 0.0
    positive: bool = False
    whole: bool = False

    def read(self, value: object, scale: float = 1.0, decimal: str | None = None) -> float:
        number = as_number(value, self.units, scale, decimal)
        if self.positive and number <= 0:
            raise ValueError(f"is {'negative' if number else 'zero'}. Give a number above 0.")
        if self.least is not None and number < self.least:
            fault = "negative" if number < 0 else "too small"
            raise ValueError(f"is {fault}. Give {self.least:g} or more.")
        if self.whole and not number.is_integer():
            raise ValueError("is not a whole number. Round it.")
        return int(number) if self.whole else number


@dataclass(frozen=True)
class Turn(Number):
    def read(self, value: object, scale: float = 1.0, decimal: str | None = None) -> int:
        degrees = as_number(value, self.units, scale, decimal)
        if degrees % 90:
            raise ValueError("is no quarter turn. Give 0, 90, 180 or 270, in degrees.")
        return int(degrees % 360)


class Reading(NamedTuple):
    typed: float
    metres: float | None  # None where no unit is named


@dataclass(frozen=True)
class Coordinate(Number):
    """In the units of a drawing that is not known yet, unless it names its own."""

    bare: ClassVar[float] = math.nan

    def read(self, value: object, scale: float = 1.0, decimal: str | None = None) -> Any:
        typed = as_number(value, dict.fromkeys(self.units, 1.0), 1.0, decimal)
        metres = as_number(value, self.units, scale, decimal)
        return Reading(typed, None if math.isnan(metres) else metres)


Fields = Mapping[str, Field]


class Heading(NamedTuple):
    key: str
    scale: float | None  # None where the unit that it names is not known
    rank: int  # 0 for the key itself, 1 for a synonym, 2 for a last resort


def heading(text: str, fields: Fields) -> Heading | None:
    """The field that a column or key names, as in 'Area (ft2)', 'area_m2' or 'Trips per day'."""
    name, remark = words(_BRACKETS.sub(" ", text)), words(" ".join(_BRACKETS.findall(text)))
    found = _named(name, remark, fields)
    if found and found.scale is None:  # the brackets may hold part of the name: 'Space (front)'
        return _named(name + remark, [], fields) or found
    return found


def _named(name: list[str], remark: list[str], fields: Fields) -> Heading | None:
    for end in range(min(len(name), _LONGEST_NAME), 0, -1):
        stem, rest = "".join(name[:end]), name[end:]
        for key, kind in fields.items():
            spellings = (key.replace("_", ""), kind.synonyms, kind.last_resorts)
            ranks = [rank for rank, known in enumerate(spellings) if stem in known.split()]
            if not ranks:
                continue
            scale = _scale(rest + remark, kind) if isinstance(kind, Number) else 1.0
            if not rest or (isinstance(kind, Number) and _scale(rest, kind, sure=True)):
                return Heading(key, scale, ranks[0])
    return None


def _scale(remark: list[str], kind: Number, sure: bool = False) -> float | None:
    """The size of the unit that a remark names. Unless ``sure``, a count takes any remark."""
    unit = [word for word in remark if word not in _ASIDES]
    if len(unit) > 1 and unit[0] == "in":
        unit = unit[1:]
    if not unit or not (kind.units or sure):
        return kind.bare
    if not kind.units:
        return 1.0 if unit[-1] in _TIME_SPANS else None
    return kind.units.get("".join(unit))


def is_empty(value: object) -> bool:
    return value is None or (isinstance(value, str) and not as_text(value))
