"""In a plant with a recycle, set the production rate inside the recycle.

What it does: looks for a recycle that brings a liquid reactant back to its reactor, with the
throughput manipulator (TPM) outside it. It is a warning where no loop fixes a flow in the recycle,
outright or in ratio to a feed, and a fresh feed could hold one of its levels. It is advice
otherwise, and where the rate is imposed or set at the bottleneck. A gas loop cannot snowball, since
its compressor sets the flow, and nor can a scrubber's pump-around.

Why: a feed that is pushed in from outside can exceed what the reactor converts. The surplus comes
back with the recycle, which grows many times faster than the feed: the snowball effect.

Example: with the rate set by the boilup, the feed is drawn in on level control only as fast as it
reacts, so the recycle cannot be overfed.

Reference: Minasidis et al., rule 5, after Luyben et al. (1997).
"""

from collections.abc import Iterator

from advisor.facts import (
    Kind,
    Snowball,
    holds_a_rate,
    is_on_ring,
)
from advisor.review.rule import Case, Finding, Reason, finding, listed, reason

SOURCE, STEP, ORDER = "Minasidis et al., rule 5", "S4", 7


def _through(case: Case, ring: Snowball) -> str:
    main = (u for u in ring.units if case.sheet.inventories_in[u] or u == ring.reactor)
    return listed(main, most=4)


def _fixed_flows(case: Case, ring: Snowball) -> list[str]:
    """The loops and idle valves that fix a flow in the ring."""
    loops = [name for stream in ring.streams for name in case.holders(f"{stream}.flow")]
    valves = (case.plant.streams[stream].valve for stream in ring.streams)
    idle = [valve for valve in valves if valve and valve in case.free_valves]
    held = (pair for stream in ring.streams for pair in case.once(_flow_ratios).get(stream, ()))
    ratios = [name for name, base in held if base not in ring.streams]
    return [name for name in loops if holds_a_rate(case.plant, name)] + ratios + idle


def _flow_ratios(case: Case) -> dict[str, list[tuple[str, str]]]:
    """For each stream, the loops that hold it in ratio to another, and that other."""
    found: dict[str, list[tuple[str, str]]] = {}
    for name in case.acting:
        texts = filter(None, (case.plant.loops[name].cv, case.plant.loops[name].follows))
        read = [variable for text in texts for variable in case.plant.variables_in(text)]
        if len(read) == 2 and all((v.owned_by, v.kind) == ("stream", Kind.FLOW) for v in read):
            found.setdefault(read[0].owner, []).append((name, read[1].owner))
    return found


def _ring_of_tpm(case: Case) -> Snowball | None:
    names = (case.control.final_valves(case.tpm.name) or [case.tpm.name]) if case.tpm else []
    rings = case.duties.snowballs
    return next((r for r in rings if any(is_on_ring(case.sheet, r, name) for name in names)), None)


def check(case: Case) -> Iterator[Finding]:
    """A TPM outside every recycle that can snowball."""
    tpm, rings = case.tpm, case.duties.snowballs
    if tpm is None or not rings or _ring_of_tpm(case):
        return
    ring = next((ring for ring in rings if not _fixed_flows(case, ring)), rings[0])
    fixed, returns = _fixed_flows(case, ring), listed(ring.returns)
    effect = f"what does not react comes back through {returns}, where it snowballs"
    if fixed:
        effect = f"with {listed(fixed)} fixing a flow in it, surplus feed piles up unconverted"
    valves = case.control.final_valves(tpm.name)
    at_bottleneck = any(valve in case.constraints.bottleneck_valves for valve in valves)
    movable = bool(valves) and ring.made_up and not at_bottleneck
    fix = "Set the rate at a flow inside the recycle, and bring in the feed on inventory control."
    if not movable:
        fix = f"Keep {tpm.name}, but limit how fast it rises and alarm the flow in {returns}."
    # Only a warning if the rate could be moved, and nothing else stops a snowball.
    yield finding(
        "warning" if movable and not fixed else "advice",
        [*filter(None, [tpm.loop]), tpm.name, *ring.returns],
        "The rate is set outside the recycle",
        f"Production is set at {tpm.name}, outside the recycle through {_through(case, ring)}. "
        f"Nothing stops it overfeeding the recycle: {effect}.",
        fix,
        cause="tpm",
    )


def justify(case: Case, loop: str) -> Iterator[Reason]:
    """The throughput loop, when it is inside a recycle."""
    if case.tpm and loop == case.tpm.loop and (ring := _ring_of_tpm(case)):
        yield reason(
            f"{loop} sets the rate with {case.tpm.name}; it is inside the recycle through "
            f"{_through(case, ring)}, which therefore cannot be overfed."
        )
