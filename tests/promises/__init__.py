"""The two promises to the first release, commit 6d82f87: its programs run, and its files open.

`given/` holds what users wrote for it, and `stored/` what it wrote itself. `readings.json` is what
it read from both. `record.py` made the last two: no later version may make them again.
"""
