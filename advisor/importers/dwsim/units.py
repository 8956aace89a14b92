"""The type of each DWSIM unit, its design values, and which of its outlets is which."""

from collections.abc import Iterator, Mapping

from advisor.importers.draft import Draft, Line, Node
from advisor.importers.dwsim.chemsep import ChemSep
from advisor.importers.dwsim.document import DwsimObject
from advisor.importers.shaping.valves import add_unit_valves
from advisor.importers.simulation.columns import COLUMNS, set_duties, set_stages, skip_specification
from advisor.importers.simulation.separators import drop_dry_outlets, settle_separator
from advisor.importers.simulation.stoichiometry import REACTORS
from advisor.importers.state import amount
from advisor.importers.words import equipment_kind, vocabulary

_NO_HEAT = ("pump", "compressor", "turbine", "generic", "valve", "fitting", *COLUMNS)


def _specifications(block: DwsimObject) -> Iterator[str]:
    """Those of DWSIM's own columns that are on a component or a temperature."""
    for spec in block.data.findall("Specs/*"):
        kind, value, unit, name = (
            spec.findtext(key, "").strip()
            for key in ("SType", "SpecValue", "SpecUnit", "ComponentID")
        )
        if kind.startswith(("Component", "Temperature")):
            whose = f"of {name}" if name and kind != "Temperature" else ""
            end = "at the condenser" if spec.get("ID") == "C" else "at the reboiler"
            yield " ".join(filter(None, (kind.replace("_", " ").lower(), value, unit, whose, end)))


def kind_of(block: DwsimObject) -> str:
    """The draft's kind for a block, or an empty string if the block does not say."""
    kind = str(vocabulary("dwsim")["units"].get(block.shape, ""))
    if kind == "absorber" and block.text("OperationMode") == "Extractor":
        return "extractor"
    if kind in ("heater", "cooler") and (duty := duty_of(block, kind)):
        return "heater" if duty > 0 else "cooler"
    if kind == "column" and block.text("ReboiledAbsorber").lower() == "true":
        return "stripper"
    if (chemsep := ChemSep(block)).setup:
        return chemsep.kind
    by_model = equipment_kind(block.model.replace("_", " "))
    return kind or (by_model if by_model in ("reactor", "turbine", "cooler", "pump") else "")


def duty_of(block: DwsimObject, kind: str) -> float | None:
    """The heat that enters the unit, in kW. A cooler's own figure is the heat that it removes."""
    duty = None if kind in _NO_HEAT else block.value("Q" if kind == "exchanger" else "DeltaQ")
    removes = vocabulary("dwsim")["units"].get(block.shape) == "cooler"
    return duty and (-duty if removes else duty)


def add_duty_valve(draft: Draft, node: Node, block: DwsimObject) -> None:
    """A reactor or drum with a fixed temperature, or a duty, has heating or cooling."""
    mode = block.text("ReactorOperationMode")
    fixed = mode not in ("", "Adiabatic") or block.text("OverrideT").lower() == "true"
    powered = any(end.shape == "EnergyStream" for end in block.inputs.values())
    is_drum = block.shape in ("Vessel", "TPVessel")
    if node.kind == "stripper":
        add_unit_valves(draft, node, "heating")
    elif (fixed or (is_drum and powered and node.duty)) and node.kind != "generic":
        add_unit_valves(draft, node, "heating" if (node.duty or 0) > 0 else "cooling")


