"""From lines as they are drawn to sound floors, regions and rectangles."""
