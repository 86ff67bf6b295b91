"""Questions that try many candidates, such as every registered statistic or every short composition of maps.

Each public call has a file or a folder of its name. Most of them work in two steps. They screen the candidates, that
is, try them all on the words of a few small sizes, where nearly all fail. Then they check those that are left at the
sizes that were asked for. `screening/` holds what they share for this, and `findings.py` the result that most return.
"""
