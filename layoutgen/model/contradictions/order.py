"""Rules of north, south, east and west that run in a circle, or line up more than fits."""

from collections import defaultdict
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from layoutgen.errors import listed
from layoutgen.model.constraint import DIRECTIONS
from layoutgen.model.contradictions.room import Room
from layoutgen.model.contradictions.space import ROUNDING
from layoutgen.model.rect import TOLERANCE

_BEYOND = (" east of ", " north of ")
_MOST_CYCLES = 20

Below = dict[str, dict[str, float]]  # for each name, those on its low side, and the gap to each


def order_conflicts(room: Room) -> Iterator[str]:
    for axis in (0, 1):
        below = _below(room, axis)
        for _ in range(_MOST_CYCLES):
            try:
                order = list(TopologicalSorter(below).static_order())
            except CycleError as error:
                cycle = error.args[1][::-1]
                yield (
                    f"The rules run in a circle: {listed(cycle, _BEYOND[axis])}. "
                    "Remove or reverse one of them."
                )
                for high, low in pairwise(cycle):
                    del below[high][low]
            else:
                yield from _long_chains(room, axis, below, order)
                break


def _below(room: Room, axis: int) -> Below:
    gaps: dict[frozenset[str], float] = defaultdict(float)
    for rule in room.problem.constraints:
        if rule.kind == "min_gap" and rule.axis == "xy"[axis]:
            pair = frozenset((rule.a, rule.b))
            gaps[pair] = max(gaps[pair], rule.value)
    below: Below = {}
    for rule in room.problem.constraints:
        along, a_is_high = DIRECTIONS.get(rule.kind, (None, None))
        pair = frozenset((rule.a, rule.b))
        if along == axis and not pair <= room.pinned.keys():
            high, low = (rule.a, rule.b) if a_is_high else (rule.b, rule.a)
            below.setdefault(high, {})[low] = gaps[pair]
    return below


def _long_chains(room: Room, axis: int, below: Below, order: list[str]) -> Iterator[str]:
    """Push everything to the low side, in order, and see what sticks out on the high side."""
    ends: dict[str, float] = {}
    chains: dict[str, list[str]] = {}
    for name in order:
        if room.region(name).is_empty:
            continue
        bounds = room.bounds(name)
        start, chain = bounds[axis], [name]
        for low, gap in below.get(name, {}).items():
            if low in ends and (pushed := ends[low] + gap - TOLERANCE) > start:
                start, chain = pushed, [name, *chains[low]]
        end = start + room.least_extent(name, axis)
        if (excess := end - bounds[axis + 2]) <= ROUNDING:
            ends[name], chains[name] = end, [name] if name in room.pinned else chain
        elif len(chain) > 1:
            yield (
                f"There is no room for {listed(chain, _BEYOND[axis])}: that takes at least "
                f"{excess:.3g} m more. Remove one of these rules, or allow thinner shapes."
            )
