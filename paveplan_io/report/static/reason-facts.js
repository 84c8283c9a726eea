// The money and the values for money of one plan: ledger, edits, values and facts of solver/explanation.

import { ReasonCurveEffects, ReasonRegressionEffects } from "./reason-effects.js";
import { ReasonLimits } from "./reason-limits.js";

export function perCost(benefit, cost) {
  return cost ? benefit / cost : benefit > 0 ? Infinity : 0;
}

export class ReasonFacts {
  constructor({ rules, network, phrases }, works) {
    this.rules = rules;
    this.network = network;
    this.phrases = phrases;
    this.works = works;
    this.years = network.years;
    /** @type {any} Only curves have targets and set-ups, so only their effects are asked about those. */
    this.effects = new (network.lifts ? ReasonCurveEffects : ReasonRegressionEffects)(rules, network, works);
    this.limits = new ReasonLimits(this);
    this.rankings = [];
    this.lots = new Map();
    this.yearlySpend = new Array(this.years).fill(0);
    works.forEach((code, cell) => code && (this.yearlySpend[cell % this.years] += network.spend(works, cell)));
    this.left = rules.budget && this.moneyLeft();
  }

  code(section, year) {
    return this.works[section * this.years + year];
  }

  // Undefined where the optimiser decided, and 0 in a year kept free or held by past work.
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

  bareCost(section, year, code) {
    const { unitCosts, area, costFactor, inflation } = this.network;
    return unitCosts[code] * (area[section] * costFactor[section]) * inflation[year];
  }

  setup(year, code) {
    return this.rules.hasSetups ? this.network.setupCosts[code] * this.network.inflation[year] : 0;
  }

  // 0 where there is no such section, or its work is in no project.
  codeInProject(section, year) {
    return section < 0 || this.network.isContracted(this.works, section * this.years + year) ? 0 : this.code(section, year);
  }

  // `changes` are pairs of a section and its new code. A neighbour may gain or lose a set-up by them.
  edit(year, changes) {
    const [codes, { before, after }] = [new Map(changes), this.network];
    const codeAt = (section) => codes.get(section) ?? this.codeInProject(section, year);
    for (const [section] of this.rules.hasSetups ? changes : []) {
      if (codeAt(after[section])) codes.set(after[section], codeAt(after[section]));
    }
    const works = [...codes].map(([section, code]) => {
      const opens = this.rules.hasSetups && code !== codeAt(before[section]);
      return { section, code, spend: this.bareCost(section, year, code) + (opens ? this.setup(year, code) : 0) };
    });
    const total = (spendOf) => works.reduce((sum, work) => sum + spendOf(work), 0);
    return { year, works, added: total(({ spend }) => spend) - total(({ section }) => this.spend(section, year)) };
  }

  benefit(section, year, gain) {
    return gain * (this.effects.weight(section, year) * this.rules.valueScale[year]);
  }

  // The treatments that are allowed and would help, the best value first.
  options(section, year) {
    return this.effects.allowed(section, year)
      .filter((code) => this.effects.gain(section, year, code) > this.rules.constants.leastGain)
      .map((code) => this.added(section, year, code))
      .sort((one, other) => other.value - one.value || 0);
  }

  // Work that the plan does not have, at what it would add to the year's spend.
  added(section, year, code) {
    const bare = this.bareCost(section, year, code);
    let setup = this.setup(year, code);
    if (setup) {
      const neighbours = [this.network.before[section], this.network.after[section]];
      setup *= 1 - neighbours.filter((each) => this.codeInProject(each, year) === code).length;
    }
    const [benefit, cost] = [this.benefit(section, year, this.effects.gain(section, year, code)), Math.max(bare + setup, 0)];
    return { code, cost, value: perCost(benefit, cost), setup: Math.max(setup, 0), bareValue: perCost(benefit, bare) };
  }

  planned(section, year) {
    const [code, cost] = [this.code(section, year), this.spend(section, year)];
    const setup = this.rules.hasSetups ? this.network.setup(this.works, section * this.years + year) : 0;
    const benefit = this.benefit(section, year, this.effects.gain(section, year, code));
    const value = this.sharedProject(section, year)?.value ?? perCost(benefit, cost);
    return { code, cost, value, setup, bareValue: perCost(benefit, cost - setup) };
  }

