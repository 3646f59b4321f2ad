import random

import pytest

from layoutgen import InputError, read
from layoutgen.importers.shapes import linework
from tests.importers.drawings import Plan, corners, faults, notices


def named_plan(folder, version, name):
    plan = Plan(folder, floor=None, version=version)
    plan.space.add_polyline2d(corners(0, 0, 40, 30), close=True, dxfattribs={"layer": "OUTLINE"})
    plan.space.add_text(f"{name} area=50", dxfattribs={"layer": "FACILITIES"})
    return plan


@pytest.mark.parametrize("form", ["asc", "bin"])
@pytest.mark.parametrize("version", ["R12", "R2000", "R2018"])
def test_every_version_as_text_and_binary(tmp_path, version, form):
    problem = read(named_plan(tmp_path, version, "Schweißerei 仓库").save(fmt=form))
    assert problem.site.outline.area == 1200
    assert problem.facilities[0].name == "Schweißerei 仓库"


@pytest.mark.parametrize(("encoding", "name"), [("cp1251", "Склад"), ("gbk", "仓库")])
def test_code_pages(tmp_path, encoding, name):
    plan = named_plan(tmp_path, "R2000", name)
    plan.document.encoding = encoding
    assert plan.read().facilities[0].name == name


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("version", ["R2000", "R2018"])
def test_text_saved_in_another_encoding_than_the_header_says(tmp_path, version, encoding):
    path = named_plan(tmp_path, version, "NAME_HERE").save()
    text = path.read_text(encoding="ascii").replace("NAME_HERE", "Gießerei")
    path.write_text(text, encoding=encoding, newline="\r\n")
    assert read(path).facilities[0].name == "Gießerei"


@pytest.mark.parametrize(("code", "metres"), [(4, 0.001), (2, 0.3048), (21, 1200 / 3937)])
def test_the_headers_units(tmp_path, code, metres):
    problem = Plan(tmp_path, floor=(0, 0, 4000, 3000), units=code).read()
    assert problem.site.outline.bounds == pytest.approx((0, 0, 4000 * metres, 3000 * metres))


def test_a_file_with_no_header_says_that_metres_are_assumed(tmp_path):
    path = named_plan(tmp_path, "R12", "Saw").save()
    content = path.read_bytes()
    path.write_bytes(b"0\nSECTION\n2\n" + content[content.index(b"ENTITIES") :])
    assert "names no units" in notices(read(path))


def test_lines_padded_with_spaces(tmp_path):
    path = Plan(tmp_path).save()
    path.write_bytes(b"  \n".join(path.read_bytes().splitlines()))
    assert read(path).site.outline.area == 1200


def test_a_damaged_file_is_recovered_but_a_cut_one_is_refused(tmp_path):
    path = Plan(tmp_path).save()
    content = path.read_bytes()
    path.write_bytes(content[: content.rindex(b"EOF") - 5])
    assert "damaged" in notices(read(path))
    path.write_bytes(content[: content.index(b"AcDbPolyline") + 40])
    assert "cut short" in faults(path)


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("plant.dwg", b"AC1032", "SAVEAS"),
        ("plant.dxf", b"AC1032\x00\x00", "SAVEAS"),
        ("plant.dxf", b"", "is empty"),
        ("plant.dxf", b"%PDF-1.7", "not a DXF"),
        ("plant.shp", b"\x00", "GeoJSON"),
    ],
)
def test_other_files_get_their_cure(tmp_path, name, content, words):
    (tmp_path / name).write_bytes(content)
    assert words in faults(tmp_path / name)


def test_a_corrupted_value_never_gives_a_traceback(tmp_path):
    plan = named_plan(tmp_path, "R2000", "Saw")
    plan.box("FACILITIES", 1, 1, 5, 5, "Paint")
    plan.box("ZONES", 1, 1, 9, 9, "Hall")
    plan.space.add_circle((20, 20), 2, {"layer": "OBSTACLES"})
    plan.text("POINTS", "Door", 0, 9)
    lines = plan.save().read_text(encoding="ascii").splitlines()
    start, chance, refused = lines.index("ENTITIES"), random.Random(1), 0
    for _ in range(60):
        changed = list(lines)
        index = chance.randrange(start + 2, lines.index("ENDSEC", start), 2)
        changed[index] = chance.choice(["nan", "inf", "1e300", "", "x", "-1", "0"])
        plan.path.write_text("\n".join(changed), encoding="ascii")
        try:
            assert read(plan.path).site.outline.is_valid
        except InputError:
            refused += 1
    assert 0 < refused < 60


def chain_of_blocks(plan, depth, copies):
    for level in range(depth):
        block = plan.document.blocks.new(f"b{level}")
        for _ in range(copies if level else 0):
            block.add_blockref(f"b{level - 1}", (0, 0))
    plan.space.add_blockref(f"b{depth - 1}", (0, 0))


def test_a_block_that_contains_itself(tmp_path):
    plan = Plan(tmp_path)
    chain_of_blocks(plan, 3, 1)
    plan.document.blocks.get("b0").add_blockref("B2", (0, 0))
    assert "contains itself" in plan.faults()


@pytest.mark.parametrize(("depth", "copies", "words"), [(65, 1, "nested"), (30, 9, "entities")])
def test_blocks_past_the_limits_are_refused_unexpanded(tmp_path, depth, copies, words):
    plan = Plan(tmp_path)
    chain_of_blocks(plan, depth, copies)
    assert words in plan.faults()


def test_a_file_past_the_limit(tmp_path, monkeypatch):
    monkeypatch.setattr("layoutgen.importers.inputs.MAX_FILE_BYTES", 1000)
    assert "past the limit" in Plan(tmp_path).faults()


def test_a_tangle_of_lines_is_refused(tmp_path):
    plan = Plan(tmp_path, floor=None)
    count = round((2.1 * linework.MAX_CROSSINGS) ** 0.5)
    for index in range(count):
        plan.lines("OUTLINE", (index, 0), (count - index, 100))
    assert "cross each other" in plan.faults()
