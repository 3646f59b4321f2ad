"""The fields that make an output drawing a complete problem, alike in DXF and GeoJSON."""

import math
from dataclasses import asdict
from typing import Any

from layoutgen.exporters.plan.machines import footprint_ring, stated_turn
from layoutgen.formats.xdata import FORMAT
from layoutgen.model import Constraint, Facility, Flow, Frame, Layout, Problem
from layoutgen.model.facility import SPACES, STATIONS
from layoutgen.model.rect import Point

Fields = dict[str, Any]


def settings_fields(problem: Problem, frame: Frame) -> Fields:
    return _stated(
        format=FORMAT,
        units=None if frame.crs else frame.units,
        angle=frame.angle,
        distance=problem.distance,
        aisle=problem.aisle,
        drawn_aisles=None if problem.aisle_policy == "replace" else problem.aisle_policy,
        max_moves=problem.max_moves,
    )


def facility_fields(facility: Facility) -> Fields:
    # An area that was only drawn is stated, so that a careless stretch in CAD does not change it.
    keeps_drawn_area = facility.area is None and facility.size is None
    return _stated(
        role="facility",
        name=facility.name,
        area=facility.required_area if keeps_drawn_area else facility.area,
        max_aspect="inf" if facility.max_aspect == math.inf else facility.max_aspect,  # for JSON
        min_side=facility.min_side,
        length=facility.length,
        width=facility.width,
        rotatable=None if facility.rotatable else False,
        fixed=facility.fixed or None,
        zone=facility.zone,
        clearance=facility.clearance or None,
        access=None if facility.access == "any" else facility.access,
        **{key: getattr(facility, key) or None for key in SPACES + STATIONS},
        mirrored=facility.mirrored or None,
        move_cost=facility.move_cost or None,
    )


def turn_of(layout: Layout, name: str) -> int | None:
    """A department has one too, if it carries a symbol."""
    return layout.turn_of(name) if layout.named[name].symbol else stated_turn(layout, name)


def ring_of(layout: Layout, name: str) -> list[Point]:
    """Its footprint, along the front first."""
    ring = footprint_ring(layout, name)
    start = ((turn_of(layout, name) or 0) - (stated_turn(layout, name) or 0)) // 90
    return ring[start:] + ring[:start]


def flow_fields(flow: Flow) -> Fields:
    ends = {"from": flow.source, "to": flow.target}
    return _stated(role="flow", **ends, weight=flow.weight, distance=flow.distance)


def constraint_fields(constraint: Constraint) -> Fields:
    return _stated(role="constraint", **asdict(constraint))


def _stated(**fields: Any) -> Fields:
    return {key: value for key, value in fields.items() if value is not None}
