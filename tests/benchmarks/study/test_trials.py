import pytest

from benchmarks.study.function_trials import FULL_BUDGETS, function_trials
from benchmarks.study.pavement_trials import PavementCase, pavement_trials
from benchmarks.study.trials import Trial, run_trials, typical
from solver.search.space import Effort

TRIALS = [Trial("UF1", "ga", Effort(), seed) for seed in range(3)]


def test_a_study_cut_short_resumes_where_it_stopped(tmp_path):
    def interrupted(trial):
        if trial.seed == 2:
            raise KeyboardInterrupt
        return {"run": "first"}

    with pytest.raises(KeyboardInterrupt):
        run_trials(TRIALS, interrupted, tmp_path, resume=False)
    records = run_trials(TRIALS, lambda _: {"run": "second"}, tmp_path, resume=True)

    assert [records[trial]["run"] for trial in TRIALS] == ["first", "first", "second"]


def test_old_records_are_not_reused_unless_asked_for(tmp_path):
    run_trials(TRIALS, lambda _: {"run": "first"}, tmp_path, resume=False)

    records = run_trials(TRIALS, lambda _: {"run": "second"}, tmp_path, resume=False)

    assert {record["run"] for record in records.values()} == {"second"}


def test_every_trial_of_the_study_has_a_file_of_its_own():
    trials = function_trials(FULL_BUDGETS) + pavement_trials(quick=False)

    assert len({trial.filename for trial in trials}) == len(trials)


def test_the_typical_run_has_the_median_hypervolume():
    assert typical([{"hypervolume_share": share} for share in (0.9, 0.1, 0.5)]) == {"hypervolume_share": 0.5}


def test_the_papers_own_compromise_costs_more_than_twice_what_its_condition_needs():
    case = PavementCase()
    cost, residual_pci = case.table_5["DBB-MOPSO"]

    assert len(case.exact_front) == 2837
    assert (cost, residual_pci) == pytest.approx((854_520.758, 2_675_040_971.61))
    assert case.least_cost(residual_pci) / cost == pytest.approx(0.42, abs=0.005)
