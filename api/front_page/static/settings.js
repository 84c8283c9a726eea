// The plan's name, years and money.
import { byId, element, field, figure, fill, hint, numberIn, numberInput } from "./dom.js";
import { current, give, session } from "./session.js";

const STAND_IN_TARGET = "hold-todays-pci";
const OTHER_RULES = { targets: "targets", quotas: "quotas", committed: "committed work", min_pci: "a lowest PCI" };

export function showSettings() {
  fill(byId("settings"),
    budget(),
    percent("Yearly rise, %", "budget_growth"),
    percent("Inflation, % a year", "inflation_rate"),
    text("Name of the plan", "name"),
    whole("First year", "start_year"),
    whole("Years to plan", "years"),
    text("Currency", "currency"),
    otherRules());
}

function otherRules() {
  const held = Object.keys(OTHER_RULES).filter((name) => [session.given[name] ?? []].flat().some((rule) => rule.id !== STAND_IN_TARGET));
  const words = held.map((name) => OTHER_RULES[name]).join(", ");
  return held.length > 0 && element("p", { class: "hint wide" }, `Your saved problem also has these, which are kept: ${words}.`);
}

function budget() {
  const note = hint("");
  const describe = () => {
    const amount = current("annual_budget");
    if (Array.isArray(amount)) note.textContent = "Your saved problem has a budget for each year. A number here replaces them.";
    else if (typeof amount === "number") note.textContent = `That is ${figure(amount)} a year.`;
    else note.textContent = "Leave it empty to find the least budget that holds today’s PCI.";
  };
  const oninput = ({ target }) => {
    session.given.annual_budget = numberIn(target);
    // A saved problem may hold the target that stood in for a budget.
    const targets = session.given.targets?.filter(({ id }) => id !== STAND_IN_TARGET);
    session.given.targets = targets?.length ? targets : undefined;
    describe();
  };
  describe();
  const amount = current("annual_budget");
  const made = field("Yearly budget", numberInput(typeof amount === "number" ? amount : undefined, { min: 0, oninput }), "/annual_budget", note);
  made.classList.add("wide");
  return made;
}

function text(label, name) {
  const oninput = ({ target }) => give(`/${name}`, target.value);
  return field(label, element("input", { type: "text", value: current(name), oninput }), `/${name}`);
}

function whole(label, name) {
  const oninput = ({ target }) => give(`/${name}`, numberIn(target));
  return field(label, numberInput(current(name), { step: 1, required: true, oninput }), `/${name}`);
}

function percent(label, name) {
  const oninput = ({ target }) => give(`/${name}`, Number(target.value) / 100);
  return field(label, numberInput(Number(((current(name) ?? 0) * 100).toPrecision(12)), { oninput }), `/${name}`);
}
