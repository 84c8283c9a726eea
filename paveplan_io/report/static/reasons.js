// Why a plan treats a section in a year, or why it does not. It unpacks what reasons.py packed, and follows
// why.py, why_not.py, bars.py and money.py of solver/explanation. A finding is [reason, ...sentences].

import { ReasonFacts } from "./reason-facts.js";
import { ReasonPhrases } from "./reason-phrases.js";
import { runningTotals, unpackJson } from "./works.js";

export class Reasons {
  static async unpack(packed, network) {
    return new Reasons(await unpackJson(packed), network);
  }

  constructor(rules, network) {
    const sets = (lists) => lists?.map((gaps) => new Set(runningTotals(gaps)));
    const cells = runningTotals(rules.committedGaps);
    rules.committed = new Map(cells.map((cell, each) => [cell, rules.committedCodes[each]]));
    rules.allowed = sets(rules.allowedGaps);
    rules.groups = sets(rules.groupGaps);
    rules.codes = [...rules.holds.keys()].slice(1);
    Object.assign(this, { rules, network, phrases: new ReasonPhrases(rules.words, rules.startYear) });
    this.valueNote = rules.words.valueNote;
  }

  // Nothing is worked out for a plan until one of its sections is asked about.
  of(works) {
    let facts;
    const explain = (section) => {
      facts ??= new ReasonFacts(this, works);
      return Array.from({ length: facts.years }, (_, year) => new ReasonForYear(facts, section, year).told());
    };
    return { explain };
  }
}

class ReasonForYear {
  constructor(facts, section, year) {
    const { rules, phrases, effects, years } = facts;
    Object.assign(this, { facts, rules, phrases, effects, section, year, when: phrases.year(year) });
    this.codes = facts.works.subarray(section * years, (section + 1) * years);
    this.later = this.codes.findIndex((code, each) => code && each > year); // -1 if there is no later work
  }

  told() {
    const { facts, phrases, section, year } = this;
    const [reason, ...sentences] = this.codes[year] ? this.why() : this.whyNot();
    return {
      year: phrases.startYear + year,
      pci: facts.pci(section, year),
      treatment: phrases.treatments[this.codes[year]],
      reason,
      title: phrases.titles[reason],
      detail: sentences.join(" "),
    };
  }

  why() {
    const { facts, phrases, section, year } = this;
    const work = facts.planned(section, year);
    if (facts.committed(section, year) !== undefined) return ["committed", phrases.say("committed", facts.wordsFor(work))];
    const [before, after] = [0, work.code].map((code) => phrases.write("pci", this.effects.pciWith(section, year, code)));
    const sentences = [phrases.say("funded", { ...facts.wordsFor(work), before, after }), facts.sayValue(work, year)];
    const { pci, barredYear } = this.effects.without(section, year);
    const floor = this.floorMissed(pci);
    if (floor) return ["needed_for_floor", ...sentences, floor];
    const breach = facts.limits.targetMissedWith(section, pci) ?? facts.limits.quotaMissedWithout(section, year, work);
    if (breach) return [`needed_for_${breach.requirement.kind}`, ...sentences, facts.sayBreach("missed", breach, work)];
    if (barredYear !== null) sentences.push(phrases.say("opens", this.wordsForYear(barredYear)));
    return ["chosen", ...sentences];
  }

  floorMissed(without) {
    const { floor, floorFrom, constants } = this.rules;
    if (floor === null) return null;
    const further = without.map((pci, year) =>
      year < floorFrom ? 0 : Math.min(this.facts.pci(this.section, year), floor) - Math.min(pci, floor),
    );
    if (further.reduce((sum, points) => sum + points) <= constants.leastShortfall) return null;
    const year = further.findIndex((points) => points > 0);
    const [pci, minimum] = this.phrases.apart("pci", without[year], floor);
    return this.phrases.say("floor", { pci, floor: minimum, year: this.phrases.year(year) });
  }

  whyNot() {
    const finding = this.barOnSection() ?? this.weighOptions();
    if (this.later >= 0 && !["better_value_later", "planned_later"].includes(finding[0])) {
      finding.push(this.phrases.say("next", this.wordsForYear(this.later)));
    }
    return finding;
  }

  wordsForYear(year) {
    return { treatment: this.phrases.treatments[this.codes[year]], year: this.phrases.year(year) };
  }

  barOnSection() {
    const { phrases, codes, year } = this;
    if (this.facts.committed(this.section, year) === 0) return ["kept_free", phrases.say("kept_free", { year: this.when })];
    const done = codes.findLastIndex((code, each) => code && each < year);
    const free = done < 0 ? 0 : done + 1 + this.rules.holds[codes[done]];
    if (free <= year) return null;
    return ["hold", phrases.say("hold", { ...this.wordsForYear(done), done: phrases.year(done), free: phrases.year(free) })];
  }

