"""Tries what each reason claims, by changing the plan and asking a judge."""

import re

import numpy as np
import pytest

from solver.arrays import NO_WORK, UNCOMMITTED
from solver.evaluation import violations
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
            if self.told.treatment:
                value, cost = self.planned_value(self.year), self.appraisal.spend[self.section, self.year]
            else:
                value, cost = (each(self.section, self.year, self.code) for each in (self.value, self.cost))
            assert weighed.value_for_money == (None if value == np.inf else pytest.approx(value, abs=1e-6))
            assert weighed.typical_value_for_money == pytest.approx(self.typical(), abs=1e-6)
            assert weighed.cost == pytest.approx(cost, abs=1e-6)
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

    def kept(self):
        assert self.problem.kept_share(self.changed(NO_WORK)) <= self.appraisal.kept_share
        assert (self.section, self.year, self.code) in self.problem.previous.shares
        self.chosen(allowing={"keep_share"})

    def early_with_neighbours(self):
        self.chosen()
        others = [
            each for each in self.appraisal.project_at[self.section, self.year].places if each != self.section
        ]
        rest = np.average(
            self.appraisal.pci_before[others, self.year], weights=self.problem.sections.area[others]
        )
        later = int(figures("their PCI of # in #,", self.told.detail)[1]) - self.problem.start_year
        idle = self.works.copy()
        idle[self.section, self.year :] = NO_WORK
        assert later > self.year
        assert self.problem.model.pci_after(idle)[self.section, later] > rest
        alone = np.zeros_like(idle)
        alone[self.section, self.year] = self.code
        assert (
            self.value(self.section, self.year, self.code, self.problem.yearly_spend(alone)[self.year])
            < self.typical()
        )

    def chosen(self, allowing=frozenset()):
        # Taking work out of the middle of a project adds a set-up, which a budget may lack.
        broken = (
            self.broken_by_adding(NO_WORK) - allowing - ({"budget"} if self.problem.has_setups else set())
        )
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
            int(each) - self.problem.start_year
            for each in figures("done in #.*? allows.*?before #", self.told.detail)
        )
        code = self.problem.past.code[self.section] if done < 0 else self.works[self.section, done]
        assert done < self.year < free == done + 1 + self.problem.treatments[code - 1].hold_years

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
        better = [(cost, lot) for other, cost, lot in chosen if other > value * (1 + 1e-7)]
        for lot in {lot for *_, lot in chosen} - {lot for _, lot in better}:
            works[lot, self.year] = NO_WORK
        assert "budget" in self.judge(works).broken
        works[[section for _, lot in better for section in lot], self.year] = NO_WORK
        assert self.joins_a_project() or "budget" not in self.judge(works).broken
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

    def rule_first(self):
        self.did_not_fit()
        works = self.changed(self.code)
        left, (cost, room) = 0, figures("would cost #.*? leaves only #", self.told.detail)
        for _, saved, lot in sorted(self.chosen_work(), key=lambda each: round(each[0], 7)):
            if saved > 1e-6 and left < cost - room - 1:
                works[lot, self.year], left = NO_WORK, left + saved
        if self.told.rule == "min_pci":
            assert any(each.rule == "min_pci" for each in violations(self.problem, works))
        else:
            assert {self.told.rule, f"rule {self.told.rule}"} & self.judge(works).broken

    def near_tie(self):
        self.assert_is_open()
        is_later = "The plan waits" in self.told.detail
        other = self.planned_value(self.later) if is_later else self.typical()
        assert self.value(self.section, self.year, self.code) == pytest.approx(other, rel=0.05)
        assert is_later or "budget" in self.broken_by_adding(self.code)

    def waits_for_neighbours(self):
        self.assert_is_open()
        project = self.appraisal.project_at[self.section, self.later]
        assert len(project.sections) > 1
        assert project.label in self.told.detail
        now = self.bare_value(self.section, self.year, self.code)
        then = self.bare_value(self.section, self.later, self.works[self.section, self.later])
        assert now >= then * (1 - 1e-7)
        assert now > self.value(self.section, self.year, self.code)

    def money_unspent(self):
        self.assert_is_open()
        assert "budget" not in self.broken_by_adding(self.code)
        assert not self.breaks_a_quota(self.code)

    def better_value_later(self):
        self.assert_is_open()
        assert self.planned_value(self.later) > self.value(self.section, self.year, self.code)
        year, then, now = figures("until #, .* money of #.* only #", self.told.detail)
        assert year == self.problem.start_year + self.later
        assert then > now

    def planned_later(self):
        (self.did_not_fit if "leaves only" in self.told.detail else self.money_unspent)()
        assert figures("waits for .*? in #", self.told.detail) == [self.problem.start_year + self.later]
