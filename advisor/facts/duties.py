"""What the equipment is for, whatever loops are drawn on it."""

from functools import cached_property

from advisor.facts.columns import ColumnValves, column_at
from advisor.facts.snowball import Snowball, snowballs
from advisor.facts.standby import Standby, standby_of
from advisor.facts.trains import Trains
from advisor.flowsheet.blends import Blend, blends
from advisor.flowsheet.routes import back_pressure_valve
from advisor.flowsheet.sheet import Flowsheet
from advisor.plant.plant import Stream


class Duties:
    """The trains, the columns, the recycles, and the valves that have one evident job."""

    def __init__(self, sheet: Flowsheet) -> None:
        self._sheet = sheet

    @cached_property
    def trains(self) -> Trains:
        """The parts that share no material."""
        return Trains(self._sheet)

    @cached_property
    def columns(self) -> dict[str, ColumnValves]:
        """Each column, by the unit that has its stages."""
        units = filter(self._sheet.is_column, self._sheet.plant.types)
        return {unit: column_at(self._sheet, self.trains, unit) for unit in units}

    @cached_property
    def column_of(self) -> dict[str, str]:
        """For each reflux and boilup valve, its column."""
        return {v: unit for unit, c in self.columns.items() for v in (*c.reflux, *c.boilup)}

    @cached_property
    def drums(self) -> dict[str, ColumnValves]:
        """The reflux drums that are units of their own, each with its column."""
        valves = ((self._sheet.plant.valves[v], c) for c in self.columns.values() for v in c.reflux)
        return {self._sheet.units_of_valve(v.name)[0]: column for v, column in valves if v.stream}

    @cached_property
    def snowballs(self) -> list[Snowball]:
        """The recycles that return a liquid reactant."""
        return list(snowballs(self._sheet))

    @cached_property
    def blends(self) -> dict[str, Blend]:
        """Where a fresh feed joins its own recycle: by either valve, and by the drum's level."""
        found = blends(self._sheet)
        return {key: b for b in found for key in (b.fresh_valve, b.recycle_valve, b.inventory.name)}

    def metered_for(self, valve: str) -> Stream | None:
        """The stream whose flow a valve should hold: its own, or the blend that it recycles to."""
        if (blend := self.blends.get(valve)) and blend.recycle_valve == valve:
            return blend.total
        return self._sheet.stream_of(valve)

    @cached_property
    def back_pressures(self) -> dict[str, str]:
        """For each reactor that runs full, the valve that is there to keep its pressure up."""
        plant = self._sheet.plant
        units = (u for u in plant.reactions if "pressure" in plant.equipment(u).variables)
        return {u: valve for u in units if (valve := back_pressure_valve(self._sheet, u))}

    @cached_property
    def standby(self) -> dict[str, Standby]:
        """The valves that are normally shut."""
        found = ((name, standby_of(self._sheet, name)) for name in self._sheet.plant.valves)
        return {name: standby for name, standby in found if standby}
