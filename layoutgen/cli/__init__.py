"""The ``layoutgen`` command. Each subcommand is the click command NAME in ``NAME.py``."""

from importlib import import_module
from typing import Any

import click

from layoutgen.cli.output.console import Status, say, say_faults, tolerate_narrow_encodings
from layoutgen.errors import InputError

COMMANDS = ("solve", "evaluate", "inspect", "template", "batch", "cells")


class _Commands(click.Group):
    """Loads only the command that is asked for, and turns failures into exit statuses."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        return getattr(import_module(f"layoutgen.cli.{cmd_name}"), cmd_name)

    def main(self, *args: Any, **kwargs: Any) -> Any:
        tolerate_narrow_encodings()
        return super().main(*args, **kwargs)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            say_faults(error.faults)
            ctx.exit(Status.BAD_INPUT)
        except KeyboardInterrupt:
            say("Interrupted.")
            ctx.exit(Status.INTERRUPTED)


def _print_version(ctx: click.Context, _: click.Parameter, asked: bool) -> None:
    if asked:
        from importlib.metadata import distributions

        found = (distribution.version for distribution in distributions(name="layoutgen"))
        click.echo(f"layoutgen {next(found, '(a checkout that is not installed)')}")
        ctx.exit()


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.option(
    "--version",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_print_version,
    help="Show the version and exit.",
)
def main() -> None:
    """Arrange facilities in a drawing so that their flows cost the least."""
