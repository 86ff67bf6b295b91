"""Statistics, maps, codes and statements as small immutable trees, with their value on one word."""
