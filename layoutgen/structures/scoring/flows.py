"""The flows as kernels read them, and the cost of centres."""

import math
from collections.abc import Mapping
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from layoutgen.jit import inlined, unsigned, whole
from layoutgen.search.rng import below, other_than, uniform
from layoutgen.structures.scoring import vectors
from layoutgen.structures.scoring.vectors import VECTOR_SIZE

X, Y, KEPT_X, KEPT_Y = range(4)  # rows of `centres`: those on trial, and those kept
LARGE = 70  # more facilities need a good start, local moves, and costs updated for what moved
DENSE = 8  # flows to each facility


class Flows(NamedTuple):
    """Places are numbered: first the movable facilities, then the anchors, which never move.

    The flow matrix is held twice: as each place's partners, and as tiles. A tile is one row of one
    band of ``VECTOR_SIZE`` columns; empty tiles are left out.
    """

    movable: int
    euclidean: bool
    anchors: np.ndarray  # [anchor, x0 y0 x1 y1]
    alike: np.ndarray  # [facility, k]: those nearest to it in area
    first: np.ndarray  # place i's partners are at first[i] : first[i + 1] in the next two
    partner: np.ndarray
    weight: np.ndarray
    band_end: np.ndarray  # where each band's tiles end in the next two
    tile_row: np.ndarray
    tile_weights: np.ndarray  # float32, VECTOR_SIZE a tile


class CompanionShares(NamedTuple):
    partner: float = 3 / 8  # an anchor gives way to the next
    alike: float = 2 / 8
    close_by: float = 2 / 8
    anyone: float = 1 / 8


_COMPANION_LIMITS = CompanionShares(*accumulate(CompanionShares()))


