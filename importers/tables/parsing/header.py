"""A header row, and what its columns mean in each kind of table."""

import re
from collections.abc import Container, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from itertools import islice
from typing import NamedTuple

from layoutgen.errors import suggestion
from layoutgen.importers.tables.files.sheet import Line
from layoutgen.importers.tables.overrides import IGNORE, Overrides, heading_option
from layoutgen.importers.tables.parsing.titles import units_in
from layoutgen.importers.words.fields import Heading, borne_out, headings
from layoutgen.importers.words.glossary import FIRST, LAST_RESORT, STATED, ranks
from layoutgen.importers.words.kinds import Amount, Field, Fields, Number
from layoutgen.importers.words.values import as_text, folded, is_numeric

SERIES = "series"  # the key of a form's numbered columns
ALIAS = "alias"  # that of the columns which call a row's subject by another name or a number
REPEATED = (SERIES, ALIAS)
_NAMING = ("name", "facility", "from", "to")
_INCIDENTAL = (ALIAS, "count", "machines", "unit", "height")  # any table might have these
_SAMPLE = 300  # cells of a column


@dataclass(frozen=True, eq=False)
class Form:
    """A kind of table."""

    name: str
    fields: Fields
    needs: Sequence[str]  # in the header and in every row; "a|b" takes either
    _: KW_ONLY
    marks: str = ""  # "a|b c": the header needs these too, but a row may leave them empty
    series: Field | None = None  # numbered columns, as in 'Step 1'; its synonyms are their stems
    sign: str = ""  # a header that lacks this column is not even a near miss
    is_aside: bool = False  # it only serves other tables, and may be one of them misspelt
    is_narrow: bool = False  # a further column of numbers shows that it is something else
    _meanings: dict[str, list[Heading]] = field(default_factory=dict, init=False, repr=False)

    def meanings(self, text: str) -> list[Heading]:
        if len(self._meanings) > 10_000:
            self._meanings.clear()
        if text not in self._meanings:
            is_numbered = self.series and self.series.synonyms
            numbered = is_numbered and re.fullmatch(r"(\D*)\d+(?:st|nd|rd|th)?(\D*)", folded(text))
            stems = ("", *ranks(self.series.synonyms)) if self.series else ()
            is_series = numbered and numbered[1] + numbered[2] in stems
            found = [Heading(SERIES, 1.0, 0)] if is_series else headings(text, self.fields)
            self._meanings[text] = found
        return self._meanings[text]

    def kind(self, key: str) -> Field:
        return self.series if self.series and key == SERIES else self.fields[key]


class Fit(NamedTuple):
    """How well a line fits a form. Fits compare in this order, and the greater is the better."""

    is_stated: bool  # by --heading
    telling_fields: int  # that not every table might have
    fields: int
    spelling: int  # 0 at best


@dataclass(frozen=True)
class Header:
    form: Form
    line: Line
    columns: dict[int, Heading]
    rivals: dict[int, int] = field(default_factory=dict)  # each with the column that it equals
    reasons: dict[int, str] = field(default_factory=dict)  # why one is not used
    has_unknown_numbers: bool = False

    @classmethod
    def of(
        cls,
        form: Form,
        line: Line,
        below: Sequence[Line],
        overrides: Overrides,
        names: Container[str] = (),
    ) -> "Header":
        """Each field goes to its likeliest column. Between equals, known ``names`` decide."""
        header = cls(form, line, {})
        claims = []
        for index in line.cells:
            if overrides.field_for(text := header.text(index)) == IGNORE:
                header.reasons[index] = IGNORE
                continue
            for each in _meanings(text, form, below, index, overrides):
                doubt = _doubt(each.key, sample(below, index), names) if each.key in _NAMING else ()
                claims.append(
                    ((each.key == ALIAS and each.rank != STATED, each.rank, doubt), index, each)
                )
        taken: dict[str, tuple[object, int]] = {}
        for merit, index, each in sorted(claims, key=lambda claim: claim[:2]):
            if index in header.columns or index in header.rivals:
                continue
            best, first = taken.setdefault(each.key, (merit, index))
            if first == index or each.key in REPEATED:
                header.columns[index] = each
            elif best == merit and each.rank < LAST_RESORT and each.key != "product":
                header.rivals[index] = first
        has_numbers = form.is_narrow and any(
            is_numeric(cell) for index in header.unknown for cell in sample(below, index)[:5]
        )
        columns = dict(sorted(header.columns.items()))
        return replace(header, columns=columns, has_unknown_numbers=has_numbers)

    @property
    def keys(self) -> dict[str, int]:
        return {column.key: index for index, column in reversed(self.columns.items())}

    @property
    def numeric(self) -> list[int]:
        return [i for i, c in self.columns.items() if isinstance(self.form.kind(c.key), Number)]

    @property
    def unknown(self) -> list[int]:
        return [i for i in self.line.cells if i not in self.columns and i not in self.reasons]

    @property
    def missing(self) -> list[str]:
        keys = self.keys.keys()
        needs = (*self.form.needs, *self.form.marks.split())
        return [need for need in needs if keys.isdisjoint(need.split("|"))]

    @property
    def is_complete(self) -> bool:
        return not self.missing and not self.has_unknown_numbers

    @property
    def fit(self) -> Fit:
        keys, spellings = self.keys, [column.rank for column in self.columns.values()]
        telling = sum(key not in _INCIDENTAL for key in keys)
        return Fit(STATED in spellings, telling, len(keys), -sum(spellings))

    @property
    def misspelt(self) -> str | None:
        """The heading that was probably meant for the one column that is missing."""
        texts = map(self.text, self.unknown) if len(self.missing) == 1 else ()
        return next((text for text in texts if suggestion(text, self._wanted)), None)

    @property
    def is_near_miss(self) -> bool:
        """Whether it was surely meant as a header: a sheet of notes may hold one known word."""
        if len(self.missing) != 1 or self.form.is_aside or not self.fit.telling_fields:
            return False
        return bool(self.misspelt) or (
            self.fit.telling_fields > 1 and self.form.sign not in self.missing
        )

    @property
    def _wanted(self) -> list[str]:
        return [key for key in self.missing[0].split("|") if key != SERIES]

    def text(self, column: int) -> str:
        return " ".join(as_text(self.line.cells[column]).split())

    def numbers(self, body: Sequence[Line]) -> list[int]:
        """The unknown columns that hold numbers."""
        return [index for index in self.unknown if any(map(is_numeric, sample(body, index)[:5]))]

    def says(self, key: str, entries: str) -> bool:
        """Whether the column of a field is headed by a word of these entries of the glossary."""
        return key in self.keys and bool(headings(self.text(self.keys[key]), {"": Amount(entries)}))

    def without(self, key: str, reason: str = "") -> "Header":
        dropped = [index for index, column in self.columns.items() if column.key == key]
        return replace(
            self,
            columns={i: column for i, column in self.columns.items() if i not in dropped},
            rivals={i: first for i, first in self.rivals.items() if first not in dropped},
            reasons=self.reasons | dict.fromkeys(dropped, reason),
        )

    def lack(self) -> str:
        """What keeps it from being a table of its form, and the cure."""
        choices = self._wanted or ["1', '2"]
        if near := self.misspelt:
            cure = f"Check '{near}'.{suggestion(near, choices)}"
        elif self.unknown and self._wanted:
            option = heading_option(self.text(self.unknown[-1]), choices[0])
            cure = f"Add one, or say which it is, as in {option}."
        else:
            cure = "Add or rename one."
        wanted = " or ".join(f"'{key}'" for key in choices[:3])
        return f"looks like a table of {self.form.name}, but has no column {wanted}. {cure}"


