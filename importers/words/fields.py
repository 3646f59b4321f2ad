"""Matching what people call a field to its key, and reading its value."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from layoutgen.importers.words.values import as_choice, as_flag, as_number, as_text, words

_BRACKETS = re.compile(r"[(\[](.*?)[)\]]")
_ASIDES = ("per", "eur", "usd", "gbp", "chf")
_TIME_SPANS = ("hour", "shift", "day", "week", "month", "year", "period")
_LONGEST_NAME = 4  # words


@dataclass(frozen=True)
class Field:
    """A field that holds a text."""

    synonyms: str = ""  # folded, and parted by spaces
    last_resorts: str = field(default="", kw_only=True)  # taken only where no synonym is there

    def read(self, value: object, scale: float = 1.0, decimal: str | None = None) -> Any:
        return as_text(value)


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
class Number(Field):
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


Fields = Mapping[str, Field]


class Heading(NamedTuple):
    key: str
    scale: float | None  # None where the unit that it names is not known
    rank: int  # 0 for the key itself, 1 for a synonym, 2 for a last resort


def heading(text: str, fields: Fields) -> Heading | None:
    """The field that a column or key names, as in 'Area (ft2)', 'area_m2' or 'Trips per day'."""
    name, remark = words(_BRACKETS.sub(" ", text)), words(" ".join(_BRACKETS.findall(text)))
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
        return 1.0
    if not kind.units:
        return 1.0 if unit[-1] in _TIME_SPANS else None
    return kind.units.get("".join(unit))


def is_empty(value: object) -> bool:
    return value is None or (isinstance(value, str) and not as_text(value))
