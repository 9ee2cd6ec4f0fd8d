"""Whether the dimension depends on where the lines lie, and meshes that are changed for it."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple, overload

from . import _core
from ._control import SEARCH_TIME, OnProgress
from ._geometry import Label
from ._meshes import Mesh, SplineSpace
from ._names import Argument, Equivalence, Orientation, PeelingRule, Relation, Verdict
from ._reports import Result, in_context
from ._volumes import Volume, VolumeSpace


@dataclass(frozen=True)
class AlgebraicNumber:
    """The only root of the polynomial from `low` to `high`."""

    minimal_polynomial: str
    low: Fraction
    high: Fraction

    @property
    def is_rational(self) -> bool:
        return self.low == self.high


@dataclass(frozen=True)
class Witness:
    """A mesh of the same topology, with its proved dimension."""

    mesh: Mesh
    dimension: int
    coordinates: dict[str, Fraction]


@dataclass(frozen=True)
class DependentCoordinate:
    """A coordinate that is a polynomial in the irrational one."""

    symbol: str
    formula: str
    low: Fraction
    high: Fraction


@dataclass(frozen=True)
class IrrationalWitness:
    """What stands in for a Witness when no rational one is found."""

    coordinates: dict[str, Fraction]
    symbol: str
    value: AlgebraicNumber
    dependent: list[DependentCoordinate]


@dataclass(frozen=True)
class Edge:
    """A T l-edge or a layer, by places in Mesh.lines and Mesh.vertices."""

    label: Label
    line: int
    first_vertex: int
    last_vertex: int
    order: int


@dataclass(frozen=True)
class PeelingStep:
    """Edges that leave the system together."""

    rule: PeelingRule
    edges: list[Edge]


@dataclass(frozen=True)
class ComponentEvidence:
    """A component that peeling leaves. Everywhere, least <= h <= most."""

    edges: list[Edge]
    least: int
    most: int
    argument: Argument | None
    jumps: bool


@dataclass(frozen=True)
class StabilityEvidence:
    """The dimension is `settled` plus the h of each component."""

    settled: int
    components: list[ComponentEvidence]
    steps: list[PeelingStep]


@dataclass(frozen=True)
class Stability(Result):
    """A verdict. At all admissible coordinates, lower <= dimension <= upper."""

    verdict: Verdict
    reason: str
    generic_dimension: int
    generic_dimension_proved: bool
    lower: int
    upper: int
    witnesses: list[Witness]
    irrational_witness: IrrationalWitness | None
    evidence: StabilityEvidence


class VolumeWitness(NamedTuple):
    """The same cells on other knots, with the proved dimension."""

    volume: Volume
    dimension: int


@dataclass(frozen=True)
class VolumeStability(Result):
    """A verdict on a volume. The generic dimension is there if it is proved."""

    verdict: Verdict
    reason: str
    lower: int
    upper: int
    generic_dimension: int | None
    witnesses: list[VolumeWitness]


@dataclass(frozen=True)
class Verification(Result):
    """How a typed condition relates to the mesh's own."""

    relation: Relation
    reason: str
    generic_dimension: int
    generic_dimension_proved: bool
    counterexample: Witness | None
    irrational_counterexample: IrrationalWitness | None
    condition_holds: bool
    equivalence: Equivalence | None


@dataclass(frozen=True)
class Shrinking(Result):
    """A small unstable part of a mesh; none unless the mesh is proved unstable."""

    stability: Stability
    mesh: Mesh | None
    undecided_steps: int

    @property
    def is_minimal(self) -> bool:
        return self.mesh is not None and self.undecided_steps == 0


class Extension(NamedTuple):
    """A segment that lengthens an edge across one cell."""

    orientation: Orientation
    position: Fraction
    from_: Fraction
    to: Fraction
    multiplicity: int


@dataclass(frozen=True)
class Stabilization(Result):
    """The mesh with its extensions, and the verdict on it."""

    mesh: Mesh
    extensions: list[Extension]
    stability: Stability
    dimension_before: int | None
    dimension_after: int | None
    fewest_possible: int

    @property
    def is_stable(self) -> bool:
        return self.stability.verdict == Verdict.stable

    @property
    def is_proved_fewest(self) -> bool:
        return self.is_stable and self.fewest_possible == len(self.extensions)


@overload
def stability(
    space: SplineSpace,
    *,
    aligned: bool = ...,
    timeout: float | None = ...,
    threads: int = ...,
    progress: OnProgress | None = ...,
) -> Stability: ...
@overload
def stability(
    space: VolumeSpace, *, timeout: float | None = ..., threads: int = ..., progress: OnProgress | None = ...
) -> VolumeStability: ...
def stability(
    space: SplineSpace | VolumeSpace,
    *,
    aligned: bool = False,
    timeout: float | None = SEARCH_TIME,
    threads: int = 0,
    progress: OnProgress | None = None,
) -> Stability | VolumeStability:
    """Stable, unstable with witnesses, or undecided when the time runs out.

    With `aligned`, collinear lines move together. The coplanar walls of a volume always do.
    """
    if isinstance(space, VolumeSpace):
        return in_context(_core.volume_stability(space, (timeout, threads, progress)), space)
    return in_context(_core.stability(space, (aligned,), (timeout, threads, progress)), space)


def verify(
    space: SplineSpace,
    condition: str,
    *,
    aligned: bool = False,
    timeout: float | None = SEARCH_TIME,
    threads: int = 0,
    progress: OnProgress | None = None,
) -> Verification:
    """Whether the dimension jumps exactly where the condition holds.

    That is `LHS = RHS` in the mesh's symbols.
    """
    return in_context(_core.verify(space, condition, (aligned,), (timeout, threads, progress)), space)


def shrink(
    space: SplineSpace,
    *,
    aligned: bool = False,
    timeout: float | None = SEARCH_TIME,
    threads: int = 0,
    progress: OnProgress | None = None,
) -> Shrinking:
    """A small part of an unstable mesh that is still unstable: the smallest that is found in time."""
    return in_context(_core.shrink(space, (aligned,), (timeout, threads, progress)), space)


def stabilize(
    space: SplineSpace,
    *,
    aligned: bool = False,
    timeout: float | None = SEARCH_TIME,
    threads: int = 0,
    progress: OnProgress | None = None,
) -> Stabilization:
    """Lengthens a few edges, so that the mesh is proved stable."""
    return in_context(_core.stabilize(space, (aligned,), (timeout, threads, progress)), space)
