"""Each condition of the format, broken in a stored certificate, is the one that the checker names."""

import unittest

from damage import refusal, stored

GONE = object()
STEP = "everywhere steps 0"
LOWER = "everywhere lower 0"
UPPER = "everywhere upper 0"
CASE = f"{UPPER} rank cases 0"
IN_GAPS = "everywhere steps 1"
ORDERS = f"{STEP} rank charts 0"
VECTORS = "here lower 0"
ROOT = "points 1 root"

# The certificate, the place in its proof, what is put there, and the cause.
BREAKS = [
    ("solutions", "here steps 0 step", "trust", "no known step"),
    ("solutions", "here upper 0 layers 0", 22, "not active"),
    ("solutions", "here upper 0 layers", [6, 20], "only that the dimension is from 57 to"),
    ("solutions", f"{VECTORS} layers", [6, 7, 20], "cross others"),
    ("solutions", f"{VECTORS} vectors 0 0 1 2", 11, "fails the equation"),
    ("solutions", f"{VECTORS} vectors 0 3", GONE, "fails the equation"),
    ("solutions", f"{VECTORS} vectors 0 3 0", 22, "not one of this step"),
    ("solutions", f"{VECTORS} leads 0", [7, 0], "lead is zero"),
    ("solutions", f"{VECTORS} vectors 0", [], "lead is zero"),
    ("irrational", "points 1 lower 0 leads 0", [7, 0], "not zero at an earlier lead|lead is zero"),
    ("irrational", "points 1 lower 0 leads 0", [4, 0], "not rational"),
    ("irrational", "points 1 lower 0 vectors 1 0 0", 6, "not zero at an earlier lead"),
    ("irrational", f"{ROOT} interval", [134, "1341/10"], "does not change its sign"),
    ("irrational", f"{ROOT} interval", [134, 136], "too wide"),
    ("irrational", f"{ROOT} polynomial 0", 436751356723953, "fails the equation"),
    ("irrational", f"{ROOT} polynomial", [0], "expected a polynomial"),
    ("irrational", "points 1 coordinates 19", [0, 1, 0], "lower degree"),
    ("unstable", "points 1 coordinates 3", 5, "order of the vertices"),
    ("unstable", "points 0", GONE, "gives verdict"),
    ("pivots", "here upper 0 rank prime", 268435397, "not a prime"),
    ("pivots", "here upper 0 rank pivots 0", GONE, "is zero|only that"),
    (
        "pivots",
        "here upper 0 rank pivots 1",
        lambda step: step["here"]["upper"][0]["rank"]["pivots"][0],
        "is zero",
    ),
    ("pivots", "here upper 0 rank by", "sampling", "unknown proof"),
    ("one-piece", f"{STEP} equations 0", GONE, "not square"),
    ("one-piece", f"{STEP} equations 0", [5, 20, "root"], "not one of this step"),
    ("one-piece", f"{STEP} equations 0", [7, 25, "root"], "do not meet"),
    ("one-piece", f"{STEP} equations 0", [7, 20, "crossing"], "expected an equation"),
    ("one-piece", f"{STEP} equations 0", [7, 21, "root"], "not Hermite data"),
    ("one-piece", f"{STEP} equations 0", [7, 22, "root"], "gives range|no chart|lacks|both signs"),
    ("one-piece", f"{STEP} step", "pin", "gives range"),
    ("one-piece", f"{STEP} rank charts", GONE, "terms of both signs"),
    ("one-piece", f"{STEP} rank charts 1 0 order", [4, 2, 5, 7], "no admissible order"),
    ("one-piece", f"{STEP} rank charts 1 0 infinite", 3, "not in the order"),
    ("two-orders", f"{ORDERS} 1", GONE, "has no chart"),
    ("two-orders", ORDERS, [], "has no chart"),
    ("in-gaps", f"{IN_GAPS} rank", {"by": "assignments"}, "higher order"),
    ("in-gaps", f"{IN_GAPS} equations 3", [9, 39, "root"], "parent lacks an equation"),
    ("in-gaps", f"{IN_GAPS} rank cases 0 formulas 2 1 0", 5, "identity fails"),
    ("in-gaps", f"{IN_GAPS} rank cases 0 formulas 2 1 1", [16, 13, 1], "power of a gap"),
    ("in-gaps", f"{IN_GAPS} rank cases 0 operations 0 minus 0 0", 0, "the row itself"),
    ("in-gaps", f"{IN_GAPS} rank cases 0 diagonal 0 2", [1], "not its product"),
    ("in-gaps", f"{IN_GAPS} rank cases 0 diagonal 1 0", 2, "repeats a row"),
    ("in-gaps", f"{IN_GAPS} rank cases 0 signs", [{"formula": 0, "charts": []}], "needs no charts"),
    ("cases", f"{UPPER} rank cases 1", GONE, "an order has no case"),
    ("cases", f"{CASE} chart 0 unit", 4, "can be zero"),
    ("cases", f"{CASE} diagonal", lambda proof: at(proof, f"{CASE} diagonal")[::-1], "triangular"),
    ("dependent", "everywhere lower 0 equations 0", GONE, "not the layers' equations"),
    ("formulas", f"{CASE} signs", [], "terms of both signs"),
    ("formulas", f"{CASE} nodes 0 0", 1, "nodes are not Hermite data"),
    ("formulas", f"{CASE} formulas 110 0 1", [11, 12, 1], "expected a difference"),
    ("dependent", "everywhere lower 0 rows operations -1", GONE, "gives range"),
    ("drop", f"{STEP} crossing", [10, 22], "not active"),
    ("drop", f"{STEP} crossing", [10, 8], "no crossing"),
    ("drop", f"{STEP} grid 0 0", GONE, "grid is not Hermite data"),
    ("drop", f"{STEP} grid 0 0", 21, "lacks a condition"),
    (
        "drop",
        "everywhere steps 1",
        lambda proof: {**at(proof, STEP), "crossing": [8, 26]},
        "layer (10|27) lacks",
    ),
    (
        "hole",
        "everywhere steps 2 crossing 0",
        lambda proof: at(proof, "everywhere steps 2 crossing 0") - 1,
        "no corner",
    ),
    (
        "polynomials",
        "everywhere lower",
        [{"step": "remove", "layers": [20, 21, 22, 23, 24]}, {"step": "polynomials", "layers": [5]}],
        "enough conditions",
    ),
    ("clusters", f"{LOWER} implied 0", [7, 31], "meets too few"),
    ("clusters", f"{LOWER} implied 0", [4, 22], "lacks a condition"),
    ("clusters", f"{LOWER} implied 0", [12, 34], "meets too few"),
    ("clusters", f"{LOWER} clusters", lambda proof: at(proof, f"{LOWER} clusters")[::-1], "meets too few"),
    ("clusters", f"{LOWER} clusters 1", GONE, "lies in no cluster"),
    ("clusters", f"{LOWER} clusters 1", [], "is empty"),
    ("clusters", f"{LOWER} clusters 0 1", 30, "does not start with"),
    ("clusters", f"{LOWER} clusters 0 1", 4, "does not start with"),
    ("clusters", f"{LOWER} clusters 0 5", 5, "can be no member"),
    ("clusters", f"{LOWER} clusters 0 -1", GONE, "lies in no cluster"),
    ("clusters", f"{LOWER} clusters 0 3", -3, "meets too few"),
    ("interpolate", f"{STEP} seeds", [], "no seed"),
    ("interpolate", f"{STEP} seeds 2", GONE, "not d \\+ 1 places"),
    ("interpolate", f"{STEP} seeds 0 1", [18, 19, 20, 21], "not d \\+ 1 places"),
    ("interpolate", f"{STEP} lines", [[12, 0]], "lines are not Hermite data"),
    ("interpolate", f"{STEP} steps 0", GONE, "not zero"),
    ("interpolate", f"{STEP} steps 1 layers", [19, 20, 21], "is not pinned"),
    ("interpolate", f"{STEP} steps 2 layers", [6, 8, 5], "no root on the line"),
    ("interpolate", f"{STEP} steps 2 layers", [6, 8], "not d \\+ 1 places"),
    ("interpolate", f"{STEP} steps 5", GONE, "may not be a solution"),
    ("functions", "pivots 0", GONE, "exactly one function|neither a pivot"),
    ("functions", "pivots 1 0", lambda proof: proof["pivots"][0][0], "is zero"),
    ("functions", "dependences 0 0 1", 3, "is not zero"),
    ("functions", "dependences 0", [], "exactly one function"),
    ("functions", "dependences", [], "neither a pivot nor a dependence"),
]


def key_of(word):
    return int(word) if word.lstrip("-").isdigit() else word


def at(value, place):
    for word in place.split():
        value = value[key_of(word)]
    return value


class BrokenSteps(unittest.TestCase):
    def test_each_break_is_named(self):
        for name, place, value, cause in BREAKS:
            with self.subTest(name=name, place=place):
                certificate = stored(name)
                way, _, last = place.rpartition(" ")
                holder = at(certificate["proof"], way)
                if value is GONE:
                    del holder[key_of(last)]
                else:
                    holder[key_of(last)] = value(certificate["proof"]) if callable(value) else value
                self.assertRegex(refusal(certificate), cause)

    def test_a_function_must_lie_in_the_space(self):
        for knots, cause in [
            ([0, "1/2", 2], "not in the space"),
            ([0, 1, 1], "not in the space"),
            ([4, 5, 6], "outside the domain"),
            ([2, 1, 0], "bad knots"),
        ]:
            certificate = stored("functions")
            certificate["mesh"]["functions"][0]["x"] = knots
            self.assertIn(cause, refusal(certificate))
