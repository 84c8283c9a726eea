"""One section in one year of a plan, and what a judge says when the plan is changed there."""

import numpy as np

from solver.arrays import NO_WORK
from solver.evaluation import violations


class Trial:
    def __init__(self, appraisal, judge, values, section, year, told):
        self.appraisal, self.problem, self.works = appraisal, appraisal.problem, appraisal.works
        self.judge, self.values, self.section, self.year, self.told = judge, values, section, year, told
        ids = [None, *(treatment.id for treatment in self.problem.treatments)]
        self.codes = range(1, len(ids))
        assert told.treatment == ids[self.works[section, year]]
        self.code = told.weighed and ids.index(told.weighed.treatment)
        self.later = next(
            (each for each in range(year + 1, self.problem.years) if self.works[section, each]), None
        )

    def changed(self, code, works=None):
        works = (self.works if works is None else works).copy()
        works[self.section, self.year] = code
        return works

    def rules_against(self, code):
        """What the section's own rules say to this work, once its later chosen work is out of the way."""
        works = self.changed(code)
        works[self.section, self.year + 1 :] = self.problem.committed_works()[self.section, self.year + 1 :]
        return self.judge(works).broken & {"barred", "commitment"}

    def with_and_without(self, sections, year, code):
        """Verdicts on the sections with this as their last work, and with no work from then on."""
        if (sections, year, code) not in self.values:
            without = self.works.copy()
            without[np.atleast_1d(sections), year:] = NO_WORK
            done = without.copy()
            done[np.atleast_1d(sections), year] = code
            self.values[sections, year, code] = self.judge(done), self.judge(without)
        return self.values[sections, year, code]

    def cost(self, sections, year, code):
        done, without = self.with_and_without(sections, year, code)
        return max(done.cost - without.cost, 0) * (1 + self.problem.discount_rate) ** (year + 1)

    def benefit(self, sections, year, code):
        problem, (done, without) = self.problem, self.with_and_without(sections, year, code)
        traffic = problem.exposure.sum() / problem.sections.area.sum() / problem.horizon
        return (without.residual_pci - done.residual_pci) / traffic * (1 + problem.discount_rate) ** year

    def value(self, sections, year, code, cost=None):
        benefit = self.benefit(sections, year, code)
        cost = self.cost(sections, year, code) if cost is None else cost
        return benefit / cost if cost > 1e-6 else np.inf if benefit > 1e-6 else 0.0

    def bare_value(self, section, year, code):
        problem = self.problem
        cost = problem.unit_costs[code] * problem.paid_area[section] * problem.inflation[year]
        return self.value(section, year, code, cost)

    def lot(self, section, year):
        """The chosen sections with which this one shares a set-up."""
        project = self.appraisal.project_at.get((section, year))
        places = project.places if project and project.setup_cost else [section]
        return tuple(each for each in places if self.problem.committed[each, year] < 0)

    def planned_value(self, year):
        code = self.works[self.section, year]
        if self.problem.committed[self.section, year] < 0:
            return self.value(self.lot(self.section, year), year, code)
        return self.value(self.section, year, code, self.appraisal.spend[self.section, year])

    def chosen_work(self):
        """The value, cost and sections of each lot that the year chose."""
        year, works = self.year, self.works[:, self.year].tolist()
        chosen = [each for each, code in enumerate(works) if code and self.problem.committed[each, year] < 0]
        return [
            (self.value(lot, year, works[lot[0]]), self.cost(lot, year, works[lot[0]]), lot)
            for lot in dict.fromkeys(self.lot(each, year) for each in chosen)
        ]

    def typical(self):
        paid = [(value, cost) for value, cost, _ in self.chosen_work() if cost > 1e-6]
        half = sum(cost for _, cost in paid) / 2 * (1 - 1e-9)
        return max(
            (value for value, _ in paid if sum(c for v, c in paid if v >= value) >= half), default=None
        )

    def helpful(self):
        return [code for code in self.codes if self.value(self.section, self.year, code) > 1e-6]

    def is_unaffordable(self, code):
        """With no chosen work but this. Beside a project that has paid its set-up, it may cost less."""
        return "budget" in self.judge(self.changed(code, self.problem.committed_works())).broken

    def joins_a_project(self):
        corridors, column = self.problem.corridors, self.works[:, self.year]
        beside = [corridors.before[self.section], corridors.after[self.section]]
        return any(each >= 0 and column[each] == self.code for each in beside)

    def broken_by_adding(self, code):
        return self.judge(self.changed(code)).broken

    def breaks_a_quota(self, code):
        return any(f"rule {quota.id}" in self.broken_by_adding(code) for quota in self.problem.quotas)

    def assert_nothing_is_open(self):
        for code in self.helpful():
            assert self.rules_against(code) or self.is_unaffordable(code) or self.breaks_a_quota(code)

    def assert_is_open(self):
        assert not self.rules_against(self.code)
        assert self.joins_a_project() or not self.is_unaffordable(self.code)
        assert self.code in self.helpful()

    def falls_below_floor_without(self):
        if self.problem.min_pci is None:
            return False
        return any(each.rule == "min_pci" for each in violations(self.problem, self.changed(NO_WORK)))
