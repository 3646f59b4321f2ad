"""Telling a total from a department, which may well be called 'Total Quality Lab'."""

import math
from collections.abc import Iterable
from functools import lru_cache

from layoutgen.importers.words.glossary import is_one_of, ranks
from layoutgen.importers.words.values import AREA_UNITS, LENGTH_UNITS, as_number, is_numeric, words

_ANY_UNIT = dict.fromkeys(LENGTH_UNITS | AREA_UNITS, 1.0)
_SUMMED = "total filler from to area flow trips quantity demand machines cost"
_ROUNDING = 0.002


@lru_cache(maxsize=4096)
def is_total(text: str) -> bool:
    """By its words alone, as with 'Subtotal', 'Total area (m2)' or 'Total out'."""
    if is_one_of(text, "total total_area"):
        return True
    rest = [w for w in words(text) if w not in ranks("total") and w not in _ANY_UNIT]
    return may_be_total(text) and (not rest or "".join(rest) in (*ranks(_SUMMED), "out"))


@lru_cache(maxsize=4096)
def may_be_total(text: str) -> bool:
    """As with 'Hall A total', where the figures must decide."""
    found, totals = words(text), ranks("total")
    ends = (found[0], found[-1], found[-1][-2:]) if found else ()
    return any(word in totals for word in ends) or text.casefold().startswith("gesamt")


def is_sum(cell: object, parts: Iterable[object], decimal: str | None = None) -> bool:
    try:
        numbers = [as_number(p, _ANY_UNIT, 1.0, decimal) for p in parts if p and is_numeric(p)]
        total = as_number(cell, _ANY_UNIT, 1.0, decimal)
    except ValueError:
        return False
    return math.isclose(total, sum(numbers), rel_tol=_ROUNDING)
