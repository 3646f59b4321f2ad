"""Rough centres for the facilities, from which a search may start."""
