"""Every test runs the real command: the one in STRESS_STRENGTH_COMMAND, or else on the PATH."""

import csv
import math
import os
import socket
import subprocess
import time
import urllib.request
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import numpy
import pandas  # type: ignore[import]  # Debian has no stubs for pandas.
import pytest

from stress_strength import CommandError, StudyError, StudyWarning, replications, run

COMMAND = os.environ.get("STRESS_STRENGTH_COMMAND", "stress-strength")


@pytest.fixture(autouse=True)
def alone(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    """Keeps a test away from the developer's own checkpoints and server."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    monkeypatch.delenv("STRESS_STRENGTH_SERVER", raising=False)


@pytest.fixture
def server() -> Iterator[tuple[str, str]]:
    """The address of a running server, and a token for it."""
    created = subprocess.run([COMMAND, "token", "create", "ann", "--state", "lab"], capture_output=True, check=True)
    with ExitStack() as held:
        sockets = [held.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(3)]
        web, silo, gateway = (each.getsockname()[1] for each in sockets)
    address = f"http://127.0.0.1:{web}"
    flags = ["--state", "lab", "--listen", address, "--silo-port", str(silo), "--gateway-port", str(gateway)]
    with subprocess.Popen([COMMAND, "serve", *flags]) as process:
        try:
            deadline = time.monotonic() + 120
            while not is_ready(address):
                assert process.poll() is None and time.monotonic() < deadline, "The server did not start."
                time.sleep(0.2)
            yield address, created.stdout.decode().strip()
        finally:
            process.kill()


def is_ready(address: str) -> bool:
    try:
        urllib.request.urlopen(f"{address}/readyz", timeout=10).close()
    except OSError:
        return False
    return True


def simulation(**keys: Any) -> dict[str, Any]:
    sides = {
        side: {"parameters": {"rate": rate}, "plan": {"units": 10}} for side, rate in [("strength", 1), ("stress", 4)]
    }
    return {"model": {"family": "exponential"}, "replications": 50, "methods": ["mle"], **sides, **keys}


def analysis(strength: Any, stress: Any = (1, 2, 3), **keys: Any) -> dict[str, Any]:
    return {"model": {"family": "exponential"}, "strength": {"data": strength}, "stress": {"data": stress}, **keys}


def test_table_has_the_rows_of_the_csv_and_labels_stay_text() -> None:
    labels = ["=1+1", "<b>50%_x", "NA", "007", 'é, "q"']
    axis = pandas.DataFrame({"stress.plan.units": numpy.arange(5, 10), "label": labels})

    table = run(simulation(name="007", vary=[axis]), out="own.csv", threads=1).table()

    with open("own.csv", encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    assert list(table.columns) == list(rows[0])
    assert table["value"].fillna(math.inf).tolist() == [float(row["value"] or "inf") for row in rows]
    assert table["label"].dropna().unique().tolist() == ["'=1+1", *labels[1:]]
    assert table["study"].unique().tolist() == ["007"]
    assert table["stress.plan.units"].dropna().unique().tolist() == [5, 6, 7, 8, 9]


def test_replications_are_those_of_the_chosen_scenario() -> None:
    study = simulation(vary=[{"stress.parameters.rate": [4, 3], "label": ["1", "007"]}])

    rows = replications(study, 1)

    assert rows["replication"].tolist() == list(range(50))
    assert rows["label"].unique().tolist() == ["007"]
    assert rows["trueR"].tolist() == pytest.approx([3 / (1 + 3)] * 50)
    assert rows["failed"].isna().all()


def test_arrays_and_frames_arrive_with_every_digit() -> None:
    values = numpy.array([0.1 + 0.2, math.pi, 1e-7 / 3])
    frame = pandas.DataFrame({0: values, "status": ["F", "F", "S"]})
    notes: list[str] = []

    result = run(analysis(frame, pandas.Series(values / 2), methods=numpy.array(["mle"])), progress=notes.append)

    study = result.json["study"]
    assert sorted(row["value"] if isinstance(row, dict) else row for row in study["strength"]["data"]) == sorted(values)
    assert study["stress"]["data"] == list(values / 2)
    # Each rate is failures over total time: 2 / T and 3 / (T / 2). So R is 6 / (2 + 6).
    assert result.json["methods"]["mle"]["estimate"] == pytest.approx(0.75, rel=1e-9)
    assert notes[0].startswith("Read strength from the data frame: 2 failures and 1 survivor")


def test_error_in_a_file_keeps_its_line() -> None:
    Path("-bad.yaml").write_text("model: {family: exponential}\nstrength: {data: [1, 2]}\nstress: {dta: [1, 2]}\n")

    with pytest.raises(StudyError, match=r"bad\.yaml:3: 'dta' is not a key") as raised:
        run(Path("-bad.yaml"))

    assert (raised.value.file, raised.value.line, raised.value.path) == ("./-bad.yaml", 3, None)


@pytest.mark.parametrize(
    "data, path, message",
    [
        (numpy.array([1, math.nan]), "strength.data[1]", r"^strength\.data\[1\] is 'nan'"),
        (pandas.DataFrame({"load": [1, None, 2, 3]}), "strength.data", r"^strength\.data\.iloc\[1\]: .*'NA'"),
        (pandas.DataFrame({"value": [1, 2], "survivors": [None, 3]}), "strength.data", "has a missing count"),
        ({1, 2}, "strength.data", "is a set"),
    ],
)
def test_error_in_a_mapping_names_its_key(data: Any, path: str, message: str) -> None:
    with pytest.raises(StudyError, match=message) as raised:
        run(analysis(data))

    assert (raised.value.file, raised.value.line, raised.value.path) == (None, None, path)


def test_missing_command_says_how_to_mend_it(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("STRESS_STRENGTH_COMMAND", "./absent")

    with pytest.raises(CommandError, match="STRESS_STRENGTH_COMMAND"):
        run(simulation())


def test_interrupt_leaves_a_checkpoint_and_no_process() -> None:
    lines: list[str] = []

    def interrupt(line: str) -> None:
        lines.append(line)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run(simulation(replications=10**10), threads=1, state="state", progress=interrupt)

    assert " of 10,000,000,000" in lines[0]
    assert len(list(Path("state/runs").iterdir())) == 1
    with pytest.raises(ChildProcessError):
        os.waitpid(-1, os.WNOHANG)


def test_server_runs_the_study_and_its_warnings_are_issued(
    server: tuple[str, str], monkeypatch: pytest.MonkeyPatch, capsys: pytest.CaptureFixture[str]
) -> None:
    monkeypatch.setenv("STRESS_STRENGTH_SERVER", server[0])
    with pytest.raises(CommandError, match="token"):
        run(simulation())

    monkeypatch.setenv("STRESS_STRENGTH_TOKEN", server[1])
    Path("loads.csv").write_text("load\n1\n2\n3\n")
    with pytest.warns(StudyWarning, match="the same sample"):
        result = run(analysis(Path("loads.csv"), methods=["mle"]))

    assert f"Submitted as {result.json['run']['id']}" in capsys.readouterr().err
    assert result.json["methods"]["mle"]["estimate"] == pytest.approx(0.5)
