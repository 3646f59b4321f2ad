"""Flow records from a list of flows or ratings, or from product routings."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from layoutgen.importers.records import Findings, Record
from layoutgen.importers.tables.closeness import WEIGHTS
from layoutgen.importers.tables.header import SERIES
from layoutgen.importers.tables.reader import Table
from layoutgen.importers.tables.rows import Row

# The first that a route holds parts it, so that names may hold the later ones.
_ROUTE_SEPARATORS = (r"-*>|=>|→", r"[;|]", r",", r"\s[-–]\s", r"[-–]", r"/", r"\s")


def listed_flows(table: Table, findings: Findings) -> Iterator[Record]:
    rated: dict[frozenset[str], Row] = {}
    for row in (row for row in table.rows if row.sound):
        ends, letter = (row.fields["from"], row.fields["to"]), row.fields.get("closeness")
        if "weight" in row.fields:
            yield _flow(row, ends, row.fields["weight"])
        if not letter:
            continue
        first = rated.setdefault(frozenset(name.casefold() for name in ends), row)
        if first is row and WEIGHTS[letter]:
            yield _record(row, ends, WEIGHTS[letter])
        elif (other := first.fields["closeness"]) != letter:
            pair = "'{}' and '{}'".format(*ends)
            findings.fault(row.place, f"{pair} are rated both {other} and {letter}. Keep one.")
    if rated:
        scale = ", ".join(f"{letter} {weight:g}" for letter, weight in WEIGHTS.items())
        findings.notice(table.place, f"the ratings count as the weights {scale}.")


def routed_flows(table: Table, findings: Findings) -> Iterator[Record]:
    """A product a row, with its stops in one cell or in numbered columns."""
    for row in (row for row in table.rows if row.sound):
        stops = list(row.fields.get(SERIES, {}).values()) or _stops(row.fields["route"])
        if len(stops) < 2:
            findings.notice(row.place, "has one stop, so no flow. Part stops by '>', as in A > B.")
        yield from _legs([(row, stop) for stop in stops], row)


def stepped_flows(table: Table, findings: Findings) -> Iterator[Record]:
    """A step a row. A product's quantity stands on its first row, or on each."""
    products: dict[str, list[Row]] = {}
    for row in (row for row in table.rows if row.sound):
        products.setdefault(row.fields["product"].casefold(), []).append(row)
    for rows in products.values():
        rows.sort(key=lambda row: row.fields.get("step", 0))
        product = rows[0].fields["product"]
        for before, row in pairwise(rows):
            if "step" in row.fields and before.fields.get("step") == row.fields["step"]:
                findings.fault(row.place, f"'{product}' has this step twice. Renumber one.")
        if counted := next((row for row in rows if "quantity" in row.fields), None):
            yield from _legs([(row, row.fields["facility"]) for row in rows], counted)
        else:
            findings.fault(rows[0].place, f"'{product}' has no quantity. Give it on this row.")


def _stops(route: str) -> list[str]:
    separator = next((mark for mark in _ROUTE_SEPARATORS if re.search(mark, route)), r"\s")
    return [stop.strip() for stop in re.split(separator, route) if stop.strip()]


def _legs(stops: Sequence[tuple[Row, str]], product: Row) -> Iterator[Record]:
    """What a stop's row states holds for the leg that leaves it, and for the later ones."""
    stated = dict(product.fields)
    for (row, source), (_, target) in pairwise(stops):
        stated |= row.fields
        if source.casefold() != target.casefold():
            trips = stated["quantity"] / stated.get("batch_size", 1.0)
            yield _flow(row._replace(fields=stated), (source, target), trips)


def _flow(row: Row, ends: tuple[str, str], trips: float) -> Record:
    return _record(row, ends, trips * row.fields.get("cost_per_metre", 1.0))


def _record(row: Row, ends: tuple[str, str], weight: float) -> Record:
    own = {"distance": measure} if (measure := row.fields.get("distance")) else {}
    return Record("flow", row.place, {"from": ends[0], "to": ends[1], "weight": weight, **own})
