"""A self-contained HTML page and its parts. Whatever is not `Html` is escaped."""

from collections.abc import Iterable
from html import escape
from importlib.resources import files
from typing import NamedTuple

from layoutgen.exporters.content.wording import printable
from layoutgen.exporters.tables.spreadsheets import Table

_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"


class Html(str):
    """Markup that is ready for the page."""


class Tile(NamedTuple):
    """A headline figure."""

    caption: str
    value: str
    remark: str


def tag(name: str, *content: object, css: str = "") -> Html:
    inner = "".join(
        part if isinstance(part, Html) else escape(printable(str(part))) for part in content
    )
    attribute = f' class="{escape(css)}"' if css else ""
    return Html(f"<{name}{attribute}>{inner}</{name}>")


def page(title: str, subtitle: str, *sections: Html) -> str:
    stylesheet = (
        files("layoutgen.exporters.report").joinpath("page.css").read_text(encoding="utf-8")
    )
    header = tag("header", tag("h1", title), tag("p", subtitle))
    return "\n".join(
        [
            '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
            tag("title", title),
            tag("style", Html(stylesheet)),
            "</head>",
            tag("body", tag("main", header, *sections)),
            "</html>\n",
        ]
    )


def section(heading: str, *content: Html, lead: str = "") -> Html:
    leads = [tag("p", lead, css="lead")] if lead else []
    return tag("section", tag("h2", heading), *leads, *content)


def columns(*parts: Html) -> Html:
    """Side by side, where the window is wide enough."""
    return tag("div", *parts, css="columns")


def tiles(figures: Iterable[Tile]) -> Html:
    parts = (
        tag("div", tag("span", caption), tag("strong", value), tag("small", remark))
        for caption, value, remark in figures
    )
    return tag("div", *parts, css="tiles")


def meter(value: float, most: float) -> Html:
    return Html(f'<meter value="{value}" max="{most}"></meter>')


def table(content: Table) -> Html:
    """A column's numbers are set to the right, with the same decimals."""
    formats = [_number_format(row[k] for row in content.rows) for k in range(len(content.header))]

    def line(cell: str, values: Iterable[object]) -> Html:
        cells = (
            tag(cell, _shown(value, form), css="number" if form else "")
            for value, form in zip(values, formats, strict=True)
        )
        return tag("tr", *cells)

    head = tag("thead", line("th", content.header))
    body = tag("tbody", *(line("td", row) for row in content.rows))
    return tag("div", tag("table", head, body), css="table")


def _number_format(column: Iterable[object]) -> str:
    numbers = [v for v in column if isinstance(v, int | float) and not isinstance(v, bool)]
    if not numbers:
        return ""
    largest = max(map(abs, numbers))
    if largest >= 1000 or all(value % 1 == 0 for value in numbers):
        return ",.0f"
    return ".2f" if largest >= 1 else ".3g"


def _shown(value: object, number_format: str) -> object:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return format(value, number_format)
    return "" if value is None else value
