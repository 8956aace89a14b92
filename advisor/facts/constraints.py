"""What limits the plant: its active constraints, its bottleneck and the valves that saturate.

Each fact is taken from the file if it is stated there, else from the numeric model, else from
the engineering insight of Minasidis, Skogestad and Kaistha, and carries that as its basis.
"""

from dataclasses import dataclass
from functools import cached_property

from advisor.expression.kinds import Kind
from advisor.facts.basis import Basis
from advisor.flowsheet.routes import inventories_between, unchanged_line
from advisor.flowsheet.sheet import Flowsheet
from advisor.plant.computed import Computed
from advisor.plant.model import Constraint
from advisor.prose import listed


@dataclass(frozen=True)
class Limit:
    """A constraint that matters, and why it is held to matter."""

    cv: str
    bound: str  # such as "its maximum of 600 K"
    basis: Basis
    why: str


@dataclass(frozen=True)
class Saturation:
    """A valve that may run out of range."""

    why: str
    basis: Basis
    expected: bool  # False if the file only gives it a limit, which may never be reached


def mode_name(name: str) -> str:
    """``mode given-feed``, but ``mode-3``."""
    return name if name.lower().startswith("mode") else f"mode {name}"


def _bound(constraint: Constraint, side: str | None = None) -> str:
    if constraint.equals:
        return f"its specification of {constraint.equals}"
    if constraint.max and (side == "max" or not constraint.min):
        return f"its maximum of {constraint.max}"
    if constraint.min and (side == "min" or not constraint.max):
        return f"its minimum of {constraint.min}"
    return f"a limit ({constraint.min} or {constraint.max})" if constraint.min else "its limit"


