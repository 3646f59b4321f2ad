"""The layout as GeoJSON in the source's CRS: styled, and a complete problem on its own."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.exporters.content.wording import printable
from layoutgen.exporters.plan import stored, style
from layoutgen.exporters.plan.arrows import flow_colour, flow_path, strengths
from layoutgen.exporters.plan.ghosts import ghosts, would_crowd
from layoutgen.exporters.plan.machines import machines
from layoutgen.exporters.plan.traffic import bands
from layoutgen.formats.equipment import anchors, joined, whereabouts
from layoutgen.formats.frames import to_source
from layoutgen.formats.xdata import FIRST_ROLES, FORMAT, PLURAL_ROLES, ROLES
from layoutgen.model import Frame, Layout, Result, Source

Json = dict[str, Any]
Item = tuple[BaseGeometry | None, Json]

_LONGITUDE_LATITUDE = "OGC:CRS84"


def write(result: Result, path: Path) -> None:
    source = result.layout.problem.source
    members, kept = _source_content(source)
    own_crs = members.pop("crs", None)
    items = [
        *_site(result),
        *_layout(result),
        *_machines(result.layout),
        *_equipment(result.layout),
        *_columns(result.layout),
        *_traffic(result.layout),
        *_relations(result.layout),
        *_moves(result),
    ]
    features = kept + [_feature(source.frame, *item) for item in items]
    head = {"type": "FeatureCollection", **members, **_crs(source.frame, own_crs)}
    head["layoutgen"] = {"format": FORMAT}
    lines = ",\n".join(map(_dumped, features))  # a feature a line, as GDAL writes
    text = f'{_dumped(head).removesuffix("}")}, "features": [\n{lines}\n]}}\n'
    path.write_text(text, encoding="utf-8", errors="backslashreplace")


def _dumped(value: Json) -> str:
    return json.dumps(value, ensure_ascii=False)


def _source_content(source: Source) -> tuple[Json, list[Json]]:
    """The source's own top-level members and features, without an earlier layout."""
    if source.kind != "geojson" or not source.content:
        return {}, []
    try:
        text = source.content.decode(json.detect_encoding(source.content))
    except UnicodeDecodeError:
        text = source.content.decode("cp1252", "replace")
    document = json.loads(text, parse_constant=lambda _: None)  # pandas writes NaN; JSON has none
    if document.get("type") == "Feature":
        document = {"features": [document]}
    elif "features" not in document:
        document = {"features": [{"type": "Feature", "properties": {}, "geometry": document}]}
    features = [feature for feature in document["features"] if isinstance(feature, dict)]
    earlier = _written_roles(document, features)
    kept = [_retired(f) for f in features if not _role_key(f, earlier)]
    replaced = ("type", "features", "bbox", "layoutgen")
    return {key: value for key, value in document.items() if key not in replaced}, kept


def _written_roles(document: Json, features: list[Json]) -> tuple[str, ...]:
    """Those of an earlier layout. In format 1, a machine or a column is the planner's own."""
    described = (feature.get("properties") or {} for feature in features)
    stamps = [one for one in described if one.get("role") == "outline" and one.get("format")]
    if "layoutgen" in document:
        stamps.append(document["layoutgen"])
    if any(isinstance(stamp, dict) and stamp.get("format") in (1, "1") for stamp in stamps):
        return FIRST_ROLES
    return ROLES if stamps else ()


def _role_key(feature: Json, roles: tuple[str, ...] = ROLES) -> str | None:
    """The property, however it is spelt, that gives a feature one of our roles."""
    for key, value in (feature.get("properties") or {}).items():
        role = str(value).strip().casefold()
        if key.strip().casefold() == "role" and PLURAL_ROLES.get(role, role) in roles:
            return key
    return None


def _retired(feature: Json) -> Json:
    if (role := _role_key(feature)) is None:
        return feature
    renamed = {"source_role" if k == role else k: v for k, v in feature["properties"].items()}
    return feature | {"properties": renamed}


def _crs(frame: Frame, own: object) -> Json:
    """Without this member, GIS programs take the coordinates for longitude and latitude."""
    if frame.crs == _LONGITUDE_LATITUDE:
        return {}
    if frame.crs is None and own:
        return {"crs": own}
    name = frame.crs or f'LOCAL_CS["Drawing",UNIT["{frame.units}",{frame.metres_per_unit!r}]]'
    return {"crs": {"type": "name", "properties": {"name": name}}}


def _feature(frame: Frame, shape: BaseGeometry | None, properties: Json) -> Json:
    geometry = None
    if shape is not None:
        geometry = shapely.orient_polygons(to_source(frame, shape)).__geo_interface__
    return {"type": "Feature", "properties": properties, "geometry": geometry}


def _site(result: Result) -> Iterator[Item]:
    problem = result.layout.problem
    site, settings = problem.site, stored.settings_fields(problem, problem.source.frame)
    yield site.outline, {"role": "outline", **settings, **_look(style.INK, 2, style.FLOOR)}
    for obstacle in site.obstacles:
        yield obstacle, {"role": "obstacle", **_look(style.INK, 1, style.OBSTACLE)}
    for name, zone in site.zones.items():
        yield zone, {"role": "zone", "name": name, **_look(style.ZONE, 2)}
    for name, at in site.points.items():
        yield shapely.Point(at), {"role": "point", "name": name, **_marker(style.POINT, 3, 3)}


