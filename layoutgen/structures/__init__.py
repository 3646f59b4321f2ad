"""How a genome becomes rectangles, and the operators that vary it."""
