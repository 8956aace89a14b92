"""The relative gains of a structure's quality loops, from the user's linear model."""

import numpy as np

from advisor.economics.interaction.relative_gains import assess
from advisor.expression.kinds import RATES
from advisor.facts.case import Case
from advisor.facts.requirements import Rank, rank_of
from advisor.facts.simulated import setup_of
from advisor.plant.computed import LoopGains
from advisor.simulation.figures import Unsimulable
from advisor.simulation.given_model import GivenModel
from advisor.simulation.held import Held
from advisor.simulation.scheme import Scheme


def pairing_on_model(case: Case) -> LoopGains:
    """Slaves, flows, inventories and a reactor's temperature are held meanwhile."""
    if case.plant.linear_model is None or case.consistency.in_auto:
        return LoopGains()
    setup = case.once(setup_of)
    try:
        held = Held(Scheme(setup, GivenModel(setup, case.plant.linear_model)))
        loops = [name for name in held.working if _is_for_quality(case, name)]
        if len(loops) < 2:
            return LoopGains()
        gains = held.between(loops, [name for name in held.working if name not in loops])
    except (Unsimulable, np.linalg.LinAlgError):
        return LoopGains()
    cvs, mvs = (held.working[n].cv for n in loops), (held.working[n].targets[0] for n in loops)
    return assess(
        LoopGains(tuple(loops), tuple(cvs), tuple(mvs), tuple(map(tuple, gains.tolist())))
    )


def _is_for_quality(case: Case, name: str) -> bool:
    variables = case.plant.variables_in(case.plant.loops[name].cv)
    stabilises = rank_of(case, name) is Rank.INVENTORY or name in case.inventory_of
    in_reactor = any(v.owner in case.plant.reactions and not v.component for v in variables)
    is_flow = all(variable.kind in RATES for variable in variables)
    return not (name in case.master_of or stabilises or in_reactor or is_flow)
