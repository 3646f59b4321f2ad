"""The moves of facilities. Each says what it wants; the rows are packed afterwards."""

from layoutgen.jit import inlined, operator, whole
from layoutgen.search.rng import below, jitter, other_than, uniform
from layoutgen.structures.plant.boxes import room_ahead
from layoutgen.structures.plant.clearance import blockers_of
from layoutgen.structures.plant.draws import partner_of, some_direction, some_lean
from layoutgen.structures.plant.positions import step_into_line
from layoutgen.structures.plant.row_geometry import (
    BACK_ROW,
    axis_of,
    fit_depth,
    front_line,
    outward,
    take_shape,
)
from layoutgen.structures.plant.state import Plant
from layoutgen.structures.rows.editing import edit_row, member, unsettle
from layoutgen.structures.rows.runs import (
    TOUCHING,
    close_up,
    destination,
    empty_run,
    nearest_member,
    put_run,
    run_from,
    some_size,
)
from layoutgen.structures.rows.shares import REORDERINGS
from layoutgen.structures.rows.state import RowWork


@operator
def relocate(plant: Plant, work: RowWork, f: int) -> None:
    """Carry a run elsewhere, between two neighbours or on free floor."""
    run = run_from(work, f, some_size(work), some_direction(work))
    goal = destination(plant, work, f)
    row, along, lean = goal.row, goal.start, 0.5
    if work.row_sizes[row]:
        near = work.kept[nearest_member(work, row, along)]
        start, end = near.start, near.start + near.frontage
        if start - TOUCHING < along < end + TOUCHING:
            along, lean = start if along < near.rank else end, some_lean(work)
        elif start - plant.side < along < end + plant.side and below(work.rng, 2):
            along, lean = (start, 1.0) if along < start else (end, 0.0)
    put_run(plant, work, run, empty_run(row, along), lean)
    edit_row(work, run.row)
    if below(work.rng, 2):
        close_up(plant, work, run, run.end - run.start, some_lean(work))


@operator
def exchange(plant: Plant, work: RowWork, f: int) -> None:
    """Let two runs change places."""
    if below(work.rng, 4):
        goal = destination(plant, work, f)
        g = nearest_member(work, goal.row, goal.start) if work.row_sizes[goal.row] else f
    else:
        g = whole(plant.alike[f, below(work.rng, plant.alike.shape[1])])
    if g == f:
        g = other_than(work.rng, plant.movable, f)
    size, way = some_size(work), some_direction(work)
    ours = run_from(work, f, size, way)
    theirs = run_from(work, g, size if below(work.rng, 2) else some_size(work), way)
    if ours.row == theirs.row and (
        ours.first < theirs.first + theirs.size and theirs.first < ours.first + ours.size
    ):
        work.totals[0].impossible = 1
        return
    lean, closing = some_lean(work), below(work.rng, 2)
    other_lean = lean if below(work.rng, 2) else some_lean(work)
    spare = put_run(plant, work, theirs, ours, lean)
    other_spare = put_run(plant, work, ours, theirs, other_lean)
    if closing:
        close_up(plant, work, ours, spare, lean)
        close_up(plant, work, theirs, other_spare, other_lean)


@operator
def reorder(plant: Plant, work: RowWork, f: int) -> None:
    """Reverse a run, swap its ends, or rotate it, within the stretch that it takes."""
    reach = work.row_sizes[work.kept[f].row] * abs(jitter(work.rng))
    run = run_from(work, f, 2 + int(reach), some_direction(work))
    if run.size < 2:
        work.totals[0].impossible = 1
        return
    dice, last, start = uniform(work.rng), run.size - 1, run.start
    rotation = _some_rotation(work, dice, last)
    for k in range(run.size):
        source = _reordered(dice, rotation, k, last)
        position = unsettle(work, member(work, run.row, run.first + source))
        position.start, position.rank = start, start + 0.5 * position.frontage
        if k < last:  # the gaps stay in their order
            here = work.kept[member(work, run.row, run.first + k)]
            gap = work.kept[member(work, run.row, run.first + k + 1)].start - here.start
            start += position.frontage + gap - here.frontage
    edit_row(work, run.row)


@inlined
def _reordered(dice: float, rotation: int, k: int, last: int) -> int:
    """Which of a run comes to stand at ``k``."""
    if dice < REORDERINGS.reverse:
        return last - k
    if dice < REORDERINGS.swap_ends:
        return last - k if k in (0, last) else k
    return (k + rotation) % (last + 1)


