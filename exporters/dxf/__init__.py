"""The planner's own drawing, with the layout added on layers of its own."""

from pathlib import Path

from ezdxf.document import Drawing

from layoutgen.exporters.dxf import equipment, old_layout, repairs
from layoutgen.exporters.dxf.document import frame_of, open_document, prepare, show
from layoutgen.exporters.dxf.moves import draw_moves
from layoutgen.exporters.dxf.notes import draw_notes
from layoutgen.exporters.dxf.pen import Pen
from layoutgen.exporters.dxf.plan import draw_plan
from layoutgen.model import Result


def write(result: Result, path: Path) -> None:
    document = _drawn(result, warily=False)
    try:
        document.saveas(path)
    except OSError:
        raise
    except Exception:  # ezdxf reads some damaged entities that it cannot write
        _drawn(result, warily=True).saveas(path)


def _drawn(result: Result, warily: bool) -> Drawing:
    layout, source = result.layout, result.layout.problem.source
    document = open_document(source)
    originals = equipment.originals(document, layout)
    copies = equipment.copies_of(originals, layout)
    dropped = repairs.drop_unwritable(document) if warily else []
    prepare(document)
    pen = Pen(document, frame_of(source))
    retired = old_layout.retire(document, layout, originals.values(), copies.values())
    draw_plan(pen, result, copies)
    draw_moves(pen, result)
    show(document, draw_notes(pen, result, retired, dropped))
    return document
