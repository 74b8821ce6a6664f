"""The package's public functions."""

import json
import os
import warnings
from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeAlias

import pandas  # type: ignore[import]  # Debian has no stubs for pandas.

from ._command import Progress, call
from ._errors import StudyWarning
from ._study import Study, StudyFile
from ._table import read_table

FilePath: TypeAlias = str | os.PathLike[str]


class Result:
    """What a study found.

    Attributes:
        json: The whole result, as the command's JSON holds it.
    """

    def __init__(self, document: dict[str, Any], table: pandas.DataFrame):
        self.json = document
        self._table = table

    @property
    def warnings(self) -> list[str]:
        """The sentences that a reader of this result should see."""
        return list(self.json.get("warnings", []))

    def table(self) -> pandas.DataFrame:
        """The rows of the command's CSV, one for each figure, as a new data frame."""
        return self._table.copy()

    def __repr__(self) -> str:
        return f"<Result of {self.json['study']['name']!r}>\n{self._table!r}"


def run(
    study: Study,
    *,
    out: FilePath | Iterable[FilePath] = (),
    threads: int | None = None,
    state: FilePath | None = None,
    progress: Progress = True,
) -> Result:
    """Runs a study on this machine, or on the server in ``STRESS_STRENGTH_SERVER``.

    Each of the result's warnings is issued as a `StudyWarning`. Ctrl-C stops the command, and the same call then
    resumes the work. A study on a server goes on there.

    Args:
        study: The path of a YAML or JSON file, or a mapping with the same keys. In a mapping, an array or a Series
            stands for a list, and a DataFrame for a data file.
        out: Reports to write as well, each ending in .json, .csv, .md, .tex or .html.
        threads: How many threads to compute on. By default, one for each core.
        state: The folder for checkpoints, in place of the command's own.
        progress: Whether to print the command's progress to standard error; or a function that takes each line.

    Raises:
        StudyError: The study or its data cannot be used.
        CommandError: The command is missing, or failed for another reason.
    """
    reports = [out] if isinstance(out, str | os.PathLike) else out
    with TemporaryDirectory(prefix="stress-strength-") as name:
        document, table = Path(name, "result.json"), Path(name, "result.csv")
        # With --json, the notes on how the data were read go where the progress does.
        flags = ["--json", "--out", *map(_absolute, [document, table, *reports])]
        if threads is not None:
            flags += ["--threads", str(threads)]
        if state is not None:
            flags += ["--state", _absolute(state)]
        call("run", StudyFile(study, Path(name)), flags, progress)
        result = Result(json.loads(document.read_bytes()), read_table(table))
    for sentence in result.warnings:
        warnings.warn(sentence, StudyWarning, stacklevel=2)
    return result


def replications(study: Study, scenario: int | None = None, *, progress: Progress = True) -> pandas.DataFrame:
    """A simulation's single answers, with a row for each replication and method. They are computed on this machine.

    Args:
        study: A simulation, in any form that `run` takes.
        scenario: The one scenario wanted, counted from 0 as in a result's table. By default, all of them.
        progress: As for `run`.

    Raises:
        StudyError: The study cannot be used, is not a simulation, or has no such scenario.
        CommandError: The command is missing, or failed for another reason.
    """
    with TemporaryDirectory(prefix="stress-strength-") as name:
        table = Path(name, "replications.csv")
        flags = ["--out", str(table)]
        if scenario is not None:
            flags += ["--scenario", str(scenario)]
        call("replications", StudyFile(study, Path(name)), flags, progress)
        return read_table(table, "failed")


def _absolute(path: FilePath) -> str:
    return os.path.abspath(os.path.expanduser(path))
