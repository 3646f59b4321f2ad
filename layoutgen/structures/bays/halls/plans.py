"""Plans of halls, tabulated for the kernels."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.model import Rect
from layoutgen.structures.bays.halls.state import HALL, SLOT
from layoutgen.structures.floor.cover import blockers
from layoutgen.structures.floor.partitions import partitions
from layoutgen.structures.parts import Parts


class Orientation(NamedTuple):
    """How a hall's own coordinates lie on the floor."""

    axis: int  # of u
    sign_u: int
    sign_v: int


_ANY_WAY = tuple(Orientation(axis, u, v) for axis in (0, 1) for u in (1, -1) for v in (1, -1))


@dataclass(frozen=True)
class Hall:
    floor: BaseGeometry  # where its facilities may stand
    box: Rect
    orientations: Sequence[Orientation] = _ANY_WAY

    @cached_property
    def blockers(self) -> np.ndarray:
        return blockers(self.floor.intersection(self.box.polygon), self.box)


@dataclass(frozen=True)
class Plan:
    halls: Sequence[Hall]
    main_aisles: Sequence[Rect] = ()
    missed_doors: int = 0


def open_floor(parts: Parts) -> BaseGeometry:
    """The floor less the fixed facilities, and the clearance that any other may need of them."""
    most = max(facility.clearance for facility in parts.movable)
    taken = [
        f.drawn.polygon.buffer(max(f.clearance, most), join_style="mitre")
        for f in parts.problem.facilities
        if f.fixed and f.drawn
    ]
    only_machines = all(facility.is_machine for facility in parts.movable)
    return parts.problem.site.region(None, clear=only_machines).difference(shapely.union_all(taken))


def kept_apart(parts: Parts, halls: Sequence[Hall]) -> list[Hall]:
    """Each hall less the clearance around those before it, and none that is then too small."""
    clearance = max(facility.clearance for facility in parts.movable)
    kept: list[Hall] = []
    for hall in halls:
        floor = hall.floor.intersection(hall.box.polygon)
        for other in kept if clearance else ():
            floor = floor.difference(other.floor.buffer(clearance, join_style="mitre"))
        if floor.area >= parts.areas.min() * (1 - 1e-6):
            kept.append(Hall(floor, hall.box, hall.orientations))
    return kept


def open_plans(parts: Parts) -> list[Plan]:
    """Plans with no aisles."""
    floor = open_floor(parts)
    plans = [
        Plan(kept_apart(parts, [Hall(floor.intersection(s), Rect(*s.bounds)) for s in shapes]))
        for shapes in partitions(parts.problem)
    ]
    whole = Hall(floor, Rect(*parts.problem.site.floor.bounds))
    return [plan for plan in plans if plan.halls] or [Plan([whole])]


def along(plans: Sequence[Plan], axis: int) -> list[Plan]:
    """The plans with bays that follow each other along this axis only."""
    orientations = [way for way in _ANY_WAY if way.axis == axis]
    return [
        Plan([replace(hall, orientations=orientations) for hall in plan.halls]) for plan in plans
    ]


class PlanTables(NamedTuple):
    """The fields of ``Halls`` that have these names."""

    plans: np.ndarray
    halls: np.ndarray
    blockers: np.ndarray


def tabulate(plans: Sequence[Plan]) -> PlanTables:
    slots = np.zeros((len(plans), max(len(plan.halls) for plan in plans)), SLOT)
    rows = np.zeros(sum(len(hall.orientations) for plan in plans for hall in plan.halls), HALL)
    boxes: list[list[float]] = []
    filled = 0
    for plan, plan_slots in zip(plans, slots, strict=True):
        for hall, slot in zip(plan.halls, plan_slots, strict=False):
            slot.first, slot.orientations = filled, len(hall.orientations)
            for way in hall.orientations:
                row, axes = rows[filled], [way.axis, 1 - way.axis]
                low, high = np.reshape(hall.box, (2, 2))[:, axes]
                signs = np.array([way.sign_u, way.sign_v])
                origin = np.where(signs > 0, low, high)
                corners = (hall.blockers.reshape(-1, 2, 2)[:, :, axes] - origin) * signs
                local = np.sort(corners, axis=1).reshape(-1, 4).tolist()
                row.axis, row.sign_u, row.sign_v = way
                row.origin_u, row.origin_v = origin
                row.depth, row.length = high - low
                row.first_blocker, row.end_blocker = len(boxes), len(boxes) + len(local)
                boxes += sorted(local, key=lambda box: box[1])
                filled += 1
    return PlanTables(plans=slots, halls=rows, blockers=np.array(boxes, np.float64).reshape(-1, 4))
