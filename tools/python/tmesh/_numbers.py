"""Exact numbers as they come in."""

from __future__ import annotations

import operator
from decimal import Decimal
from fractions import Fraction
from typing import Any, SupportsIndex

from ._errors import InputError

#: A str is a decimal or `p/q`. SymPy's and Sage's rationals serve too.
Number = SupportsIndex | Fraction | Decimal | str

MOST_DIGITS = 20_000


def ratio_of(value: Any) -> tuple[int, int]:
    """Its numerator and denominator."""
    if isinstance(value, Decimal) and value.is_finite():
        if abs(value.adjusted()) > MOST_DIGITS:
            raise InputError(f"a number has more than {MOST_DIGITS} digits")
        return value.as_integer_ratio()
    if not isinstance(value, bool):
        try:
            # In Sage they are methods.
            top, bottom = (
                part() if callable(part) else part for part in (value.numerator, value.denominator)
            )
            return operator.index(top), operator.index(bottom)
        except (AttributeError, TypeError):
            pass
    if hasattr(value, "__float__") and not isinstance(value, bool):
        raise TypeError(
            f"{value!r} is a float or another inexact number, and rounding can change the dimension: "
            "give a str such as '0.1' or '1/3', or a Fraction"
        )
    raise TypeError(f"expected an int, a Fraction or a str, not {type(value).__name__}")
