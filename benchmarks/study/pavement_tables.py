"""The pavement case in figures."""

from collections.abc import Callable
from operator import itemgetter

from benchmarks.study.algorithms import LABELS, PAPERS_FOUR
from benchmarks.study.pavement_trials import CONTENDERS, PavementCase
from benchmarks.study.summaries import ratio_of_medians, spread, table
from benchmarks.study.trials import Record, Trial, records_of

Figure = tuple[Callable[[Record], float], str]  # How to read it from a record, and its format

# The six metrics of section 5.8, by their names in a record. The arrow points to the better side.
METRICS = {
    "hypervolume": "Hypervolume ↑",
    "inverted_generational_distance": "IGD ↓",
    "generational_distance": "GD ↓",
    "spacing": "Spacing ↓",
    "maximum_spread": "Maximum spread ↑",
    "diversity": "Diversity Δ ↓",
}


def pavement_tables(case: PavementCase, records: dict[Trial, Record]) -> list[str]:
    fronts: dict[str, Figure] = {
        "Hypervolume share ↑": (itemgetter("hypervolume_share"), ".3f"),
        "IGD × 1000 ↓": (lambda run: 1e3 * run["inverted_generational_distance"], ".2f"),
        "GD × 1000 ↓": (lambda run: 1e3 * run["generational_distance"], ".2f"),
        **{METRICS[name]: (itemgetter(name), ".3f") for name in ("spacing", "maximum_spread", "diversity")},
        "Plans": (lambda run: len(run["front"]), ".0f"),
        "CPU seconds, whole run": (itemgetter("seconds"), ".3f"),
        "CPU seconds, search alone": (itemgetter("search_seconds"), ".3f"),
    }
    compromises: dict[str, Figure] = {
        "Cost, thousands": (lambda run: run["compromise"][0] / 1e3, ",.0f"),
        "Residual PCI, millions": (lambda run: run["compromise"][1] / 1e6, ",.0f"),
    }
    spending: dict[str, Figure] = {
        "Least cost for that condition, %": (lambda run: _efficiency(case, *run["compromise"]), ".0f"),
        "Spend in years 1–3, %": (lambda run: _share_of_spend(run, slice(0, 3)), ".0f"),
        "Spend in years 8–10, %": (lambda run: _share_of_spend(run, slice(7, 10)), ".0f"),
    }
    return [
        _by_algorithm("Final fronts and run times", records, fronts),
        _by_algorithm("Compromise plans", records, compromises | spending),
        _table_5(case),
        _against_rivals(records, fronts | compromises),
    ]


def _by_algorithm(title: str, records: dict[Trial, Record], figures: dict[str, Figure]) -> str:
    runs = [records_of(records, algorithm=algorithm) for algorithm in CONTENDERS]
    rows = ([name, *(spread(map(read, own), form) for own in runs)] for name, (read, form) in figures.items())
    return table(title, ["", *(LABELS[algorithm] for algorithm in CONTENDERS)], rows)


def _table_5(case: PavementCase) -> str:
    plans = case.table_5.values()
    rows = [
        ["Cost, thousands", *(f"{cost / 1e3:,.0f}" for cost, _ in plans)],
        ["Residual PCI, millions", *(f"{residual / 1e6:,.0f}" for _, residual in plans)],
        ["Least cost for that condition, %", *(f"{_efficiency(case, *plan):.0f}" for plan in plans)],
    ]
    return table("The paper's own compromise plans (Table 5)", ["", *case.table_5], rows)


def _against_rivals(records: dict[Trial, Record], figures: dict[str, Figure]) -> str:
    ours, *rivals = (records_of(records, algorithm=algorithm) for algorithm in PAPERS_FOUR)
    rows = (
        [name, *(ratio_of_medians(list(map(read, ours)), list(map(read, theirs))) for theirs in rivals)]
        for name, (read, _) in figures.items()
    )
    header = ["", *(f"÷ {LABELS[algorithm]}" for algorithm in list(PAPERS_FOUR)[1:])]
    return table("DBB-MOPSO's median over each rival's, with a 95% interval", header, rows)


def _efficiency(case: PavementCase, cost: float, residual_pci: float) -> float:
    return 100 * case.least_cost(residual_pci) / cost


def _share_of_spend(run: Record, years: slice) -> float:
    return float(100 * sum(run["compromise_spend"][years]) / sum(run["compromise_spend"]))
