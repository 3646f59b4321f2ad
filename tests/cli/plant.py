"""A small plant to run commands on."""

import json
import subprocess
import sys

from click.testing import CliRunner
from shapely import box
from shapely.geometry import mapping

from layoutgen.cli import main

QUICK = ("--generations", "2", "--islands", "2", "--population", "8", "--seed", "1")
NAMES = ("Saw", "Schweißerei", "仓库")


def feature(role, shape=None, **properties):
    geometry = shape and mapping(shape)
    return {"type": "Feature", "geometry": geometry, "properties": {"role": role, **properties}}


def write_plant(path, *more, lefts=(None, None, None), area=40):
    """Three facilities in a hall of 20 × 10 m, drawn 4 m long from each of ``lefts``."""
    features = [feature("outline", box(0, 0, 20, 10), units="m")]
    for name, left in zip(NAMES, lefts, strict=True):
        shape = None if left is None else box(left, 0, left + 4, 10)
        features.append(feature("facility", shape, name=name, area=area))
    features.append(feature("flow", **{"from": NAMES[0], "to": NAMES[2], "weight": 10}))
    collection = {"type": "FeatureCollection", "features": [*features, *more]}
    path.write_text(json.dumps(collection), encoding="utf-8")
    return path


def unmeetable_rules():
    """Each holds alone, so that only a search finds that they cannot all hold."""
    pairs = zip(NAMES, (*NAMES[1:], NAMES[0]), strict=True)
    return [feature("constraint", kind="min_gap", a=a, b=b, value=8, axis="x") for a, b in pairs]


def run(*words):
    return CliRunner().invoke(main, [str(word) for word in words], catch_exceptions=False)


def start(*words, **keywords):
    command = [sys.executable, "-m", "layoutgen", *map(str, words)]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen(command, **pipes | keywords)
