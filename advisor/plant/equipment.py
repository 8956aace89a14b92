"""Equipment types: the format of a knowledge file, and the library of them."""

from collections.abc import Iterator, Mapping
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, model_validator

from advisor.errors import InputError, Problem, did_you_mean
from advisor.expression.kinds import Kind
from advisor.expression.parser import (
    Apply,
    Expr,
    ExpressionError,
    Name,
    names_in,
    parse_equation,
    walk,
)
from advisor.files import MEGABYTE, decode, read_bytes
from advisor.plant.document import Document, parse_document
from advisor.plant.schema import AnyCase, Names, Section, validate

Balance = Literal["mass", "component", "reaction", "energy"]

_PORTS = ("inlets", "outlets")
_PHYSICS = {*_PORTS, "variables", "valves", "equations", "variants"}


class Port(Section):
    """Where streams attach, and which of the unit's variables they see there."""

    called: Names = Field((), description="Names for it in a stream; by default its own.")
    many: bool = False
    optional: bool = False
    side: str = Field("main", description="Ports on different sides exchange no material.")
    phase: Annotated[Literal["liquid", "gas"], AnyCase] | None = None
    pressure: str | None = Field(None, description="Its pressure; by default a fixed one.")
    trap: str | None = Field(None, description="Its pressure where the gas has condensed.")
    holdup: str | None = Field(None, description="The level that an outlet drains.")
    share: bool = Field(False, description="Each stream takes a share; none is an open line.")
    composition: str = "x"
    temperature: str = "temperature"


def _text_alone(value: Any) -> Any:
    return {"is": value} if isinstance(value, str) else value


def _numbered(value: Any) -> Any:
    if isinstance(value, list):
        return {f"equation {number}": text for number, text in enumerate(value, 1)}
    return value


def _mass_by_default(value: Any) -> Any:
    return {"mass": value} if isinstance(value, list) else value


class Equation(Section):
    """One equation of a type. Its conditions are those of ``Flowsheet.features``."""

    text: str = Field(alias="is")
    when: Names = Field((), description="Applies only if one of these is present.")
    unless: Names = Field((), description="Applies only if none of these is present.")
    typical: str | None = Field(None, description="What its f(...) goes with in a simulation.")

    @property
    def names(self) -> list[Name]:
        """Every name in it."""
        return [node for side in _sides(self.text) for node in walk(side) if isinstance(node, Name)]

    @property
    def states(self) -> tuple[str, ...]:
        """The variables whose time derivative it has."""
        return _parts(self.text)[0]

    @property
    def flow_arguments(self) -> tuple[str, ...]:
        """The names that it gives a port's flow from, if it is such a law."""
        return _parts(self.text)[1]

    def applies(self, features: frozenset[str]) -> bool:
        """Whether a unit with these features has this equation."""
        wanted = not self.when or not features.isdisjoint(self.when)
        return wanted and features.isdisjoint(self.unless)


@cache
def _sides(text: str) -> tuple[Expr, Expr]:
    try:
        return parse_equation(text)
    except ExpressionError:  # reported, with its place in the file, when the type is compiled
        return parse_equation("0 = 0")


@cache
def _parts(text: str) -> tuple[tuple[str, ...], tuple[str, ...]]:
    left, right = _sides(text)
    calls = (node for side in (left, right) for node in walk(side) if isinstance(node, Apply))
    states = tuple(name for call in calls if call.function == "der" for name in names_in(call))
    gives_flow = any(name.endswith(".flow") for name in names_in(left)[:1])
    summed = any(isinstance(node, Apply) and node.function == "sum" for node in walk(left))
    names = (name.rpartition(".")[2] for name in (*names_in(left)[1:], *names_in(right)))
    return states, tuple(names) if gives_flow and not summed else ()


Equations = Annotated[
    dict[str, Annotated[Equation, BeforeValidator(_text_alone)]], BeforeValidator(_numbered)
]


