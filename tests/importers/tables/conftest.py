import openpyxl
import pytest

from layoutgen.importers.records import Findings
from layoutgen.importers.tables import read_records


@pytest.fixture
def read(tmp_path):
    """Reads a CSV's text or bytes, or a workbook's rows by sheet, to fields and findings."""

    def read(content):
        path = tmp_path / ("book.xlsx" if isinstance(content, dict) else "table.csv")
        if isinstance(content, dict):
            book = openpyxl.Workbook()
            for title, rows in content.items():
                sheet = book.create_sheet(title)
                sheet.sheet_state = "hidden" if title == "Hidden" else "visible"
                for row in rows:
                    sheet.append(row)
            book.save(path)
        else:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        findings = Findings()
        return [record.fields for record in read_records(path, findings)], findings

    return read
