// From a street or a project: promise it, move it or drop it.
import { get } from "./api.js";
import { field, numberIn, radios, select, showIf } from "./controls.js";
import { ask } from "./dialog.js";
import { element, fill, note } from "./dom.js";
import { treatmentList, yearList } from "./rule-kinds.js";
import { projectLabel } from "./solved.js";
import { table } from "./tables.js";
import { counted, figure, money, period, yearName } from "./words.js";

const ADD = "Add to my changes";
const ACTIONS = [["promise", "Promise it as planned"], ["move", "Move it"], ["drop", "Drop it"], ["other", "Promise other work"]];

export function openProject(project, result, revision) {
  const { nodes, read } = decisionForm(project.sections, [project], result);
  const facts = `${project.treatment} in ${yearName(project.year)}, on ${counted(project.sections.length, "section")}, for ${money(project.spend, result.problem.currency)}`;
  const label = projectLabel(project, result.streets);
  ask(label, [element("p", {}, `The plan has ${facts}.`), nodes], ADD, () => revision.add(label, read()));
}

export async function openStreet(section, result, revision) {
  const { years } = await get(`${result.path}/explanation?section=${encodeURIComponent(section.id)}`);
  const shown = years.filter(({ year }) => result.years.includes(year));
  const { nodes, read } = decisionForm([section.id], shown.filter(({ treatment }) => treatment), result);
  const body = [reasons(shown), revision.isPossible && nodes];
  // Once the page takes input again, so that closing the dialog gives the focus back.
  setTimeout(() => ask(section.label, body, revision.isPossible && ADD, () => revision.add(section.label, read())));
}

// Years that pass for the same reason share a row.
function reasons(years) {
  const runs = [];
  for (const each of years) {
    if (!each.treatment && runs.at(-1)?.at(-1).reason === each.reason) runs.at(-1).push(each);
    else runs.push([each]);
  }
  const range = (run, text) => [...new Set([run[0], run.at(-1)].map(text))].join("–");
  const rows = runs.map((run) => [
    range(run, ({ year }) => year),
    range(run, ({ pci }) => figure(pci)),
    [element("strong", {}, run[0].treatment ? `${run[0].treatment}: ` : "No work: "), run[0].title, note(run.length > 1 && `In ${yearName(run[0].year)}: `, run[0].detail)],
  ]);
  return element("div", { class: "reasons" }, table("The street's years", ["Year", "PCI", "What happens, and why"], rows));
}

// `read()` gives the verb and the decisions for what was chosen.
function decisionForm(sections, works, { problem, plan, years }) {
  const work = () => works[which.value];
  // The street's later work is left in the plan, unless the user says otherwise.
  const lastFreeYear = () => {
    const next = plan.works.find((each) => each.year > work().year && sections.includes(each.section));
    return Math.min(years.at(-1), (next?.year ?? Infinity) - 1);
  };
  const onchange = () => {
    const action = choice.chosen();
    showIf(works.length > 1 && action !== "other", whichField);
    showIf(["move", "other"].includes(action), yearField);
    showIf(action === "other", treatmentField);
    showIf(action === "drop", untilField);
    if (work()) fill(until, [...yearList(years.filter((each) => each >= work().year), lastFreeYear()).children]);
    fill(meaning, {
      promise: "It stays in that year, whatever else changes.",
      move: "The same work is promised for the year that you choose.",
      drop: "So that it does not just slip by a year, the street is kept free of all work for a time.",
      other: "The work is done in that year, whether or not it is the best use of the money.",
    }[action]);
  };
  const choice = radios(ACTIONS, works.length ? "promise" : "other", onchange);
  const which = select(works.map((each, place) => [place, `${each.treatment} in ${yearName(each.year)}`]), 0, { onchange });
  const [year, treatment] = [yearList(years, years.find((each) => each !== works[0]?.year)), treatmentList(problem, "")];
  const [whichField, yearField, treatmentField] = [field("Which work", which), field("Year", year), field("Work", treatment)];
  const until = element("select");
  const untilField = field("No work until the end of", until);
  const meaning = note();
  onchange();

  const decided = (first, last, kind) => ({ sections, first, last, treatment: kind });
  const read = () => {
    const [action, chosen] = [choice.chosen(), numberIn(year)];
    if (action === "other") return { words: `Promise ${treatment.value} in ${yearName(chosen)}`, decisions: [decided(chosen, chosen, treatment.value)] };
    const { year: planned, treatment: kind } = work();
    if (action === "promise") return { words: `Promise ${kind} in ${yearName(planned)}`, decisions: [decided(planned, planned, kind)] };
    if (action === "drop") {
      return { words: `Drop ${kind}, and do no work ${period(planned, numberIn(until))}`, decisions: [decided(planned, numberIn(until), null)] };
    }
    if (chosen === planned) throw new Error(`The work is already planned for ${yearName(planned)}. Choose another year.`);
    return { words: `Move ${kind} from ${yearName(planned)} to ${yearName(chosen)}`, decisions: [decided(planned, planned, null), decided(chosen, chosen, kind)] };
  };
  const nodes = element("fieldset", {}, element("legend", {}, works.length ? "What should change?" : "Promise work on it"), works.length > 0 && choice.node, meaning,
    element("div", { class: "grid halves" }, whichField, treatmentField, yearField, untilField));
  return { nodes, read };
}
