"""Muther's closeness ratings, and the weights that stand for them."""

import re
from dataclasses import dataclass
from typing import Any

from layoutgen.importers.words.kinds import Field
from layoutgen.importers.words.values import as_number, as_text, is_numeric

WEIGHTS = {"A": 64.0, "E": 16.0, "I": 4.0, "O": 1.0, "U": 0.0, "X": -64.0, "XX": -128.0}

_RATING = re.compile(r"(XX|[AEIOUX])[\s\d/,;()-]*", re.IGNORECASE)  # reason codes may follow


def rating(value: object) -> str | None:
    match = _RATING.fullmatch(as_text(value))
    return match[1].upper() if match else None


@dataclass(frozen=True)
class Closeness(Field):
    """A letter, or a score of the planner's own, which is its weight."""

    def read(self, value: object, scale: float = 1.0, decimal: str | None = None) -> Any:
        if is_numeric(value):
            return as_number(value, {}, 1.0, decimal)
        if letter := rating(value):
            return letter
        raise ValueError(f"is not a closeness rating. Use one of {', '.join(WEIGHTS)}.")
