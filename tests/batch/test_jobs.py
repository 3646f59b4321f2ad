import pytest

from layoutgen import InputError
from layoutgen.batch import find_jobs
from layoutgen.batch.job import Outcome
from layoutgen.batch.output_folder import OutputFolder

STUDY = """
[defaults]
inputs = ["plant.dxf", "rooms.csv"]
time = 5
seed = 9

[sweep]
seed = [1, 2]

[[job]]
name = "Süd"
formats = ["DXF", ".geojson"]
sweep = { aisle = [2.5, 3], tables = ["in/now.csv", "in/later.csv"] }

[[job]]
inputs = "annex.geojson"
time = 1
"""


def from_text(tmp_path, text, encoding="utf-8", **options):
    (tmp_path / "jobs.toml").write_text(text, encoding=encoding)
    return find_jobs(tmp_path / "jobs.toml", tmp_path / "out", options)[0]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_sweeps_multiply_jobs(tmp_path, encoding):
    jobs = from_text(tmp_path, STUDY, encoding)
    assert len(jobs) == 2 * 2 * 2 + 2
    assert jobs[1].name == "Süd_seed-1_aisle-2.5_later"
    assert jobs[1].inputs == tuple(tmp_path / n for n in ("plant.dxf", "rooms.csv", "in/later.csv"))
    assert jobs[1].options == {"time": 5, "seed": 1, "aisle": 2.5}
    assert jobs[1].formats == ("dxf", "geojson")
    assert (jobs[-1].name, jobs[-1].options) == ("annex_seed-2", {"time": 1, "seed": 2})


def test_the_command_line_overrules_all_but_sweeps(tmp_path):
    assert from_text(tmp_path, STUDY, time=2.0, seed=7)[-1].options == {"time": 2, "seed": 2}


def test_every_fault_of_a_job_file_is_told_at_once(tmp_path):
    text = """
    defaults = { tme = 1, seed = [1, 2], time = true }
    job = [{ name = "../up", sweep = { aisle = 3 } }]
    """
    with pytest.raises(InputError) as caught:
        from_text(tmp_path, text)
    for words in ("mean 'time'?", "in a sweep", "a number", "cannot name a file", "must list"):
        assert words in str(caught.value)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "has no files"),
        ("[job]\ninputs = 'a.dxf'", "double brackets"),
        ("defaults = 3", "must be a table"),
        ('inputs = "C:\\Users\\a.dxf"', "line 1"),
        ("[[job]]\ninputs = 'a.dxf'\nformats = 'doc'", "'doc' is no output format"),
        (f"[sweep]\nseed = {list(range(200))}\ntime = {list(range(200))}", "more than 10,000"),
    ],
)
def test_bad_job_files(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        from_text(tmp_path, text)


def test_tables_go_with_the_drawing_that_they_are_named_after(tmp_path):
    names = "a.dxf a.dwg a-b.DXF a_flows.csv A-B.flows.xlsx ab.csv c.dxf c.geojson ~$a.xlsx .d.dxf"
    for name in names.split():
        (tmp_path / name).touch()
    jobs, notices = find_jobs(tmp_path, tmp_path / "out", {})
    assert {job.name: [path.name for path in job.inputs] for job in jobs} == {
        "a": ["a.dxf", "a_flows.csv"],
        "a-b": ["a-b.DXF", "A-B.flows.xlsx"],
        "c-dxf": ["c.dxf"],
        "c-geojson": ["c.geojson"],
    }
    assert [notice.split(":")[0] for notice in notices] == ["ab.csv"]


@pytest.mark.parametrize(
    ("source", "folder", "words"),
    [(".", "out", "holds no DXF"), (".", ".", "another folder"), ("gone", "out", "no such")],
)
def test_bad_folders(tmp_path, source, folder, words):
    with pytest.raises(InputError, match=words):
        find_jobs(tmp_path / source, tmp_path / folder, {})


@pytest.mark.parametrize("key", ["drawn_aisles", "drawn-aisles"])
def test_a_job_may_route_along_drawn_aisles(tmp_path, key):
    path = tmp_path / "study.toml"
    text = f'[defaults]\ninputs = "a.dxf"\ndistance = "route"\n[sweep]\n{key} = ["keep", "extend"]'
    path.write_text(text, encoding="utf-8")
    jobs, _ = find_jobs(path, tmp_path / "out", {})
    assert [job.settings for job in jobs] == [
        {"distance": "route", "drawn_aisles": policy} for policy in ("keep", "extend")
    ]


def test_the_summary_gives_the_travel_where_there_are_aisles(tmp_path):
    output = OutputFolder(tmp_path)
    output.summarise([Outcome("a", "done", 5.0, travel=8.0), Outcome("b")])
    header, first, _ = output.summary.read_text(encoding="utf-8").splitlines()
    assert (header.split(",")[-1], first.split(",")[-1]) == ("travel", "8.0")
