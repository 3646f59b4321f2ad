"""Matching what people call a field to its key, and reading its value."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from layoutgen.importers.values import as_choice, as_flag, as_number, as_text, folded, words

_BRACKETS = re.compile(r"[(\[](.*?)[)\]]")


@dataclass(frozen=True)
class Field:
    """A field that holds a text."""

    synonyms: str = ""  # folded, and parted by spaces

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
    scale: float | None = 1.0  # None where the unit that it names is not known
    exact: bool = True  # by the key itself, not a synonym


def heading(text: str, fields: Fields) -> Heading | None:
    """The field that a column or key names, as in 'Area (ft2)', 'area_m2' or 'Trips per day'."""
    name, remark = words(_BRACKETS.sub(" ", text)), " ".join(_BRACKETS.findall(text))
    for end in range(len(name), 0, -1):
        stem, rest = "".join(name[:end]), name[end:]
        for key, kind in fields.items():
            exact = stem == key.replace("_", "")
            if not exact and stem not in kind.synonyms.split():
                continue
            units = kind.units if isinstance(kind, Number) else {}
            if not rest and not (remark and units):
                return Heading(key, 1.0, exact)
            unit = rest[1:] if len(rest) > 1 and rest[0] in ("in", "per") else rest
            if (
                scale := units.get("".join(unit) or folded(remark).removeprefix("per"))
            ) or not rest:
                return Heading(key, scale, exact)
            if isinstance(kind, Number) and not units and _is_rate(rest):
                return Heading(key, 1.0, exact)
    return None


def _is_rate(rest: list[str]) -> bool:
    return rest[-1] in ("hour", "shift", "day", "week", "month", "year", "period") and len(rest) < 3


def is_empty(value: object) -> bool:
    return value is None or (isinstance(value, str) and not as_text(value))
