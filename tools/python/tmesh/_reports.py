"""Results as the command prints them."""

from __future__ import annotations

from typing import Any, ClassVar, TypeVar

from . import _core
from ._names import AlgebraSystem


class Result:
    """An answer. print() shows the command's report."""

    #: What the report needs besides the answer, such as its space.
    _context: ClassVar[tuple[Any, ...]] = ()

    def __str__(self) -> str:
        return to_text(self).rstrip("\n")

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        return {"text/plain": str(self)}


AnyResult = TypeVar("AnyResult", bound=Result)


def in_context(result: AnyResult, *context: object) -> AnyResult:
    object.__setattr__(result, "_context", context)
    return result


def report(form: str, subject: Any, *context: object) -> str:
    if hasattr(subject, "_report"):
        return subject._report(form)
    context = context or getattr(subject, "_context", ())
    name = f"{form}_of_{type(subject).__name__}"
    write = getattr(_core, name, None)
    if context:
        write = getattr(_core, f"{name}_on_{type(context[0]).__name__}", write)
    if write is None:
        raise TypeError(f"{form}() does not take {type(subject).__name__}")
    return write(subject, *context)


def to_text(result: object, *context: object) -> str:
    """The report of an answer, or the proof in a certificate.

    An answer knows its space, so that can be left out.
    """
    return report("to_text", result, *context)


def to_json(result: object, *context: object) -> str:
    """An answer with the keys of --json; or the file of a certificate, a mesh, a space or a patch."""
    return report("to_json", result, *context)


def to_latex(result: object) -> str:
    """LaTeX for determinants, their steps or a matrix; for a certificate, a whole document."""
    return report("to_latex", result)


def to_script(result: object, system: AlgebraSystem | str) -> str:
    """Input for an algebra system, from determinants, their steps or a matrix."""
    return report("to_script", result, system)


def to_tmesh(mesh: object) -> str:
    """The text of a .tmesh file, from a mesh, a space or a patch."""
    return report("to_tmesh", mesh)
