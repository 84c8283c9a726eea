// A job or a batch as a row that follows its progress, and the list of earlier ones.
import { address, call, get, pause } from "./api.js";
import { button, byId, element, fill, hint, save } from "./dom.js";
import { attempt } from "./faults.js";
import { needsKey } from "./key.js";

const POLL_SECONDS = 1;
const PAGE = 30;
const KINDS = { jobs: "Plan", batches: "Scenarios" };
const STATUSES = { queued: "Waiting for a worker", running: "Running", succeeded: "Finished", failed: "Failed", cancelled: "Stopped" };

const isFinal = ({ status }) => !["queued", "running"].includes(status);

function reportLink(label, path, attributes = {}, plan = undefined) {
  const href = address(needsKey() ? `front/viewer.html?run=${path}` : `v1/${path}/report`);
  if (plan !== undefined) href.searchParams.set("plan", plan);
  // "opener" hands the new tab this one's key.
  return element("a", { href, target: "_blank", rel: "opener", ...attributes }, label);
}

function scenarioLinks({ comparison }) {
  const link = ({ id, name, scenario, best_condition: best }) =>
    reportLink(name ?? id, `jobs/${id}`, {}, scenario === "needs" ? best.index : undefined);
  return element("details", {}, element("summary", {}, "Each scenario’s own plan"),
    comparison.filter(({ status }) => status === "succeeded").map((each) => element("p", {}, link(each))));
}

export function runRow(kind, run) {
  const row = element("li", { "data-created": run.created_at });
  const path = `${kind}/${run.id}`;
  const bar = element("progress", { max: 1, "aria-label": "Progress" });
  const trouble = hint("");
  const act = (message, work) => () => attempt(row.closest("section"), message, work);
  const download = (label, part, name) => button(label, act("Downloading…", async () => save(await (await call(`${path}/${part}`)).blob(), name)));
  const stop = button("Stop", act("Stopping…", async () => void (await call(`${path}/cancel`, { method: "POST" }))));
  const remove = act("Deleting…", async () => {
    await call(path, { method: "DELETE" });
    row.remove();
  });

  function show(latest) {
    bar.value = latest.progress;
    if (row.dataset.status === latest.status) return;
    row.dataset.status = latest.status;
    // A scenario that cannot be met fails its batch, but the report still shows the others.
    const hasReport = kind === "jobs" ? latest.status === "succeeded" : latest.jobs.some((job) => job.status === "succeeded");
    const status = kind === "batches" && hasReport && latest.status === "failed" ? "Finished, but not every scenario can be met" : STATUSES[latest.status];
    const when = new Date(latest.created_at).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
    const error = latest.error ?? (!hasReport && latest.jobs?.find((job) => job.error)?.error);
    fill(row,
      element("div", {}, element("strong", {}, latest.name || "Unnamed"), hint(`${KINDS[kind]} · ${when} · ${status}`)),
      element("div", { class: "actions" }, !isFinal(latest) ? [bar, stop, trouble] : [
        hasReport && [
          reportLink("Open the report", path, { class: "button primary" }),
          download("Save the report", "report", "report.html"),
          kind === "jobs" && download("Save the workbook", "recommended?format=xlsx", "recommended.xlsx"),
        ],
        button("Delete", () => confirm("Delete this run and its results?") && remove(), { class: "link" }),
      ]),
      isFinal(latest) && hasReport && kind === "batches" && scenarioLinks(latest),
      error && element("p", { class: "failure" }, error.detail));
  }

  async function follow(latest) {
    while (!isFinal(latest)) {
      await pause(POLL_SECONDS);
      try {
        show((latest = await get(path)));
        trouble.textContent = "";
      } catch (error) {
        if (error.status === 404) return row.remove();
        trouble.textContent = "The service is not answering. Still trying…";
      }
    }
  }

  show(run);
  follow(run);
  return row;
}

export function addEarlier(rows) {
  const all = [...byId("earlier").children, ...rows];
  fill(byId("earlier"), all.sort((one, other) => new Date(other.dataset.created) - new Date(one.dataset.created)));
  byId("earlier-step").hidden = !all.length && byId("older").hidden;
}

const cursors = { jobs: "", batches: "" };

// Each call adds the next page of both lists. A batch stands for its own jobs.
export async function loadEarlier() {
  for (const kind of Object.keys(cursors).filter((each) => cursors[each] !== null)) {
    const page = await get(`${kind}?limit=${PAGE}&cursor=${cursors[kind]}`);
    cursors[kind] = page.next_cursor;
    byId("older").hidden = Object.values(cursors).every((cursor) => cursor === null);
    addEarlier(page[kind].filter((run) => !run.links.batch).map((run) => runRow(kind, run)));
  }
}
