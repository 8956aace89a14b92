"""One control structure on one plant, with every fact that a rule may ask about it."""

from collections.abc import Callable, Hashable, Mapping
from copy import copy
from dataclasses import dataclass
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeVar

import networkx as nx

from advisor.expression.kinds import Kind
from advisor.facts.accumulation import overfed_make_ups, unrelieved_traps
from advisor.facts.constraints import Constraints
from advisor.facts.duties import Duties
from advisor.facts.gain_table import GainTable, gain_table_of
from advisor.facts.gains import Gains
from advisor.facts.inventories import Inventories
from advisor.facts.measurements import Measurements
from advisor.facts.repair import Edits, Repair, edited
from advisor.facts.sides import Side, Sides
from advisor.facts.throughput import Tpm, holds_a_rate, infer_tpm, named_in_file, rate_handles
from advisor.flowsheet.drill import Trap
from advisor.flowsheet.inventory import Inventory
from advisor.flowsheet.routes import drum_temperature, origin
from advisor.plant.computed import Computed, Interaction, LoopGains
from advisor.plant.control import Control
from advisor.plant.model import Loop
from advisor.plant.ordering import with_sorted_control, with_sorted_equipment
from advisor.plant.plant import End, Plant
from advisor.simulation.results import ScenarioStudy
from advisor.structure.closed_loop import ClosedLoop
from advisor.structure.consistency import Consistency, Grade
from advisor.structure.faults import Fault
from advisor.structure.process import Processes

if TYPE_CHECKING:
    from advisor.economics.results import Economics
    from advisor.simulation.bench import Models

T = TypeVar("T")

# Each trial of other loops analyses the plant again. This many equations are spent on trials.
TRIAL_ROWS, MOST_TRIALS = 30_000, 12


@dataclass(frozen=True)
class Numbers:
    """What a numeric model adds to a review."""

    economics: "Economics | None" = None
    pairing: Callable[[Plant], LoopGains] = lambda _: LoopGains()  # for a proposal's loops
    on_model: "Callable[[Case], LoopGains] | None" = None  # the same, from a linear model


class Fixer(NamedTuple):
    """The designer's searches for checked fixes. Without them, a finding has only its words."""

    repair: "Callable[[Case], Repair | None]" = lambda _: None
    additions: "Callable[[Case], Repair | None]" = lambda _: None


class Analysis:
    """What all proposals for one plant share."""

    def __init__(
        self, plant: Plant, numbers: Numbers | None = None, fixer: Fixer | None = None
    ) -> None:
        self.numbers, self.fixer = numbers or Numbers(), fixer or Fixer()
        self.equipment = with_sorted_equipment(plant)
        self.processes, self.measurements = Processes(self.equipment), Measurements(self.equipment)
        computed = self.numbers.economics.computed if self.numbers.economics else Computed()
        self.constraints_of = cache(lambda sheet: Constraints(sheet, computed))
        self.inventories_of, self.gains_of = cache(Inventories), cache(Gains)
        self.duties_of = cache(Duties)

    @cached_property
    def gain_table(self) -> GainTable:
        """The gains that the file gives in numbers."""
        plant = with_sorted_control(self.equipment, self.equipment)
        return gain_table_of(plant, self.processes.under(plant))

    @cached_property
    def models(self) -> "Models":
        """What the proposals are simulated on."""
        from advisor.simulation.bench import Models  # it loads CasADi

        return Models()


