"""What permstat raises."""

from __future__ import annotations


class PermstatError(Exception):
    """The parent of every error that permstat raises."""


class InputError(PermstatError, ValueError):
    """A value was bad: a word, a size, an expression, a file, or what a user's function returned."""


class UnknownNameError(InputError, KeyError, AttributeError):
    """No entry of a registry has this name."""

    __str__ = Exception.__str__  # KeyError would put the message in quotes


class PositionError(InputError, IndexError):
    """A position or a rank lies outside its range."""


class ImmutableError(PermstatError, TypeError):
    """Something tried to change a word, or an expression."""


class ImageError(InputError):
    """`mapping` sent `word` to `image`, which lies outside its target family."""

    def __init__(self, message: str, mapping: object = None, word: tuple[int, ...] = (), image: tuple[int, ...] = ()):
        super().__init__(message)
        self.mapping, self.word, self.image = mapping, word, image


class NoInverseError(InputError):
    """A map that is no bijection was to be inverted."""


class LimitError(InputError):
    """A request is larger than a stated limit."""


class CheckpointError(InputError):
    """A checkpoint cannot be read or written, or belongs to another question."""


class FunctionError(PermstatError):
    """A user's function raised; `__cause__` holds its exception."""


class FastFormError(PermstatError):
    """A fast form failed, or disagrees with its plain definition."""


class WorkerError(PermstatError):
    """A worker was lost, or the work could not be sent to one."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a sweep; the message says how far it had got.

    It is no `PermstatError`, so that `except Exception` never swallows a Ctrl-C.
    """


def describe(error: BaseException) -> str:
    """An exception on one line."""
    return " ".join(f"{type(error).__name__}: {error}".split()).rstrip(":")
