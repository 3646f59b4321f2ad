"""Reading a GeoJSON file: a complete problem, or the outline alone."""

from functools import cache, partial
from typing import Any

import shapely

from layoutgen.errors import InputError
from layoutgen.formats.xdata import RESULT_ROLES
from layoutgen.importers import scales
from layoutgen.importers.drawing import Drawing, check_format, question
from layoutgen.importers.geojson import picking, projection, roles
from layoutgen.importers.geojson.features import Feature, load
from layoutgen.importers.options import Options
from layoutgen.importers.records import Findings, Record
from layoutgen.model import Frame


def read_drawing(content: bytes, place: str, options: Options, findings: Findings) -> Drawing:
    document, features = load(content, place, findings)
    version = _stored_version(document, features, place)
    stored = version is not None
    roles.settle_roles(features, version, findings)
    if not stored:
        roles.report_unused(features, place, findings)
    marked = [feature for feature in features if feature.role == "outline"]
    records = [
        Record("settings", f.place, roles.fields_of(f, "settings", stored, findings))
        for f in marked
    ]
    chosen = _outline_features(features, place, options, findings)
    units = next((r.fields["units"] for r in records if "units" in r.fields), None)
    frame = _frame(document, units, chosen, features, place, options)
    candidates = cache(partial(picking.candidates, features, frame))

    outline = roles.outline(chosen, frame, options.gap, findings) if chosen else None
    if outline is not None:
        records.append(Record("outline", chosen[0].place, {}, outline))
    elif not chosen and options.outline is None:
        findings.fault(place, question(candidates()))
    blocking = {feature.index: feature for feature in features if feature.role == "obstacle"}
    for value in options.obstacles:
        named = picking.picked(value, features, f"{place}, --obstacles", findings)
        blocking |= {feature.index: feature for feature in named}
    records += [roles.obstacle(each, frame, outline, findings) for each in blocking.values()]
    records += [
        roles.record(feature, frame, stored, findings)
        for feature in features
        if feature.role not in ("", "outline", "obstacle", *RESULT_ROLES)
        and not (feature.role == "column" and feature.index in blocking)
    ]
    staying = [f.shape for f in features if f.role in ("", "outline", "obstacle", "column")]
    return Drawing(
        frame,
        records,
        candidates,
        backdrop=partial(picking.backdrop, [feature.shape for feature in features], frame),
        stored=stored,
        x_axis=projection.x_axis(frame),
        building=partial(picking.backdrop, staying),
    )


def _stored_version(document: dict[str, Any], features: list[Feature], place: str) -> float | None:
    """QGIS drops the top-level member when it saves, so the outline carries the version too."""
    member = document.get("layoutgen")
    versions = [member.get("format") if isinstance(member, dict) else None]
    versions += [feature.get("format") for feature in features if feature.role == "outline"]
    for version in (stated := [version for version in versions if version is not None]):
        check_format(version, place)
    return max((float(version) for version in stated), default=None)


def _outline_features(
    features: list[Feature], place: str, options: Options, findings: Findings
) -> list[Feature]:
    if options.outline is not None:
        return picking.picked(options.outline, features, f"{place}, --outline", findings)
    if marked := [feature for feature in features if feature.role == "outline"]:
        return marked
    areas = picking.could_be_outline(features)
    if len(areas) != 1:
        return []
    findings.notice(areas[0].place, "is the only area with no role, and is taken as the outline.")
    return areas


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
    outline = shapely.GeometryCollection([feature.shape for feature in chosen])
    near = outline or next((feature.shape for feature in features if feature.shape), None)
    if near is None:
        return Frame()
    frame = projection.local_frame(crs, near, place)
    if outline:
        projection.check_extent(frame, outline, place)
    return frame
