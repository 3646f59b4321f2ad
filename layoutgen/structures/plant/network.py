"""The aisles that are laid, and the room for more."""

import numpy as np

from layoutgen.jit import inlined, whole
from layoutgen.search.rng import below
from layoutgen.structures.plant.boxes import Box, box_at, hits, put_box, room_ahead
from layoutgen.structures.plant.state import NOWHERE, Plant, Trial
from layoutgen.structures.scoring.rules import SLACK

LEVEL = 1e-6  # metres within which two lines are one


@inlined
def is_laid(aisles: np.ndarray, aisle: int) -> bool:
    return aisles[0, aisle] < NOWHERE


@inlined
def lane_span(aisles: np.ndarray, aisle: int, axis: int, width: float) -> tuple[float, float]:
    return aisles[axis, aisle] + 0.5 * width, aisles[axis + 2, aisle] - 0.5 * width


@inlined
def free_slot(plant: Plant, aisles: np.ndarray) -> int:
    """For a new aisle, or -1."""
    for aisle in range(plant.kept, aisles.shape[1]):
        if not is_laid(aisles, aisle):
            return aisle
    return -1


@inlined
def some_aisle(plant: Plant, work: Trial) -> int:
    """One that the search has laid, or -1."""
    slots = work.aisles.shape[1] - plant.kept
    for _ in range(slots):
        aisle = plant.kept + below(work.rng, slots)
        if is_laid(work.aisles, aisle):
            return aisle
    return -1


@inlined
def long_axis(work: Trial, aisle: int) -> int:
    x0, y0, x1, y1 = box_at(work.aisles, aisle)
    excess = (y1 - y0) - (x1 - x0)
    return below(work.rng, 2) if abs(excess) < LEVEL else whole(excess > 0.0)


@inlined
def is_open(plant: Plant, box: Box) -> bool:
    """Whether an aisle may lie there."""
    bounds = plant.bounds[0]
    margin = min(box[0] - bounds[0], box[1] - bounds[1], bounds[2] - box[2], bounds[3] - box[3])
    wide = min(box[2] - box[0], box[3] - box[1]) > plant.width - LEVEL
    return wide and margin > -SLACK and not hits(plant.blockers, 0, plant.first_blocker[1], box)


@inlined
def room_to_wall(plant: Plant, axis: int, way: int, at: float, low: float, high: float) -> float:
    blockers = whole(plant.first_blocker[1])
    room = room_ahead(plant.blockers, 0, blockers, axis, way, at, low, high)
    return min(room, way * (plant.bounds[0, axis + 1 + way] - at))


@inlined
def take_draft(plant: Plant, work: Trial) -> None:
    draft = plant.drafts[below(work.rng, len(plant.drafts))]
    for aisle in range(draft.shape[1]):
        put_box(work.aisles, aisle, box_at(draft, aisle))
