"""Names and numbers that make no sense. Readers catch most; Python callers can build any."""

import math
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from typing import Any
from weakref import WeakValueDictionary

import shapely

from layoutgen.errors import suggestion
from layoutgen.model.constraint import KINDS, Constraint
from layoutgen.model.facility import ACCESS, FLAGS, SPACES, STATIONS, TURNS, Facility
from layoutgen.model.machines import station_offset
from layoutgen.model.plain import thin_parts
from layoutgen.model.problem import AISLE_POLICIES, DISTANCES, Flow, Problem
from layoutgen.model.rect import TOLERANCE
from layoutgen.model.site import Site
from layoutgen.model.symbol import Symbol
from layoutgen.model.validation.types import (
    LARGEST,
    cure_for_rect,
    is_box,
    is_number,
    shown,
    wrong_types,
)

_MEASURES = frozenset(DISTANCES)
# A search evaluates the same facilities and shapes again and again, and they cannot change.
_sound: WeakValueDictionary[int, Any] = WeakValueDictionary()


def bad_values(problem: Problem) -> Iterator[str]:
    """What leaves a layout's cost or its rules without a meaning."""
    if faults := list(wrong_types(problem)):
        yield from faults
        return
    site = problem.site
    yield from _site(site)
    yield from bad_choice("The distance", problem.distance, DISTANCES)
    yield from _at_least(0, "The aisle width", problem.aisle)
    yield from bad_choice("The use of the drawn aisles", problem.aisle_policy, AISLE_POLICIES)
    if (limit := problem.max_moves) is not None and not (type(limit) is int and limit >= 0):
        cure = "Give --max-moves a whole number of at least 0."
        yield f"The limit on moves is {shown(limit)}. {cure}"
    given = [*(facility.name for facility in problem.facilities), *site.points]
    yield from _names(given)
    for facility in problem.facilities:
        yield from _facility(facility, site)
    names = {name for name in given if isinstance(name, str)}
    if not _are_sound(problem.flows, names):
        for flow in problem.flows:
            yield from _flow(flow, names)
    for rule in problem.constraints:
        yield from _constraint(rule, names)


def _names(given: list[Any]) -> Iterator[str]:
    for name in given:
        if not isinstance(name, str) or not name.strip():
            yield f"{shown(name)} is no name. Name every facility and point with some text."
    for name, count in Counter(name for name in given if isinstance(name, str)).items():
        if count > 1:
            yield f"'{name}' names {count} facilities or points. Give each its own name."


def _site(site: Site) -> Iterator[str]:
    faults = [*_region("The outline", site.outline)]
    for noun, solids in (("Obstacle", site.obstacles), ("Column", site.columns)):
        for n, shape in enumerate(solids, 1):
            faults += _solid(f"{noun} {n}", shape)
    if not faults and site.outline.is_empty:
        faults.append("The outline encloses no floor. Give a polygon.")
    elif not faults and not site.floor.area:
        faults.append("The obstacles cover all of the floor. Remove some, or enlarge the outline.")
    yield from faults
    for name, zone in site.zones.items():
        if not isinstance(name, str) or not name.strip():
            yield f"{shown(name)} is no name. Name every zone with some text."
        yield from _region(f"The zone '{name}'", zone)
    for name, point in site.points.items():
        if not (isinstance(point, tuple) and len(point) == 2 and all(map(is_number, point))):
            yield f"The point '{name}' is at {shown(point)}. Give two finite numbers, x and y."


def _region(subject: str, shape: Any) -> Iterator[str]:
    if not isinstance(shape, shapely.Geometry):
        yield f"{subject} is {shown(shape)}. Give a shapely polygon."
    elif not shape.is_valid:
        yield f"{subject} is no valid polygon ({shapely.is_valid_reason(shape)}). Redraw it."
    elif not (shape.area or shape.is_empty):
        yield f"{subject} is a {shape.geom_type}, which encloses no floor. Give a polygon."


def _solid(subject: str, shape: Any) -> Iterator[str]:
    if id(shape) in _sound:
        return
    if not isinstance(shape, shapely.Geometry) or not shape.is_valid:
        yield from _region(subject, shape)
    elif thin := thin_parts(shape):
        yield (
            f"{subject} {'is' if thin[0] is shape else 'holds'} a {thin[0].geom_type}, which "
            "covers no floor. Give it a thickness, as in shape.buffer(0.1)."
        )
    else:
        _sound[id(shape)] = shape


def _facility(facility: Facility, site: Site) -> Iterator[str]:
    zone = facility.zone
    if zone is not None and not (isinstance(zone, str) and zone in site.zones):
        cure = suggestion(str(zone), map(str, site.zones)) or " Draw it, or correct the name."
        if not isinstance(zone, str):
            cure = " Give the name of one of the site's zones."
        yield f"'{facility.name}' belongs in the zone {shown(zone)}, which does not exist.{cure}"
    if id(facility) not in _sound:
        yield from (faults := list(_fields(facility)) or list(_size(facility)))
        if not faults:
            _sound[id(facility)] = facility


