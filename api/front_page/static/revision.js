// The changes that the user wants in a plan, and planning again with the rest kept.
import { send } from "./api.js";
import { actions, button, card, element, fill, note, warningList } from "./dom.js";
import { attempting } from "./faults.js";
import { go } from "./router.js";
import { isAbout } from "./rules.js";
import { commitmentsOf, withCommitments } from "./sentences.js";

const LONGEST_LABEL = 300;

// By plan, so that a look at another view loses nothing. They are forgotten once a new plan has them.
const waiting = new Map();
const sentFrom = new Map(); // By job: the plan that it revises

export class Revision {
  constructor(result, archive) {
    this.result = result;
    this.isRecommended = result.plan.index === archive.recommended_index;
    this.isPossible = result.problem.deterioration.model === "curves";
    this.node = element("div", { class: "tray" });
    waiting.delete(sentFrom.get(result.job.id));
    sentFrom.delete(result.job.id);
    this.show(waiting.get(result.path) ?? []);
  }

  // Only what changes is sent. The service lowers the share if so much cannot be kept.
  request(changes) {
    const { job, problem, plan } = this.result;
    return {
      base_job: job.id,
      committed: withCommitments(problem.committed, changes.flatMap(({ entries }) => entries)),
      previous_works: plan.works.map(({ section, year, treatment }) => ({ section, year, treatment })),
      keep_share: 1,
    };
  }

  // The service checks it at once, so that a promise that the street does not need is seen before the run.
  async add(street, { words, decisions }) {
    const change = { words: `${words} on ${street}.`, entries: decisions.flatMap(commitmentsOf) };
    const request = this.request([...this.changes, change]);
    const { warnings } = await send("validations", request);
    const pointers = change.entries.map((entry) => `/committed/${request.committed.indexOf(entry)}`);
    this.show([...this.changes, { ...change, warnings: warnings.filter(isAbout(pointers)) }]);
    return this.node.querySelector(".primary");
  }

  async run() {
    const { job, plan, path } = this.result;
    const labels = {
      revises: job.id,
      change: this.changes.map(({ words }) => words).join(" ").slice(0, LONGEST_LABEL),
      revised_budget: job.outcome.budget_needed?.amount.toString(),
      revised_cost: this.isRecommended ? undefined : String(plan.objectives.cost),
    };
    const { id } = await send("jobs", { ...this.request(this.changes), labels });
    sentFrom.set(id, path);
    go(`jobs/${id}`);
  }

  show(changes) {
    this.changes = changes;
    waiting.set(this.result.path, changes);
    const remove = (change) => () => {
      this.show(changes.filter((other) => other !== change));
      /** @type {HTMLElement} */ (this.node.querySelector("h2") ?? document.querySelector("#view h1")).focus({ preventScroll: true });
    };
    const line = (change) => element("li", {}, element("span", {}, change.words),
      button("Remove", remove(change), { class: "link", "aria-label": `Remove: ${change.words}` }), warningList(change.warnings));
    fill(this.node, changes.length > 0 && card("Your changes",
      element("ul", { class: "rules" }, changes.map(line)),
      this.result.job.outcome.budget_needed && note("This plan is on the least budget, which will be found again and may rise."),
      actions(button("Plan again, keeping the rest", attempting("Sending…", () => this.run()), { class: "primary" }))));
  }
}
