"""Sharing out a rectangle anew among the departments in it, as a full floor needs.

They are read as strips side by side, one thing is changed, and the strips are laid again.
"""

from layoutgen.jit import inlined, operator, whole
from layoutgen.search.rng import below, other_than, uniform
from layoutgen.structures.parts import NO_BAY_AXIS
from layoutgen.structures.plant.boxes import Box, box_at, oriented, reach_into
from layoutgen.structures.plant.draws import some_lean
from layoutgen.structures.relayout.lifting import lift, put_down
from layoutgen.structures.relayout.moves import nearest_facility
from layoutgen.structures.relayout.placing import SAME_AREA, sides_of
from layoutgen.structures.relayout.shares import TILE_MOVES
from layoutgen.structures.relayout.state import Existing, RelayoutWork

_TOUCHING = 1e-5


@operator
def retile(existing: Existing, work: RelayoutWork, f: int) -> None:
    region, count = _group(existing, work, f)
    if count < 2:
        work.totals[0].impossible = 1
        return
    axis = below(work.rng, 2) if existing.bay_axis == NO_BAY_AXIS else existing.bay_axis
    _read_strips(work, count, axis)
    _change_strips(work, count)
    for k in range(count):
        lift(existing, work, whole(work.tiles[k].facility))
    _lay_strips(existing, work, count, axis, region)


@inlined
def _group(existing: Existing, work: RelayoutWork, f: int) -> tuple[Box, int]:
    """The least rectangle around ``f`` and a neighbour that cuts no one, and how many it holds."""
    plant, rng = existing.plant, work.rng
    x0, y0, x1, y1 = box_at(work.boxes, f)
    reach = 1.2 if below(rng, 4) else 3.0
    x = 0.5 * (x0 + x1) + reach * (uniform(rng) - 0.5) * (x1 - x0)
    y = 0.5 * (y0 + y1) + reach * (uniform(rng) - 0.5) * (y1 - y0)
    neighbour = nearest_facility(work, plant.movable, f, x, y)
    most = min(len(work.tiles), existing.limit + work.totals[0].displaced)
    count, before = 0, -1
    while count != before:
        count, before = 0, count
        for g in range(len(plant.places)):
            into_x, into_y = reach_into(work.boxes, g, (x0, y0, x1, y1))
            if min(into_x, into_y) > _TOUCHING or g == neighbour:
                if g >= plant.movable or count == most:
                    return (x0, y0, x1, y1), 0
                work.tiles[count].facility = g
                count += 1
                a0, b0, a1, b1 = box_at(work.boxes, g)
                x0, y0, x1, y1 = min(x0, a0), min(y0, b0), max(x1, a1), max(y1, b1)
    return (x0, y0, x1, y1), count


@inlined
def _read_strips(work: RelayoutWork, count: int, axis: int) -> None:
    """Sort the tiles by their strip, which is named by its centre line, and then along it."""
    tiles, boxes = work.tiles, work.boxes
    for k in range(count):
        f = tiles[k].facility
        strip, along = 0.5 * (boxes[axis, f] + boxes[axis + 2, f]), boxes[1 - axis, f]
        for earlier in range(k):
            if abs(tiles[earlier].strip - strip) < _TOUCHING:
                strip = tiles[earlier].strip
        slot = k
        while slot and (tiles[slot - 1].strip, tiles[slot - 1].along) > (strip, along):
            tiles[slot] = tiles[slot - 1]
            slot -= 1
        tiles[slot].facility, tiles[slot].strip, tiles[slot].along = f, strip, along


@inlined
def _change_strips(work: RelayoutWork, count: int) -> None:
    tiles, dice, i = work.tiles, uniform(work.rng), below(work.rng, count)
    j = other_than(work.rng, count, i)
    if dice < TILE_MOVES.swap:
        tiles[i].facility, tiles[j].facility = tiles[j].facility, tiles[i].facility
    elif dice < TILE_MOVES.carry:
        _carry(work, i, j)
    else:
        _join_or_part(work, count, max(i, 1))


@inlined
def _carry(work: RelayoutWork, i: int, j: int) -> None:
    """Put one tile just before or after another, in that one's strip."""
    tiles, way = work.tiles, 1 if j > i else -1
    f, strip = tiles[i].facility, tiles[j].strip
    j -= way * below(work.rng, 2)
    for slot in range(i, j, way):
        tiles[slot] = tiles[slot + way]
    tiles[j].facility, tiles[j].strip = f, strip


@inlined
def _join_or_part(work: RelayoutWork, count: int, i: int) -> None:
    """Take away the break before a tile, or make one there."""
    tiles = work.tiles
    old, before = tiles[i].strip, tiles[i - 1].strip
    while i < count and tiles[i].strip == old:
        tiles[i].strip = before if before != old else old + _TOUCHING
        i += 1


@inlined
def _lay_strips(existing: Existing, work: RelayoutWork, count: int, axis: int, region: Box) -> None:
    """A machine stands in the corner of its tile, which it need not fit."""
    places, tiles = existing.plant.places, work.tiles
    u, start, u1, end = oriented(axis, *region)
    room, needed = (u1 - u) * (end - start), 0.0
    for k in range(count):
        needed += places[tiles[k].facility].area
    scale = room / needed if abs(room / needed - 1.0) < SAME_AREA else 1.0
    u += some_lean(work) * (room - scale * needed) / (end - start)
    first = 0
    while first < count:
        last, area = first, 0.0
        while last < count and tiles[last].strip == tiles[first].strip:
            area += scale * places[tiles[last].facility].area
            last += 1
        v, thickness = start, area / (end - start)
        for k in range(first, last):
            f = whole(tiles[k].facility)
            length = scale * places[f].area / thickness
            x0, y0, x1, y1 = oriented(axis, u, v, u + thickness, v + length)
            if places[f].length:
                side_x, side_y = sides_of(places[f], work.positions[f], 0.0)
                x1, y1 = x0 + side_x, y0 + side_y
            put_down(existing, work, f, (x0, y0, x1, y1), work.positions[f].turn)
            v += length
        first, u = last, u + thickness
