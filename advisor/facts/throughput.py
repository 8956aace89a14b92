"""Finding the throughput manipulator of a structure that is already written."""

from dataclasses import dataclass
from enum import Enum

from advisor.expression.kinds import Kind
from advisor.facts.basis import Basis
from advisor.facts.constraints import Constraints
from advisor.facts.snowball import Snowball
from advisor.flowsheet.routes import served_side
from advisor.flowsheet.sheet import Flowsheet
from advisor.plant.plant import Plant
from advisor.structure.closed_loop import ClosedLoop

# How far down the list of likely TPMs each kind of handle starts, in the steps of ``Service``.
_IMPOSED_OR_INDEX, _FLOW_LOOP, _FIXED_VALVE, _LOOP_ON_A_LIMIT = -4.0, 0.0, 4.0, 6.0
_DEMANDED = -0.75  # ahead of a feed, unless a mode gives that feed
_AT_BOTTLENECK = -2.1  # just enough to put an internal flow ahead of the feed


class Service(float, Enum):
    """What a valve or stream does for the plant. The lower, the more usual a place for the TPM."""

    GIVEN_FEED = 0.0
    FEED = 0.5
    VALUABLE_PRODUCT = 1.0
    PRODUCT = 1.5
    INTERNAL = 2.0
    BOILUP = 2.5
    RECYCLE = 3.0
    SIDE_PRODUCT = 8.0  # a waste or a byproduct
    AUXILIARY = 20.0  # a utility or a small stream, where nobody would set the rate


@dataclass(frozen=True)
class Tpm:
    """Where production is set."""

    name: str  # a valve, an imposed stream or a production index
    loop: str | None  # the loop on it, if there is one
    basis: Basis


def named_in_file(closed: ClosedLoop) -> Tpm | None:
    """What ``tpm`` in the file refers to, whether or not it can set the rate."""
    plant, written = closed.plant, closed.plant.spec.tpm
    if written is None:
        return None
    name = closed.control.end_of(written)
    if name not in plant.valves and name in plant.streams:
        name = plant.streams[name].valve or name
    driver = next((loop for loop, target in closed.wiring.items() if target == name), None)
    return Tpm(name, written if written in plant.loops else driver, "stated")


def holds_a_rate(plant: Plant, loop: str) -> bool:
    """Whether the loop's set point is a flow, a duty or a speed, and not a ratio."""
    written = plant.loops[loop]
    variable = plant.variable(written.cv)
    if variable is None:  # a sum of flows is a rate too
        kinds = {v.kind for v in plant.variables_in(written.cv)}
        return kinds <= {Kind.FLOW, Kind.DUTY} and "/" not in written.cv and not written.follows
    return variable.kind in (Kind.FLOW, Kind.DUTY, Kind.SPEED) and not written.follows


def rate_handles(closed: ClosedLoop) -> list[str]:
    """Everything that an operator could move to change the total feed, or else the output."""
    process = closed.process
    feeds = process.sheet.graph.feeds or process.sheet.graph.products
    return closed.handles({process.dae.numbers[stream.name, "flow"]: 1 for stream in feeds})


def service_of(sheet: Flowsheet, name: str) -> Service:
    """What this valve or stream does for the plant."""
    plant, valve = sheet.plant, sheet.plant.valves.get(name)
    if valve and valve.stream is None:
        if valve.unit is None or valve.role is None:
            return Service.AUXILIARY
        kind = plant.equipment(valve.unit)
        if name in sheet.flow_actuators(valve.unit):
            spills = kind.driver and kind.valves[valve.role] == Kind.FLOW
            minor = spills or any(map(sheet.sizes.is_minor, plant.outlets(valve.unit)))
            return Service.AUXILIARY if minor else Service.INTERNAL
        boils = plant.is_boilup(name) or (kind.boils and valve.role in ("heating", "fuel"))
        return Service.BOILUP if boils else Service.AUXILIARY
    stream = plant.streams[valve.stream or name if valve else name]
    line = sheet.graph.line(stream)
    products = {part.spec.product for part in line}
    if (
        any(s.spec.utility for s in line)
        or served_side(sheet, stream)
        or sheet.sizes.is_minor(stream)
    ):
        return Service.AUXILIARY
    if products & {"waste", "byproduct"}:
        return Service.SIDE_PRODUCT
    if line[0].source is None:
        given = {text for mode in plant.spec.modes.values() for text in mode.given}
        return Service.GIVEN_FEED if any(f"{s.name}.flow" in given for s in line) else Service.FEED
    if line[-1].target is None:
        return Service.VALUABLE_PRODUCT if "valuable" in products else Service.PRODUCT
    returns = any(s.name in sheet.graph.returns for s in line)
    return Service.RECYCLE if returns else Service.INTERNAL


def is_on_ring(sheet: Flowsheet, ring: Snowball, name: str) -> bool:
    """Whether a valve or stream is in a recycle that can snowball, or on one of its units."""
    valve = sheet.plant.valves.get(name)
    return (
        valve.unit in ring.units
        if valve and valve.unit
        else (valve.stream if valve else name) in ring.streams
    )


def _pushes_to_a_limit(closed: ClosedLoop, loop: str, valve: str) -> bool:
    """Whether a loop pushes a feed or product as far as a valve, temperature or purity allows."""
    plant = closed.plant
    kinds = {variable.kind for variable in plant.variables_in(plant.loops[loop].cv)}
    at_boundary = (
        valve in plant.valves
        and service_of(closed.process.sheet, valve) <= Service.VALUABLE_PRODUCT
    )
    return (
        at_boundary
        and kinds <= {Kind.OPENING, Kind.TEMPERATURE, Kind.FRACTION}
        and not closed.factors.dependent
    )


def infer_tpm(closed: ClosedLoop, constraints: Constraints, settles: bool) -> Tpm | None:
    """Of the things that move the total feed, the one that an operator would use."""
    plant, sheet = closed.plant, closed.process.sheet
    if not sheet.graph.feeds and not any(entry.by_hand for entry in plant.spec.units.values()):
        return None
    slaves = set(closed.wiring.values())
    handles = rate_handles(closed)
    if not settles:  # no steady state, so no gains: go by the drawing
        handles = [*closed.names, *(s.name for s in plant.streams.values() if s.spec.imposed)]
    ranked: list[tuple[float, int, Tpm]] = []
    for handle in handles:
        loop, name, rank = None, handle, _FIXED_VALVE
        if handle in closed.wiring:
            loop, name, on_flow = handle, closed.control.end_of(handle), holds_a_rate(plant, handle)
            rank = _FLOW_LOOP if on_flow else _LOOP_ON_A_LIMIT
            if handle in slaves or not (on_flow or _pushes_to_a_limit(closed, handle, name)):
                continue
        elif handle not in closed.row or handle in plant.spec.indices:
            rank = _IMPOSED_OR_INDEX
        elif handle in plant.spec.parked:
            continue
        rank += 0.0 if name in plant.spec.indices else service_of(sheet, name)
        # Of several imposed flows, a customer's demand sets the rate.
        demand = name in plant.streams and plant.streams[name].spec.product == "valuable"
        rank += _DEMANDED if demand and plant.streams[name].spec.imposed else 0.0
        if rank < Service.AUXILIARY:
            rank += _AT_BOTTLENECK if name in constraints.bottleneck_valves else 0.0
            ranked.append((rank, len(ranked), Tpm(name, loop, "inferred")))
    return min(ranked)[2] if ranked else None
