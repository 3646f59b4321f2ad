"""Cell formation as a species of the island engine.

A job is one part in one period, a task is one step of a job, and an option is one machine that can
do a task. A genome holds each task's cell, and each option's share of the job's demand. The
machines follow from those (`fleet`). A move takes some jobs out (`ruin`) and puts each back along
its cheapest path through the cells (`insertion`). HiGHS polishes the best genomes (`refit`).
"""
