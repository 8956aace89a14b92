"""Balances that need no steady state: integrators, and the totals of closed circuits."""

from advisor.algebra.elimination import Elimination
from advisor.algebra.modular import Vector, add_scaled
from advisor.plant.plant import Stream
from advisor.structure.jacobian import Jacobian


def exempt_balances(process: Jacobian) -> set[int]:
    """The rows of trapped components, of throttled units that are said to split sharply, and
    of the heat in a closed circuit that has no heater or cooler.

    Downs' drill reports the first kind. The second is trusted to separate at any flows. The
    third loses its heat to the air.
    """
    if process.assembly is None:
        return set()
    traced = _components(process) if "component" in process.assembly.layers else set()
    return _uncooled(process) | _by_hand(process) | traced


def _by_hand(process: Jacobian) -> set[int]:
    """The inventories that operators look after, and all of a unit that nothing flows into."""
    sheet, relations = process.sheet, process.dae.relations
    states = {process.dae.numbers[item.unit, item.attribute] for item in sheet.by_hand.values()}
    return {
        number
        for number, stored in process.storage.items()
        if not states.isdisjoint(stored)
        or (relations[number].owner in sheet.standing and relations[number].group != "mass")
    }


def _uncooled(process: Jacobian) -> set[int]:
    graph, relations = process.sheet.graph, process.dae.relations
    still = process.sheet.components.no_flow if graph.recycles else ()
    circuits = [{u for u, _ in group} for group in graph.recycles if graph.is_closed(group, still)]
    units = set().union(*(c for c in circuits if not any(map(process.sheet.is_heated, c))))
    return {
        n for n in process.storage if relations[n].group == "energy" and relations[n].owner in units
    }


def _components(process: Jacobian) -> set[int]:
    sheet = process.sheet
    trapped = {(node[0], trap.component) for trap in sheet.drill.traps for node in trap.nodes}
    trusted = {node[0] for node in sheet.graph.leaving if sheet.is_trusted(node)}
    balances = ((number, process.dae.relations[number]) for number in process.storage)
    return {
        number
        for number, relation in balances
        if relation.group == "component"
        and (relation.owner in trusted or (relation.owner, relation.component) in trapped)
    }


def integrating_balances(process: Jacobian) -> set[int]:
    """The rows of pumped levels, and of reactants that leave only by reacting together."""
    plant, sheet, relations = process.plant, process.sheet, process.dae.relations
    if process.assembly is None:
        felt = {column for row in process.rows for column in row}
        return {number for number, states in process.storage.items() if felt.isdisjoint(states)}
    levels = {
        process.dae.numbers[item.unit, item.attribute]
        for item in sheet.inventories.values()
        if not item.is_gas and not item.by_gravity
    }
    for relation, row in zip(relations, process.rows, strict=True):
        if relation.owner in plant.custom_units and relation.group == "mass":
            levels -= row.keys()  # a site's own equations may let the level drive the outflow
    matches = sheet.drill.matches if plant.reactions else []
    tied = {(node[0], name) for m in matches for node in m.nodes for name in m.components}
    return {
        number
        for number, states in process.storage.items()
        if not levels.isdisjoint(states)
        or (relations[number].owner, relations[number].component) in tied
    }


def sharp_splits(process: Jacobian) -> set[int]:
    """The component balances of the columns whose ends have no component in common.

    With the loop on such a split in manual they drift, as a pumped level does, and fail no other.
    """
    sheet = process.sheet
    sharp = set(filter(sheet.components.sharp_ports, filter(sheet.is_column, process.plant.types)))
    balances = ((number, process.dae.relations[number]) for number in process.storage)
    return {number for number, r in balances if r.group == "component" and r.owner in sharp}


