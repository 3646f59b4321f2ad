import os
import shlex
from collections import defaultdict
from html.parser import HTMLParser
from pathlib import Path

import pytest

import layoutgen
from layoutgen.exporters.content.wording import repeating_command
from layoutgen.model import Rect, Source
from tests.exporters.results import AWKWARD_NAMES, row_of, workshop


class Report(HTMLParser):
    def __init__(self, result, folder):
        super().__init__()
        self.texts, self.links, self.open = defaultdict(list), [], None
        layoutgen.write(result, folder / "report.html")
        self.feed((folder / "report.html").read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.open = self.texts[tag]
        self.links += [value for key, value in attributes if key.endswith(("href", "src"))]

    def handle_data(self, data):
        if data.strip():
            self.open.append(data)


def test_a_report_has_all_its_parts_and_needs_no_other_file(tmp_path):
    source = Source(paths=(Path("plant.dxf"),), notices=("a door was bridged",))
    report = Report(workshop(source, Press=Rect(33, 8, 39, 12)), tmp_path)
    assert report.texts["h2"] == [
        "This layout breaks rules",
        "Plan",
        "Moves",
        "Busiest aisles",
        "Before and after",
        "Costliest flows",
        "Distance against intensity",
        "Convergence",
        "Rules checked",
        "Floor use",
        "Facilities",
        "Settings that repeat the run",
    ]
    assert report.texts["li"] == ["'Machining' and 'Press' overlap by 2 m", "a door was bridged"]
    assert report.texts["pre"] == [
        "layoutgen solve plant.dxf --structure bays --seed 7 --generations 40 -o repeated.dxf"
    ]
    assert all(link.startswith("#") for link in report.links)


def test_names_stay_text(tmp_path):
    names = [*AWKWARD_NAMES, '<g id="facility-0">']
    source = Source(paths=(Path("<img src=x>.dxf"),), drawing=Path("<img src=x>.dxf"))
    report = Report(row_of(names, source), tmp_path)
    assert not {"script", "img"} & set(report.texts)
    assert set(names) <= set(report.texts["td"])
    assert "<script>" in report.texts["text"]
    assert "<script>: 80 m²" in report.texts["title"]


@pytest.mark.skipif(os.name == "nt", reason="shlex reads the quoting of POSIX shells")
def test_the_command_quotes_what_a_shell_would_read():
    source = Source(paths=(Path("-it's $new.dxf"),), options=("--outline", "#1A; x"))
    words = shlex.split(repeating_command(workshop(source)), comments=True)
    assert words[2:5] == ["./-it's $new.dxf", "--outline", "#1A; x"]
