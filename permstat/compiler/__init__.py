"""The compiler, which turns a user's plain function into machine code that evaluates it on many words.

A function passes through five stages: `decoding.py`, `partial_evaluation.py`, `ir_module.py`, `code_generation.py` and
`kernel.py`. Start at `kernel.py`, which drives the others. `docs/maintainers/compiler.md` follows one function through,
and the switch of `stages.py` prints each stage for any other.

Most of this package, and LLVM, are imported only when something is worth compiling.
"""
