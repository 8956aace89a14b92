"""The type of each Aspen Plus block, its design values, and which of its ports is which."""

from dataclasses import dataclass

from advisor.importers.aspen.backup import Paragraph, Parameter
from advisor.importers.aspen.results import Results
from advisor.importers.draft import Draft, Node
from advisor.importers.shaping.valves import add_unit_valves
from advisor.importers.simulation.columns import COLUMNS, set_duties, set_stages, skip_specification
from advisor.importers.simulation.separators import drop_dry_outlets, settle_separator
from advisor.importers.simulation.stoichiometry import REACTORS
from advisor.importers.state import amount
from advisor.importers.words import equipment_kind, vocabulary

# The numbers of properties in the results. The last three are a shortcut column's.
_DUTY, _EXCHANGED, _REBOILER, _CONDENSER, _REFLUX = 1, 944, 7, 8, 54
_RATIO, _STAGES, _FEED_STAGE = 59, 58, 9
_ADIABATIC = 1e-6  # kW
_DRUMS = ("flash", "evaporator", "tank", "vessel", "decanter", "three_phase_separator")


@dataclass
class AspenBlock:
    """A block's model, its input and its results."""

    name: str
    model: str
    given: Paragraph
    results: Results

    def result(self, code: int) -> Parameter:
        """One of its results."""
        return self.results.first("BLOCK", self.name, code)

    @property
    def kind(self) -> str:
        """The draft's kind for it, or an empty string."""
        kind = str(vocabulary("aspen")["units"].get(self.model, ""))
        if "TURBINE" in (self.given.value(key).text for key in ("MODEL-TYPE", "PUMP-TYPE")):
            return "turbine"
        if kind == "column" and self.lacks("CONDENSER"):
            return "absorber" if self.lacks("REBOILER") else "stripper"
        return kind

    @property
    def duty(self) -> float | None:
        """The heat that enters it, in kW."""
        if self.kind not in ("heater", "exchanger", "flash", *REACTORS):
            return None
        duty = self.result(_EXCHANGED if self.kind == "exchanger" else _DUTY).measured("duty")
        duty = self.given.value("DUTY").measured("duty") if duty is None else duty
        return 0.0 if duty is not None and abs(duty) < _ADIABATIC else duty

    def lacks(self, part: str) -> bool:
        """Whether a column has no ``CONDENSER``, or no ``REBOILER``."""
        return self.given.value(part).text == "NONE"


def settle(draft: Draft, node: Node, block: AspenBlock) -> None:
    """Lines arrive with the numbers of their ports."""
    if node.kind == "exchanger":
        _exchanger(node)
        return
    if node.kind == "heater":
        _heater(node, block)
    elif node.kind in COLUMNS:
        _column_ports(node, block)
        _column_values(draft, node, block)
    elif node.kind == "flash":
        for line in node.outlets:
            rises = line.source_port == "0" and block.model != "DECANTER"
            line.source_port = "top" if rises else "bottom"
        settle_separator(draft, node)
    elif node.kind in REACTORS:
        _reactor(draft, node, block)
    for line in node.inlets:
        line.target_port = ""
    for line in node.outlets:
        line.source_port = "" if line.source_port.isdecimal() else line.source_port


def add_duty_valve(draft: Draft, node: Node, block: AspenBlock) -> None:
    """A reactor or drum with a duty, or with a fixed temperature, has heating or cooling."""
    adiabatic = block.given.value("TYPE").text in ("", "ADIABATIC")
    fixed = block.given.value("TEMP").words or not adiabatic
    served = node.duty if node.duty is not None else fixed
    if node.kind == "stripper":
        add_unit_valves(draft, node, "heating")
    elif served and node.kind in (*REACTORS, *_DRUMS):
        add_unit_valves(draft, node, "heating" if (node.duty or 0) > 0 else "cooling")


def _exchanger(node: Node) -> None:
    """Port 0 is the hot side and port 1 the cold. With one of them missing, that is a utility."""
    for port, side in (("0", "hot"), ("1", "cold")):
        for number, line in enumerate([i for i in node.inlets if i.target_port == port]):
            line.target_port = f"{side}{number or ''}"
        for number, line in enumerate([o for o in node.outlets if o.source_port == port]):
            line.source_port = f"{side}{number or ''}"
    if len(node.inlets) == 1:
        cools = node.inlets[0].target_port == "hot"
        node.kind = "cooler" if cools else "heater"
        node.duty = node.duty and abs(node.duty) * (-1 if cools else 1)
        node.inlets[0].target_port = ""


def _heater(node: Node, block: AspenBlock) -> None:
    """One model serves for heaters and coolers."""
    before = next((line.state.temperature for line in node.inlets), None)
    after = next((line.state.temperature for line in node.outlets), None)
    after = after or block.given.value("TEMP").measured("temperature")
    if change := node.duty or (before and after and after - before):
        node.kind = "heater" if change > 0 else "cooler"
    else:
        node.guessed_duty = True
        node.kind = "cooler" if equipment_kind(node.tag) in ("cooler", "condenser") else "heater"


def _column_ports(node: Node, block: AspenBlock) -> None:
    shortcut = block.model in ("DSTWU", "DISTL", "EXTRACT")
    ports = {"0": "top", "1": "bottom"} if shortcut else {"0": "vent", "1": "top", "2": "bottom"}
    for line in node.outlets:
        line.source_port = ports.get(line.source_port, "side")
        if line.source_port == "vent" or not line.phase:
            line.phase = "gas" if line.source_port == "vent" else "liquid"


def _column_values(draft: Draft, node: Node, block: AspenBlock) -> None:
    given = block.given
    if block.lacks("REBOILER"):
        node.lacks.add("boilup")
    feeds = [record["FEED-STAGE"].number for record in given.records("FEEDS")]
    feeds = feeds or [given.value("FEED-LOC").number or block.result(_FEED_STAGE).number]
    shortcut = block.model == "DSTWU"
    stages = (shortcut and block.result(_STAGES).number) or given.value("NSTAGE").number
    set_stages(draft, node, stages, filter(None, feeds))
    for spec in given.records("SPEC"):
        what = [spec["SPEC-TYPE"].text.lower(), spec["VALUE"].text]
        for word, key in (("of", "SPEC-COMPS"), ("in", "SPEC-STREAMS")):
            what += [word, " and ".join(spec[key].words)] if spec[key].words else []
        active = spec["SPEC-ACTIVE"].text.upper() != "NO"
        skip_specification(draft, node, " ".join(filter(None, what)), active)
    drawn = sum(o.state.flow or 0 for o in node.outlets if o.source_port in ("top", "vent"))
    ratio = block.result(_RATIO).number if shortcut else given.value("RR").number
    reflux = block.result(_REFLUX).measured("flow") or drawn * (ratio or 0)
    if all(line.state.trusted for line in node.outlets):
        set_duties(
            node, reflux, *(block.result(c).measured("duty") for c in (_REBOILER, _CONDENSER))
        )


def _reactor(draft: Draft, node: Node, block: AspenBlock) -> None:
    drop_dry_outlets(draft, node)
    if volume := block.given.value("VOL").measured("volume"):
        node.design["holdup"] = amount(volume, "m3")
    if {line.phase for line in node.outlets} == {"gas"}:
        if node.kind == "cstr":
            draft.doubt(node, "A stirred reactor that is full of gas has no level, and is a pfr")
        node.kind = "pfr"
