"""The legs of product routings, whose demand may stand in another table."""

import re
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, NamedTuple

from layoutgen.importers.records import Findings
from layoutgen.importers.tables import forms
from layoutgen.importers.tables.files.sheet import Line
from layoutgen.importers.tables.overrides import heading_option
from layoutgen.importers.tables.parsing.header import ALIAS, SERIES, Header, sample
from layoutgen.importers.tables.parsing.rows import Row
from layoutgen.importers.words.fields import Heading
from layoutgen.importers.words.glossary import FIRST, STATED
from layoutgen.importers.words.kinds import NOTHING
from layoutgen.importers.words.names import listed
from layoutgen.importers.words.values import is_numeric

# The first that a route holds parts it, so that names may hold the later ones.
_SEPARATORS = [
    re.compile(mark)
    for mark in (r"[-=]{0,3}>|[→⇒»]", r"[;|]", r"[,\uff0c、]", r"\s[-–—]\s", r"[-–—]", "/", r"\s")
]
_DATE = re.compile(
    r"\d{4}-\d\d-\d\d( 00:00:00)?|\d\d?([./-])\d\d?\2\d{4}|0\d([./-])\d\d\3\d\d"
    r"|(\d\d?[-. ]+)?(jan|feb|mar|mär|apr|may|mai|jun|jul|aug|sep|oct|okt|nov|dec|dez)(-\d\d)?",
    re.IGNORECASE,
)
_LONGEST_NAME = 4  # parts, where a name holds the mark that parts its route


class Stop(NamedTuple):
    row: Row
    facility: str


class Leg(NamedTuple):
    place: str
    pair: tuple[str, str]  # from and to
    fields: dict[str, Any]  # the product's, and those of the stops so far


@dataclass
class Routing:
    stops: list[Stop]
    row: Row  # the one that states the product, and its quantity if any does


class Demand:
    """What the tables of demand say of each product, under any of its names."""

    def __init__(self, rows: Sequence[Row], findings: Findings) -> None:
        self._findings = findings
        self._rows: dict[str, Row] = {}
        self._unused: dict[int, Row] = {}
        for row in (row for row in rows if row.sound):
            known = self._rows.setdefault(_names(row)[0], row)
            if known is not row:
                if "quantity" in row.fields and "quantity" in known.fields:
                    row.fields["quantity"] += known.fields["quantity"]
                    findings.notice(
                        known.place, "this product is listed again. Its demands add up."
                    )
                known.fields.update(row.fields)
            self._unused[id(known)] = known
        for row in self._unused.values():
            for name in _names(row):
                self._rows.setdefault(name, row)

    def of(self, routing: Routing, option: str) -> dict[str, Any] | None:
        """Its own row overrules the table. None where neither has a quantity."""
        row = routing.row
        stated = next((self._rows[name] for name in _names(row) if name in self._rows), None)
        self._unused.pop(id(stated), None)
        fields = (stated.fields if stated else {}) | row.fields
        product = f"'{fields['product']}'" if "product" in fields else "this route"
        if stated and stated.fields.get("quantity", fields.get("quantity")) != fields.get(
            "quantity"
        ):
            other = f"{product} has another quantity at {stated.place}."
            self._findings.fault(row.place, f"{other} Keep one, or leave one out with --heading.")
        if "quantity" in fields:
            return fields
        if stated:
            self._findings.notice(stated.place, f"{product} has no demand, and so no flow.")
        else:
            cure = f"Give it on this row or in a table of demand, or name its column with {option}"
            self._findings.fault(row.place, f"{product} has no quantity. {cure}")
        return None

    def report_unused(self) -> None:
        if rows := [row for row in self._unused.values() if row.fields.get("quantity")]:
            names = listed(row.fields["product"] for row in rows)
            self._findings.notice(
                rows[0].place, f"the demand for {names} has no route, and is not used."
            )


