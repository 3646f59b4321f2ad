import pytest
from click.testing import CliRunner

import layoutgen
from layoutgen.cli import main
from layoutgen.importers.records import Findings
from tests.importers.tables.reading import read_records


def test_the_template_is_read_without_a_remark(tmp_path):
    path, findings = tmp_path / "start.xlsx", Findings()
    assert CliRunner().invoke(main, ["template", "-o", str(path)]).exit_code == 0
    roles = {record.role for record in read_records(path, findings)}
    assert roles == {"facility", "flow", "constraint", "point", "outline"}
    assert (findings.faults, findings.notices) == ([], [])
    assert all(use.used_as for use in findings.uses)


def test_the_template_solves_as_it_stands(tmp_path):
    CliRunner().invoke(main, ["template", str(tmp_path / "start.xlsx")])
    problem = layoutgen.read(tmp_path / "start.xlsx")
    assert problem.site.floor.area == pytest.approx(45 * 26)
    assert problem.site.points == {"Goods in": (0, 13), "Goods out": (45, 13)}
    assert [f.footprint for f in problem.facilities if f.is_sided] == [(9, 5)]
    assert {flow.distance for flow in problem.flows} == {None, "euclidean"}
    assert layoutgen.solve(problem, generations=10, seed=1).feasible


@pytest.mark.parametrize(("name", "cause"), [("mine.xlsx", "exists"), ("new.csv", "ends in .xlsx")])
def test_the_template_replaces_nothing_and_is_a_workbook(tmp_path, name, cause):
    (tmp_path / "mine.xlsx").write_bytes(b"filled in")
    done = CliRunner().invoke(main, ["template", str(tmp_path / name)])
    assert done.exit_code == 2
    assert cause in done.stderr
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"filled in"]
