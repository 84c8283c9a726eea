// Each kind of rule: how it is listed, edited and removed. A change is the problem's fields that it replaces.
import { field, numberIn, numberInput, select, tidy } from "./controls.js";
import { element, note } from "./dom.js";
import { quotaForm, targetForm } from "./limit-forms.js";
import { streetPicker } from "./picker.js";
import {
  FLOOR, QUOTAS, TARGETS, commitmentsOf, decisionSentence, decisionsIn, isFloor, measureOf, quotaSentence, scopeWords,
  targetSentence, weightSentence, withCommitments,
} from "./sentences.js";
import { STAND_IN } from "./session.js";
import { capital, percent, plannedYears, programmeYears, yearName } from "./words.js";

const LONGEST_ID = 190;
const LIMITS = {
  targets: { title: "A rule for condition", known: TARGETS, form: targetForm, sentence: targetSentence, joint: "of" },
  quotas: { title: "A rule for spending", known: QUOTAS, form: quotaForm, sentence: quotaSentence, joint: "on" },
};

const grid = (...fields) => element("div", { class: "grid halves" }, fields);

export const yearList = (years, chosen) => select(years.map((year) => [year, year]), chosen);

export const treatmentList = (problem, chosen) =>
  select([["", "Choose…"], ...problem.treatments.map(({ id, pci_range: range }) => [id, range ? `${id} (for PCI ${range.join(" to ")})` : id])], chosen, { required: true });

// Reports and errors call a rule by its id, so a new rule gets one that reads well.
function idOf(name, rule, streets) {
  const { known, joint } = LIMITS[name];
  const words = measureOf(isFloor(rule) ? FLOOR : rule.measure, known).words.replace(/^the /, "");
  return capital(`${words} ${joint} ${scopeWords(rule, streets)}`).slice(0, LONGEST_ID);
}

// A target or a quota. A new one has no `place` in its list.
export function limit(name, rule, place, problem, streets) {
  const [list, kind] = [problem[name] ?? [], LIMITS[name]];
  const hasOwnId = place !== undefined && rule.id !== STAND_IN.id && !rule.id.startsWith(idOf(name, rule, streets));
  const named = (edited) => {
    const taken = new Set([...(problem.targets ?? []), ...(problem.quotas ?? [])].filter((other) => other !== rule).map(({ id }) => id));
    const stem = idOf(name, edited, streets);
    let id = stem;
    for (let number = 2; taken.has(id); number++) id = `${stem} (${number})`;
    return hasOwnId ? edited : { ...edited, id };
  };
  return {
    title: kind.title,
    pointers: [`/${name}/${place}`],
    sentence: () => kind.sentence(rule, problem, streets),
    form() {
      const { nodes, read } = kind.form(rule, problem, streets);
      const change = () => ({ [name]: list.toSpliced(place ?? list.length, 1, named(read())) });
      return { nodes, change, preview: () => kind.sentence(read(), problem, streets) };
    },
    removal: () => ({ [name]: list.toSpliced(place, 1) }),
  };
}

// Promised work, or years with none.
export function decision(given, problem, streets) {
  const isFree = given.treatment === null;
  const others = () => (problem.committed ?? []).filter((_, place) => !given.places?.includes(place));
  return {
    title: isFree ? "Keep a street free of work" : "Promise a street",
    pointers: (given.places ?? []).map((place) => `/committed/${place}`),
    sentence: () => decisionSentence(given, problem, streets),
    form() {
      const picker = streetPicker(streets, given.sections);
      const [first, last] = [given.first, given.last].map((year) => yearList(plannedYears(problem), year));
      const [treatment, cost] = [treatmentList(problem, given.treatment), numberInput(given.cost, { min: 0 })];
      const change = () => {
        const years = [numberIn(first), numberIn(isFree ? last : first)].sort((one, other) => one - other);
        const work = isFree ? { treatment: null } : { treatment: treatment.value, cost: numberIn(cost) };
        return { committed: withCommitments(others(), commitmentsOf({ sections: picker.read(), first: years[0], last: years[1], ...work })) };
      };
      const fields = isFree
        ? [field("From", first), field("Until", last)]
        : [field("Work", treatment), field("Year", first), field("Contract price for each section, if signed", cost)];
      return { nodes: [picker.node, grid(fields)], change };
    },
    removal: () => ({ committed: others() }),
  };
}

