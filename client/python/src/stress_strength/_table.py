"""Reads a CSV that the command wrote."""

from pathlib import Path

import pandas  # type: ignore[import]  # Debian has no stubs for pandas.

# These hold the user's own names or the command's sentences, which are text even if they look like numbers.
_TEXT_COLUMNS = ("study", "label", "method", "target", "measure", "reason")


def read_table(file: Path, *more_text_columns: str) -> pandas.DataFrame:
    """Only an empty cell is missing, and each number is the very double that was written."""
    return pandas.read_csv(
        file,
        dtype=dict.fromkeys(_TEXT_COLUMNS + more_text_columns, str),
        keep_default_na=False,
        na_values=[""],
        float_precision="round_trip",
        low_memory=False,
    )
