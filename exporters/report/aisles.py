"""The report's section on the busiest aisles, in words that lead to them on the plan."""

from collections.abc import Iterator

from layoutgen.exporters.plan.aisles import busiest_aisles
from layoutgen.exporters.report.page import Html, meter, section, table, tag
from layoutgen.exporters.tables.spreadsheets import Table
from layoutgen.model import Result

_LISTED = 10
_NAMED = 6


def busiest(result: Result) -> Iterator[Html]:
    aisles, rows = busiest_aisles(result.layout), []
    for aisle in aisles[:_LISTED]:
        bar = meter(aisle.peak, aisles[0].peak)
        way = tag("span", aisle.direction, css="nowrap")
        words = _some(aisle.past), tag("span", aisle.busiest_at, css="nowrap")
        rows.append((tag("b", aisle.letter), way, *words, aisle.length, aisle.peak, bar))
    if rows:
        header = ("Aisle", "Runs", "Past", "Busiest at", "Length (m)", "Peak traffic", "")
        lead = (
            "The letters are on the plan. "
            "Traffic is the weight of all the flows that pass a place, both ways together."
        )
        yield section("Busiest aisles", table(Table(header, rows)), lead=lead)


def _some(names: list[str]) -> str:
    """Those at each end are enough to find an aisle by."""
    if len(names) > _NAMED + 1:
        first, last = ", ".join(names[: _NAMED // 2]), ", ".join(names[-_NAMED // 2 :])
        return f"{first} … {len(names) - _NAMED} more … {last}"
    return ", ".join(names)
