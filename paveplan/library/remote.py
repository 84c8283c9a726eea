"""The same `Result`, from a service."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any
from urllib.parse import quote

from paveplan.library.connection import RefusedError, ServiceClient, json_of
from paveplan.library.errors import InvalidProblem, NoPlan
from paveplan.library.inputs import ProblemSource, TableSource, problem_bytes, table_file
from paveplan.library.jobs import Answer, downloads, fetch, job_path, post, wait_for
from paveplan.library.result import Result, log_warnings

_CANCELLED = {"type": "cancelled", "detail": "The job was cancelled before it had a plan."}


class Client:
    """A Paveplan service. Its passing troubles are waited out. `key` defaults to PAVEPLAN_API_KEY."""

    def __init__(self, url: str, key: str | None = None) -> None:
        self._service = ServiceClient.from_environment(url, {"PAVEPLAN_API_KEY": key} if key else os.environ)

    def solve(self, problem: ProblemSource, inventory: "TableSource | None" = None) -> Result:
        """As `paveplan.solve`. With `base_job`, the problem need hold only what differs from that job's."""
        table = None if inventory is None else table_file(inventory)
        with _as_invalid_problem():
            job = post(self._service, "/v1/jobs", problem_bytes(problem), table)
        result = self._finished(job)
        log_warnings(result.warnings)
        return result.read_from(problem, inventory)

    def result(self, job_id: str) -> Result:
        """Opens a job that was sent earlier, and waits for it if need be."""
        return self._finished(json_of(self._service.get(job_path({"id": quote(job_id, safe="")})), "status"))

    def _finished(self, job: Answer) -> Result:
        job = wait_for(self._service, job, job["name"] or job["id"])
        if job["error"]:
            raise NoPlan(job["error"])
        result = _RemoteResult(self, self._service, job)
        try:
            _ = result.archive
        except RefusedError as refusal:
            raise NoPlan(_CANCELLED) if refusal.status == 409 else refusal from None
        return result


class _RemoteResult(Result):
    def __init__(self, client: Client, service: ServiceClient, job: Answer) -> None:
        self._client, self._service, self._job = client, service, job
        self.id, self.warnings, self.mapping = job["id"], job["warnings"], job.get("mapping")

    def _changed(self, fields: Mapping[str, Any]) -> Result:
        return self._client.solve({"base_job": self.id, **fields})

    def _answer(self, route: str) -> dict[str, Any]:
        return dict(fetch(self._service, self._job, route))

    def _plan(self, index: int) -> dict[str, Any]:
        return self._answer(f"plans/{index}")

    def _files(self, plans: Sequence[int]) -> Iterable[tuple[str, bytes]]:
        return downloads(self._service, self._job, plans)


@contextmanager
def _as_invalid_problem() -> Iterator[None]:
    try:
        yield
    except RefusedError as refusal:
        if refusal.status not in (400, 413, 422):
            raise
        faults = refusal.problem.get("errors") or [{"pointer": "", "detail": str(refusal)}]
        raise InvalidProblem(faults, refusal.problem.get("error_count")) from None
