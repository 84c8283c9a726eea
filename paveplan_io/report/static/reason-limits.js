// Which target or quota one work more, or one fewer, would take past its limit: solver/explanation/limits.py.

export class ReasonLimits {
  constructor(facts) {
    Object.assign(this, { facts, rules: facts.rules, network: facts.network });
    this.sums = new Map();
  }

  quotaBrokenBy(section, year, option) {
    return this.quotaBreaches(section, year, option, +1)[0];
  }

  quotaMissedWithout(section, year, work) {
    return this.quotaBreaches(section, year, work, -1).find(({ side }) => side === "at least");
  }

  // `pci` is the section's course in place of the plan's.
  targetMissedWith(section, pci) {
    for (const target of this.rules.requirements) {
      if (target.kind !== "target" || !this.rules.groups[target.group].has(section)) continue;
      const change = this.score(target, pci[target.from]) - this.score(target, this.facts.pci(section, target.from));
      const breach = change && this.newBreach(target, this.weight(target, section) * change, 0);
      if (breach) return breach;
    }
    return undefined;
  }

  quotaBreaches(section, year, work, sign) {
    return this.rules.requirements.flatMap((quota) => {
      if (quota.kind !== "quota" || year < quota.from || year >= quota.until) return [];
      const counts = this.rules.groups[quota.group].has(section) && quota.treatments[work.code];
      const isShare = quota.measure === "spend_share";
      if (!counts && !isShare) return [];
      const amount = counts ? this.amount(quota, section, work.code, work.cost) : 0;
      return this.newBreach(quota, sign * amount, isShare ? sign * work.cost : 0) ?? [];
    });
  }

  // A requirement's value is a part over a whole. Only one that the plan meets can be broken by one work.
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
    let [part, whole] = [0, 0];
    for (let year = requirement.from; year < requirement.until; year++) {
      for (const section of this.rules.groups[requirement.group]) {
        const code = facts.code(section, year);
        if (requirement.kind === "target") {
          part += this.weight(requirement, section) * this.score(requirement, facts.pci(section, year));
          whole += this.weight(requirement, section);
        } else if (requirement.treatments[code]) {
          part += this.amount(requirement, section, code, facts.spend(section, year));
        }
      }
      if (requirement.measure === "spend_share") whole += facts.yearlySpend[year];
    }
    return [part, requirement.kind === "target" || requirement.measure === "spend_share" ? whole : 1];
  }

  score({ measure }, pci) {
    if (measure === "share_good") return Number(pci >= this.rules.goodPci);
    return measure === "share_poor" ? Number(pci < this.rules.poorPci) : pci;
  }

  weight({ measure }, section) {
    return measure === "average_pci" ? this.facts.effects.weight(section, 0) : this.network.area[section];
  }

  amount({ measure }, section, code, cost) {
    if (measure === "area") return this.network.area[section];
    return measure === "carbon" ? this.network.area[section] * this.rules.unitCarbons[code] : cost;
  }
}
