// The files that are handed out.
import { address, call } from "./api.js";
import { actions, button, element, link, note, save } from "./dom.js";
import { attempting } from "./faults.js";
import { needsKey } from "./key.js";

// A run's report, on one of its plans if that is given, or with `page` "lookup" the plan's page for residents.
export function pagePath({ run = "", plan = undefined, page = "report" }) {
  if (page === "lookup") return `${run}/plans/${Number(plan)}/lookup`;
  return `${run}/report${plan === undefined ? "" : `?plan=${Number(plan)}`}`;
}

// "opener" hands the new tab this one's key.
export function openLink(label, page, attributes = {}) {
  const href = address(needsKey() ? `front/viewer.html?${new URLSearchParams(page)}` : `v1/${pagePath(page)}`);
  return link(label, href, { target: "_blank", rel: "opener", ...attributes });
}

export const saveButton = (label, path, name, attributes = {}) =>
  button(label, attempting("Downloading…", async () => save(await (await call(path)).blob(), name)), attributes);

export function handouts(job, index) {
  const [plan, report] = [`jobs/${job.id}/plans/${index}`, { run: `jobs/${job.id}`, plan: index }];
  const keep = (name, path, file) => saveButton("Save", path, file, { "aria-label": `Save the ${name}` });
  const openOrKeep = (name, page, file) =>
    [openLink("Open", page, { class: "button", "aria-label": `Open the ${name}` }), keep(name, pagePath(page), file)];
  const item = (title, words, ...controls) => element("li", {}, element("strong", {}, title), note(words), actions(controls));
  return element("ul", { class: "handouts" },
    item("Report", "For the council. It prints.", openOrKeep("report", report, "report.html")),
    item("Residents' page", "Anyone can look up a street.", openOrKeep("residents' page", { ...report, page: "lookup" }, "streets.html")),
    item("Workbook", "Every figure, for Excel.", keep("workbook", `${plan}?format=xlsx`, "plan.xlsx")),
    item("Projects", "A CSV to put out to bid.", keep("projects", `${plan}?format=csv&rows=projects`, "projects.csv")));
}
