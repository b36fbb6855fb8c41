"""Each kind of value registers here, with its name, fields, operators, printing and JSON."""

from . import complexes, forms, maps, matrices, modules, plain, scalars, systems, vectors

__all__ = ["complexes", "forms", "maps", "matrices", "modules", "plain", "scalars", "systems", "vectors"]
