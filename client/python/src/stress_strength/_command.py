"""Runs the command, passes on its progress, and turns its failures into exceptions."""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Callable, Sequence
from typing import TypeAlias

from ._errors import CommandError, StudyError
from ._study import StudyFile

Progress: TypeAlias = bool | Callable[[str], object]

_BAD_INPUT = 2
_PROGRESS_LINE = re.compile(r" *\d+%  |\d\S* of \d|Resuming from |Submitted as ")
# FILE:LINE: PROBLEM; or, of a data frame as a whole, FILE: PROBLEM.
_LOCATED_LINE = re.compile(r"(frame-\d+\.csv|.+?(?=:\d+: ))(?::(\d+))?: (.*)")

# Ctrl-C at a terminal reaches the command too, and a second signal would cut its orderly stop short.
_OWN_STOP_SECONDS = 1
# An orderly stop takes well under this, even on a busy machine.
_ASKED_STOP_SECONDS = 10


def call(verb: str, study: StudyFile, flags: Sequence[str], progress: Progress) -> None:
    """Runs ``stress-strength VERB STUDY FLAGS…`` to its end. However this is left, the process has gone."""
    # Lines that may belong to an error are held back, so that the user does not see them twice.
    held: list[str] = []

    def show(lines: Sequence[str]) -> None:
        for line in map(study.reworded, lines):
            if callable(progress):
                progress(line)
            elif progress:
                print(line, file=sys.stderr, flush=True)

    with subprocess.Popen(
        [_executable(), verb, study.path, *flags],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        errors="replace",
    ) as process:
        try:
            for line in filter(str.strip, process.stderr or ()):
                held.append(line.rstrip("\n"))
                if _PROGRESS_LINE.match(line):
                    show(held)
                    held.clear()
            process.wait()
        finally:
            _stop(process)

    if process.returncode == 0:
        show(held)
        return
    message = study.reworded("\n".join(held)) or f"stress-strength ended with exit code {process.returncode}."
    if process.returncode != _BAD_INPUT:
        raise CommandError(message)
    for index, line in enumerate(held):
        if located := _LOCATED_LINE.match(line):
            show(held[:index])
            file, number, problem = located.groups()
            raise study.error(file, int(number) if number else None, "\n".join([problem, *held[index + 1:]]))
    raise StudyError(message)


def _executable() -> str:
    name = os.environ.get("STRESS_STRENGTH_COMMAND") or "stress-strength"
    found = shutil.which(name)
    if found is None:
        raise CommandError(
            f"The command '{name}' was not found. Put stress-strength on the PATH, "
            "or its path in STRESS_STRENGTH_COMMAND."
        )
    return found


def _stop(process: "subprocess.Popen[str]") -> None:
    try:
        if not _ends_within(process, _OWN_STOP_SECONDS):
            process.terminate()
            _ends_within(process, _ASKED_STOP_SECONDS)
    finally:
        process.kill()
        process.wait()


def _ends_within(process: "subprocess.Popen[str]", seconds: float) -> bool:
    try:
        process.wait(seconds)
    except subprocess.TimeoutExpired:
        return False
    return True