class Constraints:
    """The economic facts of a plant, which do not depend on its loops."""

    def __init__(self, sheet: Flowsheet, computed: Computed) -> None:
        self.sheet, self.plant, self.computed = sheet, sheet.plant, computed
        self.stated = sheet.plant.spec.constraints
        self.wants_capacity = any(mode.maximize for mode in self.plant.spec.modes.values())

    @cached_property
    def purities(self) -> dict[str, None]:
        """The constraints on the composition of the valuable product."""
        products = self.sheet.graph.products
        on_streams: dict[str, list[str]] = {}
        for text in self.stated:
            variable = self.plant.variable(text)
            if variable and variable.kind is Kind.FRACTION and variable.owned_by == "stream":
                on_streams.setdefault(variable.owner, []).append(text)
        valuable = [stream for stream in products if stream.spec.product == "valuable"]
        if not valuable:
            valuable = [s for s in products if s.spec.product is None and s.name in on_streams]
            valuable = valuable if len(valuable) == 1 else []
        lines = (stream for last in valuable for stream in unchanged_line(self.sheet, last))
        return {
            text: None
            for stream in lines
            if stream.source
            for text in on_streams.get(stream.name, ())
        }

    def by_experience(self, text: str) -> Limit | None:
        """The constraint, if experience alone would call it active."""
        constraint, variable = self.stated[text], self.plant.variable(text)
        if variable is None:
            return None
        if text in self.purities:
            why = (
                f"{variable.owner} carries the valuable product, and purity past the limit is "
                "given away"
            )
            return Limit(text, _bound(constraint), "inferred", why)
        unit = variable.owner
        if unit not in self.plant.reactions or constraint.max is None:
            return None
        gas = "gas" in self.sheet.features(unit) or f"{unit}.pressure" in self.sheet.inventories
        reasons = {
            "level": f"more holdup in {unit} gives more conversion at no running cost",
            "temperature": f"the reaction in {unit} runs faster when hotter, if selectivity allows",
            "pressure": f"higher pressure speeds the gas-phase reaction in {unit}" if gas else "",
        }
        why = reasons.get(variable.attribute, "")
        return Limit(text, _bound(constraint, "max"), "inferred", why) if why else None

    def _active(self, text: str) -> Limit | None:
        constraint, computed = self.stated[text], self.computed
        if constraint.equals or constraint.active is False:
            return None
        if constraint.active:
            return Limit(text, _bound(constraint), "stated", "the file marks it active")
        if text in computed.covered:
            for limit in computed.active:
                if limit.constraint == text and limit.mode in computed.modes[:1]:
                    why = (
                        f"it binds at the optimum of {limit.mode}; backing off costs {limit.price}"
                    )
                    return Limit(text, _bound(constraint, limit.side), "computed", why)
            return None
        return self.by_experience(text)

    @cached_property
    def active(self) -> dict[str, Limit]:
        """The constraints that bind in normal operation. Parked valves are not among them."""
        return {text: limit for text in self.stated if (limit := self._active(text))}

    @cached_property
    def specifications(self) -> dict[str, Limit]:
        """The variables that must equal a given value."""
        return {
            text: Limit(text, _bound(constraint), "stated", "the plant must deliver that")
            for text, constraint in self.stated.items()
            if constraint.equals
        }

    @cached_property
    def production(self) -> str | None:
        """The specified feed or product rate. The TPM's set point meets it."""
        graph = self.sheet.graph
        rates = {f"{stream.name}.flow" for stream in graph.feeds + graph.products}
        variables = ((text, self.plant.variable(text)) for text in self.specifications)
        return next((text for text, v in variables if v and v.name in rates), None)

    @cached_property
    def binding(self) -> dict[str, Limit]:
        """Active constraints and specifications: what cannot be given up."""
        return self.active | self.specifications

    @cached_property
    def capacities(self) -> list[str]:
        """The upper limits on flows, duties and openings, likeliest bottleneck first."""
        inside = {unit for group in self.sheet.reactive_recycles for unit, _ in group}
        order = {Kind.DUTY: 0, Kind.SPEED: 1, Kind.FLOW: 2, Kind.OPENING: 2}
        ranked: list[tuple[tuple[bool, bool, int], bool, int, str]] = []
        for text, constraint in self.stated.items():
            variable = self.plant.variable(text)
            if variable and variable.kind in order and constraint.max:
                outside = not inside.issuperset(self.sheet.units_at(variable))
                rank = (constraint.active is False, outside, order[variable.kind])
                kind = self.plant.kinds.get(variable.owner)
                boils = kind is not None and variable.attribute == kind.boilup
                ranked.append((rank, not boils, len(ranked), text))
        return [text for *_, text in sorted(ranked)]

    @cached_property
    def bottleneck(self) -> Limit | None:
        """The last constraint to become active as the throughput rises."""
        for text, constraint in self.stated.items():
            if constraint.bottleneck:
                why = "the file marks it as the bottleneck"
                return Limit(text, _bound(constraint, "max"), "stated", why)
        if self.computed.bottleneck:
            text = self.computed.bottleneck
            why = "it is the last limit that the model reaches as the throughput rises"
            return Limit(text, _bound(self.stated[text], "max"), "computed", why)
        if self.capacities:
            text, *others = self.capacities
            why = "it is the only limit on a flow or a duty, and those grow with the throughput"
            if others:
                why = f"it grows with the throughput and looks likelier than {listed(others, 'or')}"
            return Limit(text, _bound(self.stated[text], "max"), "inferred", why)
        return self._likely_equipment()

    def _likely_equipment(self) -> Limit | None:
        """A column's vapour load, or else a compressor's, is usually the first to run out."""
        units = [unit for group in self.sheet.reactive_recycles for unit, _ in group]
        plant = self.plant
        units = units or (list(plant.types) if self.wants_capacity else [])
        roles = [(u, role, v) for u in units for role, v in plant.unit_valves(u).items()]
        loads = [(u, role) for u, role, valve in roles if plant.is_boilup(valve)]
        for unit, role, _ in roles:
            if (
                plant.equipment(unit).valves[role] == Kind.SPEED
                and plant.equipment(unit).driver
                and "gas" in self.sheet.features(unit)
            ):
                loads.append((unit, role))
        for unit, role in loads:
            why = "no capacity is stated, and a boilup or a compressor usually runs out first"
            return Limit(f"{unit}.{role}", "its capacity", "inferred", why)
        return None

    @cached_property
    def bottleneck_valves(self) -> list[str]:
        """The valves that set the bottleneck directly."""
        return self.sheet.valves_setting(self.bottleneck.cv) if self.bottleneck else []

    @cached_property
    def bottleneck_matters(self) -> bool:
        """Whether the bottleneck is known well enough to warn about."""
        limit = self.bottleneck
        if limit is None or limit.cv not in self.stated:
            return False
        return limit.basis != "inferred" or self.wants_capacity

    @cached_property
    def from_bottleneck(self) -> dict[str, int]:
        """The number of holdups between the bottleneck and each unit."""
        variables = self.plant.variables_in(self.bottleneck.cv) if self.bottleneck else ()
        return inventories_between(
            self.sheet, (u for v in variables for u in self.sheet.units_at(v))
        )

    @cached_property
    def saturating(self) -> dict[str, Saturation]:
        """The valves that may reach a limit at steady state."""
        found: dict[str, Saturation] = {}
        for text in self.capacities:
            constraint = self.stated[text]
            if constraint.active is not False and text not in self.computed.covered:
                why = f"{text} has {_bound(constraint, 'max').replace('its', 'a', 1)}"
                found |= dict.fromkeys(
                    self.sheet.valves_setting(text), Saturation(why, "stated", False)
                )
        for valve, when in self.computed.saturating.items():
            found[valve] = Saturation(f"the model has it at a limit {when}", "computed", True)
        for text, limit in self.active.items():
            why = f"{text} runs at {limit.bound}"
            found |= dict.fromkeys(
                self.sheet.valves_setting(text), Saturation(why, limit.basis, True)
            )
        if (neck := self.bottleneck) and self.bottleneck_matters:
            why = f"{neck.cv} is the bottleneck, and reaches {neck.bound} at full rate"
            found |= dict.fromkeys(self.bottleneck_valves, Saturation(why, neck.basis, True))
        for name, mode in self.plant.spec.modes.items():
            why = f"it reaches its limit in {mode_name(name)}"
            found |= dict.fromkeys(mode.saturates, Saturation(why, "stated", True))
        return found
