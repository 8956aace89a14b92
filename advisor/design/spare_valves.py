"""What to do with a valve that nothing else needs, and what its flow should follow."""

from collections.abc import Container, Iterator
from typing import Literal, NamedTuple

from advisor.design.assignment import Use
from advisor.design.effects import reacts
from advisor.expression.kinds import Kind
from advisor.facts.case import Case
from advisor.flowsheet.components import is_water
from advisor.flowsheet.routes import is_throttled
from advisor.plant.plant import Stream
from advisor.review.catalog import hooks


class Spare(NamedTuple):
    """A use for a valve. ``why`` says why it is left alone, if it is."""

    use: Use
    cv: str = ""
    limit: Literal["min", "max"] | None = None
    why: str = ""


def spare_uses(case: Case, name: str) -> Iterator[Spare]:
    """Best first. The last leaves the valve alone."""
    plant, valve = case.plant, case.plant.valves[name]
    for _, spend in hooks("spend", plant.extensions):
        yield from (Spare(Use.LOCAL, cv) for cv in spend(case, name))
    if standby := case.duties.standby.get(name):
        if f"{name}.opening" in plant.spec.nominal:
            yield Spare(Use.NONE, why="the file gives its opening")
        else:
            yield Spare(Use.GUARD, standby.cv, standby.limit)
            yield Spare(Use.NONE, why=f"it is {standby.service}, and cannot guard {standby.cv}")
    elif valve.stream:
        yield from _on_a_line(case, plant.streams[valve.stream])
    elif valve.unit and valve.role:
        yield from _on_a_unit(case, name, valve.unit, valve.role)
        yield Spare(
            Use.NONE, why=f"nothing that must be held needs the {valve.role} of {valve.unit}"
        )
    else:
        yield Spare(Use.NONE, why="nothing that must be held needs it")


def _on_a_unit(case: Case, name: str, unit: str, role: str) -> Iterator[Spare]:
    plant, kind = case.plant, case.plant.equipment(unit)
    boils = kind.boils and kind.valves[role] is Kind.DUTY and role != "cooling"
    if name in case.duties.column_of or boils or role == kind.in_excess:
        yield Spare(Use.FLOW, case.sheet.flow_of(name))
    elif kind.driver:
        # A machine that feeds control valves gives them a steady pressure to work with.
        outlet = plant.outlets(unit)[0]
        uses = [Spare(Use.FLOW, f"{outlet.name}.flow"), Spare(Use.LOCAL, f"{outlet.name}.pressure")]
        yield from reversed(uses) if is_throttled(case.sheet, outlet) else uses
    else:
        for variable, roles in kind.pairings.items():
            if role in roles and kind.variables.get(variable) in (Kind.PRESSURE, Kind.SPEED):
                yield Spare(Use.LOCAL, f"{unit}.{variable}")


def _on_a_line(case: Case, stream: Stream) -> Iterator[Spare]:
    sheet, line = case.sheet, case.sheet.graph.line(stream)
    vents = stream.name in sheet.graph.gas and line[-1].target is None
    purges = any(sheet.graph.source.get(line[0].name) in group for group in sheet.reactive_recycles)
    if stream.name in sheet.idle:
        yield Spare(Use.NONE, why="its line normally carries nothing")
    elif sheet.is_make_up(stream):
        yield Spare(Use.NONE, why="it only replaces trace losses, and is opened by hand")
    elif vents and sheet.sizes.is_small(stream) and not purges:
        yield Spare(Use.NONE, why="a small vent needs no more than a fixed opening")
    else:
        if line[-1].target and _blankets(case, line, line[-1].target.unit):
            yield Spare(Use.GUARD, f"{line[-1].target.unit}.pressure", "min")
        if line[-1].target and _tempers(case, line[-1], line[-1].target.unit):
            yield Spare(Use.LOCAL, f"{line[-1].target.unit}.temperature")
        metered = case.duties.metered_for(stream.valve or "") or stream
        yield Spare(Use.FLOW, f"{metered.name}.flow")
        yield Spare(Use.LOCAL, f"{stream.name}.pressure")
        yield Spare(Use.NONE, why="other loops already set its flow and the pressure beside it")


