"""Meshes, numbers and errors."""

import pickle
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest
import sympy

import tmesh


class SageRational:
    """Sage has methods where Python has properties."""

    def numerator(self):
        return 1

    def denominator(self):
        return 4


@pytest.mark.parametrize(
    "quarter", ["1/4", "0.25", "25e-2", Fraction(1, 4), Decimal("0.25"), sympy.Rational(1, 4), SageRational()]
)
def test_exact_numbers_go_in_and_fractions_come_out(quarter):
    knots = tmesh.Mesh([(0, 0, sympy.Integer(1), 1)], v=[(quarter, 0, 1)]).knots("x")
    assert knots == [0, Fraction(1, 4), 1]
    assert all(type(knot) is Fraction for knot in knots)


def test_numbers_may_be_longer_than_python_prints():
    huge = Fraction(-(10**9000) - 1, 3)
    mesh = tmesh.Mesh([(huge, 0, 1, 1)])
    assert pickle.loads(pickle.dumps(mesh)).knots(tmesh.Axis.x)[0] == huge


@pytest.mark.parametrize("inexact", [0.25, 1.0, sympy.Float(0.25), sympy.sqrt(2), Decimal("nan")])
def test_a_float_is_refused_with_advice(inexact):
    with pytest.raises(TypeError, match="Fraction"):
        tmesh.Mesh([(0, 0, inexact, 1)])


def test_meshes_from_lists_a_builder_and_a_file_agree():
    x = {"a": 0, "b": "1/2", "c": 1, "d": 2}
    mesh = tmesh.Mesh(
        [("a", 0, "d", 2)], h=[(1, "a", "d"), ("0.5", "a", "c")], v=[("c", 0, 2), ("b", 0, 1)], x=x
    )
    builder = tmesh.MeshBuilder()
    for name, value in x.items():
        builder.coordinate("x", name, value)
    builder.box("a", 0, "d", 2).horizontal(1, 0, 2).horizontal("1/2", 0, 1).vertical("c", 0, 2).vertical(
        "b", 0, 1
    )
    assert len({mesh, builder.build(), tmesh.read_mesh(Path("tests/cases/formats/corner.tmesh"))}) == 1
    assert (len(mesh.cells), len(mesh.vertices), mesh.holes) == (7, 14, 0)
    assert mesh.lines[1] == tmesh.Line(orientation="horizontal", position=1, from_=0, to=2)
    assert mesh.cells[0] == tmesh.Cell(x0=0, y0=0, x1=1, y1=1)
    assert mesh.vertices[1] == tmesh.Vertex(x=0, y=1, horizontal=1, vertical=4, place="outer-boundary")
    assert [edge.kind for edge in mesh.l_edges] == ["ray", "cross-cut", "ray", "cross-cut"]
    assert (mesh.position(5), mesh.name(5), mesh.multiplicities(5)) == (Fraction(1, 2), "b", [1, 1])
    assert mesh.names("x")["b"] == Fraction(1, 2)


def test_a_tensor_mesh_has_the_product_of_its_two_dimensions():
    mesh = tmesh.Mesh([(0, 0, 3, 2)], h=[(1, 0, 3, 2)], v=((x, 0, 2) for x in (1, 2)))
    assert tmesh.dimension(tmesh.SplineSpace(mesh, degree=3)).value == (4 + 2) * (4 + 2)
    assert tmesh.dimension(tmesh.SplineSpace(mesh, (4, 2), smoothness=(1, -1))).value == (5 + 6) * (3 + 3)


def test_errors_say_where_and_survive_pickling(tmp_path):
    path = tmp_path / "b\udcffd.tmesh"
    path.write_text("box 0 0 2 2\nh 1 0 1\n")
    with pytest.raises(ValueError, match="lies on no other line") as caught:
        tmesh.read_mesh(path)
    error = pickle.loads(pickle.dumps(caught.value))
    assert (type(error), error.line, str(error)) == (tmesh.InputError, 2, str(caught.value))
    with pytest.raises(FileNotFoundError, match="absent") as caught:
        tmesh.read_mesh("absent.tmesh")
    assert isinstance(pickle.loads(pickle.dumps(caught.value)), tmesh.InputError)


SQUARE = tmesh.Mesh([(0, 0, 1, 1)])


@pytest.mark.parametrize(
    ("call", "error"),
    [
        (lambda: tmesh.Mesh([(0, 0, 1)]), tmesh.InputError),
        (lambda: tmesh.Mesh([(0, 0, 1, "q")]), tmesh.InputError),
        (lambda: tmesh.Mesh([(0, 0, 1, None)]), TypeError),
        (lambda: tmesh.Mesh("0011"), TypeError),
        (lambda: tmesh.Mesh([(0, 0, 2, 2)], h=[(1, 0, 2, "3/2")]), tmesh.InputError),
        (lambda: tmesh.SplineSpace(SQUARE, 65), tmesh.InputError),
        (lambda: tmesh.SplineSpace(SQUARE, 2**70), tmesh.InputError),
        (lambda: tmesh.SplineSpace(SQUARE, 2.0), TypeError),
        (lambda: tmesh.SplineSpace(SQUARE, 2, 2), tmesh.InputError),
        (lambda: tmesh.dimension(SQUARE), TypeError),
        (lambda: tmesh.dimension(tmesh.SplineSpace(SQUARE, 1), "quick"), tmesh.InputError),
        (lambda: tmesh.dimension(tmesh.SplineSpace(SQUARE, 1), timeout=-1), tmesh.InputError),
        (lambda: tmesh.dimension(tmesh.SplineSpace(SQUARE, 1), threads=-1), tmesh.InputError),
        (lambda: tmesh.basis(tmesh.SplineSpace(SQUARE, 1)).pieces(4), tmesh.InputError),
        (lambda: tmesh.move_lines(SQUARE, {"s1": 2}), tmesh.InputError),
        (lambda: tmesh.move_lines(SQUARE, {"q": 2}), tmesh.InputError),
        (lambda: tmesh.to_latex(SQUARE), TypeError),
        (lambda: SQUARE.position(4), IndexError),
    ],
)
def test_a_wrong_argument_is_an_exception(call, error):
    with pytest.raises(error):
        call()


def test_notes_and_rounding_are_warnings_at_the_callers_line():
    with pytest.warns(tmesh.InputWarning, match="56, but the simple mesh nearby has 57") as caught:
        assert tmesh.dimension(tmesh.SplineSpace(tmesh.read_mesh("examples/sevenths.tmesh"), 3)).value == 56
    assert caught[0].filename == __file__
    with pytest.warns(tmesh.InputWarning, match="snapped"):
        (patch,) = tmesh.read_patches("examples/sevenths.tmesh", snap="1e-5")
    with pytest.warns(tmesh.InputWarning, match="from 56 to 57"):
        assert tmesh.dimension(tmesh.space_of(patch)).value == 57
