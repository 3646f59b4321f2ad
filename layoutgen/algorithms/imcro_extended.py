"""The extended IMCRO of Garcia-Hernandez et al.: each reef has one of five sets of operators."""

from dataclasses import replace

from layoutgen.algorithms import imcro
from layoutgen.algorithms.reef_operators import SETS
from layoutgen.search.algorithm import Algorithm
from layoutgen.search.genome import Species


def plan(species: Species) -> Algorithm:
    basic = imcro.plan(species)
    return replace(basic, name="imcro-extended", tuning=basic.tuning._replace(sets=SETS))
