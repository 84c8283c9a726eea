"""Seeded synthetic problems, each with a valid plan that is close to its limits.

The plan is drawn first and the limits are set around it, so the reasons owe nothing to the optimiser.
"""

from collections import defaultdict
from functools import cache
from random import Random

import numpy as np

from solver.appraisal import Appraisal
from solver.arrays import UNCOMMITTED
from solver.document import problem_from_document
from solver.models.curves import CurvesModel
from solver.policy.measures import measure_named
from solver.policy.rules import QUOTA_MEASURES, SHARES, TARGET_MEASURES

YEARS, FIRST_YEAR = 6, 2030
_SCOPES = [{}, {"for_each": "ward"}, {"where": {"ward": "1"}}]


@cache
def case(seed):
    """A document and the works of a plan for it. Every fifth has the regression model.

    Two in five have set-ups, past work, an earlier plan and weights by family.
    """
    random = Random(seed)
    regression = seed % 5 == 4
    document = (_regression if regression else _curves)(random) | {
        "years": YEARS,
        "start_year": FIRST_YEAR,
        "inflation_rate": random.choice([0, 0.03]),
        "traffic_growth": random.choice([0, 0.02]),
        "traffic_exponent": random.choice([1, 1, 0.5, 0]),
        "currency": random.choice(["$", "EUR"]),
    }
    document["committed"] = _commitments(random, document, priced=not regression)
    if programme := seed % 5 in (1, 3):
        _set_projects_and_past(random, document)
    works = _valid_works(random, problem_from_document(document))
    if programme:
        _set_previous_works(random, document, works)
    _set_budget(random, document, works, may_carry=not regression)
    if random.random() < 0.5:
        _set_floor(random, document, works, may_wait=not regression)
    if not regression:
        _set_targets_and_quotas(random, document, works)
    return document, works


def appraised(document, works):
    return Appraisal(problem_from_document(document), works)


def _sections(random, fields):
    return [
        {
            "id": f"s{number}",
            "area": random.choice([100, 100, 250.5, 400, 900, 3000]),
            "aadt": random.choice([0, 50, 300, 300, 2000, 9000]) if number else 500,
            "cost_factor": random.choice([1, 1, 1.25]),
            **fields(number),
        }
        for number in range(7)
    ]


def _curves(random):
    def fields(number):
        family, tags = random.choice(["plain", "sealed"]), {"ward": str(number % 2)}
        return {"pci": random.randrange(150, 1000) / 10, "family": family, "tags": tags}

    treatments = [
        {"id": "seal", "unit_cost": random.choice([0, 2, 2, 3]), "pci_range": [60, 88], "pci_gain": 8}
        | {"families": ["plain"], "becomes": "sealed"},
        {"id": "patch", "unit_cost": 9, "pci_range": [40, 80], "reset_pci": 72, "unit_carbon": 1},
        {"id": "overlay", "unit_cost": 25, "pci_range": [35, 70], "reset_pci": 92, "becomes": "plain"},
        {"id": "thick", "unit_cost": 31, "pci_range": [35, 60], "reset_pci": 96, "unit_carbon": 6},
        {"id": "rebuild", "unit_cost": 60, "pci_range": [20, 50], "reset_pci": 100, "unit_carbon": 15},
    ]
    families = {"plain": [[0, 100], [8, 75], [18, 10]], "sealed": [[0, 100], [30, 10]]}
    return {
        "deterioration": {"model": "curves", "families": families},
        "treatments": [each | {"hold_years": random.choice([0, 1, 2])} for each in treatments],
        "sections": _sections(random, fields),
        "tail_years": random.choice([0, 4]),
        "hold_before_commitments": random.random() < 0.7,
        "area_unit": "yd2",
    }


def _regression(random):
    def fields(number):
        cracking = sorted(random.randrange(400) for _ in range(YEARS))
        yearly = {"aadt": [random.choice([0, 80, 700]) for _ in range(YEARS)]} if number == busy else {}
        return {"cracking_area": cracking, "cracking_length": 40, "age": random.choice([0, 5, 20])} | yearly

    busy = random.choice([3, None])
    return {
        "deterioration": {"model": "regression", "coefficients": {"intercept": random.choice([97.744, 120])}},
        "treatments": [
            {"id": "thin", "unit_cost": 10, "thickness": 1},
            {"id": "deep", "unit_cost": 33, "thickness": 4},
        ],
        "sections": _sections(random, fields),
    }


def _commitments(random, document, priced):
    committed = []
    for section in random.sample(document["sections"], 3):
        treatment = random.choice([None, *(each["id"] for each in document["treatments"])])
        price = {"cost": random.choice([0, 4321])} if treatment and priced and random.random() < 0.4 else {}
        year = FIRST_YEAR + random.randrange(YEARS)
        committed.append({"section": section["id"], "year": year, "treatment": treatment} | price)
    return committed


