import openpyxl
import pytest

from layoutgen.importers.options import Options
from layoutgen.importers.records import Findings, Record
from layoutgen.importers.tables import read_all


def _save_workbook(sheets, path):
    """A sheet is its rows, or a CSV's text. A function among the rows is called with the sheet."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title == "Hidden" else "visible"
        for row in _typed(rows) if isinstance(rows, str) else rows:
            row(sheet) if callable(row) else sheet.append(row)
    book.save(path)


def _typed(text):
    cells = (line.split(",") for line in text.splitlines())
    return [[int(cell) if cell.isdigit() else cell or None for cell in row] for row in cells]


@pytest.fixture
def read(tmp_path):
    """Reads files to fields and findings. Each is a CSV's text or bytes, or a workbook's sheets."""

    def read(*contents, drawn=(), **options):
        paths = []
        for number, content in enumerate(contents, 1):
            name = "book{}.xlsx" if isinstance(content, dict) else "table{}.csv"
            paths.append(path := tmp_path / name.format(number if number > 1 else ""))
            if isinstance(content, dict):
                _save_workbook(content, path)
            else:
                path.write_bytes(content.encode() if isinstance(content, str) else content)
        findings = Findings()
        standing = [Record("facility", "plant.dxf", {"name": name}) for name in drawn]
        files = read_all(paths, Options.of(**options), findings, standing)
        return [record.fields for records in files for record in records], findings

    return read


@pytest.fixture
def flows(read):
    """The weights by pair of files that are read without a fault."""

    def flows(*contents, **options):
        fields, findings = read(*contents, **options)
        assert findings.faults == []
        weights = {}
        for flow in (each for each in fields if "weight" in each):
            pair = f"{flow['from']}>{flow['to']}"
            weights[pair] = weights.get(pair, 0) + flow["weight"]
        return pytest.approx(weights)

    return flows
