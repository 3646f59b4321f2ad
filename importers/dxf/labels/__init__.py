"""What the texts of a drawing say, and which shape or block each of them names."""
