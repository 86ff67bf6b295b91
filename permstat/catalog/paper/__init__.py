"""Baril and Vajnovszki's paper: the code b, its slices, and what is proved of them."""
