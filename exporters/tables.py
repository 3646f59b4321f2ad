"""Positions, sizes and flows as tables. A CSV holds the positions; a workbook holds all."""

from pathlib import Path

import shapely

from layoutgen.exporters import wording
from layoutgen.exporters.checklist import checklist
from layoutgen.exporters.spreadsheets import Table, write_csv, write_workbook
from layoutgen.formats.frames import to_source
from layoutgen.model import TOLERANCE, Layout, Rect, Result

_POSITIONS = "name x y length width area drawing_x drawing_y angle fixed zone bay"


def write(result: Result, path: Path) -> None:
    if path.suffix.lower() == ".csv":
        write_csv(positions(result.layout), path)
        return
    sheets = {
        "Facilities": positions(result.layout),
        "Flows": flow_costs(result),
        "Rules": Table(("rule", "met", "faults"), checklist(result)),
        "Summary": Table(("item", "value"), _summary(result)),
    }
    write_workbook(sheets, path)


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
    rows = []
    for flow in sorted(layout.problem.flows, key=lambda f: -f.weight * layout.length_of(f)):
        lengths = [each.length_of(flow) for each in layouts]
        figures = [value for length in lengths for value in (length, flow.weight * length)]
        rows.append((flow.source, flow.target, flow.weight, *figures))
    return Table(header, rows)


def _bay_number(layout: Layout, rect: Rect) -> int | None:
    centre = Rect(*rect.centre, *rect.centre)
    holding = (k for k, bay in enumerate(layout.bays, 1) if bay.distance(centre) <= TOLERANCE)
    return next(holding, None)


def _summary(result: Result) -> list[tuple[str, str]]:
    command = wording.repeating_command(result)
    return wording.summary(result) + ([("Command", command)] if command else [])
