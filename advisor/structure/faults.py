"""A dependent set of equations, told in the plant's own names."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from advisor.algebra.modular import arbitrary
from advisor.equations.dae import Law
from advisor.structure.closed_loop import ClosedLoop


@dataclass(frozen=True)
class Balance:
    """A balance that takes part in a fault."""

    unit: str  # or "equation 3" in a plant's own equations
    group: str  # mass, component, energy or own
    label: str
    component: str | None
    state: str | None  # the holdup that accumulates, such as "T1.level"


@dataclass(frozen=True)
class Fault:
    """Set points, balances and fixed flows that cannot all hold. None of them can be spared."""

    loops: tuple[str, ...]
    balances: tuple[Balance, ...] = ()
    fixed: tuple[str, ...] = ()  # valves and indices that no loop moves
    imposed: tuple[str, ...] = ()  # streams whose flow is set outside
    valveless: tuple[str, ...] = ()  # lines that have no valve to move
    lossless: tuple[str, ...] = ()  # open lines, whose two ends are at one pressure
    winding: tuple[str, ...] = ()  # loops whose valves run to a limit, to no effect
    shared_mv: str | None = None  # the loops drive this one mv
    manual: tuple[str, ...] = ()  # it arises with these loops in manual
    by_drift: bool = False  # the loops hold on for as long as a holdup can fill or drain
    customary: bool = False  # it acts through another loop by established practice, as in DV
    shut: tuple[str, ...] = ()  # lines that are normally shut
    small: tuple[str, ...] = ()  # it arises because these streams are too small to matter
    separators: tuple[str, ...] = ()  # or because pressure hardly shifts the split in these
    pump_arounds: tuple[str, ...] = ()  # or because these valves only move a pump-around
    dose: str | None = None  # or because this small line reaches the cv by its volume alone
    drawn_gas: str | None = None  # or because this feed only replaces what reacts
    marginal: bool = False  # the weak effect may still be just enough
    circuit: tuple[str, ...] = ()  # inventories whose conserved total takes part
    adrift: tuple[str, ...] = ()  # inventories that can take any value, to no effect
    equations: tuple[int, ...] = ()  # the places of the plant's own equations in it
    related: tuple[str, ...] = ()  # the variables in those equations
    undetermined: tuple[str, ...] = ()  # the variables of own equations that nothing sets

    @property
    def severe(self) -> bool:
        """Whether loops fail at once, and in a way that plants do not commonly live with."""
        return not self.by_drift and not self.customary

    def inventories(self, *groups: str) -> list[str]:
        """The holdups of the balances in these groups."""
        return [b.state for b in self.balances if b.state and b.group in groups]


def fault_of(closed: ClosedLoop, rows: Iterable[int], manual: Iterable[str] = ()) -> Fault:
    """The fault that these rows make. The rows of loops in ``manual`` are frozen valves."""
    process, frozen = closed.process, dict.fromkeys(manual)
    loops, balances, fixed = [], [], []
    lines: dict[str, list[str]] = {law: [] for law in Law}
    own, circuit = [], []
    for number in sorted(rows):
        if number >= closed.start:
            name = closed.names[number - closed.start]
            if name not in closed.wiring:
                fixed.append(name)
            elif name not in frozen:
                loops.append(name)
            continue
        relation = process.dae.relations[number]
        members = map(process.dae.name, process.conserved.get(number, ()))
        circuit += [name for name in members if name in process.sheet.inventories]
        if relation.group == "own":
            own.append(number)
        if number in process.storage or relation.balances:
            state = next(map(process.dae.name, process.storage.get(number, ())), None)
            balances.append(
                Balance(relation.owner, relation.group, relation.label, relation.component, state)
            )
        elif relation.label in lines:
            lines[relation.label].append(relation.owner)
    return Fault(
        tuple(loops),
        tuple(balances),
        tuple(valve for valve in fixed if not _is_shut(closed, valve)),
        imposed=tuple(lines[Law.IMPOSED]),
        valveless=tuple(lines[Law.RESISTANCE]),
        lossless=tuple(lines[Law.OPEN]),
        manual=tuple(frozen),
        shut=tuple(lines[Law.SHUT]),
        equations=tuple(own),
        related=tuple(dict.fromkeys(process.dae.name(v) for n in own for v in process.rows[n])),
        circuit=tuple(circuit),
    )


def _is_shut(closed: ClosedLoop, name: str) -> bool:
    valve = closed.plant.valves.get(name)
    return valve is not None and valve.stream in closed.process.sheet.shut


def faults_in_auto(closed: ClosedLoop, let_drift: bool = False) -> list[Fault]:
    """Why there is no steady state with every loop in auto. ``let_drift`` excuses integrators."""
    process = closed.process
    faults = [Fault(tuple(loops), shared_mv=mv) for mv, loops in closed.clashes.items()]
    factors = closed.factor(process.integrators) if let_drift else closed.factors
    if not factors.dependent:
        return faults
    # A null vector is a way to move valves with no effect on any cv: integral action runs along it.
    columns = (*range(1, len(process.dae.keys)), *closed.column.values())
    loose = [
        c for c in columns if c not in factors.step_of_column and c not in process.dae.constants
    ]
    motion = factors.solve({column: arbitrary(column) for column in loose})
    moving = (process.dae.name(column) for column in sorted(process.states & motion.keys()))
    adrift = tuple(name for name in moving if name in process.sheet.inventories)
    winding: dict[str, list[str]] = {}
    for name in closed.wiring:
        for column in closed.rows[closed.row[name] - closed.start].keys() & process.states:
            winding.setdefault(process.dae.name(column), []).append(name)  # its holdup runs away
        if closed.mv_column(name) in motion:
            owners = [v.owner for v in closed.plant.variables_in(closed.plant.loops[name].cv)]
            for key in (name, *owners):
                winding.setdefault(key, []).append(name)
    for dependent in factors.dependent:
        fault = fault_of(closed, factors.combination(dependent))
        keys = (*fault.loops, *(b.unit for b in fault.balances), *fault.inventories("mass", "own"))
        runaways = dict.fromkeys(name for key in keys for name in winding.get(key, ()))
        unset = () if process.assembly else (c for c in motion if c < len(process.dae.keys))
        names = tuple(sorted(map(process.dae.name, unset)))
        units = {balance.unit for balance in fault.balances}
        near = tuple(name for name in adrift if process.sheet.inventories[name].unit in units)
        faults.append(replace(fault, winding=tuple(runaways), adrift=near, undetermined=names))
    return faults
