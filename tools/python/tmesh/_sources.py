"""Where meshes come from: files, text and families."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from typing import Any

from . import _core
from ._control import OnProgress
from ._errors import InputError, MissingFile
from ._meshes import Mesh, Patch, PerAxis
from ._names import Family, Spacing
from ._numbers import Number
from ._volumes import Volume, VolumePatch

Path = str | bytes | os.PathLike[str] | os.PathLike[bytes]


def parse_patches(
    text: str | bytes,
    name: str = "text",
    *,
    snap: Number | None = None,
    functions: bool = True,
    smoothness: PerAxis | None = None,
) -> list[Patch]:
    """The same as read_patches(), from the content of a file. `name` is for messages."""
    return _core.parse_patches(text, name, (snap, functions, smoothness, None))


def read_patches(
    path: Path, *, snap: Number | None = None, functions: bool = True, smoothness: PerAxis | None = None
) -> list[Patch]:
    """Each mesh of a file in any format that the command reads. Its notes become InputWarnings.

    `snap` replaces each coordinate by the simplest rational within that distance. Without `functions`, the
    file's B-splines are not read. `smoothness` sets the multiplicity of the new knots of a G+Smo hierarchy.
    """
    return read_with(_core.read_patches, path, (snap, functions, smoothness, None))


def read_with(read: Callable[..., Any], path: Path, options: tuple[Any, ...]) -> Any:
    name = os.fsencode(path)
    if b"\0" in name:
        raise InputError("a file's name cannot hold a zero byte")
    try:
        return read(name, options)
    except InputError as error:
        if os.path.lexists(name):
            raise
        raise MissingFile(str(error), error.cause, error.line, error.file) from None


def options_of_any(snap: Number | None, functions: bool, smoothness: PerAxis | None) -> tuple[Any, ...]:
    if isinstance(smoothness, Sequence) and len(smoothness) == 3:
        return snap, functions, smoothness[:2], smoothness[2]
    return snap, functions, smoothness, None


def parse_any_patches(
    text: str | bytes,
    name: str = "text",
    *,
    snap: Number | None = None,
    functions: bool = True,
    smoothness: PerAxis | None = None,
) -> list[Patch | VolumePatch]:
    """The same as parse_patches(), but it takes volumes too."""
    return _core.parse_any_patches(text, name, options_of_any(snap, functions, smoothness))


def read_any_patches(
    path: Path, *, snap: Number | None = None, functions: bool = True, smoothness: PerAxis | None = None
) -> list[Patch | VolumePatch]:
    """The same as read_patches(), but it takes volumes too."""
    return read_with(_core.read_any_patches, path, options_of_any(snap, functions, smoothness))


def read_mesh(path: Path, *, snap: Number | None = None) -> Mesh:
    """The mesh of a file that holds exactly one."""
    patches = read_patches(path, snap=snap, functions=False)
    if len(patches) > 1:
        name, cause = os.fsdecode(path), f"the file holds {len(patches)} meshes: use read_patches()"
        raise InputError(f"{name}: {cause}", cause, patches[1].line, name)
    return patches[0].mesh


def generate_mesh(
    family: Family | str,
    size: int | None = None,
    *,
    degree: PerAxis = 3,
    spacing: Spacing | str = Spacing.random,
    digits: int | None = None,
    seed: int = 1,
    timeout: float | None = None,
    threads: int = 0,
    progress: OnProgress | None = None,
) -> Mesh:
    """A mesh of a family, as `tmesh generate` makes it. The degree shapes weaves, tangles and pinwheels."""
    return _core.generate_mesh(family, (size, degree, spacing, digits, seed), (timeout, threads, progress))


def generate_extruded(
    family: Family | str,
    size: int | None = None,
    *,
    degree: PerAxis = 3,
    spacing: Spacing | str = Spacing.random,
    digits: int | None = None,
    seed: int = 1,
    timeout: float | None = None,
    threads: int = 0,
    progress: OnProgress | None = None,
) -> Volume:
    """A mesh of generate_mesh(), with as many layers as its size. The family "tensor" gives a cube."""
    return _core.generate_extruded(
        family, (size, degree, spacing, digits, seed), (timeout, threads, progress)
    )


def generate_octree(
    size: int | None = None,
    *,
    spacing: Spacing | str = Spacing.random,
    digits: int | None = None,
    seed: int = 1,
    timeout: float | None = None,
    threads: int = 0,
    progress: OnProgress | None = None,
) -> Volume:
    """A grid whose cells are cut in eight at random, to about size ** 3 cells."""
    return _core.generate_octree((size, 3, spacing, digits, seed), (timeout, threads, progress))
