"""What a run recorded, under the plant's own names."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from advisor.numeric.problem import Array
from advisor.simulation.closed_plant import ClosedPlant, Shown
from advisor.simulation.results import LoopTrends, ScenarioRun, Trend
from advisor.simulation.setup import Setup
from advisor.simulation.transient import Transient

_DWINDLED = 0.25  # of a flow's share at the new rate
_NOTICEABLE = 0.02  # of a product's design flow


def _rounded(values: Array) -> tuple[float, ...]:
    """To seven digits of the largest."""
    largest = float(np.abs(values).max(initial=0))
    return tuple(
        values.round(6 - int(np.floor(np.log10(largest)))).tolist()
        if largest > 1e-100
        else values.tolist()
    )


def final_values(closed: ClosedPlant, shown: Array) -> dict[str, float | None]:
    """Each stream flow and cv over its design value."""
    scheme = closed.scheme
    texts = [f"{name}.flow" for name in scheme.plant.streams]
    texts += [controller.cv for controller in scheme.controllers.values()]
    found: dict[str, float | None] = {}
    for text in (text for text in texts if Shown("value", text) in closed.shown):
        design, last = (
            scheme.gauge_of(text).design,
            float(shown[closed.shown[Shown("value", text)]]),
        )
        found[text] = round(last / design, 4) + 0.0 if design and np.isfinite(last) else None
    return found


def with_trends(run: ScenarioRun, closed: ClosedPlant, transient: Transient) -> ScenarioRun:
    """The run with every variable, valve and loop in time."""
    scheme = closed.scheme
    columns = {entry: _rounded(transient.shown[:, at]) for entry, at in closed.shown.items()}
    loops = {name: c for name, c in scheme.controllers.items() if not c.is_operator}
    holders = {c.cv: name for name, c in scheme.controllers.items() if not c.waits}
    variables = {}
    for what, text in columns:
        if what == "value":
            gauge = scheme.gauge_of(text)
            setpoints = columns[Shown("setpoint", holders[text])] if text in holders else ()
            limits = (
                scheme.limits(text)
                if gauge.known and text in scheme.plant.spec.constraints
                else (None, None)
            )
            variables[text] = Trend(
                text, gauge.unit, columns[Shown(what, text)], gauge.span, setpoints, limits
            )
    valves = {
        v: Trend(v, "%", columns[Shown("valve", v)], 20.0, limits=(0, 100))
        for v in closed.model.openings
    }

    def output(target: str) -> Trend:
        gauge = scheme.targets[target]
        return valves.get(target) or Trend(
            target, gauge.unit, columns[Shown("setting", target)], gauge.span
        )

    signals = {
        name: LoopTrends(
            replace(variables[c.cv], setpoints=columns[Shown("setpoint", name)]),
            output(c.targets[0]),
        )
        for name, c in loops.items()
    }
    return replace(
        run, hours=_rounded(transient.hours), variables=variables, valves=valves, loops=signals
    )


def dwindled(setup: Setup, final: Mapping[str, float | None]) -> str:
    """A sentence on the flow that falls most, if it falls far more than the feeds do."""
    sheet = setup.sheet
    shares = {
        name: share
        for name, stream in setup.plant.streams.items()
        if (share := final.get(f"{name}.flow")) is not None and not sheet.sizes.is_small(stream)
    }
    fed = max((shares.get(feed.name, 0) for feed in sheet.graph.feeds), default=0)
    least = min(sorted(shares), key=shares.__getitem__, default="")
    if not least or shares[least] >= _DWINDLED * min(fed, 1):
        return ""
    return f" But {least} falls to {100 * max(shares[least], 0):.0f} % of its design flow."


def turned_round(setup: Setup, rate: float, final: Mapping[str, float | None]) -> str:
    """A sentence on the main product, if it moves against ``rate``, the TPM's share of design."""
    sizes, products = setup.sheet.sizes, setup.sheet.graph.products
    main = max(
        products,
        key=lambda s: (s.spec.product == "valuable", sizes.share(s, products) or 0),
        default=None,
    )
    share = final.get(f"{main.name}.flow") if main else None
    if main is None or share is None or (share - 1) * np.sign(rate - 1) > -_NOTICEABLE:
        return ""
    return f" But {main.name} goes against the rate, to {100 * share:.0f} % of its design flow."
