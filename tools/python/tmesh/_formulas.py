"""det K and the conditions for a jump. A formula is a str in integers, symbols and `+ - * / ^ ( )`."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from . import _core
from ._control import SEARCH_TIME, OnProgress
from ._geometry import Label
from ._meshes import SplineSpace
from ._numbers import Number
from ._reports import Result
from ._sympy import formula_to_sympy, import_sympy
from ._verdicts import AlgebraicNumber


@dataclass(frozen=True)
class Equation:
    """Two formulas that are equal."""

    left: str
    right: str

    def to_sympy(self) -> Any:
        return import_sympy().Eq(formula_to_sympy(self.left), formula_to_sympy(self.right))

    def _repr_latex_(self) -> str:
        return f"$${formula_to_latex(self.left)} = {formula_to_latex(self.right)}$$"


@dataclass(frozen=True)
class InstabilityCondition:
    """The dimension jumps where the polynomial is zero."""

    polynomial: str
    cross_ratios: Equation | None
    never_zero: bool

    def to_sympy(self) -> Any:
        """The polynomial."""
        return formula_to_sympy(self.polynomial)

    def _repr_latex_(self) -> str:
        return (self.cross_ratios or Equation(self.polynomial, "0"))._repr_latex_()


@dataclass(frozen=True)
class ComponentDeterminant:
    """One component of the core. Its rank drops where a condition is zero, or all generators are."""

    edges: list[Label]
    rows: int
    columns: int
    generic_rank: int | None
    determinant: str | None
    conditions: list[InstabilityCondition]
    generators: list[str]
    unfinished: str


@dataclass(frozen=True)
class Jump:
    """A value of the free symbol, and the dimension there."""

    value: AlgebraicNumber
    dimension: int


@dataclass(frozen=True)
class DimensionProfile:
    """The dimension as the only free symbol runs from `low` to `high`; None is infinite."""

    symbol: str
    low: Fraction | None
    high: Fraction | None
    generic_dimension: int
    jumps: list[Jump]


@dataclass(frozen=True)
class Determinants(Result):
    """det K and the conditions for a jump, for each component of the core."""

    symbols: dict[str, Fraction]
    free: list[str]
    components: list[ComponentDeterminant]
    profile: DimensionProfile | None

    @property
    def finished(self) -> bool:
        return bool(_core.is_finished(self))

    def _repr_latex_(self) -> str | None:
        if not self.finished or any(part.generators for part in self.components):
            return None
        conditions = [own for part in self.components for own in part.conditions if not own.never_zero]
        return "\n".join(own._repr_latex_() for own in conditions) or None


class NamedFormula(NamedTuple):
    """A step, in symbols and earlier names."""

    name: str
    formula: str


@dataclass(frozen=True)
class ComponentSteps:
    """Its h is `columns` minus the rank of the rows."""

    edges: list[Label]
    steps: list[NamedFormula]
    columns: int
    rows: list[list[str]]
    unfinished: str


@dataclass(frozen=True)
class DeterminantSteps(Result):
    """The dimension is `offset` plus the h of each component."""

    symbols: dict[str, Fraction]
    free: list[str]
    offset: int
    components: list[ComponentSteps]

    @property
    def finished(self) -> bool:
        return not any(part.unfinished for part in self.components)


def symbol_options(aligned: bool, free: str | Iterable[str]) -> tuple[bool, list[str]]:
    return aligned, free.replace(",", " ").split() if isinstance(free, str) else list(free)


def determinants(
    space: SplineSpace,
    *,
    free: str | Iterable[str] = (),
    aligned: bool = False,
    timeout: float | None = SEARCH_TIME,
    threads: int = 0,
    progress: OnProgress | None = None,
) -> Determinants:
    """det K as a factored formula, and where the dimension jumps.

    When the time runs out, what is known by then.

    With `free`, all other symbols stand for their values. With one free symbol, `profile` lists every jump.
    """
    return _core.determinants(space, symbol_options(aligned, free), (timeout, threads, progress))


def determinant_steps(
    space: SplineSpace,
    *,
    free: str | Iterable[str] = (),
    aligned: bool = False,
    timeout: float | None = SEARCH_TIME,
    threads: int = 0,
    progress: OnProgress | None = None,
) -> DeterminantSteps:
    """The dimension by named values and a small matrix, which stay short however tangled the mesh is."""
    return _core.determinant_steps(space, symbol_options(aligned, free), (timeout, threads, progress))


def evaluate_formula(formula: str, symbols: Mapping[str, Number]) -> Fraction | None:
    """Its exact value; None where it divides by zero."""
    return _core.evaluate_formula(formula, symbols)


def formula_to_latex(formula: str) -> str:
    """For math mode."""
    return _core.formula_to_latex(formula)
