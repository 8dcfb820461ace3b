"""Finds where facilities should go, and proves how good the answer is.

    plan = locus.median(homes, p=5, existing=clinics)
    plan.facilities, plan.assignments, plan.gap

Each function asks one question. A `Study` reads its data once, for several questions.
"""

from ._errors import EngineError, InputError, LocusError, LocusWarning, NoAnswerError
from ._plan import Plan, compare
from ._questions import ask, center, compete, cover, disperse, median, partition, path
from ._study import Study

__all__ = [
    "EngineError",
    "InputError",
    "LocusError",
    "LocusWarning",
    "NoAnswerError",
    "Plan",
    "Study",
    "ask",
    "center",
    "compare",
    "compete",
    "cover",
    "disperse",
    "median",
    "partition",
    "path",
]
