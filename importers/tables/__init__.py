"""CSV and XLSX tables, recognised by their columns."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import shapely

from layoutgen.importers.options import Options
from layoutgen.importers.records import Findings, Record
from layoutgen.importers.tables import flows, forms
from layoutgen.importers.tables.reader import Table, read_tables


def read_all(paths: Sequence[Path], options: Options, findings: Findings) -> list[list[Record]]:
    """The records of each file."""
    return [read_records(path, findings) for path in paths]


def read_records(path: Path, findings: Findings) -> list[Record]:
    tables = read_tables(path, forms.FORMS, findings, matrix_form=forms.FLOWS)
    return [record for table in tables for record in _records(table, findings)]


def _records(table: Table, findings: Findings) -> Iterator[Record]:
    match table.form:
        case forms.FACILITIES:
            # One with a bad value is kept, or every flow that names it would be a fault too.
            named = (row for row in table.rows if "name" in row.fields)
            yield from (Record("facility", row.place, row.fields) for row in named)
        case forms.CONSTRAINTS:
            yield from (Record("constraint", r.place, r.fields) for r in table.rows if r.sound)
        case forms.FLOWS:
            yield from flows.listed_flows(table, findings)
        case forms.ROUTES:
            yield from flows.routed_flows(table, findings)
        case forms.STEPS:
            yield from flows.stepped_flows(table, findings)
        case forms.PLACED:
            yield from _placed(table, findings)
        case forms.COSTED:
            findings.notice(table.place, "'distance' and 'cost' are results, and are not used.")
            for row in table.rows:
                row.fields["distance"] = row.fields.get("own_distance")
            yield from flows.listed_flows(table, findings)
        case forms.TRAFFIC:
            findings.notice(table.place, "the aisles' traffic is a result, and is not used.")
        case forms.POINTS:
            for place, fields, _ in (row for row in table.rows if "point" in row.fields):
                yield Record("point", place, {"name": fields.pop("point"), **fields})
        case forms.FLOOR:
            yield from _floor(table, findings)


def _placed(table: Table, findings: Findings) -> Iterator[Record]:
    findings.notice(
        table.place,
        "is a result of layoutgen: its lengths and widths are read, but not its positions. "
        "To carry on from a layout, give its DXF or GeoJSON.",
    )
    for row in (row for row in table.rows if "name" in row.fields):
        sizes = {key: value for key, value in row.fields.items() if key not in forms.RESULT_COLUMNS}
        yield Record("facility", row.place, sizes, is_result=True)


def _floor(table: Table, findings: Findings) -> Iterator[Record]:
    if len(table.rows) > 1:
        findings.fault(
            table.place,
            "has several rows of a length and a width. A floor is one row; "
            "facilities need a column 'name'.",
        )
    elif table.rows and table.rows[0].sound:
        place, fields, _ = table.rows[0]
        shape = shapely.box(0, 0, fields.pop("floor_length"), fields.pop("floor_width"))
        yield Record("outline", place, fields, shape)
