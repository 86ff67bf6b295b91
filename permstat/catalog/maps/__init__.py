"""Maps within a family."""
