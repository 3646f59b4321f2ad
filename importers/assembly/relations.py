"""Flows and constraints from their records."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from layoutgen.importers.records import Findings, Record
from layoutgen.importers.words.names import EVERY, Names
from layoutgen.model import Constraint, Flow
from layoutgen.model.constraint import GAPS


def flow(record: Record, names: Names, findings: Findings) -> Flow | None:
    ends = _ends(record, ("from", "to"), names, findings)
    if not _has(record, "weight", findings) or ends is None:
        return None
    if ends[0] == ends[1]:
        findings.notice(record.place, f"a flow from '{ends[0]}' to itself costs nothing.")
        return None
    if "distance_measured" in record.fields:
        file = record.place.rsplit(", ", 1)[0]  # once for all its flows
        findings.notice(file, "a flow's 'distance' is not used where it is a number.")
    return Flow(*ends, record.fields["weight"], distance=record.fields.get("distance") or None)


def spelt_out(
    rules: Sequence[Record], movable: Sequence[str], names: Names, findings: Findings
) -> Iterator[Record]:
    """A constraint with * at one end holds for each other facility that is not fixed."""
    for record in rules:
        ends = {key: record.fields.get(key, "") for key in ("a", "b")}
        starred = [key for key, name in ends.items() if name == EVERY and not names.find(name)]
        if not starred:
            yield record
        elif starred[1:]:
            cure = "Name one end, or give the facilities a clearance."
            findings.fault(record.place, f"this constraint has {EVERY} at both ends. {cure}")
        else:
            named = set(map(names.find, ends.values()))
            for name in (name for name in movable if name not in named):
                yield replace(record, fields=record.fields | {starred[0]: name})


def constraint(record: Record, names: Names, findings: Findings) -> Constraint | None:
    ends, fields = _ends(record, ("a", "b"), names, findings), record.fields
    if not _has(record, "kind", findings) or ends is None:
        return None
    is_gap = fields["kind"] in GAPS
    if is_gap and not _has(record, "value", findings):
        return None
    if ends[0] == ends[1]:
        findings.fault(record.place, f"this constraint names '{ends[0]}' twice. Change one.")
        return None
    axis = fields.get("axis") if is_gap else None
    if fields["kind"].endswith("_of") and fields.get("value"):
        message = f"the value of this {fields['kind']} is not used. For a distance, add a min_gap."
        findings.notice(record.place, message)
    if not is_gap and "axis" in fields:
        findings.notice(record.place, f"the axis of this {fields['kind']} is not used.")
    return Constraint(fields["kind"], *ends, fields.get("value", 0.0), axis)


def _has(record: Record, key: str, findings: Findings) -> bool:
    if key not in record.fields and not findings.has_fault_at(record.place):
        findings.fault(record.place, f"this {record.role} has no '{key}'. Give it one.")
    return key in record.fields


def _ends(
    record: Record, keys: tuple[str, str], names: Names, findings: Findings
) -> tuple[str, str] | None:
    given = [record.fields[key] for key in keys if _has(record, key, findings)]
    found = [names.find(name) for name in given]
    for name, match in zip(given, found, strict=True):
        if match is None:
            cure = names.suggestion(name) or (
                f" Add it, or remove this {record.role}."
                " A door needs a row in a table with the columns point, x and y."
            )
            findings.fault(record.place, f"there is no facility or point '{name}'.{cure}")
    return (found[0], found[1]) if len(found) == 2 and found[0] and found[1] else None
