"""What was understood of the inputs, as JSON and in words."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from shapely.geometry.base import BaseGeometry

from layoutgen.importers.shapes import regions
from layoutgen.importers.survey import Survey
from layoutgen.importers.words.names import listed
from layoutgen.model import Problem


def as_document(found: Survey) -> dict[str, Any]:
    """The areas are null where there is no outline yet."""
    drawing, problem = found.drawing, found.problem
    return {
        "units": drawing.frame.units if drawing else None,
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
        "notices": list(found.notices),
        "faults": list(found.faults),
    }


def as_text(found: Survey) -> str:
    if found.drawing is None:
        return ""
    frame = found.drawing.frame
    units = f"{frame.crs}, measured in a local projection" if frame.crs else frame.units
    rows = [("Units", units + (" (assumed)" if found.drawing.units_assumed else ""))]
    if found.drawing.stored:
        rows.append(("Read from", "the layout and the problem that layoutgen stored in it"))
    rows += _rows(found.problem) if found.problem else []
    lines = [f"{label:<13}{text}" for label, text in rows]
    if candidates := found.drawing.candidates():
        lines += ["", "Candidate outlines", *(f"  {candidate}" for candidate in candidates)]
    return "\n".join(lines)


def panels(found: Survey) -> list[tuple[str, BaseGeometry]]:
    """The floor that is in use and each candidate, with their captions, in planar metres."""
    if found.drawing is None:
        return []
    records = found.drawing.records
    floor, blocked = (
        regions.joined(record.shape for record in records if record.role == role)
        for role in ("outline", "obstacle")
    )
    floor = regions.joined([floor.difference(blocked)])
    in_use = [(f"In use\n{floor.area:,.1f} m² usable", floor)] if floor else []
    return in_use + [
        (f"{each.options}\n{each.shape.area:,.1f} m², {each.description}", each.shape)
        for each in found.drawing.candidates()
        if each.shape
    ]


def _contents(problem: Problem) -> dict[str, Any]:
    site = problem.site
    return {
        "size": site.outline.bounds[2:],
        "angle": problem.source.frame.angle,
        "obstacles": len(site.obstacles),
        "zones": list(site.zones),
        "points": list(site.points),
        "facilities": [asdict(each) | {"area": each.required_area} for each in problem.facilities],
        "flows": [{"from": f.source, "to": f.target, "weight": f.weight} for f in problem.flows],
        "constraints": [asdict(rule) for rule in problem.constraints],
        "distance": problem.distance,
        "aisle": problem.aisle,
    }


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
    if problem.flows:
        total = sum(flow.weight for flow in problem.flows)
        yield "Flows", f"{len(problem.flows):,}, weighing {total:,.6g} in all, {problem.distance}"
    elif facilities:
        yield "Flows", "none, so every layout costs nothing"
    for index, rule in enumerate(problem.constraints):
        yield "" if index else "Constraints", str(rule)
    if problem.aisle:
        yield "Aisles", f"{problem.aisle:g} m wide"


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
