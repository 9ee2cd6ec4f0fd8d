"""The dimension, its bounds, and the counts of the paper."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple, overload

from . import _core
from ._control import OnProgress
from ._errors import warn
from ._meshes import CellwiseSpace, Mesh, SplineSpace
from ._names import Method, OrderingMethod
from ._reports import Result, in_context
from ._volumes import VolumeSpace

SEARCH_BUDGET = 20_000_000


@dataclass(frozen=True)
class Dimension(Result):
    """The proved dimension: value = base + homology."""

    value: int
    base: int
    homology: int
    proof: str
    has_core: bool


@dataclass(frozen=True)
class PlainDimension(Result):
    """The proved dimension of a VolumeSpace or a CellwiseSpace."""

    value: int
    proof: str


@dataclass(frozen=True)
class NearbyMesh:
    """The mesh that rounded decimals most likely stand for."""

    mesh: Mesh
    dimension: int
    snap: Fraction | None


@dataclass(frozen=True)
class Rounding:
    """The dimensions that differ from the one for the coordinates as they are."""

    nearby: NearbyMesh | None
    unsnapped_dimension: int | None
    unfinished: str


@dataclass(frozen=True)
class TEdge:
    """A T l-edge; with multiplicities or holes, a layer."""

    label: str
    line: int
    first_vertex: int
    last_vertex: int
    order: int
    vertices: int
    multi_vertices: int
    vanishable: bool
    in_cndc: bool


class CndcVertex(NamedTuple):
    """A vertex of the CNDC. For a mono-vertex, `crossing` is no_index."""

    label: str
    vertex: int
    edge: int
    crossing: int


class ReasonableStep(NamedTuple):
    """An edge of the diagonalizable component, and its vertices that are left."""

    edge: int
    remaining: int


@dataclass(frozen=True)
class Partition:
    """The T l-edges, split into a diagonalizable component and the CNDC."""

    cross_cuts: int
    rays: int
    t_edges: int
    interior_vertices: int
    vanishable: int
    vanishable_homology: int
    cndc_edges: int
    cndc_equations: int
    multi_vertices: int
    edges: list[TEdge]
    cndc_vertices: list[CndcVertex]
    reasonable_order: list[ReasonableStep]

    @property
    def diagonalizable(self) -> bool:
        return self.cndc_edges == 0


class OrderedEdge(NamedTuple):
    """An edge in an ordering, with Mourrain's weight."""

    edge: int
    weight: int
    defect: int


@dataclass(frozen=True)
class Bounds:
    """At all admissible coordinates, lower <= best_lower <= dimension <= upper."""

    base: int
    lower: int
    lower_by_mmult: int
    best_lower: int
    upper: int
    upper_is_optimal: bool
    tau_max: int
    directional_upper: int
    directional_tau: int
    ordering: list[OrderedEdge]


@dataclass(frozen=True)
class MourrainTerms:
    """The combinatorial part of Mourrain's formula."""

    cells: int
    horizontal_edges: int
    vertical_edges: int
    vertices: int
    cell_term: int
    edge_term: int
    vertex_term: int


@dataclass(frozen=True)
class Analysis(Result):
    """Every count and bound of the paper. If time ran out on the dimension, `unfinished` says so."""

    space: SplineSpace
    partition: Partition
    mourrain: MourrainTerms
    bounds: Bounds
    dimension: Dimension | None
    unfinished: str


def check_rounding(
    space: SplineSpace,
    result: Dimension,
    *,
    timeout: float | None = None,
    threads: int = 0,
    progress: OnProgress | None = None,
) -> Rounding:
    """Whether rounded coordinates, or snapping them, have changed the dimension.

    Dimension() warns of that by itself.
    """
    return _core.check_rounding(
        space._patch or space._as_patch(), space, result, (timeout, threads, progress)
    )


def with_warnings(result: Dimension, space: SplineSpace, timeout: float | None, threads: int) -> Dimension:
    if result.has_core or space._patch:
        for warning in _core.warnings_of(
            check_rounding(space, result, timeout=timeout, threads=threads), result.value
        ):
            warn(warning.removeprefix("warning: "))
    return in_context(result, space)


@overload
def dimension(
    space: SplineSpace,
    method: Method | str = ...,
    *,
    timeout: float | None = ...,
    threads: int = ...,
    progress: OnProgress | None = ...,
) -> Dimension: ...
@overload
def dimension(
    space: CellwiseSpace | VolumeSpace,
    method: Method | str = ...,
    *,
    timeout: float | None = ...,
    threads: int = ...,
    progress: OnProgress | None = ...,
) -> PlainDimension: ...
def dimension(
    space: SplineSpace | CellwiseSpace | VolumeSpace,
    method: Method | str = Method.automatic,
    *,
    timeout: float | None = None,
    threads: int = 0,
    progress: OnProgress | None = None,
) -> Dimension | PlainDimension:
    """The proved dimension. Raises OutOfBudget when the time runs out, and never gives an unproved value."""
    if isinstance(space, CellwiseSpace | VolumeSpace):
        find = _core.volume_dimension if isinstance(space, VolumeSpace) else _core.cellwise_dimension
        return in_context(find(space, method, (timeout, threads, progress)), space)
    return with_warnings(
        _core.dimension(space, method, (timeout, threads, progress)), space, timeout, threads
    )


def bounds(
    space: SplineSpace,
    *,
    method: OrderingMethod | str = OrderingMethod.search,
    budget: int = SEARCH_BUDGET,
    timeout: float | None = None,
    threads: int = 0,
    progress: OnProgress | None = None,
) -> Bounds:
    """Bounds that hold wherever the lines lie. `budget` counts the steps of the search for an ordering."""
    return _core.bounds(space, (method, budget), (timeout, threads, progress))


def analyze(
    space: SplineSpace,
    *,
    dimension: bool = True,
    method: OrderingMethod | str = OrderingMethod.search,
    budget: int = SEARCH_BUDGET,
    timeout: float | None = None,
    threads: int = 0,
    progress: OnProgress | None = None,
) -> Analysis:
    """The partition, the bounds and, unless it is turned off, the dimension."""
    result: Analysis = _core.analyze(space, ((method, budget), dimension), (timeout, threads, progress))
    if result.dimension:
        with_warnings(result.dimension, space, timeout, threads)
    return result


def complete_partition(space: SplineSpace) -> Partition:
    """The diagonalizable component and the CNDC. They do not depend on where the lines lie."""
    return _core.complete_partition(space)


def is_paper_space(space: SplineSpace) -> bool:
    """Whether it has equal degrees, the highest smoothness across every edge, and no holes."""
    return _core.is_paper_space(space)
