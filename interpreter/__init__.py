"""Write a module as you would on paper, and get its structure.

>>> import modlang
>>> modlang.run("<a, b | 2a = 4b, 6b = 0>").value.invariant_factors
[2, 6]

The names in `__all__` are the whole public API; every submodule is private.
"""

from typing import TYPE_CHECKING, Any

from .diagnostics.errors import ModlangError

if TYPE_CHECKING:
    from .frontends.python.api import Result, call, coker, hermite, matrix, run, smith
    from .frontends.python.values import Element, Matrix, Module, Ring, Scalar, Value

__version__ = "0.2.0"

__all__ = [
    "Element", "Matrix", "ModlangError", "Module", "Result", "Ring", "Scalar", "Value",
    "call", "coker", "hermite", "matrix", "run", "smith",
]  # fmt: skip


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that the command line does not pay for the API.
    if name not in __all__:
        raise AttributeError(f"module 'modlang' has no attribute {name!r}")
    from .frontends.python import api, values

    return getattr(values if name in ("Element", "Scalar") else api, name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


def load_ipython_extension(shell: Any) -> None:
    """IPython calls this for %load_ext modlang."""
    from .frontends.notebook.magic import register

    register(shell)
