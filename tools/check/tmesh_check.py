#!/usr/bin/env python3
"""Checks certificates that tmesh wrote: tmesh_check.py FILE...

It prints the statement that it verified, with status 0, or the first step that fails, with status 1.
It believes nothing in the file but the mesh, uses only exact arithmetic, and needs only Python 3.9.
The sections follow the page certificate-format.md of the manual, which has the reason for each step.
"""

from __future__ import annotations

import json
import os
import re
import sys
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache
from heapq import heapify, heappop, heappush
from itertools import combinations, product
from math import comb, gcd, isqrt, lcm, prod
from typing import Any, Union

MOST_BYTES = 256 * 2**20
MOST_DIGITS = 200_000
MOST_COFACTORS = 5_000_000
MOST_TERMS = 20_000_000  # Of one expansion. It also bounds the steps of a Laplace expansion.
MOST_ORDERS = 20_000  # Of the symbols of one axis, in one formula.

Rational = Union[int, Fraction]
Pair = tuple[int, int]
Place = Pair  # A symbol and the order of a Taylor coefficient there.
Gain = Pair  # The least and the most by which a step lowers h.

# ----------------------------------------------------------------------------------------------------------
# Reading. Every value from the file passes through one of these.


class Refusal(Exception):
    """The file does not prove its claim."""


def require(condition: object, cause: str) -> None:
    if not condition:
        raise Refusal(cause)


@contextmanager
def within(where: str) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        raise Refusal(f"{where}: {refusal}") from None


def members(value: Any, needed: str, optional: str = "") -> dict[str, Any]:
    require(isinstance(value, dict), f"expected an object with the keys {needed}")
    for key in needed.split():
        require(key in value, f"the key '{key}' is missing")
    for key in value.keys() - f"{needed} {optional}".split():
        raise Refusal(f"the key {key[:40]!a} is unknown here")
    return dict(value)


def items(value: Any, length: int | None = None) -> list[Any]:
    require(isinstance(value, list), "expected a list")
    if length not in (None, len(value)):
        raise Refusal(f"expected a list of {length} items, not {len(value)}")
    return list(value)


def pairs(value: Any) -> list[list[Any]]:
    return [items(pair, 2) for pair in items(value)]


def integer(value: Any, least: int, most: int) -> int:
    if type(value) is not int or not least <= value <= most:
        raise Refusal(f"expected an integer from {least} to {most}")
    return value


def index(value: Any, size: int) -> int:
    return integer(value, 0, size - 1)


NUMBER = re.compile(r"[-+]?(\d+/0*[1-9]\d*|(\d+(\.\d*)?|\.\d+)([eE][-+]?\d{1,4})?)", re.ASCII)


def number(value: Any) -> Rational:
    if isinstance(value, (int, Fraction)) and not isinstance(value, bool):
        return value
    require(isinstance(value, str) and len(value) <= MOST_DIGITS, "expected a number")
    return written_number(value)


@cache
def written_number(text: str) -> Rational:
    require(NUMBER.fullmatch(text), "expected a number")
    exact = Fraction(text)
    return exact.numerator if exact.denominator == 1 else exact


def distinct(values: Sequence[Hashable]) -> bool:
    return len(set(values)) == len(values)


def load(path: str) -> Any:
    def unique(entries: list[tuple[str, Any]]) -> dict[str, Any]:
        require(distinct([key for key, _ in entries]), "an object has a key twice")
        return dict(entries)

    too_large = f"the file has more than {MOST_BYTES} bytes"
    require(os.path.getsize(path) <= MOST_BYTES, too_large)
    with open(path, "rb") as file:
        data = file.read(MOST_BYTES + 1)
    require(len(data) <= MOST_BYTES, too_large)
    try:
        return json.loads(data, object_pairs_hook=unique, parse_float=str, parse_constant=str)
    except RecursionError:
        raise Refusal("the file is nested too deeply") from None
    except ValueError as error:
        raise Refusal(f"this is not valid JSON: {error}") from None


# ----------------------------------------------------------------------------------------------------------
# The mesh. Axis 0 is x. A coordinate is replaced by its rank among all those of its axis.

Box = tuple[int, int, int, int]  # x0, y0, x1, y1.
Segment = tuple[int, int, int, int, int]  # The axis of its position, that position, from, to, multiplicity.
BOUNDARY = 1000  # Above every multiplicity.


@dataclass
class Line:
    axis: int  # Of its position: 0 for a vertical line.
    position: int
    start: int
    end: int
    meets: list[int] = field(default_factory=list)  # Other lines, in order. Each gives a vertex.
    multiplicities: list[int] = field(default_factory=list)  # Of the edge after each vertex but the last.


def components(links: Iterable[tuple[Any, Any]]) -> list[set[Any]]:
    """Of a graph, starting with that of its least node."""
    neighbours = defaultdict(list)
    for a, b in links:
        neighbours[a].append(b)
        neighbours[b].append(a)
    found: list[set[Any]] = []
    for start in sorted(neighbours):
        if start in neighbours:
            found.append(set())
            waiting = [start]
            while waiting:
                found[-1].add(waiting[-1])
                waiting += neighbours.pop(waiting.pop(), [])
    return found


class Mesh:
    """A vertex is the pair of its horizontal and its vertical line."""

    def __init__(self, boxes: list[Box], segments: list[Segment]) -> None:
        self.boxes = boxes
        sides = [(0, x, y0, y1, 1) for x0, y0, x1, y1 in boxes for x in (x0, x1)]
        sides += [(1, y, x0, x1, 1) for x0, y0, x1, y1 in boxes for y in (y0, y1)]
        self.lines: list[Line] = []
        multiple = []
        for axis, position, start, end, multiplicity in sorted(
            segments + sides, key=lambda s: (-s[0], s[1:])
        ):
            require(start < end, "a segment or a box has no length")
            last = self.lines[-1] if self.lines else None
            if last and (last.axis, last.position) == (axis, position) and start <= last.end:
                last.end = max(last.end, end)
            else:
                self.lines.append(Line(axis, position, start, end))
            if multiplicity > 1:
                multiple.append((self.lines[-1], start, end, multiplicity))
        require(sum(j - i for _, _, _, i, j in self.sweep()) <= MOST_COFACTORS, "it has too many vertices")

        self.corners: list[Pair] = []  # The lower left vertex of each cell.
        rim = self.find_vertices()
        for line in self.lines:
            at = [self.lines[other].position for other in line.meets]
            require(at and (at[0], at[-1]) == (line.start, line.end), "a line has a loose end")
        for line, start, end, multiplicity in multiple:
            at = [self.lines[other].position for other in line.meets]
            require(start in at and end in at, "a multiplicity changes between two vertices")
            for edge in range(at.index(start), at.index(end)):
                line.multiplicities[edge] = max(line.multiplicities[edge], multiplicity)
        self.vertices = [(h, v) for h, line in enumerate(self.lines) if line.axis == 1 for v in line.meets]
        require(len(components(self.vertices)) == 1, "the domain is not in one piece")
        self.outer, *holes = components(rim)
        self.holes = len(holes)

    def sweep(self) -> Iterator[tuple[int, list[int], list[int], int, int]]:
        """For each vertical line v: the horizontal lines that started since the last one, and all that reach
        its position, from the bottom up. Of those, v meets the slice from i to j."""
        events = [(line.position, 1, v) for v, line in enumerate(self.lines) if line.axis == 0]
        for h, line in enumerate(self.lines):
            events += [(line.start, 0, h), (line.end, 2, h)] if line.axis == 1 else []
        heights = [line.position for line in self.lines if line.axis == 1]
        alive: list[int] = []
        started: list[int] = []
        for _, kind, own in sorted(events):
            if kind == 0:
                alive.insert(bisect_left(alive, own), own)
                started.append(own)
            elif kind == 2:
                require(own not in started, "a line has a loose end")
                del alive[bisect_left(alive, own)]
            else:
                low = bisect_left(heights, self.lines[own].start)
                high = bisect_right(heights, self.lines[own].end)
                yield own, started, alive, bisect_left(alive, low), bisect_left(alive, high)
                started = []

    def find_vertices(self) -> list[tuple[Pair, Pair]]:
        """Also checks that each face of the domain is a rectangle. Gives the edges of the boundary."""
        change: Counter[Pair] = Counter()
        for x0, y0, x1, y1 in self.boxes:
            change.update({(x0, y0): 1, (x0, y1): -1, (x1, y0): -1, (x1, y1): 1})
        cover = {-1: 0}  # How many boxes lie just above each horizontal line, left of the sweep.
        rim = []
        for v, started, alive, i, j in self.sweep():
            for h in sorted(started):
                below = bisect_left(alive, h)
                cover[h] = cover[alive[below - 1] if below else -1]
            vertical, growth = self.lines[v], 0
            south_west = south_east = cover[alive[i - 1] if i else -1] > 0
            for h in alive[i:j]:
                horizontal = self.lines[h]
                x, y = vertical.position, horizontal.position
                growth += change[x, y]
                north_west, north_east = cover[h] > 0, cover[h] + growth > 0
                cover[h] += growth
                inside = south_west + south_east + north_west + north_east
                is_bend = x in (horizontal.start, horizontal.end) and y in (vertical.start, vertical.end)
                require(inside == 1 or not is_bend, "a face is not a rectangle")
                require(inside != 2 or south_west != north_east, "the domain is pinched at a point")
                for line, sides in (
                    (horizontal, north_west + south_west),
                    (vertical, south_west + south_east),
                ):
                    if line.meets:
                        require(sides, "a line lies outside the domain")
                        line.multiplicities.append(BOUNDARY if sides == 1 else 1)
                        if sides == 1:
                            rim.append(((h, v), (h, line.meets[-1]) if line.axis else (line.meets[-1], v)))
                horizontal.meets.append(v)
                vertical.meets.append(h)
                if north_east and x < horizontal.end and y < vertical.end:
                    self.corners.append((h, v))
                south_west, south_east = north_west, north_east
        return rim

    def moved(self, ranks: Sequence[int]) -> Mesh:
        """With line i at ranks[i]."""
        at = {
            (self.lines[v].position, self.lines[h].position): (ranks[v], ranks[h]) for h, v in self.vertices
        }
        boxes = [at[x0, y0] + at[x1, y1] for x0, y0, x1, y1 in self.boxes]
        lines = enumerate(self.lines)
        return Mesh(boxes, [(a.axis, ranks[i], ranks[a.meets[0]], ranks[a.meets[-1]], 1) for i, a in lines])


