"""The transfer-matrix method: words grow a letter at a time, and prefixes in one state are counted together."""
