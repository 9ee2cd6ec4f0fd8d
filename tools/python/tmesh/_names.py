"""The enums. Each member is a str, with the name that the command uses, and a plain str serves as well."""

from enum import Enum


class Name(str, Enum):
    def __str__(self) -> str:
        return str(self.value)


class AlgebraSystem(Name):
    macaulay2 = "macaulay2"
    singular = "singular"
    pari = "pari"
    sage = "sage"
    mathematica = "mathematica"


class Argument(Name):
    bounds_meet = "bounds-meet"
    identically_deficient = "identically-deficient"
    minor_without_zero = "minor-without-zero"
    no_common_zero = "no-common-zero"
    minors_in_gaps = "minors-in-gaps"


class Axis(Name):
    x = "x"
    y = "y"


class BasisFormat(Name):
    text = "text"
    json = "json"
    vtk = "vtk"
    vtu = "vtu"


class Boundary(Name):
    free = "free"
    zero = "zero"


class Equivalence(Name):
    both_empty = "both-empty"
    same_factors = "same-factors"


class Family(Name):
    tensor = "tensor"
    quadtree = "quadtree"
    deep_quadtree = "quadtree-deep"
    patch = "patch"
    weave = "weave"
    long_weave = "weave-long"
    mixed_weave = "weave-mixed"
    random_weave = "weave-random"
    pinwheel = "pinwheel"
    random = "random"
    tangle = "tangle"


class LEdgeKind(Name):
    cross_cut = "cross-cut"
    ray = "ray"
    t_edge = "t-edge"


class MatrixName(Name):
    m = "M"
    m1 = "M1"
    m_mult = "Mmult"
    k1 = "K1"
    k2 = "K2"
    z = "Z"
    k = "K"


class Method(Name):
    automatic = "auto"
    decoupled = "decoupled"
    multi_vertex = "multi-vertex"
    cndc = "cndc"
    conformality = "conformality"
    definition = "definition"


class OrderingMethod(Name):
    search = "search"
    subsets = "subsets"


class Orientation(Name):
    horizontal = "horizontal"
    vertical = "vertical"


class PeelingRule(Name):
    pin = "pin"
    remove = "remove"
    polynomial = "polynomial"
    redundant = "redundant"


class PictureFormat(Name):
    svg = "svg"
    tikz = "tikz"
    latex = "latex"


class PictureLabels(Name):
    automatic = "auto"
    none = "none"
    edges = "edges"
    cndc = "cndc"
    all = "all"


class Relation(Name):
    equivalent = "equivalent"
    different = "different"
    undecided = "undecided"


class Spacing(Name):
    random = "random"
    even = "even"


class Verdict(Name):
    stable = "stable"
    unstable = "unstable"
    undecided = "undecided"


class VertexPlace(Name):
    interior = "interior"
    outer_boundary = "outer-boundary"
    hole_boundary = "hole-boundary"


class VtkFormat(Name):
    vtk = "vtk"
    vtu = "vtu"
