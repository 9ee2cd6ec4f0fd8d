"""Meshes and spline spaces."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeVar

from . import _core
from ._errors import InputError
from ._geometry import Cell, LEdge, Line, ListedFunction, Vertex
from ._names import Axis, Boundary
from ._numbers import Number
from ._reports import report

#: One number for both axes, or one for each.
PerAxis = int | Sequence[int]

#: A notebook shows no picture of a larger mesh by itself.
MOST_CELLS_SHOWN = 20_000

AnyWrapper = TypeVar("AnyWrapper", bound="Wrapper")


class Wrapper:
    """Holds a value of the library. It never changes, and any number of threads may use it."""

    _value: Any

    @classmethod
    def _wrap(cls: type[AnyWrapper], value: Any) -> AnyWrapper:
        wrapper = cls.__new__(cls)
        wrapper._value = value
        return wrapper


class Mesh(Wrapper):
    """A T-mesh, from lists that are like the statements of a .tmesh file.

    `boxes` are (x0, y0, x1, y1), and their union is the domain; without any, it is the bounding rectangle.
    `h` are (y, from x, to x) and `v` are (x, from y, to y), each with an optional multiplicity.
    `x` and `y` give names to numbers. The lists may use them, and formulas do.
    """

    def __init__(
        self,
        boxes: Iterable[Sequence[Number]] = (),
        h: Iterable[Sequence[Number]] = (),
        v: Iterable[Sequence[Number]] = (),
        *,
        x: Mapping[str, Number] | None = None,
        y: Mapping[str, Number] | None = None,
    ) -> None:
        self._value = _core.mesh_of_lists(boxes, h, v, x or {}, y or {})._value

    def knots(self, axis: Axis | str) -> list[Fraction]:
        """The distinct positions of the lines that cross this axis, increasing."""
        return _core.knots(self, axis)

    def names(self, axis: Axis | str) -> dict[str, Fraction]:
        """Every name that was declared."""
        return _core.names(self, axis)

    @cached_property
    def lines(self) -> tuple[Line, ...]:
        """Horizontal ones first, each orientation sorted by position and start."""
        return tuple(_core.lines(self))

    @cached_property
    def l_edges(self) -> tuple[LEdge, ...]:
        """In the order of their lines."""
        return tuple(_core.l_edges(self))

    @cached_property
    def vertices(self) -> tuple[Vertex, ...]:
        """Sorted by x and then y."""
        return tuple(_core.vertices(self))

    @cached_property
    def cells(self) -> tuple[Cell, ...]:
        """Sorted by x0 and then y0."""
        return tuple(_core.cells(self))

    @cached_property
    def boxes(self) -> tuple[Cell, ...]:
        """As they were given. Their union is the domain."""
        return tuple(_core.boxes(self))

    @property
    def holes(self) -> int:
        """How many holes the domain has."""
        return _core.holes(self)

    def vertices_on(self, line: int) -> list[int]:
        """Places in `vertices`, from the line's lower end up."""
        return _core.vertices_on(self, line)

    def multiplicities(self, line: int) -> list[int]:
        """One for each edge of the line."""
        return _core.multiplicities(self, line)

    def position(self, line: int) -> Fraction:
        """The line's constant coordinate."""
        return _core.position(self, line)

    def name(self, line: int) -> str:
        """The name of the line's position, or an empty one."""
        return _core.name(self, line)

    def _report(self, form: str) -> str:
        return report(form, Patch(self))

    def __eq__(self, other: object) -> bool:
        """Whether they are written alike: with the same boxes, lines and names."""
        return isinstance(other, Mesh) and self._report("to_json") == other._report("to_json")

    def __hash__(self) -> int:
        return hash(self._report("to_json"))

    def __reduce__(self) -> tuple[Any, ...]:
        return unpickled_mesh, (self._report("to_json"),)

    def __repr__(self) -> str:
        return f"<tmesh.Mesh of {_core.cell_count(self)} cells>"

    def _repr_svg_(self) -> str | None:
        return shown(self, None)


def unpickled_mesh(text: str) -> Mesh:
    return _core.mesh_of_json(text)


def shown(mesh: Mesh, space: SplineSpace | None) -> str | None:
    if _core.cell_count(mesh) > MOST_CELLS_SHOWN:
        return None
    return _core.draw(mesh, space, "svg", "auto", True, False, 110, None, None, (), (None, 0, None))


class MeshBuilder:
    """Collects a Mesh piece by piece. Each method but build() returns the builder."""

    def __init__(self) -> None:
        self._boxes: list[Sequence[Number]] = []
        self._h: list[Sequence[Number]] = []
        self._v: list[Sequence[Number]] = []
        self._names: dict[Axis, dict[str, Number]] = {Axis.x: {}, Axis.y: {}}

    def coordinate(self, axis: Axis | str, name: str, value: Number) -> MeshBuilder:
        """Defines a name, which then serves as a number."""
        self._names[Axis(axis)][name] = value
        return self

    def box(self, x0: Number, y0: Number, x1: Number, y1: Number) -> MeshBuilder:
        """Adds a rectangle to the domain, and its sides as lines."""
        self._boxes.append((x0, y0, x1, y1))
        return self

    def horizontal(self, y: Number, x0: Number, x1: Number, multiplicity: int = 1) -> MeshBuilder:
        """Adds a segment."""
        self._h.append((y, x0, x1, multiplicity))
        return self

    def vertical(self, x: Number, y0: Number, y1: Number, multiplicity: int = 1) -> MeshBuilder:
        """Adds a segment."""
        self._v.append((x, y0, y1, multiplicity))
        return self

    def build(self) -> Mesh:
        """Raises InputError, with the place, unless they form a T-mesh."""
        return Mesh(self._boxes, self._h, self._v, x=self._names[Axis.x], y=self._names[Axis.y])


