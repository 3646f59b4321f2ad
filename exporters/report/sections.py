"""The report's parts. One that is yielded is left out where it does not apply."""

from collections.abc import Iterator

from layoutgen.exporters.content import wording
from layoutgen.exporters.content.checklist import checklist
from layoutgen.exporters.picture.canvas import inline_svg
from layoutgen.exporters.picture.plan import plan_figure
from layoutgen.exporters.plan.aisles import drawn_routes
from layoutgen.exporters.report import charts
from layoutgen.exporters.report.page import Html, Tile, columns, meter, section, table, tag, tiles
from layoutgen.exporters.tables import flow_costs, positions
from layoutgen.exporters.tables.spreadsheets import Table
from layoutgen.model import Rect, Result

_COSTLIEST = 10
_OPEN_ROWS = 30  # a longer table is folded away


def headline(result: Result) -> Html:
    problem = result.layout.problem
    measure = f"weight × metres, {problem.distance}" + ", and moves" * bool(result.moving)
    figures = [Tile("Cost", wording.number(result.cost), measure)]
    if before := result.before:
        saved = before.cost - result.cost
        saving = f"{saved / before.cost:.1%}" if before.cost > 0 else wording.number(saved)
        remark = f"from {wording.number(before.cost)}" + ", breaking rules" * (not before.feasible)
        figures.append(Tile("Saving", saving, remark))
    if (travel := wording.shown_travel(result)) is not None:
        remark = wording.travel_way(result)
        if earlier := wording.travel_before(result, wording.number):
            remark += f"; before, {earlier}"
        figures.append(Tile("Travel", wording.number(travel), remark))
    if wording.moves(result):
        figures.append(Tile("Moves", str(len(result.moves)), wording.about_moves(result)))
    plant = wording.size(Rect(*problem.site.outline.bounds))
    verdict = tag("b", wording.verdict(result).capitalize(), css=_css(result.feasible))
    figures += [
        Tile(
            "Floor use", f"{problem.floor_use:.1%}", f"of {problem.site.floor.area:,.0f} m² usable"
        ),
        Tile("Facilities", str(len(problem.facilities)), f"on {plant}"),
        Tile("Rules", verdict, f"{len(checklist(result))} checked"),
    ]
    return tiles(figures)


def broken_rules(result: Result) -> Iterator[Html]:
    if result.violations:
        listed = tag("ol", *(tag("li", violation) for violation in result.violations))
        yield tag("section", tag("h2", "This layout breaks rules"), listed, css="alert")


def plan(result: Result) -> Html:
    lead = "Arrows are wider for heavier flows. Point at a facility for its name and area."
    if drawn_routes(result.layout):
        lead = f"Flows follow their routes and keep to the right. {lead}"
    return section("Plan", drawn(result, key=True), lead=lead)


def before_and_after(result: Result) -> Iterator[Html]:
    if result.before:
        figures = (
            tag("figure", tag("h3", f"{when}: {costs(each)}"), drawn(each, moves=False))
            for when, each in (("Before", result.before), ("After", result))
        )
        faults = [violation.message for violation in result.before.violations]
        more = f"; and {len(faults) - 2} more" * (len(faults) > 2)
        lead = f"The layout before broke rules: {'; '.join(faults[:2])}{more}." if faults else ""
        yield section("Before and after", columns(*figures), lead=lead)


def costliest_flows(result: Result) -> Iterator[Html]:
    keys, flows = flow_costs(result)
    if not flows:
        return
    spent = [row[4] for row in flows]
    total = sum(cost for cost in spent if cost > 0) or 1
    left_out = ("measure", "distance_before") if "travel" in keys else ("measure",)  # for room
    shown = {k: key for k, key in enumerate(keys) if key not in left_out}
    header = [key.replace("_", " ").capitalize() for key in shown.values()]
    header[3] += " (m)"
    rows = [
        (
            *(row[k] for k in shown),
            tag("span", meter(cost, spent[0]), f" {cost / total:.1%}", css="nowrap"),
        )
        for row, cost in zip(flows[:_COSTLIEST], spent, strict=False)
    ]
    share = sum(cost for cost in spent[:_COSTLIEST] if cost > 0) / total
    lead = f"These {len(rows)} of {len(flows):,} flows make {share:.0%} of the handling cost."
    lead = lead if len(rows) < len(flows) else ""
    yield section("Costliest flows", table(Table([*header, "Share"], rows)), lead=lead)


def intensity(result: Result) -> Iterator[Html]:
    if result.layout.problem.flows:
        chart, lead = charts.distance_against_intensity(result), "Heavy flows should be short."
        yield section("Distance against intensity", chart, lead=lead)


def convergence(result: Result) -> Iterator[Html]:
    if (run := result.run) and run.history:
        lead = f"{run.evaluations:,} layouts in {run.seconds:.1f} s; stopped by {run.stopped_by}."
        yield section("Convergence", charts.convergence(result, run), lead=lead)


def floor_use(result: Result) -> Html:
    return section("Floor use", charts.floor_use(result.layout))


def rules(result: Result) -> Html:
    rows = [
        (
            tag("span", rule, *([tag("div", tag("small", faults))] if faults else [])),
            tag("span", "met" if met else "broken", css=_css(met)),
        )
        for rule, met, faults in checklist(result)
    ]
    return section("Rules checked", foldable(Table(("Rule", "Result"), rows)))


def facilities(result: Result) -> Html:
    header = ["Name", "x (m)", "y (m)", "Length (m)", "Width (m)", "Area (m²)"]
    placed = positions(result.layout)
    rows = [row[: len(header)] for row in placed.rows]
    lead = "Centres are measured from the plant's lower left corner, along the layout's axes."
    if any(facility.is_sided for facility in result.layout.problem.facilities):
        turn = placed.header.index("turn")
        header += ["Turn (°)"]
        rows = [(*row, whole[turn]) for row, whole in zip(rows, placed.rows, strict=True)]
        lead += " Sizes include working room. Unturned, a machine's front faces down the plan."
    return section("Facilities", foldable(Table(header, rows)), lead=lead)


def settings(result: Result) -> Html:
    problem, run = result.layout.problem, result.run
    used = {"distance": problem.distance, "aisle": problem.aisle, **(run.settings if run else {})}
    parts = [table(Table(list(used), [[str(value) for value in used.values()]]))]
    if command := wording.repeating_command(result):
        parts.insert(0, tag("pre", command))
    if notices := [*problem.source.notices, *result.notices]:
        parts += [tag("h3", "Notices"), tag("ul", *(tag("li", notice) for notice in notices))]
    return section("Settings that repeat the run" if run else "Settings", *parts)


def costs(result: Result) -> str:
    travel = wording.shown_travel(result)
    return wording.number(result.cost) + (
        "" if travel is None else f", travel {wording.number(travel)}"
    )


def drawn(
    result: Result, *, key: bool = False, flows: bool = True, moves: bool | None = None
) -> Html:
    layout = result.layout
    tooltips = {
        f"facility-{index}": f"{name}: {wording.number(layout.shape_of(name).area)} m²"
        for index, name in enumerate(layout.named)
    }
    figure = plan_figure(result, key=key, flows=flows, moves=moves)
    return Html(inline_svg(figure, f"The plan with its {'flows' if flows else 'moves'}", tooltips))


def foldable(content: Table) -> Html:
    if len(content.rows) <= _OPEN_ROWS:
        return table(content)
    return tag("details", tag("summary", f"Show all {len(content.rows)}"), table(content))


def _css(met: bool) -> str:
    return "good" if met else "bad"
