// Why a plan treats a section in a year, or why it does not. It unpacks what reasons.py packed, and follows
// why.py, why_not.py and bars.py of solver/explanation. A finding is [reason, ...sentences].

import { ReasonFacts } from "./reason-facts.js";
import { whereTheMoneyWent } from "./reason-money.js";
import { doneEarly, waitsForNeighbours } from "./reason-neighbours.js";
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
    const groups = sets(rules.groupGaps);
    rules.requirements = rules.requirements.map((each) => ({ ...each, members: groups[each.group], gauge: rules.gauges[each.gauge] }));
    rules.previousShares = new Map(rules.previous.map(([cell, code, share]) => [`${cell} ${code}`, share]));
    rules.pastHolds = new Map(rules.past.map(([section, year, code]) => [section, { year, code }]));
    rules.held = new Set(runningTotals(rules.heldGaps));
    rules.codes = [...rules.holds.keys()].slice(1);
    this.rules = rules;
    this.network = network;
    this.phrases = new ReasonPhrases(rules.words, rules.startYear);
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
    this.facts = facts;
    this.rules = facts.rules;
    this.phrases = facts.phrases;
    this.effects = facts.effects;
    this.section = section;
    this.year = year;
    this.codes = facts.works.subarray(section * facts.years, (section + 1) * facts.years);
    this.namesNextWork = false;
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
    const sentences = this.funded(work);
    const floor = facts.floorMissedWithout(section, year);
    if (floor) return ["needed_for_floor", ...sentences, phrases.say("floor", floor)];
    const breach = facts.limits.targetMissed(facts.edit(year, [[section, 0]])) ?? facts.limits.quotaMissedWithout(section, year);
    if (breach) return [`needed_for_${breach.requirement.kind}`, ...sentences, facts.sayBreach("missed", breach, work)];
    const { barredYear } = this.effects.without(section, year);
    if (barredYear !== null) sentences.push(phrases.say("opens", this.wordsForYear(barredYear)));
    if (facts.limits.isKept(section, year)) {
      return ["kept", ...sentences, phrases.say("kept", { share: phrases.keepShare })];
    }
    const early = doneEarly(facts, section, year);
    return early ? ["early_with_neighbours", ...sentences, early] : ["chosen", ...sentences];
  }

  funded(work) {
    const { facts, phrases, section, year } = this;
    const [before, after] = [0, work.code].map((code) => phrases.write("pci", this.effects.pciWith(section, year, code)));
    const funded = phrases.say("funded", { ...facts.wordsFor(work), before, after });
    const project = facts.sharedProject(section, year);
    if (!project) return [funded, ...facts.saySetup(work), facts.sayValue(work, year)];
    const setup = phrases.write("money", facts.setup(year, work.code));
    const shared = phrases.say("project", { count: project.sections.length, project: project.label, setup });
    return [funded, shared, facts.sayValue(work, year, "project_value")];
  }

  whyNot() {
    const { facts, phrases, section, later } = this;
    const finding = this.barOnSection() ?? this.weighOptions();
    if (later < 0) return finding;
    if (!this.namesNextWork) finding.push(phrases.say("next", this.wordsForYear(later)));
    const project = facts.sharedProject(section, later);
    if (project && finding[0] !== "waits_for_neighbours") finding.push(phrases.say("next_project", { project: project.label }));
    if (facts.limits.isKept(section, later)) finding.push(phrases.say("next_kept"));
    return finding;
  }

  wordsForYear(year) {
    return { treatment: this.phrases.treatments[this.codes[year]], year: this.phrases.year(year) };
  }

  barOnSection() {
    const { facts, phrases, codes, section, year, rules } = this;
    const isHeld = rules.held.has(section * facts.years + year);
    if (!isHeld && facts.committed(section, year) === 0) return ["kept_free", phrases.say("kept_free", { year: phrases.year(year) })];
    const planned = codes.findLastIndex((code, each) => code && each < year);
    if (planned < 0 && !isHeld) return null;
    const last = planned < 0 ? rules.pastHolds.get(section) : { year: planned, code: codes[planned] };
    const free = last.year + 1 + rules.holds[last.code];
    if (free <= year) return null;
    const words = { treatment: phrases.treatments[last.code], done: phrases.year(last.year), free: phrases.year(free) };
    return ["hold", phrases.say(planned < 0 ? "past_hold" : "hold", words)];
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
    return ["over_budget", this.facts.sayCost(sentence, this.year, option, most)];
  }

  breaksQuota(option) {
    const breach = !this.facts.isOutranked(this.year, option) && this.facts.limits.quotaBrokenBy(this.section, this.year, option);
    return breach ? ["quota", this.facts.sayBreach("breaks", breach, option)] : null;
  }

  passedOver(option) {
    const { facts, phrases, section, later } = this;
    if (later < 0 || !this.effects.lasting) return whereTheMoneyWent(facts, section, this.year, option);
    this.namesNextWork = true;
    const waits = waitsForNeighbours(facts, section, this.year, option, later);
    if (waits) return ["waits_for_neighbours", waits];
    const work = facts.planned(section, later);
    const [value, laterValue] = phrases.apart("value", option.value, work.value);
    const [{ treatment, cost }, year] = [facts.wordsFor(work), phrases.year(later)];
    const isTie = phrases.nearTie(option.value, work.value);
    if (isTie || phrases.below(option.value, work.value)) {
      const words = { ...facts.wordsFor(option), later_treatment: treatment, later_cost: cost, later_value: laterValue, year, value };
      const [reason, sentence] = isTie ? ["near_tie", "tie_later"] : ["better_value_later", "better_later"];
      return [reason, phrases.say(sentence, words), ...facts.saySetup(option)];
    }
    const [reason, ...sentences] = whereTheMoneyWent(facts, section, this.year, option);
    this.namesNextWork = ["did_not_fit", "money_unspent"].includes(reason);
    if (!this.namesNextWork) return [reason, ...sentences];
    return ["planned_later", phrases.say("later", { treatment, cost, year, value: laterValue }), ...sentences];
  }
}
