// Work that is done early, or that waits, so as to share a set-up: solver/explanation/neighbours.py.

import { perCost } from "./reason-facts.js";

// Some other section of its project must be on time, or there would be nothing for it to go with.
export function doneEarly(facts, section, year) {
  const project = facts.sharedProject(section, year);
  const better = project && betterYear(facts, section, year);
  if (!better || project.sections.every((other) => betterYear(facts, other, year))) return null;
  return facts.phrases.say("early", { year: facts.phrases.year(better) });
}

function betterYear(facts, section, year) {
  if (facts.committed(section, year) !== undefined) return null;
  const { phrases } = facts;
  const { code, bareValue } = facts.planned(section, year);
  let [bestYear, best] = [null, bareValue];
  for (const [later, gain] of facts.effects.gainsIfPutOff(section, year)) {
    if (facts.code(section, later) || facts.committed(section, later) !== undefined) break;
    const [benefit, cost] = [facts.benefit(section, later, gain), facts.bareCost(section, later, code)];
    if (phrases.below(bareValue, perCost(benefit, cost + facts.setup(later, code)))) return null;
    const value = perCost(benefit, cost);
    if (phrases.below(best, value) && !phrases.nearTie(bareValue, value)) [bestYear, best] = [later, value];
  }
  return bestYear;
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
