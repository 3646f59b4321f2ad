import io
from dataclasses import replace

import ezdxf
import pyogrio.raw
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

import layoutgen
from layoutgen.exporters.dxf.pen import escaped
from layoutgen.formats import xdata
from layoutgen.formats.frames import to_source
from layoutgen.model import Frame, Rect, Source
from tests.exporters.results import AWKWARD_NAMES, row_of, workshop

MILLIMETRES = Frame(units="mm", metres_per_unit=0.001)


def source_drawing(version="R2010"):
    document = ezdxf.new(version, units=0 if version == "R12" else ezdxf.units.MM)
    for layer in ("Wände", "LAYOUT-GRID", "FACILITIES"):
        document.layers.add(layer)
    space = document.modelspace()
    space.add_line((0, 0), (50_000, 0), dxfattribs={"layer": "Wände"})
    space.add_text("Größe", dxfattribs={"layer": "LAYOUT-GRID"})
    document.blocks.new("Column").add_circle((0, 0), 200)
    space.add_blockref("Column", (1000, 1000))
    return document


def as_source(document, form="asc", frame=MILLIMETRES):
    stream = io.BytesIO() if form == "bin" else io.StringIO()
    document.write(stream, fmt=form)
    content = stream.getvalue() if form == "bin" else document.encode(stream.getvalue())
    return Source(kind="dxf", content=content, frame=frame)


def on(document, layer, kind="*"):
    return list(document.modelspace().query(f'{kind}[layer=="LAYOUT-{layer}"]'))


def fields(entity):
    return xdata.decode(tag.value for tag in entity.get_xdata("LAYOUTGEN"))


def texts(document, layer):
    return [ezdxf.decode_dxf_unicode(text.plain_text()) for text in on(document, layer, "MTEXT")]


def shape(entity):
    return shapely.Polygon(entity.get_points("xy"))


@pytest.mark.parametrize("form", ["asc", "bin"])
@pytest.mark.parametrize("version", ["R12", "R2000", "R2004", "R2007", "R2018"])
def test_the_source_stays_intact_and_names_survive(written, version, form):
    source = source_drawing(version)
    document = written(row_of(AWKWARD_NAMES, as_source(source, form)))
    for old, new in zip(source.modelspace(), document.modelspace(), strict=False):
        assert new.dxfattribs(drop={"owner"}).items() >= old.dxfattribs(drop={"owner"}).items()
    assert len(document.blocks["Column"]) == 1
    assert document.acad_release == version.replace("R12", "R2004")
    assert document.units == ezdxf.units.MM
    assert [fields(ring)["name"] for ring in on(document, "FACILITIES")] == AWKWARD_NAMES
    assert texts(document, "LABELS")[::2] == AWKWARD_NAMES


def test_names_survive_a_code_page_that_lacks_them(written):
    source = ezdxf.new("R2000")
    source.encoding = "cp1251"
    names = ["Schweißerei", "Склад", "𠮷田"]
    document = written(row_of(names, as_source(source)))
    assert [fields(ring)["name"] for ring in on(document, "FACILITIES")] == names


def test_an_entity_of_another_program_is_kept(written):
    source = as_source(source_drawing())
    content = source.content.replace(b"\nLINE\n", b"\nAEC_WALL\n")
    document = written(workshop(replace(source, content=content)))
    assert document.modelspace()[0].dxftype() == "AEC_WALL"


def test_gdal_reads_the_names(written):
    document = written(row_of(AWKWARD_NAMES))
    *_, (found,) = pyogrio.raw.read(document.filename, columns=["Text"])
    assert set(AWKWARD_NAMES) <= set(found)


@given(st.text("\\{}%^;PUM+d 01ß仓", max_size=12))
def test_a_label_shows_exactly_its_text(name):
    text = ezdxf.entities.MText()
    text.text = escaped(name)
    if "\\U+" not in name:  # which ezdxf's two steps of decoding cannot tell from an escape
        assert ezdxf.decode_dxf_unicode(text.plain_text()) == name


def test_rectangles_land_in_the_sources_coordinates(written):
    frame = replace(MILLIMETRES, origin=(565_000.0, 5_934_000.0), angle=27.0)
    result = workshop(as_source(source_drawing(), frame=frame))
    document = written(result)
    for ring in on(document, "FACILITIES"):
        expected = to_source(frame, result.layout.rects[fields(ring)["name"]].polygon)
        assert ring.closed
        assert len(ring) == 4
        assert shape(ring).hausdorff_distance(expected) < 1e-4
    view = document.viewports.get("*Active")[0].dxf
    window = shapely.Point(view.center.vec2).buffer(view.height * 0.75, cap_style="square")
    assert window.covers(to_source(frame, result.layout.problem.site.outline))
    assert view.height < 100_000


