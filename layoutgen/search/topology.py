"""Which island sends migrants to which."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

Routes = list[tuple[int, int]]


@dataclass(frozen=True, kw_only=True)
class Links:
    """How the islands are joined, and how much travels between them."""

    topology: str = "ring"
    interval: int = 5  # generations between migrations
    count: int = 1  # migrants on each route
    density: float = 0.5  # of the random topology: the chance of each route
    group: int = 2  # of the groups topology: islands in a group...
    broadcast: int = 50  # ...and generations between migrations across all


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


def _random(count: int, links: Links, turn: int, rng: np.random.Generator) -> Routes:
    """Defersha and Chen, equation 17: drawn anew every time."""
    return [(a, b) for a, b in np.argwhere(rng.random((count, count)) < links.density).tolist()]


def _groups(count: int, links: Links, turn: int, rng: np.random.Generator) -> Routes:
    """Harmanani et al., section 4.1: often within a group, seldom across all."""
    ended = turn * links.interval
    if ended // links.broadcast > (ended - links.interval) // links.broadcast:
        return _full(count)
    return [(a, b) for a, b in _full(count) if a // links.group == b // links.group]


_TOPOLOGIES: dict[str, Callable[..., Routes]] = {
    "ring": _ring,
    "two-way-ring": _two_way_ring,
    "mesh": _mesh,
    "full": _full,
    "random": _random,
    "groups": _groups,
    "none": lambda *_: [],
}


def routes(count: int, links: Links, turn: int, rng: np.random.Generator) -> list[Routes]:
    """The (from, to) pairs of each island's first migrant, of its second, and so on.

    ``turn`` counts the migrations from 1.
    """
    if count < 2:
        return []
    if links.topology == "scatter":  # Garcia-Hernandez et al.: each goes its own way
        hops = rng.integers(1, count, (links.count, count)).tolist()
        return [[(a, (a + hop) % count) for a, hop in enumerate(wave)] for wave in hops]
    found = _TOPOLOGIES[links.topology](count, links, turn, rng)
    return [sorted({(a, b) for a, b in found if a != b})] * links.count