@dataclass
class Layer:
    line: int
    axis: int  # Of its position.
    order: int
    size: int  # The coefficients of its polynomial: d + 1.
    ancestors: list[int]
    meets: set[int] = field(default_factory=set)
    anchored: bool = False


class Space:
    """The mesh of a certificate, with its layers."""

    def __init__(self, given: Any) -> None:
        require(isinstance(given, dict), "expected an object")
        given = {key: value for key, value in given.items() if not key.startswith("_")}
        optional = "format version smoothness boundary x y boxes h v functions name comment file patch line"
        members(given, "degree", optional)
        require(given.get("boundary", "free") in ("free", "zero"), "unknown boundary")
        self.is_zero = given.get("boundary") == "zero"
        require((given.get("format", "tmesh"), given.get("version", 1)) == ("tmesh", 1), "unknown format")

        def for_both_axes(value: Any) -> list[Any]:
            return items(value, 2) if isinstance(value, list) else [value, value]

        self.degree = [integer(d, 0, 64) for d in for_both_axes(given["degree"])]
        smoothness = for_both_axes(given.get("smoothness", [d - 1 for d in self.degree]))
        self.smoothness = [integer(r, -1, d - 1) for r, d in zip(smoothness, self.degree)]
        self.names = [given.get("x", {}), given.get("y", {})]
        for names in self.names:
            require(isinstance(names, dict) and not any(map(NUMBER.fullmatch, names)), "expected names")
        self.functions = given.get("functions")
        self.read_lines(given)
        self.cut_into_layers()

    def coordinate(self, axis: int, value: Any) -> Rational:
        return number(self.names[axis].get(value, value) if isinstance(value, str) else value)

    def read_lines(self, given: dict[str, Any]) -> None:
        boxes = [
            [self.coordinate(k % 2, value) for k, value in enumerate(items(box, 4))]
            for box in items(given.get("boxes", []))
        ]
        segments = []
        values = [{box[k] for box in boxes for k in (axis, axis + 2)} for axis in (0, 1)]
        for axis, key in enumerate("vh"):
            for segment in map(items, items(given.get(key, []))):
                at, start, end, multiplicity = items([*segment, 1] if len(segment) == 3 else segment, 4)
                ends = sorted(self.coordinate(1 - axis, value) for value in (start, end))
                segments.append((axis, self.coordinate(axis, at), ends, integer(multiplicity, 1, 65)))
                values[axis].add(segments[-1][1])
                values[1 - axis].update(ends)
        require(all(values), "there are no lines")
        self.knots = [sorted(own) for own in values]
        x, y = ranks = [{value: rank for rank, value in enumerate(own)} for own in self.knots]
        self.mesh = Mesh(
            [(x[min(a, c)], y[min(b, d)], x[max(a, c)], y[max(b, d)]) for a, b, c, d in boxes]
            or [(0, 0, len(x) - 1, len(y) - 1)],
            [(a, ranks[a][at], ranks[1 - a][s], ranks[1 - a][e], m) for a, at, (s, e), m in segments],
        )

    def cut_into_layers(self) -> None:
        self.layers: list[Layer] = []
        self.through: dict[Pair, list[int]] = {}  # The layers of a line at another, by order.
        for own, line in enumerate(self.mesh.lines):
            degree, smoothness = self.degree[line.axis], self.smoothness[line.axis]
            running: list[int] = []
            for other, given in zip(line.meets, [*line.multiplicities, 0]):
                wanted = 1 if self.is_zero and given == BOUNDARY else given
                multiplicity = given and min(max(wanted, degree - smoothness), degree + 1)
                while len(running) < multiplicity:
                    size = self.degree[1 - line.axis] + 1
                    self.layers.append(Layer(own, line.axis, len(running), size, running))
                    running = [*running, len(self.layers) - 1]
                self.through[own, other] = running
                running = running[:multiplicity]
        cofactors = sum(len(self.through[h, v]) * len(self.through[v, h]) for h, v in self.mesh.vertices)
        require(cofactors <= MOST_COFACTORS, "it has too many cofactors")
        for (own, other), layers in self.through.items():
            for layer in layers:
                self.layers[layer].meets.update(self.through[other, own])
                self.layers[layer].anchored |= (min(own, other), max(own, other)) in self.mesh.outer
        if self.is_zero:
            require(not self.mesh.holes, "a zero boundary needs a domain without holes")
            crossed = next((own for own in self.layers if len(own.meets) >= own.size), None)
            longest = (
                sorted((-len(self.layers[b].meets), b) for b in crossed.meets)[: crossed.size]
                if crossed
                else []
            )
            for a, candidate in enumerate(self.layers):
                candidate.anchored = (-len(candidate.meets), a) in longest
        polynomials = prod(d + 1 for d in self.degree) if any(own.anchored for own in self.layers) else 0
        self.base = cofactors - sum(layer.size for layer in self.layers) + (1 - self.mesh.holes) * polynomials


# ----------------------------------------------------------------------------------------------------------
# Where the lines may lie: everywhere, or at one point.


class Algebraic:
    """A polynomial in a root of `modulus`. Coefficients run from the constant up."""

    def __init__(self, coefficients: Sequence[Rational], modulus: list[Rational]) -> None:
        rest = [*coefficients, *[0] * len(modulus)]
        while len(rest) >= len(modulus):
            factor = Fraction(rest.pop(), 1) / modulus[-1]
            for k, value in enumerate(modulus[:-1] if factor else [], len(rest) - len(modulus) + 1):
                rest[k] -= factor * value
        self.coefficients, self.modulus = tuple(rest), modulus

    def __add__(self, other: Number) -> Algebraic:
        other = other if isinstance(other, Algebraic) else Algebraic([other], self.modulus)
        return Algebraic([a + b for a, b in zip(self.coefficients, other.coefficients)], self.modulus)

    def __mul__(self, other: Number) -> Algebraic:
        theirs = other.coefficients if isinstance(other, Algebraic) else (other,)
        result: list[Rational] = [0] * (len(self.coefficients) + len(theirs))
        for (i, a), (j, b) in product(enumerate(self.coefficients), enumerate(theirs)):
            result[i + j] += a * b
        return Algebraic(result, self.modulus)

    __radd__, __rmul__ = __add__, __mul__

    def __bool__(self) -> bool:
        return any(self.coefficients)


Number = Union[int, Fraction, Algebraic]


def enclosure(polynomial: Sequence[Rational], low: Rational, high: Rational) -> tuple[Rational, Rational]:
    """Bounds on its values between low and high."""
    least: Rational = 0
    most: Rational = 0
    for coefficient in reversed(polynomial):
        values = [a * b + coefficient for a in (least, most) for b in (low, high)]
        least, most = min(values), max(values)
    return least, most


class Region:
    """All admissible coordinates. Lines with equal keys share a symbol."""

    def __init__(self, space: Space, keys: Iterable[int]) -> None:
        self.space = space
        first: dict[Pair, int] = {}
        self.axis = [line.axis for line in space.mesh.lines]
        self.symbol = [first.setdefault(key, line) for line, key in enumerate(zip(self.axis, keys))]
        self.place = [(self.symbol[layer.line], layer.order) for layer in space.layers]
        self.below = defaultdict(set)
        for line in space.mesh.lines:
            for low, high in zip(line.meets, line.meets[1:]):
                self.below[self.symbol[high]].add(self.symbol[low])
        self.precedes = cache(self.is_below)

    def is_below(self, low: int, high: int) -> bool:
        """Whether low < high in the whole region. Along a chain of neighbours, the numbers increase."""
        seen, waiting = {high}, [high]
        while waiting:
            lower = self.below[waiting.pop()]
            if low in lower:
                return True
            waiting += [symbol for symbol in lower - seen if symbol > low]
            seen |= lower
        return False

    def read_symbol(self, value: Any) -> int:
        require(
            self.symbol[index(value, len(self.symbol))] == value, f"line {value} has no symbol of its own"
        )
        return int(value)

    def is_hermite(self, places: Sequence[Place]) -> bool:
        symbols = {symbol for symbol, _ in places}
        apart = all(self.precedes(a, b) or self.precedes(b, a) for a, b in combinations(symbols, 2))
        return apart and unbroken(places) == len(places)

    def orders(self, symbols: Iterable[int]) -> list[dict[int, int]]:
        """Each order with ties that the symbols can take, as the level of each symbol."""
        found: list[dict[int, int]] = []

        def extend(levels: dict[int, int], rest: set[int], level: int) -> None:
            require(len(found) <= MOST_ORDERS, "the symbols have too many orders")
            if not rest:
                found.append(levels)
            lowest = [a for a in sorted(rest) if not any(self.precedes(b, a) for b in rest)]
            for size in range(len(lowest)):
                for group in combinations(lowest, size + 1):
                    extend({**levels, **dict.fromkeys(group, level)}, rest.difference(group), level + 1)

        extend({}, set(symbols), 0)
        return found


