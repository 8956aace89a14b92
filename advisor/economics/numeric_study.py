"""A plant's numeric model, solved once for all the loops that are proposed for it."""

from dataclasses import replace
from typing import TYPE_CHECKING

from advisor.economics.computed_facts import facts
from advisor.economics.interaction.loop_gains import check_table, from_table
from advisor.economics.model.formulation import formulate
from advisor.economics.results import Economics
from advisor.economics.self_optimizing.matrices import study_matrices
from advisor.plant.computed import Computed, LoopGains
from advisor.plant.numeric import NumericModel
from advisor.plant.plant import Plant

if TYPE_CHECKING:
    from advisor.economics.optimum import Optimum


class NumericStudy:
    """A model that cannot be solved gives ``economics`` whose notes say why. Only a mistake in the
    way that it is written raises ``InputError``."""

    def __init__(self, plant: Plant, model: NumericModel) -> None:
        check_table(plant, model.gains)
        self._model = model
        self.economics, self._optimum = _solved(plant, model)
        self._pairings: dict[str, LoopGains] = {}

    def pairing(self, proposal: Plant) -> LoopGains:
        """What the gains say about this proposal's loops."""
        key = repr((proposal.loops, proposal.spec.selectors, proposal.spec.indices))
        if key not in self._pairings:
            self._pairings[key] = _pairing(proposal, self._model, self._optimum)
        return self._pairings[key]


def _solved(plant: Plant, model: NumericModel) -> "tuple[Economics, Optimum | None]":
    empty, notes = Economics(plant.name, plant.file), list[str]()
    if model.matrices:
        modes = (study_matrices(plant, model.matrices, notes),)
        return replace(empty, modes=modes, computed=facts(plant, modes, (), None, notes)), None
    if model.equations:
        problem = formulate(plant, model)
        if not problem.goals:
            notes = [*problem.notes, "The numeric model was not used: no mode has a cost in it."]
        else:
            from advisor.economics.study import study_problem

            return study_problem(plant, problem)
    return replace(empty, computed=Computed(notes=tuple(notes))), None


def _pairing(plant: Plant, model: NumericModel, optimum: "Optimum | None") -> LoopGains:
    if not plant.loops:
        note = "The gains were not used: there are no loops."
        return LoopGains(notes=(note,)) if model.gains else LoopGains()
    if model.gains:
        return from_table(plant, model.gains)
    if optimum is None:
        note = "The interaction of the loops was not evaluated: there are no gains."
        return LoopGains(notes=(note,))
    from advisor.economics.interaction.model_gains import ModelGains

    return ModelGains(plant, optimum).pairing()
