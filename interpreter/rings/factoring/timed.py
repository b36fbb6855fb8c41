"""Factoring has a time limit. FLINT cannot be interrupted, so hard cases run in a process of their own."""

import sys
from typing import Any

from flint import fmpz

from ... import limits, machine, progress
from ...diagnostics.errors import LimitExceeded
from ...diagnostics.wording import shortened

# Below these sizes FLINT takes well under a second.
_QUICK_FACTOR_BITS = 150
_QUICK_PROOF_BITS = 400
_QUICK_POLYNOMIAL_WORK = 20_000


def factor_integer(number: int) -> list[tuple[int, int]]:
    """Give the primes of a positive integer, in order, with their exponents."""
    rest, found = fmpz(number), []
    if number.bit_length() > _QUICK_FACTOR_BITS:
        for prime in _primes_below_2_16(rest):
            exponent, rest = _remove(rest, prime)
            found.append((prime, exponent))
    if rest.bit_length() <= _QUICK_FACTOR_BITS:
        found += [(int(prime), int(exponent)) for prime, exponent in rest.factor()]
    else:
        found += [(row[0], row[1]) for row in _in_time("integer", [int(rest)], f"factoring {shortened(str(rest), 80)}")]
    # FLINT may list a large prime more than once.
    return [(prime, sum(e for p, e in found if p == prime)) for prime in sorted({p for p, _ in found})]


def _primes_below_2_16(number: fmpz) -> list[int]:
    return [int(prime) for prime, _ in number.gcd(fmpz.primorial_ui(2**16)).factor()]


def _remove(number: fmpz, divisor: Any) -> tuple[int, fmpz]:
    """Give the exponent of divisor in number, and what is left. Squaring keeps a high power fast."""
    if number % divisor:
        return 0, number
    pairs, rest = _remove(number // divisor, divisor * divisor)
    return (2 * pairs + 1, rest) if rest % divisor else (2 * pairs + 2, rest // divisor)


def is_prime_integer(number: int) -> bool:
    if number.bit_length() <= _QUICK_PROOF_BITS:
        return bool(fmpz(number).is_prime())
    if _primes_below_2_16(fmpz(number)):
        return False
    return bool(_in_time("prime", [number], f"testing whether {shortened(str(fmpz(number)), 80)} is prime")[0][0])


def is_quick(degree: int, bits: int) -> bool:
    """Tell whether a polynomial of this degree and coefficient size can be factored without a time limit."""
    return degree <= 200 and degree * bits <= _QUICK_POLYNOMIAL_WORK


def factor_large_polynomial(coefficients: list[int], characteristic: int, text: str) -> list[tuple[list[int], int]]:
    rows = _in_time("polynomial", [characteristic, *coefficients], f"factoring {shortened(text, 80)}")
    return [(row[1:], row[0]) for row in rows]


def _in_time(task: str, numbers: list[int], what: str) -> list[list[int]]:
    if not machine.HAS_PROCESSES:
        from .process import answer

        return [list(map(int, row)) for row in answer(task, numbers)]
    import subprocess
    import tempfile
    from pathlib import Path

    seconds = limits.current["factor"]
    progress.report("factoring")
    command = [sys.executable, "-P", str(Path(__file__).with_name("process.py")), task, str(seconds + 1)]
    request = " ".join(map(hex, numbers))
    try:
        # FLINT's sieve writes scratch files into the working folder.
        with tempfile.TemporaryDirectory() as scratch:
            done = subprocess.run(
                command, input=request, capture_output=True, text=True, timeout=seconds, check=True, cwd=scratch
            )
    except (subprocess.TimeoutExpired, subprocess.CalledProcessError) as failure:
        timed_out = isinstance(failure, subprocess.TimeoutExpired)
        raise LimitExceeded(
            f"gave up {what}" + (f" after {seconds} s" if timed_out else ": it ran out of resources"),
            "invariant_factors never needs to factor; or allow more time with --limit factor=SECONDS",
        ) from None
    return [[int(word, 16) for word in line.split()] for line in done.stdout.splitlines()]
