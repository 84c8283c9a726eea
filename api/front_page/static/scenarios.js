// The funding scenarios, in the words of their report.
import { get } from "./api.js";
import { actions, card, element, headline, link, note, pageTitle, warningList } from "./dom.js";
import { openLink, pagePath, saveButton } from "./handouts.js";
import { finished, nameOf } from "./progress.js";
import { at } from "./router.js";
import { doubtBox } from "./solved.js";
import { dated } from "./words.js";

export async function scenariosView(view, id) {
  const batch = await finished(`batches/${id}`, view);
  if (view.signal.aborted) return;
  const summary = await get(`batches/${id}/summary`);
  const report = { run: `batches/${id}` };
  const line = ({ id: job, title, finding, plan_index: index }) => element("li", {},
    element("div", {}, element("strong", {}, title), note(finding)),
    index !== null && link("See the plan", at(`jobs/${job}/plans/${index}`), { class: "button", "aria-label": `See the plan: ${title}` }));
  view.show(
    pageTitle(nameOf(batch)),
    element("p", { class: "lead" }, `Funding scenarios, planned ${dated(batch.created_at)}.`),
    card("The answer",
      headline(summary.headline),
      doubtBox(batch.jobs[0].warnings),
      warningList(summary.warnings),
      actions(openLink("Open the report", report, { class: "button primary" }), saveButton("Save the report", pagePath(report), "scenarios.html"))),
    card("Each scenario", element("ul", { class: "runs" }, summary.scenarios.map(line))));
}
