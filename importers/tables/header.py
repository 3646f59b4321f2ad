"""Finding a sheet's header row, and telling from its columns what kind of table it is."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, replace

from layoutgen.errors import suggestion
from layoutgen.importers.tables.sheet import MAX_TITLE_ROWS, Line, Sheet
from layoutgen.importers.words.fields import Field, Fields, Heading, heading
from layoutgen.importers.words.values import as_text, folded

SERIES = "series"  # the key of a form's numbered columns


@dataclass(frozen=True)
class Form:
    """A kind of table."""

    name: str
    fields: Fields
    needs: Sequence[str]  # in the header and in every row; "a|b" takes either
    _: KW_ONLY
    marks: str = ""  # "a|b": the header needs one of these too, but a row may leave it empty
    series: Field | None = None  # numbered columns, as in 'Step 1'; its synonyms are their stems
    sign: str = ""  # a header that lacks this column is not even a near miss


@dataclass(frozen=True)
class Header:
    form: Form
    line: Line
    columns: dict[int, Heading]

    @classmethod
    def of(cls, form: Form, line: Line) -> "Header":
        found = {column: _heading(as_text(cell), form) for column, cell in line.cells.items()}
        return cls(form, line, {column: match for column, match in found.items() if match})

    def over(self, lines: Sequence[Line]) -> "Header":
        """Without the columns whose cells show that their heading means something else."""

        def suits(index: int, column: Heading) -> bool:
            cells = (line.cells[index] for line in lines if index in line.cells)
            return self.form.fields.get(column.key, Field()).suits(cells, column.rank == 0)

        return replace(self, columns={i: c for i, c in self.columns.items() if suits(i, c)})

    @property
    def missing(self) -> list[str]:
        keys = {column.key for column in self.columns.values()}
        needs = filter(None, (*self.form.needs, self.form.marks))
        return [need for need in needs if keys.isdisjoint(need.split("|"))]

    @property
    def fit(self) -> tuple[int, int]:
        """More fields come first, then closer spellings."""
        keys = {column.key for column in self.columns.values()}
        return len(keys), -sum(column.rank for column in self.columns.values())

    @property
    def is_near_miss(self) -> bool:
        """Whether it was surely meant as a header: a sheet of notes may hold one known word."""
        unknown = (self.text(column) for column in self.line.cells if column not in self.columns)
        misspelt = any(suggestion(text, self.missing[0].split("|")) for text in unknown)
        is_close = misspelt or (self.fit[0] > 1 and self.form.sign not in self.missing)
        return len(self.missing) == 1 and is_close

    def text(self, column: int) -> str:
        return " ".join(as_text(self.line.cells[column]).split())

    def lack(self) -> str:
        """What keeps it from being a table of its form, and the cure."""
        choices = [key for key in self.missing[0].split("|") if key != SERIES] or ["1', '2"]
        unknown = [self.text(column) for column in self.line.cells if column not in self.columns]
        near = [text for text in unknown if suggestion(text, choices)]
        cure = f"Check '{near[0]}'.{suggestion(near[0], choices)}" if near else "Add or rename one."
        wanted = " or ".join(f"'{key}'" for key in choices[:3])
        return f"looks like a table of {self.form.name}, but has no column {wanted}. {cure}"


def find_header(sheet: Sheet, forms: Sequence[Form]) -> Header | None:
    """The row and form that fit best: a complete header if there is one, else a near miss."""
    return max(
        _candidates(sheet, forms),
        key=lambda header: (not header.missing, header.fit, -len(header.missing)),
        default=None,
    )


def _candidates(sheet: Sheet, forms: Sequence[Form]) -> Iterator[Header]:
    for count, line in enumerate(sheet.lines[: MAX_TITLE_ROWS + 1], 1):
        below = sheet.lines[count:]
        headers = [Header.of(form, line).over(below) for form in forms if len(line.cells) > 1]
        yield from (header for header in headers if header.columns)
        if any(not header.missing for header in headers):
            return


def _heading(text: str, form: Form) -> Heading | None:
    numbered = re.fullmatch(r"(\D*)\d+", folded(text))
    if form.series and numbered and numbered[1] in ("", *form.series.synonyms.split()):
        return Heading(SERIES, 1.0, 0)
    return heading(text, form.fields)
