"""The check of every rule, in plain geometry that shares nothing with the kernels."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely

from layoutgen.model.facility import Facility
from layoutgen.model.layout import Layout
from layoutgen.model.rect import TOLERANCE, Rect
from layoutgen.model.rules.aisles import access_faults, aisle_faults
from layoutgen.model.rules.violation import Violation, grown


class _SizeFault(NamedTuple):
    rule: str
    amount: float
    words: str  # follow the facility's name


def violations(layout: Layout) -> tuple[Violation, ...]:
    checks = (
        _sizes,
        _regions,
        _spacing,
        _constraints,
        _columns,
        aisle_faults,
        access_faults,
        _moves,
    )
    return tuple(violation for check in checks for violation in check(layout))


def _sizes(layout: Layout) -> Iterator[Violation]:
    for facility in layout.problem.facilities:
        if layout.is_askew(facility.name):
            continue
        for rule, amount, fault in _size_faults(facility, layout.rects[facility.name]):
            yield Violation(rule, (facility.name,), amount, f"'{facility.name}' {fault}")


def _size_faults(facility: Facility, rect: Rect) -> Iterator[_SizeFault]:
    sides = (rect.length, rect.width)
    measures = f"measures {rect.length:.6g} × {rect.width:.6g} m"
    if facility.fixed and facility.drawn:
        if (moved := max(np.abs(np.subtract(rect, facility.drawn)))) > TOLERANCE:
            yield _SizeFault("fixed", float(moved), f"is fixed, but moved by {moved:.3g} m")
    elif size := facility.size:
        allowed = [size, size[::-1]] if facility.rotatable else [size]
        if (miss := min(math.dist(sides, option) for option in allowed)) > TOLERANCE:
            yield _SizeFault("size", miss, f"{measures}, not {size[0]:g} × {size[1]:g} m")
    else:
        area, short, long = facility.required_area, min(sides), max(sides)
        if not math.isclose(rect.area, area, rel_tol=TOLERANCE):
            yield _SizeFault(
                "size", abs(rect.area - area), f"covers {rect.area:.7g} m², not {area:.7g} m²"
            )
        if long > short * facility.aspect_limit * (1 + TOLERANCE):
            excess = long - short * facility.aspect_limit
            yield _SizeFault(
                "shape", excess, f"{measures}, past its aspect limit of {facility.aspect_limit:g}"
            )
        if facility.min_side and short < facility.min_side - TOLERANCE:
            lack = facility.min_side - short
            yield _SizeFault("shape", lack, f"{measures}, {lack:.3g} m under its minimum side")


def _regions(layout: Layout) -> Iterator[Violation]:
    site = layout.problem.site
    floor, zones = grown(site.floor), {name: grown(zone) for name, zone in site.zones.items()}
    for facility in layout.problem.facilities:
        shape = layout.shape_of(facility.name)
        regions = [("floor", "the usable floor", floor)]
        if facility.zone is not None:
            regions.append(("zone", f"its zone '{facility.zone}'", zones[facility.zone]))
        for rule, place, region in regions:
            if not region.covers(shape):
                outside = shape.difference(region).area
                message = f"'{facility.name}' has {outside:.3g} m² outside {place}"
                yield Violation(rule, (facility.name,), outside, message)


def _spacing(layout: Layout) -> Iterator[Violation]:
    facilities = layout.problem.facilities
    rects = [layout.rects[facility.name] for facility in facilities]
    shapes = np.array([layout.shape_of(facility.name) for facility in facilities], dtype=object)
    reach = max((facility.clearance for facility in facilities), default=0.0) + TOLERANCE
    near = shapely.STRtree(shapes).query(shapes, predicate="dwithin", distance=reach)
    for i, j in sorted((i, j) for i, j in near.T.tolist() if i < j):
        names = (facilities[i].name, facilities[j].name)
        pair = "'{}' and '{}'".format(*names)
        needed = max(facilities[i].clearance, facilities[j].clearance)
        depth = -max(rects[i].gap(rects[j], 0), rects[i].gap(rects[j], 1))
        apart = rects[i].distance(rects[j])
        if any(map(layout.is_askew, names)):
            shared = shapes[i].intersection(shapes[j])
            depth, apart = 2 * shared.area / (shared.length or 1), shapes[i].distance(shapes[j])
        if depth > TOLERANCE:
            yield Violation("overlap", names, depth, f"{pair} overlap by {depth:.3g} m")
        elif (lack := needed - apart) > TOLERANCE:
            message = f"{pair} are {lack:.3g} m short of their {needed:g} m clearance"
            yield Violation("clearance", names, lack, message)


def _constraints(layout: Layout) -> Iterator[Violation]:
    for rule in layout.problem.constraints:
        miss = rule.shortfall(layout.places[rule.a], layout.places[rule.b])
        if miss > TOLERANCE:
            yield Violation(rule.kind, (rule.a, rule.b), miss, f"{rule}: missed by {miss:.3g} m")


def _columns(layout: Layout) -> Iterator[Violation]:
    if not (columns := layout.problem.site.columns):
        return
    tree = shapely.STRtree(columns)
    for name in (facility.name for facility in layout.problem.movable if facility.is_machine):
        shape = layout.shape_of(name).buffer(-TOLERANCE, join_style="mitre")
        if len(hit := tree.geometries[tree.query(shape, predicate="intersects")]):
            covered = shapely.union_all(hit).intersection(shape).area
            yield Violation("column", (name,), covered, f"'{name}' stands on a column")


def _moves(layout: Layout) -> Iterator[Violation]:
    limit = layout.problem.max_moves
    if limit is not None and (count := len(layout.moved)) > limit:
        message = f"{count} drawn facilities move, and at most {limit} may"
        yield Violation("moves", layout.moved, count - limit, message)
