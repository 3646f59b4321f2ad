"""What stands for good: the outline, walls, columns, obstacles and drawn aisles."""