def conservation_laws(
    process: Jacobian, exempt: set[int], integrators: set[int]
) -> dict[int, Vector]:
    """Exact rows that add up to nothing, valves or no valves, mean that a total is conserved.

    One of those rows says nothing new, and the total takes its place. A shut line or a make-up
    for trace losses does not open a circuit, but a loop can set the total with it. For a solvent
    that fills a line, the total is of levels and compositions, but only the levels count: a
    composition is too weak a handle to make up a level.
    """
    relations, graph = process.dae.relations, process.sheet.graph
    plain = process.assembly and not process.plant.custom_units
    if plain and not graph.recycles and all(graph.entering.values()):
        return {}
    exact = [n for n, r in enumerate(relations) if r.influences is None and n not in exempt]
    factors = Elimination(_sealed(process, number) for number in exact)
    laws: dict[int, Vector] = {}
    spoken_for: set[int] = set()
    for dependent in factors.dependent:
        weights = {exact[k]: weight for k, weight in factors.combination(dependent).items()}
        stored = [number for number in weights if number in process.storage]
        bulk = [number for number in stored if relations[number].group == "mass"]
        redundant = exact[dependent]
        if relations[redundant].group == "mass" and bulk and spoken_for.isdisjoint(bulk):
            redundant = bulk[0]
        if bulk and spoken_for.isdisjoint(bulk) and _is_bulk(process, bulk):
            spoken_for.update(bulk)
            stored = bulk
            redundant = next((number for number in bulk if number in integrators), bulk[0])
        total: Vector = {}
        for number in stored:
            add_scaled(total, process.storage[number], weights[number])
        if not total and process.assembly is None:
            continue  # the plant's own equations repeat one another, which is a fault
        total = total or dict.fromkeys(_undetermined(process, redundant)[:1], 1)
        for number, weight in weights.items():
            add_scaled(total, process.rows[number], weight)  # only the sealed lines are left
        laws[redundant] = total
    return laws


def _sealed(process: Jacobian, number: int) -> Vector:
    """A row without the lines that normally bring nothing to its circuit, and take nothing."""
    sheet, row = process.sheet, process.rows[number]
    unit = process.dae.relations[number].owner
    if not sheet.graph.recycles or not sheet.components.no_flow or unit in sheet.standing:
        return row
    sides = (
        {port.side for port in sheet.plant.kinds[unit].inlets.values()}
        if unit in sheet.inventories_in
        else ()
    )
    nodes = [(unit, side) for side in sides if (unit, side) in sheet.graph.recycle_of]
    streams = [s for node in nodes for s in sheet.graph.entering[node] + sheet.graph.leaving[node]]
    still = {
        process.dae.numbers[s.name, "flow"] for s in streams if s.name in sheet.components.no_flow
    }
    return {column: slope for column, slope in row.items() if column not in still}


def _is_bulk(process: Jacobian, rows: list[int]) -> bool:
    """Whether what is conserved fills a line by itself, or makes a liquid phase of its own.

    A trace of it can just dilute.
    """
    sheet = process.sheet
    charged, contents = sheet.components.charged, sheet.components.in_stream
    streams = [s for row in rows for s in process.plant.outlets(process.dae.relations[row].owner)]
    streams = [stream for stream in streams if stream.name not in sheet.idle]
    closed = all(sheet.graph.circulates(stream.name) for stream in streams)
    return (
        not charged
        or closed
        or any(contents[s.name] <= charged or _is_solvent_phase(process, s) for s in streams)
    )


def _is_solvent_phase(process: Jacobian, stream: Stream) -> bool:
    """Whether only what was charged sets this liquid apart from the one that it settles from."""
    graph, components = process.sheet.graph, process.sheet.components
    node, own = graph.source[stream.name], components.in_stream[stream.name]
    liquids = [s for s in graph.leaving[node] if s.name not in graph.gas]
    beside = (components.in_stream[s.name] for s in liquids if s.source != stream.source)
    return (
        stream in liquids
        and not process.sheet.is_column(node[0])
        and any(other - own and set() < own - other <= components.charged for other in beside)
    )


def _undetermined(process: Jacobian, row: int) -> list[int]:
    """What a redundant row without storage leaves open. In a ring of pipes it is the pressure."""
    relation = process.dae.relations[row]
    shape = process.assembly.shapes.get(relation.owner) if process.assembly else None
    if shape and relation.group == "mass":
        return [process.dae.numbers[relation.owner, name] for name in shape.pressures.values()]
    return [column for column, number in process.row_of.items() if number == row]
