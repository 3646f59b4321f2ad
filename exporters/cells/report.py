"""A cell formation as one self-contained HTML page."""

from collections.abc import Iterator
from pathlib import Path

from layoutgen.cells.model.plan import Period, Plan
from layoutgen.cells.model.result import Formation
from layoutgen.exporters.cells import tables
from layoutgen.exporters.content.wording import number
from layoutgen.exporters.report.page import Html, Tile, columns, page, section, table, tag, tiles
from layoutgen.exporters.tables.spreadsheets import Table


def write(formation: Formation, path: Path) -> None:
    plan = formation.plan
    inputs = ", ".join(source.name for source in plan.shop.paths)
    parts = [
        _headline(formation),
        *_broken_rules(formation),
        section("Cost by term", table(tables.costs(plan))),
        *(_cells(period) for period in plan.periods),
        *_layouts(formation),
        section("Purchases and moves", table(tables.purchases_and_moves(plan))),
        section("Utilisation", _folded(_with_meters(tables.utilisation(plan)))),
        section("Parts that change cell", _folded(tables.transfers(plan))),
        section("Routings", _folded(tables.routings(plan))),
        *_settings(formation),
    ]
    subtitle = "Formed by layoutgen" + (f" from {inputs}" if inputs else "")
    path.write_text(page("Manufacturing cells", subtitle, *parts), encoding="utf-8")


def _headline(formation: Formation) -> Html:
    plan, broken = formation.plan, len(formation.all_violations)
    verdict = tag("b", f"{broken} broken" if broken else "All met", css="bad" if broken else "good")
    return tiles(
        [
            Tile("Cost", number(formation.cost), "of all periods"),
            Tile("Machines", str(plan.periods[-1].machines.total()), "in the last period"),
            Tile("Handling", number(plan.totals["handling"]), "of parts between cells"),
            Tile("Subcontracted", f"{_subcontracted(plan):.1%}", "of all pieces"),
            Tile("Rules", verdict, f"at a balance of {plan.shop.balance:g}"),
        ]
    )


def _subcontracted(plan: Plan) -> float:
    bought = sum(period.pieces_subcontracted for period in plan.periods)
    return bought / sum(period.pieces_wanted for period in plan.periods)


def _broken_rules(formation: Formation) -> Iterator[Html]:
    if formation.all_violations:
        listed = tag("ol", *(tag("li", violation) for violation in formation.all_violations))
        yield tag("section", tag("h2", "This plan breaks rules"), listed, css="alert")


def _cells(period: Period) -> Html:
    rows = []
    for cell in period.shop.cells:
        held = (f"{units} × {name}" for name, units in period.machines_in(cell).items())
        parts = dict.fromkeys(op.part for op in period.operations if op.cell == cell)
        rows.append((cell, ", ".join(held), ", ".join(parts), round(period.hours_in(cell))))
    bought = ", ".join(f"{part} {share:.1%}" for part, share in period.subcontracted.items())
    content = table(Table(("Cell", "Machines", "Parts", "Hours"), rows))
    lead = f"Subcontracted: {bought}." if bought else ""
    return section(tables.period_name(period.label), content, lead=lead)


def _layouts(formation: Formation) -> Iterator[Html]:
    if not formation.layouts:
        return
    from layoutgen.exporters.picture.canvas import house_style, inline_svg
    from layoutgen.exporters.picture.plan import plan_figure

    figures = []
    with house_style():
        for label, result in formation.layouts.items():
            name = tables.period_name(label)
            picture = Html(inline_svg(plan_figure(result, key=False), f"The layout of {name}"))
            figures.append(tag("figure", tag("h3", name), picture))
    yield section("Layouts", columns(*figures), lead="Arrows are wider for heavier flows.")


def _with_meters(use: Table) -> Table:
    rows = [(*row, Html(f'<meter value="{row[-1]:.1f}" max="100"></meter>')) for row in use.rows]
    return Table((*use.header, ""), rows)


def _folded(content: Table) -> Html:
    if not content.rows:
        return tag("p", "None.")
    return tag("details", tag("summary", f"Show {len(content.rows):,} rows"), table(content))


def _settings(formation: Formation) -> Iterator[Html]:
    if run := formation.run:
        parts = [table(Table(list(run.settings), [list(map(str, run.settings.values()))]))]
        if formation.notices:
            notices = tag("ul", *(tag("li", notice) for notice in formation.notices))
            parts += [tag("h3", "Notices"), notices]
        lead = f"{run.evaluations:,} plans in {run.seconds:.1f} s; stopped by {run.stopped_by}."
        yield section("Settings that repeat the run", *parts, lead=lead)
