"""Theorems from other papers."""
