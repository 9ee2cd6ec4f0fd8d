"""Answers with a proof that tmesh_check.py can check."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from . import _core
from ._bases import Audit, Functions, listed
from ._control import SEARCH_TIME, OnProgress
from ._counts import Dimension, with_warnings
from ._meshes import SplineSpace, Wrapper
from ._names import Method, Verdict
from ._reports import in_context
from ._verdicts import Stability

Answer = TypeVar("Answer")


@dataclass(frozen=True)
class Claim:
    """What a certificate proves."""

    lower: int
    upper: int
    verdict: Verdict | None
    generic_dimension: int | None
    aligned: bool
    functions: int | None
    rank: int | None


class Certificate(Wrapper):
    """A space, a claim and its proof.

    To_json() gives the file; to_text() and to_latex() the proof for a person.
    """

    #: After pickling, these stand in for the value.
    _kept: dict[str, Any] | None = None

    def _get(self, name: str) -> Any:
        return self._kept[name] if self._kept else getattr(_core, name)(self)

    @property
    def space(self) -> SplineSpace:
        """What the claim is about."""
        return self._get("certified_space")

    @property
    def claim(self) -> Claim:
        """What it proves."""
        return self._get("claim")

    def _report(self, form: str) -> str:
        if form not in ("to_json", "to_text", "to_latex"):
            raise TypeError(f"{form}() does not take a Certificate")
        return self._get(f"{form}_of_Certificate")

    def __getstate__(self) -> dict[str, Any]:
        reports = (f"to_{form}_of_Certificate" for form in ("json", "text", "latex"))
        return {"_kept": {name: self._get(name) for name in ("certified_space", "claim", *reports)}}

    def __str__(self) -> str:
        return self._report("to_text").rstrip("\n")

    def __repr__(self) -> str:
        return f"<tmesh.Certificate for {self.claim}>"


@dataclass(frozen=True)
class Certified(Generic[Answer]):
    """`shortfall` is empty, or says in what the claim is weaker than the answer."""

    answer: Answer
    certificate: Certificate
    shortfall: str


def certified_dimension(
    space: SplineSpace,
    method: Method | str = Method.automatic,
    *,
    timeout: float | None = None,
    threads: int = 0,
    progress: OnProgress | None = None,
) -> Certified[Dimension]:
    """dimension() with its proof, which gets as much time again."""
    result: Certified[Dimension] = _core.certified_dimension(space, method, (timeout, threads, progress))
    with_warnings(result.answer, space, timeout, threads)
    return result


def certified_stability(
    space: SplineSpace,
    *,
    aligned: bool = False,
    timeout: float | None = SEARCH_TIME,
    threads: int = 0,
    progress: OnProgress | None = None,
) -> Certified[Stability]:
    """stability() with its proof, which gets as much time again."""
    result: Certified[Stability] = _core.certified_stability(space, (aligned,), (timeout, threads, progress))
    in_context(result.answer, space)
    return result


def certified_audit(
    space: SplineSpace,
    functions: Functions | None,
    *,
    timeout: float | None = None,
    threads: int = 0,
    progress: OnProgress | None = None,
) -> Certified[Audit]:
    """audit() with its proof, which gets as much time again."""
    functions = listed(functions)
    result: Certified[Audit] = _core.certified_audit(space, functions, (timeout, threads, progress))
    in_context(result.answer, functions)
    return result
