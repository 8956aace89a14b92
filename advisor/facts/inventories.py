"""Which inventories need a loop, which share one, and which valves lie next to each."""

from collections.abc import Hashable
from functools import cached_property

from advisor.equations.dae import ZERO
from advisor.flowsheet.blends import Blend
from advisor.flowsheet.inventory import Inventory
from advisor.flowsheet.routes import Access, Way, far_side, usual_valves
from advisor.structure.process import Process


class Inventories:
    """Facts about the inventories that do not depend on the loops."""

    def __init__(self, process: Process) -> None:
        self._process, self.plant, self.sheet = process, process.plant, process.sheet
        self._local: dict[str, dict[str, Access]] = {}

    @cached_property
    def systems(self) -> dict[str, list[Inventory]]:
        """For each inventory that needs regulating, those that open gas lines join it to.

        A pressure that is open to a fixed one, and a level that overflows, are left out.
        """
        assembly = self._process.assembly
        inventories = self.sheet.inventories.values()
        zone_of = assembly.hydraulics.gas_systems() if assembly else int
        groups: dict[Hashable, list[Inventory]] = {}
        for item in inventories:
            if item.name in self.sheet.by_hand and not self.sheet.drains_dry(item):
                continue
            spills = any(self._spills(stream.name) for stream in item.outlets if stream.by_gravity)
            column = self._process.dae.numbers[item.unit, item.attribute]
            if item.is_gas and (zone := zone_of(column)) != ZERO:
                groups.setdefault(zone, []).append(item)
            elif not item.is_gas and not spills and not self._settles(item):
                groups.setdefault(self._process.zone(column), []).append(item)
        return {item.name: group for group in groups.values() for item in group}

    def _settles(self, item: Inventory) -> bool:
        """Whether a site's own equations let this level drive its outflow."""
        if item.unit not in self.plant.custom_units or item.by_gravity:
            return False
        process = self._process
        state = process.dae.numbers[item.unit, item.attribute]
        return not any(state in process.storage[number] for number in process.integrators)

    def _spills(self, name: str, passed: frozenset[str] = frozenset()) -> bool:
        """Whether nothing holds this line back, or one branch of it where it forks."""
        stream = self.plant.streams[name]
        line = [stream, *self.sheet.line_through(stream, True)]
        held_back = any(s.valve or s.spec.imposed for s in line)
        if held_back or (line[-1].spec.submerged and stream.name in self._lossless):
            return False
        last = line[-1].target
        branches = self.plant.outlets(last.unit) if last else []
        if last is None or len(branches) < 2 or self.sheet.inventories_in[last.unit]:
            return True
        main = (s for s in branches if s.name not in passed and not self.sheet.sizes.is_minor(s))
        return any(self._spills(branch.name, passed | {name}) for branch in main)

    @property
    def _lossless(self) -> set[str]:
        return self._process.assembly.hydraulics.lossless if self._process.assembly else set()

    @cached_property
    def circuits(self) -> dict[str, list[str]]:
        """For each inventory of a closed circuit, all that share its conserved total."""
        process = self._process
        laws = process.conserved.items()
        totals = (total for row, total in laws if process.dae.relations[row].group == "mass")
        held = self.sheet.inventories
        shared = (
            [name for name in map(process.dae.name, total) if name in held] for total in totals
        )
        found = {name: names for names in shared for name in names}
        for circuit in self.sheet.solvent_circuits:
            carried = (self.sheet.components.in_stream[stream.name] for stream in circuit.lines)
            if not any(map(self.sheet.components.charged.isdisjoint, carried)):
                levels = [
                    n for n, item in held.items() if any(p in circuit.lines for p in item.outlets)
                ]
                found |= dict.fromkeys(levels, levels)
        return found

    @cached_property
    def own_states(self) -> dict[str, bool]:
        """The states of a plant that is given as equations, and whether each integrates."""
        process = self._process
        return {
            name: number in process.integrators
            for number, states in process.storage.items()
            for name in map(process.dae.name, states)
            if not self.plant.types and name in self.plant.vocabulary.plain
        }

    def blend_by(self, valve: str) -> Blend | None:
        """The blend whose recycle this valve draws from its drum."""
        return next((blend for blend in self._process.blends if blend.recycle_valve == valve), None)

    def local_valves(self, inventory: Inventory) -> dict[str, Access]:
        """The valves that fill or drain an inventory directly."""
        if inventory.name not in self._local:
            members = {m.name: m for m in (inventory, *self.systems.get(inventory.name, ()))}
            found = self._local[inventory.name] = {}
            for held in members.values():
                for access in usual_valves(self.sheet, held.unit, held.attribute):
                    # A flow that only comes back, as through a recycle compressor, is no handle.
                    own = (
                        self.sheet.inventories_in[held.unit]
                        if access.way is Way.IN and not held.is_gas
                        else ()
                    )
                    if far_side(self.sheet, held, access) - {
                        *members,
                        *(item.name for item in own),
                    }:
                        found.setdefault(access.valve, access)
        return self._local[inventory.name]
