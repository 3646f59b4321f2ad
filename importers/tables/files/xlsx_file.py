"""The worksheets of an Excel workbook."""

import io
import re
import warnings
import zipfile
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from contextlib import ExitStack, closing
from functools import lru_cache
from typing import Any, NamedTuple

from layoutgen.importers.records import Findings, Use
from layoutgen.importers.tables.files.sheet import (
    MAX_UNPACKED_BYTES,
    Line,
    MergedCell,
    Sheet,
    Unreadable,
    check_size,
    filled_lines,
    sheet_place,
)
from layoutgen.importers.tables.overrides import Overrides
from layoutgen.importers.words.values import AREA_UNITS, LENGTH_UNITS, Formatted, folded

_PREFIX = re.compile(rb"<(\w+:|)worksheet\b")
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)""")
# A format's digits, its commas that each divide by a thousand, and the text after them.
_FORMAT = re.compile(r"[^\"]*[0#?l](?P<thousands>,*)(?P<text>[^0#?]*(?:\".*)?)")
_MARKS = {"'": "ft", "′": "ft", "''": "in", "″": "in"}  # noqa: RUF001


class _Markup(NamedTuple):
    """What a glance at a sheet's XML shows, which takes a hundredth of the time to parse it."""

    has_formulas: bool
    merged: list[str]


def read_xlsx(content: bytes, file: str, overrides: Overrides, findings: Findings) -> list[Sheet]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise Unreadable(
                    f"unpacks to over {MAX_UNPACKED_BYTES // 10**6} MB, the limit. "
                    "Copy the tables to a new workbook."
                )
        with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
            markups = _chosen(content, file, overrides, findings)
            return list(_sheets(content, file, markups, findings))
    except Unreadable:
        raise
    except Exception as error:  # a damaged workbook makes openpyxl raise almost anything
        raise Unreadable(
            "is damaged, or not an Excel workbook. Open it in a spreadsheet, and save it as .xlsx."
        ) from error


def _chosen(
    content: bytes, file: str, overrides: Overrides, findings: Findings
) -> dict[str, _Markup]:
    from openpyxl.reader.excel import ExcelReader

    reader = ExcelReader(io.BytesIO(content), read_only=True, keep_links=False)
    with closing(reader.archive) as archive:
        reader.read_manifest()
        reader.read_workbook()
        found = [pair for pair in reader.parser.find_sheets() if "chartsheet" not in pair[1].Type]
        parts = {sheet.name: rel.target for sheet, rel in found if rel.target in reader.valid_files}
        visible = {s.name: s.state == "visible" for s, _ in found if s.name in parts}
        chosen = overrides.select(file, visible)
        for name in (name for name in visible if name not in chosen):
            why = "left out by --sheet" if visible[name] else "hidden"
            findings.uses.append(Use(file, "sheet", name, None, why))
            if not visible[name]:
                cure = "Unhide it, or name it with --sheet."
                findings.notice(sheet_place(file, name), f"is hidden, and not used. {cure}")
        return {name: _glance(archive.read(parts[name]), name) for name in chosen}


def _glance(xml: bytes, name: str) -> _Markup:
    tag = b"<" + (root[1] if (root := _PREFIX.search(xml, 0, 2000)) else b"")
    check_size(sum(xml.count(tag + end) for end in (b"c ", b"c>")), f"its sheet '{name}' ")
    merged = _MERGED.findall(xml, max(xml.rfind(b"sheetData>"), 0))
    return _Markup(tag + b"f>" in xml or tag + b"f " in xml, [each.decode() for each in merged])


def _sheets(
    content: bytes, file: str, markups: dict[str, _Markup], findings: Findings
) -> Iterator[Sheet]:
    from openpyxl import load_workbook

    with ExitStack() as stack:

        def workbook(data_only: bool) -> Any:
            book = load_workbook(io.BytesIO(content), read_only=True, data_only=data_only)
            return stack.enter_context(closing(book))

        values = workbook(data_only=True)
        has_formulas = any(each.has_formulas for each in markups.values())
        formulas = workbook(data_only=False) if has_formulas else {}
        for name, markup in markups.items():
            typed = formulas[name] if markup.has_formulas else None
            lines = filled_lines(_rows(values[name], typed, sheet_place(file, name), findings))
            if not lines:
                findings.uses.append(Use(file, "sheet", name, None, "empty"))
            yield Sheet(file, name, _with_merged(lines, markup.merged))


def _rows(values: Any, formulas: Any, place: str, findings: Findings) -> Iterator[list[object]]:
    for sheet in filter(None, (values, formulas)):
        sheet.reset_dimensions()  # some programs state them wrongly
    typed_rows = formulas.iter_rows() if formulas else iter(())
    for row in values.iter_rows():
        for cell, typed in zip(row, next(typed_rows, ()), strict=False):
            if typed.data_type == "f" and cell.value is None and cell.data_type != "str":
                findings.fault(
                    f"{place}, cell {typed.coordinate}",
                    "its formula has no stored result. Open the workbook in a spreadsheet, "
                    "and save it again.",
                )
        yield [_value(cell) for cell in row]


def _value(cell: Any) -> object:
    if type(cell.value) in (int, float) and (shown := _shown_unit(cell.number_format)):
        unit, divisor = shown
        return Formatted(cell.value, unit, divisor)
    return cell.value


@lru_cache(maxsize=256)
def _shown_unit(number_format: str | None) -> tuple[str, int] | None:
    """As in '#,##0" sq ft"', or in '0.0," m"', which shows millimetres as metres."""
    positive = re.sub(r"\[.*?\]|[_*].", "", number_format or "").split(";")[0]
    if parts := _FORMAT.fullmatch(positive):
        text = re.sub(r'["\\ ]', "", parts["text"].replace('\\"', "''"))
        if (unit := _MARKS.get(text, folded(text))) in LENGTH_UNITS | AREA_UNITS:
            return unit, 1000 ** len(parts["thousands"])
    return None


def _with_merged(lines: list[Line], ranges: list[str]) -> list[Line]:
    """Only as far as anything is filled, since people merge whole rows and columns."""
    from openpyxl.utils import range_boundaries

    numbers, count = [line.number for line in lines], 0
    last_filled = max((max(line.cells) for line in lines), default=0) if ranges else 0
    covered: dict[int, dict[int, MergedCell]] = {}
    for left, top, right, bottom in map(range_boundaries, ranges):
        first, columns = left - 1, range(left - 1, min(right, last_filled + 1))
        rows = lines[bisect_left(numbers, top) : bisect_right(numbers, bottom)]
        if rows and rows[0].number == top and first in rows[0].cells:
            check_size(count := count + len(rows) * len(columns))
            origin = MergedCell(first, rows[0].cells[first])
            for line in rows:
                empty = (column for column in columns if column not in line.cells)
                covered.setdefault(line.number, {}).update(dict.fromkeys(empty, origin))
    return [line._replace(merged=covered.get(line.number, line.merged)) for line in lines]
