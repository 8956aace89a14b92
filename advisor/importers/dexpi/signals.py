"""The instruments of a P&ID: their letters, where they measure and what they move.

The standard routes a signal through signal-generating and actuating functions. Vendors also
point it straight at a nozzle, a valve or its actuator, and often draw it backwards. So a link's
meaning is taken from what is at its ends, and its direction counts only where that is not enough.
"""

import re

from advisor.importers.dexpi.connectors import other_drawing, pair_connectors
from advisor.importers.dexpi.sheet import INSTRUMENTS, SIGNAL_CONNECTORS, DexpiSheet, Item
from advisor.importers.draft import PUMPS, Draft, Instrument
from advisor.importers.tags import Tag, read_tag
from advisor.importers.words import equipment_kind, meaning

_ACTUATING = ("ActuatingFunction", "ActuatingElectricalFunction")
_DRIVEN = (*PUMPS, "compressor", "turbine", "heater", "cooler", "furnace")
_VALVES = ("hand valve", "control valve")
_NOWHERE = "an on-off valve"  # a mark that nothing has, so no valve is assumed in its place
_FUNCTION = "ProcessInstrumentationFunction"


def _is_instrument(item: Item) -> bool:
    if item.name == "PipingComponent":  # an in-line or mounted instrument
        return not item.role and not item.unit and read_tag(item.tag).controls
    final_element = item.role in (*_VALVES, "actuator")
    return item.name in (*INSTRUMENTS, *SIGNAL_CONNECTORS) and not final_element


def _identity(item: Item, loop_number: str) -> tuple[str, Tag]:
    """Its name, and its letters and number, from wherever the vendor keeps them."""
    written = read_tag(item.tag)
    category, functions, modifier = (
        re.sub(r"[^A-Z]", "", item.value(f"{_FUNCTION}{part}").upper())
        for part in ("Category", "s", "Modifier")
    )
    # A difference, a ratio or a total modifies the variable; high and low follow the functions.
    early = modifier in ("D", "F", "Q")
    letters = category + (modifier + functions if early else functions + modifier)
    letters = max(letters, written.letters, key=len)
    code = read_tag(item.value("TypeCode"))  # such as ESD, for the logic of a trip
    letters = letters or (code.letters if code.switches else "")
    number = item.value(f"{_FUNCTION}Number") or loop_number
    if written.number:
        return item.tag, Tag(letters, written.number)
    name = f"{letters}{number.removeprefix(f'{letters[:1]}-')}"
    name = name or f"the {item.value('TypeCode') or 'instrument'} at line {item.row} of the source"
    return name, Tag(letters, read_tag(name).number)


