"""Options that commands share. Each arrives under its name in the Python API, None if not given."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from layoutgen.search.settings import ALGORITHMS, BACKENDS, STRUCTURES, TOPOLOGIES

Decorator = Callable[[Any], Any]

FILE = click.Path(path_type=Path, readable=False)  # the readers check, and report all at once
READING = ("outline", "obstacles", "units", "crs", "gap", "angle")


def _together(*options: Decorator) -> Decorator:
    def decorate(command: Any) -> Any:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


inputs_argument = click.argument("inputs", metavar="INPUT...", nargs=-1, required=True, type=FILE)

outputs_option = click.option(
    "-o",
    "--output",
    "outputs",
    metavar="FILE",
    multiple=True,
    type=FILE,
    help="Write this file, in the format of its ending. May be repeated.",
)

json_option = click.option(
    "--json", "as_json", is_flag=True, help="Print one JSON object on standard output."
)

progress_option = click.option(
    "--progress",
    "progress_style",
    type=click.Choice(("auto", "json", "none")),
    default="auto",
    help="auto: a bar on a terminal. json: one object a line on standard error.",
)

reading_options = _together(
    click.option("--outline", metavar="X", help="A layer or feature name, #HANDLE or #INDEX."),
    click.option("--obstacles", metavar="LAYER", help="The layer where nothing may stand."),
    click.option("--units", metavar="U", help="Overrule the drawing's units: mm, m, in, ft..."),
    click.option("--crs", metavar="C", help="Overrule a GeoJSON's CRS, as in EPSG:25832."),
    click.option("--gap", metavar="M", type=float, help="Bridge outline openings up to M metres."),
    click.option("--angle", metavar="DEG", type=float, help="Turn the layout's axes to DEG."),
)

measure_options = _together(
    click.option("--aisle", metavar="W", type=float, help="Connected aisles, W metres wide."),
    click.option(
        "--distance",
        type=click.Choice(("rectilinear", "euclidean", "route")),
        help="route: along the aisles. Default: the drawing's, else rectilinear.",
    ),
    click.option(
        "--drawn-aisles",
        type=click.Choice(("replace", "keep", "extend")),
        help="What a search does with them. Default: the drawing's, else replace.",
    ),
)

method_options = _together(
    click.option(
        "--structure",
        type=click.Choice(STRUCTURES),
        help="Rows of bays, or rectangles anywhere. Default: bays if all are given by area.",
    ),
    click.option(
        "--algorithm",
        type=click.Choice(ALGORITHMS),
        help="Default: memetic. The others are published methods.",
    ),
)

search_options = _together(
    click.option("--time", metavar="S", type=float, help="Stop after S seconds of search."),
    click.option("--generations", metavar="N", type=int, help="Stop after N generations."),
    click.option("--target", metavar="COST", type=float, help="Stop at this cost or below."),
    click.option("--seed", metavar="N", type=int, help="With --generations, repeats a run."),
    click.option("--islands", metavar="N", type=int, help="How many islands evolve."),
    click.option("--population", metavar="N", type=int, help="Individuals on each island."),
    click.option(
        "--topology", type=click.Choice(TOPOLOGIES), help="Which islands exchange migrants."
    ),
    click.option("--config", metavar="FILE.toml", type=FILE, help="Rarely changed settings."),
    click.option(
        "--backend",
        type=click.Choice(BACKENDS),
        help="Default: auto, which is CUDA where present, else CPU threads.",
    ),
    click.option("--scheduler", metavar="ADDRESS", help="The Dask scheduler to run on."),
)
