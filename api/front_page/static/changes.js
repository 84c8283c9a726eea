// What a plan changes in the one before it.
import { actions, card, disclosure, element, headline, link, note } from "./dom.js";
import { at } from "./router.js";
import { table } from "./tables.js";
import { figure, yearName } from "./words.js";

const FIRST_SHOWN = 10;
const HEADINGS = ["Street", "The change (open it to see why)"];
const ORDER = ["dropped", "moved", "retreated", "added"];

function whatChanged({ change, year, treatment, previous_year: before, previous_treatment: earlier }) {
  const [now, then] = [`${treatment} in ${yearName(year)}`, `${earlier} in ${yearName(before)}`];
  if (change === "dropped") return ["Dropped", then];
  if (change === "added") return ["Added", now];
  return [change === "moved" ? "Moved" : "Other work", treatment === earlier ? `${treatment} from ${yearName(before)} to ${yearName(year)}` : `${now}, in place of ${then}`];
}

const firstYear = (change) => Math.min(change.year ?? Infinity, change.previous_year ?? Infinity);

export function changesCard({ job, plan, problem, years, round }) {
  if (!plan.changes) return null;
  const revised = job.labels.revises;
  const shown = plan.changes.filter((change) => firstYear(change) <= years.at(-1));
  // What the user decided comes first, and then what follows from it.
  const decided = new Set((problem.committed ?? []).map(({ section, year }) => `${year} ${section}`));
  const isDecided = ({ section, year, previous_year: before }) => [year, before].some((each) => decided.has(`${each} ${section}`));
  const rank = (change) => [Number(!isDecided(change)), firstYear(change), ORDER.indexOf(change.change)];
  shown.sort((one, other) => rank(one).map((value, place) => value - rank(other)[place]).find(Boolean) ?? 0);
  const row = (change) => {
    const [verb, words] = whatChanged(change);
    return [change.label, disclosure([element("strong", {}, `${verb}: `), words], note(change.reason))];
  };
  const needed = job.outcome.budget_needed;
  const later = plan.changes.length - shown.length;
  return card(revised ? "What gave way" : "What changed since the earlier plan",
    element("div", { class: "changes" },
      headline(plan.changes_summary.sentences.join(" ")),
      needed && job.labels.revised_budget && element("p", {}, `The least budget was ${round(Number(job.labels.revised_budget))}, and is now ${round(needed.amount)}.`),
      shown.length > 0 && table("The changes", HEADINGS, shown.map(row), { stacked: true, most: FIRST_SHOWN })),
    later > 0 && note(`The outlook after ${yearName(years.at(-1))} has ${figure(later)} of the changes, which are not listed.`),
    revised && actions(link("Compare with the plan before", at(`compare/${revised}/${job.id}`), { class: "button" })));
}
