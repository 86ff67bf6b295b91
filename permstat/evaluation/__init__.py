"""The ways to get a tree's values on many words, and the choice among them."""
