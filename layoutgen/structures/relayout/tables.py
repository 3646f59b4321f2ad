"""The drawn plant, tabulated for the kernels of relayout."""

import numpy as np

from layoutgen.model import Layout, Rect
from layoutgen.model.contradictions.moves import DrawnFaults
from layoutgen.structures.aisles.existing import ExistingAisles
from layoutgen.structures.aisles.ground import oriented, overlapping
from layoutgen.structures.finish.bay_outlines import around, side_by_side
from layoutgen.structures.parts import NO_BAY_AXIS, Parts
from layoutgen.structures.plant.state import NOWHERE, Plant
from layoutgen.structures.plant.tables import used_stations
from layoutgen.structures.relayout.state import CLASH, HOME, Existing

_TIE_BREAK = 1e-3  # of what it costs to move a facility by its size, so that none moves for nothing
_RETILING = 0.6  # the share of moves on a floor that is full of departments


def tabulate_existing(
    parts: Parts, plant: Plant, faults: DrawnFaults, laid: ExistingAisles, structure: str
) -> Existing:
    problem = parts.problem
    departments = float(np.mean([not facility.size for facility in parts.movable]))
    clashes = [(parts.index[a], parts.index[b]) for a, b in faults.pairs]
    return Existing(
        plant=plant,
        limit=parts.count if problem.max_moves is None else int(problem.max_moves),
        bay_axis=bay_axis(parts) if structure == "bays" else NO_BAY_AXIS,
        retile_share=0.0 if problem.aisle else _RETILING * departments * parts.fill**2,
        homes=_homes(parts, plant, faults, laid),
        clashes=np.array(clashes, CLASH),
    )


def bay_axis(parts: Parts) -> int:
    """Only on a bare rectangle do bays stand side by side; elsewhere any straight row is one."""
    problem, floor = parts.problem, parts.problem.site.floor
    if problem.aisle or parts.fixed or floor.area < (1 - 1e-5) * floor.envelope.area:
        return NO_BAY_AXIS
    drawn = [facility.drawn for facility in parts.movable if facility.drawn]
    counts = {axis: len(bays) for axis in (0, 1) if (bays := side_by_side(drawn, axis))}
    return min(counts, key=lambda axis: counts[axis], default=NO_BAY_AXIS)


def _homes(parts: Parts, plant: Plant, faults: DrawnFaults, laid: ExistingAisles) -> np.ndarray:
    drawn, homes = Layout(parts.problem, {}).drawn, np.zeros(parts.count, HOME)
    for home, facility in zip(homes, parts.movable, strict=True):
        name = facility.name
        home.x0 = home.y0 = home.x1 = home.y1 = NOWHERE
        if box := facility.drawn:
            for apron in laid.aprons.get(name, ()):
                box = _with_apron(box, facility.drawn, apron, laid.network)
            home.x0, home.y0, home.x1, home.y1 = box
            home.drawn, home.turn = 1, drawn.turn_of(name) // 90
            home.sided, home.askew = facility.is_sided, bool(facility.askew)
            (home.in_x, home.in_y), (home.out_x, home.out_y) = used_stations(drawn, name)
            home.price = facility.move_cost + _TIE_BREAK * parts.pull * plant.side
            home.breach = 2 * plant.side * (name in faults.alone)
    return homes


def _with_apron(box: Rect, drawn: Rect, apron: Rect, network: list[Rect]) -> Rect:
    """A box that reaches the aisle, so that kernels find its access, and keep its apron clear."""
    axis, width = int(apron.width > apron.length), min(apron.length, apron.width)
    beyond = apron.centre[axis] > drawn.centre[axis]
    edge = apron[axis + 2] - width if beyond else apron[axis] + width
    wide = around([box, oriented(axis, edge, apron[1 - axis], edge, apron[3 - axis])])
    if not overlapping(np.array([wide]), np.array(network)).any():
        return wide
    return around([box, oriented(axis, edge, box[1 - axis], edge, box[3 - axis])])
