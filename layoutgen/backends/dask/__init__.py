"""Islands on the workers of a Dask cluster."""
