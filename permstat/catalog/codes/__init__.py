"""Other codes, each with the statistics that are defined through it."""
