"""Many problems or scenarios in one run."""
