"""Positions, sizes and flows as tables. A CSV holds the positions; a workbook holds all."""

from collections.abc import Sequence
from pathlib import Path

import shapely

from layoutgen.exporters.content import choices, wording
from layoutgen.exporters.content.checklist import checklist
from layoutgen.exporters.plan.aisles import busiest_aisles
from layoutgen.exporters.plan.machines import stated_turn
from layoutgen.exporters.tables.spreadsheets import Table, write_csv, write_workbook
from layoutgen.formats.frames import to_source
from layoutgen.model import TOLERANCE, Layout, Rect, Result

_POSITIONS = "name x y length width area drawing_x drawing_y angle fixed zone bay turn"
_AISLES = "aisle runs past busiest_at length peak_traffic travel x_from y_from x_to y_to"
_MOVES = (
    "step action name instruction x_from y_from x_to y_to turn turned_by parked move_cost "
    "drawing_x_from drawing_y_from drawing_x_to drawing_y_to"
)
_ALWAYS = ("Facilities", "Flows")  # other sheets are left out where they would be empty


def write(result: Result, path: Path) -> None:
    if path.suffix.lower() == ".csv":
        write_csv(positions(result.layout), path)
        return
    sheets = {
        "Facilities": positions(result.layout),
        "Flows": flow_costs(result),
        "Aisles": aisle_traffic(result.layout),
        "Moves": moves(result),
        "Saving by moves": _compared("moves_allowed", list(choices.limits(result))),
        "Alternatives": _compared("alternative", choices.alternatives(result)),
        "Rules": Table(("rule", "met", "faults"), checklist(result)),
        "Summary": Table(("item", "value"), _summary(result)),
    }
    write_workbook({name: t for name, t in sheets.items() if t.rows or name in _ALWAYS}, path)


def positions(layout: Layout) -> Table:
    """Centres in metres from the plant's lower left corner, and in the source's coordinates."""
    problem, frame = layout.problem, layout.problem.source.frame
    left, bottom, *_ = problem.site.outline.bounds
    rows = []
    for facility in problem.facilities:
        rect = layout.rects[facility.name]
        (x, y), drawn = rect.centre, to_source(frame, shapely.Point(rect.centre))
        measures = (x - left, y - bottom, rect.length, rect.width, rect.area)
        rows.append(
            (
                facility.name,
                *(round(float(measure), 6) for measure in measures),
                *(round(float(value), 9) for value in (drawn.x, drawn.y, frame.angle)),
                facility.fixed,
                facility.zone,
                None if facility.fixed else _bay_number(layout, rect),
                stated_turn(layout, facility.name),
            )
        )
    return Table(_POSITIONS.split(), rows)


def flow_costs(result: Result) -> Table:
    """The costliest first."""
    layout, before = result.layout, result.before
    header = ["from", "to", "weight", "distance", "cost"]
    layouts = [layout]
    if before:
        header += ["distance_before", "cost_before"]
        layouts.append(before.layout)
    problem, rows = layout.problem, []
    # Where every truck's flow is costed by its route, the cost is the travel.
    travels = bool(problem.aisle) and any(
        problem.is_driven(f) and not problem.is_routed(f) for f in problem.flows
    )
    own_measures = any(flow.distance for flow in problem.flows)
    header += ["travel", "travel_before"][: len(layouts) * travels] + ["measure"] * own_measures
    for flow in sorted(problem.flows, key=lambda f: -f.weight * layout.length_of(f)):
        lengths = [each.length_of(flow) for each in layouts]
        figures = [value for length in lengths for value in (length, flow.weight * length)]
        figures += [flow.weight * each.travel_of(flow) for each in layouts if travels]
        measure = [flow.distance] * own_measures
        rows.append((flow.source, flow.target, flow.weight, *figures, *measure))
    return Table(header, rows)


def aisle_traffic(layout: Layout) -> Table:
    """The busiest first, with the ends of each centre line measured as positions are."""
    left, bottom, *_ = layout.problem.site.outline.bounds
    rows = []
    for aisle in busiest_aisles(layout):
        words = aisle.direction, ", ".join(aisle.past), aisle.busiest_at
        (x0, y0), (x1, y1) = map(aisle.place, aisle.floor[aisle.axis :: 2])
        ends = (round(at, 3) for at in (x0 - left, y0 - bottom, x1 - left, y1 - bottom))
        rows.append((aisle.letter, *words, aisle.length, aisle.peak, aisle.travel, *ends))
    return Table(_AISLES.split(), rows)


def moves(result: Result) -> Table:
    """The steps in order. Parking has no place to go to, and fetching none to come from."""
    problem, rows = result.layout.problem, []
    for number, step in enumerate(choices.steps(result), 1):
        move, arrives = step.move, step.action != "park"
        ends = None if step.action == "fetch" else move.origin, move.target if arrives else None
        drawn = [choices.in_drawing(problem, end) for end in ends]
        places = [at for end in (*ends, *drawn) for at in end or (None, None)]
        turns = (move.turn, float(move.turned_by)) if arrives else (None, None)
        said = number, step.action, move.name, str(step)
        price = move.cost if arrives else None
        rows.append((*said, *places[:4], *turns, move.parked, price, *places[4:]))
    return Table(_MOVES.split(), rows)


def _compared(first: str, options: Sequence[choices.Option]) -> Table:
    header = first, "cost", "saving", "moving", "travel", "rules_met", "moves", "moved"
    return Table(header, [(*o[:-1], len(o.moved), ", ".join(o.moved)) for o in options])


def _bay_number(layout: Layout, rect: Rect) -> int | None:
    centre = Rect(*rect.centre, *rect.centre)
    holding = (k for k, bay in enumerate(layout.bays, 1) if bay.distance(centre) <= TOLERANCE)
    return next(holding, None)


def _summary(result: Result) -> list[tuple[str, str]]:
    command = wording.repeating_command(result)
    rows = wording.summary(result) + ([("Command", command)] if command else [])
    if isinstance(result, choices.Alternative):
        rows.insert(0, ("Alternative", str(result.number)))
    return rows
