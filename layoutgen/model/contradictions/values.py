"""Names and numbers that make no sense. Readers catch most; Python callers can build any."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from numbers import Integral, Real
from typing import Any

import shapely

from layoutgen.errors import suggestion
from layoutgen.model.constraint import KINDS, Constraint
from layoutgen.model.facility import ACCESS, SPACES, STATIONS, TURNS, Facility
from layoutgen.model.machines import station_offset
from layoutgen.model.problem import AISLE_POLICIES, DISTANCES, Problem
from layoutgen.model.rect import TOLERANCE, Rect
from layoutgen.model.site import Site


def bad_values(problem: Problem) -> Iterator[str]:
    yield from _site(problem.site)
    yield from _choice("The distance", problem.distance, DISTANCES)
    yield from _at_least(0, "The aisle width", problem.aisle)
    yield from _choice("The use of the drawn aisles", problem.aisle_policy, AISLE_POLICIES)
    yield from _move_limit(problem)
    if not problem.facilities:
        yield "There are no facilities. Draw them, or add a table with the columns name and area."
    names = Counter([*(f.name for f in problem.facilities), *problem.site.points])
    for name, count in names.items():
        if not isinstance(name, str) or not name.strip():
            yield f"{name!r} is no name. Name every facility and point with some text."
        elif count > 1:
            yield f"'{name}' names {count} facilities or points. Give each its own name."
    for facility in problem.facilities:
        yield from _facility(facility, problem.site)
    for flow in problem.flows:
        if flow.distance is not None:
            subject = f"The distance of the flow from '{flow.source}' to '{flow.target}'"
            yield from _choice(subject, flow.distance, DISTANCES)
        if flow.source not in names or flow.target not in names or not _finite(flow.weight):
            subject = f"The flow from '{flow.source}' to '{flow.target}'"
            yield from _unknown(subject, (flow.source, flow.target), names)
            if not _finite(flow.weight):
                yield f"{subject} has the weight {flow.weight!r}. Give a finite number."
    for rule in problem.constraints:
        yield from _constraint(rule, names)


def _move_limit(problem: Problem) -> Iterator[str]:
    if (limit := problem.max_moves) is None:
        return
    if not isinstance(limit, Integral) or isinstance(limit, bool) or int(limit) < 0:
        yield f"The limit on moves is {limit!r}. Give --max-moves a whole number of at least 0."
    elif not any(facility.drawn for facility in problem.facilities):
        yield (
            "There is a limit on moves, but no facility is drawn, so none can stay or move. "
            "Draw them where they stand today, or leave --max-moves out."
        )


def _site(site: Site) -> Iterator[str]:
    shapes = {"The outline": site.outline}
    shapes |= {f"Obstacle {n}": shape for n, shape in enumerate(site.obstacles, 1)}
    shapes |= {f"Column {n}": shape for n, shape in enumerate(site.columns, 1)}
    shapes |= {f"The zone '{name}'": shape for name, shape in site.zones.items()}
    for subject, shape in shapes.items():
        if not isinstance(shape, shapely.Geometry):
            yield f"{subject} is a {type(shape).__name__}. Give a shapely polygon."
        elif not shape.is_valid:
            yield f"{subject} is no valid polygon ({shapely.is_valid_reason(shape)}). Redraw it."
        elif shape is site.outline and not shape.area:
            yield f"{subject} encloses no floor. Give a polygon."
    for name, point in site.points.items():
        if not (isinstance(point, Iterable) and [_finite(x) for x in point] == [True, True]):
            yield f"The point '{name}' is at {point!r}. Give two finite numbers, x and y."


def _facility(facility: Facility, site: Site) -> Iterator[str]:
    name, drawn = f"'{facility.name}'", facility.drawn
    if facility.zone is not None and facility.zone not in site.zones:
        cure = suggestion(str(facility.zone), site.zones) or " Draw it, or correct the name."
        yield f"{name} belongs in the zone '{facility.zone}', which does not exist.{cure}"
    if drawn is None and facility.fixed:
        yield f"{name} is fixed, but not drawn. Draw it where it stands."
    faults = list(_numbers(facility))
    if drawn is not None and not _is_rectangle(drawn):
        faults.append(f"{name} is drawn as {drawn!r}. Give a Rect with x0 < x1 and y0 < y1.")
    yield from faults or machine_faults(facility)
    if faults or facility.size or facility.fixed:
        return
    if not facility.required_area:
        yield f"{name} has no size. Give it an area, or both a length and a width."
    elif (facility.length, facility.width) != (None, None):
        yield f"{name} has only one of length and width. Give both, or an area alone."
    elif (facility.min_side or 0) > math.sqrt(facility.required_area * (1 + TOLERANCE)) + TOLERANCE:
        yield (
            f"{name} cannot cover just {facility.required_area:g} m² with sides of at least "
            f"{facility.min_side:g} m. Lower its min_side, or raise its area."
        )


def _numbers(facility: Facility) -> Iterator[str]:
    of = f"of '{facility.name}'"
    for key in ("area", "length", "width"):
        value = getattr(facility, key)
        if value is not None and not (_finite(value) and value > 0):
            yield f"The {key} {of} is {value!r}. Give a finite number above 0."
    if facility.max_aspect not in (None, math.inf):
        yield from _at_least(1, f"The max_aspect {of}", facility.max_aspect)
    if facility.min_side is not None:
        yield from _at_least(0, f"The min_side {of}", facility.min_side)
    yield from _at_least(0, f"The clearance {of}", facility.clearance)
    for key in (*SPACES, "move_cost"):
        yield from _at_least(0, f"The {key} {of}", getattr(facility, key))
    for key in (*STATIONS, "askew"):
        if not _finite(value := getattr(facility, key)):
            yield f"The {key} {of} is {value!r}. Give a finite number."
    yield from _choice(f"The access {of}", facility.access, ACCESS)
    if facility.turn is not None:
        yield from _choice(f"The turn {of}", facility.turn, TURNS)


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


def _constraint(rule: Constraint, names: Counter[str]) -> Iterator[str]:
    subject = f"rule between '{rule.a}' and '{rule.b}'"
    yield from _unknown(f"The {subject}", (rule.a, rule.b), names)
    yield from _choice(f"The kind of the {subject}", rule.kind, KINDS)
    yield from _at_least(0, f"The value of the {subject}", rule.value)
    if rule.axis is not None:
        yield from _choice(f"The axis of the {subject}", rule.axis, ("x", "y"))
    if rule.a == rule.b:
        yield f"A {rule.kind} rule names '{rule.a}' twice. Name two different things."


def _unknown(subject: str, ends: Iterable[str], names: Counter[str]) -> Iterator[str]:
    for end in ends:
        if end not in names:
            cure = suggestion(str(end), map(str, names)) or " Add it, or correct the name."
            yield f"{subject} names '{end}', which is no facility or point.{cure}"


def _choice(subject: str, value: Any, choices: tuple[Any, ...]) -> Iterator[str]:
    if value not in choices:
        yield f"{subject} is {value!r}. Use one of: {', '.join(map(str, choices))}."


def _at_least(least: float, subject: str, value: Any) -> Iterator[str]:
    if not (_finite(value) and value >= least):
        yield f"{subject} is {value!r}. Give a finite number of at least {least}."


def _finite(value: Any) -> bool:
    return isinstance(value, float | int | Real) and math.isfinite(value)


def _is_rectangle(rect: Any) -> bool:
    return isinstance(rect, Rect) and all(map(_finite, rect)) and min(rect.length, rect.width) > 0
