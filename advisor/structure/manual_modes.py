"""Partial inconsistency: which loops fail when which others are in manual.

Putting a set of loops in manual replaces their rows. That multiplies the determinant by a
principal minor of one small matrix, whose entries come from the inverse. So every combination
is tested without solving the plant again (Kojima et al. test only the diagonal).
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from advisor.algebra.elimination import Elimination, restricted
from advisor.algebra.minors import fits, zero_minors
from advisor.algebra.modular import PRIME, Vector, add_scaled, arbitrary
from advisor.expression.kinds import Kind
from advisor.expression.parser import Name
from advisor.progress import tracked
from advisor.structure.closed_loop import ClosedLoop
from advisor.structure.faults import Fault, fault_of
from advisor.structure.groups import Group, after, interacting_groups, neighbourhoods
from advisor.structure.integrators import sharp_splits

# How many combinations one group may take: more in a small plant than on a site.
SMALL_PLANT, COMBINATIONS_SMALL, COMBINATIONS_LARGE = 60, 2**18, 2**12
MOST_LOOPS = 28
NEIGHBOURS = 6
EXPLAINED_ROWS = 100_000


@dataclass(frozen=True)
class ManualSearch:
    """What was found, and how much was searched."""

    faults: tuple[Fault, ...]
    sampled: tuple[tuple[str, ...], ...]  # those too large to try in every combination


class _Scan:
    """One group, with some balances free to drift, starting from all in auto or all in manual."""

    def __init__(
        self, closed: ClosedLoop, group: Group, rows: Sequence[Vector], first: dict[str, list[str]]
    ) -> None:
        self.closed, self.group, self.first = closed, group, first
        self.place = {number: k for k, number in enumerate(group.rows)}
        self.base = restricted(rows, group.rows, group.columns)
        self.other = {name: closed.manual_row(name) for name in group.loops}

    def at(self, loop: str) -> int:
        return self.place[self.closed.row[loop]]

    def start_from_manual(self) -> None:
        for name in self.group.loops:
            self.base[self.at(name)], self.other[name] = self.other[name], self.base[self.at(name)]
        slaves: dict[str, list[str]] = {}
        for name, dependents in self.first.items():
            for dependent in dependents:
                slaves.setdefault(dependent, []).append(name)
        self.first = slaves

    def failures(self, windows: Iterable[Sequence[str]]) -> list[tuple[list[str], list[str]]]:
        """Within each window, the smallest sets whose switch makes the block singular.

        Each comes with the loops that take part without having been switched.
        """
        ordered = [after(window, self.first)[:MOST_LOOPS] for window in windows]
        rows = [dict(row) for row in self.base]
        for window in ordered:
            wanted = [c for name in window for c in self.other[name] if c in self.group.columns]
            for name in window:
                rows[self.at(name)] = dict.fromkeys(wanted, 0) | rows[self.at(name)]
        factors = Elimination(rows, keep_zeros=True)
        if factors.dependent:
            return []
        entries = factors.inverse_entries()
        found = []
        for window in ordered:
            places = [self.at(name) for name in window]
            matrix = []
            for name in window:
                terms = [(k, entries[c]) for c, k in self.other[name].items() if c in entries]
                matrix.append([sum([k * z[at] for k, z in terms]) % PRIME for at in places])
            for mask in zero_minors(matrix, _needs(window, self.first)):
                inside = [k for k in range(len(window)) if mask >> k & 1]
                involved = _involved(matrix, inside)
                found.append(([window[k] for k in inside], [window[k] for k in involved]))
        return found

    def explain(self, switched: Sequence[str]) -> Fault:
        """The fault once these loops are in manual. Its loops are those whose valves run away."""
        rows = list(self.base)
        for name in switched:
            rows[self.at(name)] = {
                c: k for c, k in self.other[name].items() if c in self.group.columns
            }
        late = {
            self.place[number]
            for number in self.group.rows
            if number in self.closed.process.storage
        }
        factors = Elimination(rows, late=late)
        circuits = [factors.combination(row) for row in factors.dependent]
        dependent = [self.group.rows[k] for k in min(circuits, key=len, default={})]
        fault = fault_of(self.closed, dependent, switched)
        loose = self.group.columns - factors.step_of_column.keys()
        motion = factors.solve({column: arbitrary(column) for column in loose})
        winding = tuple(name for name in fault.loops if self.closed.mv_column(name) in motion)
        fault = replace(fault, loops=winding or fault.loops)
        usual = _is_by_a_draw(self.closed, fault) or _is_by_a_blend(self.closed, fault)
        return replace(fault, customary=usual)


def _is_by_a_blend(closed: ClosedLoop, fault: Fault) -> bool:
    """A fresh feed holds its recycle's level through the loop on their total flow."""
    moved = closed.control.final_valves
    frozen = {valve for name in fault.manual for valve in moved(name)}
    pairs = {(closed.plant.parse(closed.plant.loops[n].cv), moved(n)) for n in fault.loops}
    return any(
        blend.recycle_valve in frozen
        and pairs == {(Name(blend.inventory.name), (blend.fresh_valve,))}
        for blend in closed.process.blends
    )


