import re
import runpy
import shlex
import shutil
from pathlib import Path

import openpyxl
import pytest

import layoutgen
from tests.cli.plant import run

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", ROOT / "samples" / "README.md", *sorted(ROOT.glob("docs/*.md"))]
SAMPLE = ROOT / "samples" / "walkthrough"
WALKTHROUGH = (ROOT / "docs" / "walkthrough.md").read_text(encoding="utf-8")
REMAKE = runpy.run_path(str(ROOT / "docs" / "remake.py"))


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)


def anchors(page):
    """As GitHub makes them."""
    headings = re.findall(r"^#+ (.+)$", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    return [link for link in re.findall(r"\]\(([^)\s]+)\)", prose(page)) if "://" not in link]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_every_link_leads_somewhere(page):
    for link in links(page):
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_the_readme_leads_to_every_page():
    assert set(ROOT.glob("docs/*.md")) <= {ROOT / link for link in links(ROOT / "README.md")}


def rows(workbook):
    sheets = openpyxl.load_workbook(workbook)
    return [["" if v is None else str(v) for v in row] for sheet in sheets for row in sheet.values]


def test_the_walkthrough_quotes_its_spreadsheet():
    quoted = re.findall(r"^\| (.*)\|$", WALKTHROUGH, re.MULTILINE)
    stored = rows(SAMPLE / "joinery.xlsx")
    assert quoted
    for row in quoted:
        assert [cell.strip() for cell in row.split("|")] in stored


def test_the_walkthroughs_script_still_makes_its_files(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(SAMPLE.parent / "sources")
    runpy.run_path(str(SAMPLE.parent / "sources" / "make_walkthrough.py"))["make"](tmp_path)
    reading = {"layers": ["walls=A-WALL", "columns=S-COLS"], "obstacles": "A-STAIR"}
    made, kept = (
        layoutgen.read(folder / "hall.dxf", folder / "joinery.xlsx", **reading)
        for folder in (tmp_path / "walkthrough", SAMPLE)
    )
    assert made.site.floor.equals(kept.site.floor)
    assert rows(tmp_path / "walkthrough" / "joinery.xlsx") == rows(SAMPLE / "joinery.xlsx")


def follow(page):
    """Run each command, and find the lines that the page quotes after it, with … for anything."""
    runs = []
    for tag, text in REMAKE["blocks"](page):
        if tag == "sh":
            program, *words = shlex.split(text)
            assert program == "layoutgen"
            runs.append(run(*words))
        elif tag == "text":
            assert runs[-1].exit_code == (2 if text.startswith("Error") else 0), runs[-1].output
            for line in text.splitlines():
                pattern = ".*".join(map(re.escape, line.split("…")))
                assert re.search(f"^{pattern}$", runs[-1].output, re.MULTILINE), line
    return runs


def test_the_walkthrough_gives_what_it_says(tmp_path, monkeypatch):
    for name in ("hall.dxf", "joinery.xlsx", "next-year.csv"):
        shutil.copy(SAMPLE / name, tmp_path)
    monkeypatch.chdir(tmp_path)
    *_, moving, _ = follow(WALKTHROUGH)
    for name in re.findall(r"(?:-o |\(pictures/)(\w+\.\w+)", WALKTHROUGH):
        assert Path(name).stat().st_size

    before = layoutgen.evaluate(layoutgen.read("plan.dxf", "next-year.csv"))
    after = layoutgen.evaluate(layoutgen.read("moves.dxf"))
    old, new = before.layout.rects, after.layout.rects
    moved = [name for name in old if new[name] != pytest.approx(old[name], abs=1e-3)]
    assert 1 <= len(moved) <= 4
    assert after.cost == pytest.approx(after.travel)
    assert after.cost < before.cost
    assert f"Before     {before.cost:,.2f}" in moving.output

    printed = [line.split(". ", 1)[1] for line in REMAKE["steps"](moving.output)]
    listed = [row[3] for row in openpyxl.load_workbook("moves.xlsx")["Moves"].values]
    assert listed == ["instruction", *printed]
    assert all(any(f"'{name}'" in step for step in printed) for name in moved)
