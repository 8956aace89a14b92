"""Which side of a throughput manipulator each inventory lies on."""

from typing import Literal

from advisor.facts.inventories import Inventories
from advisor.flowsheet.inventory import Inventory
from advisor.flowsheet.routes import Way, valve_nodes

Side = Literal["upstream", "downstream"]

RADIATING_WAY = {"upstream": Way.IN, "downstream": Way.OUT}


class Sides:
    """``of_unit`` has the units on the main flow through ``tpm``, a valve or a stream."""

    def __init__(self, inventories: Inventories, tpm: str) -> None:
        # The total of a fresh feed and its recycle goes on as a feed does, but drains a drum.
        self._blend = inventories.blend_by(tpm)
        tpm = self._blend.fresh_valve if self._blend else tpm
        self._inventories, self._tpm, graph = inventories, tpm, inventories.sheet.graph
        before, after = valve_nodes(inventories.sheet, tpm)
        self._before = {unit for unit, _ in graph.reach([before] if before else [], False)}
        onward = graph.reach([after] if after else [], True)
        self.of_unit: dict[str, Side] = dict.fromkeys(self._before, "upstream")
        if after == before or before not in onward:  # else the TPM is inside a recycle
            self.of_unit |= {unit: "downstream" for unit, _ in onward}

    def of(self, inventory: Inventory) -> Side | None:
        """One whose outlets lead away from the TPM is downstream of it, even in a unit that is
        upstream: the vent of a separator, or the far end of a column."""
        if self._blend and inventory == self._blend.inventory:
            return "upstream"
        side, returns = self.of_unit.get(inventory.unit), self._inventories.sheet.graph.returns
        if side != "upstream" or not inventory.outlets:
            return side
        for item in self._inventories.systems.get(inventory.name, [inventory]):
            for stream in item.outlets:
                if self._tpm in (stream.name, stream.valve):
                    return side
                if (
                    stream.target
                    and stream.name not in returns
                    and stream.target.unit in self._before
                ):
                    return side
        return "downstream"

    def as_tributary(self, inventory: Inventory) -> Side | None:
        """A tank on a side feed supplies what the main flow calls for, if its inflow can follow."""
        graph, node = self._inventories.sheet.graph, (inventory.unit, "main")
        if node not in graph.entering or node in graph.recycle_of:
            return None
        joins = any(unit in self.of_unit for unit, _ in graph.reach([node], True))
        inflows = (s for each in graph.reach([node], False) for s in graph.entering[each])
        return "upstream" if joins and not any(s.spec.imposed for s in inflows) else None