def with_loads(header: Header, key: str) -> Header:
    """A pallet goes before a batch, and trips are not divided by what each one carries."""
    if (load := header.keys.get("load_size")) is None:
        return header
    rank = header.columns[load].rank
    if key == "weight":  # a list's weights are loads, unless they are called pieces
        is_in_loads = rank != STATED and not header.says(key, "quantity demand")
    else:
        is_in_loads = rank > FIRST and header.says(key, "trips")
    if is_in_loads:
        option = heading_option(header.text(load), "load_size")
        return header.without("load_size", f"If the {key} is in pieces, give {option}")
    return header.without("batch_size", f"'{header.text(load)}' is what a trip carries.")


def with_trailing_stops(header: Header, body: Sequence[Line]) -> Header:
    """Where 'Route' heads several columns, a stop in each."""
    first = header.keys.get("route")
    if first is None:
        return header
    is_whole = any(re.search(r"[-–>→;,]", str(cell)) for cell in sample(body, first))
    if is_whole and first + 1 not in header.line.merged:
        return header
    end = min((c for c in header.line.cells if c > first), default=None)
    filled = {c for line in body for c in line.cells if c > first and (end is None or c < end)}
    if first + 1 not in filled:
        return header
    cells = header.line.cells | {c: f"{header.text(first)} {c - first + 1}" for c in filled}
    columns = header.columns | dict.fromkeys((first, *filled), Heading(SERIES, 1.0, 0))
    line = header.line._replace(cells=dict(sorted(cells.items())))
    return replace(header, line=line, columns=dict(sorted(columns.items())))


def as_sequences(header: Header, body: Sequence[Line], names: Container[str]) -> Header | None:
    """A column for each machine, with the numbers of the steps that are done on it."""
    numbered = [c for c in header.unknown if all(map(_is_mark, sample(body, c)))]
    machines = [c for c in numbered if header.text(c) in names and not header.text(c).isdigit()]
    if not machines:  # they are only drawn, so the numbers must speak for themselves
        machines = [c for c in numbered if not header.text(c).isdigit()]
        steps = ([n for c in machines for n in _steps(line.cells.get(c, ""))] for line in body[:30])
        if not all(map(_is_in_order, filter(None, steps))) or not sample(
            body, (machines or [-1])[0]
        ):
            return None
    if len(machines) < 2 or "product" not in header.keys:
        return None
    columns = header.columns | dict.fromkeys(machines, Heading(SERIES, 1.0, 0))
    return replace(header, columns=dict(sorted(columns.items())))


def routings(
    rows: Sequence[Row], header: Header, names: Container[str], option: str, findings: Findings
) -> Iterator[Routing]:
    """``option`` would say that the table holds routings, and is empty once that is said."""
    if header.form is forms.STEPS:
        yield from _stepped(rows, findings)
        return
    for row in (row for row in rows if row.sound):
        if header.form is forms.SEQUENCES:
            stops = _sequence(row, option, findings)
        elif SERIES in row.fields:
            stops = [stop for stop in row.fields[SERIES].values() if stop not in NOTHING[:3]]
            stops = _stops(stops[0], row, names, findings) if len(stops) == 1 else stops
        else:
            stops = _stops(row.fields["route"], row, names, findings)
        if len(stops) == 1:
            findings.notice(row.place, "has one stop, so no flow. Part stops by '>', as in A > B.")
        yield Routing([Stop(row, stop) for stop in stops], row)


def legs(routing: Routing, product: dict[str, Any]) -> Iterator[Leg]:
    """What a stop's row states holds for the leg that leaves it, and for the later ones."""
    stated = product
    for (row, source), (_, target) in pairwise(routing.stops):
        stated = stated | row.fields
        if source.casefold() != target.casefold():
            yield Leg(row.place, (source, target), stated)


