"""An equipment type's equations, compiled once for all units of that type and shape."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property

from advisor.expression.derivatives import compile_term
from advisor.expression.parser import (
    Apply,
    Expr,
    ExpressionError,
    Name,
    Number,
    parse_equation,
    walk,
)
from advisor.expression.terms import Term
from advisor.plant.equipment import Balance, Equation, EquipmentType, Port

STREAM_ATTRIBUTES = ("flow", "gas", "liquid", "x", "temperature", "pressure")


@dataclass(frozen=True, slots=True)
class TemplateName:
    """``inlet.x[i]`` has the prefix ``inlet``, the name ``x``, and is indexed."""

    prefix: str
    name: str
    indexed: bool = False
    derivative: bool = False


@dataclass(frozen=True)
class Piece:
    """A term of an equation, summed over a port's streams, over ``i``, or (``""``) not at all."""

    over: str
    sign: int
    term: Term
    symbols: tuple[TemplateName, ...]


# An argument of the unspecified function f: its sign (0 if unknown) and a sum of symbols.
Influence = tuple[int, tuple[tuple[TemplateName, int], ...]]


@dataclass(frozen=True)
class Template:
    """One equation, as pieces that add up to zero or to ``f`` of the influences."""

    pieces: tuple[Piece, ...]
    influences: tuple[Influence, ...] | None
    subject: TemplateName | None  # what the equation is written to give
    each: str | None  # the composition whose components it is repeated for
    closes: bool  # it is sum(x[i]) = 1

    @property
    def symbols(self) -> Iterator[TemplateName]:
        """Every symbol in the equation."""
        for piece in self.pieces:
            yield from piece.symbols
        for _, parts in self.influences or ():
            yield from (symbol for symbol, _ in parts)

    @cached_property
    def balances(self) -> bool:
        """Whether it sets inflows against outflows, and defines no variable of the unit's own."""
        ports = {s.prefix for s in self.symbols if s.prefix and s.name == "flow"}
        between_ports = len(ports) > 1 and bool(self.subject and self.subject.prefix)
        return self.influences is None and (between_ports or (bool(ports) and not self.subject))


def symbol_of(leaf: Expr) -> TemplateName:
    """The symbol for a name or a ``der`` call."""
    name = leaf.args[0] if isinstance(leaf, Apply) else leaf
    assert isinstance(name, Name)
    if name.index not in ((), (Name("i"),)):
        raise ExpressionError("the only subscript is [i], which runs over the components.")
    prefix, _, local = name.name.rpartition(".")
    return TemplateName(prefix, local, bool(name.index), isinstance(leaf, Apply))


def _is(tree: Expr, function: str) -> bool:
    return any(isinstance(node, Apply) and node.function == function for node in walk(tree))


def _summands(tree: Expr, sign: int) -> Iterator[tuple[int, Expr, Expr | None]]:
    """Each term with its sign, and the inside of the ``sum`` that it is multiplied out of."""
    if not isinstance(tree, Apply) or not _is(tree, "sum"):
        yield sign, tree, None
    elif tree.function == "sum" and len(tree.args) == 1 and not _is(tree.args[0], "sum"):
        yield sign, tree.args[0], tree.args[0]
    elif tree.function in ("+", "-", "neg", "pos"):
        for place, arg in enumerate(tree.args):
            flips = tree.function == "neg" or (tree.function == "-" and place == 1)
            yield from _summands(arg, -sign if flips else sign)
    elif tree.function in ("*", "/") and not _is(tree.args[1], "sum"):
        for inner_sign, term, inside in _summands(tree.args[0], sign):
            yield inner_sign, Apply(tree.function, (term, tree.args[1])), inside
    elif tree.function == "*" and not _is(tree.args[0], "sum"):
        yield from _summands(Apply("*", tree.args[::-1]), sign)
    else:
        raise ExpressionError(
            "sum(...) can only be added, or multiplied by a factor. Give it a name of its own."
        )


def _piece(sign: int, tree: Expr, inside: Expr | None) -> Piece:
    term, leaves = compile_term(tree)
    over = ""
    if inside is not None:
        summed = [symbol_of(node) for node in walk(inside) if isinstance(node, Name)]
        ports = {s.prefix for s in summed} - {"", "valve", "source"}
        if len(ports) > 1 or not (ports or any(s.indexed for s in summed)):
            raise ExpressionError("sum(...) runs over one port's streams, or over [i].")
        over = ports.pop() if ports else "i"
    return Piece(over, sign, term, tuple(map(symbol_of, leaves)))


def influences_of(call: Apply) -> Iterator[tuple[int, tuple[tuple[Expr, int], ...]]]:
    """The arguments of ``f(+a, -(b - c), d)``: each one's sign, and its signed variables."""
    for arg in call.args:
        sign = 0
        if isinstance(arg, Apply) and arg.function in ("pos", "neg"):
            sign, arg = (1 if arg.function == "pos" else -1), arg.args[0]
        term, leaves = compile_term(arg)
        if term.slopes is None:
            raise ExpressionError("each argument of f is a variable or a difference of two.")
        yield sign, tuple((x, 1 if k > 0 else -1) for x, k in zip(leaves, term.slopes, strict=True))


