"""What a steady-state gain matrix says about a pairing.

Bristol (1966) for the relative gain array; Niederlinski (1971) for the index; Grosdidier,
Morari and Holt (1985) for their meaning when loops are put in manual.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from math import comb

import numpy as np
from scipy.optimize import linear_sum_assignment

from advisor.expression.values import figure
from advisor.numeric.problem import Array
from advisor.plant.computed import Interaction, LoopGains
from advisor.prose import listed

SMALL_RGA, LARGE_RGA = 0.5, 10.0
MOST_SETS = 70_000  # of loops in auto
MOST_REPORTED = 5
_ZERO = 1e-8


def _balanced(gains: Array) -> Array:
    """The gains in units that make rows and columns alike in size. No result depends on units."""
    for axis in (0, 1) * 10:
        sizes = np.abs(gains).max(axis=axis, keepdims=True)
        gains = gains / np.where(sizes > 0, sizes, 1.0)
    return gains


def assess(pairing: LoopGains) -> LoopGains:
    """The pairing, with the array, the index and the faults that its gains imply."""
    gains, loops = _balanced(np.array(pairing.gains)), pairing.loops
    if np.linalg.svd(gains, compute_uv=False)[-1] < _ZERO:
        message = (
            f"The steady-state gains of {listed(loops)} are singular: "
            f"{listed(pairing.mvs)} cannot set {listed(pairing.cvs)} independently."
        )
        fault = Interaction("pair-close", "warning", loops, message, "Control another variable.")
        return replace(pairing, interactions=(fault,))
    rga = np.round(gains * np.linalg.inv(gains).T, 12).astype(float) + 0.0
    pairing = replace(pairing, rga=tuple(tuple(row) for row in rga.tolist()))
    fix = _better_pairing(pairing, rga)
    own = gains.diagonal()
    if dead := np.flatnonzero(own == 0).tolist():
        return replace(pairing, interactions=tuple(_no_gain(pairing, at, fix) for at in dead))
    relative = gains / own
    pairing = replace(pairing, niederlinski=float(np.linalg.det(relative)))
    sizes, notes = _sizes_to_try(len(loops))
    faults = [
        *_relative_gain_faults(pairing, rga, fix),
        *_sign_changes(loops, relative, sizes, fix),
    ]
    return replace(pairing, interactions=tuple(faults), notes=(*pairing.notes, *notes))


def _better_pairing(pairing: LoopGains, rga: Array) -> str:
    """The pairing on positive relative gains that are nearest one, by their ratio to it."""
    costs = np.where(rga > _ZERO, np.abs(np.log(np.maximum(rga, _ZERO))), 1e6)
    rows, columns = linear_sum_assignment(costs)
    total = costs[rows, columns].sum()
    if total >= 1e6 or total > costs.trace() - 1e-6:
        return "No other pairing of these does better: control other variables, or detune one loop."
    swaps = (
        f"{pairing.cvs[row]} with {pairing.mvs[column]} ({figure(rga[row, column], 3)})"
        for row, column in zip(rows, columns, strict=True)
        if row != column
    )
    return f"Pair {listed(swaps)}, if the dynamics allow; relative gains are in brackets."


def _no_gain(pairing: LoopGains, at: int, fix: str) -> Interaction:
    loop, others = pairing.loops[at], pairing.loops[:at] + pairing.loops[at + 1 :]
    message = (
        f"With {listed(others)} in manual, {pairing.mvs[at]} has no steady-state effect on "
        f"{pairing.cvs[at]}: {loop} works only through other loops."
    )
    return Interaction("partial-inconsistency", "warning", (loop,), message, fix)


def _relative_gain_faults(pairing: LoopGains, rga: Array, fix: str) -> Iterator[Interaction]:
    own = dict(zip(pairing.loops, rga.diagonal().tolist(), strict=True))

    def said(loops: Sequence[str]) -> str:
        values = listed(f"{figure(own[loop], 3)} for {loop}" for loop in loops)
        return f"The relative gain is {values}"

    negative = tuple(loop for loop, value in own.items() if value < 0)
    index = pairing.niederlinski or 0.0
    if negative or index < 0:
        parts = []
        if negative:
            parts.append(f"{said(negative)}: the gain changes sign as the other loops close.")
        if index < 0:
            parts.append(
                f"The Niederlinski index is {figure(index, 3)}: if each loop is stable on its own "
                "and has integral action, they are unstable together, whatever the tuning."
            )
        yield Interaction("pair-close", "warning", negative or pairing.loops, " ".join(parts), fix)
        return
    if large := tuple(loop for loop, value in own.items() if value > LARGE_RGA):
        message = f"{said(large)}: the loops work against each other, and settle slowly."
        yield Interaction("pair-close", "advice", large, message, fix)
    if small := tuple(loop for loop, value in own.items() if 0 < value < SMALL_RGA):
        message = f"{said(small)}: the gain more than doubles as the other loops close."
        yield Interaction("pair-close", "advice", small, message, fix)


def _sizes_to_try(count: int) -> tuple[list[int], list[str]]:
    """The numbers of loops in auto to try: all, or those that leave few in either mode."""
    if 2**count <= MOST_SETS:
        return list(range(2, count + 1)), []
    few = max(k for k in range(1, 6) if k == 1 or 2 * comb(count, k) <= MOST_SETS / 2)
    note = f"Sign changes were sought with up to {few} loops in manual, or up to {few} in auto."
    return [*range(2, few + 1), *range(count - few, count + 1)], [note]


def _sign_changes(
    loops: Sequence[str], relative: Array, sizes: list[int], fix: str
) -> Iterator[Interaction]:
    """The smallest sets of loops whose principal minor, relative to its diagonal, is not positive.

    The gain of one loop of a set, with the rest of the set in auto, is its open-loop gain times the
    set's minor over the minor of the rest. In a smallest set the latter is positive.
    """
    found: list[set[int]] = []
    for size in sizes:
        sets = np.array(list(combinations(range(len(loops)), size)))
        minors = np.linalg.det(relative[sets[:, :, None], sets[:, None, :]])
        doubtful = minors < _ZERO
        for members, minor in zip(sets[doubtful].tolist(), minors[doubtful], strict=True):
            block = _balanced(relative[np.ix_(members, members)])
            singular = np.linalg.svd(block, compute_uv=False)[-1] < _ZERO
            if (minor < 0 or singular) and not any(known <= set(members) for known in found):
                found.append(set(members))
                yield _sign_change(loops, [loops[at] for at in members], singular, fix)
            if len(found) == MOST_REPORTED:
                return


def _sign_change(loops: Sequence[str], auto: list[str], singular: bool, fix: str) -> Interaction:
    manual = [loop for loop in loops if loop not in auto]
    first, rest = auto[0], auto[1:]
    if singular:
        what = f"{listed(auto)} cannot hold their set points together: their gains are singular"
    else:
        what = (
            f"the gain of {first} changes sign when {listed(rest, 'or')} goes to manual, so that "
            f"{first} then drives its valve the wrong way"
        )
    message = f"With {listed(manual)} in manual, {what}." if manual else f"T{what[1:]}."
    return Interaction("partial-inconsistency", "warning", tuple(auto), message, fix)
