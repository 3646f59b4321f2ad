"""A CSV file or a worksheet as plain rows, and the limits on its size."""

from collections import defaultdict
from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from layoutgen.importers.words.fields import is_empty
from layoutgen.importers.words.values import as_text, decimal_mark

MAX_BYTES = 50_000_000
MAX_UNPACKED_BYTES = 250_000_000
MAX_CELLS = 5_000_000  # a sheet
MAX_TITLE_ROWS = 30


class Unreadable(Exception):
    """A file that cannot be read at all. The message gives the cause and the cure."""


class MergedCell(NamedTuple):
    first_column: int
    value: object


class Line(NamedTuple):
    number: int  # as a spreadsheet counts it
    cells: dict[int, object]  # the filled ones, by column from 0
    width: int  # with the empty ones
    merged: Mapping[int, MergedCell] = {}  # for each empty column that one covers

    @property
    def first(self) -> str:
        return as_text(self.cells[min(self.cells)])

    def shown(self, column: int) -> object:
        """What stands in a cell, or in the merged cell that covers it."""
        return self.merged[column].value if column in self.merged else self.cells.get(column)


@dataclass(frozen=True)
class Sheet:
    file: str
    name: str  # a CSV's is that of its file
    lines: list[Line]  # without the empty ones
    separator: str | None = None  # of a CSV
    is_turned: bool = False  # its lines are the columns

    @property
    def place(self) -> str:
        return self.file if self.separator else sheet_place(self.file, self.name)

    def at(self, line: Line, column: int | None = None) -> str:
        if self.is_turned:
            across = f"{self.place}, column {letters(line.number - 1)}"
            return across if column is None else f"{across}, row {column + 1}"
        row = f"{self.place}, row {line.number}"
        return row if column is None else f"{row}, column {letters(column)}"

    def within(self, columns: Container[int]) -> "Sheet":
        parts = (
            line._replace(cells={c: cell for c, cell in line.cells.items() if c in columns})
            for line in self.lines
        )
        return replace(self, lines=[line for line in parts if line.cells])

    def turned(self) -> "Sheet":
        columns: dict[int, dict[int, object]] = defaultdict(dict)
        for line in self.lines:
            for column, cell in line.cells.items():
                columns[column][line.number - 1] = cell
        lines = [Line(column + 1, columns[column], 0) for column in sorted(columns)]
        return replace(self, lines=lines, is_turned=True)

    def decimal(self, numbers: Iterable[object]) -> str | None:
        """The decimal mark that a table's numbers prove, in the terms of ``as_number``."""
        marks = {decimal_mark(text) for text in set(numbers) if isinstance(text, str)} - {None}
        if len(marks) == 1:
            return marks.pop()
        return "?" if marks or self.separator in (";", "\t") else None


def sheet_place(file: str, name: str) -> str:
    return f"{file}, sheet '{name}'"


def check_size(cells: int, subject: str = "") -> None:
    if cells > MAX_CELLS:
        raise Unreadable(
            f"{subject}has over {MAX_CELLS:,} cells, the limit. Delete unused rows and columns."
        )


def filled_lines(rows: Iterable[Sequence[object]]) -> list[Line]:
    lines, count = [], 0
    for number, row in enumerate(rows, 1):
        check_size(count := count + max(len(row), 1))
        if cells := {column: _unwrapped(c) for column, c in enumerate(row) if not is_empty(c)}:
            lines.append(Line(number, cells, len(row)))
    return lines


def _unwrapped(cell: object) -> object:
    """A line break in a cell is there to fit the column, and is no part of a name."""
    return " ".join(cell.split()) if isinstance(cell, str) and not cell.isprintable() else cell


def letters(column: int) -> str:
    """A spreadsheet's name for a column: A for 0, AA for 26."""
    higher, last = divmod(column, 26)
    return (letters(higher - 1) if higher else "") + chr(ord("A") + last)
