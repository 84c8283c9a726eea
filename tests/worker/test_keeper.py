import subprocess
import sys
from pathlib import Path

from paveplan_io.records import NewJob
from tests.support.caller import quick_problem
from tests.support.processes import clean_environment

STUCK_WORKER = """
import sys, threading
from worker import runner, settings, solving

solving.solve = lambda *_: threading.Event().wait()
brief = settings.JobSettings(sys.argv[1], max_run_seconds=0.1, lease_seconds=0.1)
runner.JobRunner(brief, lambda: False).run_next()
"""


def test_a_solver_that_ignores_the_run_time_limit_is_ended(store, redis_server):
    job = store.create("ann", NewJob(quick_problem()))

    command = [sys.executable, "-c", STUCK_WORKER, redis_server.url]
    worker = subprocess.run(command, cwd=Path(__file__).parents[2], env=clean_environment(), timeout=60)

    assert worker.returncode == 1
    assert store.get("ann", job.id).error.type == "run-time-limit"
