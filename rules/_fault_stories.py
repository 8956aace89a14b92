"""A structural fault, told as what an operator would see."""

from advisor.facts import Fault, Kind
from advisor.review.rule import Case, agree, listed

from . import _wording as say


def story(case: Case, fault: Fault) -> tuple[str, str]:
    """A title and a message. The plainest explanation that fits the fault is tried first."""
    loops = fault.loops
    if fault.shared_mv:
        return f"{listed(loops)} share {fault.shared_mv}", (
            f"{say.with_cv(case, loops)} drive {fault.shared_mv} with no selector between them. "
            "One mv can hold one set point, so they pull against each other until one winds up."
        )
    if throttled := throttled_pump(case, fault):
        return _no_effect(case, fault, throttled[0])
    if fault.dose:
        return _no_effect(case, fault, fault.winding[0])
    holdups = fault.inventories("mass", "own")
    levels = [name for name in fault.circuit if not case.sheet.inventories[name].is_gas]
    if (circuit := levels or list(fault.circuit)) and all(map(case.regulators, circuit)):
        return _closed_circuit(case, fault, circuit)
    others = any(balance.group in ("component", "energy") for balance in fault.balances)
    if names := unattended(case, fault):
        return _unregulated(case, fault, names)
    if holdups and (fault.pump_arounds or not others):
        return _total(case, fault, holdups)
    if len(loops) > 1 and (name := ineffective(fault)):
        return _no_effect(case, fault, name)
    named = say.culprits(case, fault)
    if 1 < len(named) < len(loops):
        return f"{listed(named)} fight", (
            f"{say.with_cv(case, named)} cannot be set independently: with the other loops "
            f"holding, {say.balances(fault) or 'the process'} ties them together. On the smallest "
            "mismatch material builds up or runs short until a valve is at its limit."
        )
    if match := say.match_in(case, fault):
        return f"The feeds of {listed(match.components)} cannot both be fixed", (
            f"The component balances around {listed(match.reactors)} have no steady state with the "
            f"feeds fixed by {say.fixed_by(case, fault, loops)}."
        )
    if column := unheld_split(case, fault):
        return _split(case, fault, column)
    if len(loops) > 1:
        valves = [case.valve(name) for name in loops]
        tie = _tie(case, fault)
        return f"{listed(loops)} fight", (
            f"{say.with_cv(case, loops)} cannot be set independently: {tie}. As soon as the set "
            f"points disagree, {listed(valves)} run apart, one shut and another wide open."
        )
    if loops:
        return _no_effect(case, fault, loops[0])
    return f"{say.balances(fault) or 'the flows'} cannot close".capitalize(), (
        f"There is no steady state, whatever the loops do: {say.balances(fault) or 'the flow'} is "
        f"fixed twice, by {say.fixed_by(case, fault, ()) or 'the equipment itself'}."
    )


def ineffective(fault: Fault) -> str | None:
    """The one loop whose valve is of no use. The others in the fault only fix its variable.

    Where level loops wind up beside it, the mass balance is at fault and not that valve.
    """
    winding = [name for name in fault.loops if name in fault.winding]
    alone = len(fault.winding) == 1 or not fault.inventories("mass")
    return winding[0] if alone and len(winding) == 1 else None


def throttled_pump(case: Case, fault: Fault) -> tuple[str, str] | None:
    """A loop of the fault that throttles a displacement pump for its flow, and that pump."""
    for name in (*fault.loops, *fault.winding):
        kinds = {v.kind for v in case.plant.variables_in(case.plant.loops[name].cv)}
        pump = case.sheet.displacement_pump_at(case.valve(name))
        if pump and Kind.PRESSURE not in kinds:
            return name, pump
    return None


def _tie(case: Case, fault: Fault) -> str:
    """What links the variables of loops that fight."""
    if len({case.identity(case.plant.loops[name].cv) for name in fault.loops}) == 1:
        lines = f", since no valve stands in {listed(fault.lossless)}" if fault.lossless else ""
        return f"they are one and the same{lines}"
    units = (balance.unit for balance in fault.balances if balance.group == "component")
    if separators := [unit for unit in units if case.sheet.components.phases(unit)]:
        return f"between them they fix the split in {listed(separators)} twice over"
    variables = [v for n in fault.loops for v in case.plant.variables_in(case.plant.loops[n].cv)]
    if not fault.balances and {v.kind for v in variables} == {Kind.TEMPERATURE, Kind.PRESSURE}:
        return "a pure fluid boils at one temperature for each pressure"
    if _are_all_fractions(case, fault):
        return "the fractions of one mixture add up to one"
    return f"{say.balances_behind(case, fault) or 'the process'} ties them together"


def _are_all_fractions(case: Case, fault: Fault) -> bool:
    """Whether the loops hold every fraction of one mixture."""
    held = [case.plant.variable(case.plant.loops[name].cv) for name in fault.loops]
    mixtures = {(v.owner, v.attribute) if v and v.component else None for v in held}
    return len(held) > 1 and len(mixtures) == 1 and None not in mixtures and not fault.balances


def unheld_split(case: Case, fault: Fault) -> str | None:
    """A column in the fault that must split sharply, and has no loop to keep it doing so."""
    for unit in (balance.unit for balance in fault.balances if balance.group == "component"):
        sharp = case.sheet.is_column(unit) and case.sheet.components.sharp_ports(unit)
        if sharp and (sharp != ["bottom"] or not case.controllers(f"{unit}.temperature")):
            return unit
    return None


def _split(case: Case, fault: Fault, column: str) -> tuple[str, str]:
    fixed = say.fixed_by(case, fault, say.culprits(case, fault))
    return f"Nothing regulates the split in {column}", (
        f"Only the listed components may leave {column} each way, so each outflow must match what "
        f"arrives of them. The flows are fixed, by {fixed}, so one "
        "component builds up until it breaks through or the pressure is lost."
    )


