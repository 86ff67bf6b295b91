"""A rule for the bound at position i, such as `2*i - 1`, from text. The text is never run as Python."""

from __future__ import annotations

import ast
import operator
import re
from collections.abc import Callable
from functools import partial

from permstat.errors import InputError
from permstat.reading.integers import brief
from permstat.reading.pasted import typed


def _power(base: int, exponent: int) -> int:
    if exponent < 0 or base.bit_length() * exponent > 10_000:
        raise ValueError("the exponent is negative, or too large")
    return int(base**exponent)


def _quotient(top: int, bottom: int) -> int:
    if top % bottom:
        raise ValueError(f"{top}/{bottom} is no integer: // rounds down")
    return top // bottom


_OPERATORS: dict[type[ast.operator], Callable[[int, int], int]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.FloorDiv: operator.floordiv,
    ast.Mod: operator.mod,
    ast.Div: _quotient,
    ast.Pow: _power,
}


def _value(node: ast.expr, i: int) -> int:
    match node:
        case ast.Constant(value=int(number)):
            return number
        case ast.Name(id="i"):
            return i
        case ast.UnaryOp(op=ast.USub()):
            return -_value(node.operand, i)
        case ast.BinOp() if type(node.op) in _OPERATORS:
            return _OPERATORS[type(node.op)](_value(node.left, i), _value(node.right, i))
        case ast.IfExp():
            return _value(node.body if _value(node.test, i) else node.orelse, i)
    raise ValueError(f"it may hold only i, integers, + - * / // % ^ and `if`, and not {ast.unparse(node)}")


def read_rule_in_i(text: str) -> tuple[str, Callable[[int], int]]:
    """The text in one standard spelling, and the function of i that it denotes."""
    python = re.sub(r"(?<=[0-9)]) *(?=\(|i\b)", "*", typed(text).replace("{", "(").replace("}", ")"))
    try:
        tree = ast.parse(python.replace("^", "**").strip(), mode="eval").body
        return ast.unparse(tree).replace(" ** ", "^").replace(" * ", "*"), partial(_value, tree)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise InputError(f"cannot read the bounds {brief(text)}: write a rule such as 2*i, or a list") from None
