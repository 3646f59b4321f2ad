"""The floor as the encodings see it: a box less some boxes, or a few halls."""
