// A problem's rules in plain sentences.
import { area, capital, figure, listed, money, percent, period, plannedYears, yearName } from "./words.js";

export const FLOOR = "floor"; // No share at all below some PCI

// For each measure: its name in a list, its place in a sentence, and the kind of its limit.
export const TARGETS = {
  average_pci_by_area: { label: "Average PCI", words: "the average PCI", unit: "pci", side: "at_least" },
  [FLOOR]: { label: "Lowest PCI of any section", words: "the lowest PCI", unit: "pci", side: "at_least" },
  share_good: { label: "Share in good condition", words: "the share in good condition", unit: "share", side: "at_least" },
  share_poor: { label: "Share in poor condition", words: "the share in poor condition", unit: "share", side: "at_most" },
  backlog: { label: "Backlog, in the first year's money", words: "the backlog", unit: "money", side: "at_most" },
  average_pci: { label: "Average PCI, weighted by traffic and class", words: "the weighted average PCI", unit: "pci", side: "at_least" },
};
export const QUOTAS = {
  spend_share: { label: "Share of all spending", words: "the share of spending", unit: "share" },
  spend: { label: "Spending", words: "spending", unit: "money" },
  area: { label: "Area treated", words: "the area treated", unit: "area" },
  carbon: { label: "Carbon", words: "the carbon of work", unit: "carbon" },
};

// A measure that the service has and this page lacks is still shown.
export const measureOf = (name, known) => known[name] ?? { label: name, words: name.replaceAll("_", " "), unit: "", side: "at_least" };

export const tagName = (tag) => ({ family: "class", name: "street", id: "section" })[tag] ?? tag.replaceAll("_", " ");

// "1 streets" would read as a count.
const className = (name) => (/^\d/.test(name) ? `class ${name}` : name);

export const isFloor = (target) => target.measure === "share_poor" && target.at_most === 0 && typeof target.below === "number";

export function scopeWords({ where = undefined, for_each: each = undefined }, streets) {
  const parts = Object.entries(where ?? {}).map(([tag, given]) => {
    const values = [given].flat();
    if (tag === "id") return streets.describe(values);
    if (tag === "name") return listed(values);
    if (tag === "family") return `${listed(values.map(className))} streets`;
    return listed(values.map((value) => (String(value).toLowerCase().startsWith(tagName(tag)) ? value : `${tagName(tag)} ${value}`)));
  });
  return [...parts, each && `each ${tagName(each)}`].filter(Boolean).join(" in ") || "all streets";
}

function amountWords(limit, unit, problem) {
  if (Array.isArray(limit)) return `${amountWords(limit[0], unit, problem)} at first, with a limit for each year,`;
  if (unit === "money") return money(limit, problem.currency);
  if (unit === "area") return area(limit, problem.area_unit);
  return unit === "share" ? percent(limit, 1) : `${figure(limit, 1)}${unit === "carbon" ? " kg CO₂e" : ""}`;
}

function limitWords({ at_least: least, at_most: most }, unit, problem) {
  if (least === "current" || most === "current") return `no ${least ? "lower" : "higher"} than today`;
  const [low, high] = [least, most].map((limit) => limit != null && amountWords(limit, unit, problem));
  return low && high ? `between ${low} and ${high}` : low ? `at least ${low}` : `at most ${high}`;
}

function yearWords({ from_year: first = undefined, to_year: last = undefined }, problem) {
  if (last != null) return period(first ?? plannedYears(problem)[0], last);
  return first == null ? "" : `from ${yearName(first)} on`;
}

const sentence = (...parts) => `${capital(parts.filter(Boolean).join(" "))}.`;

export function targetSentence(target, problem, streets) {
  const [scope, years] = [scopeWords(target, streets), yearWords(target, problem)];
  if (isFloor(target)) return sentence(scope === "all streets" ? "no section" : `no section of ${scope}`, `is below PCI ${target.below}`, years || "in any year");
  const { words, unit } = measureOf(target.measure, TARGETS);
  return sentence(target.below == null ? words : `the share below PCI ${target.below}`, `of ${scope} is`, limitWords(target, unit, problem), years || "in every year");
}

export function quotaSentence(quota, problem, streets) {
  const { words, unit } = measureOf(quota.measure, QUOTAS);
  const years = yearWords(quota, problem);
  const when = quota.per === "plan" ? `in all, ${years || "over the whole plan"}` : `in each year ${years}`.trim();
  return sentence(words, quota.treatments && `for ${listed(quota.treatments)}`, `on ${scopeWords(quota, streets)} is`, limitWords(quota, unit, problem), when);
}

export function budgetSentence({ annual_budget: budget, budget_growth: growth, carry_over: carries, currency }) {
  if (budget == null) return "There is no budget.";
  const first = budget === "least" ? "the least that keeps the rules" : `${money([budget].flat()[0], currency)} in the first year`;
  const later = Array.isArray(budget) ? ", with its own sum for each later year" : growth ? `, and ${growth > 0 ? "rises" : "falls"} by ${percent(Math.abs(growth), 1)} a year` : "";
  return `The budget is ${first}${later}.${carries ? " What a year leaves unspent is carried over." : ""}`;
}

export const weightSentence = (weights) =>
  sentence("in choosing work,", listed(Object.entries(weights).map(([name, weight], place) =>
    (place ? `${className(name)} streets ${figure(weight, 2)}` : `${className(name)} streets have a weight of ${figure(weight, 2)}`))));

// Committed work, gathered into one decision for each street and work, or each street and run of free years.
export function decisionsIn(committed, streets) {
  const runs = [];
  const inOrder = committed.map((entry, place) => ({ ...entry, place })).sort((one, other) => one.year - other.year);
  for (const own of Map.groupBy(inOrder, ({ section }) => String(section)).values()) {
    own.forEach(({ section, year, treatment, cost, place }, step) => {
      const goesOn = step > 0 && treatment === null && runs.at(-1).treatment === null && runs.at(-1).last === year - 1;
      if (!goesOn) runs.push({ section: String(section), first: year, treatment, cost, places: [] });
      Object.assign(runs.at(-1), { last: year }).places.push(place);
    });
  }
  const key = ({ section, first, last, treatment, cost }) =>
    JSON.stringify([(cost == null && streets.byId.get(section)?.name) || section, first, last, treatment]);
  return [...Map.groupBy(runs, key).values()].map((alike) =>
    ({ ...alike[0], sections: alike.map(({ section }) => section), places: alike.flatMap(({ places }) => places) }));
}

export const commitmentsOf = ({ sections, first, last, treatment, cost = undefined }) =>
  sections.flatMap((section) => Array.from({ length: last - first + 1 }, (_, step) => ({ section, year: first + step, treatment, cost })));

// The newer entries replace any for the same section and year.
export const withCommitments = (committed, newer) =>
  [...new Map([...(committed ?? []), ...newer].map((entry) => [`${entry.year} ${entry.section}`, entry])).values()];

export function decisionSentence({ sections, first, last, treatment, cost = undefined }, problem, streets) {
  if (treatment === null) return sentence("no work is done on", streets.describe(sections), period(first, last));
  return sentence("we promise", treatment, "on", streets.describe(sections), period(first, last), cost != null && `for ${money(cost, problem.currency)}`);
}
