"""From the records of every file to one Problem."""
