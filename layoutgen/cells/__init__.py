"""Dynamic cell formation, after Defersha and Chen (2008)."""
