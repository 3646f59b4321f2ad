"""Shops, plans, their cost and their rules. It knows no genome and no file format."""