def _set_projects_and_past(random, document):
    sections = document["sections"]
    for number, section in enumerate(sections):
        section.update(name="Elm St", starts_at=f"{number} Ave", ends_at=f"{number + 1} Ave")
        if number and random.random() < 0.6:  # Alike enough to take the same work
            section.update(pci=max(sections[number - 1]["pci"] - random.choice([0, 4, 9]), 15))
        if random.random() < 0.3:
            section["past_works"] = [{"year": FIRST_YEAR - random.choice([1, 2]), "treatment": "patch"}]
    for treatment in document["treatments"]:
        treatment["setup_cost"] = random.choice([0, 800, 3000, 9000])
    document["corridors"] = [[each["id"] for each in part] for part in (sections[:4], sections[4:])]
    document.update(family_weights={"plain": 3}, tail_years=20)


def _set_previous_works(random, document, works):
    listed = [work for work in appraised(document, works).work_list() if random.random() < 0.5]
    document["previous_works"] = [
        {"section": work.section, "year": work.year + random.choice([0, 0, 1]), "treatment": work.treatment}
        for work in listed
    ]
    document["keep_share"] = (appraised(document, works).kept_share or 0) * random.choice([0, 1, 1])


def _valid_works(random, problem):
    works, model = problem.committed_works(), problem.model
    holds, eagerness = [0, *(each.hold_years for each in problem.treatments)], random.choice([0.2, 0.5, 0.8])
    free_from = np.zeros(len(works), dtype=int)
    for year in range(YEARS):
        allowed = np.ones((len(holds), len(works)), dtype=bool)
        if isinstance(model, CurvesModel):
            allowed = model.allowed[:, list(model.conditions(works))[year][0]]
        for section, committed in enumerate(problem.committed):
            codes = [
                code
                for code in range(1, len(holds))
                if allowed[code, section] and not (committed[year + 1 : year + 1 + holds[code]] > 0).any()
            ]
            is_free = committed[year] == UNCOMMITTED and free_from[section] <= year
            if (
                is_free
                and codes
                and random.random() < eagerness / (1 + problem.sections.area[section] / 1000)
            ):
                works[section, year] = random.choice(codes)
            beside = problem.corridors.before[section]
            if is_free and beside >= 0 and works[beside, year] in codes and random.random() < 0.7:
                works[section, year] = works[beside, year]
            if works[section, year]:
                free_from[section] = year + 1 + holds[works[section, year]]
    return works


def _set_budget(random, document, works, may_carry):
    spend = appraised(document, works).spend.sum(axis=0).tolist()
    if random.random() < 0.15:
        return
    budget = [each + random.choice([0, 0, 500, 3000, 40_000]) for each in spend]
    if may_carry and random.random() < 0.4:
        document["carry_over"] = True
        for year in range(YEARS - 1, 0, -1):  # Some of each year's money comes early, and is saved up
            early = budget[year] * random.choice([0, 0.5])
            budget[year - 1 : year + 1] = budget[year - 1] + early, budget[year] - early
    document["annual_budget"] = budget


def _set_floor(random, document, works, may_wait):
    first = random.choice([0, 3, 5]) if may_wait else 0
    document["min_pci"] = float(appraised(document, works).pci_after[:, first:YEARS].min())
    if first:
        document["min_pci_from_year"] = FIRST_YEAR + first


def _set_targets_and_quotas(random, document, works):
    targets = [_target(random, each) for each in random.sample(TARGET_MEASURES, random.randrange(2))]
    quotas = [_quota(random, each) for each in random.sample(QUOTA_MEASURES, random.randrange(3))]
    document.update(targets=targets, quotas=quotas)
    outcomes = appraised(document, works).rules
    for rule in targets + quotas:
        side, loosest = ("at_least", min) if "at_least" in rule else ("at_most", max)
        by_period = defaultdict(list)
        for outcome in (each for each in outcomes if each.id == rule["id"]):
            value = rule[side] if outcome.value is None else outcome.value
            by_period[outcome.from_year].append(min(value, 1) if rule["measure"] in SHARES else value)
        limits = list(map(loosest, by_period.values()))
        rule[side] = limits[0] if rule.get("per") == "plan" else limits


def _target(random, measure):
    limit = {measure_named(measure).side: 1} | ({"below": 40} if measure == "share_poor" else {})
    scope = {} if measure == "average_pci" else random.choice(_SCOPES)  # A ward may have no traffic
    return {"id": measure, "measure": measure, "from_year": FIRST_YEAR + 3} | limit | scope


def _quota(random, measure):
    return (
        {"id": measure, "measure": measure, "per": random.choice(["year", "plan"])}
        | random.choice([{"at_least": 0}, {"at_most": 1}])
        | random.choice([{}, {"treatments": ["overlay", "patch"]}])
        | random.choice(_SCOPES[1:] if measure == "spend_share" else _SCOPES)
    )