def sample(lines: Sequence[Line], column: int) -> list[object]:
    return list(islice((line.cells[column] for line in lines if column in line.cells), _SAMPLE))


def best_header(
    line: Line, below: Sequence[Line], forms: Sequence[Form], overrides: Overrides
) -> Header | None:
    """A complete header if there is one, else a near miss. It may take in the next line too."""
    found = [
        Header.of(form, top, rest, overrides)
        for top, rest in _tops(line, below, forms)
        for form in forms
        if len(top.cells) > 1 or (not form.needs and not form.is_aside)
    ]
    complete = max((h for h in found if h.is_complete), key=_merit, default=None)
    near = max((h for h in found if h.is_near_miss), key=_merit, default=None)
    if complete and near and complete.form.is_aside and near.misspelt:
        return near if near.fit.telling_fields >= complete.fit.telling_fields else complete
    return complete or near


def is_heading(text: str, forms: Sequence[Form], overrides: Overrides | None = None) -> bool:
    is_directed = overrides is not None and overrides.field_for(text) is not None
    return is_directed or any(form.meanings(text) for form in forms)


def _merit(header: Header) -> tuple[bool, Fit]:
    return not header.form.is_aside or header.fit.is_stated, header.fit


def _tops(
    line: Line, below: Sequence[Line], forms: Sequence[Form]
) -> Iterator[tuple[Line, Sequence[Line]]]:
    """The line, and the line joined with a second one, as with 'Size' over 'Length' and 'Width'."""
    yield line, below
    lower = below[0] if below and below[0].number == line.number + 1 else None
    if lower is None or len(lower.cells) < 2 or min(lower.cells) <= min(line.cells):
        return
    cells = {column: cell for column, cell in line.cells.items() if column not in lower.cells}
    for column, cell in lower.cells.items():
        upper = as_text(line.cells[max(c for c in line.cells if c <= column)])
        text, remark = as_text(cell), "".join(re.findall(r" ?[(\[].*", upper))
        spellings = (f"{upper} {text}", f"{upper.removesuffix(remark)} {text}{remark}")
        known = (t for t in (*spellings, text + remark, text) if is_heading(t, forms))
        cells[column] = next(known, text)
    yield lower._replace(cells=dict(sorted(cells.items())), width=line.width, merged={}), below[1:]


def _meanings(
    text: str, form: Form, below: Sequence[Line], column: int, overrides: Overrides
) -> list[Heading]:
    given = overrides.field_for(text)
    if given and (found := [h for h in form.meanings(given) if h.rank <= FIRST]):
        kind = form.kind(found[0].key)
        stated = found[0]._replace(rank=STATED)
        if isinstance(kind, Number) and not stated.has_unit:
            for unit in (unit for unit in units_in(text, is_heading=True) if unit in kind.units):
                stated = stated._replace(scale=kind.units[unit], has_unit=True)
        return [stated]
    found = form.meanings(text)
    if not found or found[0].key == SERIES:
        return found
    return borne_out(found, sample(below, column), form.fields)


def _doubt(key: str, cells: list[object], names: Container[str]) -> tuple[bool, ...]:
    """Against a column of names: that they are unknown, repeat, or are numbers."""
    texts = [as_text(cell) for cell in cells]
    is_known = 2 * sum(text in names for text in texts) > len(texts)
    repeats = key == "name" and len(set(texts)) < len(texts)
    return not is_known, not texts, repeats, all(map(str.isdigit, texts))
