"""What was understood of a problem."""

from collections import Counter

from paveplan_io.intake.problem import AcceptedProblem
from paveplan_io.views.overview import pci_today
from paveplan_io.views.results import View
from solver.capacity import estimated_memory_bytes


def validation_view(accepted: AcceptedProblem) -> View:
    problem, document = accepted.problem, accepted.document
    area = problem.sections.area
    families = Counter(section["family"] for section in document["sections"] if "family" in section)
    summary = {
        "name": problem.name,
        "model": document["deterioration"]["model"],
        "algorithm": accepted.settings.algorithm,
        "years": problem.years,
        "start_year": problem.start_year,
        "sections": len(problem.sections),
        "treatments": len(problem.treatments),
        "total_area": float(area.sum()),
        "average_pci": float(area / area.sum() @ pci_today(problem)),
        "families": dict(families),
        "total_budget": None if problem.budget is None else float(problem.budget.sum()),
        "estimated_memory_bytes": estimated_memory_bytes(problem, accepted.settings),
        "programme_years": problem.programme_years,
        "corridors": problem.corridors.count,
        "sections_alone": problem.corridors.alone,
    }
    return {"summary": summary, "inventory": accepted.inventory, "warnings": accepted.warnings}
