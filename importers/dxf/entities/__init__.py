"""A drawing's entities by layer, with their blocks expanded and their geometry in metres."""
