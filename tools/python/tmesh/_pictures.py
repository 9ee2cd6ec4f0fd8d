"""Pictures of a mesh."""

from __future__ import annotations

from . import _core
from ._control import OnProgress
from ._meshes import CellwiseSpace, Mesh, SplineSpace
from ._names import PictureFormat, PictureLabels
from ._verdicts import Stability


class Picture(str):
    """The text of an SVG or TikZ picture. A notebook shows SVG."""

    __slots__ = ()

    def _repr_svg_(self) -> str | None:
        return str(self) if self.startswith("<") else None


def draw(
    subject: Mesh | SplineSpace | CellwiseSpace,
    format: PictureFormat | str = PictureFormat.svg,
    *,
    labels: PictureLabels | str = PictureLabels.automatic,
    legend: bool = True,
    even_spacing: bool = False,
    size: int = 110,
    highlight: Stability | None = None,
    function: int | None = None,
    timeout: float | None = None,
    threads: int = 0,
    progress: OnProgress | None = None,
) -> Picture:
    """The mesh; for a space, with its CNDC or its lowered cells.

    `size` is the longer side in millimetres.
    `highlight` marks the edges on which the dimension jumps, from the verdict on this space.
    `function` shades that function of basis().
    """
    space = subject if isinstance(subject, SplineSpace) else None
    lowering = subject.lowering if isinstance(subject, CellwiseSpace) else ()
    mesh = subject.space.mesh if isinstance(subject, CellwiseSpace) else space.mesh if space else subject
    return Picture(
        _core.draw(
            mesh,
            space,
            format,
            labels,
            legend,
            even_spacing,
            size,
            highlight,
            function,
            lowering,
            (timeout, threads, progress),
        )
    )
