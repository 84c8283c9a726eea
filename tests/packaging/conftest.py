import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.processes import clean_environment


@pytest.fixture(scope="session")
def repository():
    return Path(__file__).parents[2]


@pytest.fixture
def run(tmp_path):
    """Runs a command outside the checkout, and returns what it printed."""

    def run(*command, folder=tmp_path, **variables):
        environment = clean_environment(**{"PYTHONPATH": "", "MAKEFLAGS": ""} | variables)
        done = subprocess.run(
            command, cwd=folder, env=environment, capture_output=True, text=True, timeout=1200
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    return run


@pytest.fixture
def clean_bin(run, tmp_path):
    """The programs of a new, empty virtual environment."""
    run(sys.executable, "-m", "venv", tmp_path / "venv")
    return tmp_path / "venv" / "bin"