def _blankets(case: Case, line: list[Stream], unit: str) -> bool:
    """Gas from outside into the gas space of a plain tank need only flow when the pressure sags."""
    entry = case.plant.spec.units[unit]
    plain = entry.blanketed and unit not in case.plant.reactions and not line[0].spec.flow
    return plain and line[0].source is None and line[0].name in case.sheet.graph.gas


def _tempers(case: Case, stream: Stream, unit: str) -> bool:
    """Steam into a liquid, or water into steam, is there for the temperature."""
    sheet, gas = case.sheet, case.sheet.graph.gas
    others = [other for other in case.plant.inlets(unit) if other is not stream]
    carried = sheet.components.in_stream[stream.name]
    water = all(map(is_water, carried))
    if stream.name in gas:
        steam = water or carried.isdisjoint(case.plant.components)  # or nothing says what it is
        condenses = gas.isdisjoint(outlet.name for outlet in case.plant.outlets(unit))
        return steam and bool(others) and condenses
    return (
        water
        and any(other.name in gas for other in others)
        and all(item.is_gas for item in sheet.inventories_in[unit])
    )


def ratio_base(case: Case, name: str, spare: Container[str], pace: str | None) -> str | None:
    """The flow that this valve's should follow. ``pace`` is that of its train's TPM.

    A flow follows what it joins or serves, unless that is ``spare`` and follows another itself.
    """
    plant, valve = case.plant, case.plant.valves[name]
    if unit := case.duties.column_of.get(name):
        return _flow(case.duties.columns[unit].feed)
    if valve.unit and not plant.equipment(valve.unit).driver:
        if valve.role != plant.equipment(valve.unit).in_excess:
            return _flow(case.duties.trains.main_inlet(valve.unit))
        fuels = (role for role in ("fuel", "heating") if role in plant.unit_valves(valve.unit))
        return next((f"{valve.unit}.{role}" for role in fuels), None)
    stream = case.duties.metered_for(name)
    return _base_of_line(case, case.sheet.graph.line(stream), spare, pace) if stream else None


def _base_of_line(
    case: Case, line: list[Stream], spare: Container[str], pace: str | None
) -> str | None:
    sheet, graph, trains = case.sheet, case.sheet.graph, case.duties.trains
    start, end = graph.source.get(line[0].name), graph.target.get(line[-1].name)
    circulates = graph.circulates(line[0].name)
    washes = end is not None and sheet.separates(end) and end[0] not in case.plant.reactions
    if not washes and any(part.spec.utility for part in line):
        return None
    stores = end is not None and bool(sheet.inventories_in[end[0]])
    if circulates and not washes and (stores or any(end in g for g in sheet.reactive_recycles)):
        return None  # a recycle to a reactor or a tank is best kept steady
    if (
        start is None
        and washes
        and any(end in g for g in sheet.reactive_recycles)
        and reacts(case, line[0])
    ):
        return pace  # a reactant that also strips or washes must follow the other reactants
    if end and (main := trains.main_inlet(end[0], frozenset({line[-1].name}))):
        follows = any(valve in spare for valve in sheet.valves_on(main)) or sheet.sizes.is_minor(
            main
        )
        # A fresh feed that followed a recycle would feed its swings.
        swings = graph.circulates(main.name) and not circulates and not washes
        if trains.is_main_inlet(main) and not follows and not swings:
            return _flow(main)
    if start and sheet.separates(start) and not circulates:
        column = case.duties.columns.get(start[0])
        return _flow(column.feed if column else trains.main_inlet(start[0]))
    # A branch to another line of units, or to another customer, has a rate of its own.
    bleeds = line[-1].spec.product in ("waste", "byproduct") or sheet.sizes.is_small(line[0])
    return pace if start is None or bleeds else None


def _flow(stream: Stream | None) -> str | None:
    return f"{stream.name}.flow" if stream else None
