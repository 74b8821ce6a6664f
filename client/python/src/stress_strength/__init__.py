"""Runs StressStrength studies of R = P(stress < strength), through the ``stress-strength`` command."""

from ._errors import CommandError, StudyError, StudyWarning
from ._run import Result, replications, run

__all__ = ["CommandError", "Result", "StudyError", "StudyWarning", "replications", "run"]
