"""A CSV file or a worksheet as plain rows, and the limits on its size."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from layoutgen.importers.words.fields import is_empty
from layoutgen.importers.words.values import decimal_mark

MAX_BYTES = 50_000_000
MAX_UNPACKED_BYTES = 250_000_000
MAX_CELLS = 5_000_000  # a sheet
MAX_TITLE_ROWS = 30


class Unreadable(Exception):
    """A file that cannot be read at all. The message gives the cause and the cure."""


class Line(NamedTuple):
    number: int  # as a spreadsheet counts it
    cells: dict[int, object]  # the filled ones, by column from 0
    width: int  # with the empty ones


@dataclass(frozen=True)
class Sheet:
    place: str
    lines: list[Line]  # without the empty ones
    separator: str | None = None  # of a CSV

    def at(self, line: Line, column: int | None = None) -> str:
        row = f"{self.place}, row {line.number}"
        return row if column is None else f"{row}, column {letters(column)}"

    def decimal(self, numbers: Iterable[object]) -> str | None:
        """The decimal mark that a table's numbers prove, in the terms of ``as_number``."""
        marks = {decimal_mark(text) for text in set(numbers) if isinstance(text, str)} - {None}
        if len(marks) == 1:
            return marks.pop()
        return "?" if marks or self.separator in (";", "\t") else None


def filled_lines(rows: Iterable[Sequence[object]]) -> list[Line]:
    lines, count = [], 0
    for number, row in enumerate(rows, 1):
        if (count := count + max(len(row), 1)) > MAX_CELLS:
            raise Unreadable(
                f"has over {MAX_CELLS:,} cells, the limit. Delete unused rows and columns."
            )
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
