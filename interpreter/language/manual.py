"""Help covers the topics, and every function with its example."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache

from ..diagnostics.errors import Undefined
from ..diagnostics.source import Source
from ..diagnostics.wording import did_you_mean
from .evaluation.names import PREDEFINED
from .evaluation.routines import Builtin
from .library import libraries
from .session import Session
from .values.types import Routine, Value

# Each section of the reference: the file of built-ins, and its title.
SECTIONS = {
    "scalars": "Scalars", "lists": "Lists and strings", "matrices": "Matrices",
    "forms": "Further normal forms", "modules": "Modules",
    "submodules": "Generators and submodules", "maps": "Maps and functors", "operators": "Operators",
    "eigenvalues": "Eigenvalues", "classifying": "Classifying", "sequences": "Exact sequences",
    "lattices": "Lattices", "complexes": "Complexes", "explaining": "Showing the work",
    "presenting": "Rules, pictures and help", "files": "Files",
}  # fmt: skip

GUIDES = {
    "presentations": """Generators, a bar, and relations. A relation with no = is equal to 0.
The generators become names, and compare modulo the relations.
> M = <a, b | 2a = 4b, 6b = 0>
> M
M ≅ Z/2 ⊕ Z/6
> <e[1..3] | e[k] = 2e[k + 1] for k in 1..2, 3e[3]>
Z/3
> Z^2 / <(2, 0), (0, 3)> ++ Z
Z/6 ⊕ Z""",
    "rings": """The ring starts as Z. `ring` changes it, `over` changes it for one expression, and R names it.
There are Z, Q, GF(p), Z/n, Z[i], Z[w | w^2 - w + 5], Q[s | s^2 - 2], and polynomials over any field.
> ring Q[x]
> primary(R/(x^2 - 1))
Q[x]/(x - 1) ⊕ Q[x]/(x + 1)
> Z/6 over GF(3)
GF(3)""",
    "syntax": """Side by side multiplies. Ranges include both ends, and indices start at 1.
The statements are `name = value`, `fn`, `assert`, `print`, `ring` and `use`.
> fn square(n) = n^2
> [square(k) for k in 1..5 if k % 2 == 1]
[1, 9, 25]
> let n = 3 in if n > 2 then 2n else 0
6""",
    "homomorphisms": """Say where the generators go. The map is checked against the relations.
> M = <a | 4a>; N = <u | 6u>
> f: M -> N = {a -> 3u}
> kernel(f)
Z/2""",
    "equations": """Unknowns, a bar, and linear equations or congruences, in braces.
> {n | n = 2 mod 3, n = 3 mod 5}
n = 8 + 15t
for any t in Z""",
    "rewrite": """Check a reduction by hand. Each step must be invertible, and `check` compares the matrix so far.
With no steps, it gives a hint. explain(A) shows a whole reduction.
> W = rewrite [[1, 2], [3, 8]] { R2 -> R2 - 3R1; check [[1, 2], [0, 2]]; C2 -> C2 - 2C1 }
> W.done
true""",
}
_GUIDE_TO_KEYWORD = {"ring": "rings", "over": "rings", "check": "rewrite", "mod": "equations"}
_GUIDE_TO_KEYWORD |= dict.fromkeys(("use", "fn", "let", "for", "if", "print", "assert"), "syntax")


def builtins_in(section: str) -> list[Routine]:
    return [value for value in PREDEFINED.values() if isinstance(value, Builtin) and value.topic == section]


@cache
def library_functions(library: str) -> list[Routine]:
    session = Session()
    session.run(Source("help", f"use {library}"), lambda output: None)
    return [value for value in session.names.values() if isinstance(value, Routine)]


def split_help(text: str) -> tuple[list[str], list[str], list[str]]:
    """Give the lines of the description, of the example's input, and of what that prints."""
    lines = text.split("\n")
    start = next((k for k, line in enumerate(lines) if line.startswith("> ")), len(lines))
    return (
        lines[:start],
        [line[2:] for line in lines[start:] if line.startswith("> ")],
        [line for line in lines[start:] if not line.startswith("> ")],
    )


def topics(example: str = ":help smith") -> str:
    return (
        f"Guides:     {', '.join(GUIDES)}\nFunctions:  {', '.join(SECTIONS)}\nLibraries:  {', '.join(libraries())}\n"
        f"Ask for any of these, or for a function, as in {example}"
    )


def _summary(topic: str) -> str:
    """List the functions of a section or a library, each with its first sentence."""
    routines = builtins_in(topic) if topic in SECTIONS else library_functions(topic)
    lines = [f"After `use {topic}`:"] * (topic in libraries())
    for signature, *description in (split_help(routine.help)[0] for routine in routines):
        lines.append(f"  {signature:28} {' '.join(description).split('. ')[0].rstrip('.')}.")
    return "\n".join(lines)


def help_on(word: str, names: Mapping[str, Value]) -> str:
    if isinstance(routine := names.get(word, PREDEFINED.get(word)), Routine):
        return routine.help
    if word in GUIDES:
        return GUIDES[word]
    if word in SECTIONS or word in libraries():
        return _summary(word)
    in_library = {routine.name: (library, routine) for library in libraries() for routine in library_functions(library)}
    if word in in_library:
        return f"After `use {in_library[word][0]}`:\n{in_library[word][1].help}"
    if word in _GUIDE_TO_KEYWORD:
        return GUIDES[_GUIDE_TO_KEYWORD[word]]
    own = [name for name, value in names.items() if isinstance(value, Routine)]
    known = [*GUIDES, *SECTIONS, *libraries(), *PREDEFINED, *in_library, *own]
    raise Undefined(f"there is no help on {word}", did_you_mean(word, known) or "help() lists the topics")
