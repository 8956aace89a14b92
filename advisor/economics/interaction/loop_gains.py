"""The steady-state gains between a plant's loops, from a table in the file or from the model."""

from collections.abc import Callable
from typing import TypeVar

import numpy as np

from advisor.economics.interaction.relative_gains import assess
from advisor.errors import InputError, did_you_mean
from advisor.expression.parser import Expr, ExpressionError
from advisor.numeric.problem import Array
from advisor.plant.computed import LoopGains
from advisor.plant.control import Control
from advisor.plant.plant import Plant
from advisor.prose import agree, listed

MAX_LOOPS = 100

T = TypeVar("T")


def cascade(control: Control, loop: str) -> list[str]:
    """The loop's slaves from the top down, then its valve. A split range counts by its first mv."""
    target = control.target_of(loop)
    if target in control.loops:
        return [target, *cascade(control, target)]
    return [target] if target in control.plant.valves else []


def outermost(control: Control, usable: Callable[[str], T | None]) -> dict[str, T]:
    """What ``usable`` gives for each loop, but for overrides and the slaves of usable loops."""
    loops = (name for name, loop in control.loops.items() if loop.limit is None)
    found = {name: result for name in loops if (result := usable(name)) is not None}
    slaves = {mv for name in found for mv in cascade(control, name)}
    return {name: result for name, result in found.items() if name not in slaves}


def paired(plant: Plant, mvs: dict[str, str], gains: Array, notes: list[str]) -> LoopGains:
    """The assessed pairing of these loops, each with the name of what it moves."""
    if len(mvs) > MAX_LOOPS:
        return LoopGains(notes=(f"Interaction is evaluated for at most {MAX_LOOPS} loops.",))
    cvs = tuple(plant.loops[name].cv for name in mvs)
    rows = tuple(tuple(row) for row in gains.tolist())
    return assess(LoopGains(tuple(mvs), cvs, tuple(mvs.values()), rows, notes=tuple(notes)))


def _tree(plant: Plant, text: str) -> Expr | None:
    try:
        return plant.parse(text)
    except ExpressionError:
        return None


def check_table(plant: Plant, table: dict[str, dict[str, float]]) -> None:
    """Raise an InputError for each row or column that names nothing in the plant."""
    problems = []
    for cv, row in table.items():
        for name in (cv, *row):
            if ("loops", name) not in plant.document.lines and not _tree(plant, name):
                known = [loop.cv for loop in plant.loops.values()] if name == cv else plant.valves
                message = f"'{name[:60]}' in model.gains is no variable, valve or loop."
                fix = did_you_mean(name, known)
                problems.append(plant.document.problem(("model", "gains", cv), message, fix))
    if problems:
        raise InputError(*problems)


def from_table(plant: Plant, table: dict[str, dict[str, float]]) -> LoopGains:
    """A row is named for a cv or its loop; a column for a valve, a slave loop or the slave's cv."""
    control = Control(plant)
    columns = list(dict.fromkeys(mv for row in table.values() for mv in row))

    def key_of(loop: str, keys: list[str]) -> str | None:
        cv = plant.parse(plant.loops[loop].cv)
        return next((key for key in keys if key == loop or _tree(plant, key) == cv), None)

    def entry(loop: str) -> tuple[str, str] | None:
        moved = cascade(control, loop)
        found = (key_of(mv, columns) if mv in plant.loops else mv for mv in moved)
        row, column = key_of(loop, list(table)), next((c for c in found if c in columns), None)
        return (row, column) if row and column else None

    entries = outermost(control, entry)
    inside = {*entries, *(mv for name in entries for mv in cascade(control, name))}
    notes = []
    if left := [name for name in plant.loops if name not in inside]:
        notes.append(
            f"The interaction of {listed(left)} was not evaluated: the gains lack "
            f"{agree(left, 'its cv or its mv', 'their cvs or their mvs')}."
        )
    if not entries:
        return LoopGains(notes=tuple(notes))
    rows, mvs = zip(*entries.values(), strict=True)
    if missing := [f"{mv} to {cv}" for cv in rows for mv in mvs if mv not in table[cv]]:
        notes.append(f"Gains that are not given count as zero: {listed(missing)}.")
    gains = np.array([[table[cv].get(mv, 0.0) for mv in mvs] for cv in rows])
    return paired(plant, dict(zip(entries, mvs, strict=True)), gains, notes)