def _stepped(rows: Sequence[Row], findings: Findings) -> Iterator[Routing]:
    """A step a row. A product and its quantity stand on its first row, or on each."""
    products: dict[str, list[Row]] = {}
    before: dict[str, Any] = {}
    for row in (row for row in rows if row.sound):
        goes_on = before and row.fields.get("step", 1) > before.get("step", 0)
        if "product" not in row.fields and not goes_on:
            findings.fault(row.place, "has no product. Fill it in, or delete the row.")
            continue
        product = row.fields.setdefault("product", before.get("product"))
        products.setdefault(product.casefold(), []).append(row)
        before = row.fields
    for own in products.values():
        own.sort(key=lambda row: row.fields.get("step", 0))
        for first, row in pairwise(own):
            if "step" in row.fields and first.fields.get("step") == row.fields["step"]:
                twice = f"'{row.fields['product']}' has this step twice. Renumber one."
                findings.fault(row.place, twice)
        counted = next((row for row in own if "quantity" in row.fields), own[0])
        yield Routing([Stop(row, row.fields["facility"]) for row in own], counted)


def _stops(route: str, row: Row, names: Container[str], findings: Findings) -> list[str]:
    separator = next((mark for mark in _SEPARATORS if mark.search(route)), _SEPARATORS[-1])
    stops = [stop.strip() for stop in separator.split(route)]
    if not all(stop in names for stop in stops):
        stops = list(_known_stops(route, separator, names))
    if re.search(r"\d", route) and _DATE.fullmatch(route) and not all(s in names for s in stops):
        findings.fault(
            row.place,
            f"the route '{route.removesuffix(' 00:00:00')}' is a date, as a spreadsheet makes of "
            "1-2-3. Format the column as text and type it again, or write 1 > 2 > 3.",
        )
        return []
    return [stop for stop in stops if stop]


def _known_stops(route: str, separator: re.Pattern[str], names: Container[str]) -> Iterator[str]:
    """'Pre-heat-Weld' has two stops where 'Pre-heat' is a name."""
    marks = list(separator.finditer(route))
    starts, ends = [0, *(m.end() for m in marks)], [*(m.start() for m in marks), len(route)]
    at = 0
    while at < len(starts):
        choices = [route[starts[at] : end].strip() for end in ends[at : at + _LONGEST_NAME]]
        more = next((count for count, name in enumerate(choices) if name in names), 0)
        yield choices[more]
        at += more + 1


def _sequence(row: Row, option: str, findings: Findings) -> list[str]:
    cells = {machine: cell for (_, machine), cell in row.fields.get(SERIES, {}).items()}
    steps = sorted((step, machine) for machine, cell in cells.items() for step in _steps(cell))
    numbers = [step for step, _ in steps]
    is_distinct = len(set(numbers)) == len(numbers)
    is_whole = all(_steps(cell) or cell in (*NOTHING, "0") for cell in cells.values())
    if is_whole and is_distinct and (not option or _is_in_order(numbers)):
        return [machine for _, machine in steps]
    cure = f" If these are steps, say so with {option}" * (is_whole and is_distinct)
    findings.fault(
        row.place,
        f"'{', '.join(cells.values())[:60]}' gives no order of the machines. "
        f"Number the steps 1, 2, 3, or 10, 20, 30.{cure}",
    )
    return []


def _is_mark(cell: object) -> bool:
    return is_numeric(cell) or str(cell).casefold() in (*NOTHING, "x")


def _steps(cell: object) -> list[int]:
    """A machine that is visited twice has two, as in '2, 4'."""
    numbers = re.split(r"[\s,;/&]+", str(cell))
    return (
        [int(n) for n in numbers if int(n)]
        if all(re.fullmatch(r"\d{1,6}", n) for n in numbers)
        else []
    )


def _is_in_order(steps: list[int]) -> bool:
    """As steps are numbered, and as processing times hardly ever are."""
    return any(sorted(steps) == list(range(k, k * len(steps) + 1, k)) for k in (1, 10))


def _names(row: Row) -> list[str]:
    names = (row.fields.get("product"), *row.fields.get(ALIAS, {}).values())
    return [" ".join(name.casefold().split()) for name in names if name]
