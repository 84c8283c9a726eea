import numpy as np
import pytest

from paveplan_io.intake.problem import accept_document
from paveplan_io.limits import Limits
from paveplan_io.rolling import works_of
from solver.appraisal import Appraisal
from solver.solve import solve
from tests.paveplan_io.rolling.years import rolled
from tests.shared_data import SHARED, check_plan, example

SURVEY_ERROR = 3.0


@pytest.mark.slow
def test_five_years_of_the_town_never_break_a_hold_and_keep_nine_tenths():
    town, random = example("synthetic-town"), np.random.default_rng(19)
    document = town | {"solver": {"seed": 1, "iterations": 2, "archive_size": 3}}
    holds = {treatment["id"]: treatment.get("hold_years", 0) for treatment in town["treatments"]}
    held_until = {}

    for year in range(town["start_year"], town["start_year"] + 6):
        accepted = accept_document(document, Limits(), spare_seed=0)
        problem, result = accepted.problem, solve(accepted.problem, accepted.settings)
        for plan in result.plans:
            works = works_of(accepted.document, plan.works())
            assert [work for work in works if work["year"] <= held_until.get(work["section"], 0)] == []
            assert year == town["start_year"] or problem.kept_share(plan.works()) >= 0.9 - 1e-9
        best = Appraisal(problem, result.plans[-1].works())
        if SHARED.exists():
            listed = [vars(work) for work in best.work_list()]
            assert check_plan().score(accepted.document, listed)["faults"] == []

        built = [work for work in works if work["year"] == year]
        assert built
        held_until |= {work["section"]: year + holds[work["treatment"]] for work in built}
        ratings = (best.pci_before[:, 1] + random.normal(0, SURVEY_ERROR, len(problem.sections))).clip(1, 100)
        rows = (f"{name},{rating:.0f}" for name, rating in zip(problem.sections.ids, ratings, strict=True))
        document = rolled(accepted.document, "\n".join(["id,pci", *rows]), works)["problem"]
        assert document["start_year"] == year + 1
