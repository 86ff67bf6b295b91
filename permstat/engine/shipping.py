"""Pickling users' code for a worker: as it is in this process now, and not as the worker would import it."""

from __future__ import annotations

import functools
import io
import marshal
import sys
from collections.abc import Callable
from contextlib import ExitStack, suppress
from types import CodeType, MethodType, ModuleType
from typing import Any

import cloudpickle

from permstat.compiler.bytecode import CACHE_MARK, CACHED, in_library, under_sage_s_cache


def _lru_cached(function: Callable[..., object], maxsize: int | None, typed: bool) -> Callable[..., object]:
    return functools.lru_cache(maxsize, typed)(function)


def _remembering(function: Callable[..., object]) -> Callable[..., object]:
    """A stand-in for Sage's caches, whose `key=` cannot be read back: it caches whatever can be hashed."""
    cached = functools.cache(function)

    @functools.wraps(function)
    def helper(*arguments: object, **options: object) -> object:
        try:
            hash((*arguments, *options.values()))
        except TypeError:
            return function(*arguments, **options)
        return cached(*arguments, **options)

    vars(helper)[CACHE_MARK] = True
    return helper


def _bound(function: Callable[..., object], instance: object) -> Callable[..., object]:
    return _remembering(MethodType(function, instance))


def _library_of(value: object) -> dict[str, object]:
    """The names in the installed module that it says it is from; none, if that module is a user's."""
    module = sys.modules.get(value.__module__)
    return vars(module) if module and in_library(value.__module__) else {}


def _named_property(function: Callable[..., object], name: str) -> object:
    made = functools.cached_property(function)
    made.attrname = name
    return made


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    """A cache pickles as a mere name, or not at all. This sends the function under it, to be cached afresh."""

    def reducer_override(self, value: Any) -> object:
        if type(value) is CACHED and _library_of(value).get(getattr(value, "__name__", "")) is not value:
            settings = value.cache_parameters()
            return _lru_cached, (value.__wrapped__, settings["maxsize"], settings["typed"])
        if type(value) is CodeType:  # cloudpickle would drop the name of its file, which a notice must give
            return marshal.loads, (marshal.dumps(value),)
        if type(value) is functools.cached_property:
            return _named_property, (value.func, value.attrname)
        if (function := under_sage_s_cache(value)) and function.__globals__ is not _library_of(function):
            if hasattr(value, "_instance"):
                return _bound, (function, value._instance)  # noqa: SLF001
            return _remembering, (function,)
        return super().reducer_override(value)


def _dumps(value: object) -> bytes:
    _Pickler(stream := io.BytesIO()).dump(value)
    return stream.getvalue()


def pickled(value: object) -> bytes:
    """The value, with whatever it uses of users' modules."""
    already = cloudpickle.list_registry_pickle_by_value()
    with ExitStack() as stack:
        for name, module in list(sys.modules.items()):
            if (
                type(module) is ModuleType
                and module.__name__ == name
                and name not in already
                and str(vars(module).get("__file__")).endswith(".py")
                and not in_library(name)
            ):
                cloudpickle.register_pickle_by_value(module)
                stack.callback(cloudpickle.unregister_pickle_by_value, module)
        with suppress(Exception):  # a module that holds a lock, say, can only be imported afresh
            return _dumps(value)
    return _dumps(value)
