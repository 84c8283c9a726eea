"""What was understood of a problem."""

from collections import Counter

import numpy as np

from api.intake.problem import AcceptedProblem
from api.views.results import View
from solver.capacity import estimated_memory_bytes
from solver.models.curves import CurvesModel


def validation_view(accepted: AcceptedProblem) -> View:
    problem, document = accepted.problem, accepted.document
    area = problem.sections.area
    if isinstance(problem.model, CurvesModel):
        pci = problem.model.pci[problem.model.start]  # As plans start from it: old surveys are aged
        families = Counter(section["family"] for section in document["sections"])
    else:
        pci, families = np.clip(problem.model.untreated[:, 0], 0.0, 100.0), Counter()
    summary = {
        "name": problem.name,
        "model": document["deterioration"]["model"],
        "algorithm": accepted.settings.algorithm,
        "years": problem.years,
        "start_year": problem.start_year,
        "sections": len(problem.sections),
        "treatments": len(problem.treatments),
        "total_area": float(area.sum()),
        "average_pci": float(area / area.sum() @ pci),
        "families": dict(families),
        "total_budget": None if problem.budget is None else float(problem.budget.sum()),
        "estimated_memory_bytes": estimated_memory_bytes(problem, accepted.settings),
    }
    return {"summary": summary, "inventory": accepted.inventory, "warnings": accepted.warnings}
