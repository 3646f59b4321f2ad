"""What every drawn format shares."""