@cache
def compile_equation(text: str) -> Template:
    """Compile one equation of a type; an ExpressionError says what is wrong with it."""
    left, right = parse_equation(text)
    influences = None
    summands = list(_summands(left, 1))
    if isinstance(right, Apply) and right.function == "f":
        influences = tuple(
            (sign, tuple((symbol_of(leaf), k) for leaf, k in parts))
            for sign, parts in influences_of(right)
        )
    else:
        summands += _summands(right, -1)
    pieces = tuple(_piece(*summand) for summand in summands)
    free = [s for piece in pieces if piece.over != "i" for s in piece.symbols if s.indexed]
    first = pieces[0].symbols
    return Template(
        pieces=pieces,
        influences=influences,
        subject=next((s for s in first if s.derivative), first[0] if len(first) == 1 else None),
        each=next((s.name for s in free if not s.prefix), "x") if free else None,
        closes=pieces[0].over == "i" and right == Number(Fraction(1)),
    )


@dataclass(frozen=True)
class Shape:
    """The equations that apply to a unit, and which of its names are thereby constant."""

    equations: tuple[tuple[Balance, str, Template], ...]
    constants: frozenset[str]
    states: frozenset[str]
    pressures: dict[str, str]  # port -> its pressure variable, where that is not constant
    closed: bool  # fractions sum to one, so one component balance follows from the others


class TemplateError(ValueError):
    """An equation of a type is wrong. The arguments are its group, its label and the cause."""


def _mixing(kind: EquipmentType, balance: Balance) -> dict[str, Equation]:
    """For a type that says nothing of composition or temperature: what enters is well mixed."""
    found = {}
    for port in kind.outlets.values():
        own, theirs = (port.temperature, "temperature")
        if balance == "component":
            own, theirs = f"{port.composition}[i]", "x[i]"
        inlets = [key for key, inlet in kind.inlets.items() if inlet.side == port.side]
        terms = " + ".join(f"sum({key}.flow * ({key}.{theirs} - {own}))" for key in inlets)
        text = f"der({own}) = {terms}" if terms else f"{own} = f()"
        found[f"mixing of {own}"] = Equation.model_validate({"is": text})
    return found


def _check(kind: EquipmentType, template: Template) -> None:
    for symbol in template.symbols:
        known: tuple[str, ...] = STREAM_ATTRIBUTES
        if symbol.prefix == "valve":
            known = tuple(kind.valves)
        elif (
            symbol.prefix in ("source", "sink") and symbol.prefix not in kind.inlets | kind.outlets
        ):
            known = ("heat",)
        elif symbol.prefix not in kind.inlets | kind.outlets:
            if not symbol.prefix:
                continue
            ports = ", ".join(kind.inlets | kind.outlets)
            raise ExpressionError(f"'{symbol.prefix}' is not a port. The ports are: {ports}.")
        if symbol.name not in known or symbol.derivative or symbol.indexed != (symbol.name == "x"):
            names = ", ".join(known).replace("x,", "x[i],")
            raise ExpressionError(f"'{symbol.prefix}.{symbol.name}' cannot be used. Use: {names}.")


def shape_of(kind: EquipmentType, features: frozenset[str], layers: frozenset[str]) -> Shape:
    """Select and compile the equations for a unit with these features."""
    groups = dict(kind.equations)
    names = [name for group in groups.values() for e in group.values() for name in e.names]
    if "component" not in groups and not any(name.index for name in names):
        groups["component"] = _mixing(kind, "component")
    if "energy" not in groups and not any(n.name.endswith("temperature") for n in names):
        groups["energy"] = _mixing(kind, "energy")
    active: list[tuple[Balance, str, Template]] = []
    undefined = {"duty", "made", "released", *kind.valves}
    for balance, group in groups.items():
        for label, equation in group.items():
            try:
                if balance in layers and equation.applies(features):
                    active.append((balance, label, compile_equation(equation.text)))
                    _check(kind, active[-1][2])
                else:  # parsed only: differentiating what is not needed would be wasted time
                    left = parse_equation(equation.text)[0]
                    undefined |= {n.name for n in walk(left) if isinstance(n, Name)}
            except ExpressionError as error:
                raise TemplateError(balance, label, str(error)) from None
    subjects = [t.subject for _, _, t in active if t.subject]
    defined = {subject.name for subject in subjects if not subject.prefix}
    for role in kind.valves:
        if role in features and role not in defined:
            active.append(("mass", f"{role} valve", compile_equation(f"{role} = f(+valve.{role})")))
            defined.add(role)
    constants = frozenset(undefined - defined)

    def pressure(key: str, port: Port) -> str | None:
        # A type that sets a port's flow itself leaves the pressure there to follow the line.
        sets_flow = TemplateName(key, "flow") in subjects
        if port.trap and "condenses" in features:
            return port.trap
        return port.pressure or (f"{key}_pressure" if sets_flow else None)

    pressures = {key: pressure(key, port) for key, port in (kind.inlets | kind.outlets).items()}
    return Shape(
        equations=tuple(active),
        constants=constants,
        states=frozenset(s.name for _, _, t in active for s in t.symbols if s.derivative),
        pressures={key: name for key, name in pressures.items() if name and name not in constants},
        closed=any(template.closes for _, _, template in active),
    )
