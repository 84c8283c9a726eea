"""openapi-python-client makes a client from the service's description, and that client does the work."""

import csv
import importlib
import io
import os
import pkgutil
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

from paveplan_io.records import FINAL_STATUSES
from paveplan_io.schemas import examples
from tests.api.app_caller import QUICKLY, STREETS_CSV, regression, streets
from tests.support.caller import Caller
from tests.support.waiting import wait_until

pytestmark = pytest.mark.slow

PACKAGE = "generated_paveplan"
ECONOMICS = {"discount_rate": 0.06, "start_year": 2030, "tail_years": 3, "traffic_exponent": 0.5}


class Generated:
    def __init__(self, url):
        package = importlib.import_module(PACKAGE)
        names = [module.name for module in pkgutil.walk_packages(package.__path__, f"{PACKAGE}.")]
        self._modules = {name.removeprefix(f"{PACKAGE}."): importlib.import_module(name) for name in names}
        self.models = self._modules["models"]
        self.client = package.Client(url, raise_on_unexpected_status=True, httpx_args={"trust_env": False})

    def call(self, operation, *arguments, **options):
        return self._modules[f"api.{operation}"].sync(*arguments, client=self.client, **options)

    def finished(self, operation, record):
        assert not isinstance(record, self.models.Error), record
        wait_until(lambda: self.call(operation, record.id).status in FINAL_STATUSES, "it to finish")
        return self.call(operation, record.id)

    def form(self, model, **documents):
        """Through `from_dict`, so that each part gets the class that the generator gave it."""
        upload = model.from_dict(documents | {"inventory": STREETS_CSV})
        upload.inventory.file_name = "streets.csv"
        return upload


@pytest.fixture(scope="module")
def generated(service, tmp_path_factory):
    folder, programs = tmp_path_factory.mktemp("client"), Path(sys.executable).parent
    (folder / "openapi.yaml").write_bytes(Caller(service.url).request("GET", "/openapi.yaml").content)
    options = ["--path", "openapi.yaml", "--meta", "none", "--output-path", PACKAGE, "--fail-on-warning"]
    done = subprocess.run(
        [programs / "openapi-python-client", "generate", *options],
        cwd=folder,
        env=os.environ | {"PATH": f"{programs}{os.pathsep}{os.environ['PATH']}"},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(folder)
        made = Generated(service.url)
        with made.client:
            yield made


@pytest.fixture(scope="module")
def job(generated):
    body = generated.models.Problem.from_dict(streets())
    return generated.finished("jobs.get_job", generated.call("jobs.submit_job", body=body))


def constructed(model, document):
    """As a user would write it, so that the generated defaults fill what is left out."""
    read = model.from_dict(document)
    return model(**{name: getattr(read, name) for name in document})


def test_it_reads_every_result_of_a_job(generated, job, service):
    caller = Caller(service.url)
    assert job.status == "succeeded"
    for part in ("archive", "metrics", "recommended", "compromise", "baselines"):
        answer = generated.call(f"results.get_{part}", job.id)
        assert answer.to_dict() == caller.get(f"/v1/jobs/{job.id}/{part}")
    assert generated.call("results.get_plan", job.id, 0).index == 0
    assert generated.call("results.get_report", job.id).lower().startswith("<!doctype html>")
    assert job.id in [listed.id for listed in generated.call("jobs.list_jobs").jobs]
    own = generated.models.EvaluationRequest.from_dict(examples.OWN_PLAN)
    assert generated.call("results.evaluate_plan", job.id, body=own).violations == []


def test_it_downloads_csv_and_xlsx(generated, job):
    works = generated.call("results.get_recommended", job.id).works
    text, book = (
        generated.call("results.download_file", job.id, f"recommended.{kind}").payload
        for kind in ("csv", "xlsx")
    )
    rows = list(csv.reader(io.TextIOWrapper(text, "utf-8-sig")))[1:]
    cells = openpyxl.load_workbook(book)["Works"].iter_rows(min_row=2, values_only=True)
    assert [row[0] for row in rows] == [row[0] for row in cells] == [work.section for work in works] != []


@pytest.mark.parametrize("problem", [streets(), regression()], ids=["curves", "regression"])
def test_its_own_defaults_do_not_change_a_problem(generated, service, problem):
    validation = generated.call(
        "validations.validate_problem", body=constructed(generated.models.Problem, problem)
    )
    assert validation.to_dict() == Caller(service.url).request("POST", "/v1/validations", json=problem).json()


def test_it_reads_a_refusal(generated):
    body = generated.models.Problem.from_dict(streets(years=0))
    refusal = generated.call("validations.validate_problem", body=body)
    assert (refusal.status, [error.pointer for error in refusal.errors]) == (422, ["/years"])


def test_it_sends_an_inventory(generated):
    models, problem = generated.models, examples.PROBLEM_FOR_INVENTORY | QUICKLY
    upload = generated.form(models.Upload, problem=problem)
    assert generated.call("validations.validate_problem", body=upload).summary.sections == 2
    job = generated.call("jobs.submit_job", body=generated.form(models.Upload, problem=problem))
    assert generated.finished("jobs.get_job", job).status == "succeeded"
    draft = generated.call("drafts.draft_problem", body=generated.form(models.DraftUpload))
    assert draft.to_dict()["problem"]["treatments"]


def test_it_pins_finds_varies_and_rolls_a_job(generated):
    models = generated.models
    body = models.Problem.from_dict(streets(labels={"client": "generated"}))
    job = generated.finished("jobs.get_job", generated.call("jobs.submit_job", body=body))

    assert generated.call("jobs.pin_job", job.id, plan=0).pinned_plan == 0
    (found,) = generated.call("jobs.list_jobs", label=["client:generated"], pinned=True).jobs
    what_if = generated.call("jobs.submit_job", body=models.WhatIf(base_job=found.id, annual_budget=9))
    assert (what_if.outline.annual_budget, what_if.outline.years) == (9, job.outline.years)
    assert not generated.call("jobs.unpin_job", job.id).pinned

    changes = models.RollUpload(problem=models.RollProblem(annual_budget=7))
    for options, budget in (({}, job.outline.annual_budget), ({"body": changes}, 7)):
        problem = generated.call("rolling.roll_plan", job.id, 0, **options).problem
        assert (problem.start_year, problem.annual_budget) == (job.outline.start_year + 1, budget)


def test_a_batch_entry_with_only_a_name_keeps_the_economics_of_its_base(generated):
    models = generated.models
    base = constructed(models.ProblemPart, streets(**ECONOMICS))
    request = models.BatchRequest(base=base, problems=[models.ProblemPart(name="As it is")])
    batch = generated.finished("batches.get_batch", generated.call("batches.submit_batch", body=request))

    assert batch.status == "succeeded"
    solved = generated.call("jobs.get_problem", batch.jobs[0].id).to_dict()
    assert {name: solved[name] for name in ECONOMICS} == ECONOMICS
    assert batch.id in [listed.id for listed in generated.call("batches.list_batches").batches]
    assert generated.call("batches.delete_batch", batch.id) is None
    assert generated.call("batches.get_batch", batch.id).status == 404
