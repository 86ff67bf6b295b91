"""Questions with one answer, a file for each call."""
