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
from solver.explanation.ledger import Ledger
from solver.explanation.values import LEAST_GAIN, value_scale
from solver.explanation.why import LEAST_SHORTFALL
from solver.explanation.why_not import MOST_BARS_TOLD
from solver.models.curves import CurvesModel
from solver.policy.measures import MEASURES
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
        "goodPci": problem.good_pci,
        "poorPci": problem.poor_pci,
        "unitCarbons": problem.unit_carbons,
        **_requirements(problem),
        **(_curves(problem.model) if isinstance(problem.model, CurvesModel) else {}),
    }
    return pack(orjson.dumps(tables, default=np.ndarray.tolist))


def _words(problem: Problem) -> dict[str, Any]:
    said = phrases.Phrases(problem)
    styles = {"money": said.money, "pci": phrases.PCI, "value": phrases.VALUE}
    styles |= {measure: said.style(measure) for measure in MEASURES}
    return {
        "titles": wording.TITLES,
        "sentences": wording.SENTENCES,
        "valueNote": wording.VALUE_NOTE,
        "styles": {name: asdict(style) for name, style in styles.items()},
        "yearPrefix": said.year_prefix,
        "treatments": [None, *(treatment.id for treatment in problem.treatments)],
        "mostDecimals": phrases.MOST_DECIMALS,
        "half": phrases.HALF,
        "same": phrases.SAME,
    }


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
    requirements = [
        {
            "kind": each.kind,
            "measure": each.measure,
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
        "groupGaps": [_gaps(np.flatnonzero(each)) for each in groups.values()],
    }


def _gaps(places: Ints) -> Ints:
    """Rising places as the steps between them, which compress far better."""
    return np.diff(places, prepend=0)
