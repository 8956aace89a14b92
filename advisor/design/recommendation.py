"""A design with its review: for ``design``, and the recommendation of ``report``."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from advisor.design.alternatives import moved_tpm, re_pairings
from advisor.design.assignment import Use
from advisor.design.brief import Brief, Scope
from advisor.design.conflicts import conflicts
from advisor.design.fixes import fixed, repaired
from advisor.design.options import UNHELD
from advisor.design.overrides import with_overrides
from advisor.design.procedure import steps
from advisor.design.search import FEWEST_ROUNDS, Pick, Search
from advisor.design.tpm_places import merits, on_main_feed, places, rates_set_already, why_not
from advisor.design.tunings import with_tunings
from advisor.facts.case import Case
from advisor.facts.requirements import Rank
from advisor.facts.simulated import scenarios_for, study_of
from advisor.facts.throughput import Service, service_of
from advisor.plant.model import Loop
from advisor.prose import listed
from advisor.review.checking import review_of
from advisor.review.results import Review, TpmOption
from advisor.simulation.figures import has_flows, is_firm

RUNNERS_UP = 4


def completed(start: Case, names: Mapping[str, str]) -> Search:
    """The start's loops with all that they lack.

    Which way an inventory loop should act depends on the TPM. So the search is made for the best
    place, and again for the main feed if that could turn out cheaper.
    """
    rates = rates_set_already(start)
    found = {t: p for t, p in places(start, list(start.free_valves)).items() if t not in rates}
    best = {train: options[0].valve for train, options in found.items()}
    search = Search(start, Brief(Scope.COMPLETE, rates | best, found), names)
    feeds = {train: on_main_feed(options) for train, options in found.items()}
    other = {train: place.valve for train, place in feeds.items()}
    may_win = other != best and search.cost > sum(place.cost for place in feeds.values())
    if may_win and (start.affordable_trials > FEWEST_ROUNDS or search.faults):
        second = Search(start, Brief(Scope.COMPLETE, rates | other, found), names)
        return min(search, second, key=lambda search: search.cost)
    return search


def _settled(search: Search, fixed: frozenset[str] = frozenset()) -> Pick:
    """With its overrides. Where there are numbers enough, a model has the last word."""
    if search.exhausted and search.best.case.consistency.in_auto:
        # In a large recycle the rounds can run out, though a small change would cure what is left.
        case = repaired(search.best.case)
        kept = all(case.plant.loops.get(name) == search.start.plant.loops[name] for name in fixed)
        if kept and not case.consistency.in_auto:
            return Pick(search, with_overrides(case, fixed))
    if not is_firm(search.start.plant):
        return Pick(search, with_overrides(search.best.case, fixed))
    from advisor.design.rehearsing import best_on_the_model  # it loads CasADi

    return best_on_the_model(search, fixed)


def _is_kept(old: Loop | None, new: Loop) -> bool:
    """Tuning fills in the settings that a loop lacks, which does not make it another loop."""
    if old is None:
        return False
    tuned = {"tuning": old.tuning or new.tuning}
    setpoint = old.setpoint if new.follows else old.setpoint or new.setpoint
    return old.model_copy(update={**tuned, "setpoint": setpoint}) == new


def _reviewed(written: Case, choice: Pick) -> Review:
    search, case, remarks = choice
    review, before = review_of(case, stale_waivers=False), written.written.loops
    entries = {
        name: replace(entry, kept=_is_kept(before.get(name), case.written.loops[name]))
        for name, entry in review.loops.items()
    }
    review = replace(
        review,
        loops=entries,
        tpm_options=tuple(_tpm_options(search, case)),
        conflicts=(*remarks, *conflicts(case)),
        ties=() if remarks else tuple(search.ties()),
        left_alone=_left_alone(search, case),
        assumptions=(*review.assumptions, *_shortfalls(search, case)),
    )
    return replace(review, steps=tuple(steps(case, review)))


def _left_alone(search: Search, case: Case) -> dict[str, str]:
    planned = search.best.case
    harm = "the loops fight" if planned.consistency.in_auto else "on the model it runs out of range"
    dropped = {
        valve: f"{harm} if it holds {planned.plant.loops[loop].cv}"
        for valve in case.free_valves
        for loop in planned.cascade_on(valve)[:1]
    }
    return {v: why for v, why in search.best.left_alone.items() if v in case.free_valves} | dropped


def _shortfalls(search: Search, case: Case) -> Iterator[str]:
    firm = UNHELD[Rank.SPECIFICATION][0]
    given_up = (o.cv for o in search.best.chosen if o.use is Use.GIVE_UP and o.penalty >= firm)
    unheld = [cv for cv in given_up if cv and not case.controllers(cv)]
    if unheld and case.plant.valves:
        yield f"No free valve suits {listed(unheld)}."
    if search.exhausted:
        yield "The search for a structure stopped at its limit, so a better one may exist."


def _without_loops(written: Case) -> Case:
    """The plant alone. Selectors of measured values stay, since other entries may name them."""
    plant, stated, tpm = written.written, written.stated_tpm, None
    signals = {name: entry for name, entry in plant.spec.selectors.items() if entry.inputs}
    texts = (text for entry in signals.values() for text in entry.inputs)
    used = {variable.name for text in texts for variable in plant.variables_in(text)}
    # A TPM that is an index, or a temperature's set point, goes with the loops that made it one.
    if stated and stated.name not in plant.spec.indices:
        tpm = stated.name if service_of(written.sheet, stated.name) < Service.AUXILIARY else None
    indices = tuple(index for index in plant.spec.indices if index in used)
    return written.with_loops({}, selectors=signals, indices=indices, tpm=tpm)


def design_for(written: Case, fresh: bool, tune: bool = False) -> Review:
    """Complete the structure, keeping the file's loops unless ``fresh``."""
    names = {loop.cv: name for name, loop in written.plant.loops.items() if not loop.limit}
    search = completed(_without_loops(written), names) if fresh else completed(written, {})
    choice = _settled(search, frozenset(() if fresh else written.plant.loops))
    case, tunings = choice.case, None
    if tune and case.plant.loops:
        case, tunings = with_tunings(case)
    if is_firm(case.plant) and case.plant.loops:
        case = case.with_study(study_of(case, scenarios_for(case), in_time=False))
    return replace(_reviewed(written, choice._replace(case=case)), tunings=tunings)


