"""Simulating a case: what the simulation needs to know of it, and what comes back."""

from collections.abc import Iterator, Mapping

from advisor.facts.case import Case
from advisor.facts.throughput import holds_a_rate
from advisor.plant.model import Scenario
from advisor.simulation.results import ScenarioStudy
from advisor.simulation.setup import Setup


def scenarios_for(case: Case) -> dict[str, Scenario]:
    """Those of the file, or the usual ones for this structure."""
    from advisor.simulation.study import scenarios_of  # it loads CasADi

    return scenarios_of(case.once(setup_of), case.analysis.models)


def study_of(case: Case, scenarios: Mapping[str, Scenario], in_time: bool = True) -> ScenarioStudy:
    """What the case's loops do in these scenarios. Without ``in_time`` there are no trends."""
    from advisor.simulation.study import study

    return study(case.once(setup_of), case.analysis.models, scenarios, in_time)


def steady_study_of(case: Case) -> ScenarioStudy | None:
    """The scenarios as steady states of the user's linear model. It needs no CasADi."""
    if case.plant.linear_model is None or not case.plant.loops:
        return None
    from advisor.simulation.held import held_study  # it loads scipy

    return held_study(case.once(setup_of), case.plant.linear_model)


def setup_of(case: Case) -> Setup:
    """The structural facts, and where the exact check expects a drift."""
    constraints, assembly = case.constraints, case.closed.process.assembly
    tpm, consistency = case.tpm, case.consistency
    handle = (case.cascade_on(tpm.name) or [tpm.name])[-1] if tpm else None
    specified = (*constraints.purities, *constraints.specifications)
    return Setup(
        plant=case.plant,
        control=case.control,
        sheet=case.sheet,
        hydraulics=assembly.hydraulics if assembly else None,
        same=case.key,
        delay=case.measurements.delay,
        binding=frozenset(constraints.binding),
        specifications=tuple(t for t in dict.fromkeys(specified) if t != constraints.production),
        production=constraints.production or _always_given(case),
        rate=_rate(case, handle),
        tpm=handle,
        inconsistent=bool(
            consistency.in_auto or consistency.unstable or case.traps or _helpless(case)
        ),
        fighting=tuple(dict.fromkeys(_fighting(case))),
        gathering=tuple(_gathering(case)),
    )


def _always_given(case: Case) -> str | None:
    """A flow that every mode gives and that a loop would otherwise move. The TPM has to meet it."""
    modes = list(case.plant.spec.modes.values())
    shared = (t for mode in modes[:1] for t in mode.given if all(t in m.given for m in modes))
    for text in shared:
        variable = case.plant.variable(text)
        if variable and variable.owned_by == "stream" and variable.attribute == "flow":
            line = case.sheet.graph.line(case.plant.streams[variable.owner])
            is_set = any(s.spec.imposed or s.valve in case.free_valves for s in line)
            return None if is_set else text
    return None


def _rate(case: Case, handle: str | None) -> str | None:
    """The rate that is specified or given, or else the one that the TPM sets."""
    plant = case.plant
    given = (text for mode in plant.spec.modes.values() for text in mode.given)
    flows = (t for t in given if (v := plant.variable(t)) and v.attribute == "flow")
    if rate := case.constraints.production or next(flows, None):
        return rate
    if case.tpm is None or handle is None:
        return None
    if handle in plant.loops:
        return plant.loops[handle].cv if holds_a_rate(plant, handle) else None
    if handle in plant.valves:
        return case.sheet.flow_of(handle)
    return handle if handle in plant.spec.indices else f"{handle}.flow"


def _fighting(case: Case) -> Iterator[str]:
    for fault in case.consistency.in_auto:
        loops = [(case.cascade_on(name) or [name])[-1] for name in fault.loops]
        own = [name for name in loops if not case.sets_rate(name)]
        yield from (
            own if fault.circuit and own else [*own, *loops, *fault.fixed, *fault.imposed][:1]
        )
    yield from _helpless(case)
    for trap in case.traps:
        for feed in (name for name in trap.origins if name in case.sheet.components.make_ups):
            for valve in case.sheet.valves_on(case.plant.streams[feed])[:1]:
                yield (case.cascade_on(valve) or [valve])[-1]


def _gathering(case: Case) -> Iterator[str]:
    for trap in (trap for trap in case.traps if trap.component in case.plant.components):
        unit = trap.nodes[0][0]
        phases = [port.composition for port in case.plant.equipment(unit).outlets.values()]
        if trap.streams or "x" in phases:
            yield f"{trap.streams[0] if trap.streams else unit}.x.{trap.component}"


def _helpless(case: Case) -> list[str]:
    """The overrides that cannot hold their variable once they have taken over."""
    return [name for name in case.consistency.failing_positions if name in case.control.overrides]
