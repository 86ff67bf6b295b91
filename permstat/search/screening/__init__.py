"""What the searches share in order to screen their candidates, that is, to try very many on small words first.

`candidates.py` says what is tried, and `small_words.py` holds the words in memory. `fibres.py` tests tuples of
statistics for equidistribution, and `claims.py` tests many transports at once.
"""
