"""The shortest square-cornered aisle from a network to one more aisle."""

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
    """The corners of the path, in a graph that has each crossing once for each heading."""
    if (starts & goals).any():
        return []
    from scipy.sparse import coo_array, csgraph

    along_x, along_y = nodes = np.arange(2 * starts.size).reshape(2, *starts.shape)
    steps = [
        (along_x[:-1], along_x[1:], np.where(shut[0], np.inf, np.diff(lines[0])[:, None])),
        (along_y[:, :-1], along_y[:, 1:], np.where(shut[1], np.inf, np.diff(lines[1]))),
        (along_x, along_y, np.full(starts.shape, bend)),
    ]
    tails, heads, lengths = (np.concatenate([step[k].ravel() for step in steps]) for k in range(3))
    graph = coo_array(
        (lengths, (tails.astype(np.int32), heads.astype(np.int32))), (nodes.size,) * 2
    )
    far, previous, _ = csgraph.dijkstra(
        graph, False, nodes[:, starts].ravel(), return_predecessors=True, min_only=True
    )
    ends = nodes[:, goals].ravel()
    if not np.isfinite(far[ends]).any():
        return None
    path = [int(ends[far[ends].argmin()])]
    while previous[path[-1]] >= 0:
        path.append(int(previous[path[-1]]))
    turns = [a for a, b in pairwise(path) if abs(a - b) == starts.size]
    return [divmod(node % starts.size, starts.shape[1]) for node in (path[0], *turns, path[-1])]
