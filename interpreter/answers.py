"""The results that a script can hold share one base class, so that the type of all values need not list them."""


class Answer:
    """A subclass is a kind of value once language/kinds/ registers it."""

    __slots__ = ()
