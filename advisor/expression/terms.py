"""An expression with its derivatives, in a form that is quick to evaluate many times."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Protocol


class Arithmetic(Protocol):
    """The numbers that a derivative is evaluated in."""

    def number(self, value: Any) -> Any:
        """An exact constant, or a sum or product, as one of these numbers."""

    def power(self, base: Any, exponent: int) -> Any:
        """A whole power."""

    def function(self, name: str, args: Sequence[Any]) -> Any:
        """The value of any other function."""


class Real:
    """Floating point, for signs."""

    number = staticmethod(float)

    def power(self, base: float, exponent: int) -> float:
        """A whole power."""
        return float((base or 1e-9) ** exponent)

    def function(self, name: str, args: Sequence[float]) -> float:
        """Roots and logarithms are taken of the magnitude."""
        if name == "Pow":
            return math.pow(abs(args[0]) or 1e-9, args[1])
        if name == "log":
            return math.log(abs(args[0]) or 1e-9)
        return float(getattr(math, name, math.tanh)(min(args[0], 50.0)))


REAL = Real()

Evaluator = Callable[[Sequence[Any], Arithmetic], Any]


@dataclass(frozen=True, eq=False)
class Term:
    """A function of numbered arguments, with its derivative by each."""

    value: Evaluator
    partials: tuple[Evaluator, ...]
    slopes: tuple[int | Fraction, ...] | None  # the derivatives, if it is linear
    offset: int | Fraction  # the constant, if it is linear
    products: tuple[tuple[int, int], ...]  # pairs of arguments that it is not jointly linear in
    used: tuple[bool, ...]  # False for an argument that cancels
