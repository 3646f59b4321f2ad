import pytest

import layoutgen
from tests.importers.shops import Shop, apart, equipment, linework, written


@pytest.fixture
def stored(tmp_path):
    shop = Shop(tmp_path)
    shop.insert((10, 5), tags={"SPACE_LEFT": "1"}, rotation=90)
    return layoutgen.evaluate(shop.read())


def stays_put(before, after):
    assert after.feasible
    assert after.layout.named["Lathe"].footprint == (4.5, 2)
    assert apart(linework(before.layout, "Lathe"), linework(after.layout, "Lathe")) < 1e-6


def test_an_edited_attribute_changes_the_room_around_the_block(stored, tmp_path):
    document = written(stored, tmp_path / "out.dxf")
    equipment(document)["Lathe"].get_attrib("SPACE_LEFT").dxf.text = "0.5"
    document.saveas(tmp_path / "edited.dxf")
    stays_put(stored, layoutgen.evaluate(layoutgen.read(tmp_path / "edited.dxf")))


@pytest.mark.parametrize("name", ["out.dxf", "out.geojson"])
def test_so_does_a_table(stored, tmp_path, name):
    layoutgen.write(stored, tmp_path / name)
    (table := tmp_path / "room.csv").write_text("name,space_left\nLathe,0.5\n")
    stays_put(stored, layoutgen.evaluate(layoutgen.read(tmp_path / name, table)))
