"""Each old place as a ghost, with an arrow to the new one."""

from ezdxf.document import Drawing

from layoutgen.exporters.dxf import layers
from layoutgen.exporters.dxf.pen import Pen
from layoutgen.exporters.plan.ghosts import ghosts, would_crowd
from layoutgen.exporters.plan.labels import text_height
from layoutgen.model import Result

_USUAL_NAME = "DASHED2"


def draw_moves(pen: Pen, result: Result) -> None:
    layer = pen.document.layers.get(layers.MOVES)
    layer.off() if would_crowd(result) else layer.on()
    linetype = _dashed(pen.document) if result.moves else layers.DASHED
    for ghost in ghosts(result):
        ring = pen.ring(layers.MOVES, ghost.outline.exterior.coords[:-1])
        pen.dash(ring, 0.6 * text_height(result.layout))
        ring.dxf.linetype = linetype
        pen.text(layers.MOVES, ghost.label)
        if ghost.arrow:
            pen.space.add_lwpolyline(
                pen.placed(ghost.arrow), "xy", dxfattribs={"layer": layers.MOVES}
            )


def _dashed(document: Drawing) -> str:
    """LibreCAD knows a linetype only by its usual name, which we take if it is free."""
    if _USUAL_NAME not in document.linetypes:
        document.linetypes.add(_USUAL_NAME, layers.DASHES, description=layers.DASHED)
    is_ours = document.linetypes.get(_USUAL_NAME).dxf.description == layers.DASHED
    return _USUAL_NAME if is_ours else layers.DASHED
