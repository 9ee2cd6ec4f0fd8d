"""No false claim is accepted. The truth comes from the definition of the space, or from a planted zero."""

import itertools
import json
import os
import random
import subprocess
import unittest

from damage import ROOT, STORED, damage, refusal, stored, tmesh_check

TMESH = os.environ.get("TMESH", str(ROOT / "build/tmesh"))
TRIALS = int(os.environ.get("TMESH_TEST_MULTIPLIER", "1"))


def answers(arguments, meshes):
    """A mesh that tmesh refuses gets none."""
    text = "".join(json.dumps(mesh) + "\n" for mesh in meshes)
    result = subprocess.run(
        [TMESH, *arguments, "-", "--json"], input=text, capture_output=True, text=True, check=False
    )
    return [json.loads(line) for line in result.stdout.splitlines()]


def claimed_range(claim):
    return claim.get("range") or [claim["dimension"]] * 2


def as_stable(certificate, upper, dimension):
    """The claim that the dimension is always this, by these steps for the upper bound."""
    certificate["claim"].update(verdict="stable", generic_dimension=dimension, range=[dimension, dimension])
    certificate["proof"]["everywhere"]["upper"] = upper
    certificate["proof"]["points"] = []
    return certificate


class FalseClaims(unittest.TestCase):
    def test_each_changed_claim_is_refused(self):
        for name in STORED:
            for key, value in stored(name)["claim"].items():
                if key == "verdict":
                    changes = {"stable", "unstable", "undecided"} - {value}
                elif key == "range":
                    changes = [[value[0] + 1, value[1]], [value[0], value[1] - 1]]
                else:
                    changes = [] if key == "aligned" else [value - 1, value + 1, str(value)]
                for changed in changes:
                    certificate = stored(name)
                    certificate["claim"][key] = changed
                    self.assertTrue(refusal(certificate), (name, key, changed))

    def test_a_changed_mesh_is_refused_unless_the_claim_still_holds(self):
        dice = random.Random(1)
        accepted = []
        for name in [name for name in STORED if len(STORED[name]) < 3000] * 40 * TRIALS:
            certificate = stored(name)
            damage(dice, certificate["mesh"])
            if certificate["mesh"] != stored(name)["mesh"] and not refusal(certificate):
                accepted.append(certificate)
        self.assertGreater(len(accepted), 20)
        truth = answers(["dim", "--method", "definition"], [certificate["mesh"] for certificate in accepted])
        self.assertEqual(len(truth), len(accepted))
        for certificate, answer in zip(accepted, truth):
            least, most = claimed_range(certificate["claim"])
            self.assertTrue(least <= answer["dimension"] <= most, certificate["mesh"])

    def test_no_damage_to_a_proof_lets_it_show_a_neighbouring_claim(self):
        dice = random.Random(2)
        for name in [name for name in STORED if len(STORED[name]) < 6000] * 40 * TRIALS:
            certificate = stored(name)
            claim, shift = certificate["claim"], dice.choice([-1, 1])
            if "range" in claim:
                claim.update(verdict="stable", generic_dimension=None, range=[claim["range"][0] + shift] * 2)
            else:
                claim["rank" if "rank" in claim else "dimension"] += shift
            damage(dice, certificate["proof"])
            self.assertTrue(refusal(certificate), name)

    def test_each_step_is_needed(self):
        for name in STORED:
            part = "here" if "here" in stored(name)["proof"] else "everywhere"
            for key in ("steps", "lower", "upper"):
                for k in range(len(stored(name)["proof"][part][key])):
                    certificate = stored(name)
                    del certificate["proof"][part][key][k]
                    self.assertTrue(refusal(certificate), (name, key, k))

    def test_a_stable_certificate_does_not_fit_an_unstable_mesh(self):
        for name, unstable in itertools.product(STORED, ("unstable", "irrational")):
            if stored(name)["claim"].get("verdict") == "stable":
                self.assertTrue(refusal({**stored(name), "mesh": stored(unstable)["mesh"]}), name)

    def test_the_singular_mesh_does_not_get_the_generic_dimension(self):
        singular, generic = stored("solutions"), stored("determinant")
        self.assertIn("zero at this point", refusal({**generic, "mesh": singular["mesh"]}))
        self.assertIn("fails the equation", refusal({**singular, "mesh": generic["mesh"]}))
        generic["proof"]["here"]["upper"][0]["rank"] = {
            "by": "pivots",
            "prime": 1_000_003,
            "pivots": [[k, k] for k in range(16)],
        }
        self.assertIn("is zero", refusal({**generic, "mesh": singular["mesh"]}))

    def test_no_chart_makes_the_unstable_cycle_stable(self):
        piece = stored("determinant")["proof"]["here"]["upper"][0]
        self.assertIn("terms of both signs", refusal(as_stable(stored("unstable"), [piece], 56)))
        in_x, in_y = [9, 11, 12, 14], [1, 3, 4, 6]
        for x, y in itertools.product([None, *in_x], [None, *in_y]):
            piece["rank"]["charts"] = [[{"order": in_x, "infinite": x}], [{"order": in_y, "infinite": y}]]
            self.assertIn("a formula is zero", refusal(as_stable(stored("unstable"), [piece], 56)))
        piece["rank"] = {"by": "pivots", "prime": 1_000_003, "pivots": []}
        self.assertIn("only at one point", refusal(as_stable(stored("unstable"), [piece], 56)))

    def test_lines_that_move_apart_lose_their_polynomials(self):
        certificate = stored("aligned")
        self.assertEqual(answers(["stability"], [certificate["mesh"]])[0]["verdict"], "unstable")
        certificate["claim"]["aligned"] = False
        self.assertTrue(refusal(certificate))

    def test_a_witness_must_be_a_mesh_of_the_claimed_kind(self):
        empty = {"steps": [], "lower": [], "upper": []}
        certificate = stored("aligned")
        lines = tmesh_check.Space(certificate["mesh"]).mesh.lines
        coordinates = [2 * line.position for line in lines]
        coordinates[14] += 1
        certificate["proof"]["points"] = [{"coordinates": coordinates, **empty}]
        self.assertIn("moved apart", refusal(certificate))
        # A hook, whose tip is pushed down through its base.
        boxes = [[0, 0, 1, 1], [1, 0, 4, 1], [0, 1, 1, 4], [1, 3, 2, 4], [2, 3, 3, 4], [2, 2, 3, 3]]
        certificate["mesh"] = {"degree": 1, "boxes": boxes}
        certificate["claim"]["aligned"] = False
        certificate["proof"] = {
            "everywhere": empty,
            "points": [{"coordinates": [0, 1, -1, 3, 4, 0, 1, 2, 3, 4], **empty}],
        }
        self.assertIn("meets itself", refusal(certificate))

    def test_the_generic_dimension_needs_a_point(self):
        certificate = stored("unstable")
        certificate["claim"]["verdict"] = "undecided"
        del certificate["proof"]["points"][0]
        self.assertIn("generic dimension", refusal(certificate))

    def test_equations_that_the_system_lacks_do_not_count(self):
        # With one crossing cut into two roots, and another left out, the cycle's matrix is always regular.
        piece = stored("determinant")["proof"]["here"]["upper"][0]
        piece["equations"][1:3] = [[6, 20, "root"], [20, 6, "root"]]
        certificate = as_stable(stored("unstable"), [piece], 56)
        self.assertIn("gives range [56, 57]", refusal(certificate))


