"""An error is raised as the class of its code. Users catch them all as ModlangError."""

from __future__ import annotations

from collections.abc import Sequence

from .diagnostic import Diagnostic, Fix, Located
from .source import SourceSpan


class ModlangError(Located, Exception):
    """This says what is wrong with the input, where, and what to try. `str` gives the full report."""

    code = "error"

    def __init__(
        self,
        message: str,
        hint: str | None = None,
        span: SourceSpan | None = None,
        *,
        fixes: Sequence[Fix] = (),
        **data: object,
    ) -> None:
        super().__init__(message)
        self.message, self.hint, self.span, self.fixes = message, hint, span, tuple(fixes)
        self.data = {name: str(value) for name, value in data.items()}
        self.related: tuple[tuple[str, SourceSpan], ...] = ()

    @staticmethod
    def from_diagnostic(diagnostic: Diagnostic) -> ModlangError:
        error = ModlangError(diagnostic.message, diagnostic.hint, diagnostic.span, fixes=diagnostic.fixes)
        error.code, error.data, error.related = diagnostic.code, dict(diagnostic.data), diagnostic.related
        return error

    @property
    def diagnostic(self) -> Diagnostic:
        return Diagnostic(self.code, "error", self.message, self.hint, self.span, self.fixes, self.data, self.related)

    def __reduce__(self) -> tuple[object, ...]:
        """Private subclasses come back as this public class."""
        return ModlangError.from_diagnostic, (self.diagnostic,)

    def __str__(self) -> str:
        return str(self.diagnostic)


class SyntaxMistake(ModlangError):
    """The text does not parse, or a part of it cannot stand where it does."""

    code = "syntax"


class Undefined(ModlangError):
    """A name, a field, a library or a method does not exist."""

    code = "undefined"


class ListedTwice(ModlangError):
    """A name or a vertex is given twice."""

    code = "listed-twice"


class TwoReadings(ModlangError):
    """The input has two readings, and neither is taken."""

    code = "two-readings"


class WrongKind(ModlangError):
    """A value is of another kind than is needed."""

    code = "wrong-kind"


class WrongShape(ModlangError):
    """Lengths, sizes or the ends of maps do not fit."""

    code = "wrong-shape"


class WrongArguments(ModlangError):
    """A function is given too many or too few arguments, or an option that it lacks."""

    code = "wrong-arguments"


class InvalidValue(ModlangError):
    """A value is of the right kind, but lacks a property that is needed."""

    code = "invalid-value"


class OutOfRange(ModlangError):
    """An index is too small or too large."""

    code = "out-of-range"


class NotLinear(ModlangError):
    """A relation, an equation or a formula is not linear."""

    code = "not-linear"


class NoSuchRing(ModlangError):
    """The ring that is named does not exist, or is not one that modlang has."""

    code = "no-such-ring"


class WrongRing(ModlangError):
    """The operation needs another kind of ring."""

    code = "wrong-ring"


class NotInRing(ModlangError):
    """A scalar has no value in the ring."""

    code = "not-in-ring"


class DifferentRings(ModlangError):
    """No canonical map joins the rings of two values."""

    code = "different-rings"


class DifferentModules(ModlangError):
    """No canonical map joins the modules that two values lie in."""

    code = "different-modules"


class NotAMember(ModlangError):
    """A value is not an element of the module."""

    code = "not-a-member"


class NotAMap(ModlangError):
    """What is given does not define a homomorphism or a simplicial map."""

    code = "not-a-map"


class NotAComplex(ModlangError):
    """Two boundary maps do not compose to zero."""

    code = "not-a-complex"


class NotInvertible(ModlangError):
    """A scalar, a matrix or a map has no inverse."""

    code = "not-invertible"


class DoesNotExist(ModlangError):
    """There is no such solution, basis, isomorphism or item."""

    code = "does-not-exist"


class InfiniteSet(ModlangError):
    """What is to be listed or counted is infinite."""

    code = "infinite"


class InvalidStep(ModlangError):
    """A step of a hand calculation is not an invertible operation."""

    code = "invalid-step"


class FailedCheck(ModlangError):
    """An assert is false, or the check of a hand calculation finds a slip."""

    code = "failed-check"


class Failure(ModlangError):
    """A function called fail."""

    code = "fail"


class LimitExceeded(ModlangError):
    """The work is beyond a limit, or beyond the memory."""

    code = "limit"


class Unsupported(ModlangError):
    """The request is sound, but modlang cannot do it."""

    code = "unsupported"


class FileFault(ModlangError):
    """A file cannot be read, written or used."""

    code = "file"


class UnreadableData(ModlangError):
    """The content of a data file is damaged, or is no matrix."""

    code = "data"


class PageFault(ModlangError):
    """A literate page is malformed, or its output is out of date."""

    code = "page"


class UsageFault(ModlangError):
    """A command is unknown, or lacks something that it needs."""

    code = "usage"


class InternalFault(ModlangError):
    """The fault is in modlang itself."""

    code = "internal"