def test_the_sources_viewport_is_turned_to_the_plant_and_not_replaced(written):
    source = source_drawing()
    (old,) = source.viewports.get("*Active")
    old.dxf.view_twist, old.dxf.target = 30, (9e6, 0, 0)
    (new,) = written(workshop(as_source(source))).viewports.get("*Active")
    assert (new.dxf.handle, new.dxf.view_twist, new.dxf.target) == (old.dxf.handle, 0, (0, 0, 0))


def test_a_map_is_drawn_in_true_metres(written):
    frame = Frame(crs="EPSG:3857", projection="+proj=tmerc +lat_0=53 +lon_0=10")
    document = written(workshop(Source(kind="geojson", content=b"{}", frame=frame)))
    assert document.units == ezdxf.units.M
    assert shape(on(document, "FACILITIES")[0]).area == pytest.approx(240)
    assert frame.projection in texts(document, "NOTES")


def test_a_second_run_replaces_the_first(written):
    first = written(workshop(as_source(source_drawing()), Press=Rect(33, 8, 39, 12)))
    first.layers.get("LAYOUT-FLOWS").off()
    second = written(row_of(["A", "B"], as_source(first)))
    fresh = written(row_of(["A", "B"], as_source(source_drawing())))
    assert [e.dxf.layer for e in second.modelspace()] == [e.dxf.layer for e in fresh.modelspace()]
    assert len(second.groups) == 2
    assert second.layers.get("LAYOUT-FLOWS").is_off()


def test_the_old_layout_is_frozen_only_when_it_is_out_of_date(written):
    drawing = source_drawing()
    drawing.modelspace().add_text("Press", dxfattribs={"layer": "Facilities"})
    assert not written(workshop(as_source(drawing))).layers.get("FACILITIES").is_frozen()
    drawing.modelspace().add_circle((0, 0), 900, dxfattribs={"layer": "Facilities"})
    source = as_source(drawing)
    assert written(workshop(source)).layers.get("FACILITIES").is_frozen()
    assert not written(workshop(source).before).layers.get("FACILITIES").is_frozen()


def test_heavier_flows_are_wider(written):
    lines = on(written(row_of("ABCD")), "FLOWS")
    assert [fields(line)["weight"] for line in lines] == ["1.0", "2.0", "3.0"]
    widths = [line.get_points("s")[0][0] for line in lines]
    assert 0 < widths[0] < widths[1] < widths[2]


def test_broken_rules_are_listed_and_marked(written):
    document = written(workshop(Press=Rect(33, 8, 39, 12)))
    assert "! 1  'Machining' and 'Press' overlap by 2 m" in texts(document, "NOTES")
    red = [r for r in on(document, "NOTES", "LWPOLYLINE") if r.rgb == (0xE0, 0x24, 0x24)]
    assert [shape(ring).bounds for ring in red] == [(20, 0, 35, 12), (33, 8, 39, 12)]


def test_the_notes_keep_clear_of_the_sources_own(written):
    source = source_drawing()
    legend = shapely.box(52_000, 0, 70_000, 30_000)
    for y in range(0, 30_001, 2000):
        source.modelspace().add_line((52_000, y), (70_000, y))
    (box,) = on(written(workshop(as_source(source))), "NOTES", "LWPOLYLINE")
    assert shape(box).disjoint(legend)
    assert shape(box).disjoint(shapely.box(0, 0, 50_000, 30_000))


@pytest.mark.parametrize("version", ["R2000", "R2018"])
def test_an_emoji_does_not_stop_gdal(written, version):
    document = written(row_of(["Saw", "Café 😀"], as_source(source_drawing(version))))
    *_, (found,) = pyogrio.raw.read(document.filename, columns=["Text"])
    assert "Saw" in found
    assert layoutgen.read(document.filename).facilities[1].name == "Café 😀"


def test_utf8_under_another_code_page_is_copied_as_it_was_read(written):
    source = as_source(source_drawing("R2000"))
    source = replace(source, content=source.content.decode("cp1252").encode("utf-8"))
    (text,) = on(written(row_of(["Saw"], source)), "GRID")
    assert text.dxf.text == "Größe"


def test_model_space_may_have_another_name(written):
    source = as_source(source_drawing())
    source = replace(source, content=source.content.replace(b"\nModel\n", b"\nModell\n"))
    assert len(on(written(row_of(["Saw"], source)), "FACILITIES")) == 1
