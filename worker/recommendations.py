"""Works out the recommended plan of a job that was stored without one, as all were in format 1."""

from dataclasses import replace
from functools import lru_cache

import orjson

from paveplan_io.records import Job
from solver.document import problem_from_document
from solver.policy import recommended_index
from solver.result import Result
from worker.connection import Connection
from worker.errors import JobNotFoundError
from worker.problems import read_problem_json

_JOBS_REMEMBERED = 4096  # It takes reading the whole problem, and callers poll


class Recommendations:
    def __init__(self, redis: Connection) -> None:
        self._redis = redis
        self._index = lru_cache(_JOBS_REMEMBERED)(self._work_out_index)

    def in_result(self, job_id: str, result: Result) -> Result:
        if result.recommended_index is not None:
            return result
        return replace(
            result, recommended_index=self._index(job_id, len(result.plans), result.compromise_index)
        )

    def in_highlights(self, job: Job) -> Job:
        if job.highlights is None or job.highlights.recommended is not None:
            return job
        compromise, best = job.highlights.compromise, job.highlights.best_condition
        try:
            index = self._index(job.id, best.index + 1, compromise.index)
        except JobNotFoundError:  # Deleted just now, which is no reason to lose its batch
            return job
        # Format 1 had no targets, so it is one of these two.
        recommended = best if index == best.index else compromise
        return replace(job, highlights=replace(job.highlights, recommended=recommended))

    def _work_out_index(self, job_id: str, plan_count: int, compromise_index: int) -> int:
        problem = problem_from_document(orjson.loads(read_problem_json(self._redis, job_id)))
        return recommended_index(problem, plan_count, compromise_index)
