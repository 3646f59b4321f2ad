"""Reading a GeoJSON file: a complete problem, or the outline alone."""

from functools import cache, partial
from typing import Any

import shapely

from layoutgen.errors import InputError
from layoutgen.formats.xdata import RESULT_ROLES
from layoutgen.importers.drawings import scales
from layoutgen.importers.drawings.drawing import Drawing, check_format
from layoutgen.importers.geojson import layers, outline, picking, projection, roles
from layoutgen.importers.geojson.equipment import with_equipment
from layoutgen.importers.geojson.features import Feature, load
from layoutgen.importers.options import Options
from layoutgen.importers.records import Findings, Record
from layoutgen.importers.shapes.candidates import question
from layoutgen.model import Frame


def read_drawing(content: bytes, place: str, options: Options, findings: Findings) -> Drawing:
    document, features = load(content, place, findings)
    version = _stored_version(document, features, place)
    stored = version is not None
    if stored and options.layers:
        message = "holds the whole problem, so --layer is not used. Give new features a role."
        findings.notice(place, message)
    given = layers.given_roles(features, {} if stored else options.layers_by_role, place, findings)
    roles.settle_roles(features, version, given, findings)
    layers.name_by_labels(features, findings)
    if not stored:
        roles.report_unused(features, place, findings)
    marked = [feature for feature in features if feature.role == "outline"]
    records = [
        Record("settings", f.place, roles.fields_of(f, "settings", stored, findings))
        for f in marked
    ]
    chosen = outline.chosen(features, place, options, findings)
    units = next((r.fields["units"] for r in records if "units" in r.fields), None)
    frame = _frame(document, units, chosen, features, place, options)
    candidates = cache(partial(picking.candidates, features, frame))

    walls = [feature for feature in features if feature.role == "wall"]
    floor = outline.floor(chosen, walls, frame, options, findings) if chosen else None
    if floor is not None:
        records.append(Record("outline", chosen[0].place, {}, floor))
        solids = roles.walls(walls, frame, findings).obstacles(floor) if walls else []
        records += [Record("obstacle", walls[0].place, {}, solid) for solid in solids]
    elif not chosen and options.outline is None:
        findings.fault(place, question(candidates()))
    blocking = {feature.index: feature for feature in features if feature.role == "obstacle"}
    for value in options.obstacles:
        named = picking.picked(value, features, f"{place}, --obstacles", findings)
        blocking |= {feature.index: feature for feature in named}
    records += [roles.obstacle(each, frame, floor, findings) for each in blocking.values()]
    records += [
        roles.record(feature, frame, stored, findings)
        for feature in features
        if feature.role not in ("", "outline", "obstacle", "wall", "label", *RESULT_ROLES)
        and not (feature.role == "column" and feature.index in blocking)
    ]
    if stored:
        records = with_equipment(records, features, frame, findings)
    picks = {f.index: f.role or "outline" for f in chosen} | dict.fromkeys(blocking, "obstacle")
    findings.uses += layers.uses(features, picks, place)
    unread = [feature for feature in features if not feature.role and feature.index not in picks]
    staying = [f.shape for f in features if f.role in ("", "outline", "obstacle", "wall", "column")]
    return Drawing(
        frame,
        records,
        candidates,
        backdrop=partial(picking.backdrop, [feature.shape for feature in features], frame),
        stored=stored,
        x_axis=projection.x_axis(frame),
        building=partial(picking.backdrop, staying),
        hints=partial(layers.hints, [] if stored else unread),
    )


def _stored_version(document: dict[str, Any], features: list[Feature], place: str) -> float | None:
    """QGIS drops the top-level member when it saves, so the outline carries the version too."""
    member = document.get("layoutgen")
    versions = [member.get("format") if isinstance(member, dict) else None]
    versions += [feature.get("format") for feature in features if feature.role == "outline"]
    for version in (stated := [version for version in versions if version is not None]):
        check_format(version, place)
    return max((float(version) for version in stated), default=None)


def _frame(
    document: dict[str, Any],
    units: str | None,
    chosen: list[Feature],
    features: list[Feature],
    place: str,
    options: Options,
) -> Frame:
    if options.crs is None and (options.units or units):
        return scales.planar_frame(units, options, place)
    if options.scale not in (None, 1):
        raise InputError(f"{place}: a map has no scale. Leave out --scale, or give --units too.")
    crs = options.crs or projection.named_crs(document, place) or projection.LONGITUDE_LATITUDE
    extent = shapely.GeometryCollection([feature.shape for feature in chosen])
    near = extent or next((feature.shape for feature in features if feature.shape), None)
    if near is None:
        return Frame()
    frame = projection.local_frame(crs, near, place)
    if extent:
        projection.check_extent(frame, extent, place)
    return frame