@dataclass(frozen=True)
class Patch:
    """One mesh of a file, with what the file says about its space."""

    mesh: Mesh
    degree: tuple[int, int] | None = None
    smoothness: tuple[int, int] | None = None
    functions: list[ListedFunction] | None = field(default=None, repr=False)
    line: int = 0
    #: The mesh without snapping, if snapping moved something and that is a mesh.
    unsnapped: Mesh | None = field(default=None, repr=False)
    snap_merges: bool = field(default=False, repr=False)
    boundary: Boundary | str = field(default=Boundary.free, repr=False)
    #: As in CellwiseSpace.
    lowering: Sequence[int] = field(default_factory=list, repr=False)

    def _repr_svg_(self) -> str | None:
        return shown(self.mesh, space_of(self) if self.degree and not self.lowering else None)


class SplineSpace(Wrapper):
    """The splines of one degree and smoothness on a mesh. The default smoothness is degree - 1.

    With the boundary "zero", only those that extend smoothly by zero.
    """

    #: Where it came from, for the warning that snapping changed its dimension.
    _patch: Patch | None = None

    def __init__(
        self,
        mesh: Mesh,
        degree: PerAxis,
        smoothness: PerAxis | None = None,
        boundary: Boundary | str = Boundary.free,
    ) -> None:
        self._value = _core.space_of(Patch(mesh, boundary=boundary), degree, smoothness)._value

    @cached_property
    def mesh(self) -> Mesh:
        """Its mesh."""
        return _core.mesh(self)

    @property
    def degree(self) -> tuple[int, int]:
        """In x and in y."""
        return _core.degree(self)

    @property
    def smoothness(self) -> tuple[int, int]:
        """The continuous derivatives in x and in y."""
        return _core.smoothness(self)

    @property
    def boundary(self) -> Boundary:
        """Free or zero."""
        return _core.boundary(self)

    def _key(self) -> tuple[Any, ...]:
        return self.mesh, self.degree, self.smoothness, self.boundary

    def _as_patch(self) -> Patch:
        return Patch(self.mesh, self.degree, self.smoothness, boundary=self.boundary)

    def _report(self, form: str) -> str:
        return report(form, self._as_patch())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SplineSpace) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __reduce__(self) -> tuple[Any, ...]:
        return SplineSpace, self._key(), {"_patch": self._patch}

    def __repr__(self) -> str:
        zero = ", boundary='zero'" if self.boundary == Boundary.zero else ""
        return f"SplineSpace({self.mesh!r}, degree={self.degree}, smoothness={self.smoothness}{zero})"

    def _repr_svg_(self) -> str | None:
        return shown(self.mesh, self)


def space_of(patch: Patch, degree: PerAxis | None = None, smoothness: PerAxis | None = None) -> SplineSpace:
    """The space of a patch. `degree` and `smoothness` override the file's."""
    space: SplineSpace = _core.space_of(replace(patch, functions=None), degree, smoothness)
    if patch.unsnapped is not None:
        space._patch = patch
    return space


@dataclass(frozen=True)
class CellwiseSpace:
    """The splines of a space whose degrees are lower on some cells: by `lowering`, for each of Mesh.cells.

    Without a lowering, it serves for a zero boundary on a domain with holes.
    """

    space: SplineSpace
    lowering: Sequence[int] = field(default_factory=list, repr=False)

    def _report(self, form: str) -> str:
        return report(form, replace(self.space._as_patch(), lowering=self.lowering))


def cellwise_space_of(
    patch: Patch, degree: PerAxis | None = None, smoothness: PerAxis | None = None
) -> CellwiseSpace:
    """As space_of(), with the lowered cells of the patch."""
    return _core.cellwise_space_of(replace(patch, functions=None), degree, smoothness)


def line_symbols(mesh: Mesh, *, aligned: bool = False) -> list[str]:
    """The symbol that formulas use for each of Mesh.lines."""
    return _core.line_symbols(mesh, (aligned, []))


def move_lines(mesh: Mesh, positions: Iterable[Number] | Mapping[str, Number]) -> Mesh:
    """The same topology, without names, with a position for each of Mesh.lines; or with some symbols moved.

    Raises InputError unless the vertices of every line keep their order.
    """
    if isinstance(positions, Mapping):
        symbols = line_symbols(mesh)
        if unknown := set(positions) - set(symbols):
            raise InputError(f"the mesh has no symbol {unknown.pop()!r}")
        positions = [positions.get(symbol, mesh.position(line)) for line, symbol in enumerate(symbols)]
    return _core.move_lines(mesh, positions)
