"""Rows of facilities along aisles."""
