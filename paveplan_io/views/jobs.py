"""Jobs and batches. `root` is the path under which the service is mounted."""

from statistics import fmean

from paveplan_io.records import Batch, Job
from paveplan_io.scenario_kinds import is_about_batch, kind_of
from paveplan_io.views.results import View

_RESULTS = ("archive", "metrics", "recommended", "compromise", "baselines", "report")
_JOB_PARTS = ("problem", *_RESULTS, "evaluations", "cancel")
_OUTCOME = ("recommended", "budget_needed", "programme")
_BATCH_PARTS = ("report", "summary", "cancel")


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
        "labels": job.labels,
        "pinned": job.pinned,
        "pinned_plan": job.pinned_plan,
        "outline": job.outline,
        "mapping": job.mapping,
        "outcome": job.highlights and {part: getattr(job.highlights, part) for part in _OUTCOME},
    }


def batch_view(batch: Batch, root: str) -> View:
    path = f"{root}/v1/batches/{batch.id}"
    done = [1.0 if job.finished else job.progress for job in batch.jobs]
    return {
        "id": batch.id,
        "name": batch.name,
        "preset": batch.preset,
        "status": batch.status,
        "progress": fmean(done or [1.0]),
        "created_at": batch.created_at,
        "warnings": [found for job in batch.jobs for found in job.warnings if is_about_batch(found)],
        "jobs": [job_view(job, root) for job in batch.jobs],
        "comparison": [_comparison(job, batch.preset) for job in batch.jobs],
        "links": {"self": path} | {part: f"{path}/{part}" for part in _BATCH_PARTS},
    }


def _comparison(job: Job, preset: str | None) -> View:
    kind, outcome = kind_of(preset, job.name), job.error or job.highlights
    return {
        "id": job.id,
        "name": job.name,
        "scenario": kind and kind.key,
        "status": job.status,
        "recommended": job.highlights and job.highlights.recommended,
        "compromise": job.highlights and job.highlights.compromise,
        "best_condition": job.highlights and job.highlights.best_condition,
        "budget_needed": outcome and outcome.budget_needed,
    }