def _fields(facility: Facility) -> Iterator[str]:
    name, of = f"'{facility.name}'", f"of '{facility.name}'"
    for key in ("area", "length", "width"):
        value = getattr(facility, key)
        if value is not None and not (is_number(value) and value > 0):
            yield f"The {key} {of} is {shown(value)}. {_cure(value, ' above 0')}"
    aspect = facility.max_aspect
    if aspect is not None and not (isinstance(aspect, float) and aspect > LARGEST):
        yield from _at_least(1, f"The max_aspect {of}", aspect)
    if facility.min_side is not None:
        yield from _at_least(0, f"The min_side {of}", facility.min_side)
    for key in ("clearance", *SPACES, "move_cost"):
        yield from _at_least(0, f"The {key} {of}", getattr(facility, key))
    for key in (*STATIONS, "askew"):
        if not is_number(value := getattr(facility, key)):
            yield f"The {key} {of} is {shown(value)}. {_cure(value)}"
    for key in FLAGS:
        if not isinstance(value := getattr(facility, key), bool):
            yield f"{name} has {key}={shown(value)}. Give True or False."
    yield from bad_choice(f"The access {of}", facility.access, ACCESS)
    if facility.turn is not None:
        yield from bad_choice(f"The turn {of}", facility.turn, TURNS)
    if (drawn := facility.drawn) is not None and not (
        is_box(drawn) and min(drawn.length, drawn.width) > 0
    ):
        yield f"{name} is drawn as {shown(drawn)}. {cure_for_rect(drawn)}"
    if not isinstance(facility.symbol, Symbol | None):
        yield f"The symbol {of} is {shown(facility.symbol)}. Leave it out: only `read` gives one."


def _size(facility: Facility) -> Iterator[str]:
    name = f"'{facility.name}'"
    if facility.fixed and facility.drawn is None:
        yield f"{name} is fixed, but not drawn. Draw it where it stands."
    yield from machine_faults(facility)
    if facility.size or facility.fixed:
        return
    if not facility.required_area:
        yield f"{name} has no size. Give it an area, or both a length and a width."
    elif (facility.length, facility.width) != (None, None):
        yield f"{name} has only one of length and width. Give both, or an area alone."


def machine_faults(facility: Facility) -> Iterator[str]:
    """Working room and stations that do not suit a facility's size."""
    name, stated = (
        f"'{facility.name}'",
        [key for key in SPACES + STATIONS if getattr(facility, key)],
    )
    if stated and not facility.size:
        yield (
            f"{name} has {stated[0]}, which only a machine can have. "
            "Give it a length and a width, or leave that out."
        )
    elif footprint := facility.footprint:
        for end in ("in", "out"):
            offset = station_offset(facility, end)
            if any(
                abs(d) > side / 2 + TOLERANCE for d, side in zip(offset, footprint, strict=True)
            ):
                yield (
                    f"The {end} station of {name} lies outside its footprint. Measure {end}_x and "
                    f"{end}_y from the machine's centre, in metres."
                )


def _are_sound(flows: Collection[Flow], names: set[str]) -> bool:
    """A quick look at all of them, since there may be many."""
    try:
        for flow in flows:
            if not (
                flow.source in names
                and flow.target in names
                and type(flow.weight) in (float, int)
                and abs(flow.weight) <= LARGEST
                and (flow.distance is None or flow.distance in _MEASURES)
            ):
                return False
    except TypeError:  # a name that is a list
        return False
    return True


def _flow(flow: Flow, names: set[str]) -> Iterator[str]:
    subject = f"flow from '{flow.source}' to '{flow.target}'"
    yield from unknown_names(f"The {subject}", (flow.source, flow.target), names)
    if not is_number(flow.weight):
        yield f"The {subject} has the weight {shown(flow.weight)}. {_cure(flow.weight)}"
    if flow.distance is not None:
        yield from bad_choice(f"The distance of the {subject}", flow.distance, DISTANCES)


def _constraint(rule: Constraint, names: set[str]) -> Iterator[str]:
    subject = f"rule between '{rule.a}' and '{rule.b}'"
    yield from unknown_names(f"The {subject}", (rule.a, rule.b), names)
    yield from bad_choice(f"The kind of the {subject}", rule.kind, KINDS)
    yield from _at_least(0, f"The value of the {subject}", rule.value)
    if rule.axis is not None:
        yield from bad_choice(f"The axis of the {subject}", rule.axis, ("x", "y"))
    if isinstance(rule.a, str) and isinstance(rule.b, str) and rule.a == rule.b:
        yield f"A {rule.kind} rule names '{rule.a}' twice. Name two different things."


def unknown_names(
    subject: str, given: Iterable[Any], names: Collection[str], noun: str = "facility or point"
) -> Iterator[str]:
    for name in given:
        if not isinstance(name, str):
            yield f"{subject} has {shown(name)} in place of a name. Give the name, as text."
        elif name not in names:
            cure = suggestion(name, sorted(names)) or " Add it, or correct the name."
            yield f"{subject} names '{name}', which is no {noun}.{cure}"


def bad_choice(subject: str, value: Any, choices: tuple[Any, ...]) -> Iterator[str]:
    if not isinstance(value, str | int) or isinstance(value, bool) or value not in choices:
        yield f"{subject} is {shown(value)}. Use one of: {', '.join(map(str, choices))}."


def _at_least(least: float, subject: str, value: Any) -> Iterator[str]:
    if not (is_number(value) and value >= least):
        yield f"{subject} is {shown(value)}. {_cure(value, f' of at least {least}')}"


def _cure(value: Any, bound: str = "") -> str:
    if isinstance(value, float | int) and LARGEST < abs(value) < math.inf:
        return f"Give a number no larger than {LARGEST:g}."
    return f"Give a finite number{bound}."
