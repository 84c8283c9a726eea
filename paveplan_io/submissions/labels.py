"""Labels come beside a problem's fields, and belong to its job."""

from paveplan_io.intake.problem import AcceptedProblem
from paveplan_io.records import NewJob


def new_job(accepted: AcceptedProblem, **more_labels: str) -> NewJob:
    document = dict(accepted.document)
    labels = document.pop("labels", {})
    return NewJob(document, accepted.warnings, labels | more_labels)
