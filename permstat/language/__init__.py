"""Registries, decorators, and text to trees."""
