"""Random plans on random problems that mix every rule, scored here and by the independent scorer."""

import re
from collections import Counter

import numpy as np
import pytest

from solver.appraisal import Appraisal
from solver.document import problem_from_document
from solver.evaluation import violations
from solver.policy import QUOTA_MEASURES, TARGET_MEASURES
from tests.shared_data import check_plan

FIRST, YEARS, SECTIONS = 2030, 6, 9
TREATMENTS = [
    {"id": "seal", "unit_cost": 2, "pci_range": [50, 95], "pci_gain": 7, "hold_years": 1, "unit_carbon": 0.5},
    {"id": "overlay", "unit_cost": 20, "reset_pci": 92, "hold_years": 2, "becomes": "b", "unit_carbon": 9},
    {"id": "rebuild", "unit_cost": 60, "pci_range": [0, 70], "reset_pci": 100, "families": ["a"]},
]
TYPICAL = {"spend": 4000, "spend_share": 0.6, "area": 200, "carbon": 700, "share_good": 1, "share_poor": 0.6}


def random_rule(rng, name, measure):
    rule = {"id": name, "measure": measure}
    rule |= [{}, {"where": {"family": "a"}}, {"where": {"ward": ["1", "2"]}}][rng.integers(3)]
    rule |= [{}, {"for_each": "ward"}, {"for_each": "family"}][rng.integers(3)]
    first, last = sorted(rng.integers(FIRST, FIRST + YEARS, 2).tolist())
    rule |= {"from_year": first, "to_year": last}
    side = "at_most" if measure == "share_poor" else "at_least"
    if measure in QUOTA_MEASURES:
        side = ["at_least", "at_most"][rng.integers(2)]
        rule |= [{}, {"treatments": ["seal"]}, {"treatments": ["overlay", "rebuild"]}][rng.integers(3)]
        rule |= [{}, {"per": "plan"}][rng.integers(2)]
    limits = (rng.random(last - first + 1) * TYPICAL.get(measure, 100)).tolist()
    if measure == "spend_share" and "for_each" in rule:  # The groups' shares must be able to sum to 1
        limits = [limit / 2 if side == "at_least" else 0.5 + limit / 2 for limit in limits]
    choices = [limits[0], *([] if "per" in rule else [limits]), *["current"] * (measure in TARGET_MEASURES)]
    return rule | {side: choices[rng.integers(len(choices))]}


def random_document(rng):
    sections = [
        {
            "id": f"s{n}",
            "area": rng.uniform(20, 200),
            "pci": rng.uniform(20, 100),
            "aadt": rng.uniform(10, 9000),
            "cost_factor": rng.uniform(0.7, 1.5),
            "family": "ab"[n % 2],
            "survey_year": int(FIRST - rng.integers(4)),
            "tags": {"ward": str(n % 4)} if n % 4 else {},
        }
        for n in range(SECTIONS)
    ]
    committed = [
        {"section": f"s{n}", "year": int(FIRST + rng.integers(YEARS)), "treatment": treatment} | price
        for n, treatment, price in [
            (0, "overlay", {"cost": rng.uniform(0, 5000)}),
            (1, "seal", {}),
            (2, None, {}),
        ]
    ]
    return {
        "years": YEARS,
        "start_year": FIRST,
        "tail_years": int(rng.integers(3)),
        "inflation_rate": 0.03,
        "traffic_growth": 0.05,
        "traffic_exponent": float(rng.choice([0, 0.2, 1])),
        "annual_budget": rng.uniform(2000, 9000),
        "budget_growth": float(rng.choice([0, 0.1, -0.1])),
        "carry_over": bool(rng.integers(2)),
        "hold_before_commitments": bool(rng.integers(2)),
        "condition_bands": {"good": int(rng.integers(60, 85)), "poor": int(rng.integers(30, 60))},
        "deterioration": {
            "model": "curves",
            "families": {"a": [[0, 100], [7, 75], [18, 10]], "b": [[0, 100], [31, 0]]},
        },
        "treatments": TREATMENTS,
        "sections": sections,
        "committed": committed,
        "targets": [random_rule(rng, measure, measure) for measure in TARGET_MEASURES],
        "quotas": [random_rule(rng, measure, measure) for measure in QUOTA_MEASURES],
    }


def our_faults(found):
    """Keyed as `their_faults` is. The scorer gives one fault for barred work, whatever the reasons."""
    faults = set()
    for each in found:
        if each.rule in ("target", "quota"):
            faults.add((each.rule, each.id, str(each.group), each.year))
        elif each.rule == "budget":
            faults.add(("budget", each.year))
        else:
            faults.add(("barred", each.section))
    return faults


def their_faults(texts):
    faults = set()
    for text in texts:
        if rule := re.match(r"(target|quota) (\w+) \((\w+)\) \w+ plan year (\d+)", text):
            faults.add((*rule.groups()[:3], FIRST - 1 + int(rule[4])))
        elif budget := re.match(r"over budget in (\d+)", text):
            faults.add(("budget", int(budget[1])))
        else:
            faults.add(("barred", re.search(r" on (s\d+) ", text)[1]))
    return faults


def test_figures_and_violations_agree_with_the_independent_scorer():
    scorer, seen = check_plan(), Counter()
    for seed in range(250):
        rng = np.random.default_rng(seed)
        document = random_document(rng)
        problem = problem_from_document(document)
        chosen = rng.integers(1, 4, (SECTIONS, YEARS)) * (rng.random((SECTIONS, YEARS)) < 0.2)
        works = np.where(problem.committed < 0, chosen, problem.committed).astype(np.uint8)
        plan = Appraisal(problem, works)
        theirs = scorer.score(document, [vars(work) for work in plan.work_list()])

        objectives = pytest.approx([theirs["cost"], theirs["residual_pci"]], rel=1e-12)
        assert [plan.cost, plan.residual_pci] == objectives, seed
        assert problem.objectives(np.stack([works, works]))[1].tolist() == objectives, seed
        assert [year.spend for year in plan.years] == pytest.approx(theirs["spend"], rel=1e-12), seed
        faults = their_faults(theirs["faults"])
        assert our_faults(violations(problem, works)) == faults, seed
        overspent = FIRST + np.flatnonzero(problem.overspent(problem.yearly_spend(works)))
        assert {("budget", year) for year in overspent} == {key for key in faults if key[0] == "budget"}, seed

        missed = [f"{outcome.value:.6g} is not" for outcome in plan.rules if not outcome.met]
        assert sorted(missed) == sorted(re.findall(r": (\S+ is not)", "\n".join(theirs["faults"]))), seed
        seen.update((outcome.measure, outcome.met) for outcome in plan.rules)
        seen.update({"covers": sum("covers" in text for text in theirs["faults"]), "budget": len(overspent)})
    assert len(seen) == 2 * len(TARGET_MEASURES + QUOTA_MEASURES) + 2
    assert min(seen.values()) >= 20
