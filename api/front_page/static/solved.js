// One plan of a finished job, with all that its views need.
import { get } from "./api.js";
import { element, warningList } from "./dom.js";
import { Streets } from "./streets.js";
import { listed, programmeYears, roundMoney } from "./words.js";

const DOUBTS = {
  "starter-costs": "placeholder prices",
  "starter-setups": "placeholder set-up costs",
  "starter-curves": "placeholder curves",
  "old-surveys": "old surveys",
};

// The headline has said that the sums are illustrative, so the particulars are one click away.
export function doubtBox(warnings) {
  const doubts = warnings.filter(isDoubt);
  const causes = doubts.map(({ code }) => DOUBTS[code]);
  return doubts.length > 0 && element("details", { class: "cautions" }, element("summary", {}, `These figures rest on ${listed([...new Set(causes)])}.`), warningList(doubts));
}

export const isDoubt = ({ code }) => code in DOUBTS;

export const isRough = (job) => job.warnings.some(({ code }) => ["starter-costs", "starter-setups"].includes(code));

// The other warnings that change what the answer means. The knife edge quotes exact sums, and a revision says what it kept.
export const cautions = (job) => job.warnings.filter(({ code }) =>
  ["commitment-not-needed", "least-budget-short-horizon", !isRough(job) && "budget-knife-edge", !job.labels.revises && "keep-share-out-of-reach"].includes(code));

export const sum = (items, name) => items.reduce((total, item) => total + item[name], 0);

// Without an index, it is the adopted plan, or else the recommended one.
export async function solved(job, index = job.pinned_plan) {
  const path = `jobs/${job.id}`;
  const [problem, plan] = await Promise.all([get(`${path}/problem`), get(index == null ? `${path}/recommended` : `${path}/plans/${index}`)]);
  const years = programmeYears(problem);
  const inProgramme = ({ year }) => year <= years.at(-1);
  return {
    job,
    problem,
    plan,
    streets: new Streets(problem.sections, problem),
    years,
    programme: plan.years.filter(inProgramme),
    projects: withContracts(plan).filter(inProgramme),
    path: `${path}/plans/${plan.index}`,
    round: (value) => roundMoney(value, problem.currency, isRough(job)),
  };
}

// Work at its own contract price is in no project, but a year's list must add up.
const withContracts = ({ projects, works }) =>
  [...projects, ...works.filter(({ project }) => project == null).map((work) => ({ ...work, sections: [work.section] }))];

export const projectLabel = (project, streets) => project.label ?? streets.label(project.sections[0]);