class EquipmentType(Section):
    """Ports, variables, valves, equations and usual pairings of a kind of unit."""

    summary: str = ""
    like: str | None = Field(None, description="A type to start from; keys here replace its own.")
    aliases: Names = ()
    symbol: str = Field("box", description="The shape that it is drawn with, such as tank.")
    inlets: dict[str, Port] = {}
    outlets: dict[str, Port] = {}
    by_use: Names = Field((), description="Names for two liquid outlets, either way round.")
    variables: dict[str, Kind] = {}
    valves: dict[str, Kind] = Field({}, description="Each role, and what it sets.")
    parameters: Names = ()
    reacts: bool = False
    driver: bool = Field(False, description="It pushes the flow along, as a pump does.")
    boils: bool = Field(False, description="Its heat input sets how much of its liquid boils off.")
    gives_heat: str | None = Field(None, description="What a unit that it heats depends on.")
    heated_at: str = Field("temperature", description="What another unit's heat works against.")
    in_excess: str | None = Field(None, description="The role that must lead the fuel on a rise.")
    exchanges_heat: bool = Field(False, description="It heats or cools, even with no valve.")
    staged: bool = Field(False, description="It has a composition profile, as a column has.")
    external_reflux: bool = Field(False, description="Its reflux and boilup are streams.")
    reflux: str | None = Field(None, description="The role of its own reflux valve.")
    boilup: str | None = Field(None, description="The role of its own reboiler's valve.")
    treats: Literal["liquid", "gas"] | None = Field(None, description="Its main feed's phase.")
    trace: Names = Field((), description="What the impurities in a sharp split depend on.")
    pairings: dict[str, Names] = Field({}, description="Usual valves or ports, best first.")
    equations: Annotated[dict[Balance, Equations], BeforeValidator(_mass_by_default)] = {}
    variants: dict[str, "EquipmentType"] = Field(
        {}, description="What changes where a unit sets this key, or uses one of these ports."
    )

    @model_validator(mode="before")
    @classmethod
    def _with_implied_traits(cls, data: Any) -> Any:
        """Files written before these traits existed declared them by the names that they used."""
        if not isinstance(data, dict):
            return data
        roles = data["valves"] if isinstance(data.get("valves"), dict) else ()
        implied: dict[str, Any] = {role: role for role in ("reflux", "boilup") if role in roles}
        return implied | ({"staged": True} if "profile" in str(data.get("trace")) else {}) | data

    @property
    def stores(self) -> bool:
        """Whether a level or a pressure accumulates in it, whatever its valves and ports."""
        balances = self.equations.get("mass", {}).values()
        states = (name for equation in balances for name in equation.states)
        return any(self.variables.get(name) in (Kind.LEVEL, Kind.PRESSURE) for name in states)

    def built_on(self, base: "EquipmentType") -> "EquipmentType":
        """This type with everything that it leaves out taken from ``base``."""
        own = {key: getattr(self, key) for key in self.model_fields_set}
        for key in ("variables", "valves", "pairings"):
            own[key] = getattr(base, key) | getattr(self, key)
        own["equations"] = {
            balance: base.equations.get(balance, {}) | self.equations.get(balance, {})
            for balance in base.equations | self.equations
        }
        # A variant rewrites the base's own ports and mass balances, and fits no others.
        renamed = any(own[k].keys() != getattr(base, k).keys() for k in own.keys() & _PORTS)
        inherited = {} if renamed or "mass" in self.equations else base.variants
        own["variants"] = inherited | self.variants
        return base.model_copy(update={"aliases": (), **own})

    def with_variant(self, name: str) -> "EquipmentType":
        """This type with one of its variants laid over it, port by port."""
        variant = self.variants[name]
        ports = {key: dict(getattr(self, key)) for key in _PORTS}
        for key, merged in ports.items():
            for called, port in getattr(variant, key).items():
                changes = {field: getattr(port, field) for field in port.model_fields_set}
                merged[called] = merged.get(called, port).model_copy(update=changes)
        return variant.built_on(self).model_copy(update={**ports, "variants": self.variants})


