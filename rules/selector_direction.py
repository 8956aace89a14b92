"""Where an override guards a constraint, its selector must be the right way round: min if a
smaller mv relieves the constraint, else max.
"""

from collections.abc import Iterator
from typing import Literal

from advisor.facts import (
    SelectorEdit,
    Way,
)
from advisor.review.rule import Case, Finding, Fix, finding, listed

PART_OF, ORDER = "active-constraint", 1.4


def _side(case: Case, name: str) -> str | None:
    """The limit that a loop guards. A second loop on an inventory guards the side it can cure."""
    if side := case.control.guarded_side(name):
        return side
    item = case.inventory_of.get(name)
    if item and len(case.controllers(item.name)) > 1:
        access = case.inventories.local_valves(item).get(case.valve(name))
        return {Way.IN: "max", Way.OUT: "min"}.get(access.way) if access else None
    return None


def _gain(case: Case, name: str) -> int:
    """1 if the loop's cv rises with its mv, -1 if it falls, 0 if that cannot be told."""
    loop = case.plant.loops[name]
    item = case.inventory_of.get(name)
    access = case.inventories.local_valves(item).get(case.valve(name)) if item else None
    direct = all(case.valves_setting(case.plant.loops[n].cv) for n in case.control.slaves(name))
    # An inflow fills and an outflow drains, whatever gain the file states.
    if access and access.way is not Way.OWN and direct and case.plant.valves[access.valve].stream:
        return 1 if access.way is Way.IN else -1
    if loop.gain:
        return 1 if loop.gain == "positive" else -1
    return case.computed_sign(name)


def check(case: Case) -> Iterator[Finding]:
    """Selectors that are the wrong way round, and those whose direction cannot be told."""
    unsure = []
    for name, selector in case.control.overrides.items():
        if selector not in case.control.selectors:
            continue
        side = _side(case, name)
        gain = _gain(case, name) if side else 0
        if not gain:
            unsure.append(name)
            continue
        written, cv = case.plant.spec.selectors[selector], case.plant.loops[name].cv
        needed: Literal["min", "max"] = "min" if (gain > 0) == (side == "max") else "max"
        if written.type != needed:
            move = "lower" if needed == "min" else "raise"
            yield finding(
                "error",
                [selector, name, *case.control.final_valves(name)],
                f"{selector} is the wrong way round",
                f"{name} guards the {side}imum of {cv}, and must {move} {written.mv} to do so. "
                f"{selector} is a {written.type} selector, so it shuts {name} out exactly when it "
                f"is needed, and lets it drive {cv} to the limit the rest of the time.",
                Fix(
                    f"Make {selector} a {needed} selector.",
                    (SelectorEdit(selector, needed, written.mv),),
                ),
                basis="stated" if case.plant.loops[name].gain else "computed",
            )
    if unsure:
        doubt, keys = "which way the cv moves", "gain: positive or negative"
        if not all(map(case.control.guarded_side, unsure)):
            doubt = f"which limit is guarded or {doubt}"
            keys = f"limit: min or max, and {keys},"
        yield finding(
            "advice",
            [*unsure, *(case.control.overrides[name] for name in unsure)],
            "A selector's direction was not checked",
            f"For {listed(unsure)}, the equations do not settle {doubt}, so the selector's "
            "direction was not checked.",
            f"State {keys} on the loop.",
        )
