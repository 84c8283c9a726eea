"""From surveys to curves, with what a user needs in order to trust them or not."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from solver.document.wording import listed, pointer_token, quoted
from solver.errors import Notice
from solver.fitting.back_test import BackTest, hold_out
from solver.fitting.curve import LEAST_LOSS, Points, covered_range, fit_curve
from solver.fitting.families import FEWEST_FOR_OWN_CURVE, family_curves
from solver.fitting.noise import survey_noise
from solver.fitting.pairs import LONGEST_GAP, LONGEST_RARE_GAP, SHORTEST_GAP, Pairs, unrepaired_pairs
from solver.fitting.surveys import Surveys

FEWEST_SECTIONS = 10
STEADY_SECTIONS = 200
_TIE = 0.02  # PCI points of mean error, which rounding alone can make
_WORN, _LEVEL_LOSS = 70.0, 0.5  # Below this PCI, a yearly loss under this is suspect
_WEAK_BELOW = 30.0  # A curve whose surveys stop above this PCI is largely a guess where rebuilding is decided


class TooLittleHistoryError(ValueError):
    pass


@dataclass(frozen=True)
class FamilyFit:
    curve: Points
    sections: int  # Those with a pair
    pairs: int
    pci_range: tuple[float, float] | None  # That the pairs cover
    pooled: bool  # It has the whole network's curve, for want of sections
    back_test: BackTest


@dataclass(frozen=True)
class CurveFit:
    families: dict[str, FamilyFit]
    network_curve: Points  # Of all the families together
    noise: float
    pairs: int
    back_test: BackTest
    warnings: list[Notice]
    known_repairs: int = 0  # Steps from one survey to the next that were left out for recorded work


def fit_curves(surveys: Surveys, noise: float | None = None) -> CurveFit:
    """`noise` is the largest rise in PCI that is not a repair. By default it is estimated."""
    noise = survey_noise(surveys) if noise is None else noise
    pairs = unrepaired_pairs(surveys, noise)
    if pairs.sections < FEWEST_SECTIONS:
        raise TooLittleHistoryError(
            f"There is too little to fit a curve: {pairs.sections} section(s) have two surveys with no "
            f"repair between them. At least {FEWEST_SECTIONS} must, and {STEADY_SECTIONS} give a steady "
            f"curve. {_why_so_few(surveys)}"
        )
    count = len(surveys.families)
    trial, families = hold_out(pairs, count), {}
    network = fit_curve(pairs)
    for number, curve in enumerate(family_curves(pairs, count, network)):
        own = pairs.where(pairs.family == number)
        families[surveys.families[number]] = FamilyFit(
            curve=curve,
            sections=own.sections,
            pairs=len(own),
            pci_range=covered_range(own) if len(own) else None,
            pooled=count > 1 and own.sections < FEWEST_FOR_OWN_CURVE,
            back_test=trial.back_test(number),
        )
    back_test = trial.back_test()
    warnings = [*_about_history(surveys, pairs), *_about_back_test(back_test), *_about_families(families)]
    known = 0 if surveys.repaired is None else int(surveys.repaired.sum())
    return CurveFit(families, network, noise, len(pairs), back_test, warnings, known)


def _why_so_few(surveys: Surveys) -> str:
    again = np.diff(surveys.section) == 0
    gaps = np.diff(surveys.year)
    usable = again & (gaps >= SHORTEST_GAP) & (gaps <= LONGEST_RARE_GAP)
    resurveyed, in_time = (len(np.unique(surveys.section[1:][each])) for each in (again, usable))
    if resurveyed < FEWEST_SECTIONS:
        return f"Only {resurveyed} were surveyed twice. Add surveys, and check that a section keeps its id."
    if in_time < FEWEST_SECTIONS:
        return (
            f"The surveys are typically {np.median(gaps[again]):.2g} years apart, and must be from half a "
            f"year to {LONGEST_RARE_GAP:g} years apart. Check the dates, or add another survey."
        )
    return (
        "The others were repaired, changed class or were rated higher the second time. Check the dates, and "
        "whether a low rating means a good road."
    )


def _about_history(surveys: Surveys, pairs: Pairs) -> Iterator[Notice]:
    if surveys.merged:
        detail = f"{surveys.merged:,} row(s) repeat a section and date. Each such group was averaged."
        yield Notice("fit-repeated-surveys", detail, "/inventory")
    if pairs.sections < STEADY_SECTIONS:
        detail = (
            f"Only {pairs.sections} sections have a usable pair of surveys, which is too few for a steady "
            f"curve. Treat it as a rough guide until about {STEADY_SECTIONS} have."
        )
        yield Notice("fit-too-little", detail, "/deterioration")
    if pairs.yearly_loss < LEAST_LOSS:
        detail = (
            f"The ratings hardly fall, so the curves rest on the least loss allowed, {LEAST_LOSS} points a "
            "year. Check the condition column and its scale, and whether old ratings were copied forward."
        )
        yield Notice("fit-no-decline", detail, "/deterioration")
    if pairs.gap.max() > LONGEST_GAP and surveys.repaired is None:
        detail = (
            f"The surveys are up to {pairs.gap.max():.0f} years apart. A repair can wear off unseen in that "
            "time, so the curves are probably too hopeful. Add a column with the year of the last work, if "
            "you have one."
        )
        yield Notice("fit-long-gaps", detail, "/deterioration")


def _about_back_test(back_test: BackTest) -> Iterator[Notice]:
    counts = [each.pairs for each in back_test.horizons]
    errors = [(each.curve.mean_error, each.straight_line.mean_error) for each in back_test.horizons]
    curve, line = np.average(errors, axis=0, weights=counts) if counts else (0.0, 0.0)
    if curve > line + _TIE:
        detail = (
            f"The curves missed the surveys left out by {curve:.2f} points, and one straight line missed by "
            f"only {line:.2f}. The history does not bear out the curves' shape, so trust only their "
            "average slope."
        )
        yield Notice("fit-loses-to-line", detail, "/deterioration")
    if back_test.horizons and all(
        each.curve.mean_error > each.no_change.mean_error for each in back_test.horizons
    ):
        last = back_test.horizons[-1]
        detail = (
            f"Over {last.years} year(s), the curves missed the surveys left out by {last.curve.mean_error:g} "
            f"points, and assuming no change missed by only {last.no_change.mean_error:g}. Check whether the "
            "way of rating changed over the years."
        )
        yield Notice("fit-no-better", detail, "/deterioration")


def _about_families(families: dict[str, FamilyFit]) -> Iterator[Notice]:
    if pooled := [name for name, family in families.items() if family.pooled]:
        detail = (
            f"These families have too few sections for a curve of their own (under {FEWEST_FOR_OWN_CURVE}), "
            f"and share the whole network's: {listed(pooled)}."
        )
        yield Notice("fit-pooled", detail, "/deterioration/families")
    for name, family in families.items():
        if not family.pooled and (weakness := _weak_low_end(family)):
            detail = (
                f"The curve of {quoted(name)} {weakness}. Its low end is probably too hopeful, because the "
                "sections that fail fastest get repaired."
            )
            yield Notice("fit-low-end", detail, f"/deterioration/families/{pointer_token(name)}")


def _weak_low_end(family: FamilyFit) -> str | None:
    for (age, pci), (later_age, lower_pci) in pairwise(family.curve):
        if pci <= _WORN and pci - lower_pci < _LEVEL_LOSS * (later_age - age):
            return f"levels off at about PCI {pci:g}, where it loses under {_LEVEL_LOSS} points a year"
    if family.pci_range and family.pci_range[0] > _WEAK_BELOW:
        return f"is extended below PCI {family.pci_range[0]:.0f}, since few surveys are that low"
    return None
