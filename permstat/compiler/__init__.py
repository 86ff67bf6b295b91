"""Compiling users' plain functions to machine code. `docs/compiler.md` describes the stages.

Only `bytecode.py` and `refusal.py` are imported with permstat; the rest, and LLVM, wait until something is worth compiling.
"""
