"""The layers that a layout is drawn on."""

from typing import NamedTuple

from layoutgen.exporters.plan import style
from layoutgen.formats import equipment

FACILITIES = "LAYOUT-FACILITIES"
BAYS = "LAYOUT-BAYS"
AISLES = "LAYOUT-AISLES"
LABELS = "LAYOUT-LABELS"
FILLS = "LAYOUT-FILLS"
FLOWS = "LAYOUT-FLOWS"
MACHINES = "LAYOUT-MACHINES"
EQUIPMENT = equipment.LAYER
MOVES = "LAYOUT-MOVES"
TRAFFIC = "LAYOUT-TRAFFIC"
SITE = "LAYOUT-SITE"
NOTES = "LAYOUT-NOTES"

TEXT_STYLE = "LAYOUT"
DASHED = "LAYOUT-DASHED"
DASHES = [1.5, 1.0, -0.5]  # the whole pattern, a dash and a gap
GROUP_PREFIX = "LAYOUT-FACILITY-"
SHAPE_PREFIX = "LAYOUT-SHAPE-"  # of the blocks that are made of machines' shapes
OLD_PREFIX = "LAYOUT-OLD-"  # of the frozen layers that take originals from a shared one


class LayerStyle(NamedTuple):
    colour: str | None  # None is black on a light background and white on a dark one
    lineweight: int  # hundredths of a millimetre
    description: str


STYLES = {
    FILLS: LayerStyle(style.FIXED, 0, "Colours of facilities and aisles"),
    AISLES: LayerStyle(style.AISLE_EDGE, 18, "Aisles"),
    BAYS: LayerStyle(style.MUTED, 13, "Bays, each one row of facilities"),
    SITE: LayerStyle(None, 35, "The floor, zones, points and rules, as they were understood"),
    FACILITIES: LayerStyle(
        None, 25, "Facilities. Move or stretch them, then evaluate or solve again"
    ),
    MACHINES: LayerStyle(None, 25, "Machines inside their working room, with fronts and stations"),
    EQUIPMENT: LayerStyle(style.LINEWORK, 18, "The machines' own blocks. Move them, then evaluate"),
    MOVES: LayerStyle(style.MOVE, 25, "The old place of each facility that moves, and its way"),
    TRAFFIC: LayerStyle(
        style.TRAFFIC[-1], 13, "The weight that passes along each stretch of aisle"
    ),
    FLOWS: LayerStyle(style.FLOW, 13, "Flows, wider for heavier ones"),
    LABELS: LayerStyle(style.INK, 18, "Names and sizes"),
    NOTES: LayerStyle(None, 18, "The summary and broken rules"),
}
