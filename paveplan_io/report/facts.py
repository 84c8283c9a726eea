"""What the run assumed and how it went, as rows for the page's tables."""

from paveplan_io.views.wording import Units, counted, rounded_up, year_name
from solver.arrays import UNCOMMITTED
from solver.models.curves import CurvesModel
from solver.problem import Problem
from solver.result import Metrics
from solver.treatment import Treatment

Facts = list[tuple[str, str]]

_STOPS = {
    "converged": "No further gain",
    "iterations": "All iterations done",
    "time_limit": "Time limit",
    "cancelled": "Cancelled",
    None: "Still running",
}


def assumptions(problem: Problem) -> Facts:
    model = problem.model
    deterioration = (
        f"A curve for each family: {', '.join(model.families)}"
        if isinstance(model, CurvesModel)
        else "Regression on cracking and age; a treatment acts in its own year only"
    )
    years = f"{problem.start_year} to {problem.start_year + problem.years - 1}"
    if problem.outlook_years:
        years += f", of which the first {problem.programme_years} are the programme"
    if problem.tail_years:
        years += f", then {counted(problem.tail_years, 'year')} scored with no work"
    committed = int((problem.promised != UNCOMMITTED).sum())
    units = Units(problem.currency, problem.area_unit)
    return [
        (
            "Network",
            f"{counted(len(problem.sections), 'section')}, area {units.area(problem.sections.area.sum())}",
        ),
        ("Years", years),
        ("Budget", _budget(problem, units)),
        ("Minimum PCI", _floor(problem)),
        ("Already decided", counted(committed, "section-year") if committed else "Nothing"),
        *([("Corridors", _corridors(problem))] if problem.corridors.count else []),
        ("Discount rate", _rate(problem.discount_rate)),
        ("Inflation", _rate(problem.inflation_rate)),
        ("A section counts by", _weight(problem)),
        *([("Traffic growth", _rate(problem.traffic_growth))] if problem.has_traffic else []),
        ("Deterioration", deterioration),
    ]


def curves(problem: Problem) -> Facts:
    families = problem.model.curves if isinstance(problem.model, CurvesModel) else {}
    return [
        (name, ", ".join(f"{pci:g} at {age:g}" for age, pci in curve)) for name, curve in families.items()
    ]


def treatments(problem: Problem) -> list[tuple[str, str, str]]:
    describe = _life_cycle_effect if isinstance(problem.model, CurvesModel) else _thickness
    return [(each.id, f"{each.unit_cost:,.10g}", describe(each)) for each in problem.treatments]


def search(metrics: Metrics, *, illustrative: bool = False) -> Facts:
    indicators = {
        "Hypervolume": metrics.hypervolume,
        "Spacing": metrics.spacing,
        "Maximum spread": metrics.maximum_spread,
        "Diversity": metrics.diversity,
        "Generational distance": metrics.generational_distance,
        "Inverted generational distance": metrics.inverted_generational_distance,
    }
    gap = metrics.optimality_gap
    proven = (
        "Not proven" if gap is None else f"At most {rounded_up(gap * 100, 2)}% of the possible gain is missed"
    )
    return [
        ("Algorithm", metrics.algorithm),
        ("Proven gap", "Not quoted while prices are placeholders" if illustrative else proven),
        ("Seed", str(metrics.seed)),
        ("Stopped by", _STOPS[metrics.stop_reason]),
        ("Plans scored", f"{metrics.evaluations:,}"),
        ("Time", f"{metrics.seconds:,.1f} s"),
        (
            "Measured against",
            metrics.reference.kind.replace("_", " ").capitalize() if metrics.reference else "Nothing",
        ),
        *((name, "Not available" if value is None else f"{value:.4g}") for name, value in indicators.items()),
    ]


def _rate(rate: float) -> str:
    return f"{rate * 100:g}% a year"


def _budget(problem: Problem, units: Units) -> str:
    if problem.budget is None:
        return "The least that keeps every rule" if problem.least_budget else "No limit"
    low, high = (units.money(float(each)) for each in (problem.budget.min(), problem.budget.max()))
    words = f"{low} a year" if low == high else f"{low} to {high} a year"
    return f"{words}; unspent money is carried over" if problem.carry_over else words


def _corridors(problem: Problem) -> str:
    return f"{problem.corridors.count:,}, and {counted(problem.corridors.alone, 'section')} standing alone"


def _floor(problem: Problem) -> str:
    if problem.min_pci is None:
        return "Not set"
    since = f", from {year_name(problem.start_year + problem.floor_from)}" if problem.floor_from else ""
    return f"{problem.min_pci:g}{since}"


def _weight(problem: Problem) -> str:
    if not problem.weighted_by:
        return "Its area alone"
    power = "" if problem.traffic_exponent == 1 else f" to the power {problem.traffic_exponent:g}"
    weights = ", ".join(f"{family} {weight:g}" for family, weight in problem.family_weights.items())
    factors = (f"its traffic{power}" * problem.has_traffic, weights and f"its class's weight ({weights})")
    return " × ".join(["Its area", *filter(None, factors)])


def _thickness(treatment: Treatment) -> str:
    return f"Thickness {treatment.thickness:g}"


def _life_cycle_effect(treatment: Treatment) -> str:
    low, high = treatment.pci_range
    parts = [
        f"At PCI {low:g} to {high:g}"
        + (f" on {', '.join(treatment.families)}" if treatment.families else ""),
        f"adds {treatment.pci_gain:g}"
        if treatment.reset_pci is None
        else f"restores to {treatment.reset_pci:g}",
    ]
    if treatment.becomes:
        parts.append(f"then ages as {treatment.becomes}")
    if treatment.hold_years:
        parts.append(f"no further work for {counted(treatment.hold_years, 'year')}")
    if treatment.setup_cost:
        parts.append(f"{treatment.setup_cost:,.10g} to set up each project")
    return "; ".join(parts)
