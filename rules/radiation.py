"""Let the inventory loops radiate from the throughput manipulator.

What it does: checks that each level and gas pressure is held by one of its own flows: an inflow
upstream of the throughput manipulator (TPM), an outflow downstream of it. A pairing that departs
from this is a warning if the equations show a fault in it, and otherwise advice: plants do run
with a drum level on a fresh feed.

Why: each inventory then passes a change of rate outwards on its own, without relying on any
other loop.

Example: with the rate set between two tanks, the first takes its level from its feed valve and
the second from its product valve.

Reference: Minasidis et al., rule 6, after Price et al. (1994).
"""

from collections.abc import Iterator

from advisor.facts import (
    RADIATING_WAY,
    Access,
    Inventory,
    Way,
)
from advisor.review.rule import Case, Finding, Reason, finding, listed, reason

from . import _wording as say

SOURCE, STEP, ORDER = "Minasidis et al., rule 6", "S5", 8


def _acting(case: Case, loop: str) -> list[str]:
    """The valves that the loop moves by itself, or through flow loops."""
    slaves = (case.plant.loops[name].cv for name in case.control.slaves(loop))
    return [
        *case.control.final_valves(loop),
        *(v for cv in slaves for v in case.valves_setting(cv)),
    ]


def _access(case: Case, loop: str, item: Inventory) -> Access | None:
    local = case.inventories.local_valves(item)
    return next((local[valve] for valve in _acting(case, loop) if valve in local), None)


def check(case: Case) -> Iterator[Finding]:
    """Inventory loops that reach past a neighbour, or point at the TPM."""
    tpm = case.tpm
    for loop, item in case.inventory_of.items():
        if loop not in case.acting or case.total_flow_loop(loop):
            continue
        access, cause = _access(case, loop, item), case.cause(loop)
        side = case.side_of(item) or ""
        # One of its own flows will do, unless it points at the TPM and takes part in a fault.
        if access and (not cause or not side or access.way in (RADIATING_WAY[side], Way.OWN)):
            continue
        faults = (fault for fault in case.faults[:200] if fault.severe)
        grave = any(loop in (*say.culprits(case, f), *f.winding) for f in faults)
        if access and not grave:
            continue
        valve = case.valve(loop)
        better = [
            a.valve
            for a in case.inventories.local_valves(item).values()
            if a.way == RADIATING_WAY.get(side, a.way)
        ]
        better = [name for name in better if not tpm or name != tpm.name]
        better = [name for name in better if grave or name in case.free_valves]
        if access and tpm:
            title = f"{loop} points towards the TPM"
            message = (
                f"{item.unit} is {side} of the TPM, {tpm.name}, but {loop} holds {item.name} with "
                f"its {access.way}flow, {valve}. That works against the rate which the TPM sets."
            )
        else:
            title = f"{loop} does not use a flow of {item.unit}"
            message = (
                f"{loop} holds {item.name} with {valve}, which neither fills nor drains it "
                "directly. The correction has to pass through other units first."
            )
        fix = (
            f"Hold {item.name} with {listed(better, 'or')}."
            if better
            else f"Give {item.unit} a valve of its own for {loop}."
            if grave
            else f"The pairing can stay if {loop} is tuned slower than the loops in between."
        )
        yield finding(
            "warning" if grave else "advice",
            [loop, valve, item.unit],
            title,
            message,
            say.checked_fix(case, loop) or fix,
            cause=cause or f"pairing of {loop}",
        )


def _small_draws(case: Case, item: Inventory, valve: str) -> list[str]:
    """The product valves that a column's level does without, in favour of reflux or boilup."""
    column = case.duties.columns.get(case.duties.column_of.get(valve, ""))
    return [v for v in case.inventories.local_valves(item) if column and v in column.small_draws]


def justify(case: Case, loop: str) -> Iterator[Reason]:
    """An inventory loop, and the throughput loop that they radiate from."""
    tpm, item = case.tpm, case.inventory_of.get(loop)
    if tpm and loop == tpm.loop and tpm.name not in case.constraints.bottleneck_valves:
        yield reason(
            f"{loop} sets the production rate with {tpm.name}; the inventory loops pass each "
            "change outwards from it."
        )
    if item is None or loop in case.control.overrides:
        return
    access, side = _access(case, loop, item), case.side_of(item)
    valve = case.valve(loop)
    if total := case.total_flow_loop(loop):
        trickle = case.sheet.sizes.is_small(case.duties.blends[valve].fresh)
        slow = " That feed is small, so the level swings with the load: give it room and alarms."
        yield reason(
            f"{loop} holds {item.name} with the fresh feed, {valve}. {total} keeps the total of "
            "fresh and recycled flow steady, so more of the one at once draws less of the other."
            f"{slow if trickle else ''}"
        )
    elif access is None:
        yield reason(
            f"{loop} holds {item.name} with {valve}, which reaches it through other units."
        )
    elif small := _small_draws(case, item, valve):
        yield reason(
            f"{loop} holds {item.name} with {valve}, since the draw through {listed(small)} is too "
            "small to hold a level (Richardson's rule)."
        )
    elif access.way is Way.OWN:
        role = case.plant.valves[access.valve].role
        yield reason(
            f"{loop} holds {item.name} with the unit's own {role}, {valve}, which acts on it at "
            "once."
        )
    elif tpm and side and access.way == RADIATING_WAY[side]:
        own = case.plant.valves.get(tpm.name)
        where = f"{item.name} is {side} of the TPM, {tpm.name}"
        if own and own.unit == item.unit:
            where = f"The TPM, {tpm.name}, is on {item.unit} itself"
        elif case.sides and side != case.sides.of_unit[item.unit]:
            where = f"What leaves by {valve} never reaches the TPM, {tpm.name}"
        effect = (
            "draws in what the plant takes from it"
            if access.way is Way.IN
            else "passes on whatever arrives"
        )
        yield reason(
            f"{where}, so {loop} holds {item.name if own and own.unit == item.unit else 'it'} "
            f"with the {access.way}flow {valve} and {effect}."
        )
    else:
        yield reason(
            f"{loop} holds {item.name} with its own {access.way}flow, {valve}, and so relies on "
            "no other loop to act."
        )
