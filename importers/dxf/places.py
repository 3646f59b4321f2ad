"""The layers FACILITIES, ZONES and POINTS."""

from itertools import combinations
from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.importers.dxf.escapes import decoded
from layoutgen.importers.dxf.items import Item
from layoutgen.importers.dxf.labelled import Figure, attach, figures_of, nearest_pairs, stacked
from layoutgen.importers.dxf.sheet import Sheet
from layoutgen.importers.dxf.texts import TEXTS, Label, label_of, texts_of
from layoutgen.importers.records import Record
from layoutgen.importers.shapes import linework, regions
from layoutgen.model.facility import SPACES


def facilities(sheet: Sheet) -> tuple[list[Record], dict[str, BaseGeometry]]:
    """The records, and where each named facility is to be seen, for flow lines to end at."""
    blocks, items = _split(sheet.on("FACILITIES"))
    figures = figures_of(sheet.trace(items))
    labels = _labels(sheet, items, "facility")
    # A block with attributes that stands in a shape with no name is that shape's tag.
    alone = attach(labels, figures)
    bare = [figure for figure in figures if not figure.names]
    machines = []
    for block in blocks:
        tags, footprint = _labels(sheet, [block], "facility"), _footprint(sheet, block)
        room = [f for f in bare if f.shape and (not footprint or f.shape.contains(footprint))]
        if tags and not attach(tags, room):
            continue
        if footprint:
            machines.append(Figure(block, footprint, tags))
        else:
            alone += tags
    alone = attach(alone, [machine for machine in machines if not machine.names])
    records, seen = [], {}
    for figure in _without_details(figures) + machines + stacked(alone):
        fields, shape = figure.fields("facility", sheet), figure.shape
        if figure.item.kind == "INSERT":
            fields.setdefault("name", decoded(figure.item.entity.dxf.name))
            shape = None if shape and _is_symbol(shape, fields) else shape
        if "name" in fields:
            records.append(Record("facility", sheet.place(figure.item), fields, shape))
            seen[fields["name"]] = figure.shape or figure.labels[0].text.at
        else:
            _report_nameless(sheet, figure, "FACILITIES")
    return records, seen


def zones(sheet: Sheet) -> list[Record]:
    """A ring with no name inside a zone is a hole in it."""
    items = sheet.on("ZONES")
    tracing = sheet.trace(items)
    figures = figures_of(tracing)
    for label in attach(_labels(sheet, items, "zone"), figures):
        message = "this text names no zone. Move it inside a closed shape on the layer ZONES."
        sheet.findings.notice(sheet.place(label.text.item), message)
    holes = [figure.shape for figure in figures if not figure.labels]
    records = []
    for figure in _without_details(figures):
        if figure.names:
            inner = [hole for hole in holes if regions.lies_in(hole, figure.shape)]
            shape = tracing.shrunk(regions.nested([figure.shape, *inner]))
            place = sheet.place(figure.item)
            records.append(Record("zone", place, figure.fields("zone", sheet), shape))
        else:
            _report_nameless(sheet, figure, "ZONES")
    _report_swappable(sheet, [figure for figure in figures if figure.names])
    return records


def _report_swappable(sheet: Sheet, zones: list[Figure]) -> None:
    def holds_name(holder: Figure, other: Figure) -> bool:
        names = (label.text.at for label in other.labels if label.name)
        return holder.shape is not None and all(map(holder.shape.intersects, names))

    for a, b in combinations(zones, 2):
        if a.names != b.names and holds_name(a, b) and holds_name(b, a):
            sheet.findings.notice(
                sheet.place(a.item),
                f"the names '{a.names[0]}' and '{b.names[0]}' both lie in both zones; each names "
                "the one whose centre is nearer. Move one name out of the overlap to be sure.",
            )


