"""Counting with no sweep: words are built a letter at a time, and prefixes that agree on their states are merged."""
