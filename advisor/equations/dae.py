"""The plant's differential-algebraic equations, over numbered variables."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from fractions import Fraction
from typing import Literal

from advisor.expression.terms import Term

# A variable that is always zero: an absent component, or the duty of a heater that is not there.
ZERO = 0

Group = Literal["mass", "component", "reaction", "energy", "line", "feed", "own"]
Key = tuple[str, ...]  # (owner, attribute) or (owner, attribute, component)
Influence = tuple[int, Sequence[tuple[int, int]]]  # a sign, and a sum of signed variables


class Law(StrEnum):
    """The labels of equations that no unit writes: what sets a line's flow, or an outside value."""

    VALVE = "valve"
    RESISTANCE = "line resistance"
    OPEN = "open line"
    SHUT = "shut line"
    IMPOSED = "imposed flow"
    DISTURBANCE = "disturbance"


@dataclass(slots=True)
class Relation:
    """One equation. The number ``~v`` stands for the time derivative of variable ``v``.

    It is exact unless it has ``influences``: then it equals some function of them, of which
    only the signs may be known, and it has disturbances of its own.
    """

    group: Group
    owner: str
    label: str
    component: str | None = None
    subject: int | None = None  # the variable that it is written to give
    linear: dict[int, int | Fraction] = field(default_factory=dict)
    offset: int | Fraction = 0
    terms: tuple[tuple[int, Term, Sequence[int]], ...] = ()  # sign, function, arguments
    influences: Sequence[Influence] | None = None
    balances: bool = False  # it sets what enters a unit against what leaves, with no storage

    def add(self, sign: int, term: Term, arguments: Sequence[int]) -> None:
        """Add ``sign`` times a function of these variables."""
        if term.slopes is None:
            self.terms += ((sign, term, arguments),)
            return
        self.offset += sign * term.offset
        for variable, slope in zip(arguments, term.slopes, strict=True):
            self.linear[variable] = self.linear.get(variable, 0) + sign * slope

    def variables(self) -> list[int]:
        """The variables and derivatives that occur in it."""
        found = [variable for variable, slope in self.linear.items() if slope]
        for _, term, arguments in self.terms:
            found += [variable for variable, used in zip(arguments, term.used, strict=True) if used]
        found += [variable for _, parts in self.influences or () for variable, _ in parts]
        return list(dict.fromkeys(found))


class Dae:
    """Equations, and the variables in them. Valves are inputs: no equation here gives them."""

    def __init__(self) -> None:
        self.relations: list[Relation] = []
        self.keys: list[Key] = [("0",)]
        self.numbers: dict[Key, int] = {}
        self.constants = {ZERO}  # parameters: they have a value but never change
        self.inputs: dict[str, int] = {}

    def variable(self, *key: str) -> int:
        """The number of a variable, which is made on first mention."""
        number = self.numbers.get(key)
        if number is None:
            number = self.numbers[key] = len(self.keys)
            self.keys.append(key)
        return number

    def parameter(self, *key: str) -> int:
        """The number of a constant whose value is not known."""
        number = self.variable(*key)
        self.constants.add(number)
        return number

    def name(self, number: int) -> str:
        """A variable as the plant file would write it."""
        return f"der({self.name(~number)})" if number < 0 else ".".join(self.keys[number])

    def fix(self, group: Group, owner: str, label: str, variable: int) -> None:
        """Add the equation that something outside the plant sets this variable."""
        self.relations.append(
            Relation(group, owner, label, subject=variable, linear={variable: 1}, influences=())
        )
