"""The moves of aisles. Rows go along with their aisle, and give way to it."""

from layoutgen.jit import inlined, operator, whole
from layoutgen.search.rng import below, jitter, uniform
from layoutgen.structures.aisles.ground import LANE_PLAY
from layoutgen.structures.plant.boxes import (
    Box,
    box_at,
    centre_of,
    oriented,
    put_box,
    remove_box,
    room_ahead,
)
from layoutgen.structures.plant.draws import some_direction
from layoutgen.structures.plant.network import (
    LEVEL,
    free_slot,
    is_laid,
    is_open,
    lane_span,
    long_axis,
    room_to_wall,
    some_aisle,
)
from layoutgen.structures.plant.positions import footprint_of, touch
from layoutgen.structures.plant.row_geometry import (
    aisle_of,
    axis_of,
    fit_depth,
    front_line,
    outward,
    room_behind,
    row_beside,
    take_shape,
)
from layoutgen.structures.plant.state import HOW_MANY, IN, NOWHERE, Plant
from layoutgen.structures.rows.editing import edit_row, stand_near, unsettle
from layoutgen.structures.rows.runs import empty_run, put_run, run_from
from layoutgen.structures.rows.state import RowWork


@inlined
def _room_at_end(plant: Plant, work: RowWork, aisle: int, axis: int, way: int) -> float:
    aisles = work.aisles
    at, low, high = aisles[axis + 1 + way, aisle], aisles[1 - axis, aisle], aisles[3 - axis, aisle]
    return room_to_wall(plant, axis, way, at, low, high)


@operator
def shift_aisle(plant: Plant, work: RowWork, f: int) -> bool:
    """Move an aisle sideways with the ends that meet it, and perhaps with all on one side of it."""
    aisles, aisle = work.aisles, some_aisle(plant, work)
    snap = below(work.rng, 4) == 0 and aisle_of(work.kept[f].row) >= plant.kept
    if snap:
        aisle, axis = whole(aisle_of(work.kept[f].row)), 1 - axis_of(work.kept[f].row)
        step = outward(work.kept[f].row) * _spare_depth(plant, work, f)
    elif aisle < 0:
        return False
    else:
        axis = 1 - long_axis(work, aisle)
        step = _some_step(plant, work, aisle, axis)
    low, high = lane_span(aisles, aisle, axis, plant.width)
    if high - low > LEVEL or not LEVEL < abs(step) < 3.0 * plant.side:
        return False
    side = 0 if below(work.rng, 3) else some_direction(work)  # the side that comes along
    before, keep_backs = box_at(aisles, aisle), not snap and below(work.rng, 2) == 0
    for other in range(plant.kept, aisles.shape[1]):
        if is_laid(aisles, other) and not _carry(plant, work, other, before, axis, side, step):
            return False
    for g in range(plant.movable):
        position, kept = unsettle(work, g), work.kept[g]
        if axis_of(position.row) == axis:
            beside = min(
                kept.x1 - before[0], before[2] - kept.x0, kept.y1 - before[1], before[3] - kept.y0
            )
            if beside > -LEVEL or side * (kept.rank - low) > 0.0:
                position.start, position.rank = kept.start + step, kept.rank + step
        elif aisle_of(position.row) == aisle and not plant.places[g].length:
            position.depth -= outward(position.row) * step * keep_backs
            take_shape(plant.places[g], position)
            fit_depth(plant, work, g)
            position.start = kept.rank - 0.5 * position.frontage
    return True


@inlined
def _some_step(plant: Plant, work: RowWork, aisle: int, axis: int) -> float:
    """A little way, or into line with an anchor or with another aisle."""
    dice, middle = below(work.rng, 8), work.aisles[axis, aisle] + 0.5 * plant.width
    if dice == 0 and len(plant.anchors):
        anchor = plant.anchors[below(work.rng, len(plant.anchors))]
        beside = below(work.rng, 3) - 1
        if beside == 0:
            return (anchor.in_y if axis else anchor.in_x) - middle
        low, high = (anchor.y0, anchor.y1) if axis else (anchor.x0, anchor.x1)
        return (high if beside > 0 else low) + beside * 0.5 * plant.width - middle
    if dice == 1:
        return work.aisles[axis, below(work.rng, work.aisles.shape[1])] - work.aisles[axis, aisle]
    if dice == 2:
        way = some_direction(work)
        return way * _room_at_end(plant, work, aisle, axis, way)
    return jitter(work.rng) * plant.side


@inlined
def _spare_depth(plant: Plant, work: RowWork, f: int) -> float:
    """From a facility's back to what is behind it; negative if it is too deep for its place."""
    kept = work.kept[f]
    axis, way, end = 1 - axis_of(kept.row), outward(kept.row), kept.start + kept.frontage
    middle = front_line(work.aisles, kept.row) + way * (kept.setback + 0.5 * kept.depth)
    room = room_ahead(work.boxes, 0, len(plant.places), axis, way, middle, kept.start, end)
    return min(room - 0.5 * kept.depth, room_behind(plant, work, f) - kept.depth)


@inlined
def _carry(
    plant: Plant, work: RowWork, aisle: int, leader: Box, axis: int, side: int, step: float
) -> bool:
    """Move those of an aisle's ends that go with the leader. One that ends at a wall stays."""
    aisles = work.aisles
    line = (leader[1] if axis else leader[0]) + 0.5 * plant.width
    near, far = (leader[0], leader[2]) if axis else (leader[1], leader[3])
    meets = aisles[1 - axis, aisle] < far and aisles[3 - axis, aisle] > near
    low, high = lane_span(aisles, aisle, axis, plant.width)
    for way in (-1, 1):
        end = high if way > 0 else low
        beyond = side * (end - line) > LEVEL
        if beyond and high - low > LEVEL:
            beyond = _room_at_end(plant, work, aisle, axis, way) > LEVEL
        if beyond or (abs(end - line) < LEVEL and (meets or side != 0)):
            aisles[axis + 1 + way, aisle] += step
    return is_open(plant, box_at(aisles, aisle))


