"""Reading all the inputs as far as they can be read."""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from layoutgen.errors import Advice, InputError
from layoutgen.importers import inputs
from layoutgen.importers.assembly.doors import located
from layoutgen.importers.assembly.merging import merged
from layoutgen.importers.assembly.plausibility import check_candidates, check_size
from layoutgen.importers.assembly.problem import assemble
from layoutgen.importers.drawings import hints
from layoutgen.importers.drawings.drawing import Drawing
from layoutgen.importers.drawings.hints import Hint
from layoutgen.importers.options import Options
from layoutgen.importers.records import Findings, Record, Use
from layoutgen.importers.shapes.linework import TooTangledError
from layoutgen.model import Frame, Problem, Source

_MOST_MESSAGES = 100


@dataclass(frozen=True)
class Survey:
    drawing: Drawing | None
    problem: Problem | None  # incomplete where there are faults
    faults: tuple[str, ...]
    notices: tuple[str, ...]
    uses: tuple[Use, ...] = ()
    hints: tuple[Hint, ...] = ()
    command: str | None = None  # that follows the hints


@contextmanager
def without_collection() -> Iterator[None]:
    """A big drawing is millions of objects, which the collector would search again and again."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


@without_collection()
def survey(paths: Sequence[Path], options: Options) -> Survey:
    findings = Findings()
    path, table_paths = inputs.sort_inputs(paths, findings)
    drawing, problem, source = None, None, Source(tuple(paths), path, options=options.words)
    if path is not None:
        try:
            content = inputs.content_of(path, options.encoding, findings)
            source = replace(source, kind=inputs.kind_of(path), content=content)
            drawing = _read_drawing(source, options, findings)
        except InputError as error:
            findings.faults += error.faults
    tables = []
    if table_paths:
        from layoutgen.importers.tables import read_all

        tables = read_all(table_paths, options, findings, drawing.records if drawing else ())
    floors = [record for table in tables for record in table if record.role == "outline"]
    tables = [[record for record in table if record.role != "outline"] for table in tables]
    if path is None:
        drawing = _stated_floor(floors, table_paths, findings)
    elif floors:
        findings.notice(floors[0].place, "the floor is not used, since there is a drawing.")
    found, command = [], None
    if drawing is not None:
        tables = [located(table, drawing, findings) for table in tables]
        records = merged(drawing.records, tables, drawing.stored, findings)
        problem = assemble(records, drawing, source, options.angle, findings)
        overruled = options.units is not None or options.scale is not None
        if problem is not None:
            check_size(problem, records, drawing, overruled, findings)
        elif drawing.frame.crs is None and not overruled:
            check_candidates(drawing, str(path), findings)
        if found := drawing.hints(hints.undrawn(records)):
            if (
                problem is None
                and options.outline is None
                and not options.layers_by_role.get("walls")
            ):
                found += hints.for_outline(drawing.candidates(), found)
            command = hints.command(found, paths, options)
            _advise(f"{path}: {hints.advice(found, command)}", found, problem, findings)
    faults, notices = _first(findings.faults, "faults"), _first(findings.notices, "notices")
    if problem is not None:
        problem = replace(problem, source=replace(problem.source, notices=notices))
    return Survey(
        drawing,
        problem,
        faults,
        notices,
        uses=tuple(findings.uses),
        hints=tuple(found),
        command=command,
    )


def _advise(advice: str, found: list[Hint], problem: Problem | None, findings: Findings) -> None:
    """An error shows no notices, so advice that may be its cure goes with the faults."""
    is_cure = problem is None or any(
        hint.role in ("facilities", "labels", "points") for hint in found
    )
    if findings.faults and is_cure:
        findings.faults.insert(_MOST_MESSAGES - 1, Advice(advice))
    else:
        findings.notices.insert(_MOST_MESSAGES - 1, advice)


def _stated_floor(floors: list[Record], paths: list[Path], findings: Findings) -> Drawing | None:
    """The rectangle that a table gives in place of a drawing."""
    if len(floors) > 1:
        findings.fault(floors[1].place, f"the floor is also given at {floors[0].place}. Keep one.")
    if floors:
        settings = Record("settings", floors[0].place, floors[0].fields)
        return Drawing(Frame(), [floors[0], settings], candidates=list, backdrop=list)
    if not findings.faults:
        findings.fault(
            ", ".join(map(str, paths)) or "input",
            "there is no drawing. Add a DXF or GeoJSON file with the outline, "
            "or a table with floor_length and floor_width.",
        )
    return None


def _read_drawing(source: Source, options: Options, findings: Findings) -> Drawing:
    if source.kind == "dxf":
        from layoutgen.importers.dxf import read_drawing
    else:
        from layoutgen.importers.geojson import read_drawing
    try:
        return read_drawing(source.content, str(source.drawing), options, findings)
    except TooTangledError:
        raise InputError(
            f"{source.drawing}: too many of the lines that should make a shape cross each other. "
            "Draw the shape as one closed polyline, on a layer of its own."
        ) from None


def _first(messages: list[str], noun: str) -> tuple[str, ...]:
    distinct = list(dict.fromkeys(messages))
    more = len(distinct) - _MOST_MESSAGES
    return (*distinct[:_MOST_MESSAGES], *([f"and {more:,} more {noun}."] if more > 0 else []))
