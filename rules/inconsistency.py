"""With every loop in auto, the plant must have a steady state.

What it does: frees each mv, fixes each cv, and takes the exact rank of the plant's equations.
A dependent set of them is a fault: loops that fight, an inventory that nothing regulates, or two
loops on one valve. Each selector position and each part of a split range is tested in turn.

Why: no tuning can cure such a fault. Integral action drives a valve to its limit, or a vessel
overflows or runs dry.

Example: two tanks in a recycle each have a level loop, but both valves are inside the recycle
while the feed and the product are fixed. Nothing regulates the total.

Reference: Kojima et al., section 2.1. Their random entries break conservation and pass that
example, so the balances here keep their exact coefficients.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from advisor.facts import RADIATING_WAY, Fault, Inventory, Way, valve_sites
from advisor.review.rule import Case, Finding, Fix, finding, listed

from . import _wording as say
from ._equipment_fixes import equipment_fix
from ._fault_stories import story, unattended, unheld_split

SOURCE, STEP, ORDER = "Kojima et al.", "S5", 20


def check(case: Case) -> Iterator[Finding]:
    """One finding for each smallest dependent set of equations."""
    # Where a gas only replaces what reacts, `component-inventory` tells of it.
    for fault in (fault for fault in case.consistency.in_auto if not fault.drawn_gas):
        if fault.equations and not fault.loops and not fault.inventories("own"):
            yield _faulty_equations(case, fault)
            continue
        title, message = story(case, fault)
        if fault.small:
            message += f" The flow in {listed(fault.small)} is too small to make up for it."
        if fault.pump_arounds:
            message += (
                f" The flow through {listed(fault.pump_arounds)} only comes back, and what it "
                "changes on the way is too little to hold a level with."
            )
        if fault.separators:
            message += (
                f" The feed decides how much leaves {listed(fault.separators)} as gas, and the "
                "pressure hardly changes that."
            )
        names = [*say.subjects(case, fault), *filter(None, [fault.shared_mv])]
        if (cure := equipment_fix(case, fault) or say.re_pairing(case, fault)) is None:
            cure = Fix(_missing(case, fault))
            if item := _unheld(case, fault):  # what lacks a loop leads, not the loops around it
                names.insert(0, item.unit)
        if fault.shared_mv:
            hint = "If one of them is an override, send both through a min or max selector."
            cure = Fix(f"{cure.text} {hint}", cure.edits)
        yield finding(
            "error", names, title, message, cure, basis="computed", cause=say.cause(case, fault)
        )
    for name, faults in case.consistency.in_positions.items():
        # An inventory that only drifts in this position is for `give-up` to report.
        for fault in (fault for fault in faults if not fault.by_drift):
            title, message = story(case, fault)
            loop = name if name in case.plant.loops else name.rpartition(" on ")[0]
            when = f"When {name} takes over" if loop == name else f"With {name}"
            fix = f"Give {loop} an mv that can move {case.plant.loops[loop].cv} in that position."
            if loop != name and case.consistency.positions[name].signals:
                fix = f"Select only between signals that {loop} can hold with {case.valve(loop)}."
            elif loop != name and not fault.shared_mv:
                mv, cv = name.rpartition(" on ")[2], case.plant.loops[loop].cv
                title, message = (
                    f"{mv} cannot move {cv}",
                    f"{mv} has no effect on {cv} while the other loops hold, so {loop} winds up.",
                )
            names = [loop, *say.subjects(case, fault)]
            yield finding(
                "error", names, f"{when}: {title}", f"{when}: {message}", fix, basis="computed"
            )


def _faulty_equations(case: Case, fault: Fault) -> Finding:
    twice = [name for name in fault.related if name not in fault.undetermined]
    labels = listed(f"'{case.plant.spec.equations[number]}'" for number in fault.equations)
    given = (*case.plant.spec.inputs, *case.plant.spec.disturbances)
    twice = [name for name in twice if name not in given] or twice
    repeated = f"{labels} says nothing"
    if twice:
        repeated = f"{labels} fix {listed(twice)} twice"
    unset = listed(fault.undetermined)
    found = finding(
        "error",
        [*fault.undetermined, *twice],
        f"No equation sets {unset}",
        f"The model is at fault, whatever the loops do. {repeated}, and nothing sets {unset}.",
        f"Replace one of them by an equation that sets {listed(fault.undetermined, 'or')}.",
        basis="computed",
    )
    return replace(found, line=case.plant.line("equations", fault.equations[-1]))


def _unheld(case: Case, fault: Fault) -> Inventory | None:
    return next(filter(None, map(case.sheet.inventories.get, unattended(case, fault))), None)


def _new_valve(case: Case, item: Inventory | None, lines: Sequence[str]) -> str:
    """Where to add a valve, unless another drawing turns out to have it."""
    way = RADIATING_WAY.get((item and case.side_of(item)) or "", Way.OUT)
    sites = valve_sites(case.sheet, lines, item, way)
    use = f"hold {item.name} with it" if item else "pair it"
    add = f"one to {listed((site.name for site in sites), 'or')}, and {use}."
    ends = (end for site in sites for end in case.sheet.graph.line(site) if end.spec.off_sheet)
    beyond = listed(
        f"{e.name} ({e.spec.description})" if e.spec.description else e.name for e in ends
    )
    if not beyond:
        return f"No re-pairing was found that cures this: a valve is missing. Add {add}"
    return (
        f"No valve on this sheet cures this. Follow {beyond} first, and if a valve and its loop "
        f"are there, import the sheets together with --merge. If a valve is missing, add {add}"
    )


def _missing(case: Case, fault: Fault) -> str:
    """What the plant lacks, where no re-pairing was found."""
    plant = case.plant
    for name in fault.inventories("mass"):
        item = case.sheet.inventories.get(name)
        if item and not (plant.inlets(item.unit) and plant.outlets(item.unit)):
            end = "outlet" if plant.inlets(item.unit) else "inlet"
            return (
                f"No re-pairing can cure this: {item.unit} has no {end}. Add the stream, with a "
                "valve."
            )
    for name in unattended(case, fault):
        item = case.sheet.inventories.get(name)
        free = [v for v in case.inventories.local_valves(item) if v in fault.fixed] if item else []
        if free:
            return (
                f"Add a loop that holds {name} with {listed(free, 'or')}; other faults kept this "
                "from being checked."
            )
    if column := unheld_split(case, fault):
        return f"Hold a temperature or a composition in {column}, so that a flow follows the feed."
    only_loops = not (
        fault.balances or fault.lossless or fault.fixed or fault.imposed or fault.valveless
    )
    if only_loops and len(fault.loops) > 1:
        return (
            f"No valve can free one of these variables from the others. Drop one of "
            f"{listed(fault.loops, 'or')}, and put its valve on flow control."
        )
    if lines := say.bare_lines(case, fault) or fault.lossless:
        return _new_valve(case, _unheld(case, fault), lines)
    if fault.imposed and not fault.loops:
        return (
            "No re-pairing can cure this. Let a valve, not the outside, set "
            f"{listed(fault.imposed, 'or')}."
        )
    valves = [case.valve(name) for name in fault.loops]
    if len(valves) == 1:
        cv = plant.loops[fault.loops[0]].cv
        return (
            f"No valve that is free can hold {cv}. Add one, or measure what {valves[0]} does move."
        )
    if valves:
        return (
            "No re-pairing was found that keeps all that is held, so a valve is missing. Add one "
            f"that frees one of these variables, or decide which of {listed(fault.loops, 'or')} "
            "the plant can do without."
        )
    return "No re-pairing was found that cures this. Add a valve that frees one of these flows."
