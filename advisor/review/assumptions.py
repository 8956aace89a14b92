"""What a review assumed, and how much it searched."""

from collections.abc import Iterator

from advisor.expression.kinds import Kind
from advisor.expression.parser import names_in, parse_equation
from advisor.expression.quantities import split_quantity
from advisor.facts.case import Case
from advisor.flowsheet.components import SOLVENT, UTILITY
from advisor.flowsheet.sizes import DRAW, MAKE_UP
from advisor.prose import agree, counted, listed
from advisor.structure.manual_modes import NEIGHBOURS


def assumptions(case: Case) -> Iterator[str]:
    """Each default or inference that a verdict or a recommendation rests on."""
    yield from case.plant.spec.notes
    yield from _about_equations(case)
    yield from _about_flows(case)
    yield from _about_sizes(case)
    yield from _about_components(case)
    yield from _about_economics(case)


def _about_equations(case: Case) -> Iterator[str]:
    spec = case.plant.spec
    used = {n for text in spec.equations for side in parse_equation(text) for n in names_in(side)}
    used.update(name for name, owner in case.plant.vocabulary.plain.items() if owner == "own")
    declared = (*spec.inputs, *spec.disturbances, *spec.parameters)
    if names := [name for name in declared if name not in used]:
        yield f"No equation uses {listed(names, 'or')}, though the file declares it."


def _about_sizes(case: Case) -> Iterator[str]:
    plant, sheet = case.plant, case.sheet
    if names := [
        n for n, loop in sheet.shut.items() if loop and plant.streams[n].spec.flow is None
    ]:
        guards = listed(sheet.shut[name] or "" for name in names)
        yield (
            f"{listed(names)} {agree(names, 'is', 'are')} taken to be shut in normal operation, "
            f"and opened by {guards} only near a limit."
        )
    for service, why in (
        (MAKE_UP, "the make-up of what circulates"),
        (DRAW, "a draw beside a main outlet"),
    ):
        if names := [name for name, found in sheet.sizes.inferred.items() if found == service]:
            yield (
                f"{listed(names)} {agree(names, 'is', 'are')} taken to be small, as {why}. State "
                "the flow if not."
            )
    if names := sheet.components.make_ups if sheet.graph.recycles else []:
        yield (
            f"No stream takes out what {listed(names)} {agree(names, 'brings', 'bring')}, so that "
            "is taken to replace trace losses, by hand if no loop moves it."
        )
    for circuit in sheet.solvent_circuits:
        yield (
            f"The liquid in {listed(s.name for s in circuit.lines)} is taken to be a solvent "
            "that circulates. What it takes up or gives off is too little to hold a level with."
        )
    tended = (item for item in sheet.by_hand.values() if not case.controllers(item.name))
    if names := [item.name for item in tended if not plant.spec.units[item.unit].by_hand]:
        yield (
            f"{listed(names)} {agree(names, 'has', 'have')} no steady inflow or outflow, and "
            f"{agree(names, 'is', 'are')} taken to be filled or emptied by hand."
        )
    if names := [unit for unit in plant.types if "condenses" in sheet.features(unit)]:
        yield (
            f"The gas that enters {listed(names)} is taken to condense there. Write phase: gas on "
            "the outlet if it does not."
        )
    utilities = (s for s in plant.streams.values() if s.spec.utility and not s.spec.components)
    for stream in utilities:
        mixes = stream.source is None and stream.target and sheet.inventories_in[stream.target.unit]
        if mixes and (fluid := sheet.components.utility_fluid(stream)) != UTILITY:
            yield f"The utility {stream.name} is taken to be {fluid}. List its components if not."


def _about_flows(case: Case) -> Iterator[str]:
    plant, sheet = case.plant, case.sheet
    pumped = [
        stream
        for item in sheet.inventories.values()
        for stream in item.outlets
        if not item.is_gas
        and "drive" not in stream.spec.model_fields_set
        and not stream.spec.imposed
        and not stream.by_gravity
    ]
    if names := [stream.name for stream in pumped]:
        yield (
            f"{listed(names)} {agree(names, 'is', 'are')} taken to be pumped, so the level has no "
            "effect on the flow. Write drive: gravity where it has."
        )
    for unit, kind in plant.kinds.items():
        for stream in plant.outlets(unit) if kind.by_use else ():
            if stream.source and f"{stream.spec.source}".lower().endswith(f".{kind.by_use[0]}"):
                ports = listed(f"{unit}.{port}" for port in list(kind.outlets)[:2])
                yield (
                    f"{stream.name}, the {kind.by_use[0]} of {unit}, is taken to be its "
                    f"{stream.source.port} phase. Name the outlets {ports} if it is not."
                )
    if names := sheet.graph.assumed_gas:
        yield f"{listed(names)} {agree(names, 'is', 'are')} taken to be gas, for want of a phase."
    for group in sheet.graph.recycles:
        ring = [
            p for node in group for p in sheet.graph.leaving[node] if sheet.graph.circulates(p.name)
        ]
        passive = all(p.name in sheet.graph.gas or p.by_gravity for p in ring)
        if (
            passive
            and sheet.idle.isdisjoint(p.name for p in ring)
            and not any(plant.equipment(unit).driver for unit, _ in group)
        ):
            yield (
                "No pump or compressor drives the recycle through "
                f"{listed(p.name for p in ring)}. It cannot flow without one, so one is taken to "
                "be there."
            )
    columns = [unit for unit in plant.types if sheet.is_column(unit)]
    if names := [unit for unit in columns if f"{unit}.pressure" not in sheet.inventories]:
        yield (
            f"{listed(names)} {agree(names, 'runs', 'run')} at constant pressure: there is no "
            "cooling valve or vent, so the condenser is taken to hold it."
        )
    if names := [
        u for u, kind in plant.kinds.items() if any(p.share for p in kind.outlets.values())
    ]:
        yield (
            f"{listed(names)} (generic) {agree(names, 'conserves', 'conserve')} mass, with no "
            "inventory."
        )
    variables = (v for loop in plant.loops.values() for v in plant.variables_in(loop.cv))
    lines = (v.owner for v in variables if v.owned_by == "stream" and v.kind is Kind.PRESSURE)
    if names := [name for name in lines if plant.streams[name].valve]:
        yield (
            f"The pressure of {listed(names)} is read upstream of the valve, or downstream where "
            "the upstream pressure is fixed."
        )
    if names := [v for v in case.free_valves if not case.tpm or v != case.tpm.name]:
        yield (
            f"No loop moves {listed(names)}: {agree(names, 'it stays', 'they stay')} at a fixed "
            "opening."
        )
    for name, loop in plant.loops.items():
        if loop.gain:
            change = "rise" if loop.gain == "positive" else "fall"
            yield f"{loop.cv} is taken to {change} as the output of {name} rises."
    if case.tpm and case.tpm.basis == "inferred":
        yield (
            f"In the loops as written, production is taken to be set at {case.tpm.name}. State "
            "tpm if not."
        )


