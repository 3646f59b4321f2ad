"""The facilities of a stored drawing, as the planner has moved, copied and marked them."""

import re
from collections.abc import Collection
from dataclasses import replace
from typing import Any

from layoutgen.importers.assembly.merging import overlaid
from layoutgen.importers.assembly.symbols import front_of
from layoutgen.importers.dxf import stored
from layoutgen.importers.dxf.entities.curves import FILLS
from layoutgen.importers.dxf.entities.items import Item
from layoutgen.importers.dxf.entities.model_space import ModelSpace
from layoutgen.importers.dxf.labels import naming
from layoutgen.importers.dxf.labels.labelled import Figure, attach, figures_of, stacked
from layoutgen.importers.dxf.labels.texts import Label, label_of, texts_of
from layoutgen.importers.dxf.plant import blocks, groups, machines
from layoutgen.importers.dxf.stored import equipment
from layoutgen.importers.records import Record
from layoutgen.importers.shapes import regions

_SIZE_LINE = re.compile(r"[\d.,]+ × [\d.,]+ m")


def facilities(space: ModelSpace, later: list[Item]) -> tuple[list[Record], set[Item]]:
    """The records, and those of the ``later`` items that were about them."""
    inserts, items = groups.split(space, space.on("LAYOUT-FACILITIES"))
    items = [item for item in items if item.kind not in FILLS]
    data = {item: stored.fields_of(space, item, "facility") for item in items}
    figures = [_figure(space, item) for item in items if data[item]]
    figures += figures_of(space.trace(item for item in items if not data[item]))
    figures = [figure for figure in figures if figure.shape]

    gauge = blocks.Gauge(space)
    pieces, other_inserts = equipment.pieces_of(space, gauge)
    figures = _with_blocks(space, figures, pieces, data)
    names = {fields["name"] for fields in data.values() if "name" in fields}
    inserts += other_inserts + _inserted(space, gauge, later)
    added = [machines.figure_of(space, gauge, insert) for insert in inserts]
    adopted = equipment.adopted(added, figures, data)
    added = [block for block in added if not any(block is other for other in adopted.values())]
    within = {part for insert in inserts for part in (insert, *insert.descendants())}
    texts = items + space.on("LAYOUT-LABELS") + [item for item in later if item not in within]
    labels = _labels(space, texts, names)

    # A new name belongs to a rectangle that has none of its own: a new one, or a copy.
    firsts: dict[str, Figure] = {}
    for figure in figures:
        if name := data[figure.item].get("name"):
            firsts.setdefault(name, figure)
    new = [f for f in figures if firsts.get(data[f.item].get("name", "")) is not f]
    shown = [figure for figure in added if figure.shape]
    bare = [figure for figure in new + shown if not figure.names]
    unclaimed = attach([label for label in labels if label.name], bare)
    attach([label for label in labels if not label.name], figures + shown)
    figures += stacked([label for label in unclaimed if label.text.item in data and label.pairs])

    taken = names | {name for figure in figures for name in figure.names}
    taken |= set(map(_stem, taken))  # so that one more lathe is numbered like the others
    records = []
    for figure in figures:
        if record := _record(space, figure, data[figure.item], firsts, taken):
            if block := adopted.get(figure.item):
                record.fields.pop("turn", None)
                record = machines.standing_for(record, block)
            records.append(record)
            taken.add(record.fields["name"])
    records += machines.records_of(space, added, taken)
    marks = {label.text.item for figure in figures + added for label in figure.labels}
    return records, marks | within


