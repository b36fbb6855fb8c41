"""A derivation is a list of steps that can check themselves. There is a file of roads for each subject.

Most scripts explain nothing, so the roads are loaded when they are first used.
"""

from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from . import elements, forms, jordan, modules, operators, questions, systems

__all__ = ["elements", "forms", "jordan", "modules", "operators", "questions", "systems"]


def __getattr__(name: str) -> ModuleType:
    if name not in __all__:
        raise AttributeError(name)
    return import_module(f"{__name__}.{name}")
