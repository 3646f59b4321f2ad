"""The report's sections on changing a plant: the steps, how many pay, and the alternatives."""

from collections.abc import Iterator, Sequence

from layoutgen.exporters.content import choices, wording
from layoutgen.exporters.report import charts
from layoutgen.exporters.report.page import Html, columns, section, table, tag
from layoutgen.exporters.report.sections import costs, drawn, foldable
from layoutgen.exporters.tables.spreadsheets import Table
from layoutgen.model import Result

_MOST_DRAWN = 20  # steps, on the plan of a plant that is laid out afresh


def steps(result: Result) -> Iterator[Html]:
    if not (listed := choices.steps(result)):
        return
    header = ["Step", "What to do"] + ["Price"] * bool(result.moving)
    rows = [
        (number, str(step), (step.action != "park" and step.move.cost) or None)[: len(header)]
        for number, step in enumerate(listed, 1)
    ]
    lead = (
        "In this order, each place is clear when it is needed. "
        "Places are centres, from the plant's lower left corner."
    )
    if parked := [f"'{move.name}'" for move in result.moves if move.parked]:
        lead += f" Find room to park {', '.join(parked)} on the way."
    legible = choices.are_few_moves(result) or len(listed) <= _MOST_DRAWN
    plan = [drawn(result, key=True, flows=False, moves=True)] if legible else []
    yield section("Moves", *plan, foldable(Table(header, rows)), lead=lead)


def saving_by_moves(result: Result) -> Iterator[Html]:
    if not (options := list(choices.limits(result))):
        return
    listed = _compared("Moves allowed", options, named=True)
    if against := choices.baseline(result):
        lead = (
            f"Savings are against {against.words}, which costs {wording.number(against.cost)}. "
            "Where the line flattens, more moves gain little."
        )
        yield section("Saving by moves", charts.saving(options, against.cost), listed, lead=lead)
    else:
        yield section(
            "Saving by moves", listed, lead="No limit gave a layout that meets the rules."
        )


def alternatives(result: Result) -> Iterator[Html]:
    if options := choices.alternatives(result):
        figures = (
            tag("figure", tag("h3", f"{number}: cost {costs(one)}"), drawn(one))
            for number, one in enumerate(choices.ranked(result), 1)
        )
        listed = _compared("Alternative", options, named=choices.are_few_moves(result))
        lead = "The rest of this report is about the first."
        yield section("Alternatives", listed, columns(*figures), lead=lead)


def _compared(first: str, options: Sequence[choices.Option], *, named: bool) -> Html:
    """Without the columns that have nothing to say."""
    cells: dict[str, list[object]] = {
        first: [option.number for option in options],
        "Cost": [option.cost for option in options],
        "Saving": [option.saving for option in options],
    }
    if any(option.moving for option in options):
        cells["Price of moves"] = [option.moving for option in options]
    if any(option.moved for option in options):
        cells["Moves"] = [len(option.moved) for option in options]
        cells["What moves"] = [", ".join(o.moved) if named else None for o in options]
    cells["Rules"] = [None if o.feasible else tag("span", "broken", css="bad") for o in options]
    shown = {head: column for head, column in cells.items() if set(column) != {None}}
    return table(Table(list(shown), list(zip(*shown.values(), strict=True))))
