"""The aisles that a search starts from, and those that it hands over."""
