"""The rows under a header, as typed fields."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from layoutgen.importers.records import Findings
from layoutgen.importers.tables.header import SERIES, Header
from layoutgen.importers.tables.sheet import Line, Sheet, letters
from layoutgen.importers.words.fields import NOTHING, Field, Heading, Number
from layoutgen.importers.words.values import as_text, folded
from layoutgen.importers.words.vocabulary import spelling_hint

TOTALS = ("total", "totals", "sum", "grandtotal", "summe", "gesamt")
_SPREADSHEET_ERROR = re.compile(r"#(N/A|[A-Z/0]+[!?])")


class Row(NamedTuple):
    place: str
    fields: dict[str, Any]  # numbered columns are a dict under SERIES, by heading
    sound: bool  # False where a fault was reported


def read_rows(sheet: Sheet, header: Header, findings: Findings) -> list[Row]:
    columns = _usable_columns(sheet, header, findings)
    lines = list(_data_lines(sheet, header, findings))
    if lines and (scaled := _with_units(columns, lines[0], header)):
        columns, lines = scaled, lines[1:]
    if not lines:
        findings.notice(sheet.place, "has no rows under its header.")
    _report_unheaded(sheet, header, lines, findings)
    numeric = [c for c, column in columns.items() if isinstance(_field(header, column), Number)]
    decimal = sheet.decimal(line.cells.get(column) for line in lines for column in numeric)
    return [
        _row(line, sheet.at(line), header, columns, decimal, findings)
        for line in lines
        if not columns.keys().isdisjoint(line.cells)
    ]


def _field(header: Header, column: Heading) -> Field:
    series = header.form.series
    return series if series and column.key == SERIES else header.form.fields[column.key]


def _usable_columns(sheet: Sheet, header: Header, findings: Findings) -> dict[int, Heading]:
    place = sheet.at(header.line)
    usable: dict[int, Heading] = {}
    taken: dict[str, int] = {}
    for index, column in sorted(header.columns.items(), key=lambda item: item[1].rank):
        first = taken.setdefault(column.key, index)
        if first == index or column.key == SERIES:
            usable[index] = column
        elif header.columns[first].rank == column.rank < 2:
            both = f"columns '{header.text(first)}' and '{header.text(index)}'"
            findings.fault(place, f"{both} both mean '{column.key}'. Remove or rename one.")
    for index in header.line.cells:
        text = header.text(index)
        if index not in usable:
            hint = spelling_hint(
                text, {k: f for k, f in header.form.fields.items() if k not in taken}
            )
            findings.notice(place, f"column '{text}' is not used.{hint}")
        elif usable[index].scale is None:
            findings.fault(place, f"the unit in '{text}' is not known. {_unit_cure(header, index)}")
    return dict(sorted(usable.items()))


def _unit_cure(header: Header, index: int) -> str:
    field = _field(header, header.columns[index])
    assert isinstance(field, Number)
    shortest = {size: unit for unit, size in reversed(list(field.units.items()))}
    return f"Use one of {', '.join(sorted(shortest.values()))}."


def _data_lines(sheet: Sheet, header: Header, findings: Findings) -> Iterator[Line]:
    lines = [line for line in sheet.lines if line.number > header.line.number]
    for line in lines:
        first = as_text(next(iter(line.cells.values())))
        is_comment = first.startswith("# ") or (
            len(line.cells) == 1 and first.startswith(("#", "`"))
        )
        if is_comment or (line is lines[-1] and folded(first) in TOTALS):
            findings.notice(sheet.at(line), f"'{first[:40]}' is taken as a remark, and not used.")
        elif line.cells != header.line.cells:  # a header that is repeated on each page
            yield line


def _with_units(columns: dict[int, Heading], line: Line, header: Header) -> dict[int, Heading]:
    """The columns, scaled by a row that holds nothing but their units; else nothing."""
    scaled = dict(columns)
    for index, cell in line.cells.items():
        if index in columns and (unit := folded(str(cell))):
            field = _field(header, columns[index])
            if not isinstance(field, Number) or unit not in field.units:
                return {}
            scaled[index] = columns[index]._replace(scale=field.units[unit])
    return scaled


def _report_unheaded(sheet: Sheet, header: Header, lines: list[Line], findings: Findings) -> None:
    stray = {c: line for line in reversed(lines) for c in line.cells if c not in header.line.cells}
    for column, line in sorted(stray.items()):
        if sheet.separator and column > max(header.line.cells) and line.width > header.line.width:
            findings.fault(
                sheet.at(line),
                "has more values than the header has columns. "
                f"Put quotes round a value that holds '{sheet.separator}', or add a heading.",
            )
        else:
            findings.notice(
                sheet.place, f"column {letters(column)} has no heading, and is not used."
            )


def _row(
    line: Line,
    place: str,
    header: Header,
    columns: dict[int, Heading],
    decimal: str | None,
    findings: Findings,
) -> Row:
    fields: dict[str, Any] = {}
    given, known_faults = set(), len(findings.faults)
    for index, column in columns.items():
        field, cell = _field(header, column), line.cells.get(index)
        if cell is None or (isinstance(field, Number) and as_text(cell).casefold() in NOTHING):
            continue
        given.add(column.key)
        try:
            if _SPREADSHEET_ERROR.fullmatch(str(cell)):
                raise ValueError("is a spreadsheet's error. Mend the formula.")
            value = field.read(cell, column.scale or 1.0, decimal)
        except ValueError as error:
            findings.fault(place, f"{header.text(index)} '{as_text(cell)[:60]}' {error}")
            continue
        if column.key == SERIES:
            fields.setdefault(SERIES, {})[header.text(index)] = value
        else:
            fields[column.key] = value
    for keys in (need.split("|") for need in header.form.needs):
        if given.isdisjoint(keys):
            index = next(index for index, column in columns.items() if column.key in keys)
            findings.fault(
                place, f"'{header.text(index)}' is empty. Fill it in, or delete the row."
            )
    return Row(place, fields, len(findings.faults) == known_faults)
