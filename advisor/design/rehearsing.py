"""Of the best structures by the preferences, the one that rides out most upsets on a model.

Many are screened on the model's slopes. The few that strain their valves least are run in full,
each with an override wherever a valve that holds a limit runs out.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from math import inf

from advisor.design.assignment import Option, Use
from advisor.design.overrides import with_overrides
from advisor.design.search import Pick, Search
from advisor.design.variations import other_compositions, with_backups, without_extras
from advisor.facts.case import Case
from advisor.facts.simulated import setup_of
from advisor.progress import tracked
from advisor.prose import counted, listed
from advisor.simulation.figures import Unsimulable
from advisor.simulation.rehearsal import Score, rehearsed, screened
from advisor.simulation.setup import Setup

MOST_SEARCHES, FINALISTS, MOST_LOOPS = 16, 4, 60
_MANY_LOOPS = 18  # over which half as many structures are tried
_PER_COST = 0.03  # the trouble that one unit of the preferences' cost is worth
_DEAREST, _OTHER_CV, _ONE_LESS = 30.0, 2.0, 6.0  # in that cost
_WORTH_A_CHANGE, _OUT_OF_THE_RACE = 0.25, 3.0


@dataclass
class Contender:
    """A structure, and what it costs by the preferences beyond the cheapest."""

    search: Search
    case: Case
    price: float
    usual: Setup  # that of the cheapest, which saves the exact check until it is a finalist

    @cached_property
    def screen(self) -> Score:
        """Its strain on the valves."""
        case, tpm = self.case, self.search.best.case.once(setup_of).tpm
        setup = replace(self.usual, plant=case.plant, control=case.control, tpm=tpm)
        try:
            return screened(setup, case.analysis.models)
        except Unsimulable:
            return Score(inf)

    @property
    def standing(self) -> float:
        """Lower is better."""
        return self.screen.trouble + _PER_COST * self.price


def best_on_the_model(search: Search, fixed: frozenset[str]) -> Pick:
    """The ``fixed`` loops may not be sent through a selector. The start's own are not changed."""
    first = with_overrides(search.best.case, fixed)
    if search.faults or not first.plant.loops or first.once(setup_of).inconsistent:
        return Pick(search, first)
    try:
        if len(first.plant.loops) > MOST_LOOPS:
            raise Unsimulable(f"This one has more than {MOST_LOOPS} loops.")
        usual = _score(first)
    except Unsimulable as error:
        return Pick(search, first, (f"No other structure was tried on a model. {error}",))
    if not usual.failed:
        return Pick(search, first)
    thrift = 2 if len(first.plant.loops) > _MANY_LOOPS else 1
    found = _contenders(search, first.once(setup_of), MOST_SEARCHES // thrift)
    make_ups = _make_ups(first)
    topped_up = (entry for entry in found if _make_ups(entry.case) >= make_ups)
    contenders = sorted(topped_up, key=lambda entry: entry.standing)
    last = min(usual.trouble, contenders[0].standing + _OUT_OF_THE_RACE)
    sound = (c for c in contenders if c.standing < last and not search.best.case.is_worse(c.case))
    best, least = None, usual.trouble - _WORTH_A_CHANGE
    for contender in tracked(list(islice(sound, FINALISTS // thrift)), "Trying structures"):
        with suppress(Unsimulable):
            case, score = _with_lessons(contender.case, fixed)
            total = score.trouble + _PER_COST * contender.price
            # The rules stand for more than a model knows, so it takes a clear win to overrule them.
            if set(score.failed) < set(usual.failed) and total < least:
                best, least = (contender.search, case, score), total
    if best is None:
        guarded = with_backups(first, {v for v, where in usual.spent if where != "shut"}, fixed)
        best = search, guarded, usual
    return Pick(*best[:2], tuple(_remarks(first, usual, *best[1:], len(contenders))))


def _score(case: Case) -> Score:
    return rehearsed(case.once(setup_of), case.analysis.models)


def _with_lessons(plain: Case, fixed: frozenset[str]) -> tuple[Case, Score]:
    """With an override for each valve that runs wide open, if that does any good."""
    case = with_backups(with_overrides(plain, fixed), (), fixed)
    score = _score(case)
    guarded = with_backups(case, {valve for valve, where in score.spent if where != "shut"}, fixed)
    if (
        guarded is not case
        and (better := _score(guarded)).trouble < score.trouble - _WORTH_A_CHANGE
    ):
        return guarded, better
    return case, score


def _contenders(first: Search, usual: Setup, searches: int) -> Iterator[Contender]:
    """Best first: the most promising structure so far has one more of its choices ruled out."""
    found: dict[frozenset[tuple[str, str]], Contender] = {}
    waiting: list[tuple[float, Search, Option]] = []
    search = first
    for _ in tracked(range(searches), "Screening structures"):
        chosen = _pairings(search.best.case)
        if chosen not in found and not search.faults and search.cost < first.cost + _DEAREST:
            plain = Contender(search, search.best.case, search.cost - first.cost, usual)
            found[chosen] = _varied(plain)
            spent = {valve for valve, _ in plain.screen.spent}
            settled = _without_rival(search)
            for option in (o for o in search.best.chosen if o.use is Use.HOLD and not o.loop):
                # A doubtful pairing, or one whose valve runs out, is the first to be questioned.
                doubt = option.cost / _DEAREST + (option.valve in spent)
                if option.decision not in settled:
                    waiting.append((found[chosen].standing - doubt, search, option))
        if not waiting:
            break
        _, parent, option = waiting.pop(min(range(len(waiting)), key=lambda at: waiting[at][0]))
        search = parent.without(option)
    yield from {_pairings(entry.case): entry for entry in reversed(found.values())}.values()


def _pairings(case: Case) -> frozenset[tuple[str, str]]:
    """What the operator holds, and with which valve in the end."""
    tops = (name for name in case.acting if name not in case.master_of)
    return frozenset((case.plant.loops[name].cv, case.valve(name)) for name in tops)


def _make_ups(case: Case) -> set[str]:
    """The make-up valves that hold a level. They must go on doing so, since a model would
    sooner balance a solvent's losses by letting its circulation collapse."""
    sheet = case.sheet
    feeds = (feed for feed in sheet.graph.feeds if sheet.brings_solvent(feed))
    levels = {name for name, inventory in sheet.inventories.items() if not inventory.is_gas}
    holding = {valve for cv, valve in _pairings(case) if cv in levels}
    return {valve for feed in feeds for valve in sheet.valves_on(feed)} & holding


def _without_rival(search: Search) -> set[object]:
    """The decisions that could only be settled otherwise at great cost."""
    others = (o for o in search.options if o not in set(search.best.chosen) and o.cost < _DEAREST)
    return {option.decision for option in search.options} - {option.decision for option in others}


def _varied(contender: Contender) -> Contender:
    """With the compositions that suit it best and no loop too many, one change at a time."""
    fixed = contender.search.start.plant.loops
    for _ in range(3):
        spent = {valve for valve, _ in contender.screen.spent}
        changes = [(case, _OTHER_CV) for case in other_compositions(contender.case, fixed)]
        changes += [(case, _ONE_LESS) for case in without_extras(contender.case, spent, fixed)]
        others = (
            replace(contender, case=case, price=contender.price + more) for case, more in changes
        )
        better = min(others, key=lambda other: other.standing, default=contender)
        if not better.standing < contender.standing:
            break
        contender = better
    return contender


def _remarks(first: Case, usual: Score, case: Case, score: Score, tried: int) -> Iterator[str]:
    spent = listed(valve for (valve, _), _ in usual.spent.most_common(2))
    fault = f"does not ride out {listed(usual.failed)}" + (
        f", where {spent} can run out" if spent else ""
    )
    if case is first:
        others = f" Of {counted(tried - 1, 'other')} screened, none does clearly better."
        yield f"On the model this structure {fault}.{others if tried > 1 else ''}"
        return
    gone = [f"{cv} with {valve}" for cv, valve in sorted(_pairings(first) - _pairings(case))]
    old = f", holding {listed(gone)},"
    if not gone:
        added = listed(sorted(case.plant.loops.keys() - first.plant.loops.keys()))
        yield f"On the model the plant {fault}. The rate is then cut by {added}."
        return
    left = f"all but {listed(score.failed)}" if score.failed else f"all {score.scenarios} upsets"
    yield (
        f"The structure that the rules prefer{old} {fault}. Of {counted(tried, 'structure')} "
        f"screened on the model, this one does best: it rides out {left}."
    )
