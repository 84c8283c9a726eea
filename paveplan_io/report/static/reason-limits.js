// Which rule a change to one year's work would break: limits.py and keeping.py of solver/explanation.
// A requirement's `gauge` is its measure, as data: what it reads, and what weighs each section.

export class ReasonLimits {
  constructor(facts) {
    this.facts = facts;
    this.rules = facts.rules;
    this.sums = new Map();
    this.kept = null;
  }

  quotaBrokenBy(section, year, option) {
    return this.quotasBroken(this.facts.edit(year, [[section, option.code]]))[0];
  }

  quotaMissedWithout(section, year) {
    return this.quotasBroken(this.facts.edit(year, [[section, 0]])).find(({ side }) => side === "at least");
  }

  // The sections' later works are done all the same.
  targetMissed({ year, works }) {
    const targets = this.rules.requirements.filter(({ kind, from }) => kind === "target" && from >= year);
    if (!targets.length) return undefined;
    const { effects } = this.facts;
    const courses = works.map(({ section, code }) => effects.changed(section, year, code).conditions);
    for (const target of targets) {
      const { readings } = target.gauge;
      let change = 0;
      works.forEach(({ section }, each) => {
        if (!target.members.has(section)) return;
        const gained = readings[courses[each][target.from]] - readings[effects.after(section, target.from)];
        change += this.weight(target, section) * gained;
      });
      const breach = change && this.newBreach(target, change, 0);
      if (breach) return breach;
    }
    return undefined;
  }

  quotasBroken({ year, works, added }) {
    const { facts } = this;
    return this.rules.requirements.flatMap((quota) => {
      if (quota.kind !== "quota" || year < quota.from || year >= quota.until) return [];
      let change = 0;
      for (const { section, code, spend } of works.filter((work) => quota.members.has(work.section))) {
        change += this.amount(quota, section, code, spend);
        change -= this.amount(quota, section, facts.code(section, year), facts.spend(section, year));
      }
      return this.newBreach(quota, change, quota.gauge.ofAllSpending ? added : 0) ?? [];
    });
  }

  // Whether the section's work is the earlier plan's, where some of that must be kept.
  isKept(section, year) {
    return this.rules.keepShare > 0 && this.keeps(section, year, this.facts.code(section, year)) !== undefined;
  }

  // Whether the edit is what makes the share too small.
  keepsTooLittle({ year, works }) {
    const { facts, rules } = this;
    const isShort = (share) => rules.keepShare - share > rules.constants.ruleTolerance;
    this.kept ??= rules.previous.reduce((sum, [cell, code, share]) => sum + (facts.works[cell] === code ? share : 0), 0);
    let { kept } = this;
    for (const { section, code } of works) {
      kept += (this.keeps(section, year, code) ?? 0) - (this.keeps(section, year, facts.code(section, year)) ?? 0);
    }
    return isShort(kept) && !isShort(this.kept);
  }

  keeps(section, year, code) {
    return this.rules.previousShares.get(`${section * this.facts.years + year} ${code}`);
  }

  // A requirement's value is a part over a whole. Only one that the plan meets can be broken by a change.
  newBreach(requirement, addedPart, addedWhole) {
    if (!this.sums.has(requirement)) this.sums.set(requirement, this.sumsOf(requirement));
    const [part, whole] = this.sums.get(requirement);
    if (whole && this.breach(requirement, part / whole)) return undefined;
    if (whole + addedWhole <= this.facts.phrases.same * whole) return undefined; // No spending, so no shares
    return this.breach(requirement, (part + addedPart) / (whole + addedWhole));
  }

  breach(requirement, value) {
    const { atLeast, atMost } = requirement;
    const room = (limit) => this.rules.constants.ruleTolerance * Math.max(Math.abs(limit), 1);
    if (atLeast !== null && atLeast - value > room(atLeast)) return { requirement, value, side: "at least", limit: atLeast };
    if (atMost !== null && value - atMost > room(atMost)) return { requirement, value, side: "at most", limit: atMost };
    return undefined;
  }

  sumsOf(requirement) {
    const { facts } = this;
    const { readings, averaged, ofAllSpending } = requirement.gauge;
    let [part, whole] = [0, averaged || ofAllSpending ? 0 : 1];
    for (let year = requirement.from; year < requirement.until; year++) {
      for (const section of requirement.members) {
        if (averaged) whole += this.weight(requirement, section);
        part += requirement.kind === "target"
          ? this.weight(requirement, section) * readings[facts.effects.after(section, year)]
          : this.amount(requirement, section, facts.code(section, year), facts.spend(section, year));
      }
      if (ofAllSpending) whole += facts.yearlySpend[year];
    }
    return [part, whole];
  }

  weight({ gauge }, section) {
    const { effects, network } = this.facts;
    if (gauge.weight === "exposure") return effects.weight(section, 0);
    return network.area[section] * (gauge.weight === "paid_area" ? network.costFactor[section] : 1);
  }

  amount(quota, section, code, spend) {
    if (!quota.treatments[code]) return 0;
    return quota.gauge.isSpend ? spend : this.weight(quota, section) * quota.gauge.readings[code];
  }
}
