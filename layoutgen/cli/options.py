"""Options that commands share. Each arrives under its name in the Python API.

One that was not given is None; of the options for reading and for moves, it is left out.
"""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from layoutgen.keywords import READING
from layoutgen.search.settings import ALGORITHMS, BACKENDS, STRUCTURES, TOPOLOGIES

Decorator = Callable[[Any], Any]

FILE = click.Path(path_type=Path, readable=False)  # the readers check, and report all at once


def take_reading(given: dict[str, Any]) -> dict[str, Any]:
    """Remove and return those that go to `read`."""
    return {name: given.pop(name) for name in READING if name in given}


def _if_given(*names: str, **details: Any) -> Decorator:
    def keep(ctx: click.Context, option: click.Parameter, value: Any) -> None:
        if value is not None and value is not False and value != ():
            ctx.params[str(option.name)] = value

    return click.option(*names, expose_value=False, callback=keep, **details)


def _repeatable(*names: str, metavar: str, help: str) -> Decorator:
    return _if_given(*names, metavar=metavar, multiple=True, help=f"{help} May be repeated.")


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
    _if_given(
        "--outline",
        metavar="X",
        help="A layer or feature name, layers A,B together, #HANDLE, #INDEX, or a place @X,Y.",
    ),
    _repeatable(
        "--layer",
        "layers",
        metavar="ROLE=LAYER",
        help="Your own layer for facilities, labels, walls, columns, obstacles, aisles, zones, "
        "points, flows or constraints. Wildcards as in AutoCAD.",
    ),
    _repeatable("--obstacles", metavar="LAYER", help="A layer where nothing may stand."),
    _if_given("--units", metavar="U", help="Overrule the drawing's units: mm, m, in, ft..."),
    _if_given("--scale", metavar="N", type=float, help="The drawing is at 1:N."),
    _if_given("--crs", metavar="C", help="Overrule a GeoJSON's CRS, as in EPSG:25832."),
    _if_given("--gap", metavar="M", type=float, help="Bridge outline openings up to M metres."),
    _if_given("--angle", metavar="DEG", type=float, help="Turn the layout's axes to DEG."),
    _repeatable(
        "--sheet", "sheets", metavar="NAME[=KIND]", help="Read only this sheet, as this kind."
    ),
    _repeatable("--heading", "headings", metavar="HEADING=FIELD", help="What a column means."),
    _if_given(
        "--encoding", metavar="E", help="The code page of a DXF, GeoJSON or CSV, as in cp850."
    ),
)

max_moves_option = _if_given(
    "--max-moves",
    metavar="N",
    type=click.IntRange(min=0),
    help="At most N drawn facilities move. Default: the drawing's, else no limit.",
)

choice_options = _together(
    max_moves_option,
    _if_given(
        "--compare-moves",
        is_flag=True,
        help="Solve for a series of limits up to --max-moves, and chart the saving of each.",
    ),
    _if_given(
        "--alternatives",
        metavar="K",
        type=click.IntRange(min=1),
        help="Up to K layouts that really differ: plan.dxf, plan-2.dxf and so on.",
    ),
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
        help="Rows of bays, or rectangles anywhere. Default: bays with aisles, or if all are "
        "given by area and may move freely.",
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
        help="Default: auto, which is CPU threads. A GPU is used only with cuda.",
    ),
    click.option("--scheduler", metavar="ADDRESS", help="The Dask scheduler to run on."),
)
