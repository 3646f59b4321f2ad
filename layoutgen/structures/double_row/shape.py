"""Noticing that a problem is a double row, from its shape."""

from typing import NamedTuple

from layoutgen.model import TOLERANCE, Facility, Problem, Rect
from layoutgen.model.machines import station_offset
from layoutgen.structures.aisles.drawn import straight_aisles
from layoutgen.structures.parts import Parts

_PLAY = TOLERANCE / 10


class Stance(NamedTuple):
    """The one way in which a machine can stand beside the aisle."""

    frontage: float
    depth: float
    to_lane: float  # from its station
    sideways: bool  # whether its length lies across the aisle


class Corridor(NamedTuple):
    aisle: Rect
    axis: int
    stances: list[Stance]


def corridor_of(parts: Parts) -> Corridor | None:
    """None unless all that matters is each machine's side of one aisle, and its place along it."""
    problem, floor = parts.problem, Rect(*parts.problem.site.floor.bounds)
    if not _is_bare(parts, floor) or problem.aisle_policy != "keep":
        return None
    if len(aisles := straight_aisles(problem.kept_aisles, problem.aisle)) != 1:
        return None
    aisle, axis = aisles[0], int(aisles[0].width > aisles[0].length)
    short_of_walls = max(abs(aisle[end] - floor[end]) for end in (axis, axis + 2))
    if short_of_walls > _PLAY or min(aisle.length, aisle.width) > problem.aisle + _PLAY:
        return None  # machines could stand at its ends, or trucks cut across it
    rooms = aisle[1 - axis] - floor[1 - axis], floor[3 - axis] - aisle[3 - axis]
    stances = []
    for machine in parts.movable:
        fitting = [s for s in _stances(problem, machine, axis) if s.depth <= max(rooms) + _PLAY]
        if len(fitting) != 1 or fitting[0].depth > min(rooms) + _PLAY:
            return None
        stances += fitting
    return Corridor(aisle, axis, stances)


def _is_bare(parts: Parts, floor: Rect) -> bool:
    """Whether only routes between machines count, on an empty rectangle with no other rule."""
    problem, clearances = parts.problem, {machine.clearance for machine in parts.movable}
    ruled = problem.constraints or parts.fixed or problem.site.columns
    zoned = any(machine.zone for machine in parts.movable)
    return (
        not (ruled or zoned)
        and problem.site.floor.area > floor.area * (1 - 1e-9)
        and len(clearances) == 1
        and max(clearances) <= problem.aisle
        and all(problem.measure_of(flow) == "route" for flow in problem.flows)
        and not any({flow.source, flow.target} & parts.anchors.keys() for flow in problem.flows)
    )


def _stances(problem: Problem, machine: Facility, axis: int) -> list[Stance]:
    """Empty where its turn or its shape would move a station."""
    aside, behind = station_offset(machine, "in")
    if not machine.size or machine.access == "none":
        return []
    if aside or (aside, behind) != station_offset(machine, "out"):
        return []
    length, width = machine.size
    facing = Stance(length, width, (problem.aisle + width) / 2 + behind, sideways=False)
    if machine.access == "front":
        return [facing] if machine.rotatable or not axis else []
    if behind:
        return []
    turned = Stance(width, length, (problem.aisle + length) / 2, sideways=True)
    if machine.rotatable and length != width:
        return [facing, turned]
    return [turned if axis else facing]
