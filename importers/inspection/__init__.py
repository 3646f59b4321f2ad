"""What `inspect` tells: what was understood, and the options that would read more."""
