"""One list of records from a drawing and its tables."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from layoutgen.importers.records import Findings, Record
from layoutgen.importers.words.names import Names, listed
from layoutgen.model.facility import SPACES, STATIONS

_SIZE = {"area", "length", "width"}
_NAMING = ("name", "from", "to", "a", "b")
_SHAPE_LIMITS = {"max_aspect", "min_side"}


def merged(
    drawn: list[Record], tables: Sequence[list[Record]], stored: bool, findings: Findings
) -> list[Record]:
    """Facilities and points are matched by name, and all else adds up.

    A stored drawing holds the tables that it was solved with, so there a table replaces.
    """
    rows = [record for table in tables for record in table]
    for role in ("flow", "constraint") if stored else ():
        old, new = _of(role, drawn), _of(role, rows)
        if old and new:
            findings.notice(
                new[0].place,
                f"the tables' {role}s ({len(new)}) replace the drawing's ({len(old)}), which are "
                f"counted pair by pair. To add {role}s, list the old ones too.",
            )
            drawn = [record for record in drawn if record.role != role]
    drawn = _without_moved_points(drawn, _of("point", rows), findings)
    tabled: dict[str, Record] = {}
    for table in tables:
        _match(tabled, _facilities(table, findings), findings, overrule=False)
    facilities = _facilities(_as_called(drawn, rows), findings)
    in_tables = Names(tabled)
    untabled = [name for name in facilities if in_tables.find(name) is None]
    if stored and tabled and untabled and all(_SIZE & set(r.fields) for r in tabled.values()):
        message = f"the tables leave out {listed(untabled)}, kept as stored in the drawing."
        findings.notice(facilities[untabled[0]].place, message)
    for name, known in facilities.items():
        if row := in_tables.find(name):
            tabled[row] = _news(tabled[row], known, stored, findings)
    only_adds = len(untabled) == len(facilities)
    _match(facilities, tabled, findings, overrule=True)
    # In the tables' order, which is the one that the planner knows; but new ones after the drawn.
    rank: dict[str | None, int] = {
        name: index for index, name in enumerate(() if stored or only_adds else tabled)
    }
    ordered = sorted(
        facilities.values(), key=lambda r: rank.get(in_tables.find(r.fields["name"]), len(rank))
    )
    return ordered + [record for record in drawn + rows if record.role != "facility"]


def _of(role: str, records: list[Record]) -> list[Record]:
    return [record for record in records if record.role == role]


def _without_moved_points(
    drawn: list[Record], rows: list[Record], findings: Findings
) -> list[Record]:
    tabled = Names(row.fields["name"] for row in rows)
    moved = [r for r in _of("point", drawn) if tabled.find(r.fields.get("name", ""))]
    if moved:
        names = listed(record.fields["name"] for record in moved)
        findings.notice(rows[0].place, f"the table's points replace the drawing's {names}.")
    return [record for record in drawn if not any(record is point for point in moved)]


def _as_called(drawn: list[Record], rows: list[Record]) -> list[Record]:
    """A block goes by a text inside it, where tables or flows use that and not its own name."""
    if not any("aliases" in record.fields for record in drawn):
        return drawn
    naming = [*rows, *_of("flow", drawn), *_of("constraint", drawn)]
    used = Names({r.fields[key] for r in naming for key in _NAMING if key in r.fields})
    taken = Names(record.fields.get("name", "") for record in drawn)
    shared = Counter(alias for record in drawn for alias in record.fields.get("aliases", ()))
    records = []
    for record in _of("facility", drawn):
        fields = dict(record.fields)
        known = [a for a in fields.pop("aliases", ()) if used.find(a) and not taken.find(a)]
        if len(known) == 1 and shared[known[0]] == 1 and not used.find(fields["name"]):
            fields["name"] = known[0]
        records.append(replace(record, fields=fields))
    return records


def _news(row: Record, known: Record, stored: bool, findings: Findings) -> Record:
    """A table's row, without what only seems to overrule the drawing."""
    fields = dict(row.fields)
    if row.is_result and "symbol" in known.fields:
        fields.pop("turn", None)
    if row.is_result and any(known.fields.get(key) for key in (*SPACES, *STATIONS, "symbol")):
        fields = {key: value for key, value in fields.items() if key not in _SIZE}
    # A table's turn tells how the machine stood before the search that wrote this drawing.
    turn = known.fields.get("turn") if stored else None
    if turn is not None and fields.pop("turn", turn) != turn:
        message = f"'{fields['name']}' keeps the turn of the stored layout. Change it there."
        findings.notice(row.place, message)
    return replace(row, fields=fields)


def _facilities(records: list[Record], findings: Findings) -> dict[str, Record]:
    """One file's facilities, by name."""
    named: dict[str, Record] = {}
    for record in _of("facility", records):
        if (name := record.fields.get("name")) is None:
            findings.fault(record.place, "this facility has no name. Give it one.")
        elif name in named:
            message = f"the name '{name}' is used twice, first at {named[name].place}. Rename one."
            findings.fault(record.place, message)
        else:
            named[name] = record
    return named


def _match(
    known: dict[str, Record], new: dict[str, Record], findings: Findings, overrule: bool
) -> None:
    names = Names(known)
    for name, record in new.items():
        match = names.find(name)
        if match is None or (match != name and match in new):
            known[name] = record
            continue
        old, place = known[match], f"{record.place} and {known[match].place}"
        clashes = [
            key
            for key, value in record.fields.items()
            if key != "name" and not _agree(value, old.fields.get(key, value))
        ]
        if clashes and overrule:
            findings.notice(place, f"'{name}' takes its {', '.join(clashes)} from the table.")
        elif clashes:
            findings.fault(place, f"'{name}' is given twice, with another {clashes[0]}. Keep one.")
        fields = overlaid(old.fields, record.fields) if overrule else old.fields | record.fields
        known[match] = replace(old, place=place, fields=fields | {"name": match})


def overlaid(old: dict[str, Any], new: dict[str, Any]) -> dict[str, Any]:
    """A facility's fields with newer ones on top. A size of one kind ousts that of the other."""
    ousted: set[str] = set()
    if {"length", "width"} <= set(new):
        ousted = {"area"} | _SHAPE_LIMITS
    elif "area" in new and not _agree(new["area"], old.get("length", 0) * old.get("width", 0)):
        ousted = {"length", "width"}
    return {key: value for key, value in old.items() if key not in ousted} | new


def _agree(a: object, b: object) -> bool:
    return math.isclose(a, b) if isinstance(a, float) and isinstance(b, float) else a == b
