"""The facilities of a stored drawing, as the planner has moved, copied and marked them."""

import re
from dataclasses import replace

import shapely

from layoutgen.importers.assembly.merging import overlaid
from layoutgen.importers.dxf import stored
from layoutgen.importers.dxf.curves import FILLS
from layoutgen.importers.dxf.items import Item
from layoutgen.importers.dxf.labelled import Figure, attach, figures_of, stacked
from layoutgen.importers.dxf.sheet import Sheet
from layoutgen.importers.dxf.texts import Label, label_of, texts_of
from layoutgen.importers.records import Record
from layoutgen.importers.shapes import regions

_SIZE_LINE = re.compile(r"[\d.,]+ × [\d.,]+ m")


def facilities(sheet: Sheet, later: list[Item]) -> tuple[list[Record], set[Item]]:
    """The records, and those of the ``later`` texts that were about them."""
    items = [item for item in sheet.on("LAYOUT-FACILITIES") if item.kind not in FILLS]
    data = {item: stored.fields_of(sheet, item, "facility") for item in items}
    names = {fields["name"] for fields in data.values() if "name" in fields}
    figures = [_figure(sheet, item) for item in items if data[item]]
    figures += figures_of(sheet.trace(item for item in items if not data[item]))
    figures = [figure for figure in figures if figure.shape]
    labels = _labels(sheet, items + sheet.on("LAYOUT-LABELS") + later, names)

    # A new name belongs to a rectangle that has none of its own: a new one, or a copy.
    firsts: dict[str, Figure] = {}
    for figure in figures:
        if name := data[figure.item].get("name"):
            firsts.setdefault(name, figure)
    new = [f for f in figures if firsts.get(data[f.item].get("name", "")) is not f]
    unclaimed = attach([label for label in labels if label.name], new)
    attach([label for label in labels if not label.name], figures)
    figures += stacked([label for label in unclaimed if label.text.item in data and label.pairs])

    records = []
    for figure in figures:
        kept = data[figure.item]
        written = figure.fields("facility", sheet)
        fields = overlaid(kept, written)
        place = sheet.place(figure.item)
        if "name" not in fields:
            sheet.findings.fault(place, "this shape has no name. Put a text inside it.")
        elif firsts.get(fields["name"], figure) is not figure:
            sheet.findings.fault(
                place,
                f"the name '{fields['name']}' is used twice, as this is a copy of entity "
                f"#{firsts[fields['name']].item.handle}. "
                "Change its label to a new name, or delete it.",
            )
        else:
            is_ours = "turn" in kept or not names  # or it has lost its data, with all the others
            front = _first_edge(figure) if is_ours and "turn" not in written else None
            records.append(Record("facility", place, fields, figure.shape, front))
    return records, {label.text.item for figure in figures for label in figure.labels}


def repositioned(sheet: Sheet, records: list[Record]) -> list[Record]:
    """The plain layers' records, placed by the rectangles of a layout that has lost its data."""
    moved = {record.fields["name"]: record for record in facilities(sheet, [])[0]}
    if moved:
        sheet.findings.notice(
            sheet.name,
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


def _figure(sheet: Sheet, item: Item) -> Figure:
    shape = regions.joined(map(regions.inside, sheet.trace([item]).lines))
    if shape.is_empty:
        message = "this facility's rectangle has no area. Undo the edit, or draw it again."
        sheet.findings.fault(sheet.place(item), message)
    return Figure(item, shape)


def _first_edge(figure: Figure) -> shapely.LineString | None:
    """We start a ring along the front, so that it tells the turn however it has been turned."""
    if not isinstance(figure.shape, shapely.Polygon):
        return None
    return shapely.LineString(figure.shape.exterior.coords[:2])


def _labels(sheet: Sheet, items: list[Item], names: set[str]) -> list[Label]:
    """What the texts say beyond the names and sizes that layoutgen wrote."""
    written = {" ".join(name.split()) for name in names}
    labels = []
    for text in texts_of(sheet, items):
        news = [line for line in text.lines if " ".join(line.split()) not in written]
        text.lines = [line for line in news if not _SIZE_LINE.fullmatch(line)]
        if (label := label_of(text, "facility")).name or label.pairs:
            labels.append(label)
    return labels
