"""The planner's own drawing, with the layout added on layers of its own."""

from pathlib import Path

from layoutgen.exporters.dxf.document import frame_of, open_document, retire_old_layout, show
from layoutgen.exporters.dxf.notes import draw_notes
from layoutgen.exporters.dxf.pen import Pen
from layoutgen.exporters.dxf.plan import draw_plan
from layoutgen.model import Result


def write(result: Result, path: Path) -> None:
    source = result.layout.problem.source
    document = open_document(source)
    pen = Pen(document, frame_of(source))
    retired = retire_old_layout(document, result.layout)
    draw_plan(pen, result)
    show(document, draw_notes(pen, result, retired))
    document.saveas(path)
