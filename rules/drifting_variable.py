"""Give every variable that drifts a loop in the regulatory layer.

What it does: looks for a loop on each level and each gas pressure. Vessels joined by open gas
lines share one pressure loop. A level that overflows needs none, and one inventory of a closed
circuit must float. So may a pressure that has an override and no free valve.

Why: these variables integrate or nearly so. Left alone they wander until an operator has to act.

Example: a column at fixed reflux and boilup looks steady for a while, but its composition profile
slides towards one end. A tray temperature loop pins it.

Reference: Minasidis et al., rule 7.
"""

from collections.abc import Callable, Iterator

from advisor.facts import (
    Inventory,
    Kind,
    Way,
)
from advisor.review.rule import Case, Finding, Reason, finding, listed, reason

from . import _wording as say

SOURCE, STEP, ORDER = "Minasidis et al., rule 7", "S5", 9


def _unattended(case: Case) -> Iterator[Inventory]:
    """One inventory for each system without a loop: the constrained one, if there is one."""
    for name, system in case.inventories.systems.items():
        if name == system[0].name and not case.regulators(name):
            reactors = [item for item in system if item.unit in case.plant.reactions]
            limited = [item for item in system if item.name in case.constraints.stated]
            yield (limited or reactors or system)[0]


def _floats(case: Case, item: Inventory) -> bool:
    """Whether this is the one inventory of a closed circuit that takes what the others leave."""
    idle = [
        name for name in case.inventories.circuits.get(item.name, ()) if not case.regulators(name)
    ]
    levels = [name for name in idle if not case.sheet.inventories[name].is_gas]
    return bool(idle) and item.name == min(levels or idle, key=lambda name: _separates(case, name))


def _separates(case: Case, name: str) -> bool:
    return bool(case.sheet.components.phases(case.sheet.inventories[name].unit))


def _handles(case: Case, item: Inventory) -> list[str]:
    """The valves on a gas holdup's live gas lines, and the unit's first choice of its own."""
    plant, sheet = case.plant, case.sheet
    return [
        access.valve
        for access in case.inventories.local_valves(item).values()
        for stream in [plant.valves[access.valve].stream]
        if (
            stream in sheet.graph.gas - sheet.idle
            if stream
            else access.way is not Way.OWN or not access.rank
        )
    ]


def _could_hold(case: Case) -> Callable[[str], bool]:
    """A pressure may float if its valves all serve other inventories, or it has none."""
    return lambda valve: case.inventory_of.keys().isdisjoint(case.cascade_on(valve))


def check(case: Case) -> Iterator[Finding]:
    """Inventories without a loop."""
    plant = case.plant
    for item in _unattended(case):
        cause = case.cause(*(member.name for member in case.inventories.systems[item.name]))
        if not cause and (_floats(case, item) or not case.inventories.local_valves(item)):
            continue
        relieved = item.is_gas and not any(map(_could_hold(case), _handles(case, item)))
        # Only advice if the outflow follows, an override guards it, or operators look after it.
        settles = not cause and bool(
            item.by_gravity
            or relieved
            or case.controllers(item.name)
            or item.name in case.sheet.by_hand
        )
        behaviour = (
            "has no steady state of its own"
            if cause or not (item.is_gas or item.by_gravity or item.unit in plant.reactions)
            else "settles only where the flows happen to balance, which may be outside its range"
        )
        free = [
            v
            for v in case.inventories.local_valves(item)
            if v in case.free_valves and (not case.tpm or v != case.tpm.name)
        ]
        if settles and item.is_gas and not free and case.controllers(item.name):
            continue  # it floats by design, and an override guards it
        missing = (
            f"No valve on the lines of {item.unit} is free. Add one, and hold {item.name} with it."
        )
        kind = "pressure" if item.is_gas else item.attribute.replace("_", " ")
        yield finding(
            "advice" if settles else "warning",
            [
                item.unit,
                item.name,
                *(member.unit for member in case.inventories.systems[item.name]),
            ],
            f"{item.unit} has no {kind} loop",
            f"{item.unit} has no {kind} loop: {item.name} {behaviour}.",
            say.addition(case, item.name)
            or (f"Hold {item.name} with {listed(free, 'or')}." if free else missing),
            cause=cause or f"no loop on {item.name}",
        )


def _is_vented_at(case: Case, column: str, attribute: str) -> bool:
    vents = "vent" in case.sheet.features(column)
    return vents and attribute == case.plant.equipment(column).gives_heat


def justify(case: Case, name: str) -> Iterator[Reason]:
    """A temperature or other regulatory loop."""
    loop = case.plant.loops[name]
    variable = case.plant.variable(loop.cv)
    if variable is None or name in case.inventory_of or name in case.control.overrides:
        return
    unit, valve = variable.owner, case.valve(name)
    if (
        variable.kind is Kind.TEMPERATURE
        and variable.owned_by == "unit"
        and variable.attribute == "temperature"
        and case.sheet.is_column(unit)
    ):
        text = (
            f"{name} holds a tray temperature in {unit} with {valve}, which stops the composition "
            "profile from sliding. Take the tray where the temperature changes most steeply."
        )
        tpm = case.plant.valves.get(case.tpm.name) if case.tpm else None
        if tpm and tpm.unit == unit and case.plant.valves[valve].stream:
            text += (
                f" With {tpm.name} setting the rate, it admits just the feed that the column can "
                "separate."
            )
        yield reason(text)
    elif unit in case.duties.columns and _is_vented_at(case, unit, variable.attribute):
        yield reason(
            f"{name} holds {loop.cv}, at the outlet of the condenser, with {valve}. It decides "
            "how much product leaves with the vent gas."
        )
    elif variable.kind is Kind.TEMPERATURE and unit in case.plant.reactions:
        yield reason(
            f"{name} holds {loop.cv} with {valve}: the heat of reaction would otherwise make it "
            "drift or run away."
        )
    elif variable.kind is Kind.PRESSURE and case.duties.back_pressures.get(unit) == valve:
        yield reason(
            f"{name} holds {loop.cv} with {valve}. The reactor would otherwise follow the lower "
            "pressure after it, and its conversion or its phase would change."
        )
    elif variable.kind in (Kind.TEMPERATURE, Kind.PRESSURE, Kind.SPEED, Kind.OTHER):
        yield reason(
            f"{name} holds {loop.cv} with {valve}, so that upsets stop here and do not travel on."
        )
