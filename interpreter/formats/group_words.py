"""Words in a group, as books, SnapPy, Magma and LaTeX write them, are read as sums of exponents."""

from __future__ import annotations

import re
import unicodedata
from itertools import pairwise

from .. import limits
from ..diagnostics.errors import InvalidValue, ListedTwice, ModlangError, TwoReadings, Undefined
from ..diagnostics.wording import shortened
from ..matrices.core import vectors
from ..matrices.core.vectors import Vector
from .cells import integer
from .files import LOOKALIKES

_NAME = r"\\?[^\W\d]\w*'*"
_TOKEN = re.compile(rf"-?[0-9]+|{_NAME}|\S")
_SPACING = re.compile(r"\\(?:left|right|cdot|quad)(?![a-zA-Z])|\\[,;! ]|[*·⋅]|\$(?!\.)")
_SUPERSCRIPT = re.compile("⁻?[⁰¹²³⁴-⁹]+")
_CLOSERS = {"(": ")", "[": "]", "{": "}"}


def _plain(text: str) -> str:
    """x_{1} is x_1, a⁻¹ is a^-1, and Magma's G.1 is one name."""
    text = _SUPERSCRIPT.sub(lambda found: "^" + unicodedata.normalize("NFKC", found[0]), text).translate(LOOKALIKES)
    text = re.sub(r"_\{(\w+)\}", r"_\1", _SPACING.sub(" ", text))
    return re.sub(r"(?:\$|(?<=[^\W\d]))\.(?=\d)", "_dot_", text)


def generator_names(text: str) -> list[str]:
    return text.replace(",", " ").split()


class Alphabet:
    """An alphabet says what each spelling of a generator or its inverse adds to the exponents."""

    def __init__(self, names: list[str]) -> None:
        self.names, plain = names, [_plain(name).strip() for name in names]
        if len(set(plain)) < len(plain):
            raise ListedTwice("a generator is listed twice")
        for name, spelling in zip(names, plain, strict=True):
            if not re.fullmatch(rf"{_NAME}|[^\w\s()\[\]{{}}^=,<>|;]", spelling):
                raise InvalidValue(f"{shortened(name)} cannot be a generator", 'list them as in "a, b" or ["x1", "x2"]')
        self._own = {name: {k: 1} for k, name in enumerate(plain)}
        capitals = [(capital, k) for k, name in enumerate(plain) for capital in {name.upper(), name.capitalize()}]
        spellings = [capital for capital, _ in capitals]
        self._letters = {capital: {k: -1} for capital, k in capitals if spellings.count(capital) == 1} | self._own
        self._longest = max(map(len, self._letters), default=0)

    def factors(self, run: str) -> list[Vector]:
        """Give the generators and inverses that stand side by side in one run of letters."""
        if run in self._own:
            return [self._own[run]]
        if all(letter in self._own for letter in run):
            return [self._own[letter] for letter in run]
        # For each end: in how many ways the run splits up to there, and the last piece of one of them.
        ways, last = [1] + [0] * len(run), [""] * (len(run) + 1)
        for end in range(1, len(run) + 1):
            for start in range(max(end - self._longest, 0), end):
                if ways[start] and run[start:end] in self._letters:
                    ways[end], last[end] = min(ways[end] + ways[start], 2), run[start:end]
        if ways[-1] > 1:
            raise TwoReadings(f"{shortened(run)} in a word has two readings", "put spaces or * between the generators")
        if not ways[-1]:
            raise Undefined(
                f"{shortened(run)} in a word is not one of the generators {shortened(', '.join(self.names))}"
            )
        found, end = [], len(run)
        while end:
            found.append(self._letters[last[end]])
            end -= len(last[end])
        return found[::-1]


class _Reader:
    def __init__(self, word: str, alphabet: Alphabet) -> None:
        self._word, self._alphabet = word, alphabet
        self._waiting: list[str | Vector] = list(_TOKEN.findall(_plain(word)))[::-1]

    def _fault(self, what: str, hint: str | None = None) -> ModlangError:
        return InvalidValue(f"the word {shortened(self._word)} has {what}", hint)

    def _next(self) -> str | Vector | None:
        return self._waiting[-1] if self._waiting else None

    def _takes(self, symbol: str) -> bool:
        is_there = self._next() == symbol
        if is_there:
            self._waiting.pop()
        return is_there

    def relations(self) -> list[Vector]:
        sides = [self._product(0)]
        while self._takes("="):
            sides.append(self._product(0))
        if self._next() == ",":
            raise self._fault("a comma outside brackets", "give each relator as a string of its own")
        if self._waiting:
            raise self._fault(f"a {self._next()} that closes no bracket")
        return [vectors.combination([(-1, left), (1, right)]) for left, right in pairwise(sides)] or sides

    def _product(self, depth: int) -> Vector:
        limits.check("nesting", depth, "the brackets of this word are nested too deeply")
        total: Vector = {}
        while self._next() not in (None, "=", ",", *_CLOSERS.values()):
            factor = self._factor(depth)
            while self._takes("^"):
                factor = vectors.scaled(self._exponent(depth), factor)
            vectors.add_multiple(total, 1, factor)
        return total

    def _factor(self, depth: int) -> Vector:
        token = self._waiting.pop()
        if not isinstance(token, str):
            return token
        if token in _CLOSERS:
            return self._bracketed(token, depth + 1)
        if token == "1":
            return {}
        if _is_number(token):
            raise self._fault(f"the number {token}, which must follow ^")
        first, *rest = self._alphabet.factors(token)
        self._waiting += rest[::-1]
        return first

    def _bracketed(self, opener: str, depth: int) -> Vector:
        """With a comma it is a commutator, whose exponents sum to 0."""
        inside = self._product(depth)
        while self._takes(","):
            inside = {}
            self._product(depth)
        if not self._takes(_CLOSERS[opener]):
            raise self._fault(f"a {opener} that is never closed")
        return inside

    def _exponent(self, depth: int) -> int:
        """A word in the exponent conjugates, which changes no sum."""
        match self._waiting[-3:][::-1]:
            case [str(number), *_] if _is_number(number):
                del self._waiting[-1:]
            case ["{", str(number), "}", *_] | ["(", str(number), ")", *_] if _is_number(number):
                del self._waiting[-3:]
            case [str(token), *_] if token in ("(", "{") or re.fullmatch(_NAME, token):
                self._factor(depth)
                return 1
            case _:
                raise self._fault("a ^ with no whole number after it", "write a^-2, a^{-2} or a^(-2)")
        return integer(number)


def _is_number(token: str) -> bool:
    return bool(re.fullmatch("-?[0-9]+", token))


def relations_of(word: str, alphabet: Alphabet) -> list[Vector]:
    """Give one relation for a relator, and one for each = of an equation."""
    return _Reader(word, alphabet).relations()
