"""The outcome of one scenario: from the steady states of many draws, and from one run in time."""

import math
from dataclasses import replace

import numpy as np

from advisor.expression.kinds import RATES
from advisor.prose import agree, listed
from advisor.simulation.bench import Bench
from advisor.simulation.ending import Ending, Harm, Judge
from advisor.simulation.figures import is_firm
from advisor.simulation.results import Outcome, ScenarioRun
from advisor.simulation.scenarios import Upset, nudged
from advisor.simulation.transient import Transient
from advisor.simulation.trends import dwindled, final_values, turned_round, with_trends
from advisor.simulation.typical import Draw, draws_of

DRAWS, AGREEMENT = 20, 0.9
_SUSPECTS = 5
_NUDGES = (0.3, -0.3, 1.0, -1.0, 3.0, -3.0, 8.0, -8.0)  # spans


def run_of(bench: Bench, upset: Upset, in_time: bool = True) -> ScenarioRun:
    """``holds`` or ``fails`` only where nearly all draws agree."""
    judge = bench.judge(upset)
    if bench.setup.fighting:
        judge = _pulled_apart(bench, judge)
    usual, shown = bench.steady(judge, {}, Harm.LIMIT)
    is_drawn = bench.model.assumptions and not bench.setup.inconsistent
    draws = draws_of(bench.model.assumptions, DRAWS) if is_drawn else []
    endings = [bench.steady(judge, draw)[0] for draw in draws]
    outcome, why, figure = _by_draws(bench, judge, usual, draws, endings)
    told = usual if usual.harm or outcome is not Outcome.FAILS else _commonest(endings) or usual
    held = sum(ending.holds for ending in endings)
    if outcome is Outcome.HOLDS and usual.harm:  # the usual values are one of the few that fail
        told = next(ending for ending in endings if ending.holds)
    run = ScenarioRun(upset.words, outcome, why, draws=len(endings), held=held, decided_by=figure)
    if in_time:
        judge, transient = _in_time(bench, judge, usual)
        timed = judge.ending(transient.last)
        run = with_trends(_with_transient(run, judge, transient, timed), judge.closed, transient)
        if timed.harm and not told.harm and run.outcome is not Outcome.HOLDS:
            told = timed
            if bench.setup.inconsistent:
                run = replace(run, why=_by_draws(bench, judge, timed, [], [])[1])
        if transient.settled or usual.unsolved or run.outcome is not outcome:
            shown = transient.last
    final = final_values(judge.closed, shown)
    if run.outcome is Outcome.HOLDS:
        caveat = turned_round(bench.setup, _rate(judge), final) or dwindled(bench.setup, final)
        run = replace(run, why=run.why + caveat)
    return replace(run, saturated=tuple(told.saturated), lost=tuple(told.lost), final=final)


def _rate(judge: Judge) -> float:
    """What the upset sets the throughput manipulator to, as a share of its design value."""
    tpm = judge.scheme.setup.tpm or ""
    gauge = judge.scheme.targets.get(tpm)
    if gauge is None or gauge.kind not in RATES or not gauge.design:
        return 1.0
    return judge.upset.settings.get(tpm, gauge.design) / gauge.design


def _in_time(bench: Bench, judge: Judge, usual: Ending) -> tuple[Judge, Transient]:
    """If a steady state exists and the run misses it, the tunings get a second chance."""
    transient = bench.transient(judge)
    went_wrong = judge.ending(transient.last).harm or transient.stopped
    if usual.holds and went_wrong and not judge.closed.tuning.is_refined:
        judge = bench.judge(judge.upset, refine=True)
        transient = bench.transient(judge)
    return judge, transient


def _pulled_apart(bench: Bench, judge: Judge) -> Judge:
    """The upset with the least error in a set point that shows what the exact check found."""
    sides = judge.closed.tuning.sides
    tried = [bench.judge(nudged(judge.scheme, judge.upset, spans, sides)) for spans in _NUDGES]
    unsolved = []
    for other in tried:
        if (ending := bench.steady(other, {})[0]).harm:
            return other
        if ending.unsolved:
            unsolved.append(other)
    drifting = (other for other in unsolved if other.ending(bench.transient(other).last).harm)
    return next(drifting, tried[0])


def story_of(ending: Ending) -> str:
    """What goes wrong, as a clause."""
    valves = [f"{valve} runs {where}" for valve, where in ending.saturated.items()][:3]
    takes = f"{listed(ending.overrides)} {agree(ending.overrides, 'takes', 'take')} over"
    lost = [f"{text} {fate}" for text, fate in ending.lost.items()][:2]
    return listed([*valves, *([takes] if ending.overrides else []), *lost])


def _offset(bench: Bench) -> str:
    moved = bench.setup.fighting
    return f"In the run, with {listed(moved)} set off the design value" if moved else "In the run"


