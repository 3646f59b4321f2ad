"""The shortest square-cornered aisle from a network to one more aisle."""

import heapq
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from layoutgen.model import Rect

_NOISE = 1e-6
Node = tuple[int, int]


def link(
    network: Sequence[Rect], aisle: Rect, walls: np.ndarray, bounds: Rect, width: float
) -> list[Rect] | None:
    """The pieces that join them, or None if no way is wide enough.

    An aisle is the trail of a square of its width, so this is a path of that square's lower left
    corner, on the lines where it would touch something.
    """
    stops = walls - [width, width, 0, 0]  # where the corner may not be
    ends = np.array([*network, aisle, bounds]) - [0, 0, width, width]
    lines = []
    for axis in (0, 1):
        at = np.unique(np.concatenate([stops[:, axis::2].ravel(), ends[:, axis::2].ravel()]))
        lines.append(at[(at >= ends[-1, axis] - _NOISE) & (at <= ends[-1, axis + 2] + _NOISE)])
    xs, ys = lines

    def inside(x: np.ndarray, y: np.ndarray, boxes: np.ndarray, margin: float) -> np.ndarray:
        in_x = (boxes[:, 0] + margin < x[:, None]) & (x[:, None] < boxes[:, 2] - margin)
        in_y = (boxes[:, 1] + margin < y[:, None]) & (y[:, None] < boxes[:, 3] - margin)
        return in_x.astype(np.float32) @ in_y.T.astype(np.float32) > 0

    shut = (
        inside((xs[1:] + xs[:-1]) / 2, ys, stops, _NOISE),
        inside(xs, (ys[1:] + ys[:-1]) / 2, stops, _NOISE),
    )
    starts, goals = (inside(xs, ys, boxes, -_NOISE) for boxes in (ends[:-2], ends[-2:-1]))
    corners = _shortest(lines, shut, starts, goals, bend=width)
    if corners is None:
        return None
    points = [(float(xs[i]), float(ys[j])) for i, j in corners]
    return [
        Rect(min(xa, xb), min(ya, yb), max(xa, xb) + width, max(ya, yb) + width)
        for (xa, ya), (xb, yb) in pairwise(points)
    ]


def _shortest(
    lines: list[np.ndarray],
    shut: tuple[np.ndarray, np.ndarray],
    starts: np.ndarray,
    goals: np.ndarray,
    bend: float,
) -> list[Node] | None:
    """Dijkstra's search; a path is kept as its corners."""
    queue = [(0.0, -1, [(i, j)]) for i, j in np.argwhere(starts).tolist()]
    seen = set()
    while queue:
        length, heading, corners = heapq.heappop(queue)
        node = corners[-1]
        if goals[node]:
            return corners
        if (node, heading) in seen:
            continue
        seen.add((node, heading))
        for axis, step in ((0, 1), (0, -1), (1, 1), (1, -1)):
            after = (node[0] + step, node[1]) if axis == 0 else (node[0], node[1] + step)
            if 0 <= after[axis] < len(lines[axis]) and not shut[axis][min(node, after)]:
                run = abs(lines[axis][after[axis]] - lines[axis][node[axis]])
                straight = heading == axis
                path = [*(corners[:-1] if straight else corners), after]
                heapq.heappush(queue, (length + run + bend * (not straight), axis, path))
    return None
