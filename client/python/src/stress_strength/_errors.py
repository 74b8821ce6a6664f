"""What a run raises and warns of."""


class CommandError(RuntimeError):
    """A failure that is not the study's fault, such as a missing command or a server that does not answer."""


class StudyError(ValueError):
    """The study or its data cannot be used. An attribute that does not apply is None.

    Attributes:
        file: The study file or data file at fault.
        line: The line of that file, from 1.
        path: For a study given as a mapping, the key at fault, such as ``stress.plan.units``.
    """

    def __init__(self, message: str, file: str | None = None, line: int | None = None, path: str | None = None):
        super().__init__(message)
        self.file = file
        self.line = line
        self.path = path


class StudyWarning(UserWarning):
    """One of a result's ``warnings``."""