  weighOptions() {
    const options = this.facts.options(this.section, this.year);
    if (!options.length) return ["no_treatment", this.sayNoTreatment()];
    if (!this.effects.weight(this.section, this.year)) return ["no_traffic", this.phrases.say("no_traffic")];
    const barred = [];
    const open = options.find((option) => {
      const bar = this.coversCommitment(option) ?? this.overBudget(option) ?? this.breaksQuota(option);
      if (bar) barred.push(bar);
      return !bar;
    });
    const nearest = ["quota", "over_budget", "kept_free"].flatMap((reason) => barred.filter(([own]) => own === reason));
    const finding = open ? this.passedOver(open) : nearest[0];
    const others = barred.filter((bar) => bar !== finding);
    const { mostBarsTold } = this.rules.constants;
    finding.push(...others.slice(0, mostBarsTold).map(([, sentence]) => sentence));
    if (others.length > mostBarsTold) finding.push(this.phrases.say("more_barred"));
    return finding;
  }

  sayNoTreatment() {
    const { phrases, effects, section, year } = this;
    const [pci, highest] = [this.facts.pci(section, year), effects.highestTreated(section, year)];
    const words = { pci: phrases.write("pci", pci) };
    if (effects.allowed(section, year).length) return phrases.say("none_helps", words);
    if (highest === null || pci <= highest) return phrases.say("none_allowed", words);
    return phrases.say("too_good", { highest: phrases.write("pci", highest) });
  }

  coversCommitment(option) {
    if (!this.rules.holdBeforeCommitments) return null;
    const { facts, phrases, section } = this;
    const free = this.year + 1 + this.rules.holds[option.code];
    const covered = this.codes.findIndex((_, each) => each > this.year && each < free && facts.committed(section, each));
    if (covered < 0) return null;
    const committed = phrases.treatments[facts.committed(section, covered)];
    const words = { ...facts.wordsFor(option), free: phrases.year(free), committed, year: phrases.year(covered) };
    return ["kept_free", phrases.say("covers", words)];
  }

  overBudget(option) {
    const { budget, carryOver, most: { [this.year]: most } } = this.rules;
    if (!budget || !this.facts.exceeds(option.cost, most)) return null;
    const sentence = carryOver ? "over_savings" : most < budget[this.year] ? "over_rest" : "over_budget";
    return ["over_budget", this.sayCost(sentence, option, most)];
  }

  breaksQuota(option) {
    const breach = !this.isOutranked(option) && this.facts.limits.quotaBrokenBy(this.section, this.year, option);
    return breach ? ["quota", this.facts.sayBreach("breaks", breach, option)] : null;
  }

  passedOver(option) {
    const { facts, phrases } = this;
    const [reason, ...sentences] = [...this.lackOfMoney(option), facts.sayValue(option, this.year)];
    if (this.later < 0 || !this.effects.lasting) return [reason, ...sentences];
    const work = facts.planned(this.section, this.later);
    const [value, laterValue] = phrases.apart("value", option.value, work.value);
    const [{ treatment, cost }, year] = [facts.wordsFor(work), phrases.year(this.later)];
    if (phrases.below(option.value, work.value)) {
      const later = { later_treatment: treatment, later_cost: cost, later_value: laterValue };
      return ["better_value_later", phrases.say("better_later", { ...facts.wordsFor(option), ...later, year, value })];
    }
    if (reason === "outranked") return [reason, ...sentences];
    return ["planned_later", phrases.say("later", { treatment, cost, year, value: laterValue }), ...sentences];
  }

  isOutranked({ cost, value }) {
    const { facts, year } = this;
    const { spend, typical, spendOnNoBetter } = facts.ranking(year);
    if (!this.rules.budget || typical === null || !this.phrases.below(value, typical)) return false;
    const left = facts.left[year];
    return !facts.exceeds(cost, left + spend) && facts.exceeds(cost, left + spendOnNoBetter(value));
  }

  lackOfMoney(option) {
    const { facts, phrases, year } = this;
    if (!this.rules.budget) return ["money_unspent", phrases.say("no_budget", facts.wordsFor(option))];
    const left = facts.left[year];
    if (this.isOutranked(option)) {
      const room = left + facts.ranking(year).spendOnNoBetter(option.value);
      return ["outranked", this.sayCost("outranked", option, room)];
    }
    if (facts.exceeds(option.cost, left)) return ["did_not_fit", this.sayCost("did_not_fit", option, left)];
    return ["money_unspent", this.sayCost("unspent", option, left)];
  }

  sayCost(sentence, option, money) {
    const [cost, room] = this.phrases.apart("money", option.cost, money);
    return this.phrases.say(sentence, { ...this.facts.wordsFor(option), cost, room, year: this.when });
  }
}