class SignalLines:
    """``actuated`` has the valves that throttle, each with the tag of its actuating function.

    ``on_off`` has those that are moved too, but only open and shut.
    """

    def __init__(self, sheets: list[DexpiSheet]) -> None:
        self.instruments: dict[Item, Instrument] = {}
        self.actuated: dict[Item, str] = {}
        self.drivers: dict[Item, list[Instrument]] = {}
        self.systems: dict[Item, Item] = {}  # actuating function -> its system
        self.leaving: dict[str, Item] = {}  # the signal connectors that have no partner, by mark
        for sheet in sheets:
            self._instruments(sheet)
        for sheet in sheets:
            for system in sheet.named("ActuatingSystem"):
                self.systems |= dict.fromkeys(system.associated("fulfills"), system)
                for valve in self._moved(system):
                    self.actuated[valve] = system.value("ActuatingSystemNumber")
            for part in sheet.named("ProcessSignalGeneratingFunction", *_ACTUATING):
                if part.parent in self.instruments and part.parent:
                    self._link(part.parent, part, outgoing=part.name in _ACTUATING)
                elif part.parent and part.parent.role in _VALVES:  # a bubble with the valve's tag
                    for valve in self._moved(part):
                        self.actuated[valve] = valve.tag or part.parent.tag
            self._flows(sheet)
        self._across_sheets()
        for valve in self.drivers:
            if not valve.unit:
                self.actuated.setdefault(valve, "")
        valves = [item for sheet in sheets for item in sheet.items if item.role == "control valve"]
        self.on_off = set(filter(self._is_on_off, [*self.actuated, *valves]))
        self.actuated = {v: tag for v, tag in self.actuated.items() if v not in self.on_off}

    def _is_on_off(self, valve: Item) -> bool:
        """Whether the valve only opens and shuts: by its tag, its words or what moves it."""
        drivers = [driver.tag for driver in self.drivers.get(valve, ())]
        tags = [read_tag(self.actuated.get(valve, "")), read_tag(valve.tag)]
        kinds = {tag.valve for tag in tags if tag.letters != "HV"}  # an HV may serve either purpose
        if kinds & {"hand valve", "relief"}:
            return True
        if "control valve" in kinds or any(t.controls or t.letters[:2] == "HI" for t in drivers):
            return False
        said = meaning("actions", *valve.words)
        if any(tag.letters == "HV" for tag in tags):
            return bool(said)
        switched = bool(drivers) and all(t.switches and t.letters[0] != "H" for t in drivers)
        return switched or said == "on-off"

    def _instruments(self, sheet: DexpiSheet) -> None:
        numbers: dict[Item, str] = {}
        for item in sheet.items:
            if item.name == "InstrumentationLoopFunction":
                loop = item.value("InstrumentationLoopFunctionNumber", "TagName")
                numbers |= dict.fromkeys(item.associated("is a collection including"), loop)
        for item in filter(_is_instrument, sheet.items):
            loops = [i.value("TagName") for i in item.associated("is a part of")]
            name, tag = _identity(item, numbers.get(item) or next(iter(loops), ""))
            instrument = self.instruments[item] = Instrument(item.key, name, tag, row=item.row)
            instrument.description = "" if tag.controls else item.description
            if item.key in sheet.piped or (item.parent and item.parent.name.startswith("Piping")):
                instrument.places.append(item.key)

    def _flows(self, sheet: DexpiSheet) -> None:
        for flow in sheet.named("InformationFlow", "SignalLine"):
            start = next(iter(flow.associated("has logical start")), None) or flow.end("FromID")
            end = next(iter(flow.associated("has logical end")), None) or flow.end("ToID")
            if not start or not end:
                continue
            if start in self.instruments and end in self.instruments:
                self.instruments[start].outputs.append(end.key)
            elif start in self.instruments and end.name == _FUNCTION:  # to a valve's bubble
                for part in (part for part in end.children if part.name in _ACTUATING):
                    self._link(start, part, outgoing=True)
                if not any(part.name in _ACTUATING for part in end.children):
                    self._link(start, end, outgoing=True)
            elif start in self.instruments:
                self._link(start, end, outgoing=True)
            elif end in self.instruments:
                self._link(end, start, outgoing=False)

    def _moved(self, item: Item) -> list[Item]:
        """The valves or machines behind an actuating function, system or actuator."""
        if item.name in _ACTUATING:
            systems = [*item.associated("is fulfilled by"), *filter(None, [self.systems.get(item)])]
            found = [v for s in systems if s.name == "ActuatingSystem" for v in self._moved(s)]
            return found or item.associated("is located in")
        for holder in item.lineage():
            if holder.name == "ActuatingSystem":
                return [v for part in holder.children for v in part.associated("refers to")]
            if holder is not item and item.role in ("actuator", "drive") and holder.role in _VALVES:
                return [holder]
        return [item] if item.role == "drive" and item.unit else []

    def _link(self, item: Item, other: Item, outgoing: bool) -> None:
        instrument = self.instruments[item]
        moved = self._moved(other)
        if other.role == "control valve" or (other.role == "hand valve" and outgoing):
            moved = [other]
        elif outgoing and other.unit and equipment_kind(*other.unit.words) in _DRIVEN:
            moved = moved or ([other] if other.name != "Nozzle" else [])
        for target in moved:
            instrument.outputs.append(target.key)
            if not target.name.startswith("PipingNetwork"):
                self.drivers.setdefault(target, []).append(instrument)
            if tag := other.value("ActuatingFunctionNumber"):
                self.actuated[target] = self.actuated.get(target) or tag
        if moved or other.role == "actuator" or other.name in _ACTUATING:
            return
        sensing = other.name == "ProcessSignalGeneratingFunction"
        for place in other.associated("is located in") if sensing else [other]:
            # At a nozzle, a flow is that of the pipe, and so is an exchanger's temperature.
            kind = equipment_kind(*place.unit.words) if place.unit else ""
            in_pipe = instrument.tag.variable in ("F", "FF") or kind in ("exchanger", *_DRIVEN)
            through = in_pipe and place.name == "Nozzle" and place.key in place.sheet.piped
            instrument.places.append(f"through {place.key}" if through else place.key)

    def _across_sheets(self) -> None:
        ends = [item for item in self.instruments if item.name in SIGNAL_CONNECTORS]
        entering = [item for item in ends if self.instruments[item].outputs]
        leaving = [item for item in ends if item not in entering]
        for first, second, _ in pair_connectors(leaving, entering):
            self.instruments[first].outputs.append(second.key)
        self.leaving = {item.key: item for item in leaving if not self.instruments[item].outputs}

    def _note_what_is_not_followed(self, draft: Draft) -> None:
        """Signals into a drawing that is not here, and hand-controlled valves left out."""
        for instrument in self.instruments.values():
            for end in (self.leaving[mark] for mark in instrument.outputs if mark in self.leaving):
                where = f" (to {drawing})" if (drawing := other_drawing(end)) else ""
                sentence = "Signals that go on in another drawing, where they may move a valve"
                draft.skip(sentence, f"{instrument.name}{where}")
        blocks = sorted(valve.tag for valve in self.on_off if read_tag(valve.tag).letters == "HV")
        if blocks:
            draft.assume("A remotely operated block valve is taken as on-off", *blocks)

    def add_to(self, draft: Draft) -> None:
        """Hand over the instruments. One that measures and throttles is a controller."""
        controlled = {
            mark for i in self.instruments.values() if i.tag.controls for mark in i.outputs
        }
        valves = {valve.key for valve in self.actuated}
        shut = {valve.key for valve in self.on_off}
        self._note_what_is_not_followed(draft)
        for instrument in (i for i in self.instruments.values() if i.mark not in self.leaving):
            tag = instrument.tag
            instrument.outputs = [_NOWHERE if mark in shut else mark for mark in instrument.outputs]
            passive = tag.controls or tag.switches or instrument.mark in controlled
            measures = tag.variable in ("F", "L", "P", "T", "A") and "Y" not in tag.letters
            if measures and not passive and valves & set(instrument.outputs):
                instrument.tag = Tag(f"{tag.letters}C", tag.number)
                draft.assume("An instrument that moves a valve is a controller", instrument.name)
            draft.instruments.append(instrument)
