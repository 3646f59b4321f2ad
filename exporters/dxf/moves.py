"""Each old place as a ghost, with an arrow to the new one."""

from layoutgen.exporters.dxf import layers
from layoutgen.exporters.dxf.pen import Pen
from layoutgen.exporters.ghosts import ghosts, would_crowd
from layoutgen.exporters.plan.labels import text_height
from layoutgen.model import Result


def draw_moves(pen: Pen, result: Result) -> None:
    layer = pen.document.layers.get(layers.MOVES)
    layer.off() if would_crowd(result) else layer.on()
    for ghost in ghosts(result):
        ring = pen.ring(layers.MOVES, ghost.outline.exterior.coords[:-1])
        pen.dash(ring, 0.6 * text_height(result.layout))
        pen.text(layers.MOVES, ghost.label)
        if ghost.arrow:
            pen.space.add_lwpolyline(
                pen.placed(ghost.arrow), "xy", dxfattribs={"layer": layers.MOVES}
            )
