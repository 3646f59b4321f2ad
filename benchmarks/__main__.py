import inspect
from importlib import import_module
from pathlib import Path

import click

NAMES = (
    "startup",
    "kernel",
    "cores",
    "python_ga",
    "cpsat",
    "grids",
    "records",
    "local_search",
    "encodings",
    "teams",
    "scale",
    "routes",
    "reading",
    "formats",
    "device",
)


@click.command()
@click.argument("cases", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("names", nargs=-1, type=click.Choice(NAMES))
def main(cases: Path, names: tuple[str, ...]) -> None:
    """Run the named benchmarks, or all, and print Markdown.

    CASES holds the folders literature, grids, sites and scale, and those that encodings.py names,
    each with GeoJSON problems and a references.csv. Keep the machine quiet meanwhile.
    """
    for name in names or NAMES:
        module = import_module(f"benchmarks.{name}")
        print(f"\n## {name}\n\n{inspect.getdoc(module)}\n", flush=True)
        module.main(*[cases][: len(inspect.signature(module.main).parameters)])


if __name__ == "__main__":
    main()
