"""The layers FACILITIES, ZONES and POINTS."""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.importers.dxf.entities.items import Item
from layoutgen.importers.dxf.entities.model_space import ModelSpace
from layoutgen.importers.dxf.labels import leaders, naming
from layoutgen.importers.dxf.labels.labelled import (
    Figure,
    attach,
    figures_of,
    nearest_pairs,
    stacked,
    without_details,
)
from layoutgen.importers.dxf.labels.texts import Label, labels_of
from layoutgen.importers.dxf.plant import blocks, groups, machines
from layoutgen.importers.records import Record
from layoutgen.importers.shapes import linework, regions

_TAG_SHARE = 0.25  # of a machine's area, at most, for a block on it to be its tag
_BESIDE = 6  # text heights between a point and a note that names it, at most


class _Figures(NamedTuple):
    shapes: list[Figure]
    blocks: list[Figure]
    lone_labels: list[Label]


def facilities(space: ModelSpace) -> tuple[list[Record], dict[str, BaseGeometry]]:
    """The records, and where each named facility is to be seen, for flow lines to end at."""
    shapes, drawn, alone = _facility_figures(space)
    figures, records = [], []
    for figure in without_details(shapes) + stacked(alone):
        if "name" in (fields := figure.fields("facility", space)):
            figures.append(figure)
            records.append(Record("facility", space.place(figure.item), fields, figure.shape))
        else:
            _report_nameless(space, figure, "FACILITIES")
    at = sum(figure.shape is not None for figure in figures)
    records[at:at] = machines.records_of(space, drawn, {r.fields["name"] for r in records})
    figures[at:at] = drawn
    seen = {
        record.fields["name"]: figure.shape or figure.labels[0].text.at
        for record, figure in zip(records, figures, strict=True)
        if figure.shape or figure.labels
    }
    return records, seen


def _facility_figures(space: ModelSpace) -> _Figures:
    """The shapes and the blocks, each with its labels, and the labels that stand alone."""
    inserts, items = groups.split(space, space.on("FACILITIES"))
    shapes, gauge = figures_of(space.trace(_linework(items))), blocks.Gauge(space)
    holds_outline = not set(items).isdisjoint(space.used.get("outline", ()))
    if holds_outline and shapes[1:]:
        shapes = _without_floor(shapes)
    figures = [machines.figure_of(space, gauge, insert) for insert in inserts]
    drawn = [figure for figure in figures if figure.shape]
    labels, notes = _labels(space, items, "facility"), _notes(space, "facility", items)
    leaders.follow_lines(space, items + space.on("LABELS"), labels + notes, shapes + drawn)
    leaders.land(labels + notes, shapes + drawn)
    naming.settle_straddlers(labels + notes, shapes + drawn)
    alone = naming.name_shapes_and_blocks(labels, shapes, drawn)
    naming.name_from_notes(notes, shapes + drawn)
    figures = _without_tags(figures, [shape for shape in shapes if not shape.names])
    shown = [f for f in figures if f.shape or not blocks.is_clipped_away(f.item)]
    if holds_outline:
        shapes, alone = _named_only(space, shapes, alone)
    return _Figures(shapes, shown, alone)


def _without_floor(shapes: list[Figure]) -> list[Figure]:
    whole = regions.filled(regions.joined(figure.shape for figure in shapes))
    return [f for f in shapes if f.shape and not regions.lies_in(whole, regions.filled(f.shape))]


def _named_only(
    space: ModelSpace, shapes: list[Figure], alone: list[Label]
) -> tuple[list[Figure], list[Label]]:
    """A sketch on one layer also has free floor between its facilities, and a title."""
    remarks = [label for label in alone if not label.states_size]
    idle = [figure.item for figure in without_details(shapes) if not figure.names]
    for item in idle + [label.text.item for label in remarks]:
        message = "is on the outline's layer and is no shape with a name, so it is passed over."
        space.findings.notice(space.place(item), message)
    return [f for f in shapes if f.names], [label for label in alone if label.states_size]


def _without_tags(figures: list[Figure], rooms: list[Figure]) -> list[Figure]:
    """A block with attributes that stands in a shape or on a block with no name is its tag."""
    bare = rooms + [figure for figure in figures if figure.shape and not figure.names]
    tree, kept = shapely.STRtree([figure.shape for figure in bare]), []
    for figure in figures:
        tags = [label for label in figure.labels if label.text.item is figure.item]
        if not tags:
            kept.append(figure)
            continue
        mark = figure.shape or tags[0].text.at
        around = [bare[k] for k in tree.query(mark, predicate="within") if bare[k] is not figure]
        around = [
            f for f in around if f.shape and (not f.symbol or mark.area < _TAG_SHARE * f.shape.area)
        ]
        if around:
            tags[0].text.at = mark.centroid
            attach(figure.labels, around)
        else:
            kept.append(figure)
    return kept


