"""A list of departments or machines."""

import re
from collections.abc import Sequence
from dataclasses import replace

from layoutgen.importers.records import Findings, Record
from layoutgen.importers.tables import forms
from layoutgen.importers.tables.files.sheet import Line
from layoutgen.importers.tables.overrides import heading_option
from layoutgen.importers.tables.parsing.header import Header, sample
from layoutgen.importers.tables.parsing.regions import Region
from layoutgen.importers.tables.parsing.rows import read_rows
from layoutgen.importers.words.fields import Heading
from layoutgen.importers.words.glossary import FIRST, LAST_RESORT, STATED, is_one_of
from layoutgen.importers.words.values import as_text
from layoutgen.importers.words.vocabulary import sides_for_depth

_FEW = re.compile(r"1?\d")


def listed_facilities(region: Region, header: Header, findings: Findings) -> list[Record]:
    """Their fields may still hold a ``count`` and aliases."""
    header = _with_count(_with_number_of(_with_sides(header), region.body))
    records = []
    # One with a bad value is kept, or every flow that names it would be a fault too.
    for place, fields, _ in read_rows(region, header, findings):
        fields.pop("unit", None)
        if (each := fields.pop("area_each", None)) is not None:
            fields["area"] = each
        if (total := fields.pop("total_area", None)) and not fields.keys() & {"area", "length"}:
            fields["area"] = total / (fields.get("count") or 1)
        if "name" in fields:
            records.append(Record("facility", place, fields))
    return records


def placed_facilities(region: Region, header: Header, findings: Findings) -> list[Record]:
    rows = read_rows(region, header, findings)
    findings.notice(
        region.place,
        "is a result of layoutgen: its lengths and widths are read, but not its positions. "
        "A block, or a machine with working room, keeps its size. "
        "To carry on from a layout, give its DXF or GeoJSON.",
    )
    return [
        Record(
            "facility",
            row.place,
            {key: value for key, value in row.fields.items() if key not in forms.RESULT_COLUMNS},
            is_result=True,
        )
        for row in rows
        if "name" in row.fields
    ]


def _with_sides(header: Header) -> Header:
    if "length" in header.keys:
        header = header.without("length_x_width")
    if header.says("depth", "height") and header.keys.keys() & {"length", "area"}:
        header = header.without("depth")  # only beside a lone width is a height a side on the plan
    if "area_each" in header.keys:
        header = header.without("area", f"'{header.text(header.keys['area_each'])}' is the area.")
    header = _renamed(header, sides_for_depth(header.keys)).without("depth")
    sides = [each for each in header.columns.values() if each.key in ("length", "width")]
    is_stray = len(sides) == 1 and sides[0].rank > FIRST and "area" in header.keys
    return header.without(sides[0].key) if is_stray else header


def _with_number_of(header: Header, body: Sequence[Line]) -> Header:
    """'Number' after a machine's name counts it, unless it runs 1, 2, 3 or is too high for that."""
    if not header.says("name", "machine") or header.keys.keys() & {"count", "machines"}:
        return header
    for index in (index for index in header.line.cells if index > header.keys["name"]):
        if is_one_of(header.text(index), "how_many") and index not in header.reasons:
            cells = [as_text(cell) for cell in sample(body, index)]
            is_running = sorted(cells) == sorted(map(str, range(1, len(cells) + 1)))
            is_free = index not in header.columns or header.columns[index].rank != STATED
            if is_free and not is_running and all(_FEW.fullmatch(cell) for cell in cells):
                count = {index: Heading("count", 1.0, LAST_RESORT)}
                return replace(header, columns=dict(sorted((header.columns | count).items())))
    return header


def _with_count(header: Header) -> Header:
    """The machines or rooms in a department are no copies of it."""
    keys = header.keys
    if "machines" not in keys:
        return header
    is_stated = header.columns[keys["machines"]].rank == STATED
    is_department = header.says("name", "department") and "area_each" not in keys
    counts_itself = header.says("name", "room") and header.says("machines", "rooms")
    if "count" in keys or (is_department and not is_stated and not counts_itself):
        option = heading_option(header.text(keys["machines"]), "count")
        return header.without("machines", f"To lay out each row that many times, give {option}")
    return _renamed(header, {"machines": "count"})


def _renamed(header: Header, keys: dict[str, str]) -> Header:
    columns = {i: c._replace(key=keys.get(c.key, c.key)) for i, c in header.columns.items()}
    return replace(header, columns=columns)
