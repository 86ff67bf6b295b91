"""`help()` is enough: each public name says what it takes and what it returns, and has an example."""

import ast
import dataclasses
import inspect
import re
import sys
from functools import cached_property

import permstat as ps

NEVER_CONSTRUCTED = {"Column", "Columns", "Word"}
"""Exported classes of which a user is handed instances, so that their constructors are no part of the interface."""


def function_of(thing):
    """The function behind a property, a method or a function. Anything else has none."""
    if isinstance(thing, property | cached_property):
        return thing.fget if isinstance(thing, property) else thing.func
    return thing if inspect.isfunction(inspect.unwrap(thing)) else None


def is_ours(thing):
    return str(getattr(thing, "__module__", "")).partition(".")[0] == "permstat"


def section(doc, *titles):
    """The text under these headings of a NumPy-style docstring."""
    pieces = re.split(r"^(\w[\w ]*)\n-{3,}$", doc, flags=re.MULTILINE)
    return "".join(text for title, text in zip(pieces[1::2], pieces[2::2]) if title in titles)


def described(doc):
    """The names that head an item with some text below it, as in `on, to : Family`."""
    items = section(doc, "Parameters", "Other Parameters", "Attributes")
    heads = re.findall(r"^([\w*\\, ]+?)(?: :.*)?\n +\S", items, re.MULTILINE)
    return {name for head in heads if head[0] != " " for name in re.findall(r"\w+", head)}


def faults_of_parameters(function, doc):
    for parameter in inspect.signature(function).parameters.values():
        is_nameless = parameter.kind is parameter.VAR_POSITIONAL and parameter.name in ("args", "arguments")
        if is_nameless or parameter.kind is parameter.VAR_KEYWORD:
            yield f"{parameter.name} is a catch-all"
        elif parameter.name not in {"self", "cls", *described(doc)}:
            yield f"{parameter.name} is not described"


def faults(thing):
    """What the help lacks, for a function, a class, a property or any other object."""
    is_function = function_of(thing) is thing
    doc = inspect.getdoc(thing) if function_of(thing) else inspect.cleandoc(thing.__doc__ or "")  # methods inherit
    if not doc:
        yield "no docstring"
        return
    if ">>> " not in doc:
        yield "no example"
    if is_function:
        yield from faults_of_parameters(thing, doc)
        signature = inspect.signature(thing)
        is_accessor = list(signature.parameters) == ["self"]  # like a property, it names its value in its first line
        gives = signature.return_annotation not in (None, "None")
        if gives and not is_accessor and not section(doc, "Returns", "Yields").strip():
            yield "no Returns section"
    elif inspect.isclass(thing) and (dataclasses.is_dataclass(thing) or hasattr(thing, "_fields")):
        fields = getattr(thing, "_fields", None) or [field.name for field in dataclasses.fields(thing)]
        known = {name for parent in thing.__mro__ for name in described(inspect.cleandoc(parent.__doc__ or ""))}
        yield from (f"{name} is not described" for name in fields if name[0] != "_" and name not in known)
    elif inspect.isclass(thing) and thing.__name__ in set(ps.__all__) - NEVER_CONSTRUCTED and is_ours(thing.__init__):
        yield from faults_of_parameters(thing, doc)


def classes_named(annotation, names):
    """Our classes within an annotation, which may be text, an alias, a union or a container."""
    if isinstance(annotation, str):
        for node in ast.walk(ast.parse(annotation)):
            name = node.id if isinstance(node, ast.Name) else node.attr if isinstance(node, ast.Attribute) else "_"
            found = names.get(name) or getattr(ps.above, name, None)  # the latter, if only type checkers import it
            yield from () if isinstance(found, str) else classes_named(found, names)
    elif hasattr(annotation, "__args__"):
        for each in (getattr(annotation, "__origin__", None), *annotation.__args__):
            yield from classes_named(each, names)
    elif inspect.isclass(annotation) and is_ours(annotation):
        yield annotation


def members(cls):
    """The public methods and properties of a class that permstat defines, each with the class that does."""
    for name in dir(cls):
        owner = next((parent for parent in cls.__mro__ if name in vars(parent)), None)
        if not name.startswith("_") and is_ours(owner):
            member = vars(owner)[name]
            member = member.__func__ if isinstance(member, classmethod | staticmethod) else member
            function = function_of(member)
            if function and function.__annotations__.get("return") != "NoReturn":  # as with a word's `append`
                yield f"{owner.__name__}.{name}", member


def interface():
    """By name: all that is exported, its methods and properties, and whatever classes these return in turn."""
    found, pending = {}, [(name, getattr(ps, name)) for name in ps.__all__]
    while pending:
        name, thing = pending.pop(0)
        if id(thing) in found:
            continue
        found[id(thing)] = name, thing
        if function := function_of(thing):
            returned = inspect.signature(function).return_annotation
            names = vars(sys.modules[function.__module__])
            pending += [(cls.__name__, cls) for cls in classes_named(returned, names)]
        else:
            pending += members(thing if inspect.isclass(thing) else type(thing))
    return list(found.values())


def test_help_is_enough_for_every_public_name():
    assert not [f"{name}: {fault}" for name, thing in interface() for fault in faults(thing)]


def test_the_walk_reaches_inherited_members_registries_and_results_that_are_not_exported():
    names = {name for name, _ in interface()}
    assert names >= {*ps.__all__, "Entry.definition", "Entry.families", "Registry.register", "TransportGraph"}


def test_each_fault_of_a_bad_function_is_found():
    def bad(word, size, *arguments, **options) -> int:
        """It mentions size, but only in passing.

        Parameters
        ----------
        word : Word
            Of any size.
        size : int
        """

    assert list(faults(lambda: 0)) == ["no docstring"]
    assert list(faults(bad)) == [
        "no example",
        "size is not described",
        "arguments is a catch-all",
        "options is a catch-all",
        "no Returns section",
    ]


def test_each_fault_of_a_bad_result_is_found():
    @dataclasses.dataclass
    class Bad:
        """A result.

        Attributes
        ----------
        low, high : int
            The bounds.
        """

        low: int
        high: int
        step: int

        @cached_property
        def width(self):
            """The distance between the bounds."""

    assert list(faults(Bad)) == ["no example", "step is not described"]
    assert list(faults(Bad.width)) == ["no example"]
