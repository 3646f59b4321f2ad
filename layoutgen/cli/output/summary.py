"""A result in words, for a terminal."""

from collections.abc import Iterator, Sequence

from layoutgen.exporters.content import choices, wording
from layoutgen.model import Rect, Result, Run

_LISTED_STEPS = 30
_NAMED = 5  # of the facilities that move, in a table's row
_STOPS = {
    "time": "the time was up",
    "generations": "the generations were done",
    "target": "the target was met",
    "stagnation": "it stopped improving",
    "interrupt": "it was interrupted",
}


def as_text(result: Result) -> str:
    lines = [f"{label:<11}{text}" for label, text in _rows(result)]
    lines += [f"Broken rule: {broken}" for broken in result.violations]
    return "\n".join([*lines, *_steps(result), *_limits(result), *_alternatives(result)])


def _rows(result: Result) -> Iterator[tuple[str, str]]:
    problem = result.layout.problem
    plant = Rect(*problem.site.outline.bounds)
    length, width = plant.length, plant.width
    count = len(problem.facilities)
    yield "Plant", f"{length:,.5g} × {width:,.5g} m, {problem.site.floor.area:,.1f} m² usable"
    yield "Floor use", f"{problem.floor_use:.1%} by {count} facilit{'y' if count == 1 else 'ies'}"
    if before := result.before:
        yield "Before", f"{before.cost:,.2f}" + ("" if before.feasible else " (breaks rules)")
    yield "After" if before else "Cost", f"{result.cost:,.2f} (weight × metres, {problem.distance})"
    if before:
        saving = before.cost - result.cost
        share = f" ({saving / before.cost:.1%})" if before.cost > 0 else ""
        yield "Saving", f"{saving:,.2f}{share}"
    yield from wording.travel(result)
    yield from wording.moves(result)
    if result.run:
        yield "Search", _search(result.run)
        yield "Seed", str(result.run.seed)
    yield "Rules", "all met" if result.feasible else f"{len(result.violations)} broken"


def _search(run: Run) -> str:
    stop = _STOPS.get(run.stopped_by, run.stopped_by)
    return f"{run.evaluations:,} layouts in {run.seconds:.1f} s on {run.backend}, until {stop}"


def _steps(result: Result) -> Iterator[str]:
    steps = choices.steps(result)
    if steps and choices.are_few_moves(result):
        yield "Steps, in order:"
        for number, step in enumerate(steps[:_LISTED_STEPS], 1):
            yield f"{number:>4}. {wording.printable(str(step))}"
        if (more := len(steps) - _LISTED_STEPS) > 0:
            yield f"      and {more} more, which the report, the workbook and --json list"


def _limits(result: Result) -> Iterator[str]:
    if result.by_moves:
        against = choices.baseline(result)
        yield "Saving by moves allowed" + (f", against {against.words}:" if against else ":")
        yield from _table("Allowed", list(choices.limits(result)))


def _alternatives(result: Result) -> Iterator[str]:
    if options := choices.alternatives(result):
        yield "Alternatives:"
        yield from _table("Number", options)


def _table(first: str, options: Sequence[choices.Option]) -> Iterator[str]:
    """Without the columns that have nothing to say."""
    columns = {
        first: [str(option.number) for option in options],
        "Cost": [f"{option.cost:,.2f}" for option in options],
    }
    if any(option.saving is not None for option in options):
        columns["Saving"] = ["" if o.saving is None else f"{o.saving:,.2f}" for o in options]
    if any(option.moved for option in options):
        columns["Moves"] = [str(len(option.moved)) for option in options]
    aligned = [
        [cell.rjust(max(map(len, (head, *cells)))) for cell in (head, *cells)]
        for head, cells in columns.items()
    ]
    remarks = ["", *(_remark(option) for option in options)]
    for row in zip(*aligned, remarks, strict=True):
        yield f"  {'  '.join(row)}".rstrip()


def _remark(option: choices.Option) -> str:
    if not option.feasible:
        return "(breaks rules)"
    names = ", ".join(option.moved[:_NAMED]) + ", ..." * (len(option.moved) > _NAMED)
    return wording.printable(names)
