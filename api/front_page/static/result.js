// A job's answer: what it comes to, what to hand out, and what to do next.
import { call, get, send } from "./api.js";
import { changesCard } from "./changes.js";
import { field, select } from "./controls.js";
import { actions, button, card, disclosure, element, headline, link, note, pageTitle, tiles, warningList } from "./dom.js";
import { attempting } from "./faults.js";
import { handouts } from "./handouts.js";
import { programmeCards } from "./programme.js";
import { finished, nameOf } from "./progress.js";
import { Revision } from "./revision.js";
import { at, go } from "./router.js";
import { rulesOf } from "./rule-kinds.js";
import { budgetSentence } from "./sentences.js";
import { openWhole } from "./setup.js";
import { sharesCard } from "./shares.js";
import { cautions, doubtBox, isDoubt, isRough, solved, sum } from "./solved.js";
import { counted, dated, inFormWords, money, percent, period, yearName } from "./words.js";

export async function resultView(view, id, index) {
  const job = await finished(`jobs/${id}`, view);
  if (view.signal.aborted) return;
  if (!job.outcome) return view.show(heading(job), failure(job));
  const archive = await get(`jobs/${id}/archive`);
  const result = await solved(job, index ?? job.pinned_plan ?? likeTheRevised(job, archive));
  const revision = new Revision(result, archive);
  const news = [answer(result, archive), changesCard(result)];
  view.show(heading(job), job.labels.revises ? news.reverse() : news, programmeCards(result, revision), sharesCard(result), inputs(result, archive), revision.node);
}

// A revision of one of the cheaper plans opens on the plan that costs about the same.
function likeTheRevised({ labels }, { plans }) {
  const apart = ({ objectives }) => Math.abs(objectives.cost - Number(labels.revised_cost));
  return labels.revised_cost && plans.toSorted((one, other) => apart(one) - apart(other))[0].index;
}

const heading = (job) => [
  pageTitle(nameOf(job)),
  job.labels.change && element("p", { class: "lead" }, job.labels.change),
  element("p", { class: "lead" }, `Planned ${dated(job.created_at)}.`,
    job.links.batch && [" ", link("See all the scenarios", at(`batches/${job.links.batch.split("/").at(-1)}`))]),
];

function changeInputs(job, attributes = {}) {
  return button("Change the inputs", attempting("Loading…", async () => {
    // Keeping all the rest was for that one revision, and would tie the hands of a plan with other inputs.
    const freed = job.labels.revises && { previous_works: null, keep_share: 0 };
    await openWhole({ ...(await get(`jobs/${job.id}/problem`)), ...freed }, `The inputs of “${nameOf(job)}”`, { baseJob: job.id, pricesSeen: true, heading: "Change the inputs" });
    go("");
  }), attributes);
}

function failure(job) {
  const enough = job.error?.budget_needed?.amount;
  const fund = attempting("Sending…", async () => {
    const { revises, change } = job.labels;
    go(`jobs/${(await send("jobs", { base_job: job.id, annual_budget: enough, labels: { revises, change } })).id}`);
  });
  return card("There is no plan",
    element("p", { class: "failure" }, job.error ? inFormWords(job.error.detail) : "The run was stopped before it had found a plan."),
    actions(
      changeInputs(job, { class: "primary" }),
      enough > 0 && button(`Plan with a budget of ${money(enough, job.outline?.currency)}`, fund),
      job.labels.revises && link("Back to the plan before", at(`jobs/${job.labels.revises}`), { class: "button" })));
}

function answer(result, archive) {
  const { job, plan, programme, projects, years, round } = result;
  const [today, last] = [plan.overview.today, programme.at(-1)];
  const span = `today and in ${yearName(last.year)}`;
  return card("The answer",
    job.status === "cancelled" && warningList([{ detail: "The run was stopped, so this is the best plan found until then. It keeps every rule." }]),
    plan.index !== archive.recommended_index && note("This is not the recommended plan, but another from the same run."),
    headline(plan.overview.headline),
    tiles([
      ["PCI by area", `${today.average_pci_by_area.toFixed(1)} → ${last.average_pci_by_area.toFixed(1)}`, span],
      ["Poor pavement", `${percent(today.share_poor)} → ${percent(last.share_poor)}`, span],
      ["Yearly spend", round(sum(programme, "spend") / programme.length), isRough(job) ? "on average; illustrative" : "on average"],
      ["Projects", projects.length.toLocaleString("en"), period(years[0], last.year)],
    ]),
    doubtBox(job.warnings),
    warningList(cautions(job)),
    handouts(job, plan.index),
    adoption(result));
}

function adoption({ job, plan, path, problem }) {
  const pin = `jobs/${job.id}/pin`;
  const then = (message, work) => attempting(message, async () => {
    await work();
    go(path);
  });
  if (job.pinned && job.pinned_plan === plan.index) {
    return element("div", { class: "adoption adopted" },
      element("p", {}, element("strong", {}, "This plan is adopted."), " It is kept until you withdraw it."),
      actions(
        problem.deterioration.model === "curves" && link("Plan next year", at(`${path}/next-year`), { class: "button primary" }),
        button("Withdraw it", then("Withdrawing…", () => call(pin, { method: "DELETE" })), { class: "link" })));
  }
  const fate = job.pinned ? "Adopting it replaces any other adopted plan of this run." : `Unless you adopt it, this run is deleted on ${dated(job.expires_at)}.`;
  return element("div", { class: "adoption" },
    element("p", {}, "Adopt the plan that the council agrees, and next year's will start from it. ", fate),
    actions(button("Adopt this plan", then("Adopting…", () => call(`${pin}?plan=${plan.index}`, { method: "PUT" })), { class: "primary" })));
}

function inputs({ job, problem, plan, streets, round }, archive) {
  const sentences = [budgetSentence(problem), ...rulesOf(problem, streets).map((rule) => rule.sentence())];
  const remarks = job.warnings.filter((warning) => !isDoubt(warning) && !cautions(job).includes(warning));
  const label = ({ index, objectives, average_pci: pci }) =>
    `${round(objectives.cost)} for a long-run PCI of ${pci.toFixed(1)}${index === archive.recommended_index ? " (recommended)" : ""}`;
  const others = select(archive.plans.toReversed().map((each) => [each.index, label(each)]), plan.index);
  return card("What this plan rests on",
    element("ul", { class: "plain" }, sentences.map((sentence) => element("li", {}, sentence))),
    remarks.length > 0 && disclosure(`${counted(remarks.length, "remark")} on the inputs`, warningList(remarks)),
    archive.plans.length > 1 && disclosure("Other plans from this run",
      field("Cost over all years, at present value", others),
      actions(button("Show that plan", () => go(`jobs/${job.id}/plans/${others.value}`)))),
    actions(changeInputs(job)));
}
