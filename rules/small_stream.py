"""Do not let a main balance rest on a small stream.

What it does: tests the structure again without the effect of the small streams, such as a
blowdown, a vent or a make-up. A level or pressure of the main flow that is then unregulated is a
warning. Where the sizes are stated and nothing else can give, `inconsistency` makes it an error.

Why: a stream of a few per cent can take up a mismatch of a few per cent. On a larger change of
load its valve shuts or runs wide open, and the holdup is lost.

Example: a boiler's drum level is held with the blowdown while the feedwater is constant. A small
rise in steam demand shuts the blowdown, and the drum runs dry. A knock-out drum's level on its
small drain is sound, because only a little liquid arrives.

Reference: Minasidis et al., rule 10, since such a valve is always close to saturation.
"""

from collections.abc import Iterator

from advisor.review.rule import Case, Finding, Fix, agree, finding, listed

from . import _wording as say

SOURCE, STEP, ORDER = "Minasidis et al., rule 10", "S5", 23


def check(case: Case) -> Iterator[Finding]:
    """Balances that only a small stream closes."""
    for fault in (fault for fault in case.consistency.marginal if not fault.drawn_gas):
        valves = [valve for name in fault.small for valve in case.valves_setting(f"{name}.flow")]
        loops = [name for valve in valves for name in case.cascade_on(valve)]
        held = [case.inventory_of[name].name for name in loops if name in case.inventory_of]
        holdups = held or fault.inventories("mass")
        streams = listed(fault.small)
        guessed = [name for name in fault.small if name in case.sheet.sizes.inferred]
        what = listed(holdups) or say.balances(fault)
        fix = say.re_pairing(case, fault) or Fix(f"Hold {what} with one of the main flows.")
        if guessed:
            doubt = f"If {listed(guessed)} {agree(guessed, 'is', 'are')} not small, state the flow."
            fix = Fix(f"{fix.text} {doubt}", fix.edits)
        yield finding(
            "warning",
            [*loops, *valves, *fault.small, *holdups, *fault.loops],
            f"Only a small stream holds {what}",
            f"Only {streams} can correct {what}, and {agree(fault.small, 'it is', 'they are')} "
            f"{'taken to be ' if guessed else ''}small beside the main flows. A change of load of "
            f"a few per cent uses up {'the range of ' + listed(valves) if valves else 'all of it'}"
            f", and {what} is then lost.",
            fix,
            basis="inferred" if guessed else "stated",
            cause=case.cause(*loops),
        )
