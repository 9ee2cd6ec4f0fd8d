"""Formulas as SymPy expressions. No text is evaluated, so a symbol may be called E, I or lambda."""

from __future__ import annotations

import importlib
import re
from decimal import Decimal
from typing import Any

from ._errors import InputError
from ._numbers import ratio_of


def import_sympy() -> Any:
    try:
        return importlib.import_module("sympy")
    except ImportError:
        raise ImportError("this needs SymPy: pip install sympy") from None


class Parser:
    def __init__(self, formula: str) -> None:
        self.sympy = import_sympy()
        self.tokens = ["", *reversed(re.findall(r"[A-Za-z][A-Za-z0-9_]*|[0-9]+|\S", formula))]

    def take(self, *marks: str) -> str:
        return self.tokens.pop() if self.tokens[-1] in marks else ""

    def sum(self) -> Any:
        terms = [self.product()]
        while self.tokens[-1] in ("+", "-"):
            terms.append(self.product())
        return self.sympy.Add(*terms)

    def product(self) -> Any:
        factors = [-1 if self.take("+", "-") == "-" else 1, self.power()]
        while mark := self.take("*", "/"):
            factors.append(self.power() if mark == "*" else 1 / self.power())
        return self.sympy.Mul(*factors)

    def power(self) -> Any:
        token = self.tokens.pop()
        if token == "-":
            return -self.power()
        if token == "(":
            base = self.sum()
            if not self.take(")"):
                raise InputError("a bracket of the formula is not closed")
        elif token.isascii() and token[:1].isalnum():
            # int() refuses a long str.
            base = self.sympy.Integer(int(Decimal(token))) if token.isdigit() else self.sympy.Symbol(token)
        else:
            raise InputError(f"expected a number or a symbol in the formula, not {token!r}")
        return base ** self.power() if self.take("^") else base


def formula_to_sympy(formula: str) -> Any:
    parser = Parser(formula)
    expression = parser.sum()
    if parser.tokens != [""]:
        raise InputError(f"the formula is not understood from {parser.tokens[-1]!r} on")
    return expression


def to_sympy(value: Any) -> Any:
    """A formula, a condition, an equation, a matrix or a Fraction as SymPy has it."""
    if isinstance(value, str):
        return formula_to_sympy(value)
    return value.to_sympy() if hasattr(value, "to_sympy") else import_sympy().Rational(*ratio_of(value))
