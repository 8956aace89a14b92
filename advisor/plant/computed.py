"""Facts from a numeric model. Where they exist, rules use them in place of insight."""

from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True)
class ActiveLimit:
    """A constraint that holds at the optimum of a mode."""

    constraint: str  # its key under `constraints`
    side: Literal["min", "max"]
    mode: str
    price: str  # the cost of backing off, with units, ready to print


@dataclass(frozen=True)
class RankedCandidate:
    """What it costs to hold a variable constant while the disturbances move."""

    cv: str  # an expression in the plant's own variables
    loss: float | None  # the worst loss in per cent of the cost; None if it is infeasible
    remark: str = ""  # such as "infeasible with F0.flow at +20%"
    unit: str = "%"  # of the loss. Where the cost is zero or unknown, the cost's own unit
    partners: tuple[str, ...] = ()  # held with it, where several degrees of freedom are left

    @property
    def loss_text(self) -> str:
        """The loss with its unit, and what else is held for it to apply."""
        amount = f"{self.loss:.2g}%" if self.unit == "%" else f"{self.loss:.3g} {self.unit}".strip()
        return f"{amount} with {', '.join(self.partners)} held too" if self.partners else amount


@dataclass(frozen=True)
class Interaction:
    """A fault in a pairing that only numeric gains can show."""

    rule: Literal["pair-close", "partial-inconsistency"]
    severity: Literal["warning", "advice"]
    loops: tuple[str, ...]
    message: str
    fix: str


@dataclass(frozen=True)
class Computed:
    """Everything that the numeric model settled. An empty field leaves the inference standing."""

    modes: tuple[str, ...] = ()  # the modes that were solved; the first is the nominal one
    covered: tuple[str, ...] = ()  # the constraints that the model can decide
    active: tuple[ActiveLimit, ...] = ()
    bottleneck: str | None = None  # a key under `constraints`
    saturating: dict[str, str] = field(default_factory=dict)  # valve -> when it saturates
    ranking: tuple[RankedCandidate, ...] = ()  # best first
    regions: int | None = None  # active constraint regions over the disturbance ranges
    notes: tuple[str, ...] = ()  # what could not be computed, and why


@dataclass(frozen=True)
class LoopGains:
    """The interaction between the loops for which there are gains."""

    loops: tuple[str, ...] = ()
    cvs: tuple[str, ...] = ()
    mvs: tuple[str, ...] = ()
    gains: tuple[tuple[float, ...], ...] = ()  # row = cv
    rga: tuple[tuple[float, ...], ...] = ()  # empty if the gains are singular
    niederlinski: float | None = None
    interactions: tuple[Interaction, ...] = ()
    notes: tuple[str, ...] = ()  # what was assumed, and what could not be evaluated
