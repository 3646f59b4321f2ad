"""The rows under a header, as typed fields."""

import math
import re
from collections import defaultdict
from typing import Any, NamedTuple

from layoutgen.importers.records import Findings, Use
from layoutgen.importers.tables.files.sheet import Line, letters
from layoutgen.importers.tables.overrides import IGNORE, heading_option
from layoutgen.importers.tables.parsing import column_units
from layoutgen.importers.tables.parsing.header import REPEATED, Header
from layoutgen.importers.tables.parsing.notes import non_data_lines
from layoutgen.importers.tables.parsing.regions import Region
from layoutgen.importers.tables.parsing.totals import may_be_total
from layoutgen.importers.words.fields import Heading
from layoutgen.importers.words.kinds import NOTHING, Amount, Field, Number, Size
from layoutgen.importers.words.values import (
    AREA_UNITS,
    LENGTH_UNITS,
    Formatted,
    as_text,
    folded,
)
from layoutgen.importers.words.vocabulary import spelling_hint

_SPREADSHEET_ERROR = re.compile(r"#(N/A|[A-Z/0]+[!?])")


class Row(NamedTuple):
    place: str
    fields: dict[str, Any]  # numbered columns and aliases are a dict under their key, by heading
    sound: bool  # False where a fault was reported


def read_rows(region: Region, header: Header, findings: Findings) -> list[Row]:
    sheet = region.sheet
    _account_for_columns(region, header, findings)
    lines = [line for line in region.body if line.cells != header.line.cells]  # on each page
    if lines and (scaled := column_units.by_unit_row(header, lines[0])):
        header, lines = scaled, lines[1:]
    numeric = header.numeric
    decimal = sheet.decimal(line.cells.get(column) for line in lines for column in numeric)
    if decimal is None and (example := _with_thousands(header, lines)):
        decimal, message = ".", f"the comma in '{example}' is read as a thousands mark."
        findings.notice(region.place, message)
    notes = {line.number: line for line in non_data_lines(header, lines, decimal)}
    for line in notes.values():
        findings.notice(
            sheet.at(line), f"'{line.first[:40]}' is a total or a remark, and not used."
        )
    lines = [line for line in lines if line.number not in notes]
    _report_below_total(region, list(notes.values()), lines, findings)
    footnotes = [line for line in notes.values() if not lines or line.number > lines[-1].number]
    header = column_units.by_titles(
        region, header, [n for n in footnotes if len(n.cells) == 1], findings
    )
    if not lines and header.form.needs:
        findings.notice(region.place, "has no rows under its header.")
    _report_unheaded(region, header, lines, findings)
    reader = _RowReader(header, decimal, findings)
    filled = (line for line in lines if not header.columns.keys().isdisjoint(line.cells))
    rows = [reader.row(line, sheet.at(line)) for line in filled]
    reader.report()
    return rows


def _with_thousands(header: Header, lines: list[Line]) -> str | None:
    """A '1,200' among amounts such as 800: as a decimal it would be 1,2, or they 800,000."""
    found = None
    for index in header.numeric:
        cells = {as_text(line.cells[index]) for line in lines if index in line.cells}
        if marked := sorted(cell for cell in cells if "," in cell):
            digits = max((len(cell) for cell in cells if cell.isdigit()), default=0)
            found = next((cell for cell in marked if cell.endswith("0")), None)
            is_amount = isinstance(header.form.kind(header.columns[index].key), Amount)
            if not (found and is_amount and digits == 3):
                return None
    return found


def _account_for_columns(region: Region, header: Header, findings: Findings) -> None:
    place, form = region.sheet.at(header.line), header.form
    free = {key: kind for key, kind in form.fields.items() if key not in header.keys}
    for index in header.line.cells:
        text, column = header.text(index), header.columns.get(index)
        reason = header.reasons.get(index, "")
        remark = "as --heading says" if reason == IGNORE else reason
        findings.uses.append(Use(region.place, "column", text, _role(header, column), remark))
        if index in header.rivals:
            first, key = header.text(header.rivals[index]), header.columns[header.rivals[index]].key
            choice = " or ".join(heading_option(each, key) for each in (first, text))
            is_same = first == text or header.columns[header.rivals[index]].rank < 0
            cure = "Remove or rename one." if is_same else f"Choose one: {choice}"
            findings.fault(place, f"columns '{first}' and '{text}' both mean '{key}'. {cure}")
        elif column is None and reason != IGNORE:
            why = f" {reason}" if reason else spelling_hint(text, free) or _rival(header, text)
            findings.notice(place, f"column '{text}' is not used.{why}")
        elif column and column.scale is None:
            cure = _unit_cure(form.kind(column.key))
            findings.fault(place, f"the unit in '{text}' is not known. {cure}")


def _role(header: Header, column: Heading | None) -> str | None:
    roles = {"series": "a stop" if header.form.name == "routings" else "a period"}
    return column and (roles | {"alias": "another name"}).get(column.key, column.key)


def _rival(header: Header, text: str) -> str:
    """For a column that lost its field to a likelier one."""
    for each in header.form.meanings(text):
        if each.key in header.keys and each.key not in (*REPEATED, "distance") and each.scale:
            winner = header.text(header.keys[each.key])
            option = heading_option(text, each.key)
            return f" '{winner}' is the {each.key}. To take this instead, give {option}"
    return ""


