"""The runtime library: Python's built-ins and standard library, written again in the Python that compiles.

These functions never run as Python. Stage 2 inlines them into users' code, and settles each test of a class or of
`is_fixed` while compiling. Each must match CPython in its result, and in how far it reads an iterator. Where CPython
would raise, `fail` leaves the word to Python. Where CPython is not matched, `refuse` leaves it the whole function.
"""
