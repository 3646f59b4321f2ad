"""What was understood of the inputs, as JSON and in words."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import asdict, fields
from itertools import groupby
from typing import Any

from shapely.geometry.base import BaseGeometry

from layoutgen.importers.drawings import scales
from layoutgen.importers.records import Use
from layoutgen.importers.shapes import regions
from layoutgen.importers.survey import Survey
from layoutgen.importers.words.names import listed
from layoutgen.model import TOLERANCE, Constraint, Facility, Problem
from layoutgen.model.facility import SPACES, STATIONS

_WIDEST_COLUMN = 56
_MOST_ALIKE = 3


def as_document(found: Survey) -> dict[str, Any]:
    """The areas are null where there is no outline yet."""
    drawing, problem = found.drawing, found.problem
    units, scale = scales.split(drawing.frame.units) if drawing else (None, None)
    return {
        "units": units,
        "scale": scale,
        "crs": drawing.frame.crs if drawing else None,
        "outline_area": problem.site.outline.area if problem else None,
        "usable_area": problem.site.floor.area if problem else None,
        **(_contents(problem) if problem else {}),
        "candidates": [
            {
                "outline": each.value,
                "gap": each.gap,
                "area": each.shape.area if each.shape else None,
                "description": each.description,
            }
            for each in (drawing.candidates() if drawing else ())
        ],
        "uses": [use._asdict() for use in found.uses],
        "leads": [hint._asdict() for hint in found.hints],
        "command": found.command,
        "notices": list(found.notices),
        "faults": list(found.faults),
    }


def as_text(found: Survey) -> str:
    if found.drawing is None:
        return "\n".join(_use_lines(found.uses)).strip()
    frame = found.drawing.frame
    units = f"{frame.crs}, measured in a local projection" if frame.crs else frame.units
    rows = [("Units", units + (" (assumed)" if found.drawing.units_assumed else ""))]
    if found.drawing.stored:
        rows.append(("Read from", "the layout and the problem that layoutgen stored in it"))
    rows += _rows(found.problem) if found.problem else []
    lines = [f"{label:<13}{text}" for label, text in rows]
    lines += _use_lines(found.uses)
    if candidates := found.drawing.candidates():
        lines += ["", "Candidate outlines", *(f"  {candidate}" for candidate in candidates)]
    return "\n".join(lines)


def panels(found: Survey) -> list[tuple[str, BaseGeometry]]:
    """The candidates that are not in use, with their captions, in planar metres.

    Once a floor holds the facilities, the shapes that could not are no rivals to it.
    """
    problem = found.problem
    use = problem.floor_use if problem else 0
    needed = use * problem.site.floor.area if problem and use <= 1 else 0
    records = found.drawing.records if found.drawing else []
    floor = regions.joined(record.shape for record in records if record.role == "outline")
    return [
        (f"{each.options}\n{each.shape.area:,.1f} m², {each.description}", each.shape)
        for each in (found.drawing.candidates() if found.drawing else ())
        if each.shape
        and each.shape.area >= needed
        and not (regions.lies_in(each.shape, floor) and regions.lies_in(floor, each.shape))
    ]


def _use_lines(uses: Sequence[Use]) -> Iterator[str]:
    """Under each file or sheet, what became of its layers, sheets or columns."""
    for place in dict.fromkeys(use.place for use in uses):
        own = [use for use in uses if use.place == place]
        rows = [(f"{use.kind} {_one_line(use.name)}", use.used_as or "passed over") for use in own]
        widths = [min(max(map(len, column)), _WIDEST_COLUMN) for column in zip(*rows, strict=True)]
        yield from ("", place)
        for (name, fate), use in zip(rows, own, strict=True):
            yield f"  {name:<{widths[0]}}  {fate:<{widths[1]}}  {use.remark}".rstrip()


def _one_line(name: str) -> str:
    return "".join(character if character.isprintable() else " " for character in name)


def _contents(problem: Problem) -> dict[str, Any]:
    site = problem.site
    return {
        "size": site.outline.bounds[2:],
        "angle": problem.source.frame.angle,
        "obstacles": len(site.obstacles),
        "columns": len(site.columns),
        "zones": list(site.zones),
        "points": list(site.points),
        "facilities": [_facility(each) for each in problem.facilities],
        "flows": [
            {"from": f.source, "to": f.target, "weight": f.weight, "distance": f.distance}
            for f in problem.flows
        ],
        "constraints": [asdict(rule) for rule in problem.constraints],
        "distance": problem.distance,
        "aisle": problem.aisle,
        "drawn_aisles": problem.aisle_policy,
        "max_moves": problem.max_moves,
        "aisles": list(problem.drawn_aisles),
        "machines": [each.name for each in problem.facilities if each.is_machine],
    }


def _facility(facility: Facility) -> dict[str, Any]:
    plain = {each.name: getattr(facility, each.name) for each in fields(facility)}
    symbol = plain.pop("symbol")
    return plain | {"area": facility.required_area, "block": symbol.block if symbol else None}


def _rows(problem: Problem) -> Iterator[tuple[str, str]]:
    site, facilities, angle = problem.site, problem.facilities, problem.source.frame.angle
    _, _, length, width = site.outline.bounds
    yield "Size", f"{length:,.5g} × {width:,.5g} m" + (f", turned {angle:.4g}°" if angle else "")
    parts = regions.polygons(site.outline)
    holes = sum(len(part.interiors) for part in parts)
    shape = [_counted(len(parts), "part")] * (len(parts) > 1) + [_counted(holes, "hole")] * (
        holes > 0
    )
    yield "Outline", ", ".join([f"{site.outline.area:,.1f} m²", *shape])
    yield "Usable", f"{site.floor.area:,.1f} m², with {_counted(len(site.obstacles), 'obstacle')}"
    if site.columns:
        yield "Columns", f"{len(site.columns):,}, which only a department may contain"
    for label, names in (("Zones", site.zones), ("Points", site.points)):
        if names:
            yield label, listed(names)
    if not facilities:
        yield "Facilities", "none: add a table of them, or draw them"
    elif site.floor.area:
        drawn, fixed = sum(bool(f.drawn) for f in facilities), sum(f.fixed for f in facilities)
        use = f"filling {problem.floor_use:.1%} of the floor"
        yield "Facilities", f"{len(facilities):,} ({drawn:,} drawn, {fixed:,} fixed), {use}"
        yield "", listed(f.name for f in facilities)
    if machines := [facility for facility in facilities if facility.is_machine]:
        yield "Machines", _machines(machines)
    if priced := [facility.move_cost for facility in facilities if facility.move_cost]:
        yield "Move costs", f"{len(priced):,} stated, {sum(priced):,.6g} in all"
    if problem.max_moves is not None:
        yield "Moves", f"at most {problem.max_moves:,}"
    if problem.flows:
        total = sum(flow.weight for flow in problem.flows)
        yield "Flows", f"{len(problem.flows):,}, weighing {total:,.6g} in all, {problem.distance}"
        for measure, count in Counter(f.distance for f in problem.flows if f.distance).items():
            yield "", f"{count:,} with a distance of their own: {measure}"
    elif facilities:
        yield "Flows", "none, so every layout costs nothing"
    for index, line in enumerate(_constraint_lines(problem.constraints)):
        yield "" if index else "Constraints", line
    if problem.aisle:
        yield "Aisles", f"{problem.aisle:g} m wide"
    if aisles := problem.drawn_aisles:
        paved = regions.joined(aisle.polygon for aisle in aisles)
        pieces = _counted(len(regions.polygons(paved.buffer(TOLERANCE))), "piece")
        yield "Drawn aisles", f"{paved.area:,.1f} m² in {pieces}, to {problem.aisle_policy}"


def _constraint_lines(rules: Sequence[Constraint]) -> Iterator[str]:
    """One row of a table may stand for a rule with every facility."""
    for _, alike in groupby(rules, lambda rule: (rule.kind, rule.a, rule.value, rule.axis)):
        first, *others = alike
        yield str(first)
        if len(others) > _MOST_ALIKE:
            yield f"  and so for '{first.a}' and {listed((rule.b for rule in others), 3)}"
        else:
            yield from map(str, others)


def _machines(machines: list[Facility]) -> str:
    counts = {
        "drawn as blocks": sum(bool(m.symbol and m.symbol.block) for m in machines),
        "mirrored": sum(m.mirrored for m in machines),
        "askew": sum(bool(m.askew) for m in machines),
        "with working room": sum(any(getattr(m, key) for key in SPACES) for m in machines),
        "with stations": sum(any(getattr(m, key) for key in STATIONS) for m in machines),
        "entered at the front": sum(m.access == "front" for m in machines),
        "needing no aisle": sum(m.access == "none" for m in machines),
    }
    kinds = ", ".join(f"{count:,} {kind}" for kind, count in counts.items() if count)
    return f"{len(machines):,}" + (f" ({kinds})" if kinds else "")


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
