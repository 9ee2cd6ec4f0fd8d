"""Volumes, zero boundaries and lowered cells."""

import json
import pickle
from fractions import Fraction

import pytest

import tmesh

CORNER = "tests/cases/volumes/corner.lr"


def test_a_volume_from_lists():
    volume = tmesh.Volume([(0, 0, 0, 1, 1, 1)], x=[("1/3", 0, 0, 1, 1, 2)], z=[("1/2", 0, 0, 1, 1)])
    assert volume.knots(0) == [0, Fraction(1, 3), 1]
    assert (len(volume.cells), volume.cavities) == (4, 0)
    assert sum(face.multiplicity == 2 for face in volume.faces) == 2
    space = tmesh.VolumeSpace(volume, (2, 1, 3))
    assert tmesh.dimension(space).value == 5 * 2 * 5
    assert pickle.loads(pickle.dumps(space)) == space
    assert tmesh.with_knots(volume, [(0, 1, 2), (0, 1), (0, 1, 2)]).knots(2) == [0, 1, 2]
    with pytest.raises(tmesh.InputError, match="wall"):
        tmesh.Volume([(0, 0, 0, 1, 1, 1)], x=[("1/2", 0, 0)])
    with pytest.raises(TypeError, match="SplineSpace"):
        tmesh.basis(space)


def test_the_answers_on_a_volume_are_the_commands(command):
    (patch,) = tmesh.read_any_patches(CORNER)
    space = tmesh.volume_space_of(patch)
    answers = {
        "dim": tmesh.dimension(space),
        "audit": tmesh.audit(space, patch.functions),
        "stability": tmesh.stability(space),
    }
    for name, answer in answers.items():
        assert json.loads(tmesh.to_json(pickle.loads(pickle.dumps(answer)))) == command(
            name, CORNER, "--json"
        )
        assert f"{answer}\n" == command(name, CORNER)
    assert tmesh.to_vtk(space.volume) == command("draw", CORNER)
    assert tmesh.audit(space, [function.knots for function in patch.functions[1:]]).rank == 42
    octree = tmesh.VolumeSpace(tmesh.generate_octree(4, seed=2), 3)
    assert (
        tmesh.parse_any_patches(command("generate", "octree", "--size=4", "--seed=2"))[0].volume
        == octree.volume
    )


def test_an_extruded_pinwheel_has_witnesses():
    volume = tmesh.extrude(tmesh.read_mesh("examples/pinwheel.tmesh"), [0, 1])
    verdict = tmesh.stability(tmesh.VolumeSpace(volume, (3, 3, 0)))
    assert [witness.dimension for witness in verdict.witnesses] == [56, 57]
    assert len(tmesh.generate_extruded("tensor", 3).cells) == 27


def test_a_zero_boundary_is_kept():
    space = tmesh.SplineSpace(tmesh.generate_mesh("tensor", 5), 3, boundary="zero")
    (patch,) = tmesh.parse_patches(tmesh.to_tmesh(space))
    for copy in (tmesh.space_of(patch), pickle.loads(pickle.dumps(space))):
        assert copy.boundary == tmesh.Boundary.zero
        assert tmesh.dimension(copy).value == 4


def test_lowered_cells():
    space = tmesh.CellwiseSpace(tmesh.SplineSpace(tmesh.Mesh([(0, 0, 1, 1), (1, 0, 2, 1)]), 3, 1), [1, 0])
    (patch,) = tmesh.parse_patches(tmesh.to_tmesh(space))
    assert str(tmesh.dimension(tmesh.cellwise_space_of(patch))).startswith("dimension 17\n")
    assert "lower by" in tmesh.draw(space)
