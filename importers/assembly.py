"""Records become a Problem, in the model's frame."""

from collections import defaultdict
from dataclasses import replace

import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen import frames
from layoutgen.importers import axes, facilities, regions, relations
from layoutgen.importers.drawing import Drawing
from layoutgen.importers.limits import MAX_FACILITIES
from layoutgen.importers.names import Names
from layoutgen.importers.records import Findings, Record
from layoutgen.model import Frame, Problem, Rect, Site, Source


def assemble(
    records: list[Record], drawing: Drawing, source: Source, angle: float | None, findings: Findings
) -> Problem | None:
    """None where there is no outline; the names are checked even so."""
    settings = {k: v for r in records if r.role == "settings" for k, v in r.fields.items()}
    outline = regions.joined(record.shape for record in records if record.role == "outline")
    frame = drawing.frame
    if not outline.is_empty:
        stated = settings.get("angle") if angle is None else angle + drawing.x_axis
        turn = axes.wall_angle(outline, drawing.x_axis) if stated is None else stated
        frame = axes.placed(frame, outline, turn)
    by_role: defaultdict[str, list[Record]] = defaultdict(list)
    for record in records:
        shape = None if record.shape is None else _local(frame, record.shape)
        by_role[record.role].append(replace(record, shape=shape))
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
        tuple(part for record in by_role["obstacle"] for part in regions.polygons(record.shape)),
        _zones(by_role["zone"], findings),
        _points(by_role["point"], named, findings),
    )
    zones, names = Names(site.zones), Names([*named, *site.points])
    sized = [facilities.facility(r, zones, drawing.stored, findings) for r in named.values()]
    flows = [relations.flow(record, names, findings) for record in by_role["flow"]]
    rules = [relations.constraint(record, names, findings) for record in by_role["constraint"]]
    if outline.is_empty:
        return None
    settled, site = facilities.settle_fixed([*filter(None, sized)], named, site, findings)
    return Problem(
        site,
        tuple(settled),
        tuple(filter(None, flows)),
        tuple(filter(None, rules)),
        distance=settings.get("distance", "rectilinear"),
        aisle=settings.get("aisle", 0.0),
        drawn_bays=_rects(by_role["bay"]),
        drawn_aisles=_rects(by_role["aisle"]),
        source=replace(source, frame=frame),
    )


def _local(frame: Frame, planar: BaseGeometry) -> BaseGeometry:
    """Rounded, so that walls which are parallel to the axes but for noise are exactly so."""
    turned = frames.to_local(Frame(frame.origin, frame.angle), planar)
    digits = 7 if frame.angle or frame.crs else 9
    shape = shapely.transform(turned, lambda points: points.round(digits) + 0.0)
    return shape if shape.is_valid else regions.repaired(shape)


def _rects(records: list[Record]) -> tuple[Rect, ...]:
    return tuple(Rect(*record.shape.bounds) for record in records if record.shape)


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