def unbroken(places: Iterable[Place]) -> int:
    """How many of the places have all lower orders at their symbol among them too."""
    runs: Counter[int] = Counter()
    for symbol, order in sorted(places):
        runs[symbol] += runs[symbol] == order
    return sum(runs.values())


class Point(Region):
    """One position for each line."""

    def __init__(self, space: Space, coordinates: list[Any], root: Any = None) -> None:
        self.modulus: list[Rational] = []
        low: Rational = 0
        high: Rational = 0
        if root is not None:
            self.modulus = [number(c) for c in items(members(root, "polynomial interval")["polynomial"])]
            require(2 <= len(self.modulus) <= 65 and self.modulus[-1], "expected a polynomial")
            low, high = sorted(map(number, items(root["interval"], 2)))
            at_low, at_high = (enclosure(self.modulus, end, end)[0] for end in (low, high))
            require(at_low * at_high < 0, "the polynomial does not change its sign in the interval")
        self.values = [self.read_number(value) for value in coordinates]
        forms = [value.coefficients if isinstance(value, Algebraic) else (value,) for value in self.values]
        bounds = {form: enclosure(form, low, high) for form in set(forms)}
        self.ranks = [0] * len(forms)
        for axis in (0, 1):
            lines = [i for i, line in enumerate(space.mesh.lines) if line.axis == axis]
            lines.sort(key=lambda i: bounds[forms[i]])
            for a, b in zip(lines, lines[1:]):
                differ = forms[a] != forms[b]
                require(not differ or bounds[forms[a]][1] < bounds[forms[b]][0], "the interval is too wide")
                self.ranks[b] = self.ranks[a] + differ
        for line in space.mesh.lines:
            in_order = all(self.ranks[a] < self.ranks[b] for a, b in zip(line.meets, line.meets[1:]))
            require(in_order, "the coordinates change the order of the vertices on a line")
        super().__init__(space, self.ranks)

    def read_number(self, value: Any) -> Number:
        if not isinstance(value, list):
            return number(value)
        require(0 < len(value) < len(self.modulus), "expected a polynomial of lower degree than the root's")
        coefficients = [number(coefficient) for coefficient in value]
        return Algebraic(coefficients, self.modulus) if any(coefficients[1:]) else coefficients[0]

    def is_below(self, low: int, high: int) -> bool:
        return self.ranks[low] < self.ranks[high]

    def rational(self, symbol: int) -> Rational:
        value = self.values[symbol]
        if isinstance(value, Algebraic):
            raise Refusal("this proof needs rational coordinates")
        return value

    def taylor(self, coefficients: Sequence[Number], place: Place) -> Number:
        symbol, order = place
        value: Number = 0
        for k in reversed(range(order, len(coefficients))):
            value = value * self.values[symbol] + comb(k, order) * coefficients[k]
        return value


def as_point(region: Region) -> Point:
    if not isinstance(region, Point):
        raise Refusal("this proof holds only at one point")
    return region


# ----------------------------------------------------------------------------------------------------------
# Formulas. A monomial is one integer with its exponents as digits, so that their products are sums.

Difference = Pair
Formula = dict[int, Rational]  # The coefficients, none of them zero.
Powers = tuple[tuple[Difference, int], ...]
DIGIT = 2**32  # Exponents are bounded when they are read, and stay far below half of this.


def combination(terms: Iterable[tuple[Formula, Formula]]) -> Formula:
    """The sum of the products of the pairs."""
    total: dict[int, Any] = defaultdict(int)
    for first, second in terms:
        for monomial, coefficient in first.items():
            for other, factor in second.items():
                total[monomial + other] += coefficient * factor
            require(len(total) <= MOST_TERMS, "a formula has too many terms")
    return {monomial: coefficient for monomial, coefficient in total.items() if coefficient}


def times(*factors: Formula) -> Formula:
    result: Formula = {0: 1}
    for factor in factors:
        result = combination([(result, factor)])
    return result


class Chart:
    """A strict order of some symbols of one axis, of which one may go to infinity."""

    def __init__(self, given: Any, orders: list[dict[int, int]]) -> None:
        members(given, "order", "infinite unit")
        self.order = tuple(integer(symbol, 0, MOST_COFACTORS) for symbol in items(given["order"]))
        self.level = {symbol: k for k, symbol in enumerate(self.order)}
        require(
            distinct(self.order) and self.level in orders, "a chart is no admissible order of the symbols"
        )
        self.finite = self.order
        neighbours = list(zip(self.order[1:], self.order))
        closure = [own for own in orders if all(own[high] >= own[low] for high, low in neighbours)]
        self.ties = [{pair for pair in neighbours if own[pair[0]] == own[pair[1]]} for own in closure]
        can_tie = set().union(*self.ties)
        if (infinite := given.get("infinite")) is not None:
            require(infinite in self.order, "the infinite symbol is not in the order")
            require(not any(infinite in pair for pair in can_tie), "the infinite symbol can tie with another")
            self.finite = self.order[self.level[infinite] + 1 :] + self.order[: self.level[infinite]]
        self.gaps = list(zip(self.finite[1:], self.finite))
        self.unit = None if given.get("unit") is None else self.gaps[index(given["unit"], len(self.gaps))]
        require(self.unit not in can_tie, "the gap that is 1 can be zero")

    def distance(self, first: int, last: int) -> Formula:
        """Between two of the finite symbols."""
        return {DIGIT**gap: 1 for gap in range(first, last)}

    def expanded(self, products: Iterable[Powers]) -> list[Formula]:
        """Each product of differences as a polynomial in the gaps."""
        place = {symbol: k for k, symbol in enumerate(self.finite)}
        known: dict[tuple[Pair, ...], Formula] = {(): {0: 1}}  # Products share their first factors.
        results, terms = [], 0
        for powers in products:
            spans = [
                (abs(place[high] - place[low]), min(place[high], place[low]))
                for (high, low), exponent in powers
                for _ in range(exponent if high in place and low in place else 0)
            ]
            done: tuple[Pair, ...] = ()
            for length, first in sorted(spans):
                before, done = known[done], (*done, (length, first))
                if done not in known:
                    known[done] = combination([(self.distance(first, first + length), before)])
                    terms += len(known[done])
                    require(terms <= MOST_TERMS, "an expansion has too many terms")
            sign = 1 if value_of(powers, self.level) > 0 else -1
            results.append({monomial: sign * coefficient for monomial, coefficient in known[done].items()})
        return results


class FromFirst(Chart):
    """Its variables are the distances from the first symbol. They give shorter expansions than the gaps."""

    def distance(self, first: int, last: int) -> Formula:
        return {DIGIT**last: 1, DIGIT**first: -1} if first else {DIGIT**last: 1}


def strict(orders: list[dict[int, int]]) -> set[tuple[int, ...]]:
    return {tuple(sorted(own, key=own.__getitem__)) for own in orders if distinct(list(own.values()))}


def value_of(powers: Powers, values: Mapping[int, Rational]) -> Rational:
    return prod((values[high] - values[low]) ** exponent for (high, low), exponent in powers)


def degrees_of(powers: Powers) -> Counter[int]:
    degrees: Counter[int] = Counter()
    for difference, exponent in powers:
        degrees.update(dict.fromkeys(difference, exponent))
    return degrees


