"""The process without its loops: which of its balances must settle, and which may drift."""

from collections.abc import Iterable
from functools import cached_property

from advisor.algebra.elimination import Elimination
from advisor.algebra.modular import Vector, arbitrary
from advisor.equations.assembly import Assembly
from advisor.equations.own_equations import own_dae
from advisor.errors import InputError, Problem
from advisor.expression.derivatives import compile_term
from advisor.expression.kinds import Kind
from advisor.expression.parser import ExpressionError, Name
from advisor.flowsheet.blends import Blend, blends
from advisor.flowsheet.graph import FlowGraph
from advisor.flowsheet.idle import shut_lines
from advisor.flowsheet.sheet import Flowsheet
from advisor.plant.plant import Plant
from advisor.plant.variables import Variable
from advisor.structure.integrators import conservation_laws, exempt_balances, integrating_balances
from advisor.structure.jacobian import Jacobian


class Process(Jacobian):
    """The Jacobian, with its integrators and the totals that closed circuits conserve."""

    def rows_with(self, drift: Iterable[int], pace: int = 1) -> list[Vector]:
        """The rows, with these balances free to drift and closed circuits conserving."""
        rows = list(self.rows)
        for number in drift:
            rows[number] = self.drifting(number, pace)
        for number, total in self.conserved.items():
            rows[number] = total
        return rows

    @cached_property
    def exempt(self) -> set[int]:
        """The balances that are never asked to settle."""
        return exempt_balances(self)

    @cached_property
    def integrators(self) -> set[int]:
        """The balances of inventories that have no steady state of their own."""
        return self.exempt | integrating_balances(self)

    @cached_property
    def unsettled(self) -> set[int]:
        """The integrators, and any other balances that cannot settle with every valve frozen.

        The total of a recycle that only a pump empties is one: no level alone integrates.
        """
        return self.relax(self.integrators, [], set(self.dae.inputs.values()))[0]

    def relax(
        self, drift: set[int], loops: list[Vector], given: set[int]
    ) -> tuple[set[int], Elimination]:
        """Let more balances drift, until the process and these loops' rows have full rank."""
        while True:
            factors = Elimination(self.rows_with(drift) + loops, spared=given, late=self.storage)
            if not factors.dependent:
                return drift, factors
            loose = set(range(len(self.dae.keys))) - given - factors.step_of_column.keys()
            moving = factors.solve({column: arbitrary(column) for column in loose}).keys()
            more = set()
            for dependent in factors.dependent:
                stuck = {n for n in factors.combination(dependent) if n in self.storage} - drift
                more |= {n for n in stuck if not moving.isdisjoint(self.storage[n])} or stuck
            if not more:
                return drift, factors
            drift = drift | more

    @cached_property
    def blends(self) -> list[Blend]:
        """Where a fresh feed joins its own recycle."""
        return list(blends(self.sheet))

    @cached_property
    def conserved(self) -> dict[int, Vector]:
        """For each closed circuit, a redundant row and the conserved total that replaces it."""
        return conservation_laws(self, self.exempt, self.integrators)


def _layers(plant: Plant, mentioned: list[Variable]) -> frozenset[str]:
    """Component and energy balances are left out where nothing can depend on them."""
    kinds = {id(kind): kind for kind in plant.kinds.values()}.values()
    separates = any(len({p.composition for p in k.outlets.values()}) > 1 for k in kinds)
    full = separates or plant.reactions or plant.custom_units
    heats = any(unit.valves or unit.heated_by for unit in plant.spec.units.values())
    listed = any(stream.spec.components for stream in plant.streams.values())
    asked = {variable.kind for variable in mentioned}
    layers = {"mass"}
    if full or listed or Kind.FRACTION in asked:
        layers.add("component")
    if full or heats or asked & {Kind.TEMPERATURE, Kind.DUTY, Kind.FRACTION}:
        layers.add("energy")
    return frozenset(layers)


def _require_differentiable(plant: Plant, texts: list[str]) -> None:
    for text in texts:
        try:
            if not isinstance(tree := plant.parse(text), Name):
                compile_term(tree)
        except ExpressionError as error:
            reads = {n: (x.cv, x.follows, *x.feedforward) for n, x in plant.loops.items()}
            loops = (name for name, read in reads.items() if text in read)
            line = plant.line_of(next(loops, text)) or plant.line("candidates", text)
            raise InputError(Problem(plant.file, line, f"'{text[:80]}': {error}")) from None


def _mentioned(plant: Plant) -> list[Variable]:
    spec = plant.spec
    texts = [*spec.constraints, *spec.candidates, *(loop.cv for loop in spec.loops.values())]
    texts += [loop.follows for loop in spec.loops.values() if loop.follows]
    texts += [text for loop in spec.loops.values() for text in loop.feedforward]
    texts += [text for selector in spec.selectors.values() for text in selector.inputs]
    _require_differentiable(plant, texts)
    return [variable for text in texts for variable in plant.variables_in(text)]


class Processes:
    """The models of one plant's equipment. Proposals that shut the same lines share one."""

    def __init__(self, plant: Plant) -> None:
        self._graph = FlowGraph(plant)
        self._sheets: dict[frozenset[tuple[str, str | None]], Flowsheet] = {}
        self._processes: dict[tuple[Flowsheet, frozenset[str]], Process] = {}

    def under(self, proposal: Plant) -> Process:
        """The process as it runs under this proposal's loops."""
        shut = shut_lines(proposal, self._graph)
        if (lines := frozenset(shut.items())) not in self._sheets:
            self._sheets[lines] = Flowsheet(proposal, self._graph, shut)
        key = sheet, layers = self._sheets[lines], _layers(proposal, _mentioned(proposal))
        if key not in self._processes:
            assembly = Assembly(sheet, layers) if proposal.types else None
            dae = assembly.dae if assembly else own_dae(proposal)
            self._processes[key] = Process(sheet, dae, assembly)
        return self._processes[key]


def process_of(plant: Plant) -> Process:
    """The process model of one plant as it is written."""
    return Processes(plant).under(plant)
