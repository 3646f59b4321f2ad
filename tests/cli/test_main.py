import os
import re
import subprocess
import sys
from pathlib import Path

import click
import pytest

from layoutgen.cli import COMMANDS, main
from tests.cli.plant import run, start, write_plant

MANUAL = Path(__file__).parents[2] / "docs" / "commands.md"


def test_help_lists_every_command_and_loads_nothing_heavy():
    script = (
        "import sys; from layoutgen.cli import main; main(['--help'], standalone_mode=False);"
        "print(sorted({'numba', 'ezdxf', 'shapely', 'matplotlib'} & set(sys.modules)))"
    )
    text = subprocess.check_output([sys.executable, "-c", script], encoding="utf-8")
    assert all(f"\n  {name} " in text for name in COMMANDS)
    assert text.endswith("[]\n")


def test_version():
    assert run("--version").stdout.startswith("layoutgen ")


def test_an_unknown_command_is_bad_input():
    assert run("options").exit_code == 2


def test_a_console_without_unicode_gets_stand_ins(tmp_path):
    plant = write_plant(tmp_path / "plant.geojson", lefts=(0, 4, 6))
    child = start("evaluate", plant, env=os.environ | {"PYTHONIOENCODING": "cp1251"})
    message = child.communicate()[1].decode("cp1251")
    assert child.returncode == 3
    assert "20 x 10 m, 200.0 m2" in message
    assert "\\u4ed3\\u5e93" in message


@pytest.mark.parametrize("name", COMMANDS)
def test_the_manual_names_every_option(name):
    documented = set(re.findall(r"--[a-z-]+", MANUAL.read_text(encoding="utf-8")))
    command = main.get_command(click.Context(main), name)
    flags = {flag for option in command.params for flag in option.opts if flag.startswith("--")}
    assert flags <= documented
