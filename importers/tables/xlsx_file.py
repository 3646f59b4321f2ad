"""The worksheets of an Excel workbook."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from typing import Any

from layoutgen.importers.records import Findings
from layoutgen.importers.tables.sheet import MAX_UNPACKED_BYTES, Sheet, Unreadable, filled_lines


def read_xlsx(content: bytes, place: str, findings: Findings) -> list[Sheet]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise Unreadable(
                    f"unpacks to over {MAX_UNPACKED_BYTES // 10**6} MB, the limit. "
                    "Copy the tables to a new workbook."
                )
        with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
            return list(_sheets(content, place, findings))
    except Unreadable:
        raise
    except Exception as error:  # a damaged workbook makes openpyxl raise almost anything
        raise Unreadable(
            "is damaged, or not an Excel workbook. Open it in a spreadsheet, and save it as .xlsx."
        ) from error


def _sheets(content: bytes, place: str, findings: Findings) -> Iterator[Sheet]:
    from openpyxl import load_workbook

    with (
        closing(load_workbook(io.BytesIO(content), read_only=True, data_only=True)) as values,
        closing(load_workbook(io.BytesIO(content), read_only=True)) as formulas,
    ):
        for sheet in values.worksheets:
            here = f"{place}, sheet '{sheet.title}'"
            if sheet.sheet_state == "visible":
                yield Sheet(here, filled_lines(_rows(sheet, formulas[sheet.title], here, findings)))
            else:
                findings.notice(here, "is hidden, and not used. Unhide it to have it read.")


def _rows(values: Any, formulas: Any, place: str, findings: Findings) -> Iterator[list[object]]:
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # some programs state them wrongly
    for row, typed_row in zip(values.iter_rows(), formulas.iter_rows(), strict=True):
        for cell, typed in zip(row, typed_row, strict=True):
            if typed.data_type == "f" and cell.value is None and cell.data_type != "str":
                findings.fault(
                    f"{place}, cell {typed.coordinate}",
                    "its formula has no stored result. Open the workbook in a spreadsheet, "
                    "and save it again.",
                )
        yield [cell.value for cell in row]
