"""The built-in functions, one file for each topic. Importing a file registers its functions."""

from . import complexes, eigenvalues, files, lists, maps, matrices, modules, operators, presenting, scalars, submodules  # noqa: F401
from .registry import NOTHING

__all__ = ["NOTHING"]