def _commonest(endings: list[Ending]) -> Ending | None:
    failed = [ending for ending in endings if ending.harm]
    keys = [tuple(ending.saturated) for ending in failed]
    return max(failed, key=lambda ending: keys.count(tuple(ending.saturated)), default=None)


def _by_draws(
    bench: Bench, judge: Judge, usual: Ending, draws: list[Draw], endings: list[Ending]
) -> tuple[Outcome, str, str]:
    every = endings or [usual]
    held, failed = sum(e.holds for e in every), sum(bool(e.harm) for e in every)
    story = story_of(usual if usual.harm else _commonest(every) or usual)
    if bench.setup.inconsistent:  # a simulation never overrules the exact check
        shown = (
            f" {_offset(bench)}, {story}."
            if usual.harm
            else " The drift is too slow to show in the run."
        )
        return Outcome.FAILS, f"The exact check finds that these loops cannot all hold.{shown}", ""
    if held >= AGREEMENT * len(every):
        taken = (
            f" {listed(usual.overrides)} {agree(usual.overrides, 'takes', 'take')} over."
            if usual.overrides
            else ""
        )
        return Outcome.HOLDS, f"Every loop comes back to its set point.{taken}", ""
    if failed >= AGREEMENT * len(every) and _rests_on_the_table(bench, judge, usual):
        why = f"With typical flows and compositions, {story}. The plant's own would settle it."
        return Outcome.UNCERTAIN, why, "the stream table"
    if failed >= AGREEMENT * len(every):
        return Outcome.FAILS, f"{story}.", ""
    if not held or not failed:
        reason = next(ending.unsolved for ending in every if ending.unsolved)
        return (
            Outcome.UNCERTAIN,
            f"In {len(every) - held - failed} of {len(every)} runs {reason}.",
            "",
        )
    figure = _deciding(bench, judge, usual, draws, endings)
    why = f"It holds in {held} of {len(every)} draws. In the others, mostly, {story}."
    return Outcome.UNCERTAIN, f"{why} Knowing {figure} would do most to settle it.", figure


def _rests_on_the_table(bench: Bench, judge: Judge, usual: Ending) -> bool:
    """Whether a failure may come from splits and conversions that are assumed, and never drawn.

    It does not if loops are in manual, or if the change alone would take a valve to its limit.
    """
    plant, scheme, upset = bench.setup.plant, judge.scheme, judge.upset
    mixes = len(plant.components) > 1 or any(map(bench.setup.sheet.components.phases, plant.types))
    if is_firm(plant) or not mixes or upset.manual:
        return False
    rates = [
        v / g.design
        for t, v in upset.settings.items()
        if (g := scheme.targets[t]).kind in RATES and g.design
    ]
    rates += [value for name, value in upset.disturbances.items() if name.endswith(".flow")]
    return all(
        max(rates, default=1) * bench.model.openings[valve] < 100 for valve in usual.saturated
    )


def _deciding(
    bench: Bench, judge: Judge, usual: Ending, draws: list[Draw], endings: list[Ending]
) -> str:
    """Of the assumptions that go most with the outcome, the one that most changes it by itself."""
    holds = np.array([ending.holds for ending in endings], dtype=float)
    assumed = bench.model.assumptions
    ranks = np.array([[draw[entry] for draw in draws] for entry in assumed]).argsort().argsort()
    ties = np.abs((ranks - ranks.mean()) @ (holds - holds.mean()))
    suspects = [assumed[at] for at in np.argsort(-ties, kind="stable")[:_SUSPECTS]]

    def swing(at: int) -> tuple[bool, float]:
        entry = suspects[at]
        low, high = (
            bench.steady(judge, {entry: v})[0] for v in (entry.range.low, entry.range.high)
        )
        return len({low.holds, high.holds, usual.holds}) > 1, math.floor(
            20 * abs(low.strain - high.strain)
        )

    return str(suspects[max(range(len(suspects)), key=swing)])


def _with_transient(
    run: ScenarioRun, judge: Judge, transient: Transient, timed: Ending
) -> ScenarioRun:
    """A steady state is of no use if the loops cannot get there."""
    run = replace(run, settled=transient.settled)
    if run.outcome is not Outcome.HOLDS or (transient.settled and not timed.harm):
        return run
    scheme, stable = judge.scheme, judge.closed.is_stable
    what = story_of(timed) if timed.harm is Harm.LIMIT or transient.settled else transient.stopped
    if not what and stable:
        return run  # it is only slow
    what = what or "it does not settle"
    if any(controller.written for controller in scheme.controllers.values()) and (
        timed.harm or not stable
    ):
        return replace(
            run,
            outcome=Outcome.FAILS,
            why=f"A steady state exists, but with the file's tunings {what}.",
        )
    tunings = "the advisor's tunings" if stable else "the best tunings found"
    why = f"A steady state exists, but with {tunings} {what}."
    if not judge.upset.hours and stable:
        why += " A slower change may do: give the scenario an `over`."
    return replace(run, outcome=Outcome.UNCERTAIN, why=why)
