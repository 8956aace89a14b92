"""Fixes that do no harm: the least change that cures the faults, and the loops that are missing."""

from advisor.design.brief import Brief, Scope
from advisor.design.overrides import with_overrides
from advisor.design.search import Search
from advisor.design.tpm_places import rates_set_already
from advisor.design.vetoes import FRAGILE
from advisor.facts.case import Case
from advisor.facts.repair import Edit, Edits, Repair, SelectorEdit, edits_between
from advisor.facts.requirements import Rank, losses
from advisor.review.results import Finding, Review
from advisor.structure.consistency import Grade

SMALL_CHANGE = 3  # the most loops that one fix may change on a plant that works

_IN_AUTO = "the structure is then consistent in auto"
_OUTCOMES = {
    Grade.CONSISTENT: "the structure is then consistent",
    Grade.DRIFTS_IN_MANUAL: f"{_IN_AUTO}, and has time to spare when a loop is in manual",
    Grade.FAILS_IN_MANUAL: f"{_IN_AUTO}, though some loops rely on others being in auto",
    Grade.INCONSISTENT: "this fault is then gone, but another remains that no re-pairing cures",
}


def _search(case: Case, scope: Scope) -> Search:
    rates = rates_set_already(case)
    if case.tpm and (train := case.duties.trains.of(case.tpm.name)):
        rates[train] = case.tpm.name
    return Search(case, Brief(scope, rates, {}), {})


def _as_repair(before: Case, after: Case) -> Repair:
    edits = edits_between(before.written, after.written)
    outcome = _OUTCOMES[after.consistency.grade]
    if before.consistency.failing_positions and after.consistency.failing_positions:
        outcome = "this is then cured, but the error when a loop takes over remains"
    return Repair(before.written, edits, outcome)


def find_repair(case: Case) -> Repair | None:
    """The least change that cures structural faults, if one gives up nothing but economy."""
    interacts = any(item.severity == "warning" for item in case.interactions)
    if case.consistency.grade < Grade.FAILS_IN_MANUAL and not case.traps and not interacts:
        return None
    search = _search(case, Scope.REPAIR)
    # A plant that works in auto keeps every loop that it has.
    allowed = {Rank.ECONOMY} if case.consistency.in_auto or case.traps else set()
    harmless = allowed.issuperset(losses(case, search.best.case).values())
    cures = search.faults_as_written - search.faults > FRAGILE / 2
    return _as_repair(case, search.best.case) if harmless and cures else None


def repaired(case: Case) -> Case:
    """The case with its repair, if it has one."""
    return case.with_edits(case.repair.edits) if case.repair else case


def find_additions(case: Case) -> Repair | None:
    """Loops and overrides for what must be held and is not, on top of the repair."""
    start = repaired(case)
    if case.affordable_trials < 1 or start.consistency.grade is Grade.INCONSISTENT:
        return None
    after = with_overrides(_search(start, Scope.ESSENTIALS).best.case)
    return None if after is start or start.is_worse(after) else _as_repair(start, after)


def is_large(review: Review, finding: Finding) -> bool:
    """Whether a fix would change much on a plant that works."""
    changed = sum(edit.loop in review.plant.loops for edit in finding.edits)
    return review.passes() and changed > SMALL_CHANGE


def _edits_of(findings: list[Finding]) -> Edits:
    """The findings' edits together. Of two fixes that disagree on a loop, the first counts."""
    found: dict[str, Edit | SelectorEdit] = {}
    for finding in findings:
        edits: dict[str, Edit | SelectorEdit] = {edit.loop: edit for edit in finding.edits}
        edits |= {edit.selector: edit for edit in finding.selectors}
        if all(found.get(name, edit) == edit for name, edit in edits.items()):
            found |= edits
    return tuple(found.values())


def fixed(case: Case, review: Review, small_only: bool = False) -> Case:
    """The case with the fixes of its errors and warnings, as far as together they do no harm."""
    standing = [f for f in review.findings if f.severity != "advice" and f.waiver is None]
    chosen = [f for f in standing if not (small_only and is_large(review, f))]
    for findings in (chosen, [finding for finding in chosen if finding.severity == "error"]):
        if edits := _edits_of(findings):
            after = case.with_edits(edits)
            if not case.is_worse(after) and {Rank.ECONOMY}.issuperset(losses(case, after).values()):
                return after
    return case
