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
    """Defersha and Chen, equation 17: drawn anew every time."""
    return [(a, b) for a, b in np.argwhere(rng.random((count, count)) < migration.density).tolist()]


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
    "groups": _groups,
    "none": lambda *_: [],
}


def routes(count: int, migration: "Migration", turn: int, rng: np.random.Generator) -> list[Routes]:
    """The (from, to) pairs of each island's first migrant, of its second, and so on.

    ``turn`` counts the migrations from 1.
    """
    if count < 2:
        return []
    if migration.topology == "scatter":  # Garcia-Hernandez et al.: each goes its own way
        hops = rng.integers(1, count, (migration.count, count)).tolist()
        return [[(a, (a + hop) % count) for a, hop in enumerate(wave)] for wave in hops]
    found = _TOPOLOGIES[migration.topology](count, migration, turn, rng)
    return [sorted({(a, b) for a, b in found if a != b})] * migration.count
