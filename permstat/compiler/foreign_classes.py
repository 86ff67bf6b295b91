"""Classes that stand for Sage's and NumPy's in the compiler's types, so that Sage need not be imported."""

from __future__ import annotations


class SageInteger(int):
    """Stands for Sage's class, whose arithmetic is Python's but for `/`, `~` and floats."""


class SageRational:
    """The parent of what stands for Sage's class: a number that is a record, with methods in `library/sage.py`."""


class SageList:
    """The parent of what stands for Sage's words and partitions, in `library/sage_objects.py`."""


class SageTuple:
    """The parent of those that count as tuples when a statistic returns them."""


class SageSet:
    """The parent of what stands for one of Sage's sets."""


class NumpyScalar:
    """Beside `int` or `bool`, it says that a value may be NumPy's. The sum of two of its truths is no number."""
