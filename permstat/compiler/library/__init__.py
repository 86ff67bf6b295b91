"""Python's built-ins and standard library, written again in the Python that compiles.

These functions never run as Python. They are inlined into users' code, and each test of a class or of `is_fixed` is
settled while compiling. Each must match CPython in its result, and in how far it reads an iterator. Where CPython
would raise, `fail` gives it the word; where it is not matched, `refuse` gives it the function.
"""
