"""The same fields and curves with nine bits for each coefficient, where GMP's integer product does the work.

That product adds up the terms of each coefficient with no carry into the next, and the lowest bit of each
sum is the coefficient over GF(2). It takes a quarter of the time of `Field`'s loop.
"""

from functools import cache
from typing import cast

from gmpy2 import mpz, pack, unpack

from esoz.signatures.dstu.curve import Curve, Point
from esoz.signatures.dstu.field import Field

# A sum has at most m terms, and the largest field has m = 431.
_SLOT_BITS = 9


def spread(element: int) -> int:
    """The result is GMP's integer, which behaves as an `int`."""
    return cast(int, pack([digit & 1 for digit in reversed(f"{element:b}".encode())], _SLOT_BITS))


def gather(element: int) -> int:
    return int("".join(["1" if slot else "0" for slot in reversed(unpack(mpz(element), _SLOT_BITS))]), 2)


def gather_point(point: Point) -> Point:
    return gather(point[0]), gather(point[1])


@cache
def spread_curve(curve: Curve) -> Curve:
    field = _SpreadField(curve.field)
    return Curve(field, curve.a, spread(curve.b), curve.order, (spread(curve.base[0]), spread(curve.base[1])))


class _SpreadField(Field):
    """Inverting and solving only shift and xor whole coefficients, so they need no change."""

    def __init__(self, plain: Field) -> None:
        super().__init__(plain.degree, plain.middle_exponents)
        self.mask = spread(plain.mask)
        self._modulus = spread(plain._modulus)
        self._trace_mask = spread(plain._trace_mask)
        self._width = plain.degree * _SLOT_BITS
        # What t^m equals.
        self._tail = self._modulus & self.mask

    def multiply(self, a: int, b: int) -> int:
        return self._element(a * b)

    def multiply_both(self, first: int, second: int, factor: int) -> tuple[int, int]:
        return self._element(first * factor), self._element(second * factor)

    def square(self, a: int) -> int:
        return self._element(a * a)

    def _element(self, product: int) -> int:
        # The tail is short, so what the first fold leaves over the top, the second clears.
        folded = (product >> self._width & self.mask) * self._tail
        return (product ^ folded ^ (folded >> self._width) * self._tail) & self.mask
