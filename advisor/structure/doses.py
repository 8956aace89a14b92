"""Loops on a small dose that never gets to their sensor.

They may pass the exact test, because the volume of the dose makes a level loop move a main flow,
which does reach the sensor. That effect is as small as the dose.
"""

from advisor.algebra.elimination import Elimination
from advisor.expression.kinds import Kind
from advisor.structure.closed_loop import ClosedLoop
from advisor.structure.faults import Fault


def misplaced_doses(closed: ClosedLoop) -> list[Fault]:
    """The dosing loops that have no effect at all on their cv while the level loops stand still."""
    process = closed.process
    loops = closed.wiring if process.sheet.sizes.at else ()
    doses = {name: line for name in loops if (line := _dose(closed, name))}
    if not doses:
        return []
    opened = process.rows_with(process.storage) + closed.rows
    for name in closed.wiring:
        if name in doses or _kinds(closed, name) == {Kind.LEVEL}:
            opened[closed.row[name]] = closed.manual_row(name)
    if (factors := Elimination(opened)).dependent:
        return []
    return [
        Fault((name,), winding=(name,), dose=line)
        for name, line in doses.items()
        if closed.row[name] not in factors.express(closed.rows[closed.row[name] - closed.start])
    ]


def _kinds(closed: ClosedLoop, loop: str) -> set[Kind]:
    return {variable.kind for variable in closed.plant.variables_in(closed.plant.loops[loop].cv)}


def _dose(closed: ClosedLoop, loop: str) -> str | None:
    """The small inflow with which this loop holds a composition or a temperature."""
    sheet, valves = closed.process.sheet, closed.control.final_valves(loop)
    is_slave = loop in closed.column
    if (
        is_slave
        or len(valves) != 1
        or not _kinds(closed, loop) <= {Kind.FRACTION, Kind.TEMPERATURE}
    ):
        return None
    stream = sheet.stream_of(valves[0])
    line = sheet.graph.line(stream) if stream else []
    node = sheet.graph.target.get(line[-1].name) if line else None
    if node is None or line[-1].name not in sheet.sizes.at.get(node, ()):
        return None
    # A draw acts on the unit that it leaves, and may well do so through a level loop.
    start = sheet.graph.source.get(line[0].name)
    is_supply = start is None or not (sheet.separates(start) or start in sheet.graph.recycle_of)
    return line[-1].name if is_supply else None
