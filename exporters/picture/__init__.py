"""The plan as a PNG, SVG or PDF sheet, with its title and summary."""

from pathlib import Path

from layoutgen.exporters.content import wording
from layoutgen.exporters.picture.canvas import house_style
from layoutgen.exporters.picture.plan import plan_figure
from layoutgen.exporters.plan import style
from layoutgen.model import Result

_LISTED_FAULTS = 8
# In inches:
_HEAD = 0.85
_INDENT = 0.35
_LINE = 0.19


def write(result: Result, path: Path) -> None:
    faults = [f"! {k}  {broken}" for k, broken in enumerate(result.violations[:_LISTED_FAULTS], 1)]
    if (unlisted := len(result.violations) - len(faults)) > 0:
        faults.append(f"and {unlisted} more")
    groups = (say(result) for say in (wording.costs, wording.travel, wording.moves, wording.facts))
    facts = ["     ".join(f"{name}: {text}" for name, text in rows) for rows in groups if rows]
    with house_style():
        figure = plan_figure(result, above=_HEAD + _LINE * (len(facts) - 1 + len(faults)))
        top = figure.get_figheight()
        lines = [
            (wording.title(result), 15, style.INK),
            *((fact, 8.5, style.INK) for fact in facts),
            *((wording.printable(fault), 8.5, style.BROKEN) for fault in faults),
        ]
        for row, (text, size, colour) in enumerate(lines):
            y = top - 0.45 - _LINE * (row + 0.4 * bool(row))
            figure.text(_INDENT, y, text, size=size, color=colour, transform=figure.dpi_scale_trans)
        # A plant of hundreds of facilities has small labels, and needs more pixels.
        figure.savefig(path, dpi=150 if len(result.layout.rects) < 100 else 300)
