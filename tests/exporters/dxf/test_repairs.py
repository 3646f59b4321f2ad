"""Whatever was read can be written, with sound handles."""

import re

import ezdxf
import pytest
from ezdxf import path as paths
from pytest import approx

from layoutgen import evaluate, read
from tests.importers.drawings import corners
from tests.importers.shops import Shop, equipment, moved, written


def source(folder, version):
    document = ezdxf.new(version)
    space = document.modelspace()
    space.add_polyline2d(corners(0, 0, 40, 30), close=True, dxfattribs={"layer": "OUTLINE"})
    document.blocks.new("Mill").add_polyline2d(corners(0, 0, 3, 2), close=True)
    for x, name in ((2, "A"), (12, "B")):
        space.add_blockref("Mill", (x, 2), {"layer": "FACILITIES"}).add_attrib("NAME", name)
    document.saveas(path := folder / "plant.dxf")
    return path


def in_entities(pattern, replacement):
    def damage(text):
        head, mark, rest = text.partition("ENTITIES")
        body, end, tail = rest.partition("ENDSEC")
        return head + mark + re.sub(pattern, replacement, body) + end + tail

    return damage


DAMAGES = {
    "none": str,
    "no seed": lambda text: re.sub(r"  9\n\$HANDSEED\n  5\n\w+\n", "", text),
    "a low seed": lambda text: re.sub(r"(\$HANDSEED\n  5\n)\w+", r"\g<1>2", text),
    "no handles": in_entities(r"\n  5\n\w+", ""),
    "one handle": in_entities(r"\n  5\n\w+", "\n  5\nABC"),
    "the tables' handles": in_entities(r"(INSERT\n  5\n)\w+", r"\g<1>1"),
    "flat extents": lambda text: re.sub(r"(\$EXTM..\n 10\n.*\n 20\n.*\n) 30\n.*\n", r"\1", text),
}


@pytest.mark.parametrize("version", ["R12", "R2010"])
@pytest.mark.parametrize("damage", DAMAGES)
def test_an_outputs_handles_are_its_own_and_below_its_seed(tmp_path, version, damage):
    path = source(tmp_path, version)
    path.write_text(DAMAGES[damage](path.read_text()))
    document = written(moved(read(path), B=(20, 20, 90)), output := tmp_path / "layout.dxf")
    lines = [line.strip() for line in output.read_text().splitlines()]
    seed, *handles = [
        int(lines[k + 1], 16) for k in range(0, len(lines), 2) if lines[k] in ("5", "105")
    ]
    assert len(set(handles)) == len(handles)
    assert max(handles) < seed
    assert [insert.get_attrib_text("NAME") for insert in equipment(document).values()] == ["A", "B"]
    assert [f.drawn.centre for f in read(output).facilities] == [(3.5, 3), (20, 20)]


def test_an_ellipse_that_is_taller_than_wide_keeps_its_curve(tmp_path):
    shop = Shop(tmp_path)
    shop.insert((2, 2))
    shop.space.add_ellipse((50, 5), (2, 0), 0.75, 0, 1.5707963267948966)
    path = shop.save()
    path.write_text(path.read_text().replace(" 40\n0.75\n", " 40\n1.5\n"))
    document = written(evaluate(read(path)), tmp_path / "layout.dxf")
    curve = paths.make_path(document.modelspace().query("ELLIPSE")[0])
    assert (*curve.start.vec2, *curve.end.vec2) == approx((52, 5, 50, 8))


def test_an_entity_that_cannot_be_saved_is_left_out_and_named(tmp_path):
    shop = Shop(tmp_path)
    shop.insert((2, 2))
    flat = shop.space.add_ellipse((50, 5), (2, 0), 0.75)
    path = shop.save()
    path.write_text(path.read_text().replace(" 40\n0.75\n", " 40\nnan\n"))
    document = written(evaluate(read(path)), tmp_path / "layout.dxf")
    notes = [text.text for text in document.modelspace().query("MTEXT")]
    assert f"the source's damaged ELLIPSE #{flat.dxf.handle}" in notes
