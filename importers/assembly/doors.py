"""The points of a table, placed in the drawing whose coordinates they are in."""

import math
from collections.abc import Sequence
from dataclasses import replace

import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.formats import frames
from layoutgen.importers.drawings.drawing import Drawing
from layoutgen.importers.records import Findings, Record
from layoutgen.importers.shapes import regions
from layoutgen.model import Frame

_AT_THE_WALL = 5.0  # metres outside the outline
_FAR = 3.0  # times the outline's diagonal
_HUDDLE = 0.05  # of that diagonal


def located(table: Sequence[Record], drawing: Drawing, findings: Findings) -> list[Record]:
    """The table's records, each point with its shape in planar metres."""
    outline = regions.joined(r.shape for r in drawing.records if r.role == "outline")
    rows = [r for r in table if r.role == "point" and {"x", "y"} <= set(r.fields)]
    points = [replace(row, shape=_position(row, drawing.frame)) for row in rows]
    if points and outline:
        _check(points, outline, drawing.frame, findings)
    # One with a bad value stands anywhere, or every flow that names it would be a fault too.
    sound = {p.place: p.shape for p in points if p.shape and p.shape.is_valid}
    return [
        replace(r, shape=sound.get(r.place, shapely.Point(0, 0))) if r.role == "point" else r
        for r in table
    ]


def _position(row: Record, frame: Frame) -> BaseGeometry:
    x, y = row.fields["x"], row.fields["y"]
    if frame.crs is not None:
        return frames.to_local(frame, shapely.Point(x.typed, y.typed))
    unit = frame.metres_per_unit
    return shapely.Point([c.typed * unit if c.metres is None else c.metres for c in (x, y)])


def _check(points: list[Record], outline: BaseGeometry, frame: Frame, findings: Findings) -> None:
    diagonal = math.dist(outline.bounds[:2], outline.bounds[2:])
    x0, y0, x1, y1 = frames.to_source(frame, outline).bounds
    cure = (
        f"Give x and y as in the drawing ({frame.crs or frame.units}), where the floor spans "
        f"x {x0:.9g} to {x1:.9g} and y {y0:.9g} to {y1:.9g}."
    )
    for point in points:
        name, shape = point.fields["name"], point.shape
        away = outline.distance(shape) if shape and shape.is_valid else math.inf
        if away > max(_FAR * diagonal, _AT_THE_WALL):
            findings.fault(point.place, f"'{name}' lies far from the floor. {cure}")
        elif away > _AT_THE_WALL:
            findings.notice(point.place, f"'{name}' lies {away:,.0f} m off the floor. {cure}")
    if frame.crs is None and _seem_metres(points, outline, _HUDDLE * diagonal):
        message = f"the points are read in {frame.units}, and huddle at the drawing's origin."
        findings.notice(points[0].place, f"{message} For metres, head the columns x (m) and y (m).")


def _seem_metres(points: list[Record], outline: BaseGeometry, huddle: float) -> bool:
    typed = shapely.points([(p.fields["x"].typed, p.fields["y"].typed) for p in points])
    spread, spread_in_metres = (
        shapely.distance(shapely.Point(0, 0), places).max()
        for places in ([p.shape for p in points], typed)
    )
    return spread < huddle < spread_in_metres and outline.distance(typed).max() <= _AT_THE_WALL
