"""Phrases that several rules use to tell of a fault in the plant's own names."""

from collections.abc import Iterable
from dataclasses import replace

from advisor.facts import (
    Edit,
    Exposure,
    Fault,
    Kind,
    Match,
    Repair,
    SelectorEdit,
    is_harmless,
    override_for,
)
from advisor.review.rule import Case, Fix, listed

MOST_NAMED = 4


def with_cv(case: Case, loops: Iterable[str]) -> str:
    """``LC1 (T1.level) and FC1 (feed.flow)``."""
    return listed((f"{name} ({case.plant.loops[name].cv})" for name in loops), most=5)


def balances(fault: Fault) -> str:
    """``the mass balance of T1 and T2``, or empty if the fault has no balance in it."""
    for group in ("own", "mass", "component", "energy"):
        chosen = [balance for balance in fault.balances if balance.group == group]
        if group == "own" and chosen:
            return f"the balance of {listed(b.state or b.unit for b in chosen)}"
        if chosen:
            labels = {balance.label for balance in chosen}
            label = labels.pop() if len(labels) == 1 else f"{group} balance"
            return f"the {label} of {listed(balance.unit for balance in chosen)}"
    return ""


def balances_behind(case: Case, fault: Fault) -> str:
    """The same, but the energy balance where a temperature is at stake."""
    held = (v for name in fault.loops for v in case.plant.variables_in(case.plant.loops[name].cv))
    heat = tuple(balance for balance in fault.balances if balance.group == "energy")
    by_heat = heat and any(variable.kind is Kind.TEMPERATURE for variable in held)
    return balances(replace(fault, balances=heat) if by_heat else fault)


def culprits(case: Case, fault: Fault) -> list[str]:
    """The loops to name. In a long chain of causes most loops only pass a mismatch on, and it is
    those that fix a stream's flow that make it."""

    def fixes_a_stream(name: str) -> bool:
        first = case.plant.variables_in(case.plant.loops[name].cv)[0]
        return first.owned_by == "stream" and first.kind is Kind.FLOW and name not in case.master_of

    fixing = list(filter(fixes_a_stream, fault.loops)) if len(fault.loops) > MOST_NAMED else []
    return fixing or list(fault.loops)


def fixed_by(case: Case, fault: Fault, loops: Iterable[str]) -> str:
    """What holds the flows in a fault: loops, idle valves, imposed flows, valveless lines."""
    parts = [with_cv(case, [name]) for name in loops]
    parts += [f"{name} (imposed)" for name in fault.imposed]
    parts += [f"{name} (no valve)" for name in bare_lines(case, fault)]
    for name in flow_valves(case, fault):
        parts.append(f"{name} ({'out of action' if case.control.above.get(name) else 'no loop'})")
    parts += [f"{name} (shut)" for name in fault.shut]
    return listed(parts)


def flow_valves(case: Case, fault: Fault) -> list[str]:
    """The fault's idle valves. Those that only move heat are left out if a flow is fixed too."""
    valves = case.plant.valves
    flows = [
        name
        for name in fault.fixed
        if name not in valves
        or not valves[name].unit
        or name in case.sheet.flow_actuators(valves[name].unit or "")
    ]
    return flows if flows and fault.inventories("mass") else list(fault.fixed)


def bare_lines(case: Case, fault: Fault) -> list[str]:
    """The fault's lines whose flow no valve can change."""
    names = fault.valveless
    return [name for name in names if not case.valves_setting(f"{name}.flow")]


def subjects(case: Case, fault: Fault) -> list[str]:
    """The names in a fault, loops first."""
    named = [*culprits(case, fault), *fault.winding]
    loops, valves = [*named, *fault.manual[:8]], list(map(case.valve, named))
    units = [b.state or b.unit if b.group == "own" else b.unit for b in fault.balances]
    return [
        *loops,
        *units,
        *valves,
        *fault.fixed,
        *fault.imposed,
        *bare_lines(case, fault),
        *fault.small,
        *(case.sheet.inventories[name].unit for name in fault.adrift),
        *fault.adrift,
    ]


def cause(case: Case, fault: Fault) -> str:
    """The key that joins the findings about one fault."""
    return case.cause(
        *fault.loops, *fault.winding, *fault.inventories("mass", "own"), *fault.adrift
    )


def re_pairing(case: Case, fault: Fault) -> Fix | None:
    """A checked change of loops that cures the fault, if one was found."""
    held = (
        [v for name in fault.inventories("mass", "own") for v in (name, *case.regulators(name))]
        if case.plant.types
        else fault.inventories("own")
    )
    return checked_fix(case, *fault.loops, *fault.winding, *fault.manual, *fault.fixed, *held)


def checked_fix(case: Case, *names: str) -> Fix | None:
    """The part of the checked repair that touches these names, so that no two fixes disagree."""
    return _part(case.repair, names)


def addition(case: Case, *cvs: str) -> Fix | None:
    """The checked loop or override that would hold one of these variables."""
    if (repair := case.repair) and (fix := _part(repair, _named_as(case, repair, cvs))):
        return fix
    return _part(case.additions, _named_as(case, case.additions, cvs)) if case.additions else None


def _named_as(case: Case, repair: Repair, cvs: tuple[str, ...]) -> tuple[str, ...]:
    keys = set(map(case.key, cvs))
    return tuple(e.cv for e in repair.edits if isinstance(e, Edit) and case.key(e.cv) in keys)


def _part(repair: Repair | None, names: tuple[str, ...]) -> Fix | None:
    edits = repair.about(*names) if repair else ()
    return Fix(repair.advice(edits), edits) if repair and edits else None


def tried(case: Case, text: str, *edits: Edit | SelectorEdit) -> Fix:
    """A rule's own fix. It has its edits only if they do no harm."""
    return Fix(text, edits if edits and is_harmless(case, edits) else ())


def override(case: Case, exposure: Exposure) -> Fix | None:
    """The checked override for a valve that is expected to saturate."""
    loop = override_for(case, exposure) if exposure.saturation.expected else None
    return addition(case, loop.cv) if loop else None


def remedy(case: Case, exposure: Exposure) -> str:
    """The override that would step in, in words."""
    override = override_for(case, exposure)
    if override is None:
        return (
            f"add a split range or an override that takes over when {exposure.valve} is at its "
            "limit"
        )
    how = f"a position controller on {override.cv}"
    if override.cv in case.sheet.inventories:
        how = f"a second controller on {override.cv} (bidirectional inventory control)"
    return f"add {how} that cuts {override.mv[0]} through a min selector"


def match_in(case: Case, fault: Fault) -> Match | None:
    """The reactants whose balance a fault is about, if it is about such a one."""
    found = {(b.unit, b.component) for b in fault.balances if b.group == "component"}
    if not found:
        return None
    for match in case.sheet.drill.matches:
        if any((unit, name) in found for unit in match.reactors for name in match.components):
            return match
    return None
