"""One list of flows from all the lists, charts and routings, which may complete each other."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from layoutgen.importers.records import Findings, Record
from layoutgen.importers.tables.overrides import Overrides
from layoutgen.importers.tables.parsing.reader import record_use
from layoutgen.importers.tables.parsing.regions import Region
from layoutgen.importers.tables.parsing.rows import Row
from layoutgen.importers.words.closeness import WEIGHTS

Pair = tuple[str, str]


class Link(NamedTuple):
    place: str
    pair: Pair
    amount: float  # trips, or a rating's weight; in a table of costs, the cost
    cost: float | None = None  # of a trip for a metre
    measure: str | None = None


@dataclass(eq=False)
class Links:
    """One table between pairs of facilities."""

    region: Region
    kind: str | None  # flows, routings, closeness, cost, distance or result; None if nothing tells
    links: list[Link] = field(default_factory=list)

    @property
    def pairs(self) -> set[frozenset[str]]:
        return {frozenset(link.pair) for link in self.links if link.amount}

    @property
    def is_symmetric(self) -> bool:
        amounts = {link.pair: link.amount for link in self.links}
        return bool(amounts) and all(amounts.get((b, a)) == n for (a, b), n in amounts.items())


def trips(fields: dict[str, Any], key: str) -> float:
    return float(fields[key] / fields.get("load_size", fields.get("batch_size", 1.0)))


def listed_links(rows: Sequence[Row], place: str, findings: Findings) -> Iterator[Link]:
    rated: dict[frozenset[str], Row] = {}
    for row in (row for row in rows if row.sound):
        fields = row.fields
        pair, measure = (fields["from"], fields["to"]), fields.get("distance")
        if "weight" in fields:
            yield Link(
                row.place, pair, trips(fields, "weight"), fields.get("cost_per_metre"), measure
            )
        if (score := fields.get("closeness")) is None:
            continue
        first = rated.setdefault(frozenset(name.casefold() for name in pair), row)
        if first is row and (weight := WEIGHTS.get(score, score)):
            yield Link(row.place, pair, weight, 1.0, measure)
        elif (other := first.fields["closeness"]) != score:
            both = "'{}' and '{}'".format(*pair)
            findings.fault(row.place, f"{both} are rated both {other} and {score}. Keep one.")
    if letters := {row.fields["closeness"] for row in rated.values()} & WEIGHTS.keys():
        scale = ", ".join(f"{k} {w:g}" for k, w in WEIGHTS.items() if len(k) == 1 or k in letters)
        findings.notice(place, f"the ratings count as the weights {scale}.")


def flow_records(
    tables: Sequence[Links], overrides: Overrides, findings: Findings
) -> Iterator[tuple[Region, Record]]:
    """Trips times their cost. Distances are passed over, since the layout makes its own."""
    _settle_kinds(tables, overrides, findings)
    costs = _costs([table for table in tables if table.kind == "cost"], findings)
    for table in tables:
        region = table.region
        if table.kind in ("distance", "result"):
            what = (
                "distances" if table.kind == "distance" else "totals of flow and distance or cost"
            )
            findings.notice(
                region.place, f"holds {what}, and is not used: each layout has its own."
            )
            record_use(region, None, findings, f"holds {what}")
            continue
        record_use(region, table.kind or "flows", findings)
        if table.kind == "cost":
            findings.notice(region.place, "holds costs, by which the flows are multiplied.")
            continue
        if region.matrix and table.kind != "closeness" and table.is_symmetric:
            findings.notice(
                region.place, "is symmetric, and both halves count. To count one, clear one."
            )
        links = list(_priced(table.links, costs, findings))
        for link in _summed(links) if table.kind == "routings" else links:
            own = {"distance": link.measure} if link.measure else {}
            fields = {"from": link.pair[0], "to": link.pair[1], "weight": link.amount, **own}
            yield region, Record("flow", link.place, fields)


def _settle_kinds(tables: Sequence[Links], overrides: Overrides, findings: Findings) -> None:
    moving = [table for table in tables if table.kind in (None, "flows", "routings")]
    unsure = [table for table in moving if table.kind is None and len(moving) > 1]
    doubtful = [table for table in unsure if _may_be_no_flow(table, moving)]
    for table in doubtful:
        file = table.region.sheet.file
        kinds = {t.region.name: "flows" for t in doubtful if t.region.sheet.file == file}
        findings.fault(
            table.region.place,
            "may hold flows, costs or distances. Say which, with flows, cost or distance after "
            f"each '=': {overrides.sheet_options(file, kinds)}",
        )
    for table in (table for table in unsure if table not in doubtful):
        option = table.region.option("cost", overrides)
        added = "is added to the other flows. If it holds costs or distances, say so, as in"
        findings.notice(table.region.place, f"{added} {option}")
    if moving or any(table.kind == "closeness" for table in tables):
        return
    # Nothing else moves, so a lone chart of costs is the cost of each pair's traffic for a metre.
    priced = [t for t in tables if t.kind == "cost" and t.region.matrix and not t.region.kind]
    for table in priced:
        table.kind = "flows"
    for region in (table.region for table in tables if not priced and not table.region.kind):
        option = region.option("flows", overrides)
        findings.fault(
            region.place,
            f"seems to hold costs or distances, and no table has flows. Add one, or give {option}",
        )


def _may_be_no_flow(table: Links, moving: Sequence[Links]) -> bool:
    """Costs and distances are given for the pairs that have flows, or else for every pair."""
    pairs = table.pairs
    count = len({name for pair in pairs for name in pair})
    others = [other.pairs for other in moving if other is not table and other.pairs]
    is_full = count > 2 and len(pairs) == count * (count - 1) // 2
    is_alike = any(pairs <= other or other <= pairs for other in others)
    return bool(pairs and others) and (is_full or is_alike)


def _costs(tables: Sequence[Links], findings: Findings) -> dict[Pair, Link]:
    costs: dict[Pair, Link] = {}
    for link in (link for table in tables for link in table.links):
        first = costs.setdefault(link.pair, link)
        if first.amount != link.amount:
            cure = "Leave one table out with --sheet."
            findings.fault(link.place, f"this pair has another cost at {first.place}. {cure}")
    return costs


def _priced(links: Sequence[Link], costs: dict[Pair, Link], findings: Findings) -> Iterator[Link]:
    unpriced: dict[Pair, Link] = {}
    for link in links:
        cost = link.cost
        if cost is None and costs:
            # A cost is often given one way only, with nothing or 0 in the chart's other half.
            stated = [costs[pair].amount for pair in (link.pair, link.pair[::-1]) if pair in costs]
            cost = next(filter(None, stated), 0.0) if stated else None
            if cost is None:
                unpriced.setdefault(link.pair, link)
        yield link if cost is None else link._replace(amount=link.amount * cost)
    for link in list(unpriced.values())[:1]:
        more = f" and {len(unpriced) - 1:,} more" * (len(unpriced) > 1)
        pair = "'{}' to '{}'".format(*link.pair)
        findings.notice(link.place, f"the costs leave out {pair}{more}, so 1 is taken.")


def _summed(links: Sequence[Link]) -> Iterator[Link]:
    """Thousands of products travel between a few pairs."""
    first: dict[Pair, Link] = {}
    sums: dict[Pair, float] = {}
    for link in links:
        first.setdefault(link.pair, link)
        sums[link.pair] = sums.get(link.pair, 0.0) + link.amount
    return (link._replace(amount=sums[pair]) for pair, link in first.items())