def tabulate_flows(
    weights: Mapping[tuple[int, int], float],
    areas: np.ndarray,
    anchors: np.ndarray,
    euclidean: bool,
) -> Flows:
    """``weights`` has each pair of places once, the lower number first."""
    places = len(areas) + len(anchors)
    ends = sorted(
        [(*p, w) for p, w in weights.items()] + [(b, a, w) for (a, b), w in weights.items()]
    )
    tiles: dict[tuple[int, int], list[float]] = {}
    for (row, column), weight in weights.items():
        band, element = divmod(column, VECTOR_SIZE)
        tiles.setdefault((band, row), [0.0] * VECTOR_SIZE)[element] = weight
    keys = sorted(tiles)
    bands = np.arange(-(-places // VECTOR_SIZE))
    return Flows(
        movable=len(areas),
        euclidean=euclidean,
        anchors=anchors,
        alike=_alike(areas),
        first=np.searchsorted([place for place, _, _ in ends], np.arange(places + 1)).astype(
            np.uint32
        ),
        partner=np.array([partner for _, partner, _ in ends], np.uint32),
        weight=np.array([weight for _, _, weight in ends], np.float64),
        band_end=np.searchsorted([band for band, _ in keys], bands, side="right").astype(np.int64),
        tile_row=np.array([row for _, row in keys], np.uint32),
        tile_weights=np.array([tiles[key] for key in keys], np.float32).reshape(-1),
    )


def _alike(areas: np.ndarray) -> np.ndarray:
    by_area, width = np.argsort(areas, kind="stable"), min(len(areas), 5 + len(areas) // 16, 20)
    first = np.clip(by_area.argsort() - width // 2, 0, len(areas) - width)
    return by_area[first[:, None] + np.arange(width)].astype(np.int32)


def new_centres(flows: Flows) -> np.ndarray:
    """The scratch of this file's operators: [row, place], padded to whole vectors."""
    return np.zeros((4, len(flows.band_end) * VECTOR_SIZE), np.float32)


@inlined
def centre_anchors(flows: Flows, centres: np.ndarray) -> None:
    for k in range(len(flows.anchors)):
        for axis in range(2):
            middle = 0.5 * (flows.anchors[k, axis] + flows.anchors[k, axis + 2])
            centres[X + axis, flows.movable + k] = middle
            centres[KEPT_X + axis, flows.movable + k] = middle


@inlined
def total_cost(flows: Flows, centres: np.ndarray) -> float:
    if flows.euclidean:
        return _tiled_cost(flows, centres[X], centres[Y], True)
    return _tiled_cost(flows, centres[X], centres[Y], False)


@inlined
def _tiled_cost(flows: Flows, xs: np.ndarray, ys: np.ndarray, euclidean: bool) -> float:
    cost = 0.0
    for element in range(0, VECTOR_SIZE, vectors.at_once()):
        sums, first = vectors.spread(np.float32(0)), 0
        for band in range(len(flows.band_end)):
            column = band * VECTOR_SIZE + element
            x, y = vectors.load(xs, column), vectors.load(ys, column)
            for tile in range(first, flows.band_end[band]):
                weights = vectors.load(flows.tile_weights, tile * VECTOR_SIZE + element)
                if vectors.counts(weights):
                    row = flows.tile_row[unsigned(tile)]
                    dx, dy = x - vectors.spread(xs[row]), y - vectors.spread(ys[row])
                    sums = sums + weights * vectors.lengths(dx, dy, euclidean)
            first = flows.band_end[band]
        cost += vectors.total(sums)
    return cost


@inlined
def span(flows: Flows, dx: float, dy: float) -> float:
    return math.sqrt(dx * dx + dy * dy) if flows.euclidean else abs(dx) + abs(dy)


@inlined
def cost_change(flows: Flows, centres: np.ndarray, f: int) -> float:
    """Facility ``f``'s part in what the trial centres cost more than the kept ones."""
    x, y = np.float64(centres[X, f]), np.float64(centres[Y, f])
    old_x, old_y = np.float64(centres[KEPT_X, f]), np.float64(centres[KEPT_Y, f])
    change = 0.0
    if x != old_x or y != old_y:
        for link in range(flows.first[f], flows.first[f + 1]):
            g = flows.partner[link]
            now = span(flows, x - centres[X, g], y - centres[Y, g])
            before = span(flows, old_x - centres[KEPT_X, g], old_y - centres[KEPT_Y, g])
            # Where both ends moved, each answers for half.
            both = (centres[X, g] != centres[KEPT_X, g]) | (centres[Y, g] != centres[KEPT_Y, g])
            change += flows.weight[link] * (now - before) * (1.0 - 0.5 * both)
    return change


@inlined
def settle_centre(centres: np.ndarray, f: int, keep: bool) -> None:
    source, target = (X, KEPT_X) if keep else (KEPT_X, X)
    centres[target, f], centres[target + 1, f] = centres[source, f], centres[source + 1, f]


@inlined
def partner_of(flows: Flows, f: int, rng: np.ndarray) -> int:
    """A place that ``f`` exchanges goods with, the heavier of two drawn; or else any facility."""
    first = whole(flows.first[f])
    count = whole(flows.first[f + 1]) - first
    if count == 0:
        return below(rng, flows.movable)
    link, rival = first + below(rng, count), first + below(rng, count)
    return whole(flows.partner[rival if flows.weight[rival] > flows.weight[link] else link])


@inlined
def companion(flows: Flows, centres: np.ndarray, f: int, rng: np.ndarray) -> int:
    """A facility for ``f`` to swap with or move to: a partner, one of its size, or one close by."""
    up_to, dice = _COMPANION_LIMITS, uniform(rng)
    if dice < up_to.partner:
        partner = partner_of(flows, f, rng)
        if partner < flows.movable:
            return partner
    if dice < up_to.alike:
        return whole(flows.alike[f, below(rng, flows.alike.shape[1])])
    nearest, least = f, np.inf
    for _ in range(2 + min(flows.movable // 16, 4) if dice < up_to.close_by else 1):
        g = unsigned(other_than(rng, flows.movable, f))
        away = abs(centres[X, g] - centres[X, f]) + abs(centres[Y, g] - centres[Y, f])
        nearest, least = whole(g) if away < least else nearest, min(np.float64(away), least)
    return nearest