def points(sheet: Sheet) -> list[Record]:
    """A POINT, a block or the centre of a symbol, named by the nearest text; or a text alone."""
    blocks, items = _split(sheet.on("POINTS"))
    tracing = sheet.trace(items)
    marks = [
        Figure(i, sheet.position(i, i.entity.dxf.location)) for i in items if i.kind == "POINT"
    ]
    for block in blocks:
        at = sheet.position(block, block.entity.ocs().to_wcs(block.entity.dxf.insert))
        marks.append(Figure(block, at, _labels(sheet, [block], "point")))
    tree = shapely.STRtree(tracing.lines)
    for symbol in regions.polygons(regions.joined(shapely.buffer(tracing.lines, linework.SLOPPY))):
        touched = tree.query(symbol, predicate="intersects")
        hull = shapely.multilinestrings(tracing.lines[touched]).convex_hull
        if not any(hull.intersects(mark.shape) for mark in marks):
            marks.append(Figure(tracing.owners[touched[0]], hull.centroid))
    labels, bare = _labels(sheet, items, "point"), [mark for mark in marks if not mark.names]
    pairs = dict(nearest_pairs([label.text.at for label in labels], [mark.shape for mark in bare]))
    for index, label in enumerate(labels):
        if index in pairs:
            bare[pairs[index]].labels.append(label)
        else:
            marks.append(Figure(label.text.item, label.text.at, [label]))
    records = []
    for mark in marks:
        place = sheet.place(mark.item)
        if mark.names:
            records.append(Record("point", place, mark.fields("point", sheet), mark.shape))
        else:
            sheet.findings.notice(place, "this point has no text beside it, and is passed over.")
    return records


def _labels(sheet: Sheet, items: list[Item], role: str) -> list[Label]:
    return [label_of(text, role) for text in texts_of(sheet, items)]


def _split(items: list[Item]) -> tuple[list[Item], list[Item]]:
    """The blocks that stand for one thing each, and all that is not part of them.

    A block with no attributes but with names inside is only a group.
    """
    blocks, inner = [], set()
    for item in items:
        if item.kind == "INSERT" and item not in inner:
            parts = list(item.descendants())
            names = (p.kind in TEXTS or (p.kind == "INSERT" and p.entity.attribs) for p in parts)
            if item.entity.attribs or not any(names):
                blocks.append(item)
                inner.update([item, *parts])
    rest = [item for item in items if item not in inner and item.kind != "INSERT"]
    return [block for block in blocks if block.parent not in inner], rest


def _footprint(sheet: Sheet, block: Item) -> BaseGeometry | None:
    """A block's outer boundary, or else the tightest rectangle around its linework."""
    lines = sheet.trace(block.descendants()).lines
    if not len(lines):
        return None
    around = shapely.oriented_envelope(shapely.multilinestrings(lines))
    boundary = linework.envelope(lines)
    is_whole = isinstance(boundary, shapely.Polygon) and boundary.area > around.area / 2
    return boundary if is_whole else regions.joined([around]) or None


def _is_symbol(shape: BaseGeometry, fields: dict[str, Any]) -> bool:
    """Whether a block is far from the size that it states, and so marks no place."""
    stated = fields.get("area") or fields.get("length", 0) * fields.get("width", 0)
    front, back, left, right = (fields.get(key, 0) for key in SPACES)
    footprint = (fields.get("length", 0) + left + right) * (fields.get("width", 0) + front + back)
    fits = stated / 2 <= shape.area <= 2 * max(stated, footprint)
    return bool(stated) and not fields.get("fixed") and not fits


def _without_details(figures: list[Figure]) -> list[Figure]:
    """Leave out the shapes with no text that lie inside a named one."""
    named = shapely.STRtree([figure.shape for figure in figures if figure.names])
    return [
        figure
        for figure in figures
        if figure.labels
        or not any(
            regions.lies_in(figure.shape, outer)
            for outer in named.geometries[named.query(figure.shape)]
        )
    ]


def _report_nameless(sheet: Sheet, figure: Figure, layer: str) -> None:
    if figure.shape is None:
        message = "this text names no facility. Start it with the name, or move it into a shape."
    else:
        message = f"this shape has no name. Put a text inside it, on the layer {layer}."
    sheet.findings.fault(sheet.place(figure.item), message)