def reviews_for(written: Case, simulate: bool = False) -> tuple[Review | None, Review]:
    """The review of the file's loops, if it has any, and of what is recommended in their place.

    That is those loops with their faults fixed, and with the loops that they lack. What would
    change much on a plant that works is left as an option.
    """
    proposal = review_of(written) if written.plant.loops else None
    search = completed(fixed(written, proposal, small_only=True) if proposal else written, {})
    choice = _settled(search)
    case = choice.case
    if (simulate or has_flows(written.plant) or written.plant.linear_model) and case.plant.loops:
        scenarios = scenarios_for(case)
        case = case.with_study(study_of(case, scenarios))
        if proposal:
            same = written.written.spec == case.written.spec
            proposal = review_of(
                written.with_study(case.study if same else study_of(written, scenarios))
            )
    review = _reviewed(written, choice._replace(case=case))
    if proposal is None:
        return None, review
    options = (*re_pairings(written, proposal), *moved_tpm(written, review))
    return proposal, replace(review, options=options)


def _tpm_options(search: Search, case: Case) -> Iterator[TpmOption]:
    """The chosen place and the runners-up, each with why."""
    if case.tpm is None:
        return
    name, train = case.tpm.name, case.duties.trains.of(case.tpm.name)
    found = search.brief.places.get(train, []) if train else []
    if (chosen := next((place for place in found if place.valve == name), None)) is None:
        outside = name in case.plant.streams and case.plant.streams[name].spec.imposed
        why = "Its flow is set outside the plant." if outside else "The file sets production here."
        yield TpmOption(name, True, why)
        return
    yield TpmOption(name, True, merits(chosen))
    for place in [place for place in found if place is not chosen][:RUNNERS_UP]:
        yield TpmOption(place.valve, False, why_not(place, chosen))
