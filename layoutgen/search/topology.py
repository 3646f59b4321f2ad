"""Which island sends migrants to which."""

import math
from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    from layoutgen.search.migration import Migration

Routes = list[tuple[int, int]]


def _ring(count: int, *_: object) -> Routes:
    return [(i, (i + 1) % count) for i in range(count)]


def _two_way_ring(count: int, *_: object) -> Routes:
    return [route for a, b in _ring(count) for route in ((a, b), (b, a))]


def _mesh(count: int, *_: object) -> Routes:
    columns = math.ceil(math.sqrt(count))
    return [
        (a, b)
        for a, b in _full(count)
        if abs(a // columns - b // columns) + abs(a % columns - b % columns) == 1
    ]


def _full(count: int, *_: object) -> Routes:
    return [(a, b) for a in range(count) for b in range(count)]


def _random(count: int, migration: "Migration", turn: int, rng: np.random.Generator) -> Routes:
    return [route for route in _full(count) if rng.random() < migration.density]


def _scatter(count: int, migration: "Migration", turn: int, rng: np.random.Generator) -> Routes:
    """Each island to one other, drawn anew every time."""
    return [(i, (i + int(rng.integers(1, count))) % count) for i in range(count)]


def _groups(count: int, migration: "Migration", turn: int, rng: np.random.Generator) -> Routes:
    """Harmanani et al., section 4.1: often within a group, seldom across all."""
    ended = turn * migration.interval
    if ended // migration.broadcast > (ended - migration.interval) // migration.broadcast:
        return _full(count)
    return [(a, b) for a, b in _full(count) if a // migration.group == b // migration.group]


_TOPOLOGIES: dict[str, Callable[..., Routes]] = {
    "ring": _ring,
    "two-way-ring": _two_way_ring,
    "mesh": _mesh,
    "full": _full,
    "random": _random,
    "scatter": _scatter,
    "groups": _groups,
    "none": lambda *_: [],
}


def routes(count: int, migration: "Migration", turn: int, rng: np.random.Generator) -> Routes:
    """The (from, to) pairs of the ``turn``-th migration, counted from 1."""
    if count < 2:
        return []
    found = _TOPOLOGIES[migration.topology](count, migration, turn, rng)
    return sorted({(a, b) for a, b in found if a != b})
