"""The aims that a draft sets where the user has set none, and the warnings that say so."""

import math
import re
from collections.abc import Collection, Iterator, Mapping
from typing import Any

from paveplan_io.drafts.groups import UNCLASSIFIED, starter_class
from paveplan_io.drafts.mapping import DraftMapping
from paveplan_io.drafts.placeholders import HOLD_TARGET
from solver.document.wording import listed
from solver.errors import Notice
from solver.problem import Problem
from solver.starter import CLASS_WEIGHTS
from solver.starter.holding import surely_held_pci

_CLASS_HEADING = re.compile("^(?!.*(?:surf|pave)).*(?:func|class)")
# The codes of the United States' functional classes. Some states write 0 for a local road.
_FEDERAL_CLASSES = (
    dict.fromkeys("1234", "arterial") | dict.fromkeys("56", "collector") | dict.fromkeys("70", "local")
)
_SPARE = 1.0  # PCI points below what can surely be held, since the last of them costs a great deal


def with_class_weights(problem: dict[str, Any], mapping: DraftMapping) -> dict[str, Any]:
    """With no traffic, a main road would count no more than a lane, and be the first to be given up."""
    if "family_weights" in problem or mapping.has("aadt") or mapping.is_asked("columns/aadt"):
        return problem
    classes, column = problem["deterioration"]["families"], mapping.column("family")
    weights = _weights(classes, are_federal=column is not None and "func" in column.key)
    if len(set(weights.values())) > 1:
        return problem | {"family_weights": weights}
    if (
        column
        and _CLASS_HEADING.search(column.key)
        and len(classes) > 1
        and not all(map(starter_class, classes))
    ):
        detail = (
            f"There are no traffic counts, and the classes {listed(classes)} do not say which are the main "
            "roads, so all count alike. Give the main roads more weight, or the plan may let them go."
        )
        mapping.warnings.append(Notice("draft-family-weights", detail, "/family_weights"))
    return problem


def _weights(families: Collection[str], are_federal: bool) -> dict[str, int]:
    codes = _FEDERAL_CLASSES if are_federal and set(families) <= {*_FEDERAL_CLASSES, UNCLASSIFIED} else {}
    return {name: CLASS_WEIGHTS[starter_class(name) or codes.get(name, "local")] for name in families}


def with_reachable_target(problem: dict[str, Any], read: Problem) -> tuple[dict[str, Any], list[Notice]]:
    """Today's PCI cannot always be held, as when most roads are too good for any treatment."""
    if problem.get("targets") != [HOLD_TARGET] or problem["annual_budget"] != "least":
        return problem, []
    area = read.sections.area
    today, held = float(area @ read.curves.pci[read.curves.start] / area.sum()), surely_held_pci(read)
    if held >= today - 1e-9:
        return problem, []
    level = max(0, math.floor(held - _SPARE))
    detail = (
        f"Today's average PCI is {today:.1f}, and it falls to {held:.1f} even if every section gets its "
        f"strongest treatment as soon as it may. So the plan finds the least budget that holds PCI {level}."
    )
    target = HOLD_TARGET | {"at_least": level}
    return problem | {"targets": [target]}, [Notice("draft-lower-target", detail, "/targets/0")]


def stand_in_notices(problem: Mapping[str, Any]) -> Iterator[Notice]:
    """They go by the values, so a draft that is sent back with its answers still has them."""
    years, shown = problem["years"], problem.get("programme_years") or problem["years"]
    if shown < years:
        detail = (
            f"The plan covers {years:g} years and lists the work of the first {shown:g}. The rest is an "
            "outlook, which keeps the programme from leaving a large bill just after its end."
        )
        yield Notice("draft-outlook", detail, "/programme_years")
    if (growth := problem.get("budget_growth")) and growth == problem["inflation_rate"]:
        detail = f"The budget is the first year's, and grows by {100 * growth:.3g}% a year, as prices do."
        yield Notice("draft-budget-growth", detail, "/budget_growth")
    weights = problem.get("family_weights") or {}
    if weights and weights in (_weights(weights, True), _weights(weights, False)):
        named = ", ".join(
            f"{name} {weight:g}" for name, weight in sorted(weights.items(), key=lambda e: -e[1])
        )
        detail = (
            f"The classes are weighted in place of traffic counts: {named}. These weights keep the plan "
            "from giving up main roads for cheaper streets. They are guessed from the classes' names, so "
            "check them."
        )
        yield Notice("draft-family-weights", detail, "/family_weights")
