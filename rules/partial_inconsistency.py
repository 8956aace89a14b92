"""A loop should keep working when others are switched to manual.

What it does: tests every combination of auto and manual. It is a warning where a valve has no
path of its own to its variable, and advice where the loops hold on by draining or filling a
holdup that is unattended. Established schemes in which a draw sets a composition through a level
loop, such as a DV or LB column or a boiler's blowdown, get advice too. So does a fresh feed that
holds the level of the recycle which it joins. A master that stops with its slave does not count,
nor does a pumped level that drifts once its own loop is in manual.

Why: operators put loops in manual at start-up and for maintenance, and do not expect another
loop, still in auto, to run away.

Example: the level of the first of two tanks is paired with the outlet of the second. That works
only while the second tank's level loop passes the effect upstream.

Reference: Kojima et al., section 2.2. They look for a zero gain on a pairing, which misses
loops that fail only together; every principal minor is tested here.
"""

from collections.abc import Iterator

from advisor.facts import (
    Fault,
)
from advisor.review.rule import Case, Finding, agree, finding, listed

from . import _wording as say

SOURCE, STEP, ORDER = "Kojima et al.", "S5", 21

MOST_LISTED = 6


def check(case: Case) -> Iterator[Finding]:
    """One finding for each set of loops that can fail."""
    alike: dict[tuple[bool, bool, tuple[str, ...]], list[Fault]] = {}
    for fault in (fault for fault in case.faults if fault.manual):
        key = (fault.by_drift, fault.customary, tuple(sorted(fault.loops)))
        alike.setdefault(key, []).append(fault)
    slow = [faults for faults in alike.values() if faults[0].by_drift]
    yield from (_at_once(case, faults) for faults in alike.values() if faults[0].severe)
    yield from (_customary(case, faults) for faults in alike.values() if faults[0].customary)
    yield from (_slowly(case, faults) for faults in slow[:MOST_LISTED])
    if rest := [name for faults in slow[MOST_LISTED:] for name in faults[0].loops]:
        message = (
            f"In the same way, {listed(rest)} hold only by draining or filling a holdup whose "
            "loop is in manual."
        )
        fix = "Alarm those levels."
        cause = say.cause(case, slow[-1][0])
        yield finding(
            "advice",
            rest,
            "More loops need room in an inventory",
            message,
            fix,
            basis="computed",
            cause=cause,
        )


def _when(faults: list[Fault]) -> str:
    first, *others = (listed(fault.manual, most=4) for fault in faults[:4])
    return f"With {first} in manual" + (f" (or else {'; or '.join(others)})" if others else "")


def _seen(case: Case, fault: Fault) -> str:
    """What the operator would see: a valve at its limit, and the unattended holdup beside it."""
    unattended = {
        case.inventory_of[n].unit: case.inventory_of[n]
        for n in fault.manual
        if n in case.inventory_of
    }
    for name in fault.loops:
        valve = case.plant.valves.get(case.valve(name))
        stream = case.plant.streams.get(valve.stream or "") if valve else None
        if valve is None or stream is None:
            continue
        for end, limit in ((stream.source, "shut"), (stream.target, "wide open")):
            if end and end.unit in unattended:
                result = "is overpressured" if unattended[end.unit].is_gas else "overflows"
                return f"{valve.name} runs {limit} and {end.unit} {result}"
    valves = [case.valve(name) for name in fault.loops]
    return f"{listed(valves)} {agree(valves, 'runs', 'run')} shut or wide open"


def _at_once(case: Case, faults: list[Fault]) -> Finding:
    fault = faults[0]
    loops, manual = fault.loops, listed(fault.manual, most=4)
    if len(loops) == 1:
        cv = case.plant.loops[loops[0]].cv
        what = (
            f"{loops[0]} cannot hold {cv}: {case.valve(loops[0])} reaches it only through {manual}"
        )
        if fault.balances:
            what += f", and has no hold of its own on {say.balances_behind(case, fault)}"
    else:
        what = (
            f"{say.with_cv(case, loops)} cannot all hold: {say.balances(fault) or 'one flow'} "
            "then ties them together"
        )
    fix = say.re_pairing(case, fault) or (
        "No re-pairing of the present valves was found that avoids this. Interlock "
        f"{listed(loops)} to go to manual with {manual}."
    )
    title = f"{listed(loops, most=3)} {agree(loops, 'fails', 'fail')} with {manual} in manual"
    message = (
        f"{_when(faults)}, {what}. Still in auto, {agree(loops, 'it winds', 'they wind')} up "
        f"until {_seen(case, fault)}."
    )
    mirrored = (f for f in case.faults if (f.manual, f.loops) == (fault.loops, fault.manual))
    if len(loops) == len(fault.manual) == 1 and any(f.severe for f in mirrored):
        message += (
            f" {loops[0]} and {manual} are crossed. If each has the action that would suit the "
            "other's valve, they run away in auto too."
        )
    names = say.subjects(case, fault)
    return finding(
        "warning", names, title, message, fix, basis="computed", cause=say.cause(case, fault)
    )


def _customary(case: Case, faults: list[Fault]) -> Finding:
    fault = faults[0]
    loops, manual = fault.loops, listed(fault.manual, most=4)
    names, winds = listed(loops), agree(loops, "winds", "wind")
    title = f"{names} {agree(loops, 'acts', 'act')} only through {manual}"
    what = f"a draw, which changes nothing until {manual} passes the change on"
    fix = f"Keep the pairing, tune {manual} tightly, and take {names} to manual with it."
    if loops[0] in case.inventory_of and case.valve(loops[0]) in case.duties.blends:
        manual += " all" if len(fault.manual) > 2 else " both" if len(fault.manual) > 1 else ""
        title = f"{names} winds up with {manual} in manual"
        what = "a fresh feed, which reaches the level only through other loops"
        fix = f"Keep the pairing, and take {names} to manual if you run with {manual} in manual."
    return finding(
        "advice",
        [*loops, *fault.manual, *map(case.valve, loops)],
        title,
        f"{say.with_cv(case, loops)} {agree(loops, 'moves', 'move')} {what}. This is established "
        f"practice, but with {manual} in manual {names} {winds} up.",
        fix,
        basis="computed",
        cause=say.cause(case, fault),
    )


def _slowly(case: Case, faults: list[Fault]) -> Finding:
    fault = faults[0]
    loops, manual = fault.loops, listed(fault.manual, most=4)
    left = [case.inventory_of[name].name for name in fault.manual if name in case.inventory_of]
    holdups = left or fault.inventories("mass", "own") or fault.inventories("component", "energy")
    drifting = listed(holdups, most=3) or "an unattended holdup"
    message = (
        f"{_when(faults)}, {say.with_cv(case, loops)} {agree(loops, 'holds', 'hold')} only for "
        f"as long as {drifting} can "
        f"drift{': ' + say.balances(fault) + ' no longer closes' if fault.balances else ''}. "
        "There is time to act, but in the end a holdup runs full or empty."
    )
    fix = (
        "This is the normal price of holding an inventory against the flow: alarm "
        f"{drifting} and keep spells in manual short."
    )
    needs = f"{listed(loops, most=3)} {agree(loops, 'needs', 'need')}"
    title = f"With {manual} in manual, {needs} room in {drifting}"
    names = say.subjects(case, fault)
    return finding(
        "advice", names, title, message, fix, basis="computed", cause=say.cause(case, fault)
    )