@operator
def stretch_aisle(plant: Plant, work: RowWork, f: int) -> bool:
    """Move one end: back to its last use, on to the next aisle, or a little either way."""
    aisles, aisle = work.aisles, some_aisle(plant, work)
    if aisle < 0:
        return False
    axis, way, dice = long_axis(work, aisle), some_direction(work), below(work.rng, 8)
    end = aisles[axis + 1 + way, aisle]
    low, high = aisles[1 - axis, aisle], aisles[3 - axis, aisle]
    if dice < 3:
        step = _last_use(plant, work, aisle, axis, way, dice == 0) + 0.5 * plant.width - way * end
    elif dice == 3:
        step = room_ahead(aisles, 0, aisles.shape[1], axis, way, end, low, high) + plant.width
    else:
        step = jitter(work.rng) * 3.0 * plant.side
    step = min(step, _room_at_end(plant, work, aisle, axis, way))
    step = max(step, plant.width - aisles[axis + 2, aisle] + aisles[axis, aisle])
    aisles[axis + 1 + way, aisle] = end + way * step
    if step > 0.3 * plant.side and below(work.rng, 2):
        _bring_to_end(plant, work, f, aisle, axis, way)
    return abs(step) > LEVEL


@operator
def _bring_to_end(plant: Plant, work: RowWork, f: int, aisle: int, axis: int, way: int) -> None:
    """New aisle seldom pays while it is empty, so a facility moves to it at once."""
    row = row_beside(aisle, axis, some_direction(work))
    if below(work.rng, 3) == 0:
        row = row_beside(aisle, 1 - axis, way)
    low, high = lane_span(work.aisles, aisle, axis_of(row), plant.width)
    along, run = high if way > 0 else low, run_from(work, f, 1, 1)
    put_run(plant, work, run, empty_run(row, along), 0.5)
    edit_row(work, run.row)


@inlined
def _last_use(plant: Plant, work: RowWork, aisle: int, axis: int, way: int, cut: bool) -> float:
    """The farthest station or junction, times ``way``. With ``cut``, not a junction at the end."""
    aisles, last = work.aisles, -NOWHERE
    end = way * aisles[axis + 1 + way, aisle] - 0.5 * plant.width
    for k in range(1, work.crossings[aisle, HOW_MANY] + 1):
        along = way * work.junctions[work.crossings[aisle, k], axis]
        if not cut or along < end - LANE_PLAY:
            last = max(last, along)
    for f in range(len(plant.places)):
        kept = work.kept[f]
        if f >= plant.movable:
            access = work.accesses[f, kept.page, IN, 0]
            if access.aisle == aisle:
                last = max(last, way * (access.y if axis else access.x))
        elif aisle_of(kept.row) == aisle and axis_of(kept.row) == axis:
            first, second = (kept.in_y, kept.out_y) if axis else (kept.in_x, kept.out_x)
            last = max(last, min(max(way * first, way * second), end))
    return last


@operator
def add_aisle(plant: Plant, work: RowWork, f: int) -> bool:
    """Branch off beside a facility, or anywhere along its aisle: a stub, or a link to the next."""
    aisles, width = work.aisles, plant.width
    kept = work.kept[f if below(work.rng, 2) else below(work.rng, plant.movable)]
    slot = free_slot(plant, aisles)
    if slot < 0:
        return False
    along, way = axis_of(kept.row), outward(kept.row) * (1 if below(work.rng, 4) else -1)
    parent, axis, dice = aisle_of(kept.row), 1 - along, below(work.rng, 5)
    first, last = aisles[along, parent], aisles[along + 2, parent] - width
    low = kept.start + (kept.frontage if dice & 1 else -width)
    if dice == 4:
        low = first + uniform(work.rng) * (last - first)
    low = min(max(low, first), last)
    edge = aisles[axis + 1 + way, parent]
    length = room_ahead(aisles, 0, aisles.shape[1], axis, way, edge, low, low + width) + width
    if below(work.rng, 2):
        length = min(length, 0.5 * (kept.depth + width) + 2.0 * plant.side * abs(jitter(work.rng)))
    length = min(length, room_to_wall(plant, axis, way, edge, low, low + width))
    root, tip = edge - way * width, edge + way * length
    box = oriented(axis, min(root, tip), low, max(root, tip), low + width)
    put_box(aisles, slot, box)
    if length < 0.1 * width or not is_open(plant, box):
        return False
    if below(work.rng, 2):
        _bring_to_end(plant, work, f, slot, axis, way)
    return True


@operator
def remove_aisle(plant: Plant, work: RowWork) -> bool:
    """Its facilities go to the nearest rows that are left."""
    aisle = some_aisle(plant, work)
    if aisle < 0:
        return False
    remove_box(work.aisles, aisle)
    for f in range(plant.movable):
        kept = work.kept[f]
        if aisle_of(kept.row) == aisle:
            edit_row(work, kept.row)
            unsettle(work, f)
            x, y = centre_of(footprint_of(kept))
            stand_near(plant, work, f, x, y)
    return True


@inlined
def repack_everything(plant: Plant, work: RowWork) -> None:
    for f in range(len(plant.places)):
        if f < plant.movable:
            edit_row(work, unsettle(work, f).row)
        else:
            touch(work, f)