def _with_blocks(
    space: ModelSpace,
    rectangles: list[Figure],
    pieces: list[equipment.Piece],
    data: dict[Item, dict[str, Any]],
) -> list[Figure]:
    """Each rectangle where its block has taken it, and then the blocks that have none."""
    names = [data[figure.item].get("name") for figure in rectangles]
    own = equipment.paired(pieces, rectangles, names)
    claimed = set(own.values())
    spare = {piece.item: piece for piece in pieces if piece not in claimed}
    data.update({item: piece.fields for item, piece in spare.items()})
    figures = rectangles + [Figure(item, None) for item in spare]
    for figure in figures:
        fields = data[figure.item]
        if piece := own.get(figure.item) or spare.get(figure.item):
            figure.shape = piece.footprint(fields, figure.shape)
            figure.labels += piece.edited_attributes(space)
            data[figure.item] = piece.updated(fields)
        elif "block" in stored.data_of(figure.item):
            message = "this facility's block is gone. Erase the rectangle too, to remove it."
            space.findings.notice(space.place(figure.item), message)
    return figures


def _inserted(space: ModelSpace, gauge: blocks.Gauge, later: list[Item]) -> list[Item]:
    """The machines that have been added on the plain layer; not the tags of new rooms there."""
    additions = replace(space, items=later)
    inserts, items = groups.split(additions, additions.on("FACILITIES"))
    rooms = regions.joined(figure.shape for figure in figures_of(space.trace(items)))
    bodies = {insert: blocks.body_of(gauge.symbol(insert)) for insert in inserts}
    return [insert for insert, body in bodies.items() if body and not rooms.contains(body)]


def _record(
    space: ModelSpace,
    figure: Figure,
    kept: dict[str, Any],
    firsts: dict[str, Figure],
    taken: Collection[str],
) -> Record | None:
    place, written = space.place(figure.item), figure.fields("facility", space)
    if firsts.get(name := kept.get("name", "")) is figure and written.pop("name", name) != name:
        message = f"'{name}' keeps its name, which its flows use. Rename it in the first drawing."
        space.findings.notice(place, message)
    fields = overlaid(kept, written)
    if "name" not in fields:
        space.findings.fault(place, "this shape has no name. Put a text inside it.")
        return None
    if (first := firsts.get(name := fields["name"], figure)) is not figure:
        if "symbol" not in fields:
            space.findings.fault(
                place,
                f"the name '{name}' is used twice, as this is a copy of entity "
                f"#{first.item.handle}. Change its label to a new name, or delete it.",
            )
            return None
        [fields["name"]] = naming.numbered([_stem(name)], taken)
        space.findings.notice(place, f"this copy of '{name}' is called '{fields['name']}'.")
    is_ours = "turn" in kept or not firsts  # or it has lost its data, with all the others
    front = front_of(figure.shape) if is_ours and "turn" not in written else None
    return Record("facility", place, fields, figure.shape, front, as_stored=kept)


def _stem(name: str) -> str:
    return re.sub(r" \d+$", "", name)


def repositioned(space: ModelSpace, records: list[Record]) -> list[Record]:
    """The plain layers' records, placed by the rectangles of a layout that has lost its data."""
    moved = {record.fields["name"]: record for record in facilities(space, [])[0]}
    if moved:
        space.findings.notice(
            space.name,
            "its layout has lost the data that layoutgen stored with it, as some CAD programs "
            "cause. The plain layers are read, with the places of LAYOUT-FACILITIES; "
            "give the tables again.",
        )
    kept = []
    for record in records:
        if record.role == "facility" and (now := moved.pop(record.fields["name"], None)):
            record = replace(now, fields=overlaid(record.fields, now.fields))
        kept.append(record)
    return kept + list(moved.values())


def _figure(space: ModelSpace, item: Item) -> Figure:
    shape = regions.joined(map(regions.inside, space.trace([item]).lines))
    if shape.is_empty:
        message = "this facility's rectangle has no area. Undo the edit, or draw it again."
        space.findings.fault(space.place(item), message)
    return Figure(item, shape)


def _labels(space: ModelSpace, items: list[Item], names: set[str]) -> list[Label]:
    """What the texts say beyond the names and sizes that layoutgen wrote."""
    written = {" ".join(name.split()) for name in names}
    labels = []
    for text in texts_of(space, items):
        news = [line for line in text.lines if " ".join(line.split()) not in written]
        text.lines = [line for line in news if not _SIZE_LINE.fullmatch(line)]
        if (label := label_of(text, "facility")).name or label.pairs:
            labels.append(label)
    return labels