class Units:
    """Names the ports of a unit's lines, from its settings and its streams' states."""

    def __init__(self, draft: Draft, streams: Mapping[Line, DwsimObject]) -> None:
        self.draft, self.streams = draft, streams

    def settle(self, node: Node, block: DwsimObject) -> None:
        """Lines arrive with their connector numbers as ports."""
        if node.kind in ("cstr", "pfr", "tank") and (block.value("Volume") or 0) > 0:
            node.design["holdup"] = amount(block.value("Volume") or 0, "m3")
        if node.kind == "exchanger":
            self._exchanger(node)
        elif node.kind in COLUMNS:
            self._column_ports(node, block)
            self._column_values(node, block)
        elif node.kind == "flash":
            self._flash(node, block)
        elif node.kind in REACTORS:
            self._reactor(node, block)
        if node.kind != "exchanger":
            for line in node.inlets:
                line.target_port = ""

    def _exchanger(self, node: Node) -> None:
        entering = {line.target_port: line.state.temperature for line in node.inlets}
        if len(entering) == 2 and all(entering.values()):
            cold, hot = sorted(entering, key=lambda port: entering[port] or 0.0)
            sides = {cold: "cold", hot: "hot"}
            for line in node.inlets:
                line.target_port = sides[line.target_port]
            for line in node.outlets:
                line.source_port = sides.get(line.source_port, "")

    def _column_ports(self, node: Node, block: DwsimObject) -> None:
        ports = vocabulary("dwsim")["column_ports"]
        stated = {
            entry.findtext("StreamID") or entry.get("ID"): entry.findtext("StreamBehavior")
            for entry in block.data.findall("MaterialStreams/*")
        }
        lines = list(node.outlets)
        if all(stated.get(self.streams[line].id) in ports for line in lines):
            for line in lines:
                line.source_port = ports[stated[self.streams[line].id]]
            return
        # DWSIM's own columns have the distillate on their first connector. ChemSep has no order.
        setup = ChemSep(block).setup
        if setup and all(line.state.temperature for line in lines):
            lines.sort(key=lambda line: line.state.temperature or 0.0)
        if node.kind != "column":
            lines.sort(key=lambda line: line.phase != "gas")
        shortcut = block.shape == "ShortcutColumn" and "Partial" not in block.text("condtype")
        total = shortcut or "condenser total" in setup
        free = ["top"]
        for line in lines[:-1]:
            vents = line.phase == "gas" and not total
            line.source_port = "vent" if vents else free.pop() if free else "side"
            line.phase = "gas" if vents or node.kind in ("absorber", "stripper") else "liquid"
        for line in lines[-1:]:
            line.source_port, line.phase = "bottom", "liquid"

    def _column_values(self, node: Node, block: DwsimObject) -> None:
        chemsep = ChemSep(block)
        unboiled = block.shape == "RefluxedAbsorber" or block.text("RefluxedAbsorber") == "true"
        if unboiled or (chemsep.setup and not chemsep.has_reboiler):
            node.lacks.add("boilup")
        for what in chemsep.specifications if chemsep.setup else _specifications(block):
            skip_specification(self.draft, node, what)
        if chemsep.setup:
            set_stages(self.draft, node, chemsep.stages, chemsep.feeds)
            set_duties(node, chemsep.reflux, chemsep.duty("Reboiler"), chemsep.duty("Condenser"))
            return
        stages = block.data.findall("Stages/*")
        numbers = {s.findtext(key): n for n, s in enumerate(stages, 1) for key in ("Name", "ID")}
        feeds = [
            numbers.get(entry.findtext("AssociatedStage") or "", 0)
            for entry in block.data.findall("MaterialStreams/*")
            if entry.findtext("StreamBehavior") == "Feed"
        ]
        set_stages(self.draft, node, len(stages) or block.value("NumberOfStages", "m_N"), feeds)
        drawn = sum(o.state.flow or 0 for o in node.outlets if o.source_port in ("top", "vent"))
        reflux = drawn * (block.value("RefluxRatio", "m_refluxratio") or 0)
        duties = block.value("ReboilerDuty", "m_Qb"), block.value("CondenserDuty", "m_Qc")
        set_duties(node, reflux, *duties)

    def _flash(self, node: Node, block: DwsimObject) -> None:
        """A vessel's first connector is its vapour. A ChemSep flash may have two liquids."""
        known = ChemSep(block).setup and all(line.phase for line in node.outlets)
        for line in node.outlets:
            rises = line.phase == "gas" if known else line.source_port == "0"
            line.source_port = "top" if rises else "bottom"
        settle_separator(self.draft, node)

    def _reactor(self, node: Node, block: DwsimObject) -> None:
        drop_dry_outlets(self.draft, node)
        if block.shape.startswith("RCT_") and len(node.outlets) > 1:
            gas_at = "1" if node.kind == "cstr" else "0"
            for line in node.outlets:
                line.phase = line.phase or ("gas" if line.source_port == gas_at else "liquid")
        if {line.phase for line in node.outlets} == {"gas"}:
            node.kind = "pfr"
        for line in node.outlets:
            line.source_port = ""
