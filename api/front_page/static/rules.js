// The list of rules, and the buttons that add one.
import { ask } from "./dialog.js";
import { button, byId, element, fill, note, warningList } from "./dom.js";
import { attempting, showFaults } from "./faults.js";
import { newRules, rulesOf } from "./rule-kinds.js";
import { currentProblem, redraft, session } from "./session.js";

export const isAbout = (pointers) => ({ pointer }) => pointers.some((each) => `${pointer}/`.startsWith(`${each}/`));

// `refresh` has the service check the form, and shows it again. Returns the warnings that stand beside a rule.
export function showRules(refresh, warnings = []) {
  const rules = () => rulesOf(currentProblem(), session.streets);
  const offers = () => newRules(currentProblem(), session.streets, session.draft.summary.average_pci);

  // A change that the service refuses is taken back, unless the faults lay elsewhere in the form already.
  async function apply(change) {
    const [before, after] = [session.given, { ...session.given, ...change }];
    session.given = after;
    try {
      await refresh();
    } catch (error) {
      session.given = before;
      const earlier = await redraft().then(() => [], ({ faults = [] }) => faults.map(({ detail }) => detail));
      if (!error.faults?.length || error.faults.some(({ detail }) => !earlier.includes(detail))) throw error;
      session.given = after;
      showRules(refresh);
      setTimeout(() => showFaults(byId("rules-step"), error)); // Once the dialog has closed
    }
  }

  function edit(rule, title, action, focusId) {
    const { nodes, change, preview } = rule.form();
    ask(title, preview ? withPreview(nodes, preview) : nodes, action, async () => {
      await apply(change());
      return byId(focusId) ?? byId("rules-title");
    });
  }

  // The years or treatments may be edited after this is drawn, so each button looks its rule up afresh.
  const line = (rule, place) => {
    const remove = async () => {
      session.given = { ...session.given, ...rules()[place].removal() };
      showRules(refresh);
      await refresh();
      return byId("rules-title");
    };
    const id = `edit-rule-${place}`;
    return element("li", { "data-pointer": rule.pointers[0] },
      element("span", {}, rule.sentence()),
      button("Edit", () => edit(rules()[place], rule.title, "Save the rule", id), { id, class: "link", "aria-label": `Edit: ${rule.sentence()}` }),
      button("Remove", attempting("Checking…", remove), { class: "link", "aria-label": `Remove: ${rule.sentence()}` }),
      warningList(warnings.filter(isAbout(rule.pointers))));
  };
  const shown = rules();
  fill(byId("rules"), shown.length ? element("ul", { class: "rules" }, shown.map(line)) : note("There are no rules yet. The plan will buy the best condition that the budget allows."));
  fill(byId("new-rules"), offers().map(([label], place) =>
    button(label, () => edit(offers()[place][1], label, "Add the rule", `new-rule-${place}`), { id: `new-rule-${place}` })));
  byId("no-wards").hidden = !session.file || session.streets.tags().some(({ name }) => name !== "family");
  return warnings.filter(isAbout(shown.flatMap(({ pointers }) => pointers)));
}

// The rule as it will read, while it is being written.
function withPreview(nodes, preview) {
  const sentence = element("p", { class: "preview" });
  const update = () => {
    try {
      fill(sentence, !whole.querySelector(":invalid") && preview());
    } catch {
      fill(sentence); // Something is still to be chosen, and saving says what
    }
  };
  const whole = element("div", { oninput: update, onchange: update, onclick: update }, nodes, sentence);
  update();
  return whole;
}
