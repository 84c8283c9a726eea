"""A plain HTTP caller, and problems that take a known sort of time."""

import json
from pathlib import Path
from typing import Any

import requests

from paveplan_io.records import FINAL_STATUSES
from tests.support.waiting import wait_until

_PAPER = Path(__file__).parents[2] / "examples" / "paper.json"


def paper(**solver: object) -> dict[str, Any]:
    """The paper's case under its own algorithm, which runs every iteration that it is given."""
    settings = {"algorithm": "dbb-mopso", "seed": 1} | solver
    return dict(json.loads(_PAPER.read_bytes()), solver=settings)


def quick_problem(seed: int = 1) -> dict[str, Any]:
    return paper(seed=seed, iterations=5, swarm_size=10)


def slow_problem() -> dict[str, Any]:
    """Long enough to be caught in the middle."""
    return paper(iterations=600)


def endless_problem() -> dict[str, Any]:
    return paper(iterations=1_000_000)


class Caller:
    def __init__(self, url: str) -> None:
        self.url = url
        self.session = requests.Session()
        self.session.trust_env = False
        # A kept connection would outlive a killed API, and fail the next call.
        self.session.headers["Connection"] = "close"

    def request(self, method: str, path: str, **options: Any) -> requests.Response:
        return self.session.request(method, self.url + path, timeout=60, **options)

    def get(self, path: str) -> Any:
        response = self.request("GET", path)
        assert response.status_code == 200, response.text
        return response.json()

    def submit(self, problem: dict[str, Any]) -> str:
        response = self.request("POST", "/v1/jobs", json=problem)
        assert response.status_code == 202, response.text
        return str(response.json()["id"])

    def job(self, job_id: str) -> Any:
        return self.get(f"/v1/jobs/{job_id}")

    def cancel(self, job_id: str) -> None:
        self.request("POST", f"/v1/jobs/{job_id}/cancel").raise_for_status()

    def wait_for(self, job_id: str, status: str, timeout: float = 60.0) -> Any:
        """Fails at once if the job finishes in some other way."""

        def arrived() -> Any:
            job = self.job(job_id)
            return job if job["status"] in (status, *FINAL_STATUSES) else None

        job = wait_until(arrived, f"job {job_id} to be {status}", timeout)
        assert job["status"] == status, job
        return job

    def wait_for_best_so_far(self, job_id: str) -> None:
        wait_until(lambda: self.request("GET", f"/v1/jobs/{job_id}/archive").ok, "the best plans so far")

    def outcome(self, job_id: str) -> tuple[Any, Any]:
        """What must be the same whenever the same problem and seed are solved."""
        self.wait_for(job_id, "succeeded")
        return self.get(f"/v1/jobs/{job_id}/archive")["plans"], self.get(f"/v1/jobs/{job_id}/compromise")[
            "works"
        ]