class PlantedRows(unittest.TestCase):
    """Two roots of one layer, in the mesh of PlantedZeros. The first row is (1, 0, 0, 0)."""

    def refusal(self, factor, minus, chart=None):
        space = tmesh_check.Space(stored("cases")["mesh"])
        region = tmesh_check.Region(space, range(len(space.mesh.lines)))
        equations = [[4, 16, "root"], [4, 18, "root"], [7, 17, "root"], [7, 18, "root"]]
        reduction = {
            **({"chart": chart} if chart else {"nodes": [[9, 11, 12, 13], [10, 11, 13, 14]]}),
            "formulas": [[[1]], factor, []],
            "operations": [
                {"row": 0, "times": [1], "minus": minus, "common": [1], "result": [[0, 0]]},
            ],
            "diagonal": [[0, 0, [0]]],
        }
        try:
            tmesh_check.Reduction(
                tmesh_check.Piece(region, [4, 7], equations), reduction
            ).require_independent_rows()
        except tmesh_check.Refusal as error:
            return str(error)
        return ""

    def test_a_divisor_cancels_only_in_a_square_matrix(self):
        difference, other_row = [[1, [10, 9, 1]]], [[1, 2]]
        self.assertEqual(self.refusal(difference, []), "")
        self.assertIn("can be zero", self.refusal(difference, other_row))
        chart = [{"order": [9, 10, 11]}, {"order": []}]
        self.assertIn("two lines tie", self.refusal(difference, other_row, chart))
        self.assertEqual(self.refusal([[1, [11, 10, 1]]], other_row, chart), "")
        self.assertIn("no single sign", self.refusal([[1], [-1, [11, 10, 1]]], other_row, chart))

    def test_zero_never_cancels(self):
        zero = [[1, [11, 9, 1]], [-1, [11, 10, 1]], [-1, [10, 9, 1]]]
        self.assertIn("by zero", self.refusal(zero, []))


