"""A study as a file that the command can read, and the way back from that file's lines to the user's keys."""

import csv
import json
import math
import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeAlias

import pandas  # type: ignore[import]  # Debian has no stubs for pandas.

from ._errors import StudyError

Study: TypeAlias = str | os.PathLike[str] | Mapping[str, Any]

_DATA_FILE = re.compile(r"(strength|stress|samples\..+)\.data(\.file)?")
_COUNT_COLUMNS = ("failures", "survivors")


class StudyFile:
    """The file at ``path``: the user's own, or a mapping written as JSON into ``folder``."""

    def __init__(self, study: Study, folder: Path):
        self._folder = folder
        self._key_of_line: list[str] = []
        self._key_of_frame: dict[str, str] = {}
        if isinstance(study, Mapping):
            lines = self._lines(study, "")
            self._key_of_line = [key for key, _ in lines]
            self.path = str(folder / "study.json")
            Path(self.path).write_text("\n".join(text for _, text in lines), encoding="utf-8")
        else:
            path = os.path.expanduser(study)
            self.path = os.path.join(os.curdir, path) if path.startswith("-") else path

    def reworded(self, message: str) -> str:
        """The message without the names of the files that stand in for data frames."""
        for name in self._key_of_frame:
            message = message.replace(name, "the data frame")
        return message

    def error(self, file: str, line: int | None, problem: str) -> StudyError:
        """The error for a fault that the command found at a line, or in a data frame as a whole."""
        problem = self.reworded(problem)
        if file in self._key_of_frame:
            key = self._key_of_frame[file]
            where = f"{key}.iloc[{line - 2}]" if line and line > 1 else key  # Line 1 holds the headings.
            return StudyError(f"{where}: {problem}", path=key)
        if line and file == self.path and self._key_of_line:
            key = self._key_of_line[line - 1]
            return StudyError(problem if key in problem else f"{key}: {problem}", path=key or None)
        return StudyError(f"{file}:{line}: {problem}", file=file, line=line)

    def _lines(self, value: Any, key: str) -> list[tuple[str, str]]:
        """JSON as (key, text) pairs. Each value starts a line, so a line's number tells its key."""
        value = self._plain(value, key)
        if isinstance(value, Mapping):
            brackets = "{}"
            members = [
                (f"{json.dumps(str(name))}: ", f"{key}.{name}" if key else str(name), member)
                for name, member in value.items()
            ]
        elif isinstance(value, list | tuple | range):
            brackets = "[]"
            members = [("", f"{key}[{index}]", member) for index, member in enumerate(value)]
        else:
            return [(key, _scalar(value, key))]

        lines = [(key, brackets[0])]
        for index, (label, member_key, member) in enumerate(members):
            (_, first), *rest = self._lines(member, member_key)
            lines.append((member_key, f"{',' if index else ''}{label}{first}"))
            lines.extend(rest)
        lines.append((key, brackets[1]))
        return lines

    def _plain(self, value: Any, key: str) -> Any:
        """The value in Python's own types."""
        if isinstance(value, pandas.DataFrame):
            return self._save_frame(value, key) if _DATA_FILE.fullmatch(key) else value.to_dict("list")
        if isinstance(value, str | os.PathLike) and _DATA_FILE.fullmatch(key):
            # The command would look for the file beside the study, which is in a temporary folder.
            return os.path.abspath(os.path.expanduser(value))
        return value.tolist() if hasattr(value, "tolist") else value

    def _save_frame(self, frame: pandas.DataFrame, key: str) -> str:
        name = f"frame-{len(self._key_of_frame)}.csv"
        key = key.removesuffix(".file")
        self._key_of_frame[name] = key
        for heading, column in frame.items():
            # With gaps in it, the command may take such a column for the values themselves.
            if str(heading).lower() in _COUNT_COLUMNS and column.isna().any():
                raise StudyError(f"{key}: the column '{heading}' has a missing count. Write 0 for none.", path=key)
        with open(self._folder / name, "w", encoding="utf-8", newline="") as file:
            writer = csv.writer(file, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")
            writer.writerow(_heading(heading) for heading in frame.columns)
            writer.writerows(zip(*(_cells(column) for _, column in frame.items())))
        return name


def _scalar(value: Any, key: str) -> str:
    if value is pandas.NA or isinstance(value, float) and not math.isfinite(value):
        # As text, inf is the end of a range, and the command refuses the rest wherever it needs a number.
        return json.dumps(str(value))
    if value is None or isinstance(value, str | int | float):
        return json.dumps(value)
    raise StudyError(f"{key} is a {type(value).__name__}, but must be a number, text, a list or a mapping.", path=key)


def _heading(heading: object) -> str:
    """pandas numbers the columns that have no name, and the command would read such a heading as a value."""
    text = str(heading)
    return f"column {text}" if re.fullmatch(r"[-+.,\d]+", text) else text


def _cells(column: pandas.Series) -> list[Any]:
    """A missing cell is NA, since a blank value would be skipped unseen."""
    return ["NA" if absent else _one_line(cell) for cell, absent in zip(column.tolist(), column.isna())]


def _one_line(cell: Any) -> Any:
    """Keeps each row to a line, so that a line's number tells its row."""
    return re.sub(r"[\r\n]", " ", cell) if isinstance(cell, str) else cell
