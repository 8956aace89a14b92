"""Every component that enters or is made must leave or be used up (Downs' drill).

What it does: follows each component through the flowsheet. One with a way in and no way out is an
error that no pairing can cure.

Why: level and pressure loops hold totals. A single component can build up inside a recycle while
all of them sit at their set points.

Example: nitrogen comes in with the feed of a gas loop whose only product is a liquid. It
crowds out the reactant until production stops. The cure is a purge.

Reference: Minasidis et al., rule 7, after Downs and Luyben.
"""

from collections.abc import Iterator

from advisor.facts import (
    Trap,
    only_dissolved,
)
from advisor.review.rule import Case, Finding, Reason, finding, listed, reason

from . import _wording as say

SOURCE, STEP, ORDER = "Minasidis et al., rule 7", "S5", 10


def _overfed(case: Case, trap: Trap) -> Finding:
    feed, units = trap.origins[0], [unit for unit, _ in trap.nodes]
    valves = case.valves_setting(f"{feed}.flow")
    loops = [name for valve in valves for name in case.cascade_on(valve)]
    what = trap.component if case.plant.components else "what it brings"
    return finding(
        "error",
        [*loops, *valves, feed, trap.component, *units[:8]],
        f"What {feed} brings has no way out",
        f"{feed} runs at a set flow into the circuit through {listed(units)}, but no stream takes "
        f"{what} out again. Only traces are lost, so the rest piles up until a vessel floods.",
        say.checked_fix(case, *loops, *valves)
        or f"Let {listed(valves)} hold the level where it collects. If more than traces leave, add "
        "the purge that takes it out.",
        basis="computed",
        cause=case.cause(
            *loops, *(i.name for unit in units for i in case.sheet.inventories_in[unit])
        ),
    )


def _dissolved(trap: Trap) -> Finding:
    name, exits = trap.component, listed(trap.origins)
    return finding(
        "warning",
        [name, *trap.origins, *trap.streams[:1]],
        f"{name} leaves only as fast as it dissolves",
        f"{name} is made in {trap.nodes[0][0]} and goes round with the gas, which has no purge. "
        f"Only what dissolves in the liquid gets out, by the small stream {exits}. Unless very "
        f"little is made, {name} fills the gas loop and shuts out the fresh feed.",
        f"Add a purge to the gas loop, with a valve, and hold the fraction of {name} with it.",
    )


def _trapped(case: Case, trap: Trap) -> Finding:
    name, plant = trap.component, case.plant
    units = [unit for unit, _ in trap.nodes]
    sources = [
        f"{'comes in with' if o in plant.streams else 'is made in'} {o}" for o in trap.origins
    ]
    if trap.origins and trap.origins[0] in case.sheet.components.make_ups:
        return _overfed(case, trap)
    lines = [part for u in units for p in plant.outlets(u) for part in case.sheet.graph.line(p)]
    carrying = (p for p in lines if name in case.sheet.components.in_stream[p.name])
    idle = [p.valve for p in carrying if p.valve and p.name in case.sheet.idle]
    shut = [p.valve for p in lines if p.valve and plant.spec.parked.get(p.valve) == "closed"]
    outlets = [
        s
        for s in trap.streams
        if (end := plant.streams[s].source) and case.sheet.components.phases(end.unit)
    ]
    # A purge is best taken where the component is richest: just after a separation.
    line = (outlets or trap.streams or [units[0]])[0]
    fix = (
        f"No re-pairing can cure this: add a purge from {line}, with a valve, and hold the "
        f"fraction of {name} with it."
    )
    if shut or idle:
        state = "parked closed" if shut else "normally shut"
        fix = (
            f"A way out exists, but {listed(shut or idle)} is {state}. Open it, and hold the "
            f"fraction of {name} with it."
        )
    if shut and not plant.components:
        message = (
            f"{listed(shut)} is parked closed, so nothing can leave {listed(units)}, which fills."
        )
        fix = f"Take {listed(shut)} out of parked."
        return finding(
            "error",
            [*shut, *units[:8]],
            f"Nothing can leave {listed(units)}",
            message,
            fix,
            basis="stated",
        )
    gas = any(stream in case.sheet.graph.gas for stream in trap.streams)
    seen = (
        "the pressure climbs, or the fresh feed is choked off"
        if gas
        else "it crowds out everything else"
    )
    return finding(
        "error",
        [*units[:8], name, *trap.origins, *shut],
        f"{name} has no way out",
        f"{name} {listed(sources)}, but no stream takes it out of {listed(units)} and no reaction "
        f"uses it up. It builds up until {seen} and production stops.",
        fix,
        basis="computed",
    )


def check(case: Case) -> Iterator[Finding]:
    """Components with no way out, or hardly any."""
    yield from {
        finding.title: finding for finding in (_trapped(case, t) for t in case.traps)
    }.values()
    yield from map(_dissolved, only_dissolved(case.sheet))


def justify(case: Case, name: str) -> Iterator[Reason]:
    """A composition loop that keeps one component from building up or running out."""
    loop = case.plant.loops[name]
    components = [v.component for v in case.plant.variables_in(loop.cv) if v.component]
    if not components or name in case.constraint_of:
        return
    valve = case.valve(name)
    match = next((m for m in case.sheet.drill.matches if components[0] in m.components), None)
    if match:
        yield reason(
            f"{listed(match.components)} leave only by reacting with each other, so {name} trims "
            f"{valve} from {loop.cv}. With fixed feeds the one in excess would build up.",
            "computed",
        )
    else:
        # The fraction of a product shows whether the feed that the loop moves is in balance.
        fed = case.sheet.stream_of(valve)
        brought = case.sheet.components.in_stream[fed.name] if fed else set(components)
        what = f"what passes {valve}" if brought.isdisjoint(components) else listed(components)
        yield reason(
            f"{name} holds {loop.cv} with {valve}, so that {what} can neither build up nor run "
            "short."
        )
