"""Runs the command as a user does, or in this process where the process does not matter."""

import json
import subprocess

from click.testing import CliRunner

from paveplan.cli import main
from tests.support.processes import PAVEPLAN, clean_environment

WRITTEN = {
    "job.json",
    "solved-problem.json",
    "archive.json",
    "metrics.json",
    "recommended.json",
    "recommended.xlsx",
    "compromise.json",
    "baselines.json",
    "compromise.xlsx",
    "report.html",
    "lookup.html",
    "recommended.csv",
    "recommended-projects.csv",
}


def saved(path, problem, encoding="utf-8"):
    path.parent.mkdir(exist_ok=True)
    path.write_text(json.dumps(problem), encoding=encoding)
    return path


def loaded(path):
    return json.loads(path.read_bytes())


def names_in(folder):
    return {path.name for path in folder.iterdir()}


def paveplan(*arguments, **environment):
    return CliRunner().invoke(main, list(map(str, arguments)), env=environment, catch_exceptions=False)


def start_paveplan(*arguments, **streams):
    environment = clean_environment(TERM="xterm")
    return subprocess.Popen(
        [*PAVEPLAN, *map(str, arguments)], env=environment, stdin=subprocess.DEVNULL, **streams
    )