class PlantedZeros(unittest.TestCase):
    """In this mesh the symbols 9 and 10 may lie in any order, and both are below 11 < 12 < 13."""

    def refusal(self, terms, orders=None, infinite=None):
        space = tmesh_check.Space(stored("cases")["mesh"])
        ring = tmesh_check.Ring(tmesh_check.Region(space, range(len(space.mesh.lines))))
        charts = orders and [[{"order": order, "infinite": infinite} for order in orders], [{"order": []}]]
        try:
            ring.require_no_zero(ring.read(terms), charts)
        except tmesh_check.Refusal as error:
            return str(error)
        return ""

    def test_a_zero_only_at_a_tie(self):
        square, both = [[1, [10, 9, 2]]], [[9, 10, 11], [10, 9, 11]]
        self.assertIn("can be zero", self.refusal(square))
        self.assertIn("is zero", self.refusal(square, both))
        self.assertEqual(self.refusal([*square, [1, [11, 9, 1], [11, 10, 1]]], both), "")
        self.assertIn("divide by zero", self.refusal([[1, [10, 9, -1]]]))

    def test_a_zero_only_in_one_order(self):
        terms = [[3, [10, 9, 1]], [2, [11, 10, 1]], [-1, [11, 9, 1]]]
        self.assertIn("changes its sign", self.refusal(terms, [[9, 10, 11], [10, 9, 11]]))
        self.assertIn("has no chart", self.refusal(terms, [[9, 10, 11]]))

    def test_a_zero_away_from_the_even_spacing(self):
        terms = [[1000, [12, 11, 1]], [-1, [13, 12, 1]]]
        self.assertIn("both signs", self.refusal(terms, [[11, 12, 13]]))
        self.assertIn("different degrees", self.refusal(terms, [[11, 12, 13]], 12))
        self.assertIn("lacks a symbol", self.refusal(terms, [[11, 12]]))

    def test_a_symbol_that_can_tie_does_not_go_to_infinity(self):
        terms = [[1, [11, 9, 1], [12, 10, 1]], [1, [12, 9, 1], [11, 10, 1]]]
        self.assertEqual(self.refusal(terms, [[9, 10, 11, 12], [10, 9, 11, 12]], 12), "")
        self.assertIn("can tie", self.refusal(terms, [[9, 10, 11, 12], [10, 9, 11, 12]], 9))
