"""Scans of a table of boxes."""

import numpy as np

from layoutgen.jit import inlined, operator, unsigned
from layoutgen.structures.plant.state import NOWHERE
from layoutgen.structures.scoring.rules import SLACK

Box = tuple[float, float, float, float]


@inlined
def box_at(boxes: np.ndarray, k: int) -> Box:
    at = unsigned(k)
    return boxes[0, at], boxes[1, at], boxes[2, at], boxes[3, at]


@inlined
def put_box(boxes: np.ndarray, k: int, box: Box) -> None:
    at = unsigned(k)
    boxes[0, at], boxes[1, at], boxes[2, at], boxes[3, at] = box


@inlined
def remove_box(boxes: np.ndarray, k: int) -> None:
    put_box(boxes, k, (NOWHERE, NOWHERE, NOWHERE, NOWHERE))


@inlined
def oriented(axis: int, u0: float, v0: float, u1: float, v1: float) -> Box:
    """The box from ``u0`` to ``u1`` along an axis, and from ``v0`` to ``v1`` across it."""
    return (v0, u0, v1, u1) if axis else (u0, v0, u1, v1)


@inlined
def centre_of(box: Box) -> tuple[float, float]:
    return 0.5 * (box[0] + box[2]), 0.5 * (box[1] + box[3])


@inlined
def grown(box: Box, by: float) -> Box:
    return box[0] - by, box[1] - by, box[2] + by, box[3] + by


@inlined
def shifted(box: Box, axis: int, step: float) -> Box:
    dx, dy = (0.0, step) if axis else (step, 0.0)
    return box[0] + dx, box[1] + dy, box[2] + dx, box[3] + dy


@inlined
def centred_at(box: Box, x: float, y: float) -> Box:
    old_x, old_y = centre_of(box)
    return shifted(shifted(box, 0, x - old_x), 1, y - old_y)


@inlined
def hits(boxes: np.ndarray, first: int, end: int, box: Box) -> int:
    """How many reach into the box. It has no branch, so the usual answer of none comes quickly."""
    x0, y0, x1, y1 = box[0] + SLACK, box[1] + SLACK, box[2] - SLACK, box[3] - SLACK
    count = 0
    for k in range(unsigned(first), unsigned(end)):
        count += (boxes[0, k] < x1) & (boxes[2, k] > x0) & (boxes[1, k] < y1) & (boxes[3, k] > y0)
    return count


@inlined
def reach_into(boxes: np.ndarray, k: int, box: Box) -> tuple[float, float]:
    """How far the two would have to part along x, or along y; negative if they are apart."""
    x0, y0, x1, y1 = box_at(boxes, k)
    return min(box[2] - x0, x1 - box[0]), min(box[3] - y0, y1 - box[1])


@inlined
def overlap(side: float, into_x: float, into_y: float) -> float:
    """The breach of two boxes that reach so far into each other: its depth and its area."""
    depth = min(into_x, into_y)
    return depth * (0.5 + min(max(into_x, into_y) / side, 2.0)) if depth > SLACK else 0.0


@operator
def overlaps(side: float, boxes: np.ndarray, first: int, end: int, box: Box) -> float:
    breach = 0.0
    for k in range(first, end):
        into_x, into_y = reach_into(boxes, k, box)
        breach += overlap(side, into_x, into_y)
    return breach


@operator
def step_past(boxes: np.ndarray, first: int, end: int, box: Box, axis: int, way: int) -> float:
    """How far a box must go along an axis, up (1) or down (-1), to pass all that it hits."""
    step, low, high = 0.0, box[1] if axis else box[0], box[3] if axis else box[2]
    for k in range(first, end):
        into_x, into_y = reach_into(boxes, k, box)
        if min(into_x, into_y) > SLACK:
            step = max(step, boxes[axis + 2, k] - low if way > 0 else high - boxes[axis, k])
    return step


@operator
def room_ahead(
    boxes: np.ndarray, first: int, end: int, axis: int, way: int, at: float, low: float, high: float
) -> float:
    """How far a front from ``low`` to ``high`` can go from ``at``, before it meets a box."""
    room = np.inf
    for k in range(first, end):
        if boxes[1 - axis, k] < high - SLACK and boxes[3 - axis, k] > low + SLACK:
            near = boxes[axis, k] - at if way > 0 else at - boxes[axis + 2, k]
            if near > -SLACK:
                room = min(room, near)
    return room
