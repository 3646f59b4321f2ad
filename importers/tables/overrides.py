"""What the user says of the tables with --sheet and --heading, and how to tell them to say it."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from layoutgen.errors import suggestion
from layoutgen.formats.shell import quoted
from layoutgen.importers.options import Options
from layoutgen.importers.records import Findings
from layoutgen.importers.words.fields import heading
from layoutgen.importers.words.kinds import Fields
from layoutgen.importers.words.names import listed
from layoutgen.importers.words.values import as_choice, folded

IGNORE = "ignore"
KINDS = {
    "facilities": "facility departments machines",
    "flows": "flow trips fromto",
    "cost": "costs unitcost",
    "distance": "distances",
    "closeness": "rel ratings relationships",
    "routings": "routing routes sequence",
    "demand": "",
    "constraints": "rules",
    "points": "doors",
    "floor": "",
    "settings": "",
    "key": "legend",
    IGNORE: "none skip",
}
_CORNER = re.compile(r"![a-z]+\d+$")  # of one table among several, as in Data!A7
_REMARK = re.compile(r"\s*[(\[].*")


class Overrides:
    """It remembers which of them have met a sheet or a column."""

    def __init__(self, options: Options | None = None) -> None:
        options = options or Options()
        self.encoding = options.encoding
        self._sheets = {entry: _name_and_kind(entry) for entry in options.sheets}
        self._headings = {entry: _heading_and_field(entry) for entry in options.headings}
        self._met: set[str] = set()
        self._offered: list[str] = []
        self._seen: dict[str, None] = {}
        self._read: dict[str, list[str]] = {}  # by workbook

    def offer(self, csv: Path) -> None:
        """A CSV is always read, and goes by its file's name."""
        self._offered.append(csv.name)
        self.kind_of(*csv_names(str(csv)))

    def select(self, file: str, visible: Mapping[str, bool]) -> list[str]:
        """A workbook's sheets to read: those that are named, or all where none is."""
        self._offered += visible
        wanted = {name for name, kind in self._sheets.values() if kind != IGNORE}
        wanted |= {_CORNER.sub("", name) for name in wanted}
        named = [name for name in visible if _loosely(name) in wanted]
        chosen = named or [name for name in visible if visible[name]]
        self._read[file] = [name for name in chosen if self.kind_of(name) != IGNORE]
        for name in visible:
            self.kind_of(name)
        return self._read[file]

    def leaves_out_sheets(self, file: str) -> bool:
        return bool(self._sheets) and self._read.get(file) == []

    def kind_of(self, *names: str) -> str | None:
        """What a table is said to be, under the first of its names that is given a kind."""
        entries = [e for n in names for e, (name, _) in self._sheets.items() if name == _loosely(n)]
        self._met.update(entries)
        return next(filter(None, (self._sheets[entry][1] for entry in entries)), None)

    def field_for(self, text: str) -> str | None:
        entry = self._entry(text)
        return self._headings[entry][1] if entry else None

    def note(self, text: str, is_followed: bool) -> None:
        """A column that was met, and whether it was read as directed."""
        self._seen[text] = None
        if is_followed and (entry := self._entry(text)):
            self._met.add(entry)

    def sheet_options(self, file: str, kinds: Mapping[str, str]) -> str:
        """To paste. Since naming one sheet leaves out the rest, they are named too."""
        others = [name for name in self._read.get(file, ()) if name not in kinds]
        entries = [f"{name}={kind}" for name, kind in kinds.items()] + others
        return " ".join(f"--sheet {quoted(entry)}" for entry in entries)

    def report_unmet(self, known: Sequence[Fields], findings: Findings) -> None:
        for entry in (entry for entry in self._sheets if entry not in self._met):
            name, _, kind = entry.rpartition("=")
            if _loosely(name) in map(_loosely, self._offered) and not self._sheets[entry][1]:
                cure = f"the kind '{kind}' is not known. Use {', '.join(KINDS)}."
            else:
                name = name if self._sheets[entry][1] else entry
                hint = suggestion(name, self._offered) or f" There are {listed(self._offered, 20)}."
                cure = f"no sheet or table is called '{name}'.{hint if self._offered else ''}"
            findings.fault(f"--sheet {entry}", cure)
        for entry in (entry for entry in self._headings if entry not in self._met):
            findings.fault(f"--heading {entry}", self._heading_fault(entry, known))

    def _heading_fault(self, entry: str, known: Sequence[Fields]) -> str:
        text, field = self._headings[entry]
        if not text or not field:
            return "is not HEADING=FIELD. Write, for example, 'Trips per day=weight'."
        if field != IGNORE and not any(heading(field, fields) for fields in known):
            keys = [key for fields in known for key in fields]
            cure = suggestion(field, keys) or f" Use one such as name, area, weight or {IGNORE}."
            return f"the field '{field}' is not known.{cure}"
        if any(self._entry(seen) == entry for seen in self._seen):
            return f"the table with the column '{text}' has no use for a '{field}'."
        if any(_loosely(seen) == _loosely(text) for seen in self._seen):
            return f"'{text}' is given two meanings. Keep one."
        return f"no table has a column '{text}'.{suggestion(text, self._seen)}"

    def _entry(self, text: str) -> str | None:
        """The heading as it stands comes first, then without its punctuation or its unit."""
        for form in (_loosely, folded, lambda text: folded(_REMARK.sub("", text))):
            for entry, (name, field) in self._headings.items():
                if field and form(text) and form(text) in (_loosely(name), folded(name)):
                    return entry
        return None


def csv_names(file: str) -> tuple[str, ...]:
    return file, Path(file).name, Path(file).stem


def heading_option(text: str, field: str) -> str:
    return f"--heading {quoted(f'{text}={field}')}"


def _name_and_kind(entry: str) -> tuple[str, str | None]:
    name, _, kind = entry.rpartition("=")
    try:
        return (_loosely(name), as_choice(kind, KINDS)) if name else (_loosely(entry), None)
    except ValueError:  # a sheet's name may hold an equals sign
        return _loosely(entry), None


def _heading_and_field(entry: str) -> tuple[str, str]:
    text, _, field = (part.strip() for part in entry.rpartition("="))
    return text, IGNORE if field.casefold() in (IGNORE, *KINDS[IGNORE].split()) else field


def _loosely(name: str) -> str:
    return " ".join(name.casefold().split())