@dataclass
class Separated:
    """The sum of weight * products[0][i] * products[1][j], where the first are in x and the second in y."""

    products: list[list[Powers]]
    weights: list[tuple[int, int, int]]

    def is_balanced(self, axis: int) -> bool:
        degrees = [degrees_of(powers) for powers in self.products[axis]]
        return all(own == degrees[0] for own in degrees)

    def values(self, points: Sequence[Sequence[Mapping[int, Rational]]]) -> Iterator[Rational]:
        """At each pair of a point in x and a point in y."""
        in_x, in_y = ({tuple(value_of(p, at) for p in self.products[a]) for at in points[a]} for a in (0, 1))
        return (sum(weight * x[i] * y[j] for weight, i, j in self.weights) for x in in_x for y in in_y)

    def has_sign(self, sign: int, charts: list[list[Chart]]) -> bool:
        """Whether no coefficient in the gaps has the other sign, in any pair of charts."""
        rows = set()  # For a monomial in x, the combination of the products in y that multiplies it.
        for chart in charts[0]:
            in_x = chart.expanded(self.products[0])
            sums: dict[int, dict[int, int]] = defaultdict(lambda: defaultdict(int))
            for weight, i, j in self.weights:
                for monomial, coefficient in in_x[i].items():
                    sums[monomial][j] += sign * weight * int(coefficient)
            for own in sums.values():
                divisor = gcd(*own.values())
                rows.add(tuple((j, weight // divisor) for j, weight in sorted(own.items()) if weight))
        return all(are_nonnegative(rows, chart.expanded(self.products[1])) for chart in charts[1])


def are_nonnegative(rows: set[tuple[Pair, ...]], polynomials: list[Formula]) -> bool:
    """Whether each row, a combination of the polynomials, has no negative coefficient. For speed, the
    coefficients of a polynomial are the digits of one integer; each digit has room for its sign."""
    slots = {monomial: k for k, monomial in enumerate({m for own in polynomials for m in own})}
    largest = [max(abs(int(value)) for value in own.values()) for own in polynomials]
    bound = max([sum(abs(weight) * largest[j] for j, weight in row) for row in rows] + largest)
    width = bound.bit_length() // 8 + 1
    positive = [min(own.values()) > 0 for own in polynomials]
    packed = []
    for own in polynomials:
        above, below = bytearray(width * len(slots)), bytearray(width * len(slots))
        for monomial, coefficient in own.items():
            digits, start = above if coefficient > 0 else below, width * slots[monomial]
            digits[start : start + width] = abs(int(coefficient)).to_bytes(width, "little")
        packed.append(int.from_bytes(above, "little") - int.from_bytes(below, "little"))
    top_bits = int.from_bytes((bytes(width - 1) + b"\x80") * len(slots), "little")
    return all(
        all(weight > 0 and positive[j] for j, weight in row)
        or sum((weight * packed[j] for j, weight in row), top_bits) & top_bits == top_bits
        for row in rows
    )


class Ring:
    """Formulas in the differences of the symbols of a region."""

    def __init__(self, region: Region) -> None:
        self.region = region
        self.digits: dict[Difference, int] = {}
        self.factors: dict[str, int] = {}  # Those that were read.

    def monomial(self, difference: Difference) -> int:
        return self.digits.setdefault(difference, DIGIT ** len(self.digits))

    def powers(self, monomial: int) -> dict[Difference, int]:
        powers = {}
        for difference in self.digits:
            monomial, digit = divmod(monomial + DIGIT // 2, DIGIT)
            if digit != DIGIT // 2:
                powers[difference] = digit - DIGIT // 2
        return powers

    def is_apart(self, difference: Difference) -> bool:
        return self.region.precedes(*difference[::-1]) or self.region.precedes(*difference)

    def read_factor(self, given: Any) -> int:
        high, low, exponent = items(given, 3)
        difference = self.region.read_symbol(high), self.region.read_symbol(low)
        require(low < high and self.region.axis[low] == self.region.axis[high], "expected a difference")
        require(integer(exponent, -10_000, 10_000) >= 0 or self.is_apart(difference), "it may divide by zero")
        return int(exponent) * self.monomial(difference)

    def read(self, given: Any) -> Formula:
        formula: Formula = defaultdict(int)
        for term in map(items, items(given)):
            require(0 < len(term) <= 1000, "expected a term")
            for factor in term[1:]:
                if str(factor) not in self.factors:
                    self.factors[str(factor)] = self.read_factor(factor)
            formula[sum(self.factors[str(factor)] for factor in term[1:])] += number(term[0])
        return times(formula)

    def power(self, a: int, b: int, exponent: int) -> Formula:
        """(a - b)^exponent."""
        if a == b or exponent == 0:
            return {} if exponent else {0: 1}
        return {exponent * self.monomial((max(a, b), min(a, b))): -1 if a < b and exponent % 2 else 1}

    def separated(self, formula: Formula) -> Separated:
        """The formula without the common factor of its terms, as far as that cannot be zero."""
        terms = [self.powers(monomial) for monomial in formula]
        used = sorted({difference for term in terms for difference in term})
        common = {d: min(term.get(d, 0) for term in terms) if self.is_apart(d) else 0 for d in used}
        scale = lcm(*(coefficient.denominator for coefficient in formula.values()))
        numbers: list[dict[Powers, int]] = [{}, {}]
        weights = []
        for term, coefficient in zip(terms, formula.values()):
            rest = [(d, term.get(d, 0) - common[d]) for d in used if term.get(d, 0) != common[d]]
            x, y = (tuple(power for power in rest if self.region.axis[power[0][0]] == a) for a in (0, 1))
            i, j = numbers[0].setdefault(x, len(numbers[0])), numbers[1].setdefault(y, len(numbers[1]))
            weights.append((int(coefficient * scale), i, j))
        return Separated([list(own) for own in numbers], weights)

    def is_zero(self, formula: Formula) -> bool:
        """Whether it is zero as a function: in some chart it has no negative coefficient, yet a zero."""
        if not formula:
            return True
        parts = self.separated(formula)
        charts: list[list[Chart]] = []
        for axis, products in enumerate(parts.products):
            degrees = sum(map(degrees_of, products), Counter[int]())
            order = [symbol for symbol, _ in degrees.most_common()]
            infinite = order[0] if order and parts.is_balanced(axis) else None
            levels = {symbol: k for k, symbol in enumerate(order)}
            charts.append([FromFirst({"order": order, "infinite": infinite}, [levels])])
        return not any(parts.values([[own[0].level] for own in charts])) and parts.has_sign(1, charts)

    def require_no_zero(self, formula: Formula, given_charts: Any) -> None:
        require(formula, "a formula is zero")
        parts = self.separated(formula)
        differences = [{d for powers in products for d, _ in powers} for products in parts.products]
        symbols = [{symbol for difference in own for symbol in difference} for own in differences]
        if isinstance(self.region, Point):
            point = {symbol: self.region.rational(symbol) for symbol in symbols[0] | symbols[1]}
            require(all(parts.values([[point], [point]])), "a formula is zero at this point")
            return
        if given_charts is None:
            require(all(map(self.is_apart, differences[0] | differences[1])), "a difference can be zero")
            require(
                len({weight > 0 for weight, _, _ in parts.weights}) == 1, "a formula has terms of both signs"
            )
            return
        charts, orders = [], []
        for axis, given in enumerate(map(items, items(given_charts, 2))):
            require(given, "a strict order has no chart")
            listed = {
                self.region.read_symbol(s) for s in items(members(given[0], "order", "infinite")["order"])
            }
            require(symbols[axis] <= listed and len(listed) <= 100, "a chart lacks a symbol, or has too many")
            orders.append(self.region.orders(listed))
            charts.append([Chart(chart, orders[axis]) for chart in given])
            require(
                {chart.order for chart in charts[axis]} == strict(orders[axis]), "a strict order has no chart"
            )
            finite = all(chart.finite == chart.order for chart in charts[axis])
            require(finite or parts.is_balanced(axis), "a symbol has different degrees in two terms")
        signs = {(value > 0) - (value < 0) for value in parts.values(orders)}
        require(signs in ({1}, {-1}), "a formula is zero, or changes its sign")
        require(parts.has_sign(signs.pop(), charts), "the coefficients in the gaps have both signs")

    def series(self, factors: Mapping[int, int], centre: int, length: int) -> list[Formula]:
        """The first Taylor coefficients of the product of the (z - symbol)^exponent."""
        series: list[Formula] = [{} if k else {0: 1} for k in range(length)]
        for symbol, e in factors.items():
            binomials = [comb(e, k) if e >= 0 else (-1) ** k * comb(k - e - 1, k) for k in range(length)]
            own = [
                times({0: b}, self.power(centre, symbol, e - k)) if b else {} for k, b in enumerate(binomials)
            ]
            series = [combination((series[k - i], own[i]) for i in range(k + 1)) for k in range(length)]
        return series

    def hermite(self, nodes: list[Place], place: Place) -> list[Formula]:
        """The weights that give a polynomial's Taylor coefficient at the place from those at the nodes."""
        if place in nodes:
            return [{0: 1} if node == place else {} for node in nodes]
        repeats = Counter(symbol for symbol, _ in nodes)
        weights = []
        for symbol, order in nodes:
            others = {other: count for other, count in repeats.items() if other != symbol}
            inverse = self.series(
                {other: -count for other, count in others.items()}, symbol, repeats[symbol] - order
            )
            weights.append(
                combination(
                    (weight, self.series({**others, symbol: order + k}, place[0], place[1] + 1)[-1])
                    for k, weight in enumerate(inverse)
                )
            )
        return weights


class GapRing(Ring):
    """Polynomials in the gaps of one pair of charts. The gaps are independent variables."""

    def __init__(self, region: Region, charts: list[Chart]) -> None:
        super().__init__(region)
        self.charts = charts
        self.gaps = {gap: self.monomial(gap) for chart in charts for gap in chart.gaps if gap != chart.unit}

    def read_factor(self, given: Any) -> int:
        high, low, exponent = (integer(value, 0, MOST_COFACTORS) for value in items(given, 3))
        require((high, low) in self.gaps and exponent <= 10_000, "expected a power of a gap")
        return exponent * self.gaps[high, low]

    def is_zero(self, formula: Formula) -> bool:
        return not formula

    def require_no_zero(self, formula: Formula, given_charts: Any) -> None:
        require(given_charts is None, "a formula in the gaps needs no charts")
        require(
            len({coefficient > 0 for coefficient in formula.values()}) == 1, "a formula has no single sign"
        )
        terms = {frozenset(self.powers(monomial)) for monomial in formula}
        for in_x, in_y in product(self.charts[0].ties, self.charts[1].ties):
            require(
                any(term.isdisjoint(in_x | in_y) for term in terms), "a formula is zero where two lines tie"
            )

    def monomials(self, size: int, place: Place) -> list[Formula]:
        """The Taylor coefficient at the place of each power."""
        symbol, order = place
        chart = self.charts[self.region.axis[symbol]]
        if symbol not in chart.finite:
            return [{0: 1} if k == size - 1 - order else {} for k in range(size)]
        position: Formula = {self.gaps.get(gap, 0): 1 for gap in chart.gaps[: chart.finite.index(symbol)]}
        return [times({0: comb(k, order)}, *[position] * (k - order)) for k in range(size)]


# ----------------------------------------------------------------------------------------------------------
# Ranks.


def residue(value: Rational, prime: int) -> int:
    require(value.denominator % prime, "the prime divides a denominator")
    return value.numerator * pow(value.denominator, -1, prime) % prime


def read_prime(given: Any) -> int:
    prime = integer(given, 2, 2**32)
    require(all(prime % divisor for divisor in range(2, isqrt(prime) + 1)), f"{prime} is not a prime")
    return prime


def require_regular(rows: Iterable[dict[int, int]], prime: int) -> None:
    """Gauss's elimination on a square matrix, whose pivot in row k is in column k."""
    reduced: list[list[Pair]] = []
    for k, row in enumerate(rows):
        earlier = [column for column in row if column < k]
        heapify(earlier)
        while earlier:
            first = heappop(earlier)
            factor = -row.pop(first) % prime
            for column, value in reduced[first] if factor else ():
                if column in row:
                    row[column] += factor * value
                else:
                    row[column] = factor * value
                    if column < k:
                        heappush(earlier, column)
        pivot = row.pop(k, 0) % prime
        require(pivot, f"pivot {k} is zero")
        inverse = pow(pivot, -1, prime)
        reduced.append([(column, value * inverse % prime) for column, value in row.items() if value % prime])


Equation = tuple[int, int, bool]  # Two layers, and whether it is a crossing. Else a root of the first.


class Piece:
    """Some layers and listed equations: a matrix."""

    def __init__(self, region: Region, layers: list[int], equations: Any) -> None:
        self.region, self.layers, self.of = region, layers, region.space.layers
        self.first: dict[int, int] = {}  # The first column of each layer.
        self.columns = 0
        for layer in layers:
            self.first[layer] = self.columns
            self.columns += self.of[layer].size
        self.equations: list[Equation] = []
        for a, b, kind in (items(equation, 3) for equation in items(equations)):
            require(index(a, len(self.of)) in self.first, f"layer {a} is not one of this step")
            require(index(b, len(self.of)) in self.of[a].meets, f"layers {a} and {b} do not meet")
            require(
                kind == "root" or (kind == "crossing" and b in self.first and a < b), "expected an equation"
            )
            self.equations.append((a, b, kind == "crossing"))

    def sides(self, row: int) -> list[tuple[int, Place, int]]:
        """The conditions in an equation: their layers, places and signs."""
        a, b, is_crossing = self.equations[row]
        return [(a, self.region.place[b], 1), (b, self.region.place[a], -1)][: 1 + is_crossing]

    def rank(self, given: Any) -> int:
        """A lower bound in the whole region."""
        proofs = {"pivots": self.by_pivots, "assignments": self.by_assignments, "rows": self.by_rows}
        require(isinstance(given, dict) and given.get("by") in list(proofs), "unknown proof of a rank")
        return proofs[given["by"]](given)

    def by_pivots(self, given: Any) -> int:
        point, prime = as_point(self.region), read_prime(members(given, "by prime pivots")["prime"])
        pivots = [(index(i, len(self.equations)), index(j, self.columns)) for i, j in pairs(given["pivots"])]
        renumbered = {column: k for k, (_, column) in enumerate(pivots)}

        def row(equation: int) -> dict[int, int]:
            entries = {}
            for layer, (symbol, order), sign in self.sides(equation):
                node = residue(point.rational(symbol), prime)
                for k in range(order, self.of[layer].size):
                    if self.first[layer] + k in renumbered:
                        entries[renumbered[self.first[layer] + k]] = (
                            sign * comb(k, order) * node ** (k - order)
                        )
            return entries

        require_regular((row(equation) for equation, _ in pivots), prime)
        return len(pivots)

    def by_assignments(self, given: Any) -> int:
        require(len(self.equations) == self.columns <= 800, "the matrix is not square, or too large")
        ring = Ring(self.region)
        rows: dict[int, list[tuple[Place, int]]] = {
            layer: [] for layer in self.layers
        }  # Given to each so far.
        undecided = Counter[int]()
        crossings = []
        for row, (a, b, is_crossing) in enumerate(self.equations):
            if is_crossing:
                require(self.of[a].order == self.of[b].order == 0, "a crossing has a higher order")
                crossings.append(row)
                undecided.update((a, b))
            else:
                rows[a].append((self.region.place[b], row))
        for own in rows.values():
            require(unbroken(place for place, _ in own) == len(own), "the roots are not Hermite data")

        @cache
        def vandermonde(symbols: tuple[int, ...]) -> int:
            return sum(ring.monomial((high, low)) for low, high in combinations(symbols, 2) if low != high)

        determinant: Counter[int] = Counter()
        steps = 0

        def assign(done: int) -> None:
            nonlocal steps
            steps += 1
            require(steps <= MOST_TERMS, "there are too many assignments")
            if done < len(crossings):
                sides = self.sides(crossings[done])
                undecided.subtract(layer for layer, _, _ in sides)
                for owner, place, _ in sides:
                    rows[owner].append((place, crossings[done]))
                    if all(0 <= self.of[a].size - len(rows[a]) <= undecided[a] for a, _, _ in sides):
                        assign(done + 1)
                    rows[owner].pop()
                undecided.update(layer for layer, _, _ in sides)
            elif all(
                len(own) == self.of[layer].size and distinct([p for p, _ in own])
                for layer, own in rows.items()
            ):
                # The vertical layers always get equally many crossings, so their sign -1 does not matter.
                monomial = inversions = seen = 0
                for own in map(sorted, rows.values()):
                    monomial += vandermonde(tuple(symbol for (symbol, _), _ in own))
                    for _, row in own:
                        inversions += bin(seen >> row).count("1")
                        seen |= 1 << row
                determinant[monomial] += (-1) ** inversions

        assign(0)
        ring.require_no_zero(times(dict(determinant)), members(given, "by", "charts").get("charts"))
        return self.columns

    def by_rows(self, given: Any) -> int:
        reductions = []
        for k, case in enumerate(items(members(given, "by cases")["cases"])):
            with within(f"case {k}"):
                reductions.append(Reduction(self, case))
                reductions[-1].require_independent_rows()
        covered = {
            tuple(c.order for c in r.ring.charts) if isinstance(r.ring, GapRing) else () for r in reductions
        }
        require(() in covered or covered == set(product(*map(strict, self.orders()))), "an order has no case")
        return min(len(reduction.diagonal) for reduction in reductions)

    def orders(self) -> list[list[dict[int, int]]]:
        symbols = {place[0] for row in range(len(self.equations)) for _, place, _ in self.sides(row)}
        require(len(symbols) <= 200, "there are too many symbols")
        return [self.region.orders(s for s in symbols if self.region.axis[s] == axis) for axis in (0, 1)]

    def require_closed_under_parents(self) -> None:
        listed = set(self.equations)
        for a, b, is_crossing in self.equations:
            for c, d in product([a, *self.of[a].ancestors], [b, *self.of[b].ancestors]):
                sides = [(c, d), (d, c)][: 1 + is_crossing]
                are_roots = all((own, other, False) in listed for own, other in sides if own in self.first)
                require(are_roots or (is_crossing and (c, d, True) in listed), "a parent lacks an equation")


class Reduction:
    """Operations on the rows of a piece's matrix."""

    def __init__(self, piece: Piece, given: Any) -> None:
        self.given = members(given, "formulas operations", "nodes chart transposed diagonal signs")
        self.ring, self.rows = self.in_chart(piece) if "chart" in given else self.at_nodes(piece)
        self.columns = piece.columns
        if given.get("transposed") is True:
            columns: list[dict[int, Formula]] = [{} for _ in range(self.columns)]
            for i, row in enumerate(self.rows):
                for j, entry in row.items():
                    columns[j][i] = entry
            self.rows, self.columns = columns, len(self.rows)
        self.formulas = [self.ring.read(formula) for formula in items(given["formulas"])]
        self.diagonal = [items(entry, 3) for entry in items(given.get("diagonal", []))]
        self.multipliers: Counter[int] = Counter()
        self.divisors: Counter[int] = Counter()
        self.used_rows: set[int] = set()

    @staticmethod
    def matrix(piece: Piece, weights: Any) -> list[dict[int, Formula]]:
        return [
            {
                piece.first[layer] + k: times({0: sign}, weight)
                for layer, place, sign in piece.sides(row)
                for k, weight in enumerate(weights(layer, place))
                if weight
            }
            for row in range(len(piece.equations))
        ]

    def at_nodes(self, piece: Piece) -> tuple[Ring, list[dict[int, Formula]]]:
        ring, nodes = Ring(piece.region), {}
        for layer, given in zip(piece.layers, items(self.given.get("nodes"), len(piece.layers))):
            symbols = [piece.region.read_symbol(symbol) for symbol in items(given, piece.of[layer].size)]
            nodes[layer] = [(symbol, symbols[:k].count(symbol)) for k, symbol in enumerate(symbols)]
            along = all(piece.region.axis[symbol] != piece.of[layer].axis for symbol in symbols)
            require(along and piece.region.is_hermite(nodes[layer]), "the nodes are not Hermite data")
        return ring, self.matrix(piece, lambda layer, place: ring.hermite(nodes[layer], place))

    def in_chart(self, piece: Piece) -> tuple[Ring, list[dict[int, Formula]]]:
        ring = GapRing(piece.region, list(map(Chart, items(self.given["chart"], 2), piece.orders())))
        if any(chart.finite != chart.order for chart in ring.charts):
            piece.require_closed_under_parents()
        return ring, self.matrix(piece, lambda layer, place: ring.monomials(piece.of[layer].size, place))

    def formula(self, given: Any) -> Formula:
        return self.formulas[index(given, len(self.formulas))]

    def product(self, given: Any, ledger: Counter[int]) -> Formula:
        require(len(items(given)) <= 100, "a product has too many factors")
        result = times(*map(self.formula, given))
        ledger.update(given)
        return result

    def operate(self) -> None:
        for k, given in enumerate(items(self.given["operations"])):
            with within(f"operation {k}"):
                row = index(members(given, "row times minus common result")["row"], len(self.rows))
                others = [(index(i, len(self.rows)), self.formula(f)) for i, f in pairs(given["minus"])]
                require(all(other != row for other, _ in others), "it subtracts the row itself")
                result = {index(j, self.columns): self.formula(f) for j, f in pairs(given["result"])}
                terms = [(weight, self.rows[other]) for other, weight in others]
                terms.append((self.product(given["common"], self.divisors), result))
                terms.append((times({0: -1}, self.product(given["times"], self.multipliers)), self.rows[row]))
                for column in sorted({column for _, own in terms for column in own}):
                    difference = combination((weight, own.get(column, {})) for weight, own in terms)
                    require(self.ring.is_zero(difference), f"the identity fails in column {column}")
                self.rows[row] = result
                self.used_rows.update([row, *(other for other, _ in others)])

    def require_nonzero(self, factors: Iterable[int]) -> None:
        require(not any(self.ring.is_zero(self.formulas[f]) for f in factors), "it multiplies a row by zero")

    def rows_left(self) -> int:
        """An upper bound on the rank."""
        self.operate()
        self.require_nonzero(self.multipliers)
        return sum(bool(row) for row in self.rows)

    def require_independent_rows(self) -> None:
        rows = [index(row, len(self.rows)) for row, _, _ in self.diagonal]
        place = {index(column, self.columns): k for k, (_, column, _) in enumerate(self.diagonal)}
        require(distinct(rows) and len(place) == len(rows), "the diagonal repeats a row or a column")
        self.rows = [{column: entry for column, entry in row.items() if column in place} for row in self.rows]
        self.operate()
        for k, (row, column, factors) in enumerate(self.diagonal):
            require(
                all(place.get(j, -1) >= k for j in self.rows[row]), f"row {row} is not in triangular form"
            )
            terms = [
                (self.rows[row].get(column, {}), times({0: -1})),
                (self.product(factors, self.divisors), times()),
            ]
            require(self.ring.is_zero(combination(terms)), f"diagonal entry {k} is not its product")
        if self.used_rows <= set(rows):
            self.require_nonzero(self.divisors & self.multipliers)
            self.divisors -= self.multipliers
        signs = [members(sign, "formula", "times charts") for sign in items(self.given.get("signs", []))]
        proofs = {index(sign["formula"], len(self.formulas)): sign for sign in signs}
        for factor in sorted(self.divisors):
            with within(f"formula {factor}"):
                proof = proofs.get(factor, {})
                further = [self.formula(proof["times"])] if "times" in proof else []
                self.ring.require_no_zero(times(self.formulas[factor], *further), proof.get("charts"))


# ----------------------------------------------------------------------------------------------------------
# The system, and its steps.


class System:
    """conditions[a][b] is True for a crossing of the active layer a with b, and False for a root of a."""

    def __init__(self, region: Region, conditions: dict[int, dict[int, bool]]) -> None:
        self.region, self.of, self.place = region, region.space.layers, region.place
        self.conditions = {layer: dict(own) for layer, own in conditions.items()}

    def run(self, name: str, steps: Any) -> Gain:
        kinds = [
            self.pin,
            self.remove,
            self.drop,
            self.clusters,
            self.polynomials,
            self.interpolate,
            self.solutions,
            self.dependent,
        ]
        by_name = {kind.__name__: kind for kind in kinds}
        least = most = 0
        for k, step in enumerate(items(steps)):
            require(
                isinstance(step, dict) and step.get("step") in list(by_name), f"{name}[{k}] is no known step"
            )
            with within(f"{name}[{k}], {step['step']}"):
                gain = by_name[step["step"]](step)
            least, most = least + gain[0], most + gain[1]
        return least, most

    def active(self, given: Any) -> list[int]:
        layers = [index(layer, len(self.of)) for layer in items(given)]
        require(distinct(layers) and all(a in self.conditions for a in layers), "a layer is not active")
        return layers

    def closed(self, given: Any) -> list[int]:
        layers = self.active(given)
        crossed = {b for a in layers for b, is_crossing in self.conditions[a].items() if is_crossing}
        require(crossed <= set(layers), "the layers cross others")
        return layers

    def size(self, layers: Iterable[int]) -> int:
        return sum(self.of[layer].size for layer in layers)

    def equations(self, layers: list[int], others_are_roots: bool) -> set[Equation]:
        inside = set(layers)
        return {
            (min(a, b), max(a, b), True) if is_crossing and b in inside else (a, b, False)
            for a in layers
            for b, is_crossing in self.conditions[a].items()
            if others_are_roots or b in inside or not is_crossing
        }

    def nullity(self, layers: list[int], equations: set[Equation], step: dict[str, Any]) -> int:
        """An upper bound."""
        if "rank" not in step:
            return max(0, self.size(layers) - unbroken(self.place[b] for _, b, _ in equations))
        piece = Piece(self.region, layers, step.get("equations"))
        missing = set(piece.equations) - equations
        cut = sum(
            (a, b, False) in missing and (b, a, False) in missing for a, b, crossing in equations if crossing
        )
        return piece.columns - piece.rank(step["rank"]) + len(missing) - cut

    def set_zero(self, layers: Iterable[int]) -> None:
        for a in layers:
            for b, is_crossing in self.conditions.pop(a).items():
                if is_crossing:
                    self.conditions[b][a] = False

    def groups(self, step: Any) -> list[list[int]]:
        layers = self.active(members(step, "step layers", "equations rank")["layers"])
        return [layers] if "rank" in step else [[layer] for layer in layers]

    def pin(self, step: Any) -> Gain:
        most = 0
        for layers in self.groups(step):
            most += self.nullity(layers, self.equations(layers, False), step)
            self.set_zero(layers)
        return 0, most

    def remove(self, step: Any) -> Gain:
        least = most = 0
        for layers in self.groups(step):
            equations = self.equations(layers, True)
            least += self.size(layers) - len(equations)
            most += self.nullity(layers, equations, step)
            for a in layers:
                for b, is_crossing in self.conditions.pop(a).items():
                    if is_crossing:
                        del self.conditions[b][a]
        return least, most

    def met_by(self, layer: int, given: Any) -> list[int]:
        others = [index(other, len(self.of)) for other in items(given)]
        require(all(other in self.conditions[layer] for other in others), f"layer {layer} lacks a condition")
        return others

    def drop(self, step: Any) -> Gain:
        a, b = self.active(items(members(step, "step crossing grid")["crossing"], 2))
        require(self.conditions[a].get(b), "the layers have no crossing")
        grid = dict(zip((a, b), map(self.met_by, (a, b), items(step["grid"], 2))))
        for own, other in ((a, b), (b, a)):
            places = [self.place[layer] for layer in grid[own]]
            require(len(places) == self.of[own].size + 1 == unbroken(places), "the grid is not Hermite data")
            symbol, order = self.place[other]
            require(other in grid[own] and (symbol, order + 1) not in places, "the crossing is no corner")
            for live in (layer for layer in grid[other] if self.conditions[other][layer]):
                found = {
                    self.place[c]: c if crossing else None for c, crossing in self.conditions[live].items()
                }
                for layer in grid[own]:
                    allowed = [None, layer] if self.conditions[own][layer] else [None]
                    require(found.get(self.place[layer], -1) in allowed, f"layer {live} lacks a condition")
        del self.conditions[a][b], self.conditions[b][a]
        return 0, 0

    def clusters(self, step: Any) -> Gain:
        """A member is an active layer, or ~symbol for the zero polynomial on that line."""
        degree = self.region.space.degree
        homes: dict[int, set[int]] = defaultdict(set)

        def member(given: Any) -> int:
            own = integer(given, -len(self.region.symbol), len(self.of) - 1)
            require(own < 0 or (own in self.conditions and not self.of[own].order), f"{own} can be no member")
            return ~self.region.symbol[~own] if own < 0 else own

        def symbol(own: int) -> int:
            return ~own if own < 0 else self.place[own][0]

        def axis(own: int) -> int:
            return self.region.axis[symbol(own)]

        def other_end(a: int, b: int) -> int:
            return b if self.conditions[a][b] else ~self.place[b][0]

        @cache
        def linked(a: int) -> set[int]:
            return {other_end(a, b) for b in self.conditions.get(a, ()) if not self.of[b].order}

        def agree(a: int, b: int) -> bool:
            return max(a, b) < 0 or b in linked(a) or a in linked(b) or bool(homes[a] & homes[b])

        implied = []
        for given, met in pairs(members(step, "step implied clusters")["implied"]):
            (a,) = self.active([given])
            (b,) = self.met_by(a, [met])
            require(not self.of[b].order, "the condition has a higher order")
            implied.append((a, other_end(a, b)))
            if self.conditions[a].pop(b):
                del self.conditions[b][a]
        for k, given in enumerate(items(step["clusters"])):
            cluster = [member(own) for own in items(given)]
            require(cluster, "a cluster is empty")
            size = degree[axis(cluster[0])] + 1
            start = {symbol(own) for own in cluster[:size] if axis(own) == axis(cluster[0])}
            require(len(start) == size, "a cluster does not start with d + 1 parallel lines")
            for i, own in enumerate(cluster[size:], size):
                points = {symbol(b) for b in cluster[:i] if axis(b) != axis(own) and agree(own, b)}
                require(len(points) > degree[1 - axis(own)], f"member {own} meets too few earlier ones")
            for own in cluster:
                homes[own].add(k)
        require(all(homes[a] & homes[b] for a, b in implied), "a condition lies in no cluster")
        return 0, 0

    def root_lines(self, layers: list[int]) -> set[Place]:
        """The lines on which the polynomials of P vanish, with all lower orders."""
        roots = {self.place[b] for a in layers for b, crossing in self.conditions[a].items() if not crossing}
        return {(symbol, lower) for symbol, order in roots for lower in range(order + 1)}

    def on_axis(self, lines: Iterable[Place], axis: int) -> list[Place]:
        return [line for line in lines if self.region.axis[line[0]] == axis]

    def vanishing_on(self, lines: set[Place]) -> int:
        degree = self.region.space.degree
        return prod(max(0, degree[axis] + 1 - len(self.on_axis(lines, axis))) for axis in (0, 1))

    def polynomials(self, step: Any) -> Gain:
        layers = self.closed(members(step, "step layers")["layers"])
        counts = ((unbroken(self.place[b] for b in self.conditions[a]), self.of[a].size) for a in layers)
        require(any(count >= size for count, size in counts), "no layer has enough conditions")
        least = self.vanishing_on(self.root_lines(layers))
        self.set_zero(layers)
        return least, self.size(layers)

    def interpolate(self, step: Any) -> Gain:
        layers = self.closed(members(step, "step layers lines seeds steps")["layers"])
        root_lines, lines = self.root_lines(layers), set[Place]()
        difference = System(
            self.region, {a: {b: True for b, c in self.conditions[a].items() if c} for a in layers}
        )

        def require_interpolation(axis: int, others: list[int]) -> None:
            """These layers and the lines of this axis determine a polynomial."""
            places = self.on_axis(lines, axis) + self.on_axis((self.place[other] for other in others), axis)
            enough = (
                len(places)
                == len(self.on_axis(lines, axis)) + len(others)
                == self.region.space.degree[axis] + 1
            )
            require(enough and self.region.is_hermite(places), "these are not d + 1 places of Hermite data")

        def add_line(given: Any) -> None:
            line = self.region.read_symbol(items(given, 2)[0]), integer(given[1], 0, 64)
            lines.add(line)
            on_its_axis = self.on_axis(lines, self.region.axis[line[0]])
            require(
                line in root_lines and self.region.is_hermite(on_its_axis), "the lines are not Hermite data"
            )
            for a, own in difference.conditions.items():
                own.update(
                    (b, False) for b, c in self.conditions[a].items() if not c and self.place[b] == line
                )

        for line in items(step["lines"]):
            add_line(line)
        seeds = pairs(step["seeds"])
        seed_layers = difference.active([layer for layer, _ in seeds])
        require(seed_layers, "there is no seed")
        require_interpolation(self.of[seed_layers[0]].axis, seed_layers)
        for a, others in seeds:
            require_interpolation(1 - self.of[a].axis, self.met_by(a, others))
        seed_roots = [(a, b) for a, others in seeds for b in others]
        seed_roots += [(b, a) for a, b in seed_roots if self.conditions[a][b]]
        for a, b in seed_roots:
            difference.conditions[a][b] = False

        for k, inner in enumerate(items(step["steps"])):
            with within(f"steps[{k}]"):
                if isinstance(inner, dict) and "line" in inner:
                    zero = self.active(members(inner, "line layers")["layers"])
                    for a in zero:
                        roots = [list(self.place[b]) for b, c in self.conditions[a].items() if not c]
                        require(a in layers and a not in difference.conditions, f"layer {a} is not pinned")
                        require(inner["line"] in roots, f"layer {a} has no root on the line")
                    require(zero, "no layer has a root on the line")
                    require_interpolation(self.of[zero[0]].axis, zero)
                    add_line(inner["line"])
                else:
                    require(
                        difference.pin(inner)[1] == 0 and inner["step"] == "pin", "the layers are not zero"
                    )
        require(lines == root_lines or not self.vanishing_on(lines), "the polynomial may not be a solution")
        for a, b in seed_roots:
            self.conditions[a][b] = False
        self.set_zero(a for a in layers if a not in difference.conditions)
        return self.vanishing_on(root_lines), self.vanishing_on(root_lines)

    def solutions(self, step: Any) -> Gain:
        point, layers = (
            as_point(self.region),
            self.closed(members(step, "step layers vectors leads")["layers"]),
        )
        inside, vectors = set(layers), items(step["vectors"])
        taken: dict[int, set[int]] = defaultdict(set)  # The powers that lead earlier vectors.
        for k, (given, (lead, power)) in enumerate(zip(vectors, pairs(items(step["leads"], len(vectors))))):
            with within(f"vector {k}"):
                vector = {}
                for a, coefficients in pairs(given):
                    require(index(a, len(self.of)) in inside, f"layer {a} is not one of this step")
                    vector[a] = [point.read_number(value) for value in items(coefficients, self.of[a].size)]
                    require(not any(vector[a][j] for j in taken[a]), "it is not zero at an earlier lead")
                require(index(lead, len(self.of)) in vector, "its lead is zero")
                leading = vector[lead][index(power, self.of[lead].size)]
                require(leading and not isinstance(leading, Algebraic), "its lead is zero, or not rational")
                taken[lead].add(power)
                for a, b, is_crossing in self.equations(list(vector), True):
                    other = point.taylor(vector[b], self.place[a]) if is_crossing else 0
                    if point.taylor(vector[a], self.place[b]) + -1 * other:
                        raise Refusal(f"it fails the equation of layers {a} and {b}")
        self.set_zero(layers)
        return len(vectors), self.size(layers)

    def dependent(self, step: Any) -> Gain:
        layers = self.closed(members(step, "step layers equations rows")["layers"])
        piece = Piece(self.region, layers, step["equations"])
        require(set(piece.equations) == self.equations(layers, True), "these are not the layers' equations")
        rank = Reduction(piece, step["rows"]).rows_left()
        self.set_zero(layers)
        return piece.columns - rank, piece.columns


def bounds(region: Region, given: Any, further_keys: str = "") -> Pair:
    """On the dimension, in the whole region."""
    members(given, "steps lower upper", further_keys)
    layers = region.space.layers
    active = [a for a, layer in enumerate(layers) if not layer.anchored]
    system = System(region, {a: {b: not layers[b].anchored for b in layers[a].meets} for a in active})
    least, most = system.run("steps", given["steps"])
    least += System(region, system.conditions).run("lower", given["lower"])[0]
    most += system.run("upper", given["upper"])[1] + system.size(system.conditions)
    return region.space.base + least, region.space.base + most


# ----------------------------------------------------------------------------------------------------------
# Functions.


@cache
def bspline_piece(knots: tuple[int, ...], left: int, origin: int) -> list[Rational]:
    """The B-spline just right of `left`, in powers of z - origin, by the recurrence of Cox and de Boor."""
    if len(knots) == 2:
        return [int(knots[0] <= left < knots[1])]
    piece: list[Rational] = [0] * (len(knots) - 1)
    for part, zero, one in ((knots[:-1], knots[0], knots[-2]), (knots[1:], knots[-1], knots[1])):
        for k, value in enumerate(bspline_piece(part, left, origin) if zero != one else []):
            piece[k] += Fraction(value * (origin - zero), one - zero)
            piece[k + 1] += Fraction(value, one - zero)
    return piece


def overlaps(cells: list[tuple[Box, Box]], supports: list[tuple[Box, int]]) -> Iterator[tuple[int, Box]]:
    """Each support's number with the lines of each cell that it overlaps, by halving the list of cells."""
    x0, y0, x1, y1 = ((min, max)[k // 2](box[k] for box, _ in cells) for k in range(4))
    supports = [
        (box, k) for box, k in supports if box[0] < x1 and box[1] < y1 and box[2] > x0 and box[3] > y0
    ]
    if len(cells) == 1:
        yield from ((k, cells[0][1]) for _, k in supports)
    elif supports:
        cells.sort(key=lambda cell: cell[0][y1 - y0 > x1 - x0])
        yield from overlaps(cells[: len(cells) // 2], supports)
        yield from overlaps(cells[len(cells) // 2 :], supports)


class Functions:
    """The B-splines of the mesh, checked to lie in the space."""

    def __init__(self, space: Space) -> None:
        self.space, lines = space, space.mesh.lines
        given = [members(function, "x y", "id") for function in items(space.functions)]
        exact = [
            [[space.coordinate(a, z) for z in items(own["xy"[a]], space.degree[a] + 2)] for a in (0, 1)]
            for own in given
        ]
        # A change of scale keeps all ranks and dependences, and integers are quicker than fractions.
        scale = lcm(*{z.denominator for axes in [space.knots, *exact] for knots in axes for z in knots})

        def scaled(axes: list[list[Rational]]) -> list[tuple[int, ...]]:
            return [tuple(z.numerator * (scale // z.denominator) for z in knots) for knots in axes]

        self.knots, grid = list(map(scaled, exact)), scaled(space.knots)
        self.position = [grid[line.axis][line.position] for line in lines]
        supports = []
        for k, (x, y) in enumerate(self.knots):
            require(all(list(z) == sorted(z) and z[0] < z[-1] for z in (x, y)), f"function {k} has bad knots")
            low = bisect_right(grid[0], x[0]) - 1, bisect_right(grid[1], y[0]) - 1
            supports.append(((*low, bisect_left(grid[0], x[-1]), bisect_left(grid[1], y[-1])), k))

        def next_side(line: int, start: int) -> int:
            meets = lines[line].meets
            after = map(meets.__getitem__, range(bisect_right(meets, start), len(meets)))
            return next(other for other in after if lines[other].end > lines[line].position)

        cells = []
        for bottom, left in space.mesh.corners:
            right, top = next_side(bottom, left), next_side(left, bottom)
            box = lines[left].position, lines[bottom].position, lines[right].position, lines[top].position
            cells.append((box, (left, bottom, right, top)))
        self.cells: list[list[Box]] = [[] for _ in supports]
        for k, cell in overlaps(cells, supports):
            require(self.fits(self.knots[k], cell), f"function {k} is not in the space")
            self.cells[k].append(cell)
        require(all(self.cells), "a function lies outside the domain")
        for (x, y), own in zip(self.knots, self.cells) if space.is_zero else ():
            corners = ([self.position[line] for line in cell] for cell in own)
            area = sum((x1 - x0) * (y1 - y0) for x0, y0, x1, y1 in corners)
            require(area == (x[-1] - x[0]) * (y[-1] - y[0]), "a function is not zero on the boundary")

    def fits(self, knots: list[tuple[int, ...]], cell: Box) -> bool:
        through = self.space.through
        for own, sides, (start, end) in (
            (knots[0], cell[::2], cell[1::2]),
            (knots[1], cell[1::2], cell[::2]),
        ):
            if bisect_right(own, self.position[sides[0]]) != bisect_left(own, self.position[sides[1]]):
                return False
            for side in sides:
                repeats = own.count(self.position[side])
                layers = through[side, start][:repeats]
                if len(layers) < repeats or layers != through[side, end][:repeats]:
                    return False
        return True

    def cofactors(self, function: int, piece: Callable[..., Sequence[Rational]]) -> dict[Pair, Rational]:
        x, y = self.knots[function]
        sums: dict[Pair, Rational] = defaultdict(int)
        for left, bottom, right, top in self.cells[function]:
            in_x = {v: piece(x, self.position[left], self.position[v]) for v in (left, right)}
            in_y = {h: piece(y, self.position[bottom], self.position[h]) for h in (bottom, top)}
            for v, h, sign in ((left, bottom, 1), (right, bottom, -1), (left, top, -1), (right, top, 1)):
                for vertical, a in zip(self.space.through[v, h], reversed(in_x[v])):
                    for horizontal, b in zip(self.space.through[h, v], reversed(in_y[h])):
                        sums[horizontal, vertical] += sign * a * b
        return sums

    def rank(self, proof: dict[str, Any]) -> int:
        prime, count = read_prime(proof["prime"]), len(self.knots)
        pivots = [
            (index(function, count), items(cofactor, 2)) for function, cofactor in pairs(proof["pivots"])
        ]
        size = len(self.space.layers)
        columns = {(index(h, size), index(v, size)): k for k, (_, (h, v)) in enumerate(pivots)}
        modular = cache(lambda *arguments: [residue(z, prime) for z in bspline_piece(*arguments)])
        vectors = (self.cofactors(function, modular).items() for function, _ in pivots)
        require_regular(({columns[c]: int(z) for c, z in own if c in columns} for own in vectors), prime)
        others = set(range(count)) - {function for function, _ in pivots}
        explained = set()
        for k, given in enumerate(items(proof["dependences"])):
            weights = {index(function, count): number(weight) for function, weight in pairs(given)}
            own = [function for function, weight in weights.items() if weight and function in others]
            require(len(own) == 1, f"dependence {k} does not hold exactly one function without a pivot")
            explained.update(own)
            total: dict[Pair, Rational] = defaultdict(int)
            for function, weight in weights.items():
                for cofactor, value in self.cofactors(function, bspline_piece).items():
                    total[cofactor] += weight * value
            require(not any(total.values()), f"dependence {k} is not zero")
        require(explained == others, "a function has neither a pivot nor a dependence")
        return len(pivots)


# ----------------------------------------------------------------------------------------------------------
# Claims. Each function returns the statement that it verified.


def require_claim(claim: dict[str, Any], key: str, proved: object) -> None:
    require(
        json.dumps(claim[key]) == json.dumps(proved),
        f"the proof gives {key} {json.dumps(proved)}, not the claim",
    )


def check_dimension(space: Space, claim: dict[str, Any], proof: dict[str, Any]) -> str:
    positions = [space.knots[line.axis][line.position] for line in space.mesh.lines]
    with within("here"):
        least, most = bounds(Point(space, positions), proof["here"])
    require(least == most, f"the proof shows only that the dimension is from {least} to {most}")
    require_claim(claim, "dimension", least)
    return f"The space has dimension {least}."


def check_audit(space: Space, claim: dict[str, Any], proof: dict[str, Any]) -> str:
    with within("functions"):
        functions = Functions(space)
        require_claim(claim, "functions", len(functions.knots))
        rank = functions.rank(proof)
    require_claim(claim, "rank", rank)
    statement = check_dimension(space, claim, proof)
    independent = "independent" if rank == claim["functions"] else "dependent"
    span = "span" if rank == claim["dimension"] else "do not span"
    statement += f" The {claim['functions']} functions lie in it, with rank {rank}."
    return f"{statement} So they are {independent}, and {span} it."


def check_stability(space: Space, claim: dict[str, Any], proof: dict[str, Any]) -> str:
    require(isinstance(claim["aligned"], bool), "'aligned' is neither true nor false")
    mesh = space.mesh
    region = Region(
        space, [line.position for line in mesh.lines] if claim["aligned"] else range(len(mesh.lines))
    )
    with within("everywhere"):
        least, most = bounds(region, proof["everywhere"])
    lowest, highest = most, least  # Somewhere the dimension is at most the first, and at least the second.
    for k, given in enumerate(items(proof["points"])):
        with within(f"points[{k}]"):
            members(given, "coordinates steps lower upper", "root")
            point = Point(space, items(given["coordinates"], len(mesh.lines)), given.get("root"))
            together = all(
                point.ranks[line] == point.ranks[symbol] for line, symbol in enumerate(region.symbol)
            )
            require(together, "collinear lines have moved apart")
            moved = mesh.moved(point.ranks)
            same = (len(moved.lines), len(moved.vertices)) == (len(mesh.lines), len(mesh.vertices))
            require(same, "the domain meets itself")
            low, high = bounds(point, given, "coordinates root")
        lowest, highest = min(lowest, high), max(highest, low)
    require_claim(claim, "range", [least, most])
    require_claim(
        claim, "verdict", "stable" if least == most else "unstable" if lowest < highest else "undecided"
    )
    where = "all admissible coordinates" + (
        " at which collinear lines stay collinear" if claim["aligned"] else ""
    )
    statement = f"At {where}, the dimension is " + (
        f"{least}." if least == most else f"from {least} to {most}."
    )
    if claim["generic_dimension"] is not None:
        require(lowest == least, "the proof does not give the generic dimension")
        require_claim(claim, "generic_dimension", least)
        statement += f" At almost all of them it is {least}." if least < most else ""
    if lowest < highest:
        statement += f" At one point it is at most {lowest}, and at another at least {highest}."
        return f"The space is unstable. {statement}"
    return f"The space is stable. {statement}" if least == most else f"{statement} Stability is not decided."


def check(certificate: Any) -> str:
    require(
        isinstance(certificate, dict) and certificate.get("format") == "tmesh-certificate",
        "it is no certificate",
    )
    require(json.dumps(certificate.get("version")) == "1", "this checker knows only version 1")
    members(certificate, "format version mesh claim proof")
    with within("mesh"):
        space = Space(certificate["mesh"])
    claim, proof = certificate["claim"], certificate["proof"]
    require(isinstance(claim, dict), "the claim is not an object")
    if "verdict" in claim:
        members(claim, "verdict generic_dimension range aligned")
        statement = check_stability(space, claim, members(proof, "everywhere points"))
    elif "rank" in claim:
        members(claim, "functions rank dimension")
        statement = check_audit(space, claim, members(proof, "here prime pivots dependences"))
    else:
        statement = check_dimension(space, members(claim, "dimension"), members(proof, "here"))
    (d1, d2), (r1, r2), mesh = space.degree, space.smoothness, space.mesh
    return (
        f"Consider the splines of bidegree ({d1}, {d2}) and smoothness ({r1}, {r2}), or less on multiple"
        f" lines, on the mesh in this file ({len(mesh.corners)} cells, {len(mesh.vertices)} vertices)."
        f"{' They must extend by zero, with that smoothness.' if space.is_zero else ''} {statement}"
    )


def main(paths: list[str]) -> int:
    if not paths or paths[0] in ("-h", "--help"):
        print(__doc__, end="")
        return 0 if paths else 2
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(MOST_DIGITS)
    status = 0
    for path in paths:
        name = ascii(path)[1:-1]
        try:
            print(f"{name}: verified. {check(load(path))}")
        except (Refusal, OSError, MemoryError, RecursionError) as error:
            print(f"{name}: REFUSED: {str(error) or 'out of memory'}")
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