def _unit_cure(kind: Field) -> str:
    assert isinstance(kind, Number)
    shortest = {size: unit for unit, size in reversed(list(kind.units.items()))}
    return f"Use one of {', '.join(sorted(shortest.values()))}."


def _report_below_total(
    region: Region, notes: list[Line], lines: list[Line], findings: Findings
) -> None:
    """Such a row is often a further sum, as 'Available' is."""
    last = max((note.number for note in notes if may_be_total(note.first)), default=math.inf)
    if below := next((line for line in lines if line.number > last), None):
        message = f"'{below.first[:40]}' stands below the last total, and is read like any row."
        findings.notice(region.sheet.at(below), message)


def _report_unheaded(region: Region, header: Header, lines: list[Line], findings: Findings) -> None:
    sheet, top = region.sheet, header.line
    stray = {c: line for line in reversed(lines) for c in line.cells if c not in top.cells}
    for column, line in sorted(stray.items()):
        if sheet.separator and column > max(top.cells) and line.width > top.width:
            findings.fault(
                sheet.at(line),
                "has more values than the header has columns. "
                f"Put quotes round a value that holds '{sheet.separator}', or add a heading.",
            )
        else:
            name = f"row {column + 1}" if sheet.is_turned else f"column {letters(column)}"
            findings.notice(region.place, f"{name} has no heading, and is not used.")
            findings.uses.append(Use(region.place, "column", f"({name})", None, "no heading"))


class _RowReader:
    """It keeps what is worth one notice for a whole column."""

    def __init__(self, header: Header, decimal: str | None, findings: Findings) -> None:
        self._header, self._decimal, self._findings = header, decimal, findings
        self._texts = {index: header.text(index) for index in header.columns}
        self._kinds = {index: header.form.kind(h.key) for index, h in header.columns.items()}
        self._unit_column = header.keys.get("unit")
        self._repeated: dict[str, list[str]] = defaultdict(list)  # a notice, and its places

    def row(self, line: Line, place: str) -> Row:
        fields: dict[str, Any] = {}
        given, known_faults = set(), len(self._findings.faults)
        for index, column in self._header.columns.items():
            if (cell := self._cell(line, index, place)) is None:
                continue
            given.add(column.key)
            try:
                value = self._value(cell, index, line)
            except ValueError as error:
                self._findings.fault(place, f"{self._texts[index]} '{as_text(cell)[:60]}' {error}")
                continue
            if column.key in REPEATED:
                fields.setdefault(column.key, {})[index, self._texts[index]] = value
            else:
                fields |= value if isinstance(value, dict) else {column.key: value}
        for keys in (need.split("|") for need in self._header.form.needs):
            if given.isdisjoint(keys):
                index = next(i for i, column in self._header.columns.items() if column.key in keys)
                state = f"is '{line.cells[index]}'" if index in line.cells else "is empty"
                cure = "Fill it in, or delete the row."
                self._findings.fault(place, f"'{self._texts[index]}' {state}. {cure}")
        return Row(place, fields, len(self._findings.faults) == known_faults)

    def report(self) -> None:
        for message, (first, *more) in self._repeated.items():
            others = f" So it is in {len(more):,} more row{'s' * (len(more) > 1)}." * bool(more)
            self._findings.notice(first, message + others)

    def _cell(self, line: Line, index: int, place: str) -> object:
        cell, kind = line.cells.get(index), self._kinds[index]
        if index in line.merged:
            first, cell = line.merged[index]
            if type(self._kinds.get(first)) is not type(kind) or (
                first != index and not isinstance(kind, Number)
            ):
                return None  # a name that only needed more room
            if isinstance(kind, Number):
                merged = f"{self._texts[index]} is merged, and counts in full for each cell."
                self._repeated[merged].append(place)
        if (
            isinstance(kind, Number)
            and isinstance(cell, str)
            and as_text(cell).casefold() in NOTHING
        ):
            nothing = f"{self._texts[index]} '{cell}' is no number, and is taken as none given."
            self._repeated[nothing].append(place)
            return None
        return cell

    def _value(self, cell: object, index: int, line: Line) -> Any:
        kind, column = self._kinds[index], self._header.columns[index]
        if isinstance(cell, str) and _SPREADSHEET_ERROR.fullmatch(cell):
            raise ValueError("is a spreadsheet's error. Mend the formula.")
        scale = column.scale or 1.0
        if isinstance(kind, Number) and column_units.has_extent(kind):
            if isinstance(cell, Formatted) and not isinstance(kind, Size):
                _check_format(cell, kind, column)
            if not column.has_unit and self._unit_column is not None:
                scale = _scale_in_row(line.shown(self._unit_column), kind) or scale
        return kind.read(cell, scale, self._decimal)


def _check_format(cell: Formatted, kind: Number, column: Heading) -> None:
    shown = kind.units.get(cell.unit, math.nan)
    agrees = any(math.isclose(each, column.scale or 1.0) for each in (shown, shown / cell.divisor))
    if math.isnan(shown) or (column.has_unit and not agrees):
        raise ValueError(
            f"is formatted as {cell.unit}, against its heading. Change one of the two."
        )


def _scale_in_row(cell: object, kind: Number) -> float | None:
    if cell is None or as_text(cell).casefold() in NOTHING:
        return None
    if (unit := folded(str(cell))) not in LENGTH_UNITS and unit not in AREA_UNITS:
        raise ValueError(f"has the unit '{cell}', which is not known. {_unit_cure(kind)}")
    return column_units.scale_of(unit, kind)
