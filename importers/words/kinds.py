"""The kinds of field, and how each reads its value."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Any, ClassVar, NamedTuple

from layoutgen.importers.words.values import (
    AREA_UNITS,
    LENGTH_UNITS,
    as_choice,
    as_flag,
    as_number,
    as_size,
    as_text,
    folded,
    is_size,
)

_SIDE_UNITS = LENGTH_UNITS | {unit: math.sqrt(size) for unit, size in AREA_UNITS.items()}
NOTHING = ("-", "–", "—", "n/a", "na", "n.a.", "null", "none")  # in place of a number


@dataclass(frozen=True)
class Field:
    """A field that holds a text."""

    synonyms: str = ""  # entries of headings.toml, parted by spaces
    last_resorts: str = field(default="", kw_only=True)  # taken only where no synonym is there

    def read(self, value: object, scale: float = 1.0, decimal: str | None = None) -> Any:
        return as_text(value)

    def suits(self, values: Sequence[object], exact: bool) -> bool:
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

    def suits(self, values: Sequence[object], exact: bool) -> bool:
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
class Amount(Number):
    """How much moves. Its heading may say more, as in 'Average number of trips per day'."""


@dataclass(frozen=True)
class Area(Number):
    def suits(self, values: Sequence[object], exact: bool) -> bool:
        return not any(map(is_size, values))


@dataclass(frozen=True)
class Size(Number):
    """Such as '3 x 1.5'. It reads as several fields, and a lone number among them as an area."""

    units: Mapping[str, float] = field(default_factory=lambda: _SIDE_UNITS)

    def read(self, value: object, scale: float = 1.0, decimal: str | None = None) -> Any:
        if not is_size(value):
            return {"area": Number("", AREA_UNITS, positive=True).read(value, scale**2, decimal)}
        length, width = as_size(value, scale, decimal)
        if min(length, width) <= 0:
            raise ValueError("has a side that is not above 0. Give two such as 3 x 1.5.")
        return {"length": length, "width": width}

    def suits(self, values: Sequence[object], exact: bool) -> bool:
        return exact or any(map(is_size, values))


@dataclass(frozen=True)
class Limit(Number):
    """One that may be lifted."""

    def read(self, value: object, scale: float = 1.0, decimal: str | None = None) -> float:
        is_lifted = str(value).strip().casefold() in ("inf", "infinity", "∞")
        return math.inf if is_lifted else super().read(value, scale, decimal)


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
