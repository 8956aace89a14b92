"""Steps S1 to S7 of Skogestad's procedure, told for the plant and structure at hand."""

from collections.abc import Iterator

from advisor.facts.case import Case
from advisor.facts.constraints import mode_name
from advisor.facts.limits import Keeping, limit_statuses
from advisor.prose import agree, counted, listed
from advisor.review.catalog import load_rules
from advisor.review.results import Basis, Reason, Review, Step
from advisor.structure.gains import idle_levels

_TITLES = {
    "S1": "Objectives and degrees of freedom",
    "S2": "Optimal operation",
    "S3": "What to control for economy",
    "S4": "Where production is set",
    "S5": "Regulatory layer",
    "S6": "Supervisory layer",
    "S7": "Real-time optimisation",
}
_OUTCOMES = {
    "consistent": "The equations confirm that all loops hold, in every auto and manual mode tried.",
    "partially-inconsistent": "The equations confirm that all loops hold while all are in auto.",
    "inconsistent": "The equations show that this structure has no steady state.",
}


def steps(case: Case, review: Review) -> Iterator[Step]:
    """The seven steps. Each reason of each loop stands in exactly one of them."""
    of_loops = _loop_reasons(case, review)
    statements = {
        "S1": _objectives(case, review),
        "S2": _optimum(case, of_loops["S3"]),
        "S3": _economic(case, review, of_loops["S3"]),
        "S4": _throughput(case, review, of_loops["S4"]),
        "S5": _regulatory(case, review, of_loops["S5"]),
        "S6": _supervisory(case, review, of_loops["S6"]),
        "S7": _real_time(case),
    }
    for code, title in _TITLES.items():
        yield Step(code, title, tuple(dict.fromkeys(statements[code])))


def _loop_reasons(case: Case, review: Review) -> dict[str, list[Reason]]:
    """By the step of their rule, or else of their loop's layer."""
    step_of = {name: rule.step for name, rule in load_rules(case.plant.extensions).items()}
    found: dict[str, list[Reason]] = {"S3": [], "S4": [], "S5": [], "S6": []}
    for name, entry in review.loops.items():
        layer = "S4" if case.sets_rate(name) else "S5" if entry.layer == "regulatory" else "S6"
        for reason in entry.because:
            step = step_of.get(reason.rule)
            found[step if step in ("S3", "S4", "S6") else layer].append(reason)
    return found


def _objectives(case: Case, review: Review) -> Iterator[Reason]:
    for name, mode in case.plant.spec.modes.items():
        aim = f"minimise {mode.minimize}" if mode.minimize else f"maximise {mode.maximize}"
        parts = [aim] if mode.minimize or mode.maximize else []
        parts += [f"{listed(mode.given)} given"] if mode.given else []
        parts += [f"{listed(mode.saturates)} at a limit"] if mode.saturates else []
        yield Reason(
            "", f"In {mode_name(name)}: {', with '.join(parts) or 'no objective stated'}.", "stated"
        )
    if not case.plant.spec.modes:
        yield Reason(
            "", "No mode is stated, so the aim is taken to be steady running at a given rate."
        )
    text = f"The plant has {counted(review.dof.valves, 'valve')}."
    levels = idle_levels(case.closed.process)
    # One level of a closed circuit floats by design, and it may be any of them.
    needing = case.inventories.systems.keys() - case.inventories.circuits.keys()
    unheld = [name for name in levels if name in needing and not case.regulators(name)]
    if idle := [name for name in levels if name not in unheld]:
        text += (
            f" {listed(idle)} {agree(idle, 'takes one but has', 'take one each but have')} no "
            "effect on the steady state."
        )
    if specified := list(case.constraints.specifications):
        text += f" {listed(specified)} {agree(specified, 'is', 'are')} specified."
    left = counted(review.dof.steady_state, "steady-state degree")
    if unheld:
        needs, them = (
            agree(unheld, "needs a valve", "need a valve each"),
            agree(unheld, "it", "them"),
        )
        text += (
            f" {listed(unheld)} {needs}, but no free valve suits {them}. Setting "
            f"{counted(len(unheld), 'valve')} aside for {them} would leave {left} of freedom."
        )
    else:
        text += f" That leaves {left} of freedom."
    yield Reason("", text, "computed")


