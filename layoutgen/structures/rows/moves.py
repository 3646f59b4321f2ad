"""The moves of facilities. Each says what it wants; the rows are packed afterwards."""

from layoutgen.jit import inlined, operator, whole
from layoutgen.search.rng import below, jitter, other_than
from layoutgen.structures.rows.boxes import room_ahead
from layoutgen.structures.rows.runs import (
    Run,
    close_up,
    destination,
    fit_depth,
    nearest_member,
    partner_of,
    put_run,
    run_from,
    some_lean,
    some_size,
    some_way,
)
from layoutgen.structures.rows.spots import (
    axis_of,
    edit_row,
    front_line,
    member,
    outward,
    take_shape,
    unsettle,
)
from layoutgen.structures.rows.state import BACK_ROW, Plant, RowWork

_TOUCHING = 1e-6


@operator
def relocate(plant: Plant, work: RowWork, f: int) -> None:
    """Carry a run elsewhere, between two neighbours or on free floor."""
    run = run_from(work, f, some_size(work), some_way(work))
    row, along = destination(plant, work, f)
    lean = 0.5
    if work.sizes[row]:
        near = work.kept[nearest_member(work, row, along)]
        start, end = near.start, near.start + near.frontage
        if start - _TOUCHING < along < end + _TOUCHING:
            along, lean = start if along < near.rank else end, some_lean(work)
        elif start - plant.side < along < end + plant.side and below(work.rng, 2):
            along, lean = (start, 1.0) if along < start else (end, 0.0)
    put_run(plant, work, run, Run(row, 0, 0, along, along), lean)
    edit_row(work, run.row)
    if below(work.rng, 2):
        close_up(plant, work, run, run.end - run.start, some_lean(work))


@operator
def exchange(plant: Plant, work: RowWork, f: int) -> None:
    """Let two runs change places."""
    if below(work.rng, 4):
        row, along = destination(plant, work, f)
        g = nearest_member(work, row, along) if work.sizes[row] else f
    else:
        g = whole(plant.alike[f, below(work.rng, plant.alike.shape[1])])
    if g == f:
        g = other_than(work.rng, plant.movable, f)
    size, way = some_size(work), some_way(work)
    ours = run_from(work, f, size, way)
    theirs = run_from(work, g, size if below(work.rng, 2) else some_size(work), way)
    if ours.row == theirs.row and (
        ours.first < theirs.first + theirs.size and theirs.first < ours.first + ours.size
    ):
        work.tally[0].void = 1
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
    reach = work.sizes[work.kept[f].row] * abs(jitter(work.rng))
    run = run_from(work, f, 2 + int(reach), some_way(work))
    if run.size < 2:
        work.tally[0].void = 1
        return
    kind, last, start = below(work.rng, 5), run.size - 1, run.start
    step = 1 if kind == 2 else last if kind == 3 else 1 + below(work.rng, last)
    for k in range(run.size):
        if kind == 0 or (kind == 1 and k in (0, last)):
            source = last - k
        else:
            source = k if kind == 1 else (k + step) % run.size
        spot = unsettle(work, member(work, run.row, run.first + source))
        spot.start, spot.rank = start, start + 0.5 * spot.frontage
        if k < last:  # the gaps stay in their order
            here = work.kept[member(work, run.row, run.first + k)]
            gap = work.kept[member(work, run.row, run.first + k + 1)].start - here.start
            start += spot.frontage + gap - here.frontage
    edit_row(work, run.row)


@operator
def slide(plant: Plant, work: RowWork, f: int) -> None:
    """Move along the row: a little, up to a neighbour, or into line with a partner."""
    kept, rng, way = work.kept[f], work.rng, some_way(work)
    row, axis, dice = whole(kept.row), axis_of(kept.row), below(rng, 8)
    step = way * abs(jitter(rng)) * 2.0 * plant.side
    if dice < 3:
        other = work.kept[partner_of(plant, work, f)]
        if dice & 1:
            step = other.in_y - kept.out_y if axis else other.in_x - kept.out_x
        else:
            step = other.out_y - kept.in_y if axis else other.out_x - kept.in_x
    elif dice < 6:
        step = way * _room_beside(plant, work, f, way)
    if not _TOUCHING < abs(step) < 4.0 * plant.side:
        work.tally[0].void = 1
        return
    way, company = 1 if step > 0.0 else -1, below(rng, 8)
    unsettle(work, f).start = kept.start + step
    edit_row(work, row)
    if company < 3:
        close_up(plant, work, run_from(work, f, 1, 1), abs(step), 0.5 + 0.5 * way)
    elif company < 5:
        # Both sides of the aisle together, behind the facility or all along.
        for side in (row, row ^ 2):
            edit_row(work, side)
            for slot in range(work.sizes[side]):
                g = member(work, side, slot)
                if company == 4 or way * (work.kept[g].rank - kept.rank) < 0.5 * kept.frontage:
                    unsettle(work, g).start = work.kept[g].start + step


@inlined
def _room_beside(plant: Plant, work: RowWork, f: int, way: int) -> float:
    """How far it can slide before it meets a facility, an aisle or a wall."""
    kept, region = work.kept[f], plant.places[f].region
    axis, aisles = axis_of(kept.row), work.aisles
    edge = kept.start + (kept.frontage if way > 0 else 0.0)
    low, high = (kept.x0, kept.x1) if axis else (kept.y0, kept.y1)
    first, end = whole(plant.first_blocker[region]), whole(plant.first_blocker[region + 1])
    return min(
        way * (plant.bounds[region, axis + 1 + way] - edge),
        room_ahead(work.boxes, 0, len(plant.places), axis, way, edge, low, high),
        room_ahead(plant.blockers, first, end, axis, way, edge, low, high),
        room_ahead(aisles, plant.kept, aisles.shape[1], axis, way, edge, low, high),
    )


@operator
def reshape(plant: Plant, work: RowWork, f: int) -> None:
    """Turn a machine, or make a department deeper or shallower."""
    place, spot, kept = plant.places[f], unsettle(work, f), work.kept[f]
    if kept.row & BACK_ROW and below(work.rng, 2):
        spot.setback = max(kept.setback + jitter(work.rng) * 2.0 * plant.side, 0.0)
    elif place.length:
        spot.turn = other_than(work.rng, 4, kept.turn)
    else:
        spot.depth = _some_depth(plant, work, f)
    take_shape(place, spot)
    fit_depth(plant, work, f)
    lean, spare = some_lean(work), kept.frontage - spot.frontage
    spot.start = kept.start + lean * spare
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
        front = front_line(work.aisles, kept.row) + way * (kept.setback + _TOUCHING)
        end, count = kept.start + kept.frontage, len(plant.places)
        return room_ahead(work.boxes, 0, count, axis, way, front, kept.start, end) + _TOUCHING
    if dice == 3:  # as wide as its neighbours leave room for
        spare = min(_room_beside(plant, work, f, some_way(work)), plant.side)
        return place.area / (kept.frontage + max(spare, 0.0))
    return kept.depth * (1.0 + 0.5 * jitter(work.rng))
