"""Build the zip that QGIS's "Install from ZIP" takes: python build_zip.py [OUTPUT.zip]"""

import argparse
import tomllib
import zipfile
from pathlib import Path

PLUGIN = Path(__file__).resolve().parent / "layoutgen_qgis"
PROJECT = PLUGIN.parents[2]


def build(target: Path) -> None:
    project = tomllib.loads((PROJECT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    metadata = (PLUGIN / "metadata.txt").read_text(encoding="utf-8")
    target.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(f"{PLUGIN.name}/metadata.txt", f"{metadata}version={project['version']}\n")
        for source in sorted(PLUGIN.glob("*.py")):
            archive.write(source, f"{PLUGIN.name}/{source.name}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", nargs="?", type=Path, default=Path("dist/layoutgen_qgis.zip"))
    output = parser.parse_args().output
    if output.suffix.lower() != ".zip":
        parser.error("the output's name must end in .zip")
    build(output)
    print(f"Wrote {output}")
