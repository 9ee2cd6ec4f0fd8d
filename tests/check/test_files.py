"""The checker as a program: what it prints, and what it does with files that are not certificates."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from damage import ROOT, STORED, refusal, stored


def run(*paths):
    command = [sys.executable, "-I", "-S", str(ROOT / "tools/check/tmesh_check.py"), *map(str, paths)]
    return subprocess.run(command, capture_output=True, text=True, check=False, timeout=120)


class Files(unittest.TestCase):
    def test_stored_certificates_of_version_1_verify(self):
        result = run(*(ROOT / f"tests/cases/certificates/{name}.json" for name in STORED))
        self.assertEqual(result.returncode, 0, result.stdout)
        statements = dict(zip(STORED, result.stdout.splitlines()))
        self.assertIn("(35 cells, 50 vertices). The space has dimension 57.", statements["solutions"])
        self.assertIn(
            "unstable. At all admissible coordinates, the dimension is from 56", statements["unstable"]
        )
        self.assertIn("collinear lines stay collinear", statements["aligned"])
        self.assertIn("with rank 4. So they are dependent, and do not span it.", statements["functions"])

    def test_damaged_files_are_refused_without_a_traceback(self):
        whole = STORED["solutions"]
        with tempfile.TemporaryDirectory() as folder:
            path, marker = Path(folder, "a.json"), Path(folder, "marker")
            for text, cause in [
                ("", "not valid JSON"),
                (whole[:300], "not valid JSON"),
                ("\udcff{}", "not valid JSON"),
                ("[" * 200_000, "nested too deeply"),
                ("[]", "no certificate"),
                (whole.replace('"version":1,\n', '"version":2,'), "only version 1"),
                (whole.replace('"claim"', '"claim":{"dimension":1},"claim"'), "a key twice"),
                (whole.replace('"5"', '"1e999999999"'), "expected a number"),
                (whole.replace('"5"', "NaN"), "expected a number"),
                (whole.replace('"5"', '"' + "9" * 300_000 + '"'), "expected a number"),
                (whole.replace('"5"', f"\"__import__('os').mkdir('{marker}')\""), "expected a number"),
                (whole.replace('"steps"', '"\\u001b[2J":0,"steps"'), "'\\x1b[2J' is unknown"),
            ]:
                with self.subTest(text=text[:40], cause=cause):
                    path.write_bytes(text.encode(errors="surrogateescape"))
                    result = run(path)
                    self.assertEqual((result.returncode, result.stderr), (1, ""))
                    self.assertIn(cause, result.stdout)
            self.assertFalse(marker.exists())
            with path.open("wb") as file:
                file.truncate(2**32)
            self.assertIn("more than 268435456 bytes", run(path).stdout)
            self.assertEqual(run(Path(folder, "missing")).returncode, 1)

    def test_what_is_no_mesh_is_refused(self):
        square = [0, 0, 4, 4]
        many = range(1, 3000)
        for mesh, cause in [
            ({}, "no lines"),
            ({"boxes": [square], "h": [[1, 2, 2]]}, "no length"),
            ({"boxes": [square], "h": [[1, 0, 2]]}, "loose end"),
            ({"boxes": [square], "h": [[1, 1, 2]]}, "loose end"),
            ({"boxes": [square], "v": [[1, 0, 2]]}, "loose end"),
            ({"boxes": [square], "h": [[2, 0, 2]], "v": [[2, 0, 2]]}, "not a rectangle"),
            ({"boxes": [square, [1, 1, 2, 2]]}, "not a rectangle"),
            ({"boxes": [square, [4, 4, 5, 5]]}, "pinched"),
            ({"boxes": [square, [5, 0, 6, 4]]}, "not in one piece"),
            ({"boxes": [square, [5, 0, 6, 4]], "h": [[2, 0, 6]]}, "outside the domain"),
            ({"boxes": [square], "h": [[2, 0, 4], [2, 0, 1, 2]]}, "between two vertices"),
            ({"boxes": [square], "boundary": "clamped"}, "unknown boundary"),
            ({"boxes": [square], "lower": [[*square, 1]]}, "'lower' is unknown"),
            ({"boxes": [square], "x": {"4": 3}}, "expected names"),
            ({"boxes": [square], "version": 2}, "unknown format"),
            ({"h": [[y, 1, 2999] for y in many], "v": [[x, 1, 2999] for x in many]}, "too many vertices"),
            (
                {"boxes": [[k, 0, k + 1, 1] for k in range(700)], "degree": 64, "smoothness": -1},
                "many cofactors",
            ),
        ]:
            with self.subTest(cause=cause):
                self.assertIn(cause, refusal({**stored("solutions"), "mesh": {"degree": 3, **mesh}}))
