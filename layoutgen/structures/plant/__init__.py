"""What rows and relayout share: a plant's tables, its routes, and the cost of a move in it."""
