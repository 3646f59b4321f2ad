"""The moves of aisles. They run through free floor, since no row goes along with them."""

from layoutgen.jit import inlined, never_inlined, operator
from layoutgen.search.rng import below, jitter, uniform
from layoutgen.structures.relayout.handling import lift
from layoutgen.structures.relayout.moves import centred_at
from layoutgen.structures.relayout.placing import Aim, stand_in
from layoutgen.structures.relayout.state import Existing, RelayoutWork
from layoutgen.structures.rows.aisle_moves import is_open, long_axis, room_to_wall, some_aisle
from layoutgen.structures.rows.boxes import (
    box_at,
    centre_of,
    oriented,
    put_box,
    room_ahead,
    shifted,
)
from layoutgen.structures.rows.runs import some_way
from layoutgen.structures.rows.spots import aisle_of, box_of_spot, is_laid, nearest_row
from layoutgen.structures.rows.state import NOWHERE


@operator
def change_aisles(existing: Existing, work: RelayoutWork, f: int) -> bool:
    """Branch off, stretch, shift or remove one. False if that came to nothing."""
    plant, dice = existing.plant, below(work.rng, 8)
    if dice < 3:
        return _branch(existing, work, f)
    aisle = some_aisle(plant, work)
    if aisle < 0:
        return False
    axis = long_axis(work, aisle)
    if dice < 6:
        return _stretch(existing, work, f, aisle, axis, some_way(work))
    if dice == 6:
        box = shifted(box_at(work.aisles, aisle), 1 - axis, jitter(work.rng) * plant.side)
        put_box(work.aisles, aisle, box)
        return is_open(plant, box)
    put_box(work.aisles, aisle, (NOWHERE, NOWHERE, NOWHERE, NOWHERE))
    return True


@inlined
def _branch(existing: Existing, work: RelayoutWork, f: int) -> bool:
    """From a square of the aisle beside a facility: flush with one of its sides, or anywhere."""
    plant, aisles, rng, width = existing.plant, work.aisles, work.rng, existing.plant.width
    slot = plant.kept
    while slot < aisles.shape[1] and is_laid(aisles, slot):
        slot += 1
    if slot == aisles.shape[1]:
        return False
    near = work.kept[f if below(rng, 3) == 0 else below(rng, len(plant.places))]
    x, y = centre_of(box_of_spot(near))
    x0, y0, x1, y1 = box_at(aisles, aisle_of(nearest_row(aisles, width, 0.0, x, y)))
    left, bottom = (near.x1, near.y1) if below(rng, 2) else (near.x0 - width, near.y0 - width)
    if below(rng, 4) == 0:
        left, bottom = x0 + uniform(rng) * (x1 - x0), y0 + uniform(rng) * (y1 - y0)
    left, bottom = min(max(left, x0), x1 - width), min(max(bottom, y0), y1 - width)
    put_box(aisles, slot, (left, bottom, left + width, bottom + width))
    axis = int(x1 - x0 > y1 - y0) if below(rng, 4) else below(rng, 2)
    return _stretch(existing, work, f, slot, axis, some_way(work))


@operator
def _stretch(
    existing: Existing, work: RelayoutWork, f: int, aisle: int, axis: int, way: int
) -> bool:
    """Move one end: on to the next aisle, or some way. New aisle may bring a facility with it."""
    never_inlined()
    plant, aisles, rng = existing.plant, work.aisles, work.rng
    end, low, high = aisles[axis + 1 + way, aisle], aisles[1 - axis, aisle], aisles[3 - axis, aisle]
    step = (2.0 * uniform(rng) - 0.8) * 2.0 * plant.side
    if below(rng, 2):
        step = room_ahead(aisles, 0, aisles.shape[1], axis, way, end, low, high) + plant.width
    brings = step > 0.0 and below(rng, 2) == 0
    if brings:
        lift(existing, work, f)
    step = min(step, room_to_wall(plant, axis, way, end, low, high))
    step = min(step, room_ahead(work.boxes, 0, len(plant.places), axis, way, end, low, high))
    step = max(step, plant.width - aisles[axis + 2, aisle] + aisles[axis, aisle])
    aisles[axis + 1 + way, aisle] = end + way * step
    if brings:
        along = end + way * step * uniform(rng)
        across = low - 0.5 * plant.side if below(rng, 2) else high + 0.5 * plant.side
        x, y, _, _ = oriented(axis, along, across, along, across)
        hole = centred_at(box_of_spot(work.kept[f]), x, y)
        stand_in(existing, work, f, Aim(hole, 2.0 * plant.side, False))
    return abs(step) > 1e-6
