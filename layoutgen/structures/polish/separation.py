"""Rows that keep facilities on their own side of each other, and of every wall."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.model import TOLERANCE, Rect
from layoutgen.structures.floor import cover
from layoutgen.structures.polish.programme import Programme
from layoutgen.structures.polish.terms import gap


def gaps(boxes: np.ndarray) -> np.ndarray:
    """[axis, i, j]: how far j lies beyond i."""
    return boxes.T[:2, None, :] - boxes.T[2:, :, None]


def precedence(boxes: np.ndarray, bays: Sequence[Rect], bay_of: np.ndarray) -> np.ndarray:
    """[axis, i, j]: whether i is to stay before j. Each pair has its widest gap, or its bays'."""
    apart, movable = gaps(boxes), len(bay_of)
    if bays:
        between = gaps(np.array(bays))[:, bay_of[:, None], bay_of]
        # All pairs of two bays must choose alike, also where the bays meet at a corner.
        between += 1e-9 * np.sign(bay_of - bay_of[:, None])
        apart[:, :movable, :movable] = np.where(
            bay_of[:, None] == bay_of, apart[:, :movable, :movable], between
        )
    widest = np.concatenate([apart, apart.transpose(0, 2, 1)]).argmax(axis=0)
    upper = np.triu(np.ones(widest.shape, bool), 1)
    return np.array([(upper & (widest == k)) | (upper & (widest == k + 2)).T for k in (0, 1)])


def keep_apart(lp: Programme, before: np.ndarray, clearances: np.ndarray, movable: int) -> None:
    """A row for each pair that no third facility between them already holds apart."""
    for axis in (0, 1):
        order = before[axis].astype(np.float32)
        for i, j in np.argwhere(before[axis] & (order @ order == 0)).tolist():
            if min(i, j) < movable:
                lp.at_least(max(clearances[i], clearances[j]), gap(i, j, axis))


def walls_of(region: BaseGeometry) -> np.ndarray:
    """Its walls, with curves coarsened inwards."""
    if shapely.get_num_coordinates(region) > 400:
        step = 2e-3 * region.area**0.5
        region = region.buffer(-step, join_style="mitre").simplify(step)
    found = cover.walls(region)
    return found[np.abs(found[:, 1] - found[:, 0]).max(axis=1) > TOLERANCE]


def keep_inside(lp: Programme, p: int, box: np.ndarray, walls: np.ndarray) -> None:
    """Keep each wall behind the line that best parts it from the box: its own, or an axis."""
    along = walls[:, 1] - walls[:, 0]
    inward = np.stack([-along[:, 1], along[:, 0]], axis=1) / np.hypot(*along.T)[:, None]
    axes = np.broadcast_to([[1.0, 0], [-1, 0], [0, 1], [0, -1]], (len(walls), 4, 2))
    normals = np.concatenate([inward[:, None], axes], axis=1)
    bounds = np.einsum("wnk,wek->wne", normals, walls).max(axis=2)
    margins = (normals * np.where(normals > 0, box[:2], box[2:])).sum(axis=2) - bounds
    # A box that reaches through a wall is brought back, not pushed out on its far side.
    facing_out = np.einsum("wnk,wk->wn", normals, inward) < -0.5
    margins[facing_out & (margins < -TOLERANCE)] = -np.inf
    margins[:, 0] += TOLERANCE
    chosen = np.arange(len(walls)), margins.argmax(axis=1)
    tightest: dict[tuple[float, float], float] = {}
    for (nx, ny), bound in zip(normals[chosen].tolist(), bounds[chosen].tolist(), strict=True):
        tightest[nx, ny] = max(bound, tightest.get((nx, ny), -np.inf))
    for normal, bound in tightest.items():
        lp.at_least(bound, [(4 * p + k + 2 * (n <= 0), n) for k, n in enumerate(normal) if n])
