"""The parts of a mesh."""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple

from ._names import LEdgeKind, Orientation, VertexPlace

#: Stands where there is no such place in a list.
no_index = 2**32 - 1
#: The multiplicity of an edge of the boundary.
on_boundary = 255


class Line(NamedTuple):
    """A maximal straight run of edges. Its numbers are places in Mesh.knots()."""

    orientation: Orientation
    position: int
    from_: int
    to: int


class LEdge(NamedTuple):
    """A maximal interior part of one of Mesh.lines."""

    line: int
    from_: int
    to: int
    kind: LEdgeKind


class Vertex(NamedTuple):
    """Its knots, and the two lines that meet there."""

    x: int
    y: int
    horizontal: int
    vertical: int
    place: VertexPlace


class Cell(NamedTuple):
    """A rectangle, by places in Mesh.knots()."""

    x0: int
    y0: int
    x1: int
    y1: int


class BSpline(NamedTuple):
    """A tensor-product B-spline, by its degree + 2 knots on each axis."""

    x: list[Fraction]
    y: list[Fraction]


class ListedFunction(NamedTuple):
    """A B-spline that a file lists or implies."""

    id: str
    spline: BSpline
    line: int = 0


class Label(NamedTuple):
    """The name of an edge, a vertex, a row or a column."""

    text: str
    latex: str
