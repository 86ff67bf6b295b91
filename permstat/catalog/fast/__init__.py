"""All that is only for speed. It imports the definitions and adds to them, and no definition imports it.

An entry may have three other forms, and the tests hold each to the definition:

- a fast form, which a sweep runs on many words at once (`*_on_columns.py`);
- steppers, which the transfer-matrix method runs on one letter at a time (`*_steppers.py`);
- a shortcut, which is quicker on one word (`shortcuts.py`).

None of them runs under `method="python"`, or when a counterexample is confirmed.
"""
