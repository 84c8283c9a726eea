// Work that is done early, or that waits, so as to share a set-up: solver/explanation/neighbours.py.

import { perCost } from "./reason-facts.js";

// It is a year or more better than the rest of its project, and alone would be below typical value.
export function doneEarly(facts, section, year) {
  const { phrases, effects, network } = facts;
  const project = facts.sharedProject(section, year);
  if (!project) return null;
  const [code, others] = [facts.code(section, year), project.sections.filter((each) => each !== section)];
  const total = (perArea) => others.reduce((sum, each) => sum + network.area[each] * perArea(each), 0);
  const rest = total((each) => effects.pciWith(each, year, 0)) / total(() => 1);
  const until = [...effects.putOff(section, year)].findLast(([, pci]) => phrases.below(rest, pci));
  const benefit = facts.benefit(section, year, effects.gain(section, year, code));
  const alone = perCost(benefit, facts.bareCost(section, year, code) + facts.setup(year, code));
  if (!until || !phrases.below(alone, facts.ranking(year).typical ?? 0)) return null;
  return phrases.say("early", { year: phrases.year(until[0]), pci: phrases.write("pci", rest), value: phrases.write("value", alone) });
}

// Set-ups aside, `option` would be as good as the later work, and would not be outranked.
export function waitsForNeighbours(facts, section, year, option, later) {
  const { phrases } = facts;
  const [project, work] = [facts.sharedProject(section, later), facts.planned(section, later)];
  const bare = { cost: option.cost - option.setup, value: option.bareValue };
  if (!project || !option.setup || phrases.below(bare.value, work.bareValue) || facts.isOutranked(year, bare)) return null;
  const [value, laterValue] = phrases.apart("value", option.value, work.value);
  return phrases.say("waits", {
    ...facts.wordsFor(option),
    setup: phrases.write("money", option.setup),
    value,
    later_treatment: phrases.treatments[work.code],
    later_value: laterValue,
    year: phrases.year(later),
    project: project.label,
  });
}