def _is_by_a_draw(closed: ClosedLoop, fault: Fault) -> bool:
    """Material balance control: a draw sets a composition, and the level loop passes that on.

    DV and LB columns work so, as does the blowdown of a boiler or a cooling tower.
    """
    plant, sheet = closed.plant, closed.process.sheet
    levels = (plant.variable(plant.loops[name].cv) for name in fault.manual)
    held = [sheet.inventories[v.name] for v in levels if v and v.name in sheet.inventories]
    draws = {v for item in held for stream in item.outlets for v in sheet.valves_on(stream)}

    def is_quality(name: str) -> bool:
        return all(
            variable.kind is Kind.FRACTION
            or (
                variable.kind is Kind.TEMPERATURE
                and any(sheet.components.phases(unit) for unit in sheet.units_at(variable))
            )
            for variable in plant.variables_in(plant.loops[name].cv)
        )

    qualities = [name for name in fault.loops if is_quality(name)]
    return any(not draws.isdisjoint(closed.control.final_valves(name)) for name in qualities)


def _needs(window: Sequence[str], first: dict[str, list[str]]) -> list[int]:
    """For each loop, the mask of earlier ones that must have been switched before it."""
    bit = {name: 1 << place for place, name in enumerate(window)}
    return [
        sum({bit[n] for n in first.get(name, ()) if bit.get(n, bit[name]) < bit[name]})
        for name in window
    ]


def _involved(matrix: list[list[int]], inside: list[int]) -> list[int]:
    """The loops outside a singular minor whose set points enter its null vector."""
    factors = Elimination({j: matrix[i][j] for j in inside if matrix[i][j]} for i in inside)
    total: Vector = {}
    for k, weight in factors.combination(factors.dependent[0]).items():
        add_scaled(total, dict(enumerate(matrix[inside[k]])), weight)
    return sorted(total)


class _Search:
    def __init__(self, closed: ClosedLoop) -> None:
        self.closed, self.process = closed, closed.process
        self.dependents = closed.dependents()
        self.lenient = self.process.rows_with(self.process.storage) + closed.rows
        drifting = self.process.unsettled | sharp_splits(self.process)
        self.strict = self.process.rows_with(drifting) + closed.rows
        small = len(closed.wiring) <= SMALL_PLANT
        self.limit = COMBINATIONS_SMALL if small else COMBINATIONS_LARGE
        self.budget = EXPLAINED_ROWS
        self.sampled: list[tuple[str, ...]] = []

    def group(self, group: Group) -> Iterator[Fault]:
        members = set(group.loops)
        first = {n: [d for d in self.dependents[n] if d in members] for n in group.loops}
        scan = _Scan(self.closed, group, self.lenient, first)
        exhaustive = len(members) <= MOST_LOOPS and fits(
            _needs(after(group.loops, first), first), self.limit
        )
        windows: list[Sequence[str]] = [group.loops]
        if not exhaustive:
            self.sampled.append(group.loops)
            windows = list(neighbourhoods(self.closed, group, NEIGHBOURS))
        hard = scan.failures(windows)
        faults = list(self._faults(scan, hard, exhaustive))
        yield from faults
        if not exhaustive:
            yield from self._from_manual(scan, windows, {n for f in faults for n in f.loops})
        if any(self.strict[number] != self.lenient[number] for number in group.rows):
            scan = _Scan(self.closed, group, self.strict, first)
            soft = scan.failures(windows)
            known = {frozenset(manual) for manual, _ in hard}
            soft = [item for item in soft if not _contains(frozenset(item[0]), known)]
            yield from (
                replace(f, by_drift=True, customary=False)
                for f in self._faults(scan, soft, exhaustive)
            )

    def _faults(
        self, scan: _Scan, failures: list[tuple[list[str], list[str]]], whole: bool
    ) -> Iterator[Fault]:
        seen: set[frozenset[str]] = set()
        for manual, loops in sorted(failures, key=lambda failure: len(failure[0])):
            if _contains(frozenset(manual), seen):
                continue
            fault = Fault(tuple(loops), manual=tuple(manual))
            if self.budget > 0:
                self.budget -= len(scan.group.rows) * (1 if whole else 4)
                fault = scan.explain(manual)
            if fault.loops:
                seen.add(frozenset(manual))
                yield fault

    def _from_manual(
        self, scan: _Scan, windows: list[Sequence[str]], known: set[str]
    ) -> Iterator[Fault]:
        """In a large group, also try a few neighbours in auto with all the rest in manual."""
        scan.start_from_manual()
        for auto, _ in scan.failures(windows):
            if known.isdisjoint(auto):
                known.update(auto)
                yield Fault(tuple(auto), manual=tuple(n for n in scan.group.loops if n not in auto))


def _contains(loops: frozenset[str], smaller: set[frozenset[str]]) -> bool:
    if len(smaller) < 2 ** len(loops):
        return any(other <= loops for other in smaller)
    subsets = [frozenset[str]()]
    for name in loops:
        subsets += [subset | {name} for subset in subsets]
    return not smaller.isdisjoint(subsets)


def search_manual_modes(closed: ClosedLoop) -> ManualSearch:
    """Try the manual combinations of a structure that is consistent in auto."""
    groups = interacting_groups(closed)
    if not groups:
        return ManualSearch((), ())
    search = _Search(closed)
    faults = [f for group in tracked(groups, "Groups of loops") for f in search.group(group)]
    return ManualSearch(tuple(faults), tuple(search.sampled))