class Case:
    """Facts are worked out when first asked for. Rules read a case and never change it.

    ``plant`` has everything in the order of its names, and ``written`` in the order of the file.
    """

    def __init__(self, written: Plant, analysis: Analysis | None = None) -> None:
        self.analysis = analysis = analysis or Analysis(written)
        self.written, self.plant = written, with_sorted_control(analysis.equipment, written)
        self.control, process = Control(self.plant), analysis.processes.under(self.plant)
        self.closed = ClosedLoop(self.control, process)
        self.acting = self.closed.wiring  # the loops at work in normal operation, and their mvs
        self.sheet, self.valves_setting = process.sheet, process.sheet.valves_setting
        self.consistency, self.measurements = Consistency(self.closed), analysis.measurements
        self.constraints = analysis.constraints_of(self.sheet)
        self.inventories, self.gains = analysis.inventories_of(process), analysis.gains_of(process)
        self.duties = analysis.duties_of(self.sheet)
        self.affordable_trials = TRIAL_ROWS // (len(process.rows) + 1)
        self._signs_left = self.gains.affordable_signs
        self._trials_left = min(self.affordable_trials, MOST_TRIALS)
        self._once: dict[Any, Any] = {}
        self.study: ScenarioStudy | None = None  # the scenarios, where they have been run

    def with_study(self, study: ScenarioStudy | None) -> "Case":
        """This case, with what its loops do in each scenario."""
        studied = copy(self)
        studied.study = study
        return studied

    def with_loops(self, loops: Mapping[str, Loop], **sections: Any) -> "Case":
        """Another proposal for this plant, perhaps with its own ``tpm`` or ``selectors``."""
        return Case(self.written.with_control(loops, **sections), self.analysis)

    def with_edits(self, edits: Edits) -> "Case":
        """The proposal that these edits make of this one."""
        return Case(edited(self.written, edits), self.analysis)

    def trial(self, edits: Edits) -> "Case | None":
        """The same, or None once this case has had all the trials that its size allows."""
        self._trials_left -= 1
        return self.with_edits(edits) if self._trials_left >= 0 else None

    def is_worse(self, other: "Case") -> bool:
        """Whether another proposal is less sound than this one, in more than needs advice."""
        tolerated = max(self.consistency.grade, Grade.DRIFTS_IN_MANUAL)
        return other.consistency.grade > tolerated or len(other.traps) > len(self.traps)

    def once(self, work: "Callable[[Case], T]") -> T:
        """The result of ``work(case)``, kept for the next caller."""
        if work not in self._once:
            self._once[work] = work(self)
        result: T = self._once[work]
        return result

    @cached_property
    def repair(self) -> Repair | None:
        """A checked change of loops that cures the structural faults, if one was found."""
        return self.analysis.fixer.repair(self)

    @cached_property
    def additions(self) -> Repair | None:
        """Checked loops and overrides for what must be held and is not, if any were found."""
        return self.analysis.fixer.additions(self)

    def computed_sign(self, loop: str) -> int:
        """1 if the loop's cv rises with its mv, -1 if it falls, 0 if the equations do not tell."""
        self._signs_left -= 1
        return self.gains.sign(self.closed, loop) if self._signs_left >= 0 else 0

    @cached_property
    def interactions(self) -> tuple[Interaction, ...]:
        """What numeric gains say about these pairings."""
        numbers = self.analysis.numbers
        return (
            numbers.on_model(self) if numbers.on_model else numbers.pairing(self.written)
        ).interactions

    @cached_property
    def master_of(self) -> dict[str, str]:
        """For each valve, loop or index that a loop moves in normal operation, that loop."""
        return {target: loop for loop, target in self.closed.wiring.items()}

    def cascade_on(self, target: str) -> list[str]:
        """The loops that move a valve in normal operation, slave first."""
        chain = []
        while target in self.master_of:
            target = self.master_of[target]
            chain.append(target)
        return chain

    def valve(self, loop: str) -> str:
        """The (first) valve at the end of a loop's cascade."""
        valves = self.control.final_valves(loop)
        return valves[0] if valves else self.plant.loops[loop].mv[0]

    @cached_property
    def free_valves(self) -> dict[str, None]:
        """The valves that no loop or selector moves, and that are not parked."""
        taken, parked = self.control.above, self.plant.spec.parked
        return {v: None for v in self.plant.valves if not taken.get(v) and v not in parked}

    def identity(self, text: str) -> Hashable:
        """The same for two ways to measure one thing, such as ``R1.x.A`` and ``F.x.A``."""
        variable = self.plant.variable(text)
        if variable is None or not self.plant.types:
            return self.plant.parse(text)
        if variable.component is not None:
            unit, phase = variable.owner, variable.attribute
            if end := origin(self.sheet, variable):
                unit, phase = end.unit, self.plant.port(end).composition
            present = self.sheet.components.in_node.get((unit, "main"), set())
            binary = len(present) == 2 and variable.component in present
            return unit, phase, None if binary else variable.component
        columns = self.closed.process.columns(variable)
        return self.closed.process.zone(columns[0]) if len(columns) == 1 else variable.name

    def inventory_at(self, text: str) -> Inventory | None:
        """The level or pressure that this variable measures, if it is one."""
        return self.sheet.inventories.get(text) or self._inventories.get(self.identity(text))

    @cached_property
    def _inventories(self) -> dict[Hashable, Inventory]:
        return {self.identity(item.name): item for item in self.sheet.inventories.values()}

    def key(self, text: str) -> Hashable:
        """The same for all variables that one loop holds together, as along an open gas line."""
        item = self.inventory_at(text)
        if item:
            return self.inventories.systems.get(item.name, [item])[0].name
        variable = self.plant.variable(text)
        if variable and variable.kind is Kind.FLOW and variable.owned_by == "stream":
            return "flow", self.sheet.graph.line(self.plant.streams[variable.owner])[0].name
        return self.identity(text)

    def measured_as(self, text: str) -> str | None:
        """The variable itself if it is measured, or else an instrument that reads the same."""
        if self.measurements.has(text):
            return text
        variable = self.plant.variable(text)
        texts = filter(None, (text, drum_temperature(self.sheet, variable) if variable else None))
        keys = [self.key(text) for text in texts]
        same = (
            v.name for key in keys for v in self.measurements.declared if self.key(v.name) == key
        )
        return next(same, None)

    @cached_property
    def watched_units(self) -> set[str]:
        """The units that have a loop on a temperature or composition of theirs."""
        units = set()
        for name in self.acting:
            for variable in self.plant.variables_in(self.plant.loops[name].cv):
                if variable.kind in (Kind.TEMPERATURE, Kind.FRACTION):
                    end = origin(self.sheet, variable)
                    units.add(end.unit if end else variable.owner)
        return units

    @cached_property
    def _by_identity(self) -> dict[Hashable, list[str]]:
        found: dict[Hashable, list[str]] = {}
        for name, loop in self.plant.loops.items():
            if loop.follows is None:
                found.setdefault(self.identity(loop.cv), []).append(name)
        return found

    def controllers(self, text: str) -> list[str]:
        """The loops, overrides included, that control this variable however it is measured."""
        return self._by_identity.get(self.identity(text), [])

    @cached_property
    def constraint_of(self) -> dict[str, str]:
        """For each loop on an active constraint or a specification, that constraint."""
        return {loop: text for text in self.constraints.binding for loop in self.controllers(text)}

    def holders(self, text: str) -> list[str]:
        """The loops that hold this variable at a set point of their own in normal operation."""
        acting = (name for name in self.controllers(text) if name not in self.control.overrides)
        return [name for name in acting if name not in self.master_of]

    @cached_property
    def inventory_of(self) -> dict[str, Inventory]:
        """For each loop on a level or on the pressure of a holdup, that inventory."""
        held = self.sheet.inventories.values()
        joined = {loop: item for item in held for loop in self.controllers(item.name)}
        own = self.sheet.inventories
        return {loop: own.get(self.plant.loops[loop].cv, item) for loop, item in joined.items()}

    def regulators(self, inventory: str) -> list[str]:
        """The loops that hold this inventory, or a pressure joined to it, in normal operation."""
        names = [item.name for item in self.inventories.systems.get(inventory, ())] or [inventory]
        return [
            n for name in names for n in self.controllers(name) if n not in self.control.overrides
        ]

    def total_flow_loop(self, loop: str) -> str | None:
        """For a level on a fresh feed that joins its recycle, the loop that holds their total."""
        item = self.inventory_of.get(loop)
        blend = self.duties.blends.get(item.name) if item else None
        if blend is None or self.valve(loop) != blend.fresh_valve:
            return None
        totals = {f"{stream.name}.flow" for stream in self.sheet.graph.line(blend.total)}
        above = self.cascade_on(blend.recycle_valve)
        read = ((n, self.plant.variables_in(self.plant.loops[n].cv)[0].name) for n in above)
        return next((name for name, flow in read if flow in totals), None)

    @cached_property
    def stated_tpm(self) -> Tpm | None:
        """The TPM that the file names."""
        return named_in_file(self.closed)

    @cached_property
    def tpm(self) -> Tpm | None:
        """Where production is set: as stated, unless a loop needs that valve for something else."""
        stated = self.stated_tpm
        chain = self.cascade_on(stated.name) if stated else []
        if stated and all(holds_a_rate(self.plant, loop) for loop in chain):
            return stated
        if stated and self._sets_rate_indirectly(chain[-1]):
            return Tpm(stated.name, chain[-1], "stated")
        settles = all(fault.shared_mv for fault in self.consistency.in_auto)
        inferred = infer_tpm(self.closed, self.constraints, settles)
        usable = self.inventory_of.keys().isdisjoint(chain) and (
            inferred is None or not stated or inferred.name == stated.name
        )
        return stated if stated and usable else inferred

    def _sets_rate_indirectly(self, loop: str) -> bool:
        """A reactor's temperature or holdup sets production where the feed follows what reacts."""
        named = self.plant.spec.tpm == loop or loop not in self.inventory_of
        return named and not self.closed.factors.dependent and loop in rate_handles(self.closed)

    @cached_property
    def sides(self) -> Sides | None:
        """Where the inventories lie from the TPM. An index has no sides."""
        if self.tpm is None or self.tpm.name in self.plant.spec.indices:
            return None
        return Sides(self.inventories, self.tpm.name)

    def side_of(self, inventory: Inventory) -> Side | None:
        """Whether an inventory is upstream or downstream of the TPM."""
        return self.sides.of(inventory) if self.sides else None

    def sets_rate(self, loop: str) -> bool:
        """Whether the loop is the throughput loop, or a master of it."""
        tpm = self.tpm
        return tpm is not None and (loop == tpm.loop or loop in self.cascade_on(tpm.name))

    def column_end(self, text: str) -> End | None:
        """The column outlet whose composition this is, if it is one."""
        variable = self.plant.variable(text)
        end = origin(self.sheet, variable) if variable and variable.component else None
        return end if end and self.sheet.is_column(end.unit) else None

    def layer(self, name: str) -> Literal["regulatory", "supervisory"]:
        """The stated layer. Else compositions, ratios and valve positions are supervisory."""
        loop = self.plant.loops[name]
        variable = self.plant.variable(loop.cv)
        if loop.layer:
            return loop.layer
        if variable is None or variable.kind in (Kind.FRACTION, Kind.OPENING) or loop.limit:
            return "supervisory"
        slow_rate = holds_a_rate(self.plant, name) and loop.mv[0] not in self.plant.valves
        return (
            "supervisory"
            if slow_rate and loop.mv[0] not in self.plant.spec.selectors
            else "regulatory"
        )

    @cached_property
    def traps(self) -> list[Trap]:
        """The components that build up: trapped ones that no standby loop lets out, and what a
        make-up for trace losses brings when nothing ties it to those losses."""
        return [*unrelieved_traps(self.sheet, self.plant), *overfed_make_ups(self.closed)]

    @cached_property
    def faults(self) -> list[Fault]:
        """The faults in auto, or else those with loops in manual."""
        search = self.consistency.in_manual
        return self.consistency.in_auto if search is None else list(search.faults)

    @cached_property
    def _roots(self) -> dict[str, str]:
        sets: nx.utils.UnionFind[str] = nx.utils.UnionFind()
        for fault in self.faults:
            nearby = fault.manual if len(fault.manual) < 5 else ()
            if fault.shared_mv:  # the loop that loses the valve leaves its inventory unattended
                held = (self.inventory_of[n].name for n in fault.loops if n in self.inventory_of)
                sets.union(*fault.loops, *held)
            sets.union(
                *fault.loops,
                *fault.winding,
                *nearby,
                *fault.inventories("mass", "own"),
                *fault.adrift,
            )
        roots = ((min(group), group) for group in sets.to_sets())
        return {name: f"structure at {root}" for root, group in roots for name in group}

    def cause(self, *names: str) -> str:
        """The root cause of the structural fault that these loops or holdups are in, if any."""
        return next((self._roots[name] for name in names if name in self._roots), "")
