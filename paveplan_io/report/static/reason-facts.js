// The money and the values for money of one plan: ledger.py, values.py and facts.py of solver/explanation.

import { ReasonCurveEffects, ReasonRegressionEffects } from "./reason-effects.js";
import { ReasonLimits } from "./reason-limits.js";

export class ReasonFacts {
  constructor({ rules, network, phrases }, works) {
    Object.assign(this, { rules, network, phrases, works, years: network.years });
    this.effects = new (network.lifts ? ReasonCurveEffects : ReasonRegressionEffects)(rules, network, works);
    this.limits = new ReasonLimits(this);
    this.rankings = [];
    this.yearlySpend = new Array(this.years).fill(0);
    works.forEach((code, cell) => code && (this.yearlySpend[cell % this.years] += network.spend(works, cell)));
    this.left = rules.budget && this.moneyLeft();
  }

  code(section, year) {
    return this.works[section * this.years + year];
  }

  // Undefined where the optimiser decided, and 0 in a year kept free.
  committed(section, year) {
    return this.rules.committed.get(section * this.years + year);
  }

  spend(section, year) {
    return this.network.spend(this.works, section * this.years + year);
  }

  pci(section, year) {
    return this.effects.pciWith(section, year, this.code(section, year));
  }

  moneyLeft() {
    const left = this.rules.budget.map((budget, year) => budget - this.yearlySpend[year]);
    if (this.rules.carryOver) {
      for (let year = 1; year < this.years; year++) left[year] += left[year - 1];
      for (let year = this.years - 2; year >= 0; year--) left[year] = Math.min(left[year], left[year + 1]);
    }
    return left.map((each) => Math.max(each, 0));
  }

  exceeds(cost, room) {
    return cost > room + this.rules.rounding;
  }

  option(section, year, code, cost) {
    const gain = this.effects.gain(section, year, code);
    const benefit = gain * (this.effects.weight(section, year) * this.rules.valueScale[year]);
    return { code, cost, gain, value: cost ? benefit / cost : benefit > 0 ? Infinity : 0 };
  }

  // The treatments that are allowed and would help, the best value first.
  options(section, year) {
    const { unitCosts, area, costFactor, inflation } = this.network;
    const costOf = (code) => unitCosts[code] * (area[section] * costFactor[section]) * inflation[year];
    return this.effects.allowed(section, year)
      .map((code) => this.option(section, year, code, costOf(code)))
      .filter(({ gain }) => gain > this.rules.constants.leastGain)
      .sort((one, other) => other.value - one.value || 0);
  }

  planned(section, year) {
    return this.option(section, year, this.code(section, year), this.spend(section, year));
  }

  ranking(year) {
    return (this.rankings[year] ??= this.rank(year));
  }

  rank(year) {
    const chosen = [];
    for (let section = 0; section < this.network.area.length; section++) {
      if (!this.code(section, year) || this.committed(section, year) !== undefined) continue;
      if (this.spend(section, year) > 0) chosen.push(this.planned(section, year));
    }
    chosen.sort((one, other) => one.value - other.value);
    const costOf = (works) => works.reduce((sum, { cost }) => sum + cost, 0);
    const [spend, nudge] = [costOf(chosen), 1 + this.phrases.same];
    let spentSoFar = 0;
    return {
      spend,
      typical: chosen.find(({ cost }) => (spentSoFar += cost) > (spend / 2) * nudge)?.value ?? null,
      spendOnNoBetter: (value) => costOf(chosen.filter((work) => work.value <= value * nudge)),
    };
  }

  wordsFor({ code, cost }) {
    return { treatment: this.phrases.treatments[code], cost: this.phrases.write("money", cost) };
  }

  sayValue(option, year) {
    const { phrases } = this;
    const { typical } = this.ranking(year);
    if (typical === null) return phrases.say("value", { value: phrases.write("value", option.value) });
    const [value, other] = phrases.apart("value", option.value, typical);
    return phrases.say("value_against", { value, typical: other, year: phrases.year(year) });
  }

  sayBreach(sentence, breach, option) {
    const { ruleWords: rule, measureWords: measure, measure: style } = breach.requirement;
    const [value, limit] = this.phrases.apart(style, breach.value, breach.limit);
    return this.phrases.say(sentence, { ...this.wordsFor(option), rule, measure, value, side: breach.side, limit });
  }
}