@inlined
def _some_rotation(work: RowWork, dice: float, last: int) -> int:
    if REORDERINGS.swap_ends <= dice < REORDERINGS.last_to_first:
        return 1 if dice < REORDERINGS.first_to_last else last
    return 1 + below(work.rng, last)


@operator
def slide(plant: Plant, work: RowWork, f: int) -> None:
    """Move along the row: alone, with those behind it, or with both sides of the aisle."""
    kept, step = work.kept[f], _some_step(plant, work, f)
    if not TOUCHING < abs(step) < 4.0 * plant.side:
        work.totals[0].impossible = 1
        return
    way, dice = 1 if step > 0.0 else -1, below(work.rng, 8)
    unsettle(work, f).start = kept.start + step
    edit_row(work, whole(kept.row))
    if dice < 3:
        close_up(plant, work, run_from(work, f, 1, 1), abs(step), 0.5 + 0.5 * way)
    elif dice < 5:
        _slide_both_sides(work, f, step, only_behind=dice == 3)


@inlined
def _some_step(plant: Plant, work: RowWork, f: int) -> float:
    """Into line with a partner, up to a neighbour, or a little."""
    kept, way, dice = work.kept[f], some_direction(work), below(work.rng, 8)
    little = way * abs(jitter(work.rng)) * 2.0 * plant.side
    if dice < 3:
        partner = work.kept[partner_of(plant, work, f)]
        return step_into_line(kept, partner, axis_of(kept.row), sends=dice & 1)
    return way * _room_beside(plant, work, f, way) if dice < 6 else little


@inlined
def _slide_both_sides(work: RowWork, f: int, step: float, only_behind: bool) -> None:
    kept, way = work.kept[f], 1 if step > 0.0 else -1
    for row in (whole(kept.row), whole(kept.row) ^ 2):
        edit_row(work, row)
        for slot in range(work.row_sizes[row]):
            g = member(work, row, slot)
            if not only_behind or way * (work.kept[g].rank - kept.rank) < 0.5 * kept.frontage:
                unsettle(work, g).start = work.kept[g].start + step


@inlined
def _room_beside(plant: Plant, work: RowWork, f: int, way: int) -> float:
    """How far it can slide before it meets a facility, an aisle or a wall."""
    kept, region = work.kept[f], plant.places[f].region
    axis, aisles = axis_of(kept.row), work.aisles
    edge = kept.start + (kept.frontage if way > 0 else 0.0)
    low, high = (kept.x0, kept.x1) if axis else (kept.y0, kept.y1)
    first, end = blockers_of(plant, region)
    return min(
        way * (plant.bounds[region, axis + 1 + way] - edge),
        room_ahead(work.boxes, 0, len(plant.places), axis, way, edge, low, high),
        room_ahead(plant.blockers, first, end, axis, way, edge, low, high),
        room_ahead(aisles, plant.kept, aisles.shape[1], axis, way, edge, low, high),
    )


@operator
def reshape(plant: Plant, work: RowWork, f: int) -> None:
    """Turn a machine, or make a department deeper or shallower."""
    place, position, kept = plant.places[f], unsettle(work, f), work.kept[f]
    if kept.row & BACK_ROW and below(work.rng, 2):
        position.setback = max(kept.setback + jitter(work.rng) * 2.0 * plant.side, 0.0)
    elif place.length:
        position.turn = other_than(work.rng, 4, kept.turn)
    else:
        position.depth = _some_depth(plant, work, f)
    take_shape(place, position)
    fit_depth(plant, work, f)
    lean, spare = some_lean(work), kept.frontage - position.frontage
    position.start = kept.start + lean * spare
    edit_row(work, kept.row)
    if below(work.rng, 4):
        close_up(plant, work, run_from(work, f, 1, 1), spare, lean)


@inlined
def _some_depth(plant: Plant, work: RowWork, f: int) -> float:
    place, kept, dice = plant.places[f], work.kept[f], below(work.rng, 8)
    if dice == 0:
        return place.shortest
    if dice == 1:
        return place.longest
    if dice == 2:  # up to the back of another row
        axis, way = 1 - axis_of(kept.row), outward(kept.row)
        front = front_line(work.aisles, kept.row) + way * (kept.setback + TOUCHING)
        end, count = kept.start + kept.frontage, len(plant.places)
        return room_ahead(work.boxes, 0, count, axis, way, front, kept.start, end) + TOUCHING
    if dice == 3:  # as wide as its neighbours leave room for
        spare = min(_room_beside(plant, work, f, some_direction(work)), plant.side)
        return place.area / (kept.frontage + max(spare, 0.0))
    return kept.depth * (1.0 + 0.5 * jitter(work.rng))
