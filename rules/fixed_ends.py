"""A reactor's feed and its product cannot both be fixed, even where a gas comes in on pressure.
That gas follows the feed, so only a change of conversion could take up a mismatch.
"""

from collections.abc import Iterator

from advisor.review.rule import Case, Finding, finding, listed

from . import _wording as say

PART_OF, ORDER = "component-inventory", 10.25


def check(case: Case) -> Iterator[Finding]:
    """An error where the conversion is stated to be complete, and a warning otherwise."""
    for fault in (*case.consistency.in_auto, *case.consistency.marginal):
        if fault.drawn_gas is None:
            continue
        doubt = (
            "If the feed reacts almost fully, that has no room to change"
            if fault.marginal
            else "No product carries unreacted feed, so that cannot change"
        )
        yield finding(
            "warning" if fault.marginal else "error",
            [*say.subjects(case, fault), fault.drawn_gas],
            "The feed and the product are both fixed",
            f"{say.with_cv(case, fault.loops)} fix both what enters and what leaves, and "
            f"{fault.drawn_gas} only replaces what reacts. A mismatch must be taken up by the "
            f"conversion. {doubt}, and the plant fills or runs dry.",
            say.re_pairing(case, fault)
            or f"Set production with only one of {listed(fault.loops, 'or')}, and let a level move "
            "the other.",
            cause=say.cause(case, fault),
        )
