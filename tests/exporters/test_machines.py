"""Machines, columns and routes in each format."""

import json
from dataclasses import replace

import pytest
import shapely

import layoutgen
from layoutgen.cli.output import summary
from layoutgen.cli.output.document import as_document
from layoutgen.exporters import FORMATS
from layoutgen.exporters.content import wording
from layoutgen.exporters.content.checklist import checklist
from layoutgen.exporters.plan.labels import labels
from layoutgen.exporters.plan.machines import machines
from layoutgen.exporters.tables import flow_costs
from layoutgen.model import Flow, Rect, Source, evaluate
from tests.exporters.dxf.test_dxf import fields, on, shape
from tests.exporters.results import RUN, machine_shop, row_of
from tests.exporters.test_geojson import features
from tests.exporters.test_report import Report
from tests.exporters.test_round_trip import ENDINGS, FRAMES
from tests.exporters.test_tables import workbook

CENTRED_MAP = replace(FRAMES["degrees"], origin=(-15.0, -9.0), angle=0.0)


def solved(**options):
    """With a layout before it, whose lathe stood further away."""
    result = machine_shop(**options)
    rects = result.layout.rects | {"Lathe 1": Rect(16, 0, 22, 4)}
    return replace(result, before=evaluate(replace(result.layout, rects=rects)), run=RUN)


def test_a_ring_starts_at_the_front_left_corner_and_states_the_turn(written):
    rings = on(written(machine_shop()), "FACILITIES")
    assert [fields(ring).get("turn") for ring in rings] == ["0", "180", "270", None]
    assert [ring.get_points("xy")[0] for ring in rings] == [(2, 6), (16, 4), (22, 16), (10, 8)]
    assert all(shape(ring).exterior.is_ccw for ring in rings)


def test_a_machine_is_grouped_with_its_front_and_stations(written):
    document = written(machine_shop())
    group = set(document.groups.get("LAYOUT-FACILITY-2"))
    body, front, arriving, leaving, _ = (e for e in on(document, "MACHINES") if e in group)
    assert shape(body).bounds == (10, 0.5, 15, 3)
    assert shape(front).bounds == pytest.approx((10, 2.84, 15, 3))
    assert (fields(arriving)["station"], arriving.dxf.center) == ("in", (14.5, 1.75))
    assert (fields(leaving)["station"], leaving.dxf.center) == ("out", (10.5, 1.75))
    grouped = {entity for _, group in document.groups for entity in group}
    assert grouped >= set(on(document, "MACHINES"))


def test_a_drawing_holds_the_aisles_as_given_their_traffic_and_the_columns(written):
    result = machine_shop()
    document = written(result)
    assert [Rect(*shape(ring).bounds) for ring in on(document, "AISLES")] == result.layout.aisles
    assert len(on(document, "FLOWS")) == len(result.layout.problem.flows)
    stored = [float(fields(line)["traffic"]) for line in on(document, "TRAFFIC", "LWPOLYLINE")]
    assert stored[::-1] == [stretch.traffic for stretch in result.layout.routes.traffic]
    assert [fields(entity)["role"] for entity in on(document, "SITE")].count("column") == 1


def test_a_second_run_clears_machines_and_traffic(written, tmp_path):
    written(machine_shop())
    source = Source(kind="dxf", content=(tmp_path / "layout.dxf").read_bytes())
    second = written(row_of("AB", source))
    assert not on(second, "MACHINES") + on(second, "TRAFFIC")


def test_a_geojson_has_the_exact_routes_and_replaces_its_results(tmp_path):
    result, path = machine_shop(), tmp_path / "layout.geojson"
    found = features(result, path)

    def of(role):
        chosen = (f for f in found if f["properties"]["role"] == role)
        return [(shapely.geometry.shape(f["geometry"]), f["properties"]) for f in chosen]

    assert sum(line.length * f["weight"] for line, f in of("flow")) == pytest.approx(result.travel)
    assert max(f["traffic"] for _, f in of("traffic")) == 16
    (body, _), (front, marked) = of("machine")[2:4]
    assert body.bounds == (10, 0.5, 15, 3)
    assert (marked["side"], front.bounds) == ("front", pytest.approx((10, 2.84, 15, 3)))
    assert [(f["name"], f["station"], at.x) for at, f in of("station")[2:4]] == [
        ("Lathe 1", "in", 14.5),
        ("Lathe 1", "out", 10.5),
    ]
    assert len(of("column")) == 1
    assert features(machine_shop(Source(kind="geojson", content=path.read_bytes())), path) == found


