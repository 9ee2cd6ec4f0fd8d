"""Each answer is that of the command, and its attributes are the right ones."""

import dataclasses
import doctest
import inspect
import json
import pickle
import re
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest
import sympy

import tmesh

PINWHEEL = "examples/pinwheel.tmesh"
ROOT = Path(__file__).parents[2]
SPACE = tmesh.SplineSpace(tmesh.read_mesh(ROOT / PINWHEEL), degree=3)


@pytest.mark.parametrize(
    ("words", "call"),
    [
        ("dim --method cndc", lambda: tmesh.dimension(SPACE, tmesh.Method.cndc)),
        ("analyze", lambda: tmesh.analyze(SPACE)),
        (
            "matrix --which Z --references s4=t7,t3,t6,t5",
            lambda: tmesh.exact_matrix(SPACE, "Z", {"s4": ["t7", "t3", "t6", "t5"]}),
        ),
        ("matrix --symbolic --free s7,s4", lambda: tmesh.symbolic_matrix(SPACE, free="s7, s4")),
        ("det --free s7", lambda: tmesh.determinants(SPACE, free=["s7"])),
        ("det --steps", lambda: tmesh.determinant_steps(SPACE)),
        ("stability --aligned", lambda: tmesh.stability(SPACE, aligned=True)),
        ("verify --condition s7=5", lambda: tmesh.verify(SPACE, "s7=5")),
        ("shrink", lambda: tmesh.shrink(SPACE)),
        ("stabilize", lambda: tmesh.stabilize(SPACE)),
        ("basis", lambda: tmesh.basis(SPACE)),
        (
            "eval --at 5/2,1.5 --derivative 1,0",
            lambda: tmesh.evaluate_basis(SPACE, [("5/2", "1.5")], derivative=(1, 0)),
        ),
    ],
)
def test_reports_are_the_commands_also_after_pickling(command, words, call):
    result = pickle.loads(pickle.dumps(call()))
    answer = command(*words.split(), PINWHEEL, "--json")
    assert json.loads(tmesh.to_json(result)) == answer
    assert f"{result}\n" == command(*words.split(), PINWHEEL)
    for field in dataclasses.fields(result) if dataclasses.is_dataclass(result) else ():
        if isinstance(answer.get(field.name), (int, str)) and isinstance(
            getattr(result, field.name), (int, str)
        ):
            assert getattr(result, field.name) == answer[field.name], field.name


def test_the_records_list_their_members_as_the_headers_do():
    headers = re.sub(r"//.*", "", "".join(path.read_text() for path in (ROOT / "include/tmesh").iterdir()))
    records = re.findall(
        r"^TMESH_RECORD\((\w+),([^)]*)\)", (ROOT / "tools/python/binding/records.hpp").read_text(), re.M
    )
    assert len(records) > 50
    for name, members in records:
        body = re.search(
            rf"^struct {'LabelledMatrix' if name.endswith('Matrix') else name} {{(.*?)^}};",
            headers,
            re.S | re.M,
        )[1]
        declared = re.findall(r"^    (?! )[\w:<>(), ]+? (\w+)(?:{.*}| = .*)?;", body, re.M)
        assert [member.strip().rstrip("_") for member in members.split(",")] == declared, name


def test_the_papers_example():
    assert tmesh.dimension(SPACE).value == 57
    assert tmesh.dimension(tmesh.SplineSpace(tmesh.move_lines(SPACE.mesh, {"s7": 6}), 3)).value == 56
    assert (tmesh.bounds(SPACE).lower, tmesh.bounds(SPACE).upper) == (56, 57)
    assert tmesh.complete_partition(SPACE).cndc_edges == 4
    verdict = tmesh.stability(SPACE)
    assert verdict.verdict is tmesh.Verdict.unstable
    assert [
        tmesh.dimension(tmesh.SplineSpace(own.mesh, 3), "definition").value for own in verdict.witnesses
    ] == [56, 57]
    (jump,) = tmesh.determinants(SPACE, free="s7").profile.jumps
    assert (jump.value.low, jump.value.is_rational, jump.dimension) == (5, True, 57)
    assert tmesh.stabilize(SPACE).is_proved_fewest
    assert tmesh.shrink(SPACE).is_minimal
    functions = tmesh.basis(SPACE)
    assert (len(functions), functions.extras, functions.is_extra(56)) == (57, 1, True)
    assert functions.evaluate("5/2", "1.5")[56] == Fraction(15, 32)


