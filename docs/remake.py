"""Makes the manual's pictures, and the walk-through's steps, from the commands on their pages."""

import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image

DOCS = Path(__file__).resolve().parent
PAGE = DOCS / "walkthrough.md"
SAMPLES = DOCS.parent / "samples"
WIDTH = 1100  # pixels


def blocks(page: str) -> list[tuple[str, str]]:
    """Each fenced block's tag and text."""
    return re.findall(r"^```([a-z ]+)\n(.*?)^```$", page, re.MULTILINE | re.DOTALL)


def steps(printed: str) -> list[str]:
    return re.findall(r"^ +\d+\. .*$", printed, re.MULTILINE)


def run(command: str, folder: Path) -> str:
    words = [sys.executable, "-m", *shlex.split(command)]
    done = subprocess.run(words, cwd=folder, stderr=subprocess.PIPE, encoding="utf-8")
    print(done.stderr)
    if done.returncode and "-o" in words:  # the page's first command is meant to ask
        sys.exit(f"This ended with status {done.returncode}: {command}")
    return done.stderr


def shrink(picture: Path, name: str) -> None:
    with Image.open(picture) as image:
        size = WIDTH, image.height * WIDTH // image.width
        small = image.convert("RGB").resize(size, Image.Resampling.LANCZOS)
    small.quantize(256, Image.Quantize.FASTOCTREE).save(DOCS / "pictures" / name, optimize=True)


def remake_walkthrough(folder: Path) -> None:
    page = PAGE.read_text(encoding="utf-8")
    printed = "".join(run(text, folder) for tag, text in blocks(page) if tag == "sh")
    for name in re.findall(r"\(pictures/(.+?)\)", page):
        shrink(folder / name, name)
    block = "\n".join(["```text steps", *steps(printed), "```"])
    page = re.sub(r"```text steps\n.*?```", lambda _: block, page, flags=re.DOTALL)
    PAGE.write_text(page, encoding="utf-8")


def remake_readme(folder: Path) -> None:
    readme = (DOCS.parent / "README.md").read_text(encoding="utf-8")
    run(re.findall(r"layoutgen solve samples/.*", readme)[0], folder)
    shrink(folder / "layout.png", "workshop.png")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        samples = shutil.copytree(SAMPLES, Path(scratch) / "samples")
        remake_walkthrough(samples / "walkthrough")
        remake_readme(samples.parent)
