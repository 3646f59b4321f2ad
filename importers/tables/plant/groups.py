"""Several machines under one name: 2 of 'Lathe', or 'Lathe 1' and 'Lathe 2'."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, count, islice, product

from layoutgen.importers.limits import MAX_FACILITIES
from layoutgen.importers.records import Findings, Record
from layoutgen.importers.words.names import Names, listed

_NUMBERED = re.compile(r"(.*[^\d\s#_.(-])[\s#_.(-]{0,3}(\d{1,6})\)?")
_MOST_PAIRS = 250_000  # that one flow or rule becomes
_ENDS = {"flow": ("from", "to"), "constraint": ("a", "b")}


class Groups:
    def __init__(self, tabled: Sequence[Record], drawn: Sequence[str], findings: Findings) -> None:
        """``tabled`` are the facilities and points of the tables, and ``drawn`` the other names."""
        self._findings = findings
        self._members: dict[str, list[str]] = {}
        self._told: set[tuple[str, str]] = set()
        in_tables = [record.fields["name"] for record in tabled]
        in_drawing, listed_too = Names(drawn), Names(in_tables)
        numbered = _by_stem([name for name in drawn if not listed_too.find(name)])
        taken = {_key(name) for name in (*in_tables, *drawn)}
        for record in (record for record in tabled if record.role == "facility"):
            name = record.fields["name"]
            alone, standing = in_drawing.find(name), numbered.get(_key(name), [])
            if "count" in record.fields:
                self._count(record, [*filter(None, [alone]), *standing], taken)
            elif standing and not alone:
                self._members[_key(name)] = standing
                findings.notice(record.place, f"'{name}' stands for the drawn {listed(standing)}.")
        stems = _by_stem([*in_tables, *drawn])
        self._unlisted = {s: names for s, names in stems.items() if s not in taken and names[1:]}
        self._members |= self._unlisted

    @property
    def names(self) -> list[str]:
        """Those of the machines, and of the groups that no table lists."""
        groups = (_stem(members[0]) for members in self._unlisted.values())
        return [*(name for members in self._members.values() for name in members), *groups]

    def spread(self, record: Record) -> Iterator[Record]:
        """A flow is shared evenly among the machines, and all else holds for each of them."""
        if record.role == "facility":
            fields = {key: value for key, value in record.fields.items() if key != "count"}
            for name in self._members.get(_key(fields["name"]), [fields["name"]]):
                yield replace(record, fields=fields | {"name": name})
        elif record.role in _ENDS and self._members:
            yield from self._between(record, _ENDS[record.role])
        else:
            yield record

    def _count(self, record: Record, standing: list[str], taken: set[str]) -> None:
        name, wanted = record.fields["name"], record.fields["count"]
        if wanted + len(taken) > MAX_FACILITIES and wanted > 1:
            limit = f"past the limit of {MAX_FACILITIES:,} facilities"
            cure = "If the column counts something else, leave it out with --heading."
            self._findings.fault(record.place, f"{wanted:,} of '{name}' are {limit}. {cure}")
            return
        if _key(name) in self._members or (wanted == 1 and not standing):
            return
        free = (f"{name} {number}" for number in count(len(standing) + 1))
        new = islice(
            (each for each in free if _key(each) not in taken), max(wanted - len(standing), 0)
        )
        members = self._members[_key(name)] = [*standing, *new]
        taken.update(map(_key, members))
        if len(standing) > wanted:
            surplus = f"'{name}' has a count of {wanted}, but all {len(standing)} drawn are kept."
            self._findings.notice(record.place, surplus)
        elif not members:
            self._findings.notice(record.place, f"'{name}' has a count of 0, and is left out.")
        elif len(members) > 1:
            self._findings.notice(record.place, f"'{name}' is laid out as {listed(members)}.")

    def _between(self, record: Record, keys: tuple[str, str]) -> Iterator[Record]:
        ends = [record.fields[key] for key in keys]
        first, second = (self._members.get(_key(end)) or [end] for end in ends)
        if len(first) * len(second) > _MOST_PAIRS:
            many = f"would join {len(first):,} machines to {len(second):,}."
            self._findings.fault(record.place, f"{many} Make each group one department.")
            return
        is_within = first == second and len(first) > 1
        pairs = list(combinations(first, 2) if is_within else product(first, second))
        pairs = [(a, b) for a, b in pairs if a != b] or pairs
        for end, members in zip(ends, (first, second), strict=True):
            if len(members) > 1 and (record.role, end) not in self._told:
                self._told.add((record.role, end))
                rule = (
                    "flows are shared evenly by"
                    if record.role == "flow"
                    else "rules hold for each of"
                )
                self._findings.notice(record.place, f"'{end}': its {rule} {listed(members)}.")
        share = {"weight": record.fields["weight"] / len(pairs)} if record.role == "flow" else {}
        for pair in pairs:
            yield replace(record, fields=record.fields | dict(zip(keys, pair, strict=True)) | share)


def _by_stem(names: Sequence[str]) -> dict[str, list[str]]:
    numbered: dict[str, dict[str, tuple[int, str]]] = defaultdict(dict)
    for name in names:
        if parts := _NUMBERED.fullmatch(name):
            numbered[_key(parts[1])].setdefault(_key(name), (int(parts[2]), name))
    return {stem: [name for _, name in sorted(each.values())] for stem, each in numbered.items()}


def _stem(name: str) -> str:
    parts = _NUMBERED.fullmatch(name)
    return parts[1] if parts else name


def _key(name: str) -> str:
    return " ".join(name.casefold().split())
