"""What is laid out: facilities and their blocks, zones, points, flows and constraints."""
