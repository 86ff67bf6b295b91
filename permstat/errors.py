"""What permstat raises."""

from __future__ import annotations


class PermstatError(Exception):
    """The parent of every error that permstat raises. Catch it to catch them all.

    Examples
    --------
    >>> import permstat as ps
    >>> try:
    ...     ps.Permutation("122")
    ... except ps.PermstatError as error:
    ...     print(type(error).__name__)
    InputError
    """


class InputError(PermstatError, ValueError):
    """Raised for a bad value: a word, a size, a name, an expression, a file, or what your own function returned.

    It is also a ``ValueError``. ``LimitError`` and ``CheckpointError`` are special cases of it.

    Examples
    --------
    >>> import permstat as ps
    >>> ps.parse("Des + 1")
    Traceback (most recent call last):
    permstat.errors.InputError: Des + 1 needs an integer, but Des is a set
    """


class UnknownNameError(InputError, KeyError, AttributeError):
    """Raised for a name that is not registered. The message suggests the nearest names that are."""

    __str__ = Exception.__str__  # KeyError would put the message in quotes


class PositionError(InputError, IndexError):
    """Raised for a position or a rank that lies outside its range."""


class ImmutableError(PermstatError, TypeError):
    """Raised on an attempt to change a word or an expression."""


class ImageError(InputError):
    """Raised when ``mapping`` sends ``word`` to an ``image`` that lies outside its codomain."""

    def __init__(self, message: str, mapping: object = None, word: tuple[int, ...] = (), image: tuple[int, ...] = ()):
        super().__init__(message)
        self.mapping, self.word, self.image = mapping, word, image


class NoInverseError(InputError):
    """Raised on an attempt to invert a map that is not a bijection."""


class LimitError(InputError):
    """Raised when a request is larger than one of permstat's limits. The message names the limit.

    It is raised at once, except that a lack of memory may be found only during the run. The options ``max_words`` and
    ``max_memory`` change two of the limits.

    Examples
    --------
    >>> import permstat as ps
    >>> ps.distribution("cyc", ps.Permutations(6), max_words=100)
    Traceback (most recent call last):
    permstat.errors.LimitError: sweeping permutations at n = 6 takes ...
    """


class CheckpointError(InputError):
    """Raised when the file given as ``checkpoint=`` cannot be read or written, or belongs to another computation.

    It is also raised if you have changed one of your definitions since the file was saved.

    Examples
    --------
    >>> import permstat as ps
    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     saved = ps.distribution("des", ps.Permutations(4), checkpoint=f"{folder}/run")
    ...     other = ps.distribution("inv", ps.Permutations(4), checkpoint=f"{folder}/run")
    Traceback (most recent call last):
    permstat.errors.CheckpointError: ...
    """


class FunctionError(PermstatError):
    """Raised when a function of yours raises an exception. The message names the word, and ``__cause__`` is yours.

    Examples
    --------
    >>> import permstat as ps
    >>> @ps.statistic(register=False)
    ... def third(pi):
    ...     return pi[2]
    >>> third("21")
    Traceback (most recent call last):
    permstat.errors.FunctionError: third failed on 21: IndexError: list index out of range
    """


class FastFormError(PermstatError):
    """Raised when a faster way to compute a statistic or a map fails, or disagrees with the plain definition.

    That may be a fast form, an automaton or compiled code. They are compared with the definition on sample words, so a
    mistake on a few rare words can pass. ``method="python"`` uses none of them.

    Examples
    --------
    >>> import permstat as ps
    >>> @ps.statistic(register=False)
    ... def head(pi):
    ...     return pi(1)
    >>> @head.fast_form
    ... def _(w):
    ...     return w(len(w))  # a mistake
    >>> ps.distribution(head, ps.Permutations(2))
    Traceback (most recent call last):
    permstat.errors.FastFormError: the fast form of head gives 2 on 12, but its definition gives 1...
    """


class WorkerError(PermstatError):
    """Raised, with ``jobs=`` or ``executor=``, when a worker process is lost or the work cannot be sent to one.

    Examples
    --------
    >>> import permstat as ps
    >>> from concurrent.futures import ThreadPoolExecutor
    >>> workers = ThreadPoolExecutor()
    >>> workers.shutdown()
    >>> ps.distribution("cyc", ps.Permutations(9), executor=workers)
    Traceback (most recent call last):
    permstat.errors.WorkerError: ...
    """


class Interrupted(KeyboardInterrupt):
    """Raised when Ctrl-C stops a computation. The message says how far it had got.

    It is a ``KeyboardInterrupt`` and not a ``PermstatError``, so ``except Exception`` never swallows it. If you gave a
    ``checkpoint=``, the same call resumes the work.

    Examples
    --------
    >>> import permstat as ps
    >>> def impatient(pi):
    ...     if pi == [3, 2, 1]:
    ...         raise KeyboardInterrupt  # as Ctrl-C does
    ...     return 0
    >>> try:
    ...     ps.distribution(impatient, ps.Permutations(3))
    ... except ps.Interrupted:
    ...     print("stopped")
    stopped
    """


def describe(error: BaseException) -> str:
    """An exception on one line."""
    return " ".join(f"{type(error).__name__}: {error}".split()).rstrip(":")
