"""One HTML file with what a planner needs to judge a layout, and to repeat the run."""

from pathlib import Path

from layoutgen.exporters.content import wording
from layoutgen.exporters.picture.canvas import house_style
from layoutgen.exporters.report import aisles, moves, sections
from layoutgen.exporters.report.page import columns, page
from layoutgen.model import Result


def write(result: Result, path: Path) -> None:
    with house_style():
        parts = [
            sections.headline(result),
            *sections.broken_rules(result),
            sections.plan(result),
            *moves.steps(result),
            *moves.saving_by_moves(result),
            *moves.alternatives(result),
            *aisles.busiest(result),
            *sections.before_and_after(result),
            *sections.costliest_flows(result),
            columns(*sections.intensity(result), *sections.convergence(result)),
            columns(sections.rules(result), sections.floor_use(result)),
            sections.facilities(result),
            sections.settings(result),
        ]
    inputs = ", ".join(source.name for source in result.layout.problem.source.paths)
    done = "Solved" if result.run else "Evaluated"
    subtitle = f"{done} by layoutgen" + (f" from {inputs}" if inputs else "")
    path.write_text(page(wording.title(result), subtitle, *parts), encoding="utf-8")
