"""Jobs and batches. `root` is the path under which the service is mounted."""

from api.views.results import View
from worker.records import Batch, Job

_JOB_PARTS = ("problem", "archive", "metrics", "compromise", "baselines", "report", "evaluations", "cancel")


def job_view(job: Job, root: str) -> View:
    path = f"{root}/v1/jobs/{job.id}"
    links = {"self": path} | {part: f"{path}/{part}" for part in _JOB_PARTS}
    if job.batch_id:
        links["batch"] = f"{root}/v1/batches/{job.batch_id}"
    return {
        "id": job.id,
        "name": job.name,
        "status": job.status,
        "progress": job.progress,
        "attempts": job.attempts,
        "created_at": job.created_at,
        "started_at": job.started_at,
        "finished_at": job.finished_at,
        "expires_at": job.expires_at,
        "warnings": job.warnings,
        "error": job.error,
        "links": links,
    }


def batch_view(batch: Batch, root: str) -> View:
    return {
        "id": batch.id,
        "status": batch.status,
        "created_at": batch.created_at,
        "jobs": [job_view(job, root) for job in batch.jobs],
        "comparison": [_comparison(job) for job in batch.jobs],
        "links": {"self": f"{root}/v1/batches/{batch.id}"},
    }


def _comparison(job: Job) -> View:
    return {
        "id": job.id,
        "name": job.name,
        "status": job.status,
        "compromise": job.highlights and job.highlights.compromise,
        "best_condition": job.highlights and job.highlights.best_condition,
    }