def test_sympy_finds_the_same_determinant():
    (component,) = tmesh.determinants(SPACE).components
    values = {sympy.Symbol(name): i * i for i, name in enumerate(tmesh.determinants(SPACE).symbols)}
    expected = tmesh.symbolic_matrix(SPACE).to_sympy().subs(values).det()
    assert tmesh.to_sympy(component.determinant).subs(values) == expected != 0
    exact = tmesh.exact_matrix(SPACE)
    assert (exact.to_sympy().rank(), tmesh.rank(exact), tmesh.determinant(exact)) == (3, 3, 0)
    (condition,) = component.conditions
    assert sympy.cancel(
        sympy.numer(
            sympy.together(condition.cross_ratios.to_sympy().lhs - condition.cross_ratios.to_sympy().rhs)
        )
        / condition.to_sympy()
    ).is_number
    assert (
        tmesh.to_sympy("-E^2*I/lambda - 3")
        == -(sympy.Symbol("E") ** 2) * sympy.Symbol("I") / sympy.Symbol("lambda") - 3
    )
    with pytest.raises(tmesh.InputError):
        tmesh.to_sympy("__import__('os')")


def test_audit_takes_a_files_functions_or_plain_knots(command):
    (patch,) = tmesh.read_patches("examples/refined.xml")
    assert json.loads(tmesh.to_json(tmesh.audit(tmesh.space_of(patch), patch.functions))) == command(
        "audit", "examples/refined.xml", "--json"
    )
    hats = [([0, 2, 4], [0, 1, 2]), ([0, 1, 2], [0, 1, 2]), ([1, 2, 3], [0, 1, 2]), ([2, 3, 4], [0, 1, 2])]
    result = tmesh.audit(tmesh.SplineSpace(tmesh.implied_mesh(hats), 1), hats)
    assert not result.independent
    assert result.dependences == [[(0, 2), (1, -1), (2, -2), (3, -1)]]


def test_certificates_pass_the_checker(tmp_path):
    (patch,) = tmesh.read_patches("examples/refined.xml")
    results = [
        tmesh.certified_dimension(SPACE),
        tmesh.certified_stability(SPACE),
        tmesh.certified_audit(tmesh.space_of(patch), patch.functions),
    ]
    for result in pickle.loads(pickle.dumps(results)):
        (tmp_path / "proof.json").write_text(tmesh.to_json(result.certificate))
        subprocess.run([sys.executable, "tools/check/tmesh_check.py", tmp_path / "proof.json"], check=True)
        assert tmesh.to_latex(result.certificate).count("\\begin{document}") == 1
        assert str(result.answer)
    assert results[1].certificate.claim == tmesh.Claim(56, 57, "unstable", 56, False, None, None)


def test_other_formats_are_the_commands(command):
    assert tmesh.draw(SPACE, "tikz", function=56, highlight=tmesh.stability(SPACE), legend=False) == command(
        "draw", PINWHEEL, "--format=tikz", "--function=56", "--highlight", "--no-legend"
    )
    assert tmesh.to_script(tmesh.determinants(SPACE), "pari") == command("det", PINWHEEL, "--format=pari")
    assert tmesh.to_sms(tmesh.exact_matrix(SPACE, "M"), 7) == command(
        "matrix", PINWHEEL, "--which=M", "--format=sms", "--modulus=7"
    )
    assert tmesh.write_basis(tmesh.basis(SPACE), "vtu", 3) == command(
        "basis", PINWHEEL, "--format=vtu", "--function=3"
    )
    mesh = tmesh.generate_mesh(tmesh.Family.random_weave, 12, degree=2, seed=5)
    assert tmesh.to_tmesh(tmesh.Patch(mesh, (2, 2))) == command(
        "generate", "weave-random", "--size=12", "--degree=2", "--seed=5"
    )


def test_every_name_of_an_enum_is_the_librarys():
    header = (ROOT / "include/tmesh/names.hpp").read_text()
    enums = re.findall(r"names_of<(\w+)> =\s*std::to_array<std::string_view>\(\s*{(.*?)}\)", header, re.S)
    assert len(enums) > 15
    for name, values in enums:
        assert list(getattr(tmesh, name)) == re.findall(r'"(.*?)"', values)


def test_everything_public_has_a_docstring_and_the_manuals_examples_run():
    functions = [own for own in map(vars(tmesh).get, tmesh.__all__) if inspect.isfunction(own)]
    assert all(function.__doc__ for function in functions)
    results = [doctest.testmod(tmesh)]
    for page in ("README.md", "docs/python.md"):
        examples = doctest.DocTestParser().get_doctest(
            (ROOT / page).read_text().replace("```", ""), {}, page, page, 0
        )
        results.append(doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples))
    assert all(result.attempted and not result.failed for result in results)
