"""Tries what each reason claims, by changing the plan and asking a judge."""

import re

import numpy as np
import pytest

from solver.arrays import NO_WORK, UNCOMMITTED
from solver.explanation import Explainer
from tests.solver.explanation.cases import appraised
from tests.solver.explanation.trial import Trial

FIGURE = r"(?:\$|year )?(-?[\d,.]*\d|unlimited)"


def figures(pattern, detail):
    found = re.search(pattern.replace("#", FIGURE), detail)
    assert found, detail
    return [np.inf if text == "unlimited" else float(text.replace(",", "")) for text in found.groups()]


def audit(document, works, make_judge):
    """Every section-year of a valid plan. Gives the reasons that were met."""
    appraisal, judge = appraised(document, works), make_judge(document)
    assert judge(works).broken == set()
    explainer, reasons, values = Explainer(appraisal), [], {}
    for section in range(len(works)):
        for year, told in enumerate(explainer.years(section)):
            Claims(appraisal, judge, values, section, year, told).check()
            reasons.append(told.reason)
    return reasons


class Claims(Trial):
    """A method for each reason."""

    def check(self):
        if weighed := self.told.weighed:
            value = self.value(self.section, self.year, self.code)
            assert weighed.value_for_money == (None if value == np.inf else pytest.approx(value, abs=1e-6))
            assert weighed.typical_value_for_money == pytest.approx(self.typical(), abs=1e-6)
            assert weighed.cost == pytest.approx(self.cost(self.section, self.year, self.code), abs=1e-6)
        getattr(self, self.told.reason)()

    # Work that is done

    def committed(self):
        assert "commitment" in self.broken_by_adding(NO_WORK)

    def needed_for_floor(self):
        assert self.falls_below_floor_without()
        pci, floor = figures("PCI would be # in .* minimum of #", self.told.detail)
        assert pci < floor

    def needed_for_target(self):
        assert f"rule {self.told.rule}" in self.broken_by_adding(NO_WORK)
        self.assert_shows_a_breach()

    needed_for_quota = needed_for_target

    def chosen(self):
        broken = self.broken_by_adding(NO_WORK)
        ceilings = {f"rule {quota.id}" for quota in self.problem.quotas if quota.at_least is None}
        assert broken <= {"barred"} | ceilings
        assert not self.falls_below_floor_without()
        if "would not be allowed" in self.told.detail:
            assert "barred" in broken

    def assert_shows_a_breach(self):
        assert f"“{self.told.rule}”" in self.told.detail
        value, limit = figures(r"would be #[^,]*, and must be at \w+ #", self.told.detail)
        assert (
            value < limit if re.search(r"must be at (\w+)", self.told.detail)[1] == "least" else value > limit
        )

    # Work that is not

    def hold(self):
        assert all("barred" in self.rules_against(code) for code in self.codes)
        done, free = (
            int(each) - self.problem.start_year for each in figures("in # allows.*before #", self.told.detail)
        )
        assert (
            done
            < self.year
            < free
            == done + 1 + self.problem.treatments[self.works[self.section, done] - 1].hold_years
        )

    def kept_free(self):
        assert all(self.rules_against(code) for code in self.helpful())
        if self.problem.committed[self.section, self.year] == UNCOMMITTED:
            assert self.problem.hold_before_commitments
            assert (self.problem.committed[self.section, self.year :] > 0).any()

    def no_treatment(self):
        candidates = self.helpful() if "better off" in self.told.detail else self.codes
        assert all(self.rules_against(code) for code in candidates)

    def no_traffic(self):
        assert self.problem.exposure[self.section, self.year] == 0
        assert self.helpful() == []

    def over_budget(self):
        assert all(self.rules_against(code) or self.is_unaffordable(code) for code in self.helpful())
        assert not self.rules_against(self.code)
        cost, room = figures("would cost #.*? more than the (?:whole budget of )?#", self.told.detail)
        assert cost > room

    def quota(self):
        self.assert_is_open()
        self.assert_nothing_is_open()
        assert f"rule {self.told.rule}" in self.broken_by_adding(self.code)
        self.assert_shows_a_breach()

    def outranked(self):
        self.assert_is_open()
        value, works = self.value(self.section, self.year, self.code), self.changed(self.code)
        chosen = self.chosen_work()
        better = [(cost, section) for other, cost, section in chosen if other > value * (1 + 1e-7)]
        for section in {section for *_, section in chosen} - {section for _, section in better}:
            works[section, self.year] = NO_WORK
        assert "budget" in self.judge(works).broken
        works[[section for _, section in better], self.year] = NO_WORK
        assert "budget" not in self.judge(works).broken
        cost, room, own, typical = figures("cost #.*? only #.*? is #, against #", self.told.detail)
        assert cost > room
        assert own < typical
        assert sum(cost for cost, _ in better) >= sum(cost for _, cost, _ in chosen) / 2 - 1e-6

    def did_not_fit(self):
        self.assert_is_open()
        assert "budget" in self.broken_by_adding(self.code)
        assert not self.breaks_a_quota(self.code)
        cost, room = figures("would cost #.*? leaves only #", self.told.detail)
        assert cost > room

    def money_unspent(self):
        self.assert_is_open()
        assert "budget" not in self.broken_by_adding(self.code)
        assert not self.breaks_a_quota(self.code)

    def better_value_later(self):
        self.assert_is_open()
        later = self.value(self.section, self.later, self.works[self.section, self.later])
        assert later > self.value(self.section, self.year, self.code)
        year, then, now = figures("until #, .* money of #.* only #", self.told.detail)
        assert year == self.problem.start_year + self.later
        assert then > now

    def planned_later(self):
        (self.did_not_fit if "leaves only" in self.told.detail else self.money_unspent)()
        assert figures("waits for .*? in #", self.told.detail) == [self.problem.start_year + self.later]
