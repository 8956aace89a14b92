"""What an economic study consists of. Numbers are in the units that the file uses."""

import math
from dataclasses import dataclass, field
from typing import Any, Literal

from advisor.expression.values import Value, figure
from advisor.plain_data import attributes, plain
from advisor.plant.computed import Computed, LoopGains

JSON_FORMAT = 1
_DIGITS = 7  # in JSON: digits beyond the solver's tolerance differ between machines

Status = Literal["optimal", "infeasible", "unbounded", "unconverged"]
Outcome = Literal["held", "infeasible", "unconverged", "overridden"]
Method = Literal["single", "optimal", "null-space"]


@dataclass(frozen=True)
class ActiveConstraint:
    """A limit that the optimum lies on."""

    name: str
    side: Literal["min", "max", "equals"]
    limit: Value
    price: Value  # the Lagrange multiplier: the loss for each unit of back-off
    stated: bool  # False for the end of a variable's range, such as a flow of zero
    back_off_loss: Value | None = None  # the price times the measurement error

    @property
    def price_text(self) -> str:
        """The price, ready to print. Nobody backs a fraction off by one, so that is per digit."""
        if self.limit.unit or not 0 < abs(self.limit.value) < 1:
            return f"{figure(self.price.value, 3)} {self.price.unit}"
        impurity = min(abs(self.limit.value), 1 - abs(self.limit.value))
        step = 10.0 ** (math.floor(math.log10(impurity) + 1e-6) - 1)
        return (
            f"{figure(self.price.value * step, 3)} {self.price.unit.removesuffix('unit')}{step:g}"
        )


@dataclass(frozen=True)
class Region:
    """A part of the disturbance ranges in which the same constraints are active."""

    status: Status
    active: tuple[str, ...]  # such as "R1.level max"
    share: float  # of the map; 0 for a region that was met off the map
    example: dict[str, Value]  # disturbances that lie in it
    nominal: bool


@dataclass(frozen=True)
class Axis:
    """A disturbance along one side of the region map."""

    name: str
    unit: str
    nominal: float
    values: tuple[float, ...]


@dataclass(frozen=True)
class RegionMap:
    """The regions, and where they lie over one or two disturbances."""

    regions: tuple[Region, ...]
    axes: tuple[Axis, ...]
    cells: tuple[tuple[int, ...], ...]  # indices of regions; a row runs along the first axis


@dataclass(frozen=True)
class Trial:
    """The nonlinear model with a candidate held, and one disturbance or error applied."""

    case: str  # such as "F0.flow +20%"
    disturbance: str | None  # None for a measurement error
    value: float | None  # of the disturbance
    extreme: bool  # at the end of the range
    outcome: Outcome
    loss: float | None = None
    loss_percent: float | None = None
    remark: str = ""


@dataclass(frozen=True)
class CandidateLoss:
    """One variable to hold for each unconstrained degree of freedom, or as many combinations."""

    name: str
    measurements: tuple[str, ...]
    method: Method
    worst_loss: float | None  # exact local method; None if the inputs cannot move it
    average_loss: float | None
    scaled_gain: float | None = None
    weights: tuple[tuple[float, ...], ...] = ()  # H: a row for each combination
    set_points: tuple[Value, ...] = ()
    trials: tuple[Trial, ...] = ()

    @property
    def failures(self) -> tuple[Trial, ...]:
        """The ends of the ranges at which it cannot be held, or else any such trial."""
        failed = [t for t in self.trials if t.outcome in ("infeasible", "unconverged")]
        return tuple([t for t in failed if t.extreme] or failed)

    @property
    def worst_trial(self) -> Trial | None:
        """The trial with the largest loss, of those in which it can be held."""
        held = [trial for trial in self.trials if trial.loss is not None]
        return max(held, key=lambda trial: trial.loss or 0.0, default=None)

    @property
    def loss(self) -> float | None:
        """What it is ranked by: the local worst case, or the worst trial if that is larger.

        The first sees disturbances and errors act together; the second sees the model bend.
        """
        if self.worst_loss is None:
            return None
        return max([self.worst_loss, *(trial.loss or 0.0 for trial in self.trials)])

    def to_json(self) -> dict[str, Any]:
        """Its fields, and what the trials showed."""
        worst = None if self.failures else self.worst_trial
        return attributes(self, digits=_DIGITS) | {
            "feasible": not self.failures if self.trials else None,
            "true_loss": plain(worst.loss, _DIGITS) if worst else None,
        }


@dataclass(frozen=True)
class ModeStudy:
    """One mode. Unless its status is ``optimal`` it has a message and no numbers."""

    name: str
    objective: str  # such as "minimize C1.boilup"
    status: Status
    message: str = ""
    line: int | None = None
    cost: Value | None = None
    variables: dict[str, Value] = field(default_factory=dict)
    active_constraints: tuple[ActiveConstraint, ...] = ()
    dof: int | None = None  # left by the equations and the given values
    unconstrained: int | None = None  # left by the active constraints too
    region_map: RegionMap | None = None
    candidates: tuple[CandidateLoss, ...] = ()  # best first
    combinations: tuple[CandidateLoss, ...] = ()  # the best for each number of measurements
    lifted: tuple[str, ...] = ()  # limits set aside in the trials, to reach the ends of the ranges


@dataclass(frozen=True)
class Activation:
    """The throughput at which a constraint becomes active, or stops being so."""

    constraint: str
    throughput: Value
    becomes: Literal["active", "inactive"]


@dataclass(frozen=True)
class Throughput:
    """What happens at the optimum as the throughput is raised."""

    variable: str
    nominal: Value
    maximum: Value
    bottleneck: str | None
    activations: tuple[Activation, ...]
    rates: tuple[float, ...]
    recycles: dict[str, tuple[float, ...]]  # each recycle flow at those rates, in % of its nominal
    amplification: dict[str, float]  # % more recycle for 1% more throughput, at the nominal rate


@dataclass(frozen=True)
class Economics:
    """Everything that was computed for a plant."""

    plant: str
    file: str
    modes: tuple[ModeStudy, ...] = ()
    throughput: Throughput | None = None
    pairing: LoopGains = field(default_factory=LoopGains)
    computed: Computed = field(default_factory=Computed)

    @property
    def solved(self) -> bool:
        """Whether every mode has an optimum."""
        return all(mode.status == "optimal" for mode in self.modes)

    @property
    def notes(self) -> tuple[str, ...]:
        """What was assumed, skipped or could not be decided."""
        return (*self.computed.notes, *self.pairing.notes)

    def to_json(self) -> dict[str, Any]:
        """The fields that ``--json`` prints, as plain data."""
        return {
            "format": JSON_FORMAT,
            **attributes(self, "plant", "file", "solved"),
            "modes": {mode.name: plain(mode, _DIGITS) for mode in self.modes},
            "active_constraints": [a.name for m in self.modes[:1] for a in m.active_constraints],
            "bottleneck": self.computed.bottleneck,
            "throughput": plain(self.throughput, _DIGITS),
            "saturating": dict(self.computed.saturating),
            "pairing": plain(self.pairing, _DIGITS) if self.pairing.loops else None,
            "notes": list(self.notes),
        }
