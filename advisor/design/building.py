"""From the chosen options to named loops."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass

from advisor.design.assignment import SPARE, Option, Use
from advisor.design.spare_valves import ratio_base
from advisor.design.tags import Tags
from advisor.expression.kinds import Kind
from advisor.facts.case import Case
from advisor.facts.columns import usual_names
from advisor.facts.repair import Edit, edited
from advisor.flowsheet.inventory import Inventory
from advisor.flowsheet.routes import Way
from advisor.plant.model import Loop
from advisor.plant.ordering import natural


@dataclass(frozen=True)
class DraftDesign:
    """A structure, and the option behind each of its loops."""

    case: Case
    chosen: list[Option]
    option_of: dict[str, Option]

    @property
    def left_alone(self) -> dict[str, str]:
        """Each valve that no loop moves, with why."""
        whys = {Use.SET_RATE: "the operator sets the rate with it, since its flow is not measured"}
        idle = (option for option in self.chosen if option.valve in self.case.free_valves)
        return {option.valve: whys.get(option.use, option.why) for option in idle}


class Builder:
    """``names`` are tags to reuse, by cv."""

    def __init__(self, start: Case, chosen: list[Option], names: Mapping[str, str]) -> None:
        self.start, self.plant, self.chosen = start, start.plant, chosen
        self.tags, self.trains = Tags(start, names), start.duties.trains
        self.rates = {self.trains.of(o.valve): o for o in chosen if o.use is Use.SET_RATE}
        self.unused = {option.valve for option in chosen if option.use is Use.NONE}
        self.guards = {option.valve for option in chosen if option.use is Use.GUARD}
        self.trimmed = {option.valve for option in chosen if self._is_trim(option)}
        self.following = self.trimmed | {option.valve for option in chosen if option.use in SPARE}

    def draft(self) -> DraftDesign:
        """The start's loops as they were decided, and after them the new ones along the flow."""
        closing = [option for option in self.chosen if option.use not in (Use.GIVE_UP, Use.NONE)]
        new = sorted((option for option in closing if not option.loop), key=self._in_reading_order)
        valves = {option: self._valves(option) for option in new}  # this may use up a guard
        new = [o for o in new if o.use is not Use.GUARD or o.valve in self.guards]
        cvs = {o: self._cv(o) for o in new if self.start.measurements.has(o.cv)}
        # What a master would move: each decision's loop, or its bare valve.
        mv_of: dict[Hashable, str] = {o.decision: o.loop or o.valve for o in closing}
        mv_of |= {o.decision: self.tags.name_for(cv, guard=bool(o.limit)) for o, cv in cvs.items()}
        option_of = {option.loop: option for option in self.chosen if option.loop}
        edits = [
            Edit(name, o.cv, None if o.use is Use.GIVE_UP else o.valve or mv_of[o.slave])
            for name, o in option_of.items()
            if o.use is not Use.KEEP
        ]
        plant = edited(self.start.written, edits)
        loops = dict(plant.loops)
        for option, cv in cvs.items():
            mv = valves[option] if option.valve else (mv_of[option.slave],)
            if option.valve in self.trimmed and (base := self._base(option.valve)):
                flow = self._flow(option.valve)
                slave = self.tags.name_for(flow, "FC")
                loops[slave], option_of[slave] = Loop(cv=flow, mv=mv, ratio_to=base), option
                mv = (slave,)
            name = mv_of[option.decision]
            loops[name] = Loop(cv=cv, mv=mv, limit=option.limit, layer=option.layer)
            option_of[name] = option
        case = self.start.with_loops(loops, tpm=self._tpm(plant.spec.tpm))
        return DraftDesign(case, self.chosen, option_of)

    def _tpm(self, written: str | None) -> str | None:
        """The new TPM of the train that matters most, unless the file sets another train's."""
        main = next((self.rates[train] for train in self.trains.all if train in self.rates), None)
        stated, tpm = self.start.stated_tpm, self.start.tpm
        known = stated or (tpm if tpm and tpm.loop else None)
        if main is None or (known and self.trains.of(known.name) not in self.rates):
            return written
        return written if stated and stated.name == main.valve else main.valve

    def _in_reading_order(self, option: Option) -> tuple[object, ...]:
        """The TPM, then unit by unit along the flow, and last what only waits."""
        variable = self.plant.variables_in(option.cv)[0]
        places = self.start.once(_along_the_flow)
        place = min((places[unit] for unit in self.start.sheet.units_at(variable)), default=0)
        first = option.use is Use.SET_RATE
        return not first, option.use is Use.GUARD, place, option.use in SPARE, natural(option.cv)

    def _is_trim(self, option: Option) -> bool:
        """Whether an analyser should only trim a ratio, which follows the rate at once."""
        if option.use is not Use.HOLD or option.loop or not option.valve:
            return False
        if not any(v.kind is Kind.FRACTION for v in self.plant.variables_in(option.cv)):
            return False
        valve, duties = self.plant.valves[option.valve], self.start.duties
        if (stream := self.start.sheet.stream_of(option.valve)) is None:
            return (
                bool(valve.unit) and valve.role == self.plant.equipment(valve.unit or "").in_excess
            )
        line = self.start.sheet.graph.line(stream)
        drawn = line[0].source is not None and line[0].source.unit in duties.columns
        return line[-1].target is not None and not drawn and option.valve not in duties.column_of

    def _flow(self, valve: str) -> str:
        stream = self.start.duties.metered_for(valve)
        return f"{stream.name}.flow" if stream else self.start.sheet.flow_of(valve)

    def _pace(self, valve: str) -> str | None:
        """The flow that shows the production rate of this valve's train."""
        start, train = self.start, self.trains.of(valve)
        if rate := self.rates.get(train):
            column = start.duties.columns.get(start.duties.column_of.get(rate.valve, ""))
            return f"{column.feed.name}.flow" if column and column.feed else rate.cv
        if train and train.imposed:
            return f"{train.imposed.name}.flow"
        if start.tpm and start.tpm.name in self.plant.spec.indices:
            return start.tpm.name
        if (
            start.tpm
            and start.tpm.name in self.plant.valves
            and self.trains.of(start.tpm.name) is train
        ):
            return self._flow(start.tpm.name)
        return None

    def _base(self, valve: str) -> str | None:
        """The measured flow that this valve's should follow."""
        start, pace = self.start, self._pace(valve)
        base = ratio_base(start, valve, self.following, pace)
        if base is None or not start.measurements.has(self._flow(valve)):
            return None
        usable = (b for b in (base, pace) if b and valve not in start.valves_setting(b))
        return next(filter(start.measurements.has, usable), None)

    def _cv(self, option: Option) -> str:
        base = self._base(option.valve) if option.use is Use.FLOW else None
        return f"{option.cv} / {base}" if base else option.cv

    def _valves(self, option: Option) -> tuple[str, ...]:
        """The option's valve, and one that acts the other way if the two make a split range."""
        variable, valve = self.plant.variable(option.cv), self.plant.valves.get(option.valve)
        if option.use is not Use.HOLD or variable is None or valve is None:
            return (option.valve,)
        if (
            variable.kind is Kind.TEMPERATURE
            and valve.unit
            and valve.unit not in self.start.duties.columns
        ):
            own = usual_names(self.start.sheet, valve.unit)
            others = [name for name in own if name in self.unused and valve.name in own][:1]
            self.unused.difference_update(others)
            return (valve.name, *others)
        item = self.start.sheet.inventories.get(option.cv)
        if item and valve.stream and self.plant.streams[valve.stream].source is None:
            return (valve.name, *self._dump(item))
        return (valve.name,)

    def _dump(self, item: Inventory) -> list[str]:
        """Between flows that it cannot choose, an inventory uses its make-up or its dump."""
        local = self.start.inventories.local_valves(item)
        outflows = [name for name, access in local.items() if access.way is Way.OUT]
        if len(outflows) != 1 or outflows[0] not in self.guards:
            return []
        stream = self.start.sheet.stream_of(outflows[0])
        if stream is None or stream.spec.flow:  # the file says that it is normally shut
            return []
        self.guards.remove(outflows[0])
        return outflows


def _along_the_flow(case: Case) -> dict[str, int]:
    graph, places = case.sheet.graph, dict[str, int]()
    for train in case.duties.trains.all:
        for node in graph.reach([graph.target[s.name] for s in train.feeds], downstream=True):
            places.setdefault(node[0], len(places))
    for unit in case.plant.types:
        places.setdefault(unit, len(places))
    return places
