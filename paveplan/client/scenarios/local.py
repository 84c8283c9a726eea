"""Runs a batch in this process, one scenario after another."""

from dataclasses import asdict
from datetime import date

import orjson

from paveplan.client.scenarios.folders import Folders
from paveplan.client.scenarios.summary import extra_plans, note_each_once
from paveplan.client.solve import stop_on_signal
from paveplan.client.summaries import note_inventory
from paveplan.library import outputs
from paveplan.library.intake import here_alone
from paveplan.library.jobs import Answer
from paveplan.library.result_files import job_files
from paveplan.library.solving import run_until
from paveplan_io.intake.problem import AcceptedProblem
from paveplan_io.intake.submission import Submission
from paveplan_io.limits import Limits
from paveplan_io.records import NewJob
from paveplan_io.scenario_kinds import folder_of, kind_of, title_of
from paveplan_io.scenarios.batch import accept_members
from paveplan_io.scenarios.comparison import Comparison, Member, Scenario, scenario_of
from paveplan_io.scenarios.page import render_comparison
from paveplan_io.scenarios.summary import summary_view
from paveplan_io.views.encoding import as_json
from paveplan_io.views.overview import today
from solver.document import problem_from_document
from solver.settings import SolverSettings


def run_here(submission: Submission, limits: Limits, source: str, folders: Folders) -> Answer:
    """Returns the summary. After a Ctrl-C, it holds what had been found by then."""
    batch = accept_members(here_alone(submission, "base"), limits)
    job_names = [job.document.get("name") for job in batch.members]
    kinds = [kind_of(batch.preset, name) for name in job_names]
    titles = [title_of(kind, job_names[place], place) for place, kind in enumerate(kinds)]
    names = [folder_of(kind, place) for place, kind in enumerate(kinds)]
    folders.prepare(names)
    if submission.inventory is not None and batch.inventory is not None:
        pci = today(_ready(batch.members[0]).problem).average_pci_by_area
        note_inventory(submission.inventory.name or source, asdict(batch.inventory), pci)
    note_each_once(source, [(title, job.warnings) for title, job in zip(titles, batch.members, strict=True)])

    scenarios: list[Scenario] = []
    mapping = None if batch.inventory is None else submission.body.get("base", {}).get("inventory") or {}
    with stop_on_signal() as stop:
        for place, (job, kind, name) in enumerate(zip(batch.members, kinds, names, strict=True)):
            accepted = _ready(job)
            label = f"{place + 1}/{len(names)} {titles[place]}"
            status, outcome = ("cancelled", None) if stop.is_set() else run_until(stop, accepted, label)
            scenario = scenario_of(Member(place, kind, status, outcome, job.warnings), accepted.problem)
            plans = extra_plans(kind.key if kind else None, scenario.plan_index)
            outputs.write_outputs(folders.of(name), job_files(accepted, status, outcome, plans, mapping))
            scenarios.append(scenario)
    comparison = Comparison(batch.name, batch.preset, date.today(), scenarios)
    summary = as_json(summary_view(comparison))
    folders.finish(names, render_comparison(comparison, in_folders=True).encode(), summary)
    answer: Answer = orjson.loads(summary)
    return answer


def _ready(job: NewJob) -> AcceptedProblem:
    document = dict(job.document) | ({"labels": job.labels} if job.labels else {})
    settings = SolverSettings(**document["solver"])
    return AcceptedProblem(document, problem_from_document(document), settings, tuple(job.warnings))
