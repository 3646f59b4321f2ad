"""What was read, what could not be, and which unread layers seem to matter."""
