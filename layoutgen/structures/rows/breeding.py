"""New genomes. They may overlap: the first moves of the local search pack their rows."""

import math

from layoutgen.jit import inlined, never_inlined, operator
from layoutgen.search.genome import Genome
from layoutgen.search.rng import below, uniform
from layoutgen.structures.rows.aisle_moves import stand_near
from layoutgen.structures.rows.boxes import box_at, put_box
from layoutgen.structures.rows.spots import locate, take_shape
from layoutgen.structures.rows.state import (
    Plant,
    RowWork,
    Trial,
    read_aisles,
    read_spot,
    write_aisles,
    write_spot,
)

_REDRAFT = 0.3  # the share of children that keep a parent's arrangement on fresh aisles


@operator
def create(plant: Plant, genome: Genome, work: RowWork) -> None:
    take_draft(plant, work)
    write_aisles(work.aisles, genome)
    for f in range(plant.movable):
        place, spot, bounds = plant.places[f], work.spots[f], plant.bounds[plant.places[f].region]
        spot.row, spot.turn, spot.depth = 0, 0, place.width or math.sqrt(place.area)
        x = bounds[0] + uniform(work.rng) * (bounds[2] - bounds[0])
        y = bounds[1] + uniform(work.rng) * (bounds[3] - bounds[1])
        stand_near(plant, work, f, x, y)
        write_spot(spot, genome, f)


@operator
def cross(plant: Plant, mother: Genome, father: Genome, child: Genome, work: RowWork) -> None:
    """The mother's layout, but with those around one facility where the father has them."""
    rng = work.rng
    unfold(plant, father, work)
    for f in range(plant.movable):
        work.kept[f] = work.spots[f]
    unfold(plant, mother, work)
    redraft = len(plant.drafts) > 1 and uniform(rng) < _REDRAFT
    if redraft:
        take_draft(plant, work)
    write_aisles(work.aisles, child)
    centre = work.kept[below(rng, plant.movable)]
    reach = 0.0 if redraft else plant.side * math.sqrt(plant.movable) * uniform(rng)
    for f in range(plant.movable):
        theirs = work.kept[f]
        inherited = abs(theirs.in_x - centre.in_x) + abs(theirs.in_y - centre.in_y) < reach
        if inherited:
            work.spots[f] = theirs
        spot = work.spots[f]
        if inherited or redraft:
            stand_near(plant, work, f, 0.5 * (spot.x0 + spot.x1), 0.5 * (spot.y0 + spot.y1))
        write_spot(spot, child, f)


@inlined
def take_draft(plant: Plant, work: Trial) -> None:
    draft = plant.drafts[below(work.rng, len(plant.drafts))]
    for aisle in range(draft.shape[1]):
        put_box(work.aisles, aisle, box_at(draft, aisle))


@operator
def unfold(plant: Plant, genome: Genome, work: RowWork) -> None:
    never_inlined()
    read_aisles(genome, work.aisles)
    for f in range(plant.movable):
        read_spot(genome, f, work.spots[f])
        take_shape(plant.places[f], work.spots[f])
        locate(plant.places[f], work.spots[f], work.aisles)