  // That in which the section's chosen work shares a set-up, with the cost and value of its chosen work.
  sharedProject(section, year) {
    const [code, cell] = [this.code(section, year), section * this.years + year];
    if (!this.setup(year, code) || this.committed(section, year) !== undefined) return null;
    if (!this.lots.has(cell)) {
      const { sections, label } = this.network.projectAt(this.works, cell);
      const chosen = sections.filter((each) => this.committed(each, year) === undefined);
      const cost = Math.max(-this.edit(year, chosen.map((each) => [each, 0])).added, 0);
      const benefit = chosen.reduce((sum, each) => sum + this.benefit(each, year, this.effects.gain(each, year, code)), 0);
      const lot = sections.length > 1 ? { sections, label, chosen, cost, value: perCost(benefit, cost) } : null;
      for (const each of chosen) this.lots.set(each * this.years + year, lot);
    }
    return this.lots.get(cell);
  }

  ranking(year) {
    return (this.rankings[year] ??= this.rank(year));
  }

  rank(year) {
    const found = new Set();
    for (let section = 0; section < this.network.area.length; section++) {
      if (!this.code(section, year) || this.committed(section, year) !== undefined) continue;
      found.add(this.sharedProject(section, year) ?? { ...this.planned(section, year), chosen: [section] });
    }
    const lots = [...found].filter(({ cost }) => cost > 0).sort((one, other) => one.value - other.value);
    let spend = 0;
    const spentAfter = lots.map(({ cost }) => (spend += cost));
    const nudge = 1 + this.phrases.same;
    return {
      spend,
      typical: lots.find((_, each) => spentAfter[each] > (spend / 2) * nudge)?.value ?? null,
      spendOnNoBetter: (value) => spentAfter[lots.findLastIndex((lot) => lot.value <= value * nudge)] ?? 0,
      givingWay: (money) => lots.filter((_, each) => (spentAfter[each - 1] ?? 0) < money).flatMap(({ chosen }) => chosen),
    };
  }

  isOutranked(year, { cost, value }) {
    const { spend, typical, spendOnNoBetter } = this.ranking(year);
    if (!this.rules.budget || typical === null || !this.phrases.below(value, typical)) return false;
    const left = this.left[year];
    return !this.exceeds(cost, left + spend) && this.exceeds(cost, left + spendOnNoBetter(value));
  }

  floorMissedWithout(section, dropped) {
    const { floor, floorFrom, constants } = this.rules;
    if (floor === null) return null;
    const without = this.effects.without(section, dropped).pci;
    const further = without.map((pci, year) =>
      year < floorFrom ? 0 : Math.min(this.pci(section, year), floor) - Math.min(pci, floor),
    );
    if (further.reduce((sum, points) => sum + points) <= constants.leastShortfall) return null;
    const year = further.findIndex((points) => points > 0);
    const [pci, minimum] = this.phrases.apart("pci", without[year], floor);
    return { pci, floor: minimum, year: this.phrases.year(year) };
  }

  wordsFor({ code, cost }) {
    return { treatment: this.phrases.treatments[code], cost: this.phrases.write("money", cost) };
  }

  sayCost(sentence, year, option, money) {
    const [cost, room] = this.phrases.apart("money", option.cost, money);
    return this.phrases.say(sentence, { ...this.wordsFor(option), cost, room, year: this.phrases.year(year) });
  }

  saySetup({ setup }) {
    return setup ? [this.phrases.say("setup", { setup: this.phrases.write("money", setup) })] : [];
  }

  sayValue(option, year, sentence = "value_against") {
    const { phrases } = this;
    const { typical } = this.ranking(year);
    if (typical === null) return phrases.say("value", { value: phrases.write("value", option.value) });
    const [value, other] = phrases.apart("value", option.value, typical);
    return phrases.say(sentence, { value, typical: other, year: phrases.year(year) });
  }

  sayBreach(sentence, breach, option) {
    const { ruleWords: rule, measureWords: measure, gauge: { unit } } = breach.requirement;
    const [value, limit] = this.phrases.apart(unit, breach.value, breach.limit);
    return this.phrases.say(sentence, { ...this.wordsFor(option), rule, measure, value, side: breach.side, limit });
  }
}
