"""All the tables of a layout problem together: first what there is, then what moves between."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import shapely

from layoutgen.importers.records import Findings, Record
from layoutgen.importers.tables import forms
from layoutgen.importers.tables.flows import links, routings
from layoutgen.importers.tables.flows.charts import Chart
from layoutgen.importers.tables.flows.merging import Links, flow_records
from layoutgen.importers.tables.overrides import Overrides, heading_option
from layoutgen.importers.tables.parsing import reader
from layoutgen.importers.tables.parsing.header import ALIAS, Form, Header
from layoutgen.importers.tables.parsing.regions import Finder, Region
from layoutgen.importers.tables.parsing.rows import Row, read_rows
from layoutgen.importers.tables.plant import facilities, recognition
from layoutgen.importers.tables.plant.groups import Groups
from layoutgen.importers.tables.plant.known_names import KnownNames

_NAMED = ("facility", "point")


class PlantTables:
    def __init__(
        self,
        paths: Sequence[Path],
        overrides: Overrides,
        drawn: Sequence[Record],
        findings: Findings,
    ) -> None:
        self._overrides, self._findings = overrides, findings
        self._finder = Finder(forms.FORMS, overrides, finds_charts=True)
        self._drawn = [r.fields["name"] for r in drawn if r.role in _NAMED and "name" in r.fields]
        self._files = [str(path) for path in paths]
        self._regions: list[Region] = []
        self._found: list[tuple[Region, Record]] = []
        self._charts: dict[Region, Chart] = {}
        self.are_all_open = True
        for path in paths:
            faults = len(findings.faults)
            regions = reader.find_regions(path, self._finder, findings)
            self.are_all_open &= bool(regions) or len(findings.faults) == faults
            regions = recognition.without_results(regions, findings)
            self._regions += [recognition.as_directed(each, self._finder) for each in regions]

    def records(self) -> dict[str, list[Record]]:
        """By file."""
        self._read_places()
        tabled = [record for _, record in self._found if record.role in _NAMED]
        groups = Groups(tabled, self._drawn, self._findings)
        known = self._known_names(tabled, groups)
        self._regions = [recognition.with_names(r, self._finder, known) for r in self._regions]
        self._read_flows(known)
        self._read_constraints(known)
        for file in self._files:
            own = [region for region in self._regions if region.sheet.file == file]
            reader.report_unrecognised(own, forms.FORMS, self._findings)
        for region in self._regions:
            reader.note_headings(region, self._overrides)
        records: dict[str, list[Record]] = {file: [] for file in self._files}
        for region, record in self._found:
            records[region.sheet.file] += groups.spread(record)
        return records

    def _lists(self, *wanted: Form) -> Iterator[tuple[Region, Header]]:
        for region in self._regions:
            if region.header and region.header.is_complete and region.form in wanted:
                yield region, region.header

    def _rows(self, region: Region, header: Header) -> list[Row]:
        reader.record_use(region, header.form.name, self._findings)
        rows = read_rows(region, header, self._findings)
        for row in rows:
            row.fields.pop("unit", None)
        return rows

    def _add(self, region: Region, records: Sequence[Record]) -> None:
        self._found += [(region, record) for record in records]

    def _chart(self, region: Region) -> Chart | None:
        if region.matrix and region not in self._charts:
            self._charts[region] = Chart(region, region.matrix, self._overrides)
        return self._charts.get(region)

    def _read_places(self) -> None:
        findings = self._findings
        for region, header in self._lists(forms.FACILITIES, forms.PLACED):
            is_result = header.form is forms.PLACED
            read = facilities.placed_facilities if is_result else facilities.listed_facilities
            reader.record_use(region, header.form.name, findings)
            self._add(region, read(region, header, findings))
        for chart in filter(None, map(self._chart, self._regions)):
            if (beside := chart.facilities) and beside.header:
                self._add(beside, facilities.listed_facilities(beside, beside.header, findings))
        for region, header in self._lists(forms.POINTS):
            rows = [row for row in self._rows(region, header) if "point" in row.fields]
            self._add(
                region, [Record("point", p, {"name": f.pop("point"), **f}) for p, f, _ in rows]
            )
        for region, header in self._lists(forms.FLOOR, forms.SETTINGS):
            self._add(region, _floor(region, self._rows(region, header), findings))
        for region, _ in self._lists(forms.TRAFFIC):
            findings.notice(region.place, "the aisles' traffic is a result, and is not used.")
            reader.record_use(region, None, findings, "a result")

    def _known_names(self, tabled: Sequence[Record], groups: Groups) -> KnownNames:
        keys = [
            row for region, header in self._lists(forms.KEY) for row in self._rows(region, header)
        ]
        aliases = [
            (alias, fields["name"])
            for fields in [record.fields for record in tabled] + [row.fields for row in keys]
            for alias in fields.pop(ALIAS, {}).values()
            if "name" in fields
        ]
        for region, _ in self._lists(forms.KEY):
            use = "has no sizes, and only tells what its numbers and names stand for."
            self._findings.notice(region.place, use)
        names = [record.fields["name"] for record in tabled]
        known = KnownNames([*self._drawn, *names, *groups.names])
        for alias, name in aliases:
            known.add_alias(alias, name)
        for alias, name in (pair for chart in self._charts.values() for pair in chart.aliases):
            known.add_alias(alias, name)
        return known

    def _read_flows(self, known: KnownNames) -> None:
        findings, tables = self._findings, self._links(known)
        lists = {region for region, record in self._found if record.role == "facility"}
        if len(lists) == 1:
            names = [r.fields["name"] for _, r in self._found if r.role == "facility"]
            used = (name for table in tables for link in table.links for name in link.pair)
            known.number_in_order(used, names, lists.pop().place, findings)
        for table in tables:
            table.links = [
                link._replace(
                    pair=(
                        known.resolve(link.pair[0], link.place, findings),
                        known.resolve(link.pair[1], link.place, findings),
                    )
                )
                for link in table.links
            ]
        self._found += flow_records(tables, self._overrides, findings)

    def _links(self, known: KnownNames) -> list[Links]:
        findings = self._findings
        routed = dict(self._lists(forms.ROUTES, forms.STEPS, forms.SEQUENCES))
        listed = dict(self._lists(*forms.BETWEEN_PAIRS))
        demands = list(self._lists(forms.DEMAND))
        rows = [
            row
            for region, header in (demands if routed else ())
            for row in self._rows(region, routings.with_loads(header, "quantity"))
        ]
        demand, tables = routings.Demand(rows, findings), []
        for region in self._regions:
            if region in routed:
                tables.append(
                    links.from_routings(
                        region, routed[region], demand, known, self._overrides, findings
                    )
                )
            elif region in listed:
                tables.append(links.from_list(region, listed[region], findings))
            elif chart := self._chart(region):
                tables += filter(None, [links.from_chart(chart, self._overrides, findings)])
        demand.report_unused()
        for region, header in () if routed else demands:
            reader.record_use(region, None, findings, "demand without routes")
            (findings.notice if tables else findings.fault)(region.place, _no_routes(header))
        return tables

    def _read_constraints(self, known: KnownNames) -> None:
        for region, header in self._lists(forms.CONSTRAINTS):
            for place, fields, _ in (row for row in self._rows(region, header) if row.sound):
                ends = {end: known.resolve(fields[end], place, self._findings) for end in "ab"}
                self._add(region, [Record("constraint", place, fields | ends)])


def _floor(region: Region, rows: list[Row], findings: Findings) -> list[Record]:
    if len(rows) > 1 and region.form is forms.SETTINGS:
        findings.fault(region.place, "has several rows of settings. Keep one.")
    elif len(rows) > 1:
        findings.fault(
            region.place,
            "has several rows of a length and a width. A floor is one row; "
            "facilities need a column 'name', which --heading can point out.",
        )
    elif rows and rows[0].sound:
        place, fields, _ = rows[0]
        if region.form is forms.SETTINGS:
            return [Record("settings", place, fields)]
        shape = shapely.box(0, 0, fields.pop("floor_length"), fields.pop("floor_width"))
        return [Record("outline", place, fields, shape)]
    return []


def _no_routes(header: Header) -> str:
    lack = "holds demand, which is not used, since no table has the products' routes."
    if not header.unknown:
        return f"{lack} Add a column 'route'."
    option = heading_option(header.text(header.unknown[-1]), "route")
    return f"{lack} If a column has them, say so, as in {option}"
