"""Two scorers that know nothing of reasons. Each says what a plan costs, buys and breaks, the floor aside."""

import re
from typing import NamedTuple

import numpy as np

from solver.appraisal import Appraisal
from solver.document import problem_from_document
from solver.evaluation import violations
from tests.shared_data import check_plan


class Verdict(NamedTuple):
    cost: float
    residual_pci: float
    broken: set[str]  # "budget", "commitment", "keep_share", "barred", and "rule ID" for a target or a quota


def by_evaluation(document):
    floorless = {name: value for name, value in document.items() if not name.startswith("min_pci")}
    problem = problem_from_document(floorless)

    def judge(works):
        appraisal, rules = Appraisal(problem, works), {each.rule for each in violations(problem, works)}
        broken = {
            rule if rule in ("budget", "commitment", "keep_share") else "barred"
            for rule in rules - {"target", "quota"}
        }
        missed = {f"rule {outcome.id}" for outcome in appraisal.rules if not outcome.met}
        assert bool(missed) == bool(rules & {"target", "quota"})
        return Verdict(appraisal.cost, appraisal.residual_pci, broken | missed)

    return judge


def by_check_plan(document):
    """It has no backlog targets, so those are left to the other judge."""
    score, other = check_plan().score, by_evaluation(document)
    has_backlog = any(target["measure"] == "backlog" for target in document.get("targets") or ())

    def judge(works):
        entries = [
            {
                "section": document["sections"][section]["id"],
                "year": document.get("start_year", 1) + year,
                "treatment": document["treatments"][works[section, year] - 1]["id"],
            }
            for section, year in np.argwhere(works).tolist()
        ]
        scored = score(document, entries)
        backlog = other(works).broken & {"rule backlog"} if has_backlog else set()
        return Verdict(scored["cost"], scored["residual_pci"], set(map(_kind, scored["faults"])) | backlog)

    return judge


def _kind(fault):
    if named := re.match(r"(?:target|quota) (\S+)", fault):
        return f"rule {named[1]}"
    return {"over": "budget", "commitment": "commitment", "only": "keep_share"}.get(
        fault.split()[0], "barred"
    )
