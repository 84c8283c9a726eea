"""Random plans on random problems that mix every rule, scored here and by the independent scorer."""

import re
from collections import Counter

import numpy as np
import pytest

from solver.appraisal import Appraisal
from solver.document import problem_from_document
from solver.evaluation import Judge, violations
from solver.policy import QUOTA_MEASURES, TARGET_MEASURES
from tests.shared_data import check_plan

FIRST, YEARS, SECTIONS = 2030, 6, 9
TREATMENTS = [
    {"id": "seal", "unit_cost": 2, "pci_range": [50, 95], "pci_gain": 7, "hold_years": 1, "unit_carbon": 0.5},
    {"id": "overlay", "unit_cost": 20, "reset_pci": 92, "hold_years": 2, "becomes": "b", "unit_carbon": 9},
    {"id": "rebuild", "unit_cost": 60, "pci_range": [0, 70], "reset_pci": 100, "families": ["a"]},
]
WHERES = [{"family": "a"}, {"ward": ["1", "2"]}, {"id": ["s1", "s2", "s7"]}, {"name": "Elm"}]
SCORED_TARGETS = tuple(name for name in TARGET_MEASURES if name != "backlog")  # The scorer has no backlog
TYPICAL = {"spend": 4000, "spend_share": 0.6, "area": 200, "carbon": 700, "share_good": 1, "share_poor": 0.6}


def random_rule(rng, name, measure):
    rule = {"id": name, "measure": measure}
    rule |= [{}, *({"where": where} for where in WHERES)][rng.integers(len(WHERES) + 1)]
    rule |= [{}, {"for_each": "ward"}, {"for_each": "family"}, {"for_each": "name"}][rng.integers(4)]
    first, last = sorted(rng.integers(FIRST, FIRST + YEARS, 2).tolist())
    rule |= {"from_year": first, "to_year": last}
    side = "at_most" if measure == "share_poor" else "at_least"
    if measure == "share_poor" and rng.integers(2):
        rule["below"] = int(rng.integers(25, 75))
    if measure in QUOTA_MEASURES:
        side = ["at_least", "at_most"][rng.integers(2)]
        rule |= [{}, {"treatments": ["seal"]}, {"treatments": ["overlay", "rebuild"]}][rng.integers(3)]
        rule |= [{}, {"per": "plan"}][rng.integers(2)]
    limits = (rng.random(last - first + 1) * TYPICAL.get(measure, 100)).tolist()
    if measure == "spend_share" and "for_each" in rule:  # The groups' shares must be able to sum to 1
        limits = [limit / 3 if side == "at_least" else 0.5 + limit / 2 for limit in limits]
    choices = [limits[0], *([] if "per" in rule else [limits]), *["current"] * (measure in TARGET_MEASURES)]
    return rule | {side: choices[rng.integers(len(choices))]}


def random_past(rng):
    years = FIRST - 1 - rng.permutation(5)[: rng.integers(3)]
    return [
        {"year": year, "treatment": TREATMENTS[rng.integers(3)]["id"], "in_survey": bool(rng.random() < 0.3)}
        for year in years.tolist()
    ]


def random_previous(rng):
    """Some name what the problem lacks, and some share a section and a year."""
    return [
        {
            "section": f"s{rng.integers(SECTIONS + 1)}",
            "year": int(FIRST - 1 + rng.integers(YEARS + 2)),
            "treatment": ["seal", "overlay", "overlay", "rebuild", "fog"][rng.integers(5)],
        }
        for _ in range(rng.integers(20))
    ]