def zones(space: ModelSpace) -> list[Record]:
    """A ring with no name inside a zone is a hole in it."""
    items = space.on("ZONES")
    tracing = space.trace(_linework(items))
    figures = figures_of(tracing)
    for label in attach(_labels(space, items, "zone"), figures):
        message = "this text names no zone. Move it inside a closed shape on the layer ZONES."
        space.findings.notice(space.place(label.text.item), message)
    if not all(figure.names for figure in figures):
        naming.name_from_notes(_spare_notes(space, "zone", items), figures)
    holes = [figure.shape for figure in figures if not figure.labels]
    records = []
    for figure in without_details(figures):
        if figure.names:
            inner = [hole for hole in holes if regions.lies_in(hole, figure.shape)]
            shape = tracing.shrunk(regions.nested([figure.shape, *inner]))
            place = space.place(figure.item)
            records.append(Record("zone", place, figure.fields("zone", space), shape))
        else:
            _report_nameless(space, figure, "ZONES")
    _report_swappable(space, [figure for figure in figures if figure.names])
    return records


def _report_swappable(space: ModelSpace, zones: list[Figure]) -> None:
    def holds_name(holder: Figure, other: Figure) -> bool:
        names = (label.text.at for label in other.labels if label.name)
        return holder.shape is not None and all(map(holder.shape.intersects, names))

    for a, b in combinations(zones, 2):
        if a.names != b.names and holds_name(a, b) and holds_name(b, a):
            space.findings.notice(
                space.place(a.item),
                f"the names '{a.names[0]}' and '{b.names[0]}' both lie in both zones; each names "
                "the one whose centre is nearer. Move one name out of the overlap to be sure.",
            )


def points(space: ModelSpace) -> list[Record]:
    """A POINT, a block or the centre of a symbol, named by the nearest text; or a text alone."""
    inserts, items = groups.split(space, space.on("POINTS"))
    tracing = space.trace(_linework(items))
    marks = [
        Figure(i, space.position(i, i.entity.dxf.location)) for i in items if i.kind == "POINT"
    ]
    for block in inserts:
        at = space.position(block, block.entity.ocs().to_wcs(block.entity.dxf.insert))
        marks.append(Figure(block, at, _labels(space, [block], "point")))
    tree = shapely.STRtree(tracing.lines)
    for symbol in regions.polygons(regions.joined(shapely.buffer(tracing.lines, linework.SLOPPY))):
        touched = tree.query(symbol, predicate="intersects")
        hull = shapely.multilinestrings(tracing.lines[touched]).convex_hull
        if not any(hull.intersects(mark.shape) for mark in marks):
            marks.append(Figure(tracing.owners[touched[0]], hull.centroid))
    labels, bare = _labels(space, items, "point"), [mark for mark in marks if not mark.names]
    pairs = dict(nearest_pairs([label.text.at for label in labels], [mark.shape for mark in bare]))
    for index, label in enumerate(labels):
        if index in pairs:
            bare[pairs[index]].labels.append(label)
        else:
            marks.append(Figure(label.text.item, label.text.at, [label]))
    if bare := [mark for mark in marks if not mark.names]:
        _name_points(_spare_notes(space, "point", items), bare)
    records = []
    for mark in marks:
        place = space.place(mark.item)
        if mark.names:
            records.append(Record("point", place, mark.fields("point", space), mark.shape))
        else:
            space.findings.notice(place, "this point has no text beside it, and is passed over.")
    return records


def _name_points(notes: list[Label], marks: list[Figure]) -> None:
    notes = [note for note in notes if note.name]
    for i, j in nearest_pairs([note.text.at for note in notes], [mark.shape for mark in marks]):
        if notes[i].text.at.distance(marks[j].shape) <= _BESIDE * notes[i].text.height:
            marks[j].labels.append(notes[i])


def _linework(items: list[Item]) -> list[Item]:
    return [item for item in items if item.kind != "LEADER"]


def _labels(space: ModelSpace, items: Sequence[Item], role: str) -> list[Label]:
    labels = labels_of(space, items, role)
    leaders.follow_leaders(space, items, labels)
    return labels


def _notes(space: ModelSpace, role: str, own: list[Item]) -> list[Label]:
    """The texts of the layers that were given as labels, but for those inside a machine's block."""
    if not (items := space.on("LABELS")):
        return []
    inserts = groups.split(space, space.on("FACILITIES")).blocks
    known = {*own, *inserts, *(part for insert in inserts for part in insert.descendants())}
    return _labels(space, [item for item in items if item not in known], role)


def _spare_notes(space: ModelSpace, role: str, own: list[Item]) -> list[Label]:
    """Those that name no facility."""
    if not (notes := _notes(space, role, own)):
        return []
    shapes, drawn, _ = _facility_figures(space)
    used = {label.text.item for figure in shapes + drawn for label in figure.labels}
    return [note for note in notes if note.text.item not in used]


def _report_nameless(space: ModelSpace, figure: Figure, layer: str) -> None:
    if figure.shape is None:
        message = "this text names no facility. Start it with the name, or move it into a shape."
    else:
        message = f"this shape has no name. Put a text inside it, on the layer {layer}."
    space.findings.fault(space.place(figure.item), message)
