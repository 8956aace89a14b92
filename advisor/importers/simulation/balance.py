"""Stored results are used only where they close the mass balance.

A flowsheet may have been edited since its last run, or that run may not have converged.
"""

from collections.abc import Container
from dataclasses import replace

from advisor.importers.draft import Draft, Line, label

TOLERANCE = 0.01  # of the flow through a unit
TORN = 0.05  # across a recycle block, whose two sides agree only as far as it converged
_UNCONVERGED, _NOTHING = 0.2, 1e-6  # of the larger of what enters and leaves, and in kmol/h


def check_results(draft: Draft) -> None:
    """Distrust the lines of each unit whose balance does not close, and say so."""
    if not any(line.state.flow or line.state.mass_flow for line in draft.lines if line.source):
        draft.assume("The file has no results, so every component may leave by every outlet")
        for line in draft.lines:  # a zero is then no result either
            if line.source or not (line.state.flow or line.state.mass_flow):
                line.state = replace(line.state, flow=None, mass_flow=None, trusted=not line.source)
        return
    open_lines: list[Line] = []
    for node in draft.nodes:
        masses = [[_mass(draft, line) for line in lines] for lines in (node.inlets, node.outlets)]
        if not all(masses) or any(None in side for side in masses):
            continue
        entering, leaving = (sum(filter(None, side)) for side in masses)
        tolerance = TORN if node.kind == "fitting" else TOLERANCE
        if abs(entering - leaving) > tolerance * max(entering, leaving):
            lines = node.inlets + node.outlets
            draft.skip(
                f"Results that do not close the mass balance of {label(node)} ({entering:.6g} kg/h "
                f"in, {leaving:.6g} kg/h out)",
                f"those of {', '.join(map(label, lines))}",
            )
            open_lines += lines
            node.duty, node.nominal = None, {}
    for line in open_lines:
        line.state = replace(line.state, flow=None, mass_flow=None, trusted=False)


def check_losses(draft: Draft, reacting: Container[str]) -> None:
    """Name each compound that the plant does not let out as it is fed, though no reaction uses it.

    A recycle that has converged to a part in a thousand can still swallow its whole make-up.
    """
    edges = [line for line in draft.lines if not (line.source and line.target)]
    if any(line.state.flow != 0 and not any(line.state.flows.values()) for line in edges):
        return
    for name in (name for name in draft.components if name not in reacting):
        fed = sum(line.state.flows.get(name, 0) for line in edges if line.target)
        lost = sum(line.state.flows.get(name, 0) for line in edges if line.source)
        if abs(fed - lost) > _UNCONVERGED * max(fed, lost) > _NOTHING:
            draft.assume(
                "The source has not converged for a compound, so its make-up and losses, and what "
                "is simulated on them, are in doubt",
                f"{name} ({fed:.3g} kmol/h in, {lost:.3g} kmol/h out)",
            )


def _mass(draft: Draft, line: Line) -> float | None:
    """From the molar flow where that is what the plant file will have."""
    state = line.state
    if state.flow and state.fractions and all(n in draft.molar_masses for n in state.fractions):
        return sum(flow * draft.molar_masses[name] for name, flow in state.flows.items())
    return 0.0 if state.flow == 0 else state.mass_flow
