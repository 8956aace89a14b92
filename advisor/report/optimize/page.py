"""What an economic report says, in the order in which a reader needs it."""

from collections.abc import Iterator
from functools import partial

from advisor.economics.results import Economics, ModeStudy, RegionMap, Throughput
from advisor.expression.values import Value, figure
from advisor.plant.computed import LoopGains
from advisor.prose import agree, counted, listed
from advisor.report.optimize import figures as plots
from advisor.report.optimize.blocks import Block, Plot, Text, as_text, table
from advisor.report.optimize.ranking import ranking_blocks
from advisor.report.render import render

MOST_VARIABLES = 60
MOST_LOOPS = 12


def study_blocks(study: Economics, brief: bool = False) -> Iterator[Block]:
    """The whole report, but for its notes.

    ``brief`` is for a review: only the first mode has tables, and faults are left to the findings.
    """
    yield from _summary(study)
    solved = [mode for mode in study.modes if mode.status == "optimal"]
    if brief and len(solved) > 1:
        others = listed(mode.name for mode in solved[1:])
        yield Text("note", f"The tables for {others} are in the report of advisor optimize.")
    for mode in solved[:1] if brief else solved:
        yield from _mode(mode)
    if study.throughput:
        yield from _throughput(study.throughput)
    if study.pairing.rga or (study.pairing.loops and not brief):
        yield from _pairing(study.pairing)
    if not brief:
        for fault in study.pairing.interactions:
            opening = f"{fault.severity.title()} ({fault.rule})"
            yield Text("item", f"{opening}: {fault.message} {fault.fix}")


def study_page(study: Economics, ending: str) -> str:
    """The report on its own, as ``.txt``, ``.md`` or ``.html``."""
    blocks = list(study_blocks(study))
    said = tuple(mode.message for mode in study.modes if mode.message)
    if notes := [Text("item", note) for note in study.notes if not note.endswith(said)]:
        blocks += [Text("heading", "Assumed, or not computed"), *notes]
    if ending == ".txt":
        return as_text(study.plant, blocks)
    return render(f"optimize/page{ending}.j2", study=study, blocks=blocks)


def _summary(study: Economics) -> Iterator[Block]:
    for mode in study.modes:
        if mode.status != "optimal":
            yield Text("failure", f"No optimum, as {mode.name} is {mode.status}: {mode.message}")
    for mode in study.modes:
        if mode.status == "optimal":
            yield Text("item", f"In {mode.name}: {_advice(mode)}")
    if (ramp := study.throughput) and ramp.bottleneck:
        text = f"The bottleneck is {ramp.bottleneck}. It stops {ramp.variable} at {ramp.maximum}."
        yield Text("item", text)
    for valve, when in study.computed.saturating.items():
        yield Text("item", f"{valve} saturates {when}.")
    if faults := [fault for fault in study.pairing.interactions if fault.severity == "warning"]:
        loops = listed(name for fault in faults for name in fault.loops)
        yield Text("item", f"The gains show trouble in {loops}.")


def _advice(mode: ModeStudy) -> str:
    active = [constraint.name for constraint in mode.active_constraints]
    parts = []
    if active:
        parts.append(f"keep {listed(active)} at {agree(active, 'its limit', 'their limits')}")
    best = mode.candidates[0] if mode.candidates else None
    if best and best.loss is not None and not best.failures:
        points = f" at {best.set_points[0]}" if len(best.set_points) == 1 else " constant"
        parts.append(f"hold {best.name}{points}")
    elif best:
        parts.append("expect none of the candidates to hold over the whole ranges")
    return f"{', and '.join(parts) or 'no constraint is active'}."


def _mode(mode: ModeStudy) -> Iterator[Block]:
    yield Text("heading", f"{mode.name}: {mode.objective}")
    if mode.dof is not None:
        yield Text(
            "paragraph",
            f"The optimum is {mode.cost}. The model has {counted(mode.dof, 'degree')} of freedom "
            f"beyond what is given, {counted(len(mode.active_constraints), 'active constraint')} "
            f"and {mode.unconstrained or 'none'} left unconstrained.",
        )
    if mode.active_constraints:
        yield table(
            ("Active constraint", "At", ">Limit", ">Price of back-off", ">Loss at its error"),
            (
                (
                    a.name,
                    a.side if a.stated else f"{a.side} of its range",
                    str(a.limit),
                    a.price_text,
                    f"{figure(loss.value, 3)} {loss.unit}" if (loss := a.back_off_loss) else "",
                )
                for a in mode.active_constraints
            ),
        )
    yield from _variables(mode)
    if mode.region_map:
        yield from _regions(mode.region_map)
    if mode.candidates:
        yield from ranking_blocks(mode)


