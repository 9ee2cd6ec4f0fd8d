"""The matrices of the paper."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from . import _core
from ._control import OnProgress
from ._formulas import symbol_options
from ._geometry import Label
from ._meshes import SplineSpace
from ._names import MatrixName
from ._reports import Result
from ._sympy import import_sympy, to_sympy

#: For some edges of the CNDC, their d + 1 reference nodes: each by a name, a label or a number as text.
References = Mapping[str, Sequence[str]]


class LabelledMatrix(Result):
    rows: list[Label]
    columns: list[Label]
    entries: list[Any]

    def to_sympy(self) -> Any:
        """As a sympy.Matrix."""
        matrix = import_sympy().zeros(len(self.rows), len(self.columns))
        for row, column, value in self.entries:
            matrix[row, column] = to_sympy(value)
        return matrix


@dataclass(frozen=True)
class ExactMatrix(LabelledMatrix):
    """A matrix of the paper. Each entry that is not zero is (row, column, value)."""

    name: MatrixName
    rows: list[Label]
    columns: list[Label]
    entries: list[tuple[int, int, Fraction]]
    symbols: dict[str, Fraction]


@dataclass(frozen=True)
class FormulaMatrix(LabelledMatrix):
    """The same with formulas for values."""

    name: MatrixName
    rows: list[Label]
    columns: list[Label]
    entries: list[tuple[int, int, str]]
    symbols: dict[str, Fraction]


def exact_matrix(
    space: SplineSpace,
    name: MatrixName | str = MatrixName.k,
    references: References | None = None,
    *,
    timeout: float | None = None,
    threads: int = 0,
    progress: OnProgress | None = None,
) -> ExactMatrix:
    """M, M1, Mmult, K1, K2, Z or K. Its rank does not depend on the reference nodes."""
    return _core.exact_matrix(space, name, (references or {}).items(), (timeout, threads, progress))


def symbolic_matrix(
    space: SplineSpace,
    name: MatrixName | str = MatrixName.k,
    references: References | None = None,
    *,
    free: str | Iterable[str] = (),
    aligned: bool = False,
    timeout: float | None = None,
    threads: int = 0,
    progress: OnProgress | None = None,
) -> FormulaMatrix:
    """exact_matrix() with the coordinates as symbols."""
    return _core.symbolic_matrix(
        space, name, (references or {}).items(), symbol_options(aligned, free), (timeout, threads, progress)
    )


def rank(
    matrix: ExactMatrix, *, timeout: float | None = None, threads: int = 0, progress: OnProgress | None = None
) -> int:
    """Proved over the rationals."""
    return _core.rank(matrix, (timeout, threads, progress))


def determinant(matrix: ExactMatrix) -> Fraction | None:
    """None unless the matrix is square, of order at most 64, and of at most 100,000 digits in all."""
    return _core.determinant(matrix)


def with_integer_rows(matrix: ExactMatrix) -> ExactMatrix:
    """Each row times the least common multiple of its denominators."""
    return _core.with_integer_rows(matrix)


def to_sms(matrix: ExactMatrix, modulus: int | None = None) -> str:
    """The sparse format of LinBox and SpaSM: in integers, or modulo a prime."""
    return _core.to_sms(matrix) if modulus is None else _core.to_sms_modulo(matrix, modulus)
