"""The shortest square-cornered aisle from a network to where it should lead.

An aisle is the trail of a square of its width, so this is a path of that square's centre, on the
lines where it would touch something.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array, csgraph

from layoutgen.model import Rect
from layoutgen.structures.aisles.ground import NOISE, Ground

_FEW_LINES, _MANY_LINES = 40, 250  # along walls, on each axis; the many if the few show no way


class _Edges(NamedTuple):
    tails: np.ndarray
    heads: np.ndarray
    lengths: np.ndarray


def link(ground: Ground, network: Sequence[Rect], goals: Sequence[Rect]) -> list[Rect] | None:
    """The aisles that join the network to the nearest goal, or None if no way is wide enough."""
    lanes = np.array([aisle.grown(-ground.width / 2) for aisle in (*network, *goals)])
    for most in (_FEW_LINES, _MANY_LINES):
        xs, ys = (_lines(ground, lanes, axis, most) for axis in (0, 1))
        starts = _inside(xs, ys, lanes[: len(network)], -NOISE)
        ends = _inside(xs, ys, lanes[len(network) :], -NOISE)
        if (corners := _shortest(ground, xs, ys, starts, ends)) is not None:
            return [
                Rect(min(xa, xb), min(ya, yb), max(xa, xb), max(ya, yb)).grown(ground.width / 2)
                for (xa, ya), (xb, yb) in pairwise(corners)
                if (xa, ya) != (xb, yb)
            ]
        if 2 * len(ground.stops) <= _FEW_LINES:
            break
    return None


def _lines(ground: Ground, lanes: np.ndarray, axis: int, most: int) -> np.ndarray:
    along_walls = np.unique(ground.stops[:, axis::2])
    if len(along_walls) > most:
        along_walls = along_walls[np.linspace(0, len(along_walls) - 1, most).astype(int)]
    low, high = ground.reach[axis], ground.reach[axis + 2]
    lines = np.unique(np.r_[along_walls, lanes[:, axis::2].ravel(), low, high].round(9))
    return lines[(lines >= low - NOISE) & (lines <= high + NOISE)]


def _inside(xs: np.ndarray, ys: np.ndarray, boxes: np.ndarray, margin: float) -> np.ndarray:
    return _meets(np.c_[xs, xs], np.c_[ys, ys], boxes, margin)


def _meets(xs: np.ndarray, ys: np.ndarray, boxes: np.ndarray, margin: float) -> np.ndarray:
    """[i, j]: whether span i of x and span j of y reach this far into any box."""
    in_x = (boxes[:, 0] + margin < xs[:, 1:]) & (xs[:, :1] < boxes[:, 2] - margin)
    in_y = (boxes[:, 1] + margin < ys[:, 1:]) & (ys[:, :1] < boxes[:, 3] - margin)
    return in_x.astype(np.float32) @ in_y.T.astype(np.float32) > 0


def _shortest(
    ground: Ground, xs: np.ndarray, ys: np.ndarray, starts: np.ndarray, goals: np.ndarray
) -> list[tuple[float, float]] | None:
    """The corners of the path, in a graph that has each crossing once for each heading."""
    if (starts & goals).any():
        return []
    if not (starts.any() and goals.any()):
        return None
    shut_x = _meets(np.c_[xs[:-1], xs[1:]], np.c_[ys, ys], ground.stops, NOISE)
    shut_y = _meets(np.c_[xs, xs], np.c_[ys[:-1], ys[1:]], ground.stops, NOISE)
    along_x, along_y = nodes = np.arange(2 * starts.size, dtype=np.int32).reshape(2, *starts.shape)
    steps = [
        _Edges(along_x[:-1], along_x[1:], np.where(shut_x, np.inf, np.diff(xs)[:, None])),
        _Edges(along_y[:, :-1], along_y[:, 1:], np.where(shut_y, np.inf, np.diff(ys))),
        _Edges(along_x, along_y, np.full(starts.shape, 2 * ground.width)),  # a bend
    ]
    tails, heads, lengths = (np.concatenate(part, axis=None) for part in zip(*steps, strict=True))
    graph = coo_array((lengths, (tails, heads)), (nodes.size,) * 2)
    far, previous, _ = csgraph.dijkstra(
        graph, False, nodes[:, starts].ravel(), return_predecessors=True, min_only=True
    )
    ends = nodes[:, goals].ravel()
    if not np.isfinite(far[ends]).any():
        return None
    path = [int(ends[far[ends].argmin()])]
    while previous[path[-1]] >= 0:
        path.append(int(previous[path[-1]]))
    bends = [a for a, b in pairwise(path) if abs(a - b) == starts.size]
    cells = (divmod(node % starts.size, len(ys)) for node in (path[0], *bends, path[-1]))
    return [(float(xs[i]), float(ys[j])) for i, j in cells]
