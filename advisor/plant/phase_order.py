"""Which liquid is the heavy one, where outlets are named for their use, as an extract is."""

from advisor.plant.equipment import EquipmentType
from advisor.plant.model import PlantFile, StreamEntry


def outlets_by_use(spec: PlantFile, unit: str, kind: EquipmentType) -> dict[str, str]:
    """The port that each name in the type's ``by_use`` stands for.

    A loop on a level shows which line drains it. Failing that, a line that alone overflows is
    the light one. Failing that, the names go with the ports in the order written.
    """
    usual = dict(zip(kind.by_use, kind.outlets, strict=False))
    if len(usual) != 2:
        return usual
    turned = dict(zip(usual, reversed(usual.values()), strict=True))
    lines = {
        name: [line for line in spec.streams.values() if _leaves(line, unit, name)]
        for name in usual
    }
    holders = {
        port: {
            mv
            for n, loop in spec.loops.items()
            if loop.cv == f"{unit}.{out.holdup}"
            for mv in _moved(spec, n)
        }
        for port, out in kind.outlets.items()
    }

    def fit(ports: dict[str, str]) -> tuple[int, int]:
        held = (
            holders[ports[name]] & _valves(spec, line) for name in ports for line in lines[name]
        )
        top = next(name for name in ports if ports[name] == next(iter(kind.outlets)))
        return sum(map(len, held)), sum(x.drive == "gravity" and not x.valve for x in lines[top])

    return max(usual, turned, key=fit)


def _leaves(line: StreamEntry, unit: str, name: str) -> bool:
    owner, _, called = (line.source or "").rpartition(".")
    return owner == unit and called.lower() == name


def _moved(spec: PlantFile, loop: str) -> list[str]:
    """Everything below a loop, down to its valves."""
    found = [loop]
    for name in found:
        selector = spec.selectors.get(name)
        below = spec.loops[name].mv if name in spec.loops else (selector.mv,) if selector else ()
        found += [mv for mv in below if mv and mv not in found]
    return found


def _valves(spec: PlantFile, first: StreamEntry) -> set[str]:
    """The first valve on a line, which may lie beyond a pump or an exchanger."""
    line = [first]
    for part in line:
        if part.valve:
            named = (name for name, entry in spec.streams.items() if entry is part)
            return {next(named) if part.valve is True else part.valve}
        if (unit := spec.units.get(part.to or "")) and (drive := unit.valves.get("speed")):
            return {f"{part.to}_speed" if drive is True else drive}
        onward = [s for s in spec.streams.values() if part.to and s.source == part.to]
        if len(onward) == 1 and not any(onward[0] is seen for seen in line):
            line += onward
    return set()
