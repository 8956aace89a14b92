"""Expressions differentiated once.

Each name becomes a numbered argument, so expressions of one shape share their derivatives.
"""

from collections.abc import Callable

from advisor.expression.parser import Apply, Expr, ExpressionError, Name, Number
from advisor.expression.terms import Term

_ITSELF = Term(
    value=lambda values, _: values[0],
    partials=(lambda _, numbers: numbers.number(1),),
    slopes=(1,),
    offset=0,
    products=(),
    used=(True,),
)


def numbered(tree: Expr, leaves: dict[Expr, int], is_leaf: Callable[[Apply], bool]) -> Expr:
    """The tree with a numbered symbol for each name, and for each call that ``is_leaf``."""
    if isinstance(tree, Number):
        return tree
    if isinstance(tree, Name) or is_leaf(tree):
        return Name(f"v{leaves.setdefault(tree, len(leaves))}")
    return Apply(tree.function, tuple(numbered(arg, leaves, is_leaf) for arg in tree.args))


def is_derivative(call: Apply) -> bool:
    """Whether this is ``der(x)``, which is treated as a variable of its own."""
    if call.function == "der" and not (len(call.args) == 1 and isinstance(call.args[0], Name)):
        raise ExpressionError("der(...) takes one variable. Name the inner part in an equation.")
    return call.function == "der"


def compile_term(tree: Expr) -> tuple[Term, tuple[Expr, ...]]:
    """The differentiated expression, and the names and ``der`` calls that are its arguments."""
    leaves: dict[Expr, int] = {}
    shape = numbered(tree, leaves, is_derivative)
    if isinstance(shape, Name):
        return _ITSELF, tuple(leaves)
    from advisor.expression.symbolic import differentiate  # sympy is slow to import

    return differentiate(shape, len(leaves)), tuple(leaves)


def product() -> Term:
    """The product of two arguments."""
    return compile_term(Apply("*", (Name("a"), Name("b"))))[0]
