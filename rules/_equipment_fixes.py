"""Faults whose cure is a drive or another place for a sensor, and not another valve."""

from advisor.facts import Fault
from advisor.review.rule import Case, Fix

from . import _wording as say
from ._fault_stories import ineffective, throttled_pump


def equipment_fix(case: Case, fault: Fault) -> Fix | None:
    """That cure, where a re-pairing would pass the check only by misusing another valve."""
    throttled = throttled_pump(case, fault)
    if throttled and not case.plant.unit_valves(throttled[1]):
        loop, pump = throttled
        return Fix(
            f"Let {loop} move the speed or stroke of {pump}, or a spill-back around it: add speed "
            f"or spillback to the valves of {pump}. Closing {case.valve(loop)} only lifts its "
            "relief."
        )
    name = ineffective(fault)
    line = name and (fault.dose or _late_feed(case, name))
    if name and line and not _is_only_miswired(case, fault, name):
        return Fix(
            f"Let {name} measure at or after the point where {line} enters, or move a line that "
            "enters before its sensor."
        )
    return None


def _late_feed(case: Case, loop: str) -> str | None:
    """The feed with which a loop would hold a composition, if it enters after the sensor."""
    graph, stream = case.sheet.graph, case.sheet.stream_of(case.valve(loop))
    held = case.plant.variable(case.plant.loops[loop].cv)
    if stream is None or held is None or not held.component or graph.line(stream)[0].source:
        return None
    last = graph.line(stream)[-1]
    before = graph.reach([graph.target[last.name]], downstream=False) if last.target else {}
    sensor = case.sheet.units_at(held)[:1]
    return last.name if any(steps and node[0] in sensor for node, steps in before.items()) else None


def _is_only_miswired(case: Case, fault: Fault, loop: str) -> bool:
    """Whether the checked repair gives the loop another feed or dose, and no larger one."""
    fix = say.re_pairing(case, fault)
    after = case.trial(fix.edits) if fix else None
    if after is None or loop not in after.plant.loops:
        return False
    stream = case.sheet.stream_of(after.valve(loop))
    if stream is None:
        return False
    is_feed = case.sheet.graph.line(stream)[0].source is None
    return case.sheet.sizes.is_small(stream) or (is_feed and not fault.dose)
