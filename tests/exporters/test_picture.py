from dataclasses import replace
from xml.etree import ElementTree

import matplotlib.image
import pytest
from matplotlib.colors import to_rgb

import layoutgen
from layoutgen.exporters.picture.plan import plan_figure
from layoutgen.exporters.plan import style
from layoutgen.model import Rect
from tests.exporters.results import AWKWARD_NAMES, row_of, workshop


def test_names_stay_text_in_an_svg(tmp_path):
    names = [*AWKWARD_NAMES[:5], "$x^$"]
    layoutgen.write(row_of(names), tmp_path / "plan.svg")
    picture = ElementTree.parse(tmp_path / "plan.svg")
    assert set(names) <= {text.text for text in picture.iterfind(".//{*}text")}
    assert picture.find(".//{*}script") is None


@pytest.mark.filterwarnings("error")
def test_a_pdf_is_written_quietly_though_a_font_may_lack_a_script(tmp_path):
    layoutgen.write(row_of(AWKWARD_NAMES), tmp_path / "plan.pdf")
    assert (tmp_path / "plan.pdf").read_bytes().startswith(b"%PDF")


def test_a_png_is_to_scale_and_marks_broken_rules(tmp_path):
    result = workshop(Press=Rect(35, 0, 41, 4))
    layoutgen.write(result, tmp_path / "plan.png")
    pixels = matplotlib.image.imread(tmp_path / "plan.png")[..., :3]

    def count(colour):
        return (abs(pixels - to_rgb(colour)).max(axis=2) < 0.002).sum()

    fills = style.fills(result.layout.problem)
    ratio = count(fills["Raw material store"]) / count(fills["Assembly"])
    assert ratio == pytest.approx(240 / 150, rel=0.05)
    assert count(style.BROKEN) > 1000


def test_rooms_of_a_kind_and_size_share_a_colour():
    areas = {"Classroom 1": 60, "Classroom 2": 60, "Classroom 3": 90, "D1": 60, "D2": 60}
    rooms = [layoutgen.Facility(name, area) for name, area in areas.items()]
    fills = style.fills(layoutgen.Problem(workshop().layout.problem.site, rooms))
    assert fills["Classroom 1"] == fills["Classroom 2"]
    assert len(set(fills.values())) == 4


def test_a_doors_name_has_a_plate_only_over_hatching():
    layout = workshop().layout
    x, y = layout.problem.site.outline.centroid.coords[0]
    yard = Rect(x - 3, y, x + 3, y + 5).polygon
    site = replace(layout.problem.site, obstacles=[yard], points={"Yard": (x, y), "Gate": (0, y)})
    problem = replace(layout.problem, site=site, flows=(), constraints=())
    axes = plan_figure(layoutgen.evaluate(replace(layout, problem=problem))).axes[0]
    plated = {text.get_text(): bool(text.get_bbox_patch()) for text in axes.texts}
    assert (plated["Yard"], plated["Gate"]) == (True, False)
