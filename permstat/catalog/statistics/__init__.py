"""Statistics, in groups."""