def _optimum(case: Case, of_loops: list[Reason]) -> Iterator[Reason]:
    constraints = case.constraints
    justified = {reason.rule for reason in of_loops}
    held: dict[Basis, list[str]] = {}  # their loops' reasons say why they bind
    for text, limit in constraints.active.items():
        rule = "product-giveaway" if text in constraints.purities else "active-constraint"
        if rule in justified and case.controllers(text):
            held.setdefault(limit.basis, []).append(text)
        else:
            yield Reason(rule, f"{text} runs at {limit.bound}: {limit.why}.", limit.basis)
    for basis, names in held.items():
        at_limit = agree(names, "is at its limit", "are at their limits")
        text = f"At the optimum {listed(names)} {at_limit}."
        yield Reason("active-constraint", text, basis)
    for valve, where in case.plant.spec.parked.items():
        state = where if where in ("closed", "open") else f"at its {where}imum"
        yield Reason("active-constraint", f"{valve} is parked {state}.", "stated")
    for text in constraints.computed.covered:
        guessed, holds = constraints.by_experience(text), constraints.active.get(text)
        if guessed and not holds and constraints.stated[text].active is None:
            remark = (
                f"The usual rule would put {text} at {guessed.bound}, but in the model it does "
                "not bind."
            )
            yield Reason("active-constraint", remark, "computed")
        elif holds and holds.basis == "computed" and not guessed:
            yield Reason(
                "active-constraint",
                f"Only the model shows that {text} binds.",
                "computed",
            )
    if neck := constraints.bottleneck:
        limits = "is taken to limit" if neck.basis == "inferred" else "limits"
        yield Reason(
            "tpm-bottleneck",
            f"{neck.cv} {limits} the throughput, at {neck.bound}: {neck.why}.",
            neck.basis,
        )
    slack = [
        t for t in constraints.stated if t not in constraints.binding and (not neck or t != neck.cv)
    ]
    if slack:
        known = all(t in constraints.computed.covered for t in slack)
        text = f"{listed(slack)} {agree(slack, 'is', 'are')} not expected to bind at the optimum."
        yield Reason("active-constraint", text, "computed" if known else "inferred")
    for text, status in case.once(limit_statuses).items():
        if status.keeping is Keeping.NOT_NEEDED and constraints.stated[text].active is not False:
            yield Reason("unguarded-limit", f"{text} {status.why}.")
    if not constraints.stated:
        likely = [f"the temperature and holdup of {unit}" for unit in case.plant.reactions]
        likely += [
            f"the purity of {p.name}"
            for p in case.sheet.graph.products
            if p.spec.product == "valuable"
        ]
        text = "No constraint is stated, so none is counted as active."
        yield Reason(
            "", text + (f" Limits on {listed(likely)} usually are: add them." if likely else "")
        )


def _economic(case: Case, review: Review, of_loops: list[Reason]) -> Iterator[Reason]:
    taken = len(review.active_constraints)
    rate = case.tpm is not None and case.tpm.name in (*case.plant.valves, *case.plant.spec.indices)
    rate = rate and case.constraints.production is None
    left = review.dof.steady_state - taken - rate
    uses = ["the production rate takes one"] if rate else []
    if taken:
        each = "takes one" if taken == 1 else "take one each"
        uses.append(f"{counted(taken, 'active constraint')} {each}")
    if uses and left >= 0:
        rest = (
            "None is left to optimise."
            if not left
            else f"{left} {'is' if left == 1 else 'are'} left to choose."
        )
        yield Reason("self-optimizing", f"Of the degrees of freedom, {listed(uses)}. {rest}")
    elif left < 0:
        yield Reason(
            "active-constraint",
            f"Holding every active constraint would take {counted(-left, 'more valve')}.",
        )
    yield from of_loops
    if not of_loops:
        yield Reason(
            "", "No loop is needed for economy alone: the rest only keep the plant steady."
        )


def _throughput(case: Case, review: Review, of_loops: list[Reason]) -> Iterator[Reason]:
    if case.tpm is None:
        closed = not case.sheet.graph.feeds
        why = "nothing enters the plant" if closed else "no free valve changes the total feed"
        here = " on this sheet" if any(s.spec.off_sheet for s in case.sheet.graph.feeds) else ""
        yield Reason("", f"There is no throughput manipulator{here}: {why}.")
    else:
        why = next((option.why for option in review.tpm_options if option.chosen), "")
        clauses = why.removesuffix(".").split("; ")
        unsaid = [c for c in clauses if not any(c.lower() in r.text.lower() for r in of_loops)]
        text = f"Production is set at {case.tpm.name}"
        if why and unsaid:
            text += f"{'.' if unsaid[0] == clauses[0] else ';'} {'; '.join(unsaid)}"
        yield Reason("", f"{text}.")
    yield from of_loops


