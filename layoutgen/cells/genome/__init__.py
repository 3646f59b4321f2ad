"""Cell formation as a species of the island engine.

A lot is the demand for one part in one period. It has steps, and a route is one machine that can do
a step. A genome holds each step's cell, and each route's share of its lot. The machines follow from
those (`machines`). A move takes some lots out (`moves`) and puts each back along its cheapest path
through the cells (`insertion`), where others make room for it (`shifting`). HiGHS polishes the best
genomes (`polish`).
"""
