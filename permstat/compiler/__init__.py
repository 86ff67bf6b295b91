"""Compiling users' plain functions to machine code. `docs/compiler.md` describes the stages.

Most of this package, and LLVM, are imported only when something is worth compiling.
"""
