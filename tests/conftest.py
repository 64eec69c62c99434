import os
import subprocess
import sys
from typing import NamedTuple

import pytest

import girderfem
from girderfem.commands.main import main
from girderfem.examples import example_file


class Run(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture(scope="session")
def hap1e():
    return girderfem.linear(girderfem.example("hap1e"))


@pytest.fixture
def girder_file(tmp_path):
    """A small girder file in a folder of its own."""
    path = tmp_path / "girder.toml"
    path.write_bytes(example_file("sc51").read_bytes())
    return path


@pytest.fixture
def command(capsys):
    """Runs the command line in this process."""

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return Run(stop.value.code, *capsys.readouterr())

    return run


@pytest.fixture
def python(tmp_path):
    """Runs code in a new process, with no display."""

    def run(code, **variables):
        inherited = {name: value for name, value in os.environ.items() if "DISPLAY" not in name}
        environment = inherited | {name: str(value) for name, value in variables.items()}
        done = subprocess.run(
            [sys.executable, "-c", code], capture_output=True, text=True, cwd=tmp_path, env=environment, timeout=200
        )
        return Run(done.returncode, done.stdout, done.stderr)

    return run