def unattended(case: Case, fault: Fault) -> list[str]:
    """The fault's holdups that have no loop and cannot settle by themselves."""
    held = (
        {v.name for name in case.acting for v in case.plant.variables_in(case.plant.loops[name].cv)}
        if not case.plant.types
        else set()
    )
    found = []
    levels = (name for name in fault.adrift if not case.sheet.inventories[name].is_gas)
    for name in dict.fromkeys([*fault.inventories("mass", "own"), *levels]):
        item = case.sheet.inventories.get(name)
        if item and name not in fault.adrift:
            continue
        controlled = (
            name in held if item is None else any(n in case.acting for n in case.regulators(name))
        )
        if not controlled and (item is None or name in case.inventories.systems or not item.is_gas):
            found.append(name)
    return found


def _unregulated(case: Case, fault: Fault, names: list[str]) -> tuple[str, str]:
    item = case.sheet.inventories.get(names[0])
    if item is None:
        outcome = f"{names[0]} ramps without end"
    elif item.is_gas:
        outcome = f"the pressure in {item.unit} climbs until a relief valve lifts, or collapses"
    else:
        outcome = f"{item.unit} overflows or runs dry"
    fixed = say.fixed_by(case, fault, say.culprits(case, fault))
    flows = f"Every flow in {say.balances(fault)} is fixed"
    if item and len(fault.balances) > say.MOST_NAMED:
        flows = "The flows in and out are fixed"
    return f"Nothing regulates {listed(names)}", (
        f"Nothing regulates {listed(names)}. {flows}"
        f"{', by ' + fixed if fixed else ''}. The smallest mismatch adds up until {outcome}."
    )


def _closed_circuit(case: Case, fault: Fault, holdups: list[str]) -> tuple[str, str]:
    units = listed(case.sheet.inventories[name].unit for name in holdups)
    loops = [loop for name in holdups for loop in case.regulators(name)]
    return "Every inventory of a closed circuit is held", (
        f"The circuit through {units} is closed, so its total holdup cannot change, yet "
        f"{say.with_cv(case, loops)} each insist on a share. Nothing sets the circulation, and "
        f"unless the set points add up exactly, {listed(map(case.valve, loops))} run shut or wide "
        "open."
    )


def _total(case: Case, fault: Fault, holdups: list[str]) -> tuple[str, str]:
    units = list(
        dict.fromkeys(
            b.state if b.group == "own" else b.unit for b in fault.balances if b.state in holdups
        )
    )
    own = [n for n in fault.winding if case.plant.loops[n].cv in holdups or n in case.inventory_of]
    own = [n for n in own if n not in case.inventory_of or case.inventory_of[n].name in holdups]
    fixed = say.fixed_by(
        case, fault, [name for name in fault.loops if name not in (own or fault.winding)]
    )
    valves = [case.valve(name) for name in own or fault.winding or fault.loops]
    gas = all(case.sheet.inventories[n].is_gas for n in holdups if n in case.sheet.inventories)
    ending = (
        f"{listed(holdups, 'or')} drifts away"
        if gas
        else f"{listed(units, 'or')} overflows or runs dry"
    )
    seen = f"{listed(valves)} {agree(valves, 'runs', 'run')} shut or wide open while {ending}"
    if len(holdups) > 1 and len(own) > 1 and fixed:
        return f"Nothing regulates the total in {listed(units)}", (
            f"{say.with_cv(case, own)} only pass material around inside {listed(units)}. "
            f"Everything that enters or leaves them is fixed, by {fixed}, so "
            f"{say.balances(fault)} cannot close: {seen}."
        )
    loops = own or list(fault.winding or fault.loops)
    return f"{listed(loops)} cannot close {say.balances(fault)}", (
        f"{say.with_cv(case, loops)} cannot hold: every flow in {say.balances(fault)} is already "
        f"fixed{', by ' + fixed if fixed else ''}. On the smallest mismatch {seen}."
    )


def _no_effect(case: Case, fault: Fault, name: str) -> tuple[str, str]:
    cv, valve = case.plant.loops[name].cv, case.valve(name)
    variable = case.plant.variable(cv)
    fixed = say.fixed_by(case, fault, [other for other in fault.loops if other != name])
    why = f"{cv} is fixed by {fixed or say.balances(fault) or 'what feeds it'}"
    pumps = [
        b.unit
        for b in fault.balances
        if b.unit in case.plant.kinds and case.plant.equipment(b.unit).driver
    ]
    if pumps and not fixed:
        why = f"{cv} is fixed by {listed(pumps)}, whatever the valve does"
    if pump := case.sheet.displacement_pump_at(valve):
        why = f"{pump} delivers the same flow against any pressure"
    elif fault.dose:
        why = f"what {fault.dose} brings does not get there, and its volume is too small to matter"
    elif variable and case.gains.is_constant(cv):
        why = f"{cv} is constant in this plant"
        if variable.kind is Kind.PRESSURE:
            why += ": no valve or vent separates it from a fixed pressure"
        elif variable.component:
            why += f": no {variable.component} gets there"
    elif variable and variable.kind is Kind.PRESSURE and fault.lossless:
        why = f"with no valve on {listed(fault.lossless)}, it equals the fixed pressure beyond"
    elif fault.lossless:
        why += f", and the pressure drop along {listed(fault.lossless)} is too weak to control with"
    return f"{valve} cannot move {cv}", (
        f"{name} cannot move {cv} with {valve}: {why}. {valve} runs shut or wide open while {cv} "
        "stays where it is."
    )
