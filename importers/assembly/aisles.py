"""The drawn aisles from their records."""

from collections.abc import Sequence

from layoutgen.importers.drawings.drawing import Drawing
from layoutgen.importers.records import Findings, Record
from layoutgen.importers.shapes import regions
from layoutgen.importers.shapes.aisles import at_their_widths, rectangles
from layoutgen.importers.shapes.squaring import squared
from layoutgen.model import Rect, Site

_SQUARE_ENOUGH = 0.99  # of an aisle's area
_MAP_SCALE = 0.004  # metres by which a width on a map's grid may differ from that on the ground


def drawn_aisles(
    records: Sequence[Record], site: Site, width: float, drawing: Drawing, findings: Findings
) -> tuple[tuple[Rect, ...], float]:
    """The rectangles that make them up, and by how much rounding may have put them off."""
    drawn = [(r.place, part) for r in records for part in regions.polygons(r.shape)]
    if not drawn:
        return (), 0.0
    shapes, noise = squared([part for _, part in drawn], close_gaps=not drawing.stored)
    aisles: list[Rect] = []
    for (place, whole), parts in zip(drawn, shapes, strict=True):
        aisles += (runs := [rect for part in parts for rect in rectangles(part)])
        if sum(run.area for run in runs) < _SQUARE_ENOUGH * whole.area:
            message = "an aisle counts only where its sides are parallel to the building."
            findings.notice(place, message)
    if drawing.frame.crs and not drawing.stored:
        noise = max(noise, _MAP_SCALE)
    if noise and aisles:
        aisles = at_their_widths(aisles, site.clear_floor, noise, width)
    return tuple(aisles), noise
