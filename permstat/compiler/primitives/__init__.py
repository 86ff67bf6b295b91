"""The operations that write LLVM's text themselves. `library/` builds all the others from these."""