def _about_components(case: Case) -> Iterator[str]:
    plant, sheet = case.plant, case.sheet
    if not plant.components:
        if names := [unit for unit in plant.types if sheet.components.phases(unit)]:
            yield (
                f"No components are named, so {listed(names)} {agree(names, 'splits', 'split')} a "
                "mixture of two, and none could be checked for a way out."
            )
        return
    if len(plant.components) > 1 and (
        names := [stream.name for stream in sheet.graph.feeds if stream.spec.components is None]
    ):
        yield f"{listed(names)} {agree(names, 'is', 'are')} taken to carry every component."
    separators = [unit for unit in plant.types if sheet.components.phases(unit)]
    allowed = sheet.components.allowed
    if names := [u for u in separators if not any(s.name in allowed for s in plant.outlets(u))]:
        yield (
            f"Every component is taken to leave {listed(names)} by every outlet. List components "
            "on the outlets to have a trapped one found."
        )
    topped = {c for name in sheet.components.make_ups for c in sheet.components.in_stream[name]}
    if names := list(sheet.components.ordered(sheet.components.charged - topped - {SOLVENT})):
        yield (
            f"No feed of any size brings {listed(names)}, which {agree(names, 'is', 'are')} taken "
            "to have been charged to a recycle once. If that is the bulk of the liquid, one level "
            "in the recycle must float, or the make-up must hold it."
        )
    if names := sheet.components.ignored_filters:
        yield (
            f"None of the components listed on {listed(names)} gets there, so the list was ignored."
        )


def _about_economics(case: Case) -> Iterator[str]:
    constraints = case.constraints
    yield from constraints.computed.notes
    yield from case.analysis.numbers.pairing(case.written).notes
    if names := [text for text, limit in constraints.active.items() if limit.basis == "inferred"]:
        yield (
            f"{listed(names)} {agree(names, 'is', 'are')} inferred to be active from engineering "
            "insight, not from an optimisation. Write active: false to overrule that."
        )
    if (neck := constraints.bottleneck) and neck.basis == "inferred":
        yield (
            f"The bottleneck is inferred to be {neck.cv}: {neck.why}. Mark it with bottleneck: "
            "true."
        )
    bare = [
        text
        for text, constraint in constraints.stated.items()
        for value in (constraint.min, constraint.max, constraint.equals)
        if value and not split_quantity(value)[1]
        if (variable := case.plant.variable(text))
        and variable.kind not in (Kind.FRACTION, Kind.OTHER)
    ]
    if bare:
        yield f"The limit on {listed(bare)} has no unit, so its dimension was not checked."


def gaps(case: Case) -> Iterator[str]:
    """What was not searched in full."""
    search = case.consistency.in_manual
    if not case.closed.process.rows:
        yield "The file has no units or equations, so no structure was checked."
    if search is None:
        return
    for group in search.sampled[:5]:
        yield (
            f"{listed(group, most=4)} interact as one group of {len(group)}, too many for every "
            f"combination. Each loop was tried in manual alone, and in every combination within "
            f"a neighbourhood of {NEIGHBOURS} loops; combinations of distant loops were not."
        )
    if len(search.sampled) > 5:
        yield f"{counted(len(search.sampled) - 5, 'more large group')} had the same treatment."
    if skipped := len(case.control.positions()) - len(case.consistency.positions):
        yield f"The last {skipped} selector and split-range positions were not checked."


def coverage(case: Case) -> Iterator[str]:
    """What was searched, and then what was not."""
    search = case.consistency.in_manual
    if equations := len(case.closed.process.rows):
        yield (
            f"The test is structural: the exact rank of {counted(equations, 'equation')} at a "
            "random steady state. It says nothing of valve sizes or tunings, and little of "
            "stability."
        )
    if search is None:
        yield "Manual combinations were not tried, because the structure fails in auto already."
    elif case.acting:
        which = "outside the groups named next" if search.sampled else "in use"
        yield f"Every auto and manual combination of the loops {which} was covered."
    if any(case.control.followers.values()):
        yield "The master of an index is taken to go to manual when a flow that follows it does."
    if search is not None and case.consistency.positions:
        yield (
            "Selectors and split ranges were checked in "
            f"{counted(len(case.consistency.positions), 'other position')}, one takeover at a "
            "time and with all loops in auto."
        )
    yield from gaps(case)
