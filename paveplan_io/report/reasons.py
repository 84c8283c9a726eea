"""What the page needs, beside the network, to work out any section's reasons in any plan.

Storing the reasons would take a few bytes for every section, year and plan, and minutes to work out. So the
page is given the rules and the words once, and `reasons.js` applies them as `solver.explanation` does.
"""

from dataclasses import asdict
from typing import Any

import numpy as np
import orjson

from paveplan_io.report.packing import pack
from solver.arrays import UNCOMMITTED, Flags, Ints
from solver.explanation import phrases, wording
from solver.explanation.effects import highest_treated
from solver.explanation.facts import LEAST_SHORTFALL
from solver.explanation.ledger import Ledger
from solver.explanation.values import LEAST_GAIN, value_scale
from solver.explanation.why_not import MOST_BARS_TOLD
from solver.models.curves import CurvesModel
from solver.policy.measures import MEASURES, TargetMeasure, measure_named
from solver.policy.rules import RULE_TOLERANCE
from solver.problem import Problem


def pack_reasons(problem: Problem) -> str:
    """`problem` is as solved: it has the budget that was found in the place of "least"."""
    sections, ledger = problem.sections, Ledger(problem)
    committed = np.flatnonzero(problem.committed != UNCOMMITTED)
    tables = {
        "words": _words(problem),
        "constants": {
            "leastGain": LEAST_GAIN,
            "leastShortfall": LEAST_SHORTFALL,
            "mostBarsTold": MOST_BARS_TOLD,
            "ruleTolerance": RULE_TOLERANCE,
        },
        "startYear": problem.start_year,
        "aadt": sections.aadt if sections.yearly_aadt is None else sections.yearly_aadt,
        "trafficExponent": problem.traffic_exponent,
        "growth": problem.growth,
        "valueScale": value_scale(problem),
        "budget": problem.budget,
        "carryOver": problem.carry_over,
        "most": ledger.most,
        "rounding": ledger.rounding,
        "committedGaps": _gaps(committed),
        "committedCodes": problem.committed.flat[committed],
        "holds": [0, *(treatment.hold_years for treatment in problem.treatments)],
        "holdBeforeCommitments": problem.hold_before_commitments,
        "floor": problem.min_pci,
        "floorFrom": problem.floor_from,
        "familyWeight": sections.family_weight,
        "hasSetups": problem.has_setups,
        **_history(problem),
        **_requirements(problem),
        **(_curves(problem.model) if isinstance(problem.model, CurvesModel) else {}),
    }
    return pack(orjson.dumps(tables, default=np.ndarray.tolist))


def _words(problem: Problem) -> dict[str, Any]:
    said = phrases.Phrases(problem)
    styles = {"value": phrases.VALUE} | {each.unit: said.style(name) for name, each in MEASURES.items()}
    return {
        "titles": wording.TITLES,
        "sentences": wording.SENTENCES,
        "valueNote": wording.VALUE_NOTE,
        "styles": {name: asdict(style) for name, style in styles.items()},
        "keepShare": said.keep_share,
        "yearPrefix": said.year_prefix,
        "treatments": [None, *(treatment.id for treatment in problem.treatments)],
        "mostDecimals": phrases.MOST_DECIMALS,
        "half": phrases.HALF,
        "same": phrases.SAME,
        "tie": phrases.NEAR_TIE,
    }


def _history(problem: Problem) -> dict[str, Any]:
    """The past work whose hold still runs, and what each previous work adds to the share that is kept."""
    past, held = problem.past, np.flatnonzero(problem.held.any(axis=1))
    shares = problem.previous.shares if problem.previous and problem.keep_share else {}
    return {
        "heldGaps": _gaps(np.flatnonzero(problem.held)),
        "past": [] if past is None else np.column_stack([held, past.year[held], past.code[held]]),
        "keepShare": problem.keep_share if any(shares.values()) else 0,
        "previous": [
            (place * problem.years + year, code, share) for (place, year, code), share in shares.items()
        ],
    }


def _gauge(problem: Problem, name: str, below: float | None) -> dict[str, Any]:
    measure = measure_named(name)
    gauge = {"unit": measure.unit, "weight": measure.weight, "readings": measure.readings(problem, below)}
    if isinstance(measure, TargetMeasure):
        return gauge | {"averaged": measure.averaged}
    return gauge | {"isSpend": measure.is_spend, "ofAllSpending": measure.of_all_spending}


def _curves(model: CurvesModel) -> dict[str, Any]:
    return {
        "allowedGaps": [_gaps(np.flatnonzero(row)) for row in model.allowed[1:]],
        "family": model.family,
        "highestTreated": highest_treated(model),
    }


def _requirements(problem: Problem) -> dict[str, Any]:
    said = phrases.Phrases(problem)
    groups: dict[int, Flags] = {id(each.members): each.members for each in problem.requirements}
    numbers = {key: number for number, key in enumerate(groups)}
    gauges = list(dict.fromkeys((each.measure, each.below) for each in problem.requirements))
    requirements = [
        {
            "kind": each.kind,
            "gauge": gauges.index((each.measure, each.below)),
            "group": numbers[id(each.members)],
            "from": each.years.start,
            "until": each.years.stop,
            "atLeast": each.at_least,
            "atMost": each.at_most,
            "treatments": each.treatments,
            "ruleWords": said.rule(each),
            "measureWords": said.measure(each),
        }
        for each in problem.requirements
    ]
    return {
        "requirements": requirements,
        "gauges": [_gauge(problem, *each) for each in gauges],
        "groupGaps": [_gaps(np.flatnonzero(each)) for each in groups.values()],
    }


def _gaps(places: Ints) -> Ints:
    """Rising places as the steps between them, which compress far better."""
    return np.diff(places, prepend=0)
