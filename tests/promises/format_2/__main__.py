import sys

import layoutgen
from tests.promises.format_2 import HERE, READINGS, reading
from tests.promises.readings import as_json

SAMPLES = {
    "shop": {"max_moves": 5},
    "workshop": {"aisle": 2.5, "distance": "route"},
}

if READINGS.exists():
    sys.exit("They are made already, and stand for what users have stored.")
facts = {}
for sample, options in SAMPLES.items():
    problem = layoutgen.read(*sorted((HERE.parents[2] / "samples" / sample).iterdir()))
    result = layoutgen.solve(problem, generations=4, seed=1, **options)
    for ending in ("dxf", "geojson"):
        layoutgen.write(result, path := HERE / f"{sample}-layout.{ending}")
        facts[path.name] = reading(layoutgen.read(path))
READINGS.write_text(as_json(facts), encoding="utf-8")
