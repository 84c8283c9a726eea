"""What a submission may hold beside a problem: labels for its job, and an earlier job to start from."""

from paveplan_io.submissions.base_job import laid_over, on_base_job
from paveplan_io.submissions.labels import new_job

__all__ = ["laid_over", "new_job", "on_base_job"]