def _layout(result: Result) -> Iterator[Item]:
    layout, fills = result.layout, style.footprint_fills(result.layout.problem)
    for aisle in layout.aisles:
        yield aisle.polygon, {"role": "aisle", **_look(style.AISLE_EDGE, 0.5, style.AISLE)}
    for bay in layout.bays:
        yield bay.polygon, {"role": "bay", **_look(style.MUTED, 0.5)}
    broken: dict[str, list[str]] = {}
    for violation in result.violations:
        for name in violation.names:
            broken.setdefault(name, []).append(printable(violation.message))
    for facility in layout.problem.facilities:
        name, fields = facility.name, stored.facility_fields(facility)
        fields |= {"fixed": facility.fixed}  # always there, so that it can be ticked in QGIS
        if (turn := stored.turn_of(layout, name)) is not None:
            fields |= {"turn": turn}
        if name in broken:
            fields |= {"broken": "; ".join(broken[name]), **_look(style.BROKEN, 3, fills[name])}
        else:
            fields |= _look(style.INK, 1, fills[name])
        yield shapely.Polygon(stored.ring_of(layout, name)), fields


def _machines(layout: Layout) -> Iterator[Item]:
    fills = style.fills(layout.problem)
    for name, machine in machines(layout).items():
        fields = {"role": "machine", "name": name, "turn": layout.turn_of(name)}
        yield shapely.Polygon(machine.ring), fields | _look(style.INK, 1, fills[name])
        front = {"role": "machine", "name": name, "side": "front"}
        yield shapely.Polygon(machine.front_ring), front | _look(style.INK, 0.5, style.INK)
        for end, marker in (("in", (2, 2)), ("out", (3, 1.1))):
            fields = {"role": "station", "name": name, "station": end}
            yield shapely.Point(machine.stations[end]), fields | _marker(style.STATION, *marker)


def _equipment(layout: Layout) -> Iterator[Item]:
    frame = layout.problem.source.frame
    for name, symbol in ((f.name, f.symbol) for f in layout.problem.facilities if f.symbol):
        shape = layout.on_floor(name, own := shapely.orient_polygons(symbol.shape))
        fields = {"role": "equipment", "name": name, "block": symbol.block}
        fields |= {"anchors": joined(anchors(own))}
        fields |= {"at": " ".join(map(repr, whereabouts(to_source(frame, shape))))}
        yield shape, fields | _look(style.LINEWORK, 1)


def _moves(result: Result) -> Iterator[Item]:
    """Where they would hide the plan they are there, but clear."""
    look = _look(style.MOVE, 1.5)
    if would_crowd(result):
        look = _look(f"{style.MOVE}00", 1.5) | {"stroke": style.MOVE, "stroke-opacity": 0.0}
    dashed = look | {"OGR_STYLE": look["OGR_STYLE"].replace(")", ',p:"6px 4px")')}
    for ghost in ghosts(result):
        fields = {"name": ghost.name, "step": ghost.step}
        yield ghost.outline, {"role": "ghost", **fields, **dashed}
        if ghost.arrow:
            words = printable(str(result.steps[ghost.step - 1]))
            yield shapely.LineString(ghost.arrow), {"role": "move", **fields, "what": words, **look}


def _columns(layout: Layout) -> Iterator[Item]:
    """After the departments, which would hide them."""
    for column in layout.problem.site.columns:
        yield column, {"role": "column", **_look(style.INK, 1, style.COLUMN)}


def _traffic(layout: Layout) -> Iterator[Item]:
    for band in bands(layout):
        line = shapely.LineString([band.stretch.start, band.stretch.end])
        yield line, band.fields | _look(band.colour, round(3 + 13 * band.share, 2))


def _relations(layout: Layout) -> Iterator[Item]:
    flows = layout.problem.flows
    for flow, strength in zip(flows, strengths(flows, len(layout.rects)), strict=True):
        look = _look(flow_colour(layout, flow, strength), round(0.5 + 5.5 * strength, 2))
        yield shapely.LineString(flow_path(layout, flow)), stored.flow_fields(flow) | look
    for constraint in layout.problem.constraints:
        yield None, stored.constraint_fields(constraint)


def _marker(colour: str, symbol: int, millimetres: float) -> Json:
    """Of OGR's symbols, 2 is a ring and 3 a dot."""
    drawn = f'SYMBOL(id:"ogr-sym-{symbol}",c:{colour},s:{millimetres:g}mm)'
    return {"marker-color": colour, "OGR_STYLE": drawn}


def _look(stroke: str, pixels: float, fill: str | None = None) -> Json:
    """As simplestyle for web maps, and as an OGR style string for GDAL and QGIS."""
    pen = f"PEN(c:{stroke},w:{pixels:g}px)"
    look: Json = {"stroke": stroke, "stroke-width": float(pixels)}
    if fill is None:
        return look | {"fill-opacity": 0.0, "OGR_STYLE": pen}
    return look | {"fill": fill, "fill-opacity": 0.9, "OGR_STYLE": f"BRUSH(fc:{fill});{pen}"}
