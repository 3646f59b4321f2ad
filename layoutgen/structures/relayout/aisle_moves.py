"""The moves of aisles. They run through free floor, since no row goes along with them."""

from layoutgen.jit import inlined, operator
from layoutgen.search.rng import below, jitter, uniform
from layoutgen.structures.plant.boxes import (
    box_at,
    centre_of,
    centred_at,
    oriented,
    put_box,
    room_ahead,
    shifted,
)
from layoutgen.structures.plant.draws import some_direction
from layoutgen.structures.plant.network import free_slot, is_open, room_to_wall
from layoutgen.structures.plant.positions import footprint_of
from layoutgen.structures.plant.row_geometry import aisle_of, nearest_row
from layoutgen.structures.relayout.lifting import lift
from layoutgen.structures.relayout.placing import Aim, fit_into
from layoutgen.structures.relayout.state import Existing, RelayoutWork


@inlined
def branch(existing: Existing, work: RelayoutWork, f: int) -> bool:
    """From a square of the aisle beside a facility: flush with one of its sides, or anywhere."""
    plant, aisles, rng, width = existing.plant, work.aisles, work.rng, existing.plant.width
    slot = free_slot(plant, aisles)
    if slot < 0:
        return False
    near = work.kept[f if below(rng, 3) == 0 else below(rng, len(plant.places))]
    x, y = centre_of(footprint_of(near))
    x0, y0, x1, y1 = box_at(aisles, aisle_of(nearest_row(aisles, width, 0.0, x, y)))
    left, bottom = (near.x1, near.y1) if below(rng, 2) else (near.x0 - width, near.y0 - width)
    if below(rng, 4) == 0:
        left, bottom = x0 + uniform(rng) * (x1 - x0), y0 + uniform(rng) * (y1 - y0)
    left, bottom = min(max(left, x0), x1 - width), min(max(bottom, y0), y1 - width)
    put_box(aisles, slot, (left, bottom, left + width, bottom + width))
    axis = int(x1 - x0 > y1 - y0) if below(rng, 4) else below(rng, 2)
    return stretch(existing, work, f, slot, axis, some_direction(work))


@operator
def stretch(
    existing: Existing, work: RelayoutWork, f: int, aisle: int, axis: int, way: int
) -> bool:
    """Move one end: on to the next aisle, or some way. New aisle may bring a facility with it."""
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
        hole = centred_at(footprint_of(work.kept[f]), x, y)
        fit_into(existing, work, f, Aim(hole, reach=2.0 * plant.side, reshape=False))
    return abs(step) > 1e-6


@inlined
def shift(existing: Existing, work: RelayoutWork, aisle: int, axis: int) -> bool:
    box = shifted(box_at(work.aisles, aisle), axis, jitter(work.rng) * existing.plant.side)
    put_box(work.aisles, aisle, box)
    return is_open(existing.plant, box)
