// A job or a batch while it runs.
import { call, get, pause } from "./api.js";
import { actions, button, card, element, fill, note, pageTitle } from "./dom.js";
import { attempting } from "./faults.js";

const FIRST_POLL_SECONDS = 0.2;
const POLL_SECONDS = 1;

export const STATUSES = { queued: "Waiting for a worker", running: "Running", succeeded: "Finished", failed: "Failed", cancelled: "Stopped" };

export const isFinal = ({ status }) => !["queued", "running"].includes(status);

export const nameOf = (run) => run.name || "Unnamed plan";

// Shows the progress, and gives the run once it has finished or its view was left.
export async function finished(path, { show, signal }) {
  let run = await get(path);
  if (isFinal(run)) return run;
  const bar = element("progress", { max: 1, "aria-label": "Progress" });
  const status = element("p", { role: "status" });
  const stop = attempting("Stopping…", async () => void (await call(`${path}/cancel`, { method: "POST" })));
  show(pageTitle(nameOf(run)), card(null, status, actions(bar, button("Stop", stop)),
    note("You can close this page. The run carries on, and you will find it under “Runs”.")));
  let trouble = false;
  for (let wait = FIRST_POLL_SECONDS; !isFinal(run) && !signal.aborted; wait = Math.min(POLL_SECONDS, 2 * wait)) {
    const words = trouble ? "The service is not answering. Still trying…" : `${STATUSES[run.status]}…`;
    if (status.textContent !== words) fill(status, words);
    bar.value = run.progress;
    await pause(wait);
    try {
      run = await get(path);
      trouble = false;
    } catch (error) {
      if (error.status === 404) throw error;
      trouble = true;
    }
  }
  return run;
}
