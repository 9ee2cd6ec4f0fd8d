"""Exact bases, their values, and audits of B-splines."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from . import _core
from ._control import OnProgress
from ._counts import Dimension, with_warnings
from ._errors import InputError
from ._geometry import BSpline, Cell, ListedFunction
from ._meshes import Mesh, SplineSpace, Wrapper
from ._names import BasisFormat
from ._numbers import Number
from ._reports import Result, in_context
from ._volumes import VolumeFunction, VolumeSpace

#: Those of a Patch, or pairs of the knots in x and in y.
Functions = Iterable[ListedFunction | Sequence[Sequence[Number]]]


class BernsteinPiece(NamedTuple):
    """A spline on one cell; B_i(u) B_j(v) has the coefficient at i * (d2 + 1) + j."""

    cell: int
    coefficients: list[Fraction]


class Derivative(NamedTuple):
    """How many times to differentiate in x and in y."""

    x: int = 0
    y: int = 0


class FunctionValue(NamedTuple):
    """The value of one basis function."""

    function: int
    value: Fraction


@dataclass(frozen=True)
class PointValues:
    """The values at one point, and the cell that counts there."""

    x: Fraction
    y: Fraction
    cell: int
    values: list[FunctionValue]


@dataclass(frozen=True)
class Evaluation(Result):
    """The values of basis functions at several points."""

    derivative: Derivative
    points: list[PointValues]


class DependenceTerm(NamedTuple):
    """A function, by its place in the list, with its coefficient."""

    function: int
    coefficient: int


@dataclass(frozen=True)
class Audit(Result):
    """The proved rank of some B-splines, and a basis of their dependences."""

    functions: int
    rank: int
    dimension: int
    dependences: list[list[DependenceTerm]]

    @property
    def independent(self) -> bool:
        return self.rank == self.functions

    @property
    def complete(self) -> bool:
        return self.rank == self.dimension


class Basis(Wrapper):
    """What basis() gives.

    Functions are numbered from 0: B-splines, then other splines, then the extra ones.
    """

    @property
    def space(self) -> SplineSpace:
        """Its space."""
        return _core.basis_space(self)

    @property
    def size(self) -> int:
        """The dimension of the space, as len() gives it too."""
        return _core.basis_counts(self)[0]

    @property
    def bsplines(self) -> int:
        """How many functions are B-splines."""
        return _core.basis_counts(self)[1]

    @property
    def extras(self) -> int:
        """How many are proved to exist only at special coordinates."""
        return _core.basis_counts(self)[2]

    def bspline(self, function: int) -> BSpline | None:
        """The knots, if the function is a B-spline."""
        return _core.bspline(self, function)

    def is_extra(self, function: int) -> bool:
        """Whether it exists only at special coordinates."""
        return _core.is_extra(self, function)

    def bounding_box(self, function: int) -> Cell:
        """The smallest rectangle that holds its support."""
        return _core.bounding_box(self, function)

    def pieces(self, function: int) -> list[BernsteinPiece]:
        """One for each cell on which it is not zero."""
        return _core.pieces(self, function)

    def describe(self, function: int) -> str:
        """What it is, in a few words."""
        return _core.describe(self, function)

    def evaluate(self, x: Number, y: Number, derivative: tuple[int, int] = (0, 0)) -> dict[int, Fraction]:
        """A derivative of each function that is not zero on the point's cell.

        On a line, the cell to the right and above counts.
        """
        return dict(_core.evaluate(self, x, y, tuple(derivative), (None, 0, None)))

    def _report(self, form: str) -> str:
        return write_basis(self, form.removeprefix("to_"))

    def __len__(self) -> int:
        return self.size

    def __str__(self) -> str:
        return write_basis(self).rstrip("\n")

    def __repr__(self) -> str:
        return f"<tmesh.Basis of {self.size} functions>"

    def __reduce__(self) -> tuple[Any, ...]:
        return basis, (self.space,)


def basis(
    space: SplineSpace, *, timeout: float | None = None, threads: int = 0, progress: OnProgress | None = None
) -> Basis:
    """A proved basis: as many B-splines as the mesh has, completed by splines of small support."""
    return _core.basis(space, (timeout, threads, progress))


def write_basis(
    basis: Basis,
    format: BasisFormat | str = BasisFormat.text,
    function: int | None = None,
    *,
    timeout: float | None = None,
    threads: int = 0,
    progress: OnProgress | None = None,
) -> str:
    """All functions or one: as text, JSON, or a file for ParaView."""
    return _core.write_basis(basis, format, function, (timeout, threads, progress))


def evaluate_basis(
    space: SplineSpace,
    points: Iterable[Sequence[Number]],
    *,
    derivative: tuple[int, int] = (0, 0),
    function: int | None = None,
    timeout: float | None = None,
    threads: int = 0,
    progress: OnProgress | None = None,
) -> Evaluation:
    """Exact values or derivatives of the functions of basis(), at each point (x, y)."""
    return _core.evaluate_basis(space, points, (tuple(derivative), function), (timeout, threads, progress))


def listed(functions: Functions | Iterable[VolumeFunction] | None) -> list[Any]:
    if functions is None:
        raise InputError(
            "there are no functions: tmesh takes them from LRsplines, GoTools, G+Smo and JSON files"
        )
    return [
        own if isinstance(own, ListedFunction | VolumeFunction) else (str(i), tuple(own), 0)
        for i, own in enumerate(functions)
    ]


def audit(
    space: SplineSpace | VolumeSpace,
    functions: Functions | Iterable[VolumeFunction] | None,
    *,
    timeout: float | None = None,
    threads: int = 0,
    progress: OnProgress | None = None,
) -> Audit:
    """Whether B-splines are independent and span the space.

    Raises InputError for one that needs a line that the mesh lacks.
    """
    functions = listed(functions)
    if isinstance(space, VolumeSpace):
        return in_context(
            _core.volume_audit(space, functions, (timeout, threads, progress)), space, functions
        )
    result: Audit = _core.audit(space, functions, (timeout, threads, progress))
    with_warnings(Dimension(result.dimension, 0, 0, "", True), space, timeout, threads)
    return in_context(result, functions)


def extended_mesh(mesh: Mesh, functions: Functions | None) -> Mesh:
    """The mesh with the lines that the functions need, as for `audit --extend`."""
    return _core.extended_mesh(mesh, listed(functions))


def implied_mesh(functions: Functions | None) -> Mesh:
    """The mesh of the functions' own knot lines."""
    return _core.implied_mesh(listed(functions))
