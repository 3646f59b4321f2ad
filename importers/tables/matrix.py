"""A from-to matrix or a closeness chart: the same names along the top and down the side."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from layoutgen.importers.records import Findings
from layoutgen.importers.tables.closeness import Closeness, rating
from layoutgen.importers.tables.rows import TOTALS, Row
from layoutgen.importers.tables.sheet import MAX_TITLE_ROWS, Line, Sheet
from layoutgen.importers.words.fields import NOTHING, Number
from layoutgen.importers.words.values import as_text, folded


class Matrix(NamedTuple):
    top: Line
    side: int  # the column of the rows' names
    body: list[Line]

    @property
    def corner(self) -> str:
        return folded(str(self.top.cells.get(self.side, "")))

    @property
    def targets(self) -> dict[int, str]:
        return {c: as_text(cell) for c, cell in self.top.cells.items() if c > self.side}

    @property
    def sources(self) -> list[str]:
        return [as_text(line.cells[self.side]) for line in self.body if self.side in line.cells]


def find_matrix(sheet: Sheet, header: Line | None) -> Matrix | None:
    """Look no lower than a list's ``header``, whose rows repeat names as a matrix does."""
    for index, top in enumerate(sheet.lines[: MAX_TITLE_ROWS + 1]):
        first = min(top.cells)
        for side in range(max(first - 1, 0), first + 2):
            matrix = Matrix(top, side, sheet.lines[index + 1 :])
            if len(matrix.targets) > 1 and _is_matrix(matrix):
                return matrix
        if top is header:
            break
    return None


def _is_matrix(matrix: Matrix) -> bool:
    targets = {name.casefold() for name in matrix.targets.values()}
    sources = {name.casefold() for name in matrix.sources}
    shared = len(targets & sources)
    if matrix.corner in ("fromto", "tofrom", "vonnach"):
        return True
    if not matrix.corner and shared:
        return True
    return shared >= max(2, min(len(targets), len(sources)) / 2)


def read_matrix(sheet: Sheet, matrix: Matrix, findings: Findings) -> list[Row]:
    """A row of ``from``, ``to``, and ``weight`` or ``closeness`` for each filled cell."""
    for names in (matrix.sources, matrix.targets.values()):
        for name in (name for name, count in Counter(names).items() if count > 1):
            findings.fault(sheet.place, f"'{name}' heads two rows or two columns. Keep one.")
    entries = list(_entries(sheet, matrix, findings))
    cells = [line.cells[column] for line, column, _ in entries]
    is_chart = 2 * sum(isinstance(cell, str) and bool(rating(cell)) for cell in cells) > len(cells)
    key, field = ("closeness", Closeness()) if is_chart else ("weight", Number())
    decimal, rows = sheet.decimal(cells), []
    for (line, column, ends), cell in zip(entries, cells, strict=True):
        try:
            if value := field.read(cell, 1.0, decimal):
                rows.append(Row(sheet.at(line, column), {**ends, key: value}, True))
        except ValueError as error:
            findings.fault(sheet.at(line, column), f"'{as_text(cell)[:60]}' {error}")
    weights = {(row.fields["from"], row.fields["to"]): row.fields.get("weight") for row in rows}
    if weights and all(w and weights.get((b, a)) == w for (a, b), w in weights.items()):
        findings.notice(
            sheet.place, "is symmetric, and both halves count. To count one, clear one."
        )
    return rows


def _asides(matrix: Matrix) -> list[int]:
    """Columns of totals or remarks."""
    sources = {name.casefold() for name in matrix.sources}

    def is_remarks(column: int) -> bool:
        texts = [str(line.cells[column]) for line in matrix.body if column in line.cells]
        return bool(texts) and all(text[0].isalpha() and not rating(text) for text in texts)

    return [
        column
        for column, name in matrix.targets.items()
        if folded(name) in TOTALS or (name.casefold() not in sources and is_remarks(column))
    ]


def _entries(
    sheet: Sheet, matrix: Matrix, findings: Findings
) -> Iterator[tuple[Line, int, dict[str, str]]]:
    targets = matrix.targets
    asides = _asides(matrix)
    for column in asides:
        findings.notice(sheet.at(matrix.top), f"column '{targets[column]}' is not used.")
    ends = ("to", "from") if matrix.corner == "tofrom" else ("from", "to")
    for line in matrix.body:
        source = as_text(line.cells.get(matrix.side, ""))
        if folded(source) in TOTALS:
            continue
        for column, cell in line.cells.items():
            if column <= matrix.side or column in asides or str(cell).strip() in (*NOTHING, "0"):
                continue
            if not source or column not in targets:
                findings.fault(sheet.at(line, column), "its row or column has no name. Give one.")
            elif source.casefold() != targets[column].casefold():
                yield line, column, dict(zip(ends, (source, targets[column]), strict=True))
