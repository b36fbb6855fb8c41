"""The built-in functions have one file for each topic. Importing a file registers its functions."""

from . import (  # noqa: F401
    classifying,
    complexes,
    eigenvalues,
    explaining,
    files,
    forms,
    lattices,
    lists,
    maps,
    matrices,
    modules,
    operators,
    presenting,
    scalars,
    sequences,
    submodules,
)
from .registry import NOTHING

__all__ = ["NOTHING"]
