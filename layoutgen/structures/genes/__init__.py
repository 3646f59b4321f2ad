"""Operators on permutations and strings, for any genome."""
