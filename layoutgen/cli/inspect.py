import gc
from pathlib import Path
from typing import Any

import click

from layoutgen.cli import options
from layoutgen.cli.output.console import print_json, say, say_notices
from layoutgen.errors import InputError


@click.command()
@options.inputs_argument
@click.option(
    "-o",
    "--output",
    "outputs",
    metavar="FILE",
    multiple=True,
    type=options.FILE,
    help="Draw what is understood and the candidate outlines, as a PNG, SVG or PDF.",
)
@options.reading_options
@options.json_option
def inspect(
    inputs: tuple[Path, ...], outputs: tuple[Path, ...], as_json: bool, **reading: Any
) -> None:
    """Show what is understood, and the candidate outlines.

    INPUT is one DXF or GeoJSON drawing, and any CSV or XLSX tables. Every layer, sheet and
    column is accounted for. The candidates are listed and drawn even where the input has faults.
    """
    from layoutgen.cli.output import inspection
    from layoutgen.importers.options import Options
    from layoutgen.importers.survey import survey, without_collection

    if outputs:  # Matplotlib is slow to load
        from layoutgen.exporters.picture import candidates

    for output in outputs:
        candidates.check_picture(output, inputs)
    with without_collection():
        found = survey(inputs, Options.of(**reading))
        text = inspection.as_text(found)
        gc.freeze()  # the drawing is kept to the end, so no collection need search it
    say_notices(found.notices)
    if text:
        click.echo(text, err=as_json)
    if as_json:
        print_json(inspection.as_document(found))
    if found.drawing is not None:
        for output in outputs:
            candidates.draw(
                found.problem, inspection.panels(found), found.drawing.backdrop(), output
            )
            say(f"Wrote {output}")
    if found.faults:
        # The question for the outline lists the candidates, which are on show already.
        asks = ": which shape is the outline?"
        raise InputError(*(f.partition("\n")[0] if asks in f else f for f in found.faults))
