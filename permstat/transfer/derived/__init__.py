"""Automata that are derived from plain definitions. `docs/maintainers/derived-automata.md` follows one through."""
