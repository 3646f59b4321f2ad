from pathlib import Path
from typing import Any

import click

from layoutgen.cli import options
from layoutgen.cli.output.console import Status, print_json, say, say_faults, say_notices
from layoutgen.cli.output.progress import search_progress
from layoutgen.search.settings import STRUCTURES, Settings

_PLACING = ("structure", "aisle", "distance", "drawn_aisles")


@click.command()
@click.argument("inputs", metavar="TABLE...", nargs=-1, required=True, type=options.FILE)
@options.outputs_option
@click.option(
    "--balance",
    metavar="Q",
    default=0.0,
    help="Each cell works at least Q times the cells' mean hours. Default: 0.",
)
@options.search_options
@click.option(
    "--allowance",
    metavar="SHARE",
    default=0.5,
    help="With a drawing: what a cell needs beyond its machines' area. Default: 0.5.",
)
@click.option("--structure", type=click.Choice(STRUCTURES), help="With a drawing: as for solve.")
@options.measure_options
@options.reading_options
@options.progress_option
@options.json_option
def cells(
    inputs: tuple[Path, ...],
    outputs: tuple[Path, ...],
    balance: float,
    allowance: float,
    progress_style: str,
    as_json: bool,
    **given: Any,
) -> None:
    """Group machines into cells for each period of demand.

    The tables list machines, parts, operations, demand, cells, and any machines to keep apart.
    An output ends in .xlsx, .html or .json. With the plant's DXF or GeoJSON among the inputs,
    an output in .dxf, .geojson, .png, .svg or .pdf gives one layout a period.
    """
    from layoutgen.cells.study import Study
    from layoutgen.exporters.cells.document import document
    from layoutgen.exporters.cells.summary import summary

    reading, placing = options.take_reading(given), {name: given.pop(name) for name in _PLACING}
    settings = Settings.gather(**given)
    study = Study.read(inputs, outputs, balance, allowance, reading)
    say_notices(study.shop.notices)
    with search_progress(progress_style) as progress:
        formation, layout_faults = study.solve(settings, placing, progress)
    written, write_faults = study.write(formation)
    say_notices(formation.run.notices if formation.run else ())
    say("\n".join(f"{label:<11} {text}" for label, text in summary(formation)))
    for path in written:
        say(f"Wrote {path}")
    say_faults([*layout_faults, *write_faults])
    if as_json:
        print_json(document(formation) | {"outputs": [str(path) for path in written]})
    if layout_faults or write_faults:
        raise SystemExit(Status.FAILED)
    if formation.run and formation.run.stopped_by == "interrupt":
        raise SystemExit(Status.INTERRUPTED)
    raise SystemExit(Status.DONE if formation.feasible else Status.RULES_BROKEN)
