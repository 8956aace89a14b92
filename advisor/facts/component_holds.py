"""The compositions that keep one component from building up or running short."""

from collections.abc import Iterable, Iterator

from advisor.facts.case import Case
from advisor.flowsheet.graph import Node
from advisor.plant.design_values import fraction_of
from advisor.plant.plant import Stream

_LEFT = 0.05  # of what is fed
_MOLAR = "[substance] / [time]"

Hold = tuple[str, tuple[str, ...], bool]  # a composition, its valves, and whether they purge


def component_holds(case: Case) -> Iterator[Hold]:
    """A reactant for each feed that must be trimmed, and an inert for each purge."""
    holds = [hold for group in case.sheet.reactive_recycles for hold in _around(case, group)]
    for match in case.sheet.drill.matches:
        for name in match.components:
            feeds = [case.plant.streams[feed] for feed in match.feeds[name]]
            holds += [(name, match.reactors[0], feed) for feed in feeds]
    watched = _watched(case)
    for name, unit, stream in holds:
        if (case.sheet.graph.recycle_of.get((unit, "main")), name) in watched:
            continue
        cv = _analyser(case, unit, name, stream if stream.source else None)
        # A fresh feed into a surge drum is better put on that drum's level.
        end = case.sheet.graph.line(stream)[-1].target
        drum = (
            end
            and end.unit not in case.plant.reactions
            and not case.sheet.components.phases(end.unit)
        )
        main = stream in (train.feeds[:1] if (train := case.duties.trains.of(stream.name)) else ())
        if (
            cv
            and not main
            and not (
                end and drum and any(not i.is_gas for i in case.sheet.inventories_in[end.unit])
            )
        ):
            yield cv, tuple(case.sheet.valves_on(stream)), stream.source is not None


def _watched(case: Case) -> set[tuple[int | None, str | None]]:
    """Each recycle and component that a loop or a specification watches already."""
    texts = [*(case.plant.loops[name].cv for name in case.acting), *case.constraints.specifications]
    return {
        (case.sheet.graph.recycle_of.get((case.sheet.units_at(v)[0], "main")), v.component)
        for text in texts
        for v in case.plant.variables_in(text)
        if v.component
    }


def _analyser(case: Case, reactor: str, name: str, purge: Stream | None) -> str | None:
    """Where to measure: at a declared analyser of the recycle, in the purge, or in the reactor."""
    graph = case.sheet.graph
    recycle = graph.recycle_of.get((reactor, "main"))
    phase = next(iter(case.plant.equipment(reactor).outlets.values())).composition
    if name not in case.sheet.components.in_phase(reactor, phase):
        phase = "x"
    declared = [
        variable.name
        for variable in case.measurements.declared
        if variable.component == name and variable.owner in graph.source
        if graph.recycle_of.get(graph.source[variable.owner], -1) == recycle
    ]
    own = [f"{purge.name}.x.{name}"] if purge and not graph.circulates(purge.name) else []
    places = [*own, *declared, f"{reactor}.{phase}.{name}"]
    return next(filter(case.measurements.has, places), None)


def _around(case: Case, group: list[Node]) -> Iterator[tuple[str, str, Stream]]:
    graph, components = case.sheet.graph, case.sheet.components
    reactors = [unit for unit, _ in group if unit in case.plant.reactions]
    reactions = [reaction for unit in reactors for reaction in case.plant.reactions[unit]]
    used = {name for reaction in reactions for name in reaction.reactants}
    present = components.in_node[reactors[0], "main"]
    exits = [s for node in group for s in graph.leaving[node] if not graph.circulates(s.name)]
    for name in components.ordered(present - used):
        ways_out = [stream for stream in exits if name in components.in_stream[stream.name]]
        # A purge is a branch that takes what circulates. The end of a column is no purge.
        purges = [s for s in ways_out if _is_branch(case, s) and s.spec.product != "valuable"]
        rest = (stream for stream in ways_out if stream not in purges)
        if purges and all(stream.spec.product == "waste" for stream in rest):
            yield name, reactors[0], purges[0]
    feeds = [s for node in group for s in graph.entering[node] if not graph.circulates(s.name)]
    for stream in feeds:
        carried = components.in_stream[stream.name] & used & present
        others = [components.in_stream[other.name] for other in feeds if other is not stream]
        own = components.ordered(carried if len(carried) == 1 else carried.difference(*others))
        beside = any(not used.isdisjoint(carried) for carried in others)
        if own and beside and not _is_limiting(case, group, own[0]):
            yield own[0], reactors[0], graph.line(stream)[0]


def _is_limiting(case: Case, group: list[Node], name: str) -> bool:
    """Whether next to none of a reactant is left after the reactors, by the design flows.

    It then cannot build up. A loop on what is left would cut its feed as the rate goes up.
    """
    graph, flows = case.sheet.graph, case.sheet.sizes.flows

    def amount(streams: Iterable[Stream]) -> float | None:
        figures = [(flows.get(s.name, {}).get(_MOLAR), s.spec.composition) for s in streams]
        if not all(flow and shares for flow, shares in figures):
            return None
        return sum((flow or 0) * fraction_of(shares.get(name, "0")) for flow, shares in figures)

    fed = amount(s for node in group for s in graph.entering[node] if not graph.circulates(s.name))
    running = case.sheet.components.running
    reactors = (node for node in group if any(name in r.reactants for r in running(node)))
    left = [amount(graph.leaving[node]) for node in reactors]
    return bool(fed) and any(rest is not None and rest < _LEFT * (fed or 0) for rest in left)


def _is_branch(case: Case, stream: Stream) -> bool:
    graph = case.sheet.graph
    beside = [s for s in graph.leaving[graph.source[stream.name]] if s.source == stream.source]
    # One that takes more than goes back round is the main outlet.
    is_largest = case.sheet.sizes.share(stream, beside) == 1
    return not is_largest and any(graph.circulates(other.name) for other in beside)
