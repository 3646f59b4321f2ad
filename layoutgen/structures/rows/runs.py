"""Runs of neighbours in a row: choosing them, choosing where they go, and putting them there."""

from typing import NamedTuple

from layoutgen.jit import inlined, operator, whole
from layoutgen.search.rng import below
from layoutgen.structures.plant.boxes import centre_of
from layoutgen.structures.plant.draws import partner_of, point_in_region, point_near, some_direction
from layoutgen.structures.plant.positions import footprint_of
from layoutgen.structures.plant.row_geometry import (
    BACK_ROW,
    axis_of,
    facing_of,
    fit_depth,
    may_stand,
    nearest_row,
    take_shape,
)
from layoutgen.structures.plant.state import CARRIED, Plant
from layoutgen.structures.rows.editing import edit_row, member, unsettle
from layoutgen.structures.rows.state import RowWork

TOUCHING = 1e-6  # metres
_RANK_STEP = 1e-7


class Run(NamedTuple):
    """Slots of a row as it is kept, and the stretch that they take. It may be empty."""

    row: int
    first: int
    size: int
    start: float
    end: float


@inlined
def empty_run(row: int, along: float) -> Run:
    return Run(row=row, first=0, size=0, start=along, end=along)


@inlined
def run_from(work: RowWork, f: int, size: int, way: int) -> Run:
    """Up to so many, from ``f`` towards one end of its row."""
    row, slot = whole(work.kept[f].row), whole(work.kept[f].slot)
    size = min(size, work.row_sizes[row] - slot if way > 0 else slot + 1)
    first = slot if way > 0 else slot - size + 1
    last = work.kept[member(work, row, first + size - 1)]
    start = work.kept[member(work, row, first)].start
    return Run(row=row, first=first, size=size, start=start, end=last.start + last.frontage)


@inlined
def some_size(work: RowWork) -> int:
    """Mostly one, now and then a few, and seldom the rest of the row."""
    dice = below(work.rng, 32)
    return 1 if dice < 22 else 2 if dice < 27 else dice - 24 if dice < 31 else len(work.lineup)


@operator
def destination(plant: Plant, work: RowWork, f: int) -> Run:
    """A row, and a place along it: by a partner, close by, or anywhere in the facility's region."""
    rng, place, dice = work.rng, plant.places[f], below(work.rng, 16)
    g = partner_of(plant, work, f) if dice < 11 else f
    near = work.kept[g]
    x, y = centre_of(footprint_of(near))
    if dice < 5 and g < plant.movable:
        row = facing_of(near.row ^ 2 * below(rng, 2)) + (near.row & ~7)
        if row == near.row or below(rng, 2):
            aside = 0.5 * near.frontage * some_direction(work)
            x, y = x + aside, y + aside
    else:
        x, y = point_near(plant, work, x, y) if dice < 15 else point_in_region(plant, work, f)
        row = nearest_row(work.aisles, plant.width, work.kept[f].depth, x, y)
    if place.aisleless and below(rng, 2):
        row += BACK_ROW
    return empty_run(row, y if axis_of(row) else x)


@inlined
def nearest_member(work: RowWork, row: int, along: float) -> int:
    """Of a row that has any."""
    low, high = 0, work.row_sizes[row] - 1
    while low < high:
        middle = (low + high) // 2
        before = work.kept[member(work, row, middle)]
        after = work.kept[member(work, row, middle + 1)]
        if 2.0 * along < before.start + before.frontage + after.start:
            high = middle
        else:
            low = middle + 1
    return member(work, row, low)


@operator
def put_run(plant: Plant, work: RowWork, run: Run, place_of: Run, lean: float) -> float:
    """Put one run in another's place, with the share ``lean`` of what is to spare before it.

    Return what is to spare, which is negative if the neighbours must give way.
    """
    row, length = place_of.row, 0.0
    backwards, style = below(work.rng, 2), below(work.rng, 8)
    for k in range(run.size):
        f = member(work, run.row, run.first + k)
        _enter(plant, work, f, place_of, style if run.size == 1 else style & 3)
        length += work.positions[f].frontage
    spare = place_of.end - place_of.start - length
    start = place_of.start + lean * spare
    for k in range(run.size):
        f = member(work, run.row, run.first + (run.size - 1 - k if backwards else k))
        position = work.positions[f]
        position.start = start
        position.rank = 0.5 * (place_of.start + place_of.end) + k * _RANK_STEP
        start += position.frontage
    edit_row(work, row)
    return spare


@inlined
def _enter(plant: Plant, work: RowWork, f: int, place_of: Run, style: int) -> None:
    """Bring a facility into a row, turned as it stood to its old aisle, in a shape that suits."""
    place, position, row = plant.places[f], unsettle(work, f), place_of.row
    if not may_stand(place, row):
        work.totals[0].impossible = 1
    if place.rotatable:
        position.turn = (position.turn - facing_of(position.row) + facing_of(row)) & 3
    if style == 0:
        position.turn = below(work.rng, 4)
    middle = 0.5 * (place_of.start + place_of.end)
    position.row, position.setback, position.touched = row, 0.0, CARRIED
    if row & BACK_ROW and work.row_sizes[row - BACK_ROW]:
        position.setback = work.kept[nearest_member(work, row - BACK_ROW, middle)].depth
    if not place.length:
        if style == 1:
            position.depth = place.longest
        elif style > 4 and place_of.size:
            position.depth = place.area / (place_of.end - place_of.start)
        elif style & 2 and work.row_sizes[row]:
            position.depth = work.kept[nearest_member(work, row, middle)].depth
    take_shape(place, position)
    position.start = middle - 0.5 * position.frontage
    fit_depth(plant, work, f)


@operator
def close_up(plant: Plant, work: RowWork, run: Run, spare: float, lean: float) -> None:
    """Draw the neighbours on both sides into what is to spare in a run's place."""
    slack = 0.5 * plant.side if below(work.rng, 2) else plant.clearance + TOUCHING
    for way in (-1, 1):
        step = spare * (lean if way < 0 else 1.0 - lean)
        edge = run.start if way < 0 else run.end
        slot = run.first - 1 if way < 0 else run.first + run.size
        while step > 0.0 and 0 <= slot < work.row_sizes[run.row]:
            f = member(work, run.row, slot)
            kept = work.kept[f]
            near, far = kept.start, kept.start + kept.frontage
            if work.positions[f].touched or (near - edge if way > 0 else edge - far) > slack:
                break
            unsettle(work, f).start = kept.start - way * step
            edge, slot = far if way > 0 else near, slot + way
