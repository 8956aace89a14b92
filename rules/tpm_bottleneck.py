"""Set the production rate at the bottleneck.

What it does: counts the holdups between the throughput manipulator (TPM) and the bottleneck. The
bottleneck is stated, computed, or inferred from the limits on flows and duties. It is a warning
if the bottleneck is known or the plant is to run at full rate, and otherwise advice.

Why: every holdup in between delays the bottleneck's answer to a change of rate, so it must be run
with a margin. That margin is production lost when prices are best.

Example: where a column's boilup limits the plant, set the rate with the boilup and let the feed
follow, and no loop needs re-pairing at full rate.

Reference: Minasidis et al., rule 4.
"""

from collections.abc import Iterator

from advisor.facts import (
    Service,
    exposures,
    service_of,
    valve_nodes,
)
from advisor.review.rule import Case, Finding, Fix, Reason, finding, reason

from . import _wording as say

SOURCE, STEP, ORDER = "Minasidis et al., rule 4", "S4", 6


def _distance(case: Case, name: str) -> int | None:
    """Holdups from a valve or stream to the bottleneck: -1 if it is the bottleneck's own."""
    neck = case.constraints.bottleneck
    if neck is None:
        return None
    own = case.constraints.bottleneck_valves
    if neck.cv == f"{name}.flow" or any(valve in own for valve in case.control.final_valves(name)):
        return -1
    steps = case.constraints.from_bottleneck
    names = case.control.final_valves(name) or (name,)
    units = [node[0] for each in names for node in valve_nodes(case.sheet, each) if node]
    return min((steps[unit] for unit in units if unit in steps), default=None)


def _away(distance: int) -> str:
    return "one holdup away" if distance == 1 else f"{distance} holdups away"


def check(case: Case) -> Iterator[Finding]:
    """A TPM that is away from the bottleneck."""
    tpm, neck = case.tpm, case.constraints.bottleneck
    distance = _distance(case, tpm.name) if tpm else None
    if tpm is None or neck is None or distance is None or distance < 0:
        return
    own = [
        v
        for v in case.constraints.bottleneck_valves
        if service_of(case.sheet, v) < Service.AUXILIARY
    ]
    guards = [
        n
        for e in case.once(exposures)
        if e.valve in case.constraints.bottleneck_valves
        for n in e.guards
    ]
    guards += [name for name in case.controllers(neck.cv) if name in case.control.overrides]
    matters = case.constraints.bottleneck_matters
    # On the bottleneck's own unit the TPM is close enough, unless it plainly could be closer.
    if not distance and (guards or not own or not matters):
        return
    imposed = not case.control.final_valves(tpm.name)
    place = f"with {own[0]}" if own else f"at a valve next to {neck.cv}"
    move = f"set the rate {place}, and let the inventory loops upstream act on their inflows"
    fix = Fix(f"To run at the limit, {move}.")
    if imposed:
        fix = Fix(
            f"Agree a way to cut {tpm.name} when {neck.cv} nears its limit, or add buffer volume."
        )
    elif matters and not guards:
        # An override is the small change. Moving the TPM is the large one.
        exposed = (e for e in case.once(exposures) if e.valve in case.constraints.bottleneck_valves)
        override = next(filter(None, (say.override(case, e) for e in exposed)), None)
        text, edits = (
            override
            or say.addition(case, neck.cv)
            or Fix(f"Add an override that cuts {tpm.name} at the limit.")
        )
        fix = Fix(f"{text} A larger change is to {move}.", edits)
    between = _away(distance) if distance else "on the same unit"
    known = "is taken to be" if neck.basis == "inferred" else "is"
    yield finding(
        "warning" if matters and distance and not guards and not imposed else "advice",
        [*filter(None, [tpm.loop]), tpm.name, neck.cv, *own],
        f"The rate is set at {tpm.name}, not at the bottleneck",
        f"Production is set at {tpm.name}, but the bottleneck {known} {neck.cv}, {between}. A "
        "change of rate reaches it late, so it cannot be held tightly and must stay short of "
        f"{neck.bound}.",
        fix,
        basis=neck.basis,
        cause="tpm",
    )


def justify(case: Case, loop: str) -> Iterator[Reason]:
    """The throughput loop, when it is at the bottleneck."""
    tpm, neck = case.tpm, case.constraints.bottleneck
    if tpm and neck and loop == tpm.loop and _distance(case, tpm.name) == -1:
        text = (
            f"{loop} sets production at the bottleneck, {neck.cv}. For full rate, its set point "
            f"is simply raised to {neck.bound}."
        )
        yield reason(text, neck.basis)
