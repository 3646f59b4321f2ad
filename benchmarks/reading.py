"""How `layoutgen inspect` scales with a drawing's size, beside ezdxf's own loading of it."""

import random
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import ezdxf
import psutil

import layoutgen

ROOMS = (3_800, 38_000)  # the larger makes a file of 50 MB
SOLIDS = (120, 1_200)
LOAD = "import sys, ezdxf; ezdxf.readfile(sys.argv[1])"
INSPECT = "import sys, layoutgen.cli; layoutgen.cli.main(['inspect', sys.argv[1]])"


def draw(rooms: int, path: Path) -> int:
    """A grid of rooms with walls, doors, furniture and labels. Returns the number of entities."""
    document, chance = ezdxf.new("R2010", units=ezdxf.units.M), random.Random(1)
    space, across = document.modelspace(), round(rooms**0.5)
    document.blocks.new("desk").add_lwpolyline(_box(0, 0, 1.6, 0.8), close=True)
    for room in range(rooms):
        x, y = 6 * (room % across) + chance.random() / 100, 6 * (room // across)
        corners = _box(x, y, 5.8, 5.8)
        for start, end in zip(corners, corners[1:] + corners[:1], strict=True):
            space.add_line(start, end, {"layer": "Walls"})
        space.add_arc((x + 1, y), 0.9, 0, 90, dxfattribs={"layer": "Doors"})
        space.add_circle((x + 3, y + 3), 0.2, {"layer": "Columns"})
        space.add_lwpolyline(_box(x + 1, y + 4, 2, 1), close=True, dxfattribs={"layer": "Plant"})
        space.add_blockref("desk", (x + 4, y + 1), {"layer": "Furniture"})
        space.add_text(f"Room {room}", dxfattribs={"layer": "Labels", "insert": (x + 2, y + 2)})
    side = 6 * across + 8
    space.add_lwpolyline(_box(-1, -1, side, side), close=True, dxfattribs={"layer": "OUTLINE"})
    document.saveas(path)
    return len(space)


def measure(code: str, path: Path) -> tuple[float, float]:
    """CPU seconds, which other work disturbs less, and peak megabytes of a new process."""
    seconds, peak = 0.0, 0
    with psutil.Popen([sys.executable, "-c", code, str(path)], stdout=subprocess.DEVNULL) as child:
        while child.poll() is None:
            with suppress(psutil.NoSuchProcess):
                seconds = sum(child.cpu_times()[:2])
                peak = max(peak, child.memory_info().rss)
            time.sleep(0.02)
    if child.returncode:
        raise RuntimeError(f"{code} ended with status {child.returncode}")
    return seconds, peak / 1e6


def main() -> None:
    print(
        "| Entities | File, MB | ezdxf, CPU s | inspect, CPU s | Ratio | ezdxf, MB | inspect, MB |"
    )
    print("|--:|--:|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        for rooms in ROOMS:
            path = Path(folder, f"{rooms}.dxf")
            entities = draw(rooms, path)
            (load, load_memory), (ours, memory) = measure(LOAD, path), measure(INSPECT, path)
            print(
                f"| {entities:,} | {path.stat().st_size / 1e6:.1f} | {load:.1f} | {ours:.1f} "
                f"| {ours / load:.2f} | {load_memory:.0f} | {memory:.0f} |"
            )
        solids(Path(folder, "solids.dxf"))


def solids(path: Path) -> None:
    """`read` alone, where every entity has to become a shape."""
    print("\n| Read as | Entities | CPU s |\n|---|--:|--:|")
    for role, layer in (("columns", "Columns"), ("obstacles", "Columns"), ("walls", "Walls")):
        for rooms in SOLIDS:
            draw(rooms, path)
            start = time.process_time()
            layoutgen.read(path, layers={role: layer})
            count = rooms * (4 if role == "walls" else 1)
            print(f"| {role} | {count:,} | {time.process_time() - start:.1f} |")


def _box(x: float, y: float, length: float, width: float) -> list[tuple[float, float]]:
    return [(x, y), (x + length, y), (x + length, y + width), (x, y + width)]


if __name__ == "__main__":
    main()
