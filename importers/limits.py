"""How much is read. Each limit lies well above real use, and is checked before the work."""

MAX_FILE_BYTES = 500_000_000
MAX_ENTITIES = 5_000_000  # with blocks expanded; features in a GeoJSON
MAX_NESTING = 64  # blocks within blocks
MAX_FACILITIES = 5_000
MAX_CROSSINGS = 2_000_000  # pairs of lines that may meet, among those that make one shape
MAX_COORDINATE = 1e12  # in the drawing's units
