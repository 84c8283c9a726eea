// Earlier runs, with their budget and result, and the adopted plans.
import { call, get, pause } from "./api.js";
import { checkbox } from "./controls.js";
import { ask } from "./dialog.js";
import { actions, button, byId, card, disclosure, element, fill, hint, link, note, pageTitle } from "./dom.js";
import { attempting } from "./faults.js";
import { STATUSES, isFinal, nameOf } from "./progress.js";
import { at, go } from "./router.js";
import { isRough } from "./solved.js";
import { counted, dated, percent, roundMoney, yearName } from "./words.js";

const PAGE = 50;
const POLL_SECONDS = 2;

export function budgetWords(job) {
  const { annual_budget: budget, currency } = job.outline ?? {};
  const needed = job.outcome?.budget_needed?.amount;
  if (needed != null) return `Least budget ${roundMoney(needed, currency, isRough(job))}${isRough(job) ? ", illustrative" : ""}`;
  if (typeof budget === "number") return `Budget ${roundMoney(budget, currency)}`;
  return job.outline && (budget ? "Least budget" : "No budget");
}

const progressWords = (run) => `${STATUSES[run.status]}, ${percent(run.progress)}`;

function resultWords(job) {
  const { outcome } = job;
  if (!isFinal(job)) return progressWords(job);
  if (!outcome?.programme) return job.error ? "No plan" : STATUSES[job.status];
  const { pci_today: today, pci_at_end: end, last_year: last } = outcome.programme;
  return `PCI ${today.toFixed(1)} → ${end.toFixed(1)} by ${yearName(last)}`;
}

const isAdopted = (job) => job.pinned && job.pinned_plan != null;

// The start of the page reminds the user of the plans that are adopted.
export async function homeView({ signal }) {
  const { jobs } = await get("jobs?pinned=true");
  if (signal.aborted) return;
  const line = (job) => element("li", {},
    element("div", {}, link(nameOf(job), at(`jobs/${job.id}`)), note([job.outline && `From ${yearName(job.outline.start_year)}`, budgetWords(job)].filter(Boolean).join(" · "))),
    link("Plan next year", at(`jobs/${job.id}/plans/${job.pinned_plan}/next-year`), { class: "button" }));
  const adopted = jobs.filter(isAdopted);
  fill(byId("adopted"), adopted.length > 0 && card(adopted.length > 1 ? "Your adopted plans" : "Your adopted plan", element("ul", { class: "runs" }, adopted.map(line))));
}

export async function runsView({ show, signal }) {
  const list = element("ul", { class: "runs" });
  const cursors = { jobs: "", batches: "" };
  const rows = new Map();
  const ticked = new Set();
  const guide = element("span", { class: "hint", role: "status" });
  const compare = button("Compare", () => go(`compare/${[...ticked].sort((one, other) => one.created_at.localeCompare(other.created_at)).map(({ id }) => id).join("/")}`));
  const showTicks = () => {
    compare.disabled = ticked.size !== 2;
    fill(guide, ticked.size === 2 ? "" : `Tick any two plans to compare them.${ticked.size > 2 ? ` ${ticked.size} are ticked.` : ""}`);
  };

  const jobLine = (job) => {
    const onchange = ({ target }) => {
      ticked[target.checked ? "add" : "delete"](job);
      showTicks();
    };
    return [
      checkbox(false, { onchange, disabled: !job.outcome, "aria-label": `Compare ${nameOf(job)}, ${dated(job.created_at)}` }),
      element("div", {}, link(nameOf(job), at(`jobs/${job.id}`)), job.pinned && element("span", { class: "badge" }, isAdopted(job) ? "Adopted" : "Pinned"),
        note(dated(job.created_at), job.labels.change && ` · ${job.labels.change}`)),
      element("div", { class: "figures" }, element("span", {}, budgetWords(job)), element("strong", {}, resultWords(job))),
    ];
  };
  const batchLine = (batch) => [
    element("div", {}, link(nameOf(batch), at(`batches/${batch.id}`)), note(`${dated(batch.created_at)} · ${counted(batch.jobs.length, "scenario")}`)),
    element("div", { class: "figures" }, element("strong", {}, !isFinal(batch) && progressWords(batch))),
  ];

  function showRun(kind, run) {
    const path = `${kind}/${run.id}`;
    const isKept = (run.jobs ?? [run]).some(({ pinned }) => pinned);
    const remove = () => ask(`Delete “${nameOf(run)}”?`, element("p", {}, "Its results go with it, and cannot be brought back."), "Delete it", async () => {
      await call(path, { method: "DELETE" });
      go("runs");
    });
    const node = rows.get(path)?.node ?? element("li");
    rows.set(path, { kind, run, node });
    fill(node, kind === "jobs" ? jobLine(run) : batchLine(run),
      isKept ? hint() : button("Delete", remove, { class: "link", "aria-label": `Delete ${nameOf(run)}` }),
      run.jobs && disclosure("Each scenario", element("ul", { class: "runs" }, run.jobs.map((job) => element("li", {}, jobLine(job))))));
  }

  // Each call adds the next page of both lists. A batch stands for its own jobs.
  async function load() {
    for (const kind of Object.keys(cursors).filter((each) => cursors[each] !== null)) {
      const page = await get(`${kind}?limit=${PAGE}&cursor=${cursors[kind]}`);
      cursors[kind] = page.next_cursor;
      for (const run of page[kind].filter(({ links }) => !links.batch)) showRun(kind, run);
    }
    older.hidden = Object.values(cursors).every((cursor) => cursor === null);
    fill(list, [...rows.values()].sort((one, other) => other.run.created_at.localeCompare(one.run.created_at)).map(({ node }) => node));
  }

  const older = button("Show older runs", attempting("Loading…", load));
  await load();
  showTicks();
  show(pageTitle("Runs"), element("p", { class: "lead" }, "A run is kept until it expires or you delete it. An adopted plan does not expire."),
    card(null, rows.size ? [actions(compare, guide), list, actions(older)] : element("p", {}, "There are no runs yet. ", link("Make a plan", at("")))));
  while (!signal.aborted) {
    await pause(POLL_SECONDS);
    for (const [path, { kind, run, node }] of [...rows].filter(([, row]) => !isFinal(row.run) && !signal.aborted)) {
      const latest = await get(path).catch(() => run); // The next round tries again
      if (isFinal(latest)) showRun(kind, latest);
      else fill(node.querySelector(".figures strong"), progressWords(latest));
    }
  }
}
