import math
import re
from dataclasses import replace

import openpyxl
import pytest
import shapely
from shapely import affinity

import layoutgen
from layoutgen.exporters.content import choices, wording
from layoutgen.exporters.picture import linework
from layoutgen.exporters.plan import style
from layoutgen.exporters.plan.labels import labels
from layoutgen.exporters.plan.machines import footprint_ring, machines
from layoutgen.model import Frame, Layout, Rect, Source
from tests.exporters.changes import PLACES, SWAP, changed, plant, study
from tests.exporters.results import RUN, row_of

VIEW = Rect(-1, -1, 31, 19)


def text_of(result, path):
    layoutgen.write(result, path)
    return path.read_text(encoding="utf-8")


@pytest.mark.parametrize("turn", [0, 90, 180, 270])
@pytest.mark.parametrize("askew", [0.0, 20.0, -35.0])
@pytest.mark.parametrize("mirrored", [False, True])
def test_a_machine_is_drawn_where_the_model_has_it(turn, askew, mirrored):
    problem = plant()
    around = Rect(*affinity.rotate(shapely.box(20, 10, 25, 13), turn + askew).bounds)
    press = replace(problem.facilities[3], turn=turn, askew=askew, mirrored=mirrored, drawn=around)
    layout = Layout.as_drawn(replace(problem, facilities=[press], flows=()))
    machine = machines(layout)["Press"]
    drawn_and_own = [
        (machine.ring, shapely.box(-2, -1, 2, 1)),
        (machine.front_ring, shapely.box(-2, -1, 2, machine.bar - 1)),
    ]
    for ring, own in drawn_and_own:
        assert (shapely.Polygon(ring) ^ layout.on_floor("Press", own)).area < 1e-9
    footprint = footprint_ring(layout, "Press")
    assert (shapely.Polygon(footprint) ^ layout.shape_of("Press")).area < 1e-9
    (x0, y0), (x1, y1) = footprint[:2]
    assert math.cos(math.atan2(y1 - y0, x1 - x0) - math.radians(turn + askew)) == pytest.approx(1)
    name = labels(layout)["Press"].lines[0]
    assert shapely.contains_xy(shapely.Polygon(machine.ring), *name.centre)
    assert name.angle % 90 == askew % 90


def test_a_machines_own_lines_go_with_it():
    layout = study().layout
    bounds = shapely.total_bounds(linework.symbols(layout, ["Lathe 1"], VIEW))
    assert tuple(bounds) == pytest.approx(SWAP["Lathe 1"])


def test_a_huge_backdrop_is_clipped_and_keeps_its_walls():
    crumbs = [shapely.LineString([(k / 1000, 1), (k / 1000, 1.1)]) for k in range(25_000)]
    lines = [*crumbs, shapely.LineString([(-500, 9), (500, 9)]), shapely.box(90, 0, 99, 9)]
    shown = linework.backdrop(study(Source(backdrop=lambda: lines)).layout, VIEW)
    assert shapely.get_num_coordinates(shown).sum() <= 20_000
    assert shapely.covers(VIEW.polygon, shown).all()
    assert shapely.length(shown).max() == VIEW.length


def test_the_report_lists_the_steps_the_limits_and_the_alternatives(tmp_path):
    traced = []
    result = study(Source(backdrop=lambda: traced.append(1) or [shapely.box(0, 0, 9, 9)]), new=True)
    page = text_of(result, tmp_path / "report.html").replace("&#x27;", "'")
    assert [path.name for path in tmp_path.iterdir()] == ["report.html"]
    places = [page.index(str(step)) for step in result.steps]
    assert places == sorted(places)
    assert "room to park 'Lathe 1'" in page
    assert "against the best with 1 move allowed" in page
    assert re.findall(r"<h3>(\d): cost", page) == ["1", "2", "3"]
    assert all(colour in page for colour in (style.BACKDROP, style.LINEWORK, style.NEW))
    assert traced == [1]


def test_ghosts_are_left_out_where_most_things_move_freely(tmp_path):
    limited = plant()
    free = [replace(facility, move_cost=0.0) for facility in limited.facilities]
    free = replace(limited, max_moves=None, facilities=free)
    most = SWAP | {"Store": Rect(10, 4, 18, 10)}
    assert style.MOVE in text_of(changed(limited, **most), tmp_path / "a.svg")
    assert style.MOVE in text_of(changed(free, **SWAP), tmp_path / "b.svg")
    assert style.MOVE not in text_of(changed(free, **most), tmp_path / "c.svg")


def test_the_workbook_has_a_sheet_for_each_choice(tmp_path):
    result = study(Source(frame=Frame((100.0, 0.0), units="mm", metres_per_unit=0.001)))
    layoutgen.write(result, tmp_path / "plan.xlsx")
    book = openpyxl.load_workbook(tmp_path / "plan.xlsx")

    def column(sheet, heading):
        return next(list(c[1:]) for c in book[sheet].iter_cols(values_only=True) if c[0] == heading)

    assert column("Moves", "action") == ["move", "park", "move", "fetch"]
    assert column("Moves", "drawing_x_to") == [120_000, None, 104_000, 126_000]
    assert sum(filter(None, column("Moves", "move_cost"))) == result.moving == 15
    assert column("Saving by moves", "moved")[1:3] == ["Lathe 1", "Lathe 1"]
    assert column("Saving by moves", "saving")[::3] == pytest.approx([0, result.saving])
    costs = [one.cost for one in (result, *result.alternatives)]
    assert column("Alternatives", "cost") == pytest.approx(costs)


def test_no_saving_is_claimed_for_a_limit_that_breaks_rules():
    result = study(new=True)
    savings = [limit.saving for limit in choices.limits(result)]
    assert savings == [None, 0, 0, pytest.approx(result.by_moves[1].cost - result.cost)]


def test_an_empty_hall_has_no_moves_to_speak_of():
    assert not wording.moves(replace(row_of("AB"), run=RUN))


def test_alternatives_get_numbered_files_but_never_an_inputs(tmp_path):
    (mine := tmp_path / "plan-2.csv").write_text("mine")
    with pytest.raises(layoutgen.InputError, match=r"plan-2\.csv: is an input"):
        layoutgen.write(study(Source(paths=(mine,))), tmp_path / "plan.csv")
    assert mine.read_text() == "mine"
    x, y = PLACES["Lathe 2"].centre
    assert f"Lathe 1,{x},{y}" in (tmp_path / "plan-3.csv").read_text(encoding="utf-8")
    assert (tmp_path / "plan.csv").exists()


def test_a_flag_is_repeated_without_a_value(tmp_path):
    run = replace(RUN, settings={"compare-moves": True, "max-moves": 1})
    result = replace(study(Source(paths=(tmp_path / "a.dxf",))), run=run)
    assert "--compare-moves --max-moves 1 -o" in wording.repeating_command(result)