def random_document(rng):
    order = [f"s{n}" for n in rng.permutation(SECTIONS)]
    sections = [
        {
            "id": f"s{n}",
            "area": rng.uniform(20, 200),
            "pci": rng.uniform(20, 100),
            "aadt": rng.uniform(10, 9000),
            "cost_factor": rng.uniform(0.7, 1.5),
            "family": "ab"[n % 2],
            "survey_year": int(FIRST - rng.integers(4)),
            "name": ["Elm", "Oak", "Ash"][n // 3],
            "past_works": random_past(rng),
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
        "treatments": [each | {"setup_cost": float(rng.choice([0, 150, 900]))} for each in TREATMENTS],
        "corridors": [order[:5], order[5:8]],
        "family_weights": {"a": float(rng.choice([1, 4]))},
        "previous_works": random_previous(rng),
        "keep_share": float(rng.choice([0, 0.1])),
        "sections": sections,
        "committed": committed,
        "targets": [random_rule(rng, measure, measure) for measure in SCORED_TARGETS],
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
        elif each.rule == "keep_share":
            faults.add(("keep_share",))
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
        elif "previous works" in text:
            faults.add(("keep_share",))
        else:
            faults.add(("barred", re.search(r" on (s\d+) ", text)[1]))
    return faults


@pytest.mark.parametrize("seeds", [range(60), pytest.param(range(60, 250), marks=pytest.mark.slow)])
def test_figures_and_violations_agree_with_the_independent_scorer(seeds):
    scorer, seen = check_plan(), Counter()
    for seed in seeds:
        rng = np.random.default_rng(seed)
        document = random_document(rng)
        problem = problem_from_document(document)
        chosen = rng.integers(1, 4, (SECTIONS, YEARS)) * (rng.random((SECTIONS, YEARS)) < 0.2)
        for place, before in enumerate(problem.corridors.before):
            if rng.random() < 0.4:
                chosen[place] = chosen[before]
        works = np.where(problem.promised < 0, chosen, problem.promised).astype(np.uint8)
        plan = Appraisal(problem, works)
        theirs = scorer.score(document, [vars(work) for work in plan.work_list()])

        objectives = pytest.approx([theirs["cost"], theirs["residual_pci"]], rel=1e-12)
        assert [plan.cost, plan.residual_pci] == objectives, seed
        assert problem.objectives(np.stack([works, works]))[1].tolist() == objectives, seed
        assert [year.spend for year in plan.years] == pytest.approx(theirs["spend"], rel=1e-12), seed
        assert len(plan.projects) == theirs["projects"], seed
        assert sum(each.spend for each in plan.projects_and_contracts) == pytest.approx(sum(theirs["spend"]))
        assert plan.kept_share == pytest.approx(theirs["kept_share"], abs=1e-12), seed
        lapsed = len(problem.previous.lapsed) if problem.previous else 0
        assert len(document["previous_works"]) - lapsed == len(list(scorer.still_possible(document))), seed
        faults = their_faults(theirs["faults"])
        assert our_faults(violations(problem, works)) == faults, seed
        overspent = FIRST + np.flatnonzero(problem.overspent(problem.yearly_spend(works)))
        assert {("budget", year) for year in overspent} == {key for key in faults if key[0] == "budget"}, seed

        missed = [f"{outcome.value:.6g} is not" for outcome in plan.rules if not outcome.met]
        assert sorted(missed) == sorted(re.findall(r": (\S+ is not)", "\n".join(theirs["faults"]))), seed
        seen.update((outcome.measure, outcome.met) for outcome in plan.rules)
        seen.update({"covers": sum("covers" in text for text in theirs["faults"]), "budget": len(overspent)})
        shared = sum(len(each.sections) > 1 for each in plan.projects)
        seen.update({"shared": shared, "kept": bool(plan.kept_share), "held": int(problem.held.any())})
    assert len(seen) == 2 * len(SCORED_TARGETS + QUOTA_MEASURES) + 5
    assert min(seen.values()) >= len(seeds) * 0.08


def test_judging_some_sections_finds_their_violations_and_those_of_the_sums():
    for seed in range(20):
        rng = np.random.default_rng(seed)
        problem = problem_from_document(random_document(rng) | {"min_pci": 55})
        works = (rng.integers(1, 4, (SECTIONS, YEARS)) * (rng.random((SECTIONS, YEARS)) < 0.3)).astype(
            np.uint8
        )
        wanted = [each for each in violations(problem, works) if each.section in (None, "s1", "s4", "s8")]
        assert Judge(problem).violations(works, np.array([1, 4, 8])) == wanted
