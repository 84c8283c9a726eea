"""Opens a batch's members from the store, to compare them."""

from paveplan_io.records import Batch
from paveplan_io.scenario_kinds import kind_of
from paveplan_io.scenarios.comparison import Comparison, Member, scenario_of
from solver.document import problem_from_document
from worker.store import JobStore


def stored_comparison(store: JobStore, batch: Batch) -> Comparison:
    """Of a batch that has finished."""
    scenarios = []
    for place, job in enumerate(batch.jobs):
        stored = store.result(job) if job.has_plans else None
        outcome = stored.result if stored else job.error
        member = Member(place, kind_of(batch.preset, job.name), job.status, outcome, job.warnings, job.id)
        scenarios.append(scenario_of(member, problem_from_document(store.problem(job))))
    return Comparison(batch.name, batch.preset, batch.created_at.date(), scenarios)
