"""New genomes. They may overlap: the first moves of the local search pack their rows."""

import math

from layoutgen.jit import operator
from layoutgen.search.genome import Genome
from layoutgen.search.rng import below, uniform
from layoutgen.structures.plant.draws import point_in_region
from layoutgen.structures.plant.network import take_draft
from layoutgen.structures.plant.row_geometry import take_shape
from layoutgen.structures.plant.state import Plant, read_aisles, write_aisles
from layoutgen.structures.rows.editing import locate, stand_near
from layoutgen.structures.rows.state import RowWork, read_position, write_position

_REDRAFT = 0.3  # the share of children that keep a parent's arrangement on fresh aisles


@operator
def create(plant: Plant, genome: Genome, work: RowWork) -> None:
    take_draft(plant, work)
    write_aisles(work.aisles, genome)
    for f in range(plant.movable):
        place, position = plant.places[f], work.positions[f]
        position.row, position.turn, position.depth = 0, 0, place.width or math.sqrt(place.area)
        x, y = point_in_region(plant, work, f)
        stand_near(plant, work, f, x, y)
        write_position(position, genome, f)


@operator
def cross(plant: Plant, mother: Genome, father: Genome, child: Genome, work: RowWork) -> None:
    """The mother's layout, but with those around one facility where the father has them."""
    rng = work.rng
    decode(plant, father, work)
    for f in range(plant.movable):
        work.kept[f] = work.positions[f]
    decode(plant, mother, work)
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
            work.positions[f] = theirs
        position = work.positions[f]
        if inherited or redraft:
            stand_near(
                plant, work, f, 0.5 * (position.x0 + position.x1), 0.5 * (position.y0 + position.y1)
            )
        write_position(position, child, f)


@operator
def decode(plant: Plant, genome: Genome, work: RowWork) -> None:
    read_aisles(genome, work.aisles)
    for f in range(plant.movable):
        read_position(genome, f, work.positions[f])
        take_shape(plant.places[f], work.positions[f])
        locate(plant.places[f], work.positions[f], work.aisles)
