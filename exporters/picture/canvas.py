"""Matplotlib, set up once for every picture and chart."""

import io
import re
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from html import escape

import matplotlib.style
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager

from layoutgen.exporters.content.wording import printable
from layoutgen.exporters.plan import style

# Tried in turn for what matplotlib's own font lacks, such as Chinese.
_FALLBACK_FONTS = (
    "Microsoft YaHei",
    "Yu Gothic",
    "Malgun Gothic",
    "Arial Unicode MS",
    "Noto Sans CJK JP",
    "Noto Sans CJK SC",
    "WenQuanYi Zen Hei",
    "Droid Sans Fallback",
)
_SETTINGS = {
    "axes.edgecolor": style.MUTED,
    "axes.formatter.useoffset": False,
    "axes.spines.right": False,
    "axes.spines.top": False,
    "font.size": 9,
    "hatch.linewidth": 0.5,
    "pdf.fonttype": 42,
    "svg.fonttype": "none",  # text stays text, which can be searched and shows in any script
    "svg.hashsalt": "layoutgen",
    "text.color": style.INK,
    "text.parse_math": False,
}


@contextmanager
def house_style() -> Iterator[None]:
    """Figures are built and saved inside this, so that a user's own settings play no part."""
    installed = set(fontManager.get_font_names())
    fonts = ["DejaVu Sans", *(name for name in _FALLBACK_FONTS if name in installed), "sans-serif"]
    settings = _SETTINGS | {"font.family": fonts}
    with matplotlib.style.context(["default", settings]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield


def inline_svg(figure: Figure, description: str, tooltips: Mapping[str, str] = {}) -> str:
    """Markup for an HTML page. ``tooltips`` are keyed by the artists' ``gid``."""
    buffer = io.StringIO()
    figure.savefig(buffer, format="svg")
    markup = re.sub(r"(?s)<metadata>.*?</metadata>|<style.*?</style>", "", buffer.getvalue())
    view, content = re.split(r"(?s)<svg [^>]*(viewBox=\"[^\"]*\")[^>]*>", markup, maxsplit=1)[1:]

    def group(found: re.Match[str]) -> str:  # the ids would repeat from figure to figure
        if found[1] == "machines":  # pointing at one must find its footprint beneath
            return '<g pointer-events="none">'
        tooltip = tooltips.get(found[1])
        return f"<g><title>{escape(printable(tooltip))}</title>" if tooltip else "<g>"

    content = re.sub(r'<g id="([^"]*)">', group, content)
    return f'<svg {view} role="img" aria-label="{escape(description)}">{content}'
