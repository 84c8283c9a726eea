"""Judges curve fitting: `python -m benchmarks.fitting`. Needs ../shared. Exits with 1 on a miss."""

import csv
import sys
import time

import numpy as np

from benchmarks.inventory import SHARED
from paveplan_io.drafts import curve_fit_view
from paveplan_io.intake.submission import InventoryFile
from paveplan_io.limits import Limits
from solver.fitting import Surveys
from solver.fitting.curve import aged
from solver.fitting.pairs import unrepaired_pairs

HISTORY = SHARED / "inventories" / "minnesota_history.csv"
LAST_YEAR_FITTED = 2008
REPAIR_ABOVE = 7  # PCI points. Fixed, so that the pairs tested do not depend on the method's own estimate
HORIZONS = (3, 5)
TARGET_YEARS, TARGET_ERROR, TARGET_BIAS, TARGET_SECONDS = 5, 4.4, 1.5, 5.0


def forecast_errors(content: bytes) -> dict[tuple[str, int], tuple[float, float]]:
    """Mean error and bias by method and years ahead, with curves from a file of the early years alone."""
    header, *lines = content.decode().splitlines()
    ids, years, pci, families = zip(*csv.reader(lines), strict=True)
    early = [line for line, year in zip(lines, years, strict=True) if int(year) <= LAST_YEAR_FITTED]
    fit = curve_fit_view(InventoryFile("\n".join([header, *early]).encode(), HISTORY.name), {}, Limits())
    surveys = Surveys.from_rows(ids, list(map(float, years)), list(map(float, pci)), families)
    pairs = unrepaired_pairs(surveys, REPAIR_ABOVE)
    slope = pairs.where(pairs.year + pairs.gap <= LAST_YEAR_FITTED).yearly_loss
    errors = {}
    for horizon in HORIZONS:
        later = pairs.where((pairs.year >= LAST_YEAR_FITTED) & (pairs.gap == horizon))
        by_family = [aged(fit["families"][name].curve, later.first, later.gap) for name in surveys.families]
        forecasts = {
            "no change": later.first,
            "straight line": later.first - slope * horizon,
            "fitted curves": np.choose(later.family, by_family),
        }
        for method, forecast in forecasts.items():
            error = forecast - later.second
            errors[method, horizon] = float(np.abs(error).mean()), float(error.mean())
    return errors


def main() -> int:
    if not HISTORY.exists():
        sys.exit(f"This needs {HISTORY}, which is not part of the project.")
    content = HISTORY.read_bytes()
    start = time.process_time()
    curve_fit_view(InventoryFile(content, HISTORY.name), {}, Limits())
    seconds = time.process_time() - start
    errors = forecast_errors(content)
    for (method, horizon), (error, bias) in errors.items():
        print(f"{horizon} years, {method}: mean error {error:.2f}, bias {bias:+.2f}")
    error, bias = errors["fitted curves", TARGET_YEARS]
    targets = {
        f"Mean error at {TARGET_YEARS} years: {error:.2f}, target {TARGET_ERROR}": error <= TARGET_ERROR,
        f"Bias at {TARGET_YEARS} years: {bias:+.2f}, target within {TARGET_BIAS}": abs(bias) <= TARGET_BIAS,
        f"Reading and fitting: {seconds:.2f} s, target {TARGET_SECONDS:g} s": seconds < TARGET_SECONDS,
    }
    for line, met in targets.items():
        print(f"{line}: {'met' if met else 'MISSED'}")
    return 0 if all(targets.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
