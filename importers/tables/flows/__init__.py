"""Flows from lists, from-to charts and product routings."""
