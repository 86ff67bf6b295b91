"""The fixed sizes of compiled code. A word that needs more is left to Python."""

from __future__ import annotations

LIMIT = 1 << 60
"""An integer that is found beyond this sends its word to Python."""
MAX_ITEMS = 1 << 16
"""The longest list."""
MAX_LETTERS = 58
"""The longest word that compiled code makes."""
MASK_BITS = 60
"""A set is a mask for as long as its members are below this, and not negative."""
BUCKETS = 32
"""The number of hash chains in a dict."""
HEAP, STACK = 1 << 21, 1 << 18
"""The 64-bit integers of memory for lists, and for the variables of recursive calls."""
