"""Box meshes in three variables, and their spline spaces. The axes are numbered 0, 1 and 2."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from . import _core
from ._meshes import Mesh, PerAxis, Wrapper
from ._names import VtkFormat
from ._numbers import Number
from ._reports import report

Triple = tuple[int, int, int]
Rows = Iterable[Sequence[Number]]


class Box(NamedTuple):
    """Places in Volume.knots(), for each axis."""

    low: Triple
    high: Triple


class Face(NamedTuple):
    """What two cells share. On the boundary, one of them is no_index."""

    box: Box
    axis: int
    below: int
    above: int
    multiplicity: int


class VolumeFunction(NamedTuple):
    """A B-spline, by its knots on each axis."""

    id: str
    knots: tuple[list[Fraction], list[Fraction], list[Fraction]]
    line: int = 0


class Volume(Wrapper):
    """A partition into boxes, from lists that are like the statements of a .tmesh file.

    `boxes` are (x0, y0, z0, x1, y1, z1), and their union is the domain. `x` are the walls across that axis:
    (x, y0, z0, y1, z1), with an optional multiplicity. `y` and `z` have the other two axes in their order.
    """

    def __init__(self, boxes: Rows = (), x: Rows = (), y: Rows = (), z: Rows = ()) -> None:
        self._value = _core.volume_of_lists(boxes, (x, y, z))._value

    def knots(self, axis: int) -> list[Fraction]:
        """The distinct positions of the walls across this axis, increasing."""
        return _core.volume_knots(self, axis)

    @cached_property
    def cells(self) -> tuple[Box, ...]:
        """Sorted by their low corners."""
        return tuple(_core.volume_cells(self))

    @cached_property
    def faces(self) -> tuple[Face, ...]:
        """Those inside, and the parts of the boundary."""
        return tuple(_core.faces(self))

    @property
    def cavities(self) -> int:
        """The bounded parts of the outside."""
        return _core.cavities(self)

    def _report(self, form: str) -> str:
        return report(form, VolumePatch(self))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Volume) and self._report("to_json") == other._report("to_json")

    def __hash__(self) -> int:
        return hash(self._report("to_json"))

    def __reduce__(self) -> tuple[Any, ...]:
        return unpickled_volume, (self._report("to_json"),)

    def __repr__(self) -> str:
        return f"<tmesh.Volume of {_core.volume_cell_count(self)} cells>"


def unpickled_volume(text: str) -> Volume:
    return _core.parse_any_patches(text, "pickle", (None, False, None, None))[0].volume


@dataclass(frozen=True)
class VolumePatch:
    """One volume of a file, with what the file says about its space."""

    volume: Volume
    degree: Triple | None = None
    smoothness: Triple | None = None
    functions: list[VolumeFunction] | None = field(default=None, repr=False)
    line: int = 0


def on_three_axes(order: PerAxis | None) -> Sequence[Any] | None:
    if order is None:
        return None
    return list(order) if isinstance(order, Iterable) else [order] * 3


class VolumeSpace(Wrapper):
    """The splines of one degree and smoothness on a volume. The default smoothness is degree - 1."""

    def __init__(self, volume: Volume, degree: PerAxis, smoothness: PerAxis | None = None) -> None:
        self._value = volume_space_of(VolumePatch(volume), degree, smoothness)._value

    @cached_property
    def volume(self) -> Volume:
        """Its volume."""
        return _core.volume(self)

    @property
    def degree(self) -> Triple:
        """In x, y and z."""
        return _core.volume_orders(self)[0]

    @property
    def smoothness(self) -> Triple:
        """The continuous derivatives in x, y and z."""
        return _core.volume_orders(self)[1]

    def _key(self) -> tuple[Any, ...]:
        return self.volume, self.degree, self.smoothness

    def _report(self, form: str) -> str:
        return report(form, VolumePatch(*self._key()))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, VolumeSpace) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __reduce__(self) -> tuple[Any, ...]:
        return VolumeSpace, self._key()

    def __repr__(self) -> str:
        return f"VolumeSpace({self.volume!r}, degree={self.degree}, smoothness={self.smoothness})"


def volume_space_of(
    patch: VolumePatch, degree: PerAxis | None = None, smoothness: PerAxis | None = None
) -> VolumeSpace:
    """The space of a patch. `degree` and `smoothness` override the file's."""
    return _core.volume_space_of(
        replace(patch, functions=None), on_three_axes(degree), on_three_axes(smoothness)
    )


def extrude(mesh: Mesh, heights: Iterable[Number]) -> Volume:
    """Each cell of a planar mesh, once between every two of the heights."""
    return _core.extrude(mesh, heights)


def with_knots(volume: Volume, knots: Sequence[Iterable[Number]]) -> Volume:
    """The same cells on other knots: an increasing list for each axis."""
    return _core.with_knots(volume, knots)


def to_vtk(volume: Volume, format: VtkFormat | str = VtkFormat.vtk) -> str:
    """The cells, as a file for ParaView."""
    return _core.to_vtk(volume, format)
