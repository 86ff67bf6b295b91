"""The primitives: the operations that emit LLVM IR themselves, in stage 2.

A primitive runs while compiling. It takes a `Context` and a `Value` for each argument, emits instructions, and returns
the `Value` of its result. `library/` builds all other operations from these.
"""
