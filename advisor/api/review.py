"""Checking and designing a control structure."""

from dataclasses import replace

from advisor.api.loading import PlantSource, load
from advisor.facts.case import Analysis, Case, Fixer, Numbers
from advisor.facts.repair import Edits, Repair, edits_between
from advisor.facts.simulated import steady_study_of
from advisor.review.checking import review_of
from advisor.review.results import Review


# The designer is loaded only where a finding asks for a fix.
def _repair(case: Case) -> Repair | None:
    from advisor.design.fixes import find_repair

    return find_repair(case)


def _additions(case: Case) -> Repair | None:
    from advisor.design.fixes import find_additions

    return find_additions(case)


def open_case(source: PlantSource) -> Case:
    """The plant as it is written, with its numeric model if it has one."""
    plant, numbers = load(source), Numbers()
    if plant.spec.model is not None:
        from advisor.economics.numeric_study import NumericStudy  # slow to import

        study = NumericStudy(plant, plant.spec.model)
        numbers = Numbers(study.economics, study.pairing)
    if plant.linear_model is not None:
        from advisor.facts.model_gains import pairing_on_model  # it loads scipy

        numbers = replace(numbers, on_model=pairing_on_model)
    return Case(plant, Analysis(plant, numbers, Fixer(_repair, _additions)))


def check(plant: PlantSource) -> Review:
    """Review the loops of the ``plant`` as written, against every rule and its equations.

    Returns a ``Review``, with the ``verdict`` and the ``findings``. A plant that was loaded
    with a linear model is also checked on the steady states of its scenarios.

    >>> check("examples/recycle-fixed-ends.yaml").verdict
    'inconsistent'
    """
    case = open_case(plant)
    return review_of(case.with_study(steady_study_of(case)))


def fixes(plant: PlantSource) -> Edits:
    """The edits of the errors and warnings, as far as together they do no harm."""
    from advisor.design.fixes import fixed

    case = open_case(plant)
    return edits_between(case.written, fixed(case, review_of(case)).written)


def design(plant: PlantSource, *, fresh: bool = False, tune: bool = False) -> Review:
    """Complete the structure of the ``plant``, keeping the loops already there unless ``fresh``.

    Returns a ``Review`` that has been through ``check``. Its ``passes()`` is False if no workable
    structure was found, and its findings then say what is missing. With ``tune``, each loop of its
    ``plant`` has a tuning and each override a set point, and ``tunings`` has their margins.

    >>> design("examples/two-tanks.yaml", fresh=True).passes()
    True
    """
    from advisor.design.recommendation import design_for

    return design_for(open_case(plant), fresh, tune)