def _variables(mode: ModeStudy) -> Iterator[Block]:
    """Side by side, in three columns. Profiles such as x[i] are left to the JSON."""
    names = sorted(name for name in mode.variables if not name.endswith("]"))[:MOST_VARIABLES]
    cells = [(name, str(mode.variables[name])) for name in names]
    height = -(-len(cells) // 3)
    cells += [("", "")] * (3 * height - len(cells))
    if cells:
        rows = ([text for cell in cells[row::height] for text in cell] for row in range(height))
        yield table(("Variable", "Optimum") * 3, rows)
    if more := len(mode.variables) - len(names):
        yield Text("note", f"The JSON has {counted(more, 'more variable')}.")


def _regions(found: RegionMap) -> Iterator[Block]:
    ranges = listed(
        f"{axis.name} from {figure(axis.values[0])} to {Value(axis.values[-1], axis.unit)}"
        for axis in found.axes
    )
    if len(found.regions) == 1:
        yield Text("paragraph", f"The active constraints stay the same with {ranges}.")
        return
    yield Text("subheading", "Active constraint regions")
    yield Text("paragraph", f"With {ranges}. Where the region changes, so must what is controlled.")
    yield table(
        ("Region", "Active constraints", ">Share", "For example"),
        (
            (
                f"{number} (nominal)" if region.nominal else str(number),
                plots.region_name(region),
                f"{100 * region.share:.0f}%" if region.share >= 0.005 else "<1%",
                ", ".join(f"{name} = {value}" for name, value in region.example.items()),
            )
            for number, region in enumerate(found.regions, 1)
        ),
    )
    steps = len(found.axes[0].values) - 1
    caption = f"The regions, with borders to 1/{steps} of a range. The cross is the nominal point."
    yield Plot(partial(plots.region_map, found), caption)


def _throughput(ramp: Throughput) -> Iterator[Block]:
    yield Text("heading", "Raising the throughput")
    more = 100 * (ramp.maximum.value / ramp.nominal.value - 1)
    text = f"{ramp.variable} can rise by {figure(more, 3)}%, from {ramp.nominal} to {ramp.maximum}."
    if more < 0:
        text = (
            f"The plant can take {ramp.maximum} of {ramp.variable}, not the {ramp.nominal} given."
        )
    if ramp.bottleneck:
        text += f" Of the constraints that stop it, {ramp.bottleneck} is the last to become active."
    yield Text("paragraph", text)
    if len(ramp.activations) > 1:
        rows = ((str(step.throughput), step.constraint, step.becomes) for step in ramp.activations)
        yield table((f">At {ramp.variable}", "Constraint", "Becomes"), rows)
    if ramp.amplification:
        rises = listed(f"{name} by {figure(x, 3)}%" for name, x in ramp.amplification.items())
        verdict = "snowballs" if max(ramp.amplification.values()) > 1.5 else "does not snowball"
        text = f"The recycle {verdict}: at the optimum, 1% more {ramp.variable} changes {rises}."
        yield Text("paragraph", text)
    if ramp.recycles:
        caption = "The recycle flows at the optimum. One steeper than the dashed line snowballs."
        yield Plot(partial(plots.snowball, ramp), caption)


def _pairing(pairing: LoopGains) -> Iterator[Block]:
    yield Text("heading", "Interaction between the loops")
    if pairing.rga:
        index = pairing.niederlinski
        text = f" The Niederlinski index is {figure(index, 3)}." if index is not None else ""
        yield Text("paragraph", f"Relative gains: near 1 is best, and below 0 is a fault.{text}")
        whole = len(pairing.loops) <= MOST_LOOPS
        rows = zip(pairing.loops, pairing.cvs, pairing.mvs, pairing.rga, strict=True)
        yield table(
            ("Loop", "CV", "MV", *(f">{mv}" for mv in (pairing.mvs if whole else ["Its own"]))),
            (
                (loop, cv, mv, *(figure(x, 3) for x in (row if whole else row[at : at + 1])))
                for at, (loop, cv, mv, row) in enumerate(rows)
            ),
        )
