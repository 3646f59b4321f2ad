"""What each list, chart or table of routings says of pairs of facilities."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import replace

from layoutgen.importers.records import Findings
from layoutgen.importers.tables import forms
from layoutgen.importers.tables.flows import routings
from layoutgen.importers.tables.flows.charts import Chart
from layoutgen.importers.tables.flows.merging import Link, Links, listed_links, trips
from layoutgen.importers.tables.overrides import Overrides, heading_option
from layoutgen.importers.tables.parsing.header import Header
from layoutgen.importers.tables.parsing.reader import record_use
from layoutgen.importers.tables.parsing.regions import Region
from layoutgen.importers.tables.parsing.rows import Row, read_rows
from layoutgen.importers.tables.parsing.titles import chart_kind, per_length
from layoutgen.importers.words.fields import Heading
from layoutgen.importers.words.glossary import LAST_RESORT, STATED

CHART_KINDS = ("flows", "cost", "distance", "closeness")


def from_chart(chart: Chart, overrides: Overrides, findings: Findings) -> Links | None:
    region, holds = chart.region, chart.holds
    kind = region.kind or chart_kind(region.captions)
    if holds == "words" and not region.kind:
        findings.notice(region.place, "is a chart of words, not of numbers, and is not used.")
        record_use(region, None, findings, "a chart of words")
        return None
    if holds == "crosses" and not region.kind and kind != "closeness":
        ways, ratings = (region.option(each, overrides) for each in ("flows", "closeness"))
        findings.fault(
            region.place,
            f"holds only crosses. If each marks a flow of 1, give {ways} ; "
            f"if each is the rating X, which keeps two apart, give {ratings}",
        )
        return None
    if holds == "letters" or (holds == "crosses" and kind == "closeness"):
        rows = chart.read(findings, "closeness")
        return Links(region, "closeness", list(listed_links(rows, region.place, findings)))
    if kind in ("distance", "result"):
        return Links(region, kind)
    if kind == "cost":
        rows = chart.read(findings, "cost_per_metre")
        return Links(
            region, kind, list(_costs(rows, "cost_per_metre", per_length(region.captions)))
        )
    rows = chart.read(findings, has_signs=kind != "flows" or bool(region.kind))
    if holds in ("ticks", "crosses"):
        findings.notice(region.place, "each mark counts as a flow of 1.")
    if negative := next((row for row in rows if row.fields["weight"] < 0), None):
        findings.notice(negative.place, "a negative score keeps the two apart.")
        kind = kind or "closeness"
    table = Links(region, kind, list(listed_links(rows, region.place, findings)))
    if kind == "closeness":
        is_double = table.is_symmetric
        once = (link for link in table.links if not is_double or link.pair[0] < link.pair[1])
        table.links = [link._replace(cost=1.0) for link in once]
        if is_double:
            findings.notice(region.place, "holds closeness scores, which count once for a pair.")
    return table


def from_list(region: Region, header: Header, findings: Findings) -> Links:
    if header.form is forms.DISTANCES and region.kind in ("flows", "cost", "closeness"):
        header = _as_flows(header, "closeness" if region.kind == "closeness" else "weight")
    form, keys = header.form, header.keys
    kind = region.kind or (form.name if form.is_aside else None)
    if kind is None and "weight" in keys and header.columns[keys["weight"]].rank == LAST_RESORT:
        kind = chart_kind(region.captions)  # of a column such as 'Value'
    if kind in ("distance", "result"):
        return Links(region, kind)
    rows = read_rows(region, routings.with_loads(header, "weight"), findings)
    if kind == "cost":
        key = "cost_per_metre" if "cost_per_metre" in keys else "weight"
        return Links(region, kind, list(_costs(rows, key, 1.0)))
    if form is forms.COSTED:
        findings.notice(region.place, "'distance' and 'cost' are results, and are not used.")
    for row in rows:
        if form is forms.COSTED:
            row.fields["distance"] = row.fields.get("own_distance")
        elif form is forms.COSTS and "cost_per_metre" in row.fields:
            row.fields["weight"] = 1.0
    links = list(listed_links(rows, region.place, findings))
    return Links(region, "flows" if "weight" in keys or form.is_aside else "closeness", links)


def _as_flows(header: Header, key: str) -> Header:
    """Of a list whose numbers seemed to be distances, as under 'Times', and are said not to be."""
    columns = header.columns | {header.keys["distance"]: Heading(key, 1.0, STATED)}
    return replace(header, form=forms.FLOWS, columns=columns)


def from_routings(
    region: Region,
    header: Header,
    demand: routings.Demand,
    names: Container[str],
    overrides: Overrides,
    findings: Findings,
) -> Links:
    header = routings.with_trailing_stops(routings.with_loads(header, "quantity"), region.body)
    rows, table = read_rows(region, header, findings), Links(region, "routings")
    option = "" if region.kind else region.option("routings", overrides)
    counted = [heading_option(header.text(c), "quantity") for c in header.numbers(region.body)]
    cure = " or ".join(counted[:3]) if counted and "quantity" not in header.keys else "--heading."
    for routing in routings.routings(rows, header, names, option, findings):
        if (product := demand.of(routing, cure)) is not None:
            table.links += (
                Link(place, pair, trips(stated, "quantity"), stated.get("cost_per_metre"))
                for place, pair, stated in routings.legs(routing, product)
            )
    return table


def _costs(rows: Sequence[Row], key: str, scale: float) -> Iterator[Link]:
    for place, fields, sound in rows:
        if sound and key in fields:
            yield Link(place, (fields["from"], fields["to"]), fields[key] * scale)
