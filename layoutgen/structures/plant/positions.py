"""Where a place stands: its box and its stations."""

from typing import Any

from layoutgen.jit import inlined, unsigned
from layoutgen.structures.plant.boxes import Box, put_box
from layoutgen.structures.plant.state import TOUCHED, Plant, Trial
from layoutgen.structures.scoring.rules import put


@inlined
def turned(x: float, y: float, turn: int) -> tuple[float, float]:
    if turn & 1:
        x, y = -y, x
    return (-x, -y) if turn & 2 else (x, y)


@inlined
def footprint_of(position: Any) -> Box:
    return position.x0, position.y0, position.x1, position.y1


@inlined
def set_box(place: Any, position: Any, box: Box) -> None:
    x0, y0, x1, y1 = box
    position.x0, position.y0, position.x1, position.y1 = x0, y0, x1, y1
    in_x, in_y = turned(place.in_x, place.in_y, position.turn)
    out_x, out_y = turned(place.out_x, place.out_y, position.turn)
    position.in_x, position.in_y = 0.5 * (x0 + x1) + in_x, 0.5 * (y0 + y1) + in_y
    position.out_x, position.out_y = 0.5 * (x0 + x1) + out_x, 0.5 * (y0 + y1) + out_y


@inlined
def touch(work: Trial, f: int) -> Any:
    """The place's position, noted as one that the move may change."""
    position, totals = work.positions[unsigned(f)], work.totals[0]
    if not position.touched:
        position.touched = TOUCHED
        work.touched[unsigned(totals.touched)] = f
        totals.touched += 1
    return position


@inlined
def set_down(plant: Plant, work: Trial, f: int) -> None:
    position = work.positions[f]
    put(work.corners, f, position.x0, position.y0, position.x1, position.y1)
    if not plant.places[f].is_point:
        put_box(work.boxes, f, footprint_of(position))


@inlined
def step_into_line(ours: Any, theirs: Any, axis: int, sends: int) -> float:
    """That brings our station opposite theirs, for a flow that we send or else receive."""
    if sends:
        return theirs.in_y - ours.out_y if axis else theirs.in_x - ours.out_x
    return theirs.out_y - ours.in_y if axis else theirs.out_x - ours.in_x
