"""The process with its strong effects alone.

The exact model knows no sizes, so in it a blowdown can make up any mismatch. Here these weak
effects are left out:

- a small stream, in the balances of the unit where it is small;
- the gas that a circulating solvent takes up or gives off, in the balances of its levels;
- the flow in a pump-around, in anything but the mass balances and pressures;
- the pressure of an unheated separator, in how much of its feed leaves as gas;
- what is dissolved in boiling water, in its boiling point.

Only the levels and pressures of the main flows must settle. Everything else may drift.
"""

from collections.abc import Iterable
from copy import copy
from functools import cached_property

from advisor.algebra.modular import PRIME, Vector, add_scaled, arbitrary
from advisor.equations.dae import Relation
from advisor.flowsheet.components import is_water
from advisor.plant.plant import Stream
from advisor.structure.integrators import conservation_laws
from advisor.structure.process import Process


class StrongEffects:
    """``small`` are the streams to leave out, and ``rings`` the pump-arounds.

    ``model`` stands in for the process.
    """

    def __init__(self, process: Process, small: set[str], rings: Iterable[list[Stream]]) -> None:
        self.process, self.sheet, self.dae = process, process.sheet, process.dae
        self.plant = process.plant
        self.rows = self._without(small) | self._solvent_levels(small)
        for ring in rings:
            self._without_circulation(ring)
        self.separators: list[str] = []
        self.boilers: list[str] = []
        reacting = {unit for group in self.sheet.reactive_recycles for unit, _ in group}
        for unit in self.sheet.inventories_in.keys() - reacting - self.plant.reactions.keys():
            gas = [
                p for item in self.sheet.inventories_in[unit] if item.is_gas for p in item.outlets
            ]
            if gas and self.sheet.components.phases(unit) and not self.sheet.is_column(unit):
                self._equilibrium(unit, gas, small)

    def _flow(self, stream: Stream) -> int:
        return self.dae.numbers[stream.name, "flow"]

    def _without(self, small: set[str]) -> dict[int, Vector]:
        # Where the products carry off traces of a solvent, its feed is as large as it need be.
        sheet = self.sheet
        small = small - {
            n for n in sheet.solvent_feeds if not sheet.is_make_up(self.plant.streams[n])
        }
        dropped = {
            unit: {self.dae.numbers[name, "flow"] for name in names & small}
            for (unit, _), names in self.sheet.sizes.at.items()
        }
        return {
            number: {
                c: k for c, k in self.process.rows[number].items() if c not in dropped[r.owner]
            }
            for number, r in enumerate(self.dae.relations if dropped else ())
            if r.owner in dropped
        }

    def _solvent_levels(self, small: set[str]) -> dict[int, Vector]:
        rows: dict[int, Vector] = {}
        for circuit in self.sheet.solvent_circuits:
            lines = [
                s for s in circuit.lines + circuit.make_ups + circuit.bleeds if s.name not in small
            ]
            for end in {stream.source for stream in circuit.lines if stream.source}:
                if level := self.plant.port(end).holdup:
                    inflows = (s for s in lines if s.target and s.target.unit == end.unit)
                    row = dict.fromkeys(map(self._flow, inflows), PRIME - 1)
                    row |= {self._flow(stream): 1 for stream in lines if stream.source == end}
                    rows[self._balances[f"{end.unit}.{level}"]] = row
        return rows

    def _without_circulation(self, ring: list[Stream]) -> None:
        """Let the same rise in every flow of the ring change no temperature or composition."""
        flows, graph = list(map(self._flow, ring)), self.sheet.graph
        branch = max(ring, key=lambda stream: len(graph.leaving[graph.source[stream.name]]))
        for unit in {graph.source[stream.name][0] for stream in ring}:
            for number, relation in self._relations[unit]:
                row = self.rows.get(number, self.process.rows[number])
                slope = sum(row.get(column, 0) for column in flows) % PRIME
                if slope and relation.group != "mass":
                    self.rows[number] = dict(row)
                    add_scaled(self.rows[number], {self._flow(branch): 1}, PRIME - slope)

    def _equilibrium(self, unit: str, gas: list[Stream], small: set[str]) -> None:
        plant, sheet, dae = self.plant, self.sheet, self.dae
        assert gas[0].source is not None and self.process.assembly is not None
        port, kind = plant.port(gas[0].source), plant.equipment(unit)
        vapour = sheet.components.in_phase(unit, port.composition)
        fractions = {dae.numbers.get((unit, port.composition, name)) for name in vapour}
        own = [(n, r) for n, r in self._relations.get(unit, ()) if r.group == "component"]
        heated = sheet.is_heated(unit)
        draws = [stream for stream in plant.outlets(unit) if stream.name not in sheet.graph.gas]
        if len(vapour) == 1 and is_water(vapour[0]):
            # An evaporator or a regenerator concentrates its liquid, and that does raise its
            # boiling point.
            if not heated or all(
                stream.name in small or stream.name in sheet.idle for stream in draws
            ):
                self.boilers.append(unit)
                for number, relation in own:
                    if relation.influences and relation.subject in fractions:
                        row = self.process.rows[number].items()
                        self.rows[number] = {
                            c: k for c, k in row if c in fractions or len(dae.keys[c]) < 3
                        }
        elif not heated and not kind.boils and len(sheet.components.in_node[unit, "main"]) > 1:
            sums = {n: r for n, r in own if r.influences is None and r.offset and not r.terms}
            if sums and any(stream.name not in small for stream in gas):
                self.separators.append(unit)
                # The split takes the place of one phase's sum of fractions. The component that
                # has no balance of its own follows from such a sum, and must keep it.
                balanced = {r.component for n, r in own if n in self.process.storage}
                implied = sheet.components.in_node[unit, "main"] - balanced
                number = min(
                    sums,
                    key=lambda n: (
                        any(dae.keys[v][2] in implied for v in sums[n].variables()),
                        set(sums[n].variables()) != fractions,
                    ),
                )
                self.rows[number] = self._split_by_feed(unit, gas[0])

    def _split_by_feed(self, unit: str, gas: Stream) -> Vector:
        """A row that makes what enters the gas space a function of the feeds alone."""
        assembly = self.process.assembly
        assert assembly is not None and gas.source is not None
        inventory = f"{unit}.{self.plant.port(gas.source).pressure}"
        balance = self.process.rows[self._balances[inventory]]
        row = {column: 1 for column in balance if self.dae.keys[column][0] == unit}
        for stream in self.plant.inlets(unit):
            names = self.sheet.components.in_stream[stream.name]
            fractions = (assembly.fraction(stream, name) for name in names)
            state = (self._flow(stream), assembly.temperature(stream), *fractions)
            for column in filter(None, state):
                row[column] = arbitrary("split", unit, self.dae.name(column))
        return row

    @cached_property
    def _relations(self) -> dict[str, list[tuple[int, Relation]]]:
        found: dict[str, list[tuple[int, Relation]]] = {}
        for number, relation in enumerate(self.dae.relations):
            found.setdefault(relation.owner, []).append((number, relation))
        return found

    @cached_property
    def _balances(self) -> dict[str, int]:
        """The row of each inventory."""
        return {
            name: number
            for number, states in self.process.storage.items()
            if self.dae.relations[number].group == "mass"
            for name in map(self.dae.name, states)
            if name in self.sheet.inventories
        }

    def model(self) -> tuple[Process, set[str]]:
        """The process, and those of its inventories that only a main flow can hold.

        The others are a circuit's, whose total a make-up sets, or gather a minor part of the feed.
        """
        process, inventories, sizes = self.process, self.sheet.inventories, self.sheet.sizes
        model = copy(process)
        model.rows = [self.rows.get(number, row) for number, row in enumerate(process.rows)]
        settling = {name: row for name, row in self._balances.items() if row not in process.exempt}
        model.exempt = process.storage.keys() - settling.values()
        model.conserved = conservation_laws(model, model.exempt, model.integrators)
        circuits = _members(model)
        minor = _members(process) | {
            n
            for n in settling
            if sizes.gathers_little(inventories[n]) or sizes.is_fed_little(inventories[n])
        }
        model.exempt |= {row for name, row in settling.items() if name in minor - circuits}
        return model, settling.keys() - minor - circuits


def _members(process: Process) -> set[str]:
    """The inventories that share a conserved total."""
    return {process.dae.name(column) for total in process.conserved.values() for column in total}
