"""Rules on the distance between two things that defeat each other, or that the site defeats."""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import shapely

from layoutgen.model.constraint import GAPS, Constraint
from layoutgen.model.contradictions.room import Room
from layoutgen.model.contradictions.space import ROUNDING

_AXES = ("x", "y", None)  # None for the shortest distance


class _Limit(NamedTuple):
    metres: float
    reasons: tuple[str, ...] = ()


def gap_conflicts(room: Room) -> Iterator[str]:
    pairs: dict[tuple[str, str], list[Constraint]] = defaultdict(list)
    for rule in room.problem.constraints:
        if rule.kind in (*GAPS, "adjacent") and not {rule.a, rule.b} <= room.pinned.keys():
            pairs[min(rule.a, rule.b), max(rule.a, rule.b)].append(rule)
    apart = lru_cache(shapely.distance)  # most pairs share their regions
    for (a, b), rules in pairs.items():
        regions = room.region(a), room.region(b)
        if any(region.is_empty for region in regions):
            continue
        least, most = _limits(room, a, b, rules)
        between = 0.0 if regions[0] is regions[1] else apart(*regions)
        reason = f"where they may stand, they are at least {between:.4g} m apart"
        least[None] = max(least[None], _Limit(between, (reason,)))
        yield from _crossed(least, most)
        yield from _short_walls(room, rules)


Limits = dict[str | None, _Limit]


def _limits(room: Room, a: str, b: str, rules: list[Constraint]) -> tuple[Limits, Limits]:
    least: Limits = dict.fromkeys(_AXES, _Limit(-math.inf))
    most: Limits = dict.fromkeys(_AXES, _Limit(math.inf))
    for rule in rules:
        limit = _Limit(0.0 if rule.kind == "adjacent" else rule.value, (str(rule),))
        axis = None if rule.kind == "adjacent" else rule.axis
        if rule.kind == "min_gap":
            least[axis] = max(least[axis], limit)
        else:
            most[axis] = min(most[axis], limit)
    if a in room.facilities and b in room.facilities:
        for facility in (room.facilities[a], room.facilities[b]):
            reason = f"'{facility.name}' needs a clearance of {facility.clearance:g} m"
            least[None] = max(least[None], _Limit(facility.clearance, (reason,)))
    for k, axis in enumerate("xy"):
        first, second = room.bounds(a), room.bounds(b)
        span = max(first[k + 2] - second[k], second[k + 2] - first[k])
        widest = span - room.least_extent(a, k) - room.least_extent(b, k)
        reason = f"the site leaves at most {max(widest, 0):.3g} m between them along {axis}"
        most[axis] = min(most[axis], _Limit(widest, (reason,)))
    return least, most


def _crossed(least: Limits, most: Limits) -> Iterator[str]:
    least[None] = max(least[None], _diagonal(least))
    most[None] = min(most[None], _diagonal(most), key=lambda limit: limit.metres)
    for axis in _AXES:
        if least[axis].metres > most[axis].metres + ROUNDING:
            reasons = "; ".join(least[axis].reasons + most[axis].reasons)
            yield f"These cannot all hold: {reasons}. Relax or remove a rule."
            return


def _diagonal(limits: Limits) -> _Limit:
    """The limit on the shortest distance that follows from those along x and y."""
    x, y = limits["x"], limits["y"]
    return _Limit(math.hypot(max(x.metres, 0), max(y.metres, 0)), x.reasons + y.reasons)


def _short_walls(room: Room, rules: list[Constraint]) -> Iterator[str]:
    for rule in rules:
        if rule.kind == "adjacent":
            longest, name = min((room.longest_side(name), name) for name in (rule.a, rule.b))
            if rule.value > longest * (1 + ROUNDING) + ROUNDING:
                yield (
                    f"{rule}, but no side of '{name}' can be longer than {longest:.4g} m. "
                    "Ask for a shorter wall."
                )
