"""Questions that try many candidates, a file for each call."""
