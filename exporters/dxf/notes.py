"""The summary, the broken rules and the stated ones, upright beside the plant."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import shapely
from ezdxf.enums import MTextEntityAlignment

from layoutgen.exporters.content import choices, wording
from layoutgen.exporters.dxf import layers
from layoutgen.exporters.dxf.free_space import free_place
from layoutgen.exporters.dxf.pen import Pen, corners
from layoutgen.exporters.plan import stored, style
from layoutgen.exporters.plan.aisles import drawn_routes
from layoutgen.exporters.plan.ghosts import would_crowd
from layoutgen.exporters.plan.labels import Line, text_height, text_width
from layoutgen.formats.frames import to_source
from layoutgen.model import Rect, Result

# In text heights:
_PITCH = 1.9
_MARGIN = 1.5
_CAPTION = 10.0
_ROWS_A_COLUMN = 40


class Row(NamedTuple):
    text: str
    caption: str = ""
    size: float = 1.0
    colour: str | None = None
    fields: stored.Fields | None = None  # kept in a point before the text

    @property
    def width(self) -> float:
        return _CAPTION * bool(self.caption) + self.size * text_width(self.text)


def draw_notes(pen: Pen, result: Result, retired: Sequence[str], dropped: Sequence[str]) -> Rect:
    """Returns the part of the drawing that holds the plant and the notes."""
    layout, rows = result.layout, list(_rows(result, pen, retired, dropped))
    columns = [rows[k : k + _ROWS_A_COLUMN] for k in range(0, len(rows), _ROWS_A_COLUMN)]
    height = 0.9 * text_height(layout) * pen.scale
    widths = [height * (max(row.width for row in column) + 2 * _MARGIN) for column in columns]
    depth = height * (_PITCH * len(columns[0]) + 2 * _MARGIN)
    plant = Rect(*to_source(pen.frame, layout.problem.site.outline).bounds)
    box = free_place(pen.found, plant, sum(widths), depth, gap=4 * height)

    upright = Pen(pen.document, replace(pen.frame, origin=(0, 0), angle=0, metres_per_unit=1))
    upright.ring(layers.NOTES, corners(box), style.MUTED)
    for index, column in enumerate(columns):
        left = box.x0 + sum(widths[:index]) + _MARGIN * height
        for place, row in enumerate(column):
            _draw_row(
                upright, row, left, box.y1 - height * (_MARGIN + _PITCH * (place + 0.5)), height
            )
    first_column = box._replace(x1=box.x0 + widths[0])
    return Rect(*shapely.total_bounds([plant.polygon, first_column.polygon]).tolist())


def _rows(
    result: Result, pen: Pen, retired: Sequence[str], dropped: Sequence[str]
) -> Iterator[Row]:
    problem = result.layout.problem
    settings = {"role": "settings"} | stored.settings_fields(problem, pen.frame)
    yield Row(wording.title(result), size=1.4, fields=settings)
    yield Row("")
    yield from (Row(text, caption) for caption, text in wording.summary(result))
    if any(facility.is_sided for facility in problem.facilities):
        yield Row("bar: front; ring: goods in; dot: goods out", "Machines", 0.8)
    if drawn_routes(result.layout):
        yield Row("wider for more; each sign gives an aisle's peak", "Traffic", 0.8)
    if retired:
        yield Row(f"frozen, on {', '.join(retired)}", "Old layout", 0.8)
    for entity in dropped:
        yield Row(f"the source's damaged {entity}", "Left out", 0.8, style.BROKEN)
    if pen.frame.projection:
        yield Row(pen.frame.projection, "Projection", 0.5)
    if result.violations:
        yield Row("")
    for number, violation in enumerate(result.violations, 1):
        yield Row(f"! {number}  {violation}", size=0.8, colour=style.BROKEN)
    yield from _steps(result)
    if problem.constraints:
        yield Row("")
    for rule in problem.constraints:
        yield Row(str(rule), size=0.8, fields=stored.constraint_fields(rule))


def _steps(result: Result) -> Iterator[Row]:
    if steps := choices.steps(result):
        price = f", which cost {result.moving:,.2f}" if result.moving else ""
        yield from (Row(""), Row(f"The moves in order{price}", colour=style.MOVE))
        where = "Centres, from the floor's lower left corner. The old places are on"
        yield Row(f"{where} {layers.MOVES}" + ", which is off" * would_crowd(result), size=0.6)
    for number, step in enumerate(steps, 1):
        price = f"; costs {wording.number(step.move.cost)}"
        is_priced = bool(step.move.cost) and step.action != "park"
        yield Row(f"{number}. {step}" + price * is_priced, size=0.7)


def _draw_row(pen: Pen, row: Row, x: float, y: float, height: float) -> None:
    if row.fields:
        pen.store(pen.point(layers.SITE, (x - _MARGIN * height / 2, y)), row.fields)
    caption = Line(row.caption, (x, y), height, 0)
    text = Line(row.text, (x + height * _CAPTION * bool(row.caption), y), height * row.size, 0)
    for line, colour in ((caption, style.MUTED), (text, row.colour)):
        if line.text:
            entity = pen.text(layers.NOTES, line, colour)
            entity.dxf.attachment_point = MTextEntityAlignment.MIDDLE_LEFT
