"""Computing with NumPy, a position of many words at a time."""
