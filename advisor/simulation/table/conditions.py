"""The design temperatures and pressures: as stated, or carried along from those that are."""

from collections.abc import Iterator

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.linalg import spsolve

from advisor.equations.dae import ZERO, Key
from advisor.equations.hydraulics import Hydraulics
from advisor.expression.kinds import Kind
from advisor.flowsheet.graph import Node
from advisor.plant.plant import Plant, Stream
from advisor.plant.variables import Variable
from advisor.simulation.figures import DesignFigures, converted
from advisor.simulation.table.reconciliation import SteadyTable

ROOM, _COLDEST = 298.15, 20.0  # K
_HEATED, _REACTS, _EFFECTIVENESS = 35.0, 15.0, 0.4
_STATED = 1000.0
_LET_DOWN = 0.85  # of a pressure: no open line loses more

Row = tuple[dict[Key, float], float, float]  # coefficients, right-hand side and weight


def temperature_key(plant: Plant, stream: Stream) -> Key:
    """A stream has the temperature of the place that it leaves."""
    if stream.source is None:
        return stream.name, "temperature"
    return stream.source.unit, plant.port(stream.source).temperature


def key_of(plant: Plant, variable: Variable) -> Key:
    """The place whose temperature this variable is."""
    if variable.owned_by == "stream":
        return temperature_key(plant, plant.streams[variable.owner])
    return variable.owner, variable.attribute


def temperatures(table: SteadyTable, figures: DesignFigures) -> dict[Key, float]:
    """In K. Where none is stated, a unit mixes its inlets and adds what its type usually does."""
    plant, graph = table.contents.plant, table.contents.graph
    rows = [row for node in graph.entering for row in _of_unit(table, node)]
    feeds = [stream for stream in plant.streams.values() if stream.source is None]
    for number, stream in enumerate(feeds):
        ends = (part.target for part in graph.line(stream) if part.target)
        heats = any(plant.port(end).trap and plant.port(end).side != "main" for end in ends)
        usual = ROOM + (140 if heats else 70 if stream.name in graph.gas else 0) + number % 3 * 30
        rows.append(({temperature_key(plant, stream): 1}, usual, 0.3))
    for name, value, stated in figures.of_kind(Kind.TEMPERATURE):
        key = key_of(plant, variable := plant.vocabulary[name])
        throttled = variable.owned_by == "stream" and plant.streams[variable.owner].valve
        if throttled and key[0] != variable.owner and ".".join(key) in figures.stated:
            continue  # the stream's figure is that after its valve
        kelvin = converted(value, "K") if value.unit else value.value + 273.15
        rows.append(({key: 1}, kelvin or ROOM, _STATED if stated else 0.1 * _STATED))
    keys = {key: None for row, _, _ in rows for key in row}
    rows += [({key: 1}, ROOM + 30, 0.01) for key in keys]
    place = {key: at for at, key in enumerate(keys)}
    entries = [(w * k, at, place[key]) for at, (r, _, w) in enumerate(rows) for key, k in r.items()]
    values, down, across = zip(*entries, strict=True)
    matrix = coo_array((values, (down, across)), shape=(len(rows), len(keys))).tocsc()
    sides = np.array([side * weight for _, side, weight in rows])
    found = np.atleast_1d(spsolve((matrix.T @ matrix).tocsc(), matrix.T @ sides))
    return dict(zip(keys, np.maximum(found, _COLDEST).tolist(), strict=True))


def _mixed(table: SteadyTable, node: Node, share: float) -> dict[Key, float]:
    plant, inlets = table.contents.plant, table.contents.graph.entering[node]
    total, found = table.total(inlets), dict[Key, float]()
    for stream in inlets:
        weight = table.flow[stream.name] / total if total else 1 / len(inlets)
        key = temperature_key(plant, stream)
        found[key] = found.get(key, 0) - share * weight
    return found


def _of_unit(table: SteadyTable, node: Node) -> Iterator[Row]:
    plant, (unit, side) = table.contents.plant, node
    kind = plant.equipment(unit)
    names = [port.temperature for port in kind.outlets.values() if port.side == side]
    own = "temperature" if kind.staged or not names else names[0]
    others = [(unit, port.side) for port in kind.inlets.values() if port.side != side]
    row = _mixed(table, node, 1 - _EFFECTIVENESS * bool(others))
    for key, share in (_mixed(table, others[0], _EFFECTIVENESS) if others else {}).items():
        row[key] = row.get(key, 0) + share
    if table.contents.graph.entering[node]:
        row[unit, own] = row.get((unit, own), 0) + 1
        yield row, 0 if others else _rise(table, node), 1
    else:
        yield {(unit, own): 1}, ROOM, 0.3
    for name in dict.fromkeys(name for name in names if name != own):
        step = _REACTS if name == kind.heated_at else -_REACTS
        yield {(unit, name): 1, (unit, own): -1}, step, 1


def _rise(table: SteadyTable, node: Node) -> float:
    sheet, unit = table.contents.sheet, node[0]
    kind, features = sheet.plant.equipment(unit), sheet.features(unit)
    if sheet.components.running(node) or kind.staged:
        return _HEATED if sheet.is_heated(unit) and not kind.staged else _REACTS
    if "power" in kind.variables:
        return _HEATED if kind.driver else -_HEATED
    heats = not features.isdisjoint(("heating", "fuel", "heated_by"))
    cools = not features.isdisjoint(("cooling", "heats"))
    if kind.exchanges_heat and not heats and not cools:
        cools = kind.pairings.get("temperature", ("heating",))[0] == "cooling"
        heats = not cools
    return _HEATED if heats else -_HEATED * cools


def pressures(hydraulics: Hydraulics, figures: DesignFigures) -> tuple[dict[int, float], set[int]]:
    """In bar, by the number that ``hydraulics`` knows each by, and which of them are stated."""
    plant, numbers = hydraulics.plant, hydraulics.dae.numbers
    ranked: list[tuple[int, int, float]] = []
    for name, value, stated in figures.of_kind(Kind.PRESSURE):
        variable = plant.vocabulary[name]
        number, rank = numbers.get((variable.owner, variable.attribute), ZERO), 0
        if variable.owned_by == "stream":
            stream = plant.streams[variable.owner]
            number, rank = hydraulics.ends[stream.name][0], 1 + bool(stream.valve)
            if not number and not stream.valve:
                number, rank = hydraulics.ends[stream.name][1], 3
        if number and (bar := converted(value, "bar")):
            ranked.append((rank + 4 * (not stated), number, bar))
    neighbours: dict[int, list[int]] = {}
    for stream in hydraulics.open:
        start, end = hydraulics.ends[stream.name]
        neighbours.setdefault(start, []).append(end)
        neighbours.setdefault(end, []).append(start)
    found = {number: bar for _, number, bar in sorted(ranked, reverse=True)}
    for number in {n for rank, n, _ in ranked if rank == 2} - {n for r, n, _ in ranked if r < 2}:
        # Far below the pressure of what flows in freely, it is that after the valve.
        beside = max((found.get(other, 0) for other in neighbours.get(number, ())), default=0)
        found[number] = beside if found[number] < _LET_DOWN * beside else found[number]
    known = {number for rank, number, _ in ranked if rank < 4}
    queue = list(found)
    for number in queue:
        for other in neighbours.get(number, ()):
            if other and other not in found:
                found[other] = found[number]
                queue.append(other)
    return found, known
