"""What stands in for Python's built-ins in a derivation. Each module registers its own, by `table.native`."""