def canonical(name: str) -> str:
    """``Two-phase reactor`` and ``two_phase_reactor`` are the same type."""
    return "_".join(name.lower().replace("-", " ").replace("_", " ").split())


def _read_type(document: Document) -> EquipmentType:
    kind, problems = validate(EquipmentType, document)
    if kind is None or document.problems:
        raise InputError(*document.problems, *(problem for _, problem in problems))
    return kind


@cache
def _bundled() -> dict[str, EquipmentType]:
    folder = files("advisor.knowledge") / "equipment"
    return {
        entry.name.removesuffix(".yaml"): _read_type(
            parse_document(entry.read_text(encoding="utf-8"), entry.name)
        )
        for entry in sorted(folder.iterdir(), key=lambda entry: entry.name)
        if entry.name.endswith(".yaml")
    }


class Library(Mapping[str, EquipmentType]):
    """The bundled types, and those that a site or a plant adds."""

    def __init__(self) -> None:
        self._written = dict(_bundled())
        self._built: dict[str, EquipmentType] = {}
        # Where each added type was written, for messages about its equations.
        self.origins: dict[str, tuple[Document, tuple[str, ...]]] = {}
        self._custom: set[str] = set()

    def add(self, name: str, kind: EquipmentType, document: Document, *path: str) -> None:
        """Add a type, or replace the one of the same name."""
        name = canonical(name)
        if not kind.like or kind.model_fields_set & _PHYSICS:
            self._custom.add(name)
        if kind.like and canonical(kind.like) == name and name in self._written:
            kept = {"like": self._written[name].like, "aliases": kind.aliases or self[name].aliases}
            kind = kind.built_on(self[name]).model_copy(update=kept)
        self._written[name] = kind
        self._built.clear()
        self.origins[name] = (document, path)

    def add_folder(self, folder: Path) -> None:
        """Add each YAML file in the folder, and in its ``equipment`` folder, under its name."""
        if not folder.is_dir():
            raise InputError(Problem(str(folder), None, "is not a folder.", "Check the path."))
        for path in sorted([*folder.glob("*.y*ml"), *folder.glob("equipment/*.y*ml")]):
            document = parse_document(decode(read_bytes(path, MEGABYTE), str(path)), str(path))
            self.add(path.stem, _read_type(document), document)

    def find(self, written: str) -> str | None:
        """The name of the type that ``written`` means, by its name or an alias."""
        if written in self._written:
            return written
        name = canonical(written)
        if name in self._written:
            return name
        return next((key for key, kind in self._written.items() if name in kind.aliases), None)

    def lineage(self, name: str) -> list[str]:
        """The type, the one that it is ``like``, and so on."""
        chain = [name]
        while like := self._written[chain[-1]].like:
            base = self.find(like)
            if base is None or base in chain:
                raise self._bad_base(chain, like, circular=base is not None)
            chain.append(base)
        return chain

    def is_custom(self, name: str) -> bool:
        """Whether a site wrote some of its ports or equations, so that nothing is known of them."""
        return bool(self._custom) and not self._custom.isdisjoint(self.lineage(name))

    def __getitem__(self, name: str) -> EquipmentType:
        if name not in self._built:
            chain = self.lineage(name)
            kind = self._written[chain.pop()]
            for derived in reversed(chain):
                kind = self._written[derived].built_on(kind)
            self._built[name] = kind
        return self._built[name]

    def _bad_base(self, chain: list[str], like: str, circular: bool) -> InputError:
        name = next(name for name in reversed(chain) if name in self.origins)
        document, path = self.origins[name]
        cause = "leads back to itself" if circular else "is not a type"
        fix = "Start from another type." if circular else did_you_mean(like, self)
        return InputError(document.problem((*path, "like"), f"like: '{like}' {cause}.", fix))

    def __iter__(self) -> Iterator[str]:
        return iter(self._written)

    def __len__(self) -> int:
        return len(self._written)
