"""The derivatives of an expression, by sympy.

sympy objects are built from the parsed tree, never from text, so nothing is executed.
"""

import math
from fractions import Fraction
from functools import cache
from typing import Any

import sympy

from advisor.expression.functions import FUNCTIONS, evaluate, operations_of
from advisor.expression.parser import OPERATORS, Apply, Expr, ExpressionError, walk
from advisor.expression.terms import Evaluator, Term

MAX_POWER = 100


def _exact(number: Any) -> int | Fraction:
    return int(number) if number.is_Integer else Fraction(int(number.p), int(number.q))


def _evaluator(expression: Any) -> Evaluator:
    if expression.is_Symbol:
        place = int(expression.name[1:])
        return lambda values, _: values[place]
    if expression.is_Rational:
        constant = _exact(expression)
        return lambda _, numbers: numbers.number(constant)
    if expression.is_Atom:
        if not expression.is_finite:
            raise ExpressionError("it divides by zero. Check the denominator.")
        return lambda _, numbers: numbers.function(str(expression), [numbers.number(1)])
    parts = [_evaluator(arg) for arg in expression.args]
    if expression.is_Add:
        return lambda v, numbers: numbers.number(sum([part(v, numbers) for part in parts]))
    if expression.is_Mul:
        return lambda v, numbers: numbers.number(math.prod([part(v, numbers) for part in parts]))
    if expression.is_Pow and expression.exp.is_Integer:
        exponent = int(expression.exp)
        return lambda v, numbers: numbers.power(parts[0](v, numbers), exponent)
    if expression.is_Pow and expression.exp.is_Rational:
        # u^(3/2) is (u^(1/2))^3, so that a root and its derivative stay related.
        whole, root = int(expression.exp.p), Fraction(1, int(expression.exp.q))
        return lambda v, n: n.power(n.function("Pow", [parts[0](v, n), n.number(root)]), whole)
    name = type(expression).__name__
    return lambda v, numbers: numbers.function(name, [part(v, numbers) for part in parts])


def _power(base: Any, exponent: Any) -> Any:
    huge_base = base.is_Rational and abs(base.p) + base.q > 10**30
    if not (exponent.is_number and (huge_base or abs(exponent) > MAX_POWER)):
        result = base**exponent
        if not any(p.exp.is_number and abs(p.exp) > MAX_POWER for p in result.atoms(sympy.Pow)):
            return result
    raise ExpressionError(f"a power is above the limit of {MAX_POWER}. Scale the equation.")


# Away from zero, abs is only a sign.
_ON_SYMPY = operations_of(
    sympy, {"^": _power, "abs": lambda a: a, "log10": lambda a: sympy.log(a, 10)}
)


@cache
def differentiate(shape: Expr, count: int) -> Term:
    """The term for an expression in the names ``v0``, ``v1`` and so on."""
    for call in (node for node in walk(shape) if isinstance(node, Apply)):
        if call.function not in OPERATORS and (
            call.function not in FUNCTIONS or len(call.args) != 1
        ):
            fix = f"Functions take one argument: der, {', '.join(FUNCTIONS)}."
            raise ExpressionError(f"'{call.function}(...)' is not understood. {fix}")
    symbols = [sympy.Symbol(f"v{place}") for place in range(count)]
    expression = evaluate(shape, {s.name: s for s in symbols}, _ON_SYMPY, sympy.Rational)
    partials = [_partial(expression, symbol) for symbol in symbols]
    linear = all(partial.is_Rational for partial in partials)
    offset = expression.xreplace(dict.fromkeys(symbols, sympy.S.Zero)) if linear else sympy.S.Zero
    return Term(
        value=_evaluator(expression),
        partials=tuple(map(_evaluator, partials)),
        slopes=tuple(map(_exact, partials)) if linear and offset.is_Rational else None,
        offset=_exact(offset) if offset.is_Rational else 0,
        products=tuple(
            (one, other)
            for one, partial in enumerate(partials)
            for other in range(one, count)
            if symbols[other] in partial.free_symbols
        ),
        used=tuple(partial != 0 for partial in partials),
    )


def _partial(expression: Any, symbol: Any) -> Any:
    # Leaving out the terms without the symbol first saves most of sympy's time.
    terms = [term for term in sympy.Add.make_args(expression) if symbol in term.free_symbols]
    return sympy.Add(*(term.diff(symbol) for term in terms))
