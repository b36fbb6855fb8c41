"""timed.py starts this program. It reads hexadecimal numbers, and writes rows of hexadecimal numbers."""

import signal
import sys
from typing import Any

from flint import fmpz, fmpz_mod_poly_ctx, fmpz_poly


def primes_of(number: Any) -> list[list[Any]]:
    """FLINT's own method can sieve for ever on a power of a large prime times a small one, so those go first."""
    found = []
    for part, exponent in number.factor_smooth(40, 0):
        while part.is_perfect_power():
            degree = next(k for k in range(2, part.bit_length() + 1) if part.root(k) ** k == part)
            part, exponent = part.root(degree), exponent * degree
        found += [[prime, exponent * inner] for prime, inner in part.factor()]
    return found


def answer(task: str, numbers: list[int]) -> list[list[Any]]:
    if task == "prime":
        return [[fmpz(numbers[0]).is_prime()]]
    if task == "integer":
        return primes_of(fmpz(numbers[0]))
    characteristic, *coefficients = numbers
    make: Any = fmpz_mod_poly_ctx(characteristic) if characteristic else fmpz_poly
    return [[exponent, *factor.coeffs()] for factor, exponent in make(coefficients).factor()[1]]


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    if hasattr(signal, "alarm"):
        # Ends this process even if its parent was killed first.
        signal.alarm(min(int(sys.argv[2]), 2**31 - 1))
    for row in answer(sys.argv[1], [int(word, 16) for word in sys.stdin.read().split()]):
        print(*(hex(int(number)) for number in row))