export function weights(problem, streets) {
  const given = Object.fromEntries(streets.families.map((name) => [name, problem.family_weights?.[name] ?? 1]));
  return {
    title: "The weight of each class",
    pointers: ["/family_weights"],
    sentence: () => weightSentence(given),
    form() {
      const inputs = Object.values(given).map((weight) => numberInput(weight, { min: 0, required: true }));
      const nodes = [
        note("A point of PCI on a street with a weight of 4 counts as much as four points on a street of the same size with a weight of 1."),
        grid(inputs.map((input, place) => field(streets.families[place], input))),
      ];
      return { nodes, change: () => ({ family_weights: Object.fromEntries(inputs.map((input, place) => [streets.families[place], numberIn(input)])) }) };
    },
    removal: () => ({ family_weights: {} }),
  };
}

const floor = (problem) => ({
  title: "A floor for every street",
  pointers: ["/min_pci", "/min_pci_from_year"],
  sentence: () => `Every section that can is kept at PCI ${problem.min_pci} or above from ${yearName(problem.min_pci_from_year ?? plannedYears(problem)[0])} on.`,
  form() {
    const [pci, year] = [numberInput(problem.min_pci, { min: 0, max: 100, required: true }), yearList(plannedYears(problem), problem.min_pci_from_year)];
    return { nodes: grid(field("Lowest PCI", pci), field("From", year)), change: () => ({ min_pci: numberIn(pci), min_pci_from_year: numberIn(year) }) };
  },
  removal: () => ({ min_pci: null, min_pci_from_year: null }),
});

const keeping = (problem) => ({
  title: "Keep to the earlier plan",
  pointers: ["/keep_share", "/previous_works"],
  sentence: () => `${problem.keep_share === 1 ? "All" : `At least ${percent(problem.keep_share ?? 0)}`} of the earlier plan's work stays as it was, as far as the other rules allow.`,
  form() {
    const share = numberInput(tidy((problem.keep_share ?? 0) * 100), { min: 0, max: 100, required: true });
    return { nodes: grid(field("Share to keep, % by cost", share)), change: () => ({ keep_share: tidy(numberIn(share) / 100) }) };
  },
  removal: () => ({ previous_works: null, keep_share: 0 }),
});

export const rulesOf = (problem, streets) => [
  ...Object.keys(LIMITS).flatMap((name) => (problem[name] ?? []).map((rule, place) => limit(name, rule, place, problem, streets))),
  problem.min_pci != null && floor(problem),
  Object.keys(problem.family_weights ?? {}).length > 0 && weights(problem, streets),
  ...decisionsIn(problem.committed ?? [], streets).map((each) => decision(each, problem, streets)),
  problem.previous_works?.length > 0 && keeping(problem),
].filter(Boolean);

const YEARS_TO_GET_THERE = 5;
const FAIR_SPREAD = 0.25; // Around an equal share

// The rules that can be added, each with figures to start from.
export function newRules(problem, streets, pciToday) {
  const years = programmeYears(problem);
  const soon = years[Math.min(YEARS_TO_GET_THERE, years.length) - 1];
  const hasClasses = streets.tags().some(({ name }) => name === "family");
  const areas = streets.tags().filter(({ name }) => name !== "family");
  const ward = areas.find(({ name }) => /ward|district/i.test(name)) ?? areas[0];
  const share = (factor) => Math.round((100 * factor) / ward.values.length) / 100 || undefined;
  const inUse = streets.families.find((name) => streets.all.some(({ tags }) => tags.family === name));
  const where = hasClasses ? { family: inUse } : undefined;
  const target = (rule) => limit("targets", { from_year: soon, ...rule }, undefined, problem, streets);
  const quota = (rule) => limit("quotas", rule, undefined, problem, streets);
  return [
    ["Reach a PCI by a year", target({ measure: "average_pci_by_area", at_least: Math.min(100, Math.round(pciToday) + 5) })],
    hasClasses && ["A standard for a class", target({ measure: "average_pci_by_area", at_least: 70, where })],
    [hasClasses ? "A floor for a class" : "A floor for every street", target({ measure: "share_poor", below: 25, at_most: 0, where })],
    ward && [`A share for each ${ward.name.replaceAll("_", " ")}`,
      quota({ measure: "spend_share", for_each: ward.name, at_least: share(1 - FAIR_SPREAD), per: "plan", to_year: years.at(-1) })],
    ["A limit on spending", quota({ measure: "spend" })],
    hasClasses && ["The weight of each class", weights(problem, streets)],
    ["Promise a street", decision({ sections: [], first: years[0] }, problem, streets)],
    ["Keep a street free", decision({ sections: [], first: years[0], last: years[1] ?? years[0], treatment: null }, problem, streets)],
  ].filter(Boolean);
}
