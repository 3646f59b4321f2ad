"""What a layout needs besides its boxes: the turn of each machine, and the outlines of bays."""
