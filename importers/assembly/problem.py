"""Records become a Problem, in the model's frame."""

from collections import defaultdict
from dataclasses import replace
from functools import partial

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.formats import frames
from layoutgen.importers.assembly import facilities, relations
from layoutgen.importers.assembly.aisles import drawn_aisles
from layoutgen.importers.assembly.machines import Surroundings, as_it_stands
from layoutgen.importers.drawings.drawing import Drawing
from layoutgen.importers.limits import MAX_FACILITIES
from layoutgen.importers.records import Findings, Record
from layoutgen.importers.shapes import axes, regions
from layoutgen.importers.shapes.rounding import without_rounding
from layoutgen.importers.words.names import Names
from layoutgen.model import Frame, Problem, Rect, Site, Source
from layoutgen.model.validation.values import machine_faults


def assemble(
    records: list[Record], drawing: Drawing, source: Source, angle: float | None, findings: Findings
) -> Problem | None:
    """None where there is no outline; the names are checked even so."""
    settings = {k: v for r in records if r.role == "settings" for k, v in r.fields.items()}
    outline = regions.joined(record.shape for record in records if record.role == "outline")
    frame = drawing.frame
    if not outline.is_empty:
        frame = axes.placed(frame, outline, _angle(drawing, outline, angle, settings.get("angle")))
    by_role: defaultdict[str, list[Record]] = defaultdict(list)
    shapes, fronts = (
        _local(frame, [getattr(r, key) for r in records]) for key in ("shape", "front")
    )
    for record, shape, front in zip(records, shapes, fronts, strict=True):
        by_role[record.role].append(replace(record, shape=shape, front=front))
    if (count := len(by_role["facility"])) > MAX_FACILITIES:
        findings.fault(
            by_role["facility"][MAX_FACILITIES].place,
            f"there are {count:,} facilities, past the limit of {MAX_FACILITIES:,}. "
            "Group them into departments, or plan one hall at a time.",
        )
        return None

    named = {record.fields["name"]: record for record in by_role["facility"]}
    site = Site(
        regions.joined(record.shape for record in by_role["outline"]),
        _solids(by_role["obstacle"]),
        _zones(by_role["zone"], findings),
        _points(by_role["point"], named, findings),
        columns=_solids(by_role["column"]),
    )
    zones, names = Names(site.zones), Names([*named, *site.points])
    sized = [facilities.facility(r, zones, drawing.stored, findings) for r in named.values()]
    flows = [relations.flow(record, names, findings) for record in by_role["flow"]]
    movable = [name for name, record in named.items() if not record.fields.get("fixed")]
    pairs = relations.spelt_out(by_role["constraint"], movable, names, findings)
    rules = [relations.constraint(record, names, findings) for record in pairs]
    if outline.is_empty:
        return None
    settled, site = facilities.settle_fixed([*filter(None, sized)], named, site, findings)
    width = settings.get("aisle", 0.0)
    aisles, noise = drawn_aisles(by_role["aisle"], site, width, drawing, findings)
    around = Surroundings(site, aisles)
    settled = [as_it_stands(f, named[f.name], around, drawing.stored, findings) for f in settled]
    for facility in settled:
        for fault in machine_faults(facility):
            if not findings.has_fault_at(place := named[facility.name].place):
                findings.fault(place, fault)
    if not drawing.stored:
        stated = {name for name in named if {"area", "length"} & set(named[name].fields)}
        settled = without_rounding(settled, stated, site, aisles, noise)
    backdrop = partial(drawing.building, frame) if drawing.building else source.backdrop
    return Problem(
        site,
        tuple(settled),
        tuple(filter(None, flows)),
        tuple(filter(None, rules)),
        distance=settings.get("distance", "rectilinear"),
        aisle=width,
        drawn_bays=tuple(Rect(*record.shape.bounds) for record in by_role["bay"] if record.shape),
        drawn_aisles=aisles,
        aisle_policy=settings.get("drawn_aisles", "replace"),
        max_moves=settings.get("max_moves"),
        source=replace(source, frame=frame, backdrop=backdrop),
    )


def _angle(
    drawing: Drawing, outline: BaseGeometry, option: float | None, setting: float | None
) -> float:
    if option is not None:
        return option + drawing.x_axis
    if setting is None:
        return axes.wall_angle(outline, drawing.x_axis)
    if not drawing.stored:
        return setting
    has_symbols = any("symbol" in record.fields for record in drawing.records)
    if has_symbols and abs(axes.wall_angle(outline, setting) - setting) < 1e-3:
        return setting  # the walls have not turned, however askew the machines stand
    shapes = [r.shape for r in drawing.records if r.role == "facility" and r.shape]
    return axes.stored_angle(setting, shapes)


def _local(frame: Frame, planar: list[BaseGeometry | None]) -> list[BaseGeometry | None]:
    """Rounded, so that walls which are parallel to the axes but for noise are exactly so."""
    digits = 7 if frame.angle or frame.crs else 9
    whole = shapely.GeometryCollection([shape for shape in planar if shape])
    turned = frames.to_local(Frame(frame.origin, frame.angle), whole)
    points = shapely.get_coordinates(turned).round(digits) + 0.0
    shapes = shapely.transform(np.array(planar, dtype=object), lambda _: points)
    is_sound = shapely.is_valid(shapes) | shapely.is_missing(shapes)
    return [s if sound else regions.repaired(s) for s, sound in zip(shapes, is_sound, strict=True)]


def _solids(records: list[Record]) -> tuple[BaseGeometry, ...]:
    return tuple(part for record in records for part in regions.polygons(record.shape))


def _is_whole(record: Record, findings: Findings) -> bool:
    if "name" not in record.fields:
        findings.fault(record.place, f"this {record.role} has no name. Give it one.")
    elif not record.shape:
        findings.fault(
            record.place, f"the {record.role} '{record.fields['name']}' is not drawn. Draw it."
        )
    return "name" in record.fields and bool(record.shape)


def _zones(records: list[Record], findings: Findings) -> dict[str, BaseGeometry]:
    """Shapes of one name are one zone."""
    parts = defaultdict(list)
    for record in records:
        if _is_whole(record, findings):
            parts[record.fields["name"]].append(record.shape)
    return {name: regions.joined(shapes) for name, shapes in parts.items()}


def _points(
    records: list[Record], facilities: dict[str, Record], findings: Findings
) -> dict[str, tuple[float, float]]:
    taken, points = dict(facilities), {}
    for record in records:
        if not _is_whole(record, findings) or record.shape is None:
            continue
        if (first := taken.setdefault(name := record.fields["name"], record)) is not record:
            message = f"the name '{name}' is used twice, also at {first.place}. Rename one."
            findings.fault(record.place, message)
        points[name] = record.shape.centroid.coords[0]
    return points
