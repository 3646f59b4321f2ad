"""A self-contained HTML page and its parts. Whatever is not `Html` is escaped."""

from collections.abc import Iterable
from html import escape
from importlib.resources import files

from layoutgen.exporters.spreadsheets import Table
from layoutgen.exporters.wording import number, printable

_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"


class Html(str):
    """Markup that is ready for the page."""


def tag(name: str, *content: object, css: str = "") -> Html:
    inner = "".join(
        part if isinstance(part, Html) else escape(printable(str(part))) for part in content
    )
    attribute = f' class="{escape(css)}"' if css else ""
    return Html(f"<{name}{attribute}>{inner}</{name}>")


def page(title: str, subtitle: str, *sections: Html) -> str:
    stylesheet = files("layoutgen.exporters").joinpath("page.css").read_text(encoding="utf-8")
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


def tiles(figures: Iterable[tuple[str, str, str]]) -> Html:
    """Headline figures, each as its caption, its value and a remark."""
    parts = (
        tag("div", tag("span", caption), tag("strong", value), tag("small", remark))
        for caption, value, remark in figures
    )
    return tag("div", *parts, css="tiles")


def table(content: Table) -> Html:
    """Columns of numbers are set to the right."""
    aligned = [
        "number" * any(_is_number(row[column]) for row in content.rows)
        for column in range(len(content.header))
    ]

    def line(cell: str, values: Iterable[object]) -> Html:
        cells = zip(map(_shown, values), aligned, strict=True)
        return tag("tr", *(tag(cell, value, css=css) for value, css in cells))

    head = tag("thead", line("th", content.header))
    body = tag("tbody", *(line("td", row) for row in content.rows))
    return tag("div", tag("table", head, body), css="table")


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _shown(value: object) -> object:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return number(value)
    return "" if value is None else value