@pytest.mark.parametrize("ending", ENDINGS)
@pytest.mark.parametrize("frame", [FRAMES["survey"], FRAMES["feet"], CENTRED_MAP])
def test_an_output_reads_back_with_the_same_routed_cost(tmp_path, frame, ending):
    crane = Flow("Saw", "Store", 2.0, distance="euclidean")
    result = machine_shop(Source(frame=frame), flows=[crane])
    layoutgen.write(result, tmp_path / f"layout{ending}")
    problem = layoutgen.read(tmp_path / f"layout{ending}")
    again = evaluate(problem)
    assert again.travel == pytest.approx(result.travel, rel=1e-5)
    assert (again.violations, problem.source.notices) == ((), ())
    assert len(problem.site.columns) == 1


def test_labels_keep_off_stations_and_columns():
    layout = machine_shop().layout
    fitted = labels(layout, wrap=True)
    assert fitted["Store"].box.polygon.disjoint(layout.problem.site.columns[0])
    for name, machine in machines(layout).items():
        box = fitted[name].box.polygon
        assert machine.body.polygon.covers(box)
        assert all(box.disjoint(machine.mark(end).polygon) for end in ("in", "out"))


def test_a_name_too_long_for_its_machine_goes_in_the_working_room():
    layout = machine_shop().layout
    saw, *others = layout.problem.facilities
    small = replace(saw, length=0.6, width=0.5, space_left=2.7, space_right=2.7, space_back=2.5)
    layout = replace(layout, problem=replace(layout.problem, facilities=[small, *others]))
    box = labels(layout)["Saw"].box.polygon
    assert layout.rects["Saw"].polygon.covers(box)
    assert box.disjoint(machines(layout)["Saw"].body.polygon)


def test_the_routed_cost_is_given_before_and_after_and_only_once(tmp_path):
    result = solved(distance="rectilinear")
    told = dict(wording.summary(result))["Travel"]
    assert f"{result.travel:,.2f}" in told
    assert f"{result.before.travel:,.2f}" in told
    assert told in summary.as_text(result)
    assert ("Travel", told) in workbook(result, tmp_path)["Summary"].values
    assert "Travel" in Report(result, tmp_path).texts["span"]
    for other in (solved(), row_of("AB")):
        assert "Travel" not in summary.as_text(other)


def test_the_json_has_the_routed_cost_and_the_notices():
    result = solved(distance="rectilinear")
    document = json.loads(json.dumps(as_document(result)))
    assert (document["travel"], document["travel_before"]) == (result.travel, result.before.travel)
    assert document["drawn_aisles"] == "replace"
    assert as_document(row_of("AB"))["travel"] is None
    assert "travel_before" not in as_document(machine_shop())
    assert "free floor" in as_document(machine_shop(aisles=[]))["notices"][0]


def test_the_flow_table_adds_only_the_columns_that_say_more():
    assert flow_costs(solved()).header[-1] == "cost_before"
    result = solved(distance="rectilinear", flows=[Flow("Saw", "Store", 2, distance="euclidean")])
    header, rows = flow_costs(result)
    *_, travel, before, measures = zip(*rows, strict=True)
    assert header[-3:] == ["travel", "travel_before", "measure"]
    assert (sum(travel), sum(before)) == pytest.approx((result.travel, result.before.travel))
    assert set(measures) == {None, "euclidean"}


def test_the_workbook_and_the_report_name_the_busiest_aisles(tmp_path):
    _, main, _ = workbook(machine_shop(), tmp_path)["Aisles"].values
    assert main[:3] == ("A", "left to right", "Gate, Saw, Lathe 1")
    assert main[4:6] + main[7:] == (22, 16, 0, 5, 22, 5)
    assert "Aisles" not in workbook(row_of("AB"), tmp_path)
    report = Report(machine_shop(), tmp_path)
    assert "Gate, Saw, Lathe 1" in report.texts["td"]
    assert "A: 16" in report.texts["text"]


def test_the_checklist_knows_columns_and_ways_in():
    layout = machine_shop().layout
    turned = evaluate(replace(layout, turns=layout.turns | {"Saw": 180}))
    (broken,) = (check for check in checklist(turned) if not check.met)
    assert "way in" in broken.rule
    assert any("column" in check.rule for check in checklist(turned))


@pytest.mark.parametrize("ending", FORMATS)
def test_aisles_too_narrow_for_any_route_are_still_written(tmp_path, ending):
    layoutgen.write(machine_shop(aisles=[Rect(0, 4, 22, 5)]), tmp_path / f"layout{ending}")
    assert (tmp_path / f"layout{ending}").stat().st_size


def test_a_footprint_squeezed_down_to_its_working_room_is_still_drawn(written):
    layout = machine_shop().layout
    squeezed = layout.rects | {"Saw": Rect(1.2, 6, 2.2, 7.5)}
    assert on(written(replace(layout, rects=squeezed)), "MACHINES")
