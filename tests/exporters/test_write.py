from pathlib import Path

import pytest

import layoutgen
from layoutgen.exporters import FORMATS, check_target, tables
from layoutgen.model import Facility, InputError, Layout, Problem, Rect, Site, Source
from tests.exporters.results import workshop


@pytest.mark.parametrize("ending", FORMATS)
def test_every_format_takes_the_least_of_layouts(tmp_path, ending):
    room = Rect(0, 0, 4, 4)
    layout = Layout(Problem(Site(room.polygon), [Facility("a\x01b", 16)]), {"a\x01b": room})
    layoutgen.write(layout, str(tmp_path / f"Büro{ending.upper()}"))
    (written,) = tmp_path.iterdir()
    assert written.name == f"Büro{ending.upper()}"
    assert written.stat().st_size > 50


@pytest.mark.parametrize(
    ("name", "cure"),
    [
        ("layout.dfx", "names no format"),
        ("layout", "Use one of .dxf"),
        ("layout.dwg", "save it as DWG"),
        ("missing/layout.dxf", "does not exist"),
        ("folder.dxf", "Name a file"),
        ("folder.dxf/../plant.dxf", "is an input"),
        ("x" * 300 + ".dxf", "cannot be written"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_target_is_refused(tmp_path, name, cure):
    (tmp_path / "folder.dxf").mkdir()
    (tmp_path / "plant.dxf").touch()
    with pytest.raises(InputError, match=cure):
        check_target(tmp_path / name, [Path("gone.csv"), tmp_path / "plant.dxf"])


def test_an_input_is_never_replaced(tmp_path):
    flows = tmp_path / "flows.csv"
    flows.write_bytes(b"mine")
    with pytest.raises(InputError, match="is an input"):
        layoutgen.write(workshop(Source(paths=(flows,))), flows)
    assert flows.read_bytes() == b"mine"


def test_a_failure_halfway_leaves_the_old_file(tmp_path, monkeypatch):
    def fill_the_disk(result, path):
        path.write_bytes(b"half")
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(tables, "write", fill_the_disk)
    target = tmp_path / "layout.csv"
    target.write_bytes(b"old")
    with pytest.raises(InputError, match="No space left"):
        layoutgen.write(workshop(), target)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old"]