def _regulatory(case: Case, review: Review, of_loops: list[Reason]) -> Iterator[Reason]:
    yield from of_loops
    inventories = case.sheet.inventories
    if names := [
        name
        for name in inventories
        if name not in case.inventories.systems and not case.regulators(name)
    ]:
        text = (
            f"{listed(names)} {agree(names, 'needs', 'need')} no loop: the outlet is open, and "
            "the outflow follows."
        )
        yield Reason("drifting-variable", text)
    for name in (name for name in case.inventories.circuits if not case.regulators(name)):
        text = f"{name} floats. Its circuit is closed, so it holds what the others do not."
        yield Reason("drifting-variable", text, "computed")
    for valve, why in review.left_alone.items():
        yield Reason("", f"{valve} is left alone: {why}.")
    yield from (Reason("", tie, "computed") for tie in review.ties)
    yield Reason("inconsistency", _OUTCOMES[review.verdict], "computed")


def _supervisory(case: Case, review: Review, of_loops: list[Reason]) -> Iterator[Reason]:
    names = [name for name, entry in review.loops.items() if entry.layer == "supervisory"]
    overrides = len(case.control.overrides)
    if not names:
        text = "No supervisory loop is needed: operators set the regulatory set points."
    elif overrides > 2:
        text = (
            f"This layer has {listed(names)}. With {overrides} overrides, model predictive "
            "control may be simpler to maintain."
        )
    else:
        text = (
            f"This layer has {listed(names)}. Single loops are enough as long as the same "
            "constraints stay active."
        )
    yield Reason("", text)
    yield from of_loops
    yield from _given_rates(case)


def _given_rates(case: Case) -> Iterator[Reason]:
    """How a rate that is given or specified is met, where the TPM is somewhere else."""
    tpm, rate = case.tpm, case.constraints.production
    if tpm is None:
        return
    if rate and not case.holders(rate):
        yield Reason("", f"The operator trims {tpm.loop or tpm.name} until {rate} is as specified.")
    for name, mode in case.plant.spec.modes.items():
        for text in (text for text in mode.given if text != rate and not case.holders(text)):
            valves = case.valves_setting(text)
            if valves and tpm.name not in valves and (loops := case.cascade_on(valves[0])):
                yield Reason(
                    "tpm-bottleneck",
                    f"In {mode_name(name)}, {text} is given, but {loops[-1]} moves it. The "
                    f"operator, or a slow outer loop, trims {tpm.loop or tpm.name} until {text} "
                    "is as asked, and no pairing has to change.",
                )


def _real_time(case: Case) -> Iterator[Reason]:
    computed, plant = case.constraints.computed, case.plant
    trade_offs = [u for u in plant.types if u in plant.reactions or case.sheet.components.phases(u)]
    held = [c for c in computed.ranking if case.controllers(c.cv)]
    loose = [text for text in case.constraints.active if not case.controllers(text)]
    if held and held[0].loss is not None:
        text = (
            f"Holding {held[0].cv} constant loses at most {held[0].loss_text} over the disturbance "
            "ranges"
        )
        if held[0].unit != "%":
            text += ". That is all that an optimiser could win back."
        elif held[0].loss > 1:
            text += ", so an optimiser that moves its set point may pay."
        else:
            text += ", too little for an optimiser to win back."
        if (computed.regions or 0) > 1:
            text += (
                f" The {computed.regions} constraint regions need switching logic, not an "
                "optimiser."
            )
        yield Reason("self-optimizing", text, "computed")
    elif not trade_offs and any(stream.spec.off_sheet for stream in plant.streams.values()):
        yield Reason("", "Cannot be judged from this sheet, on which nothing reacts or separates.")
    elif not trade_offs:
        yield Reason(
            "",
            "Not worth having: nothing reacts or separates, so there is no trade-off to optimise.",
        )
    elif loose:
        yield Reason(
            "",
            f"Control {listed(loose)} first. An optimiser cannot make up for a constraint that no "
            "loop holds.",
        )
    elif any(len(reactions) > 1 for reactions in plant.reactions.values()):
        units = [unit for unit, reactions in plant.reactions.items() if len(reactions) > 1]
        text = (
            f"Worth a study: reactions compete in {listed(units)}, so the best set points move "
            "with prices and feed quality. Give a model to see the loss without an optimiser."
        )
        yield Reason("", text)
    else:
        text = (
            "Probably not worth having. The optimum lies on constraints that loops already hold, "
            f"and the trade-off left in {listed(trade_offs)} is flat if the other loops hold "
            "self-optimizing variables. A numeric model would confirm it."
        )
        if not case.constraints.active:
            text = (
                "Cannot be judged without an active constraint or a model. The trade-offs in "
                f"{listed(trade_offs)} are usually flat enough for fixed set points."
            )
        yield Reason("", text)
