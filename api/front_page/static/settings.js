// The plan's name, years and money.
import { field, numberIn, numberInput, tidy } from "./controls.js";
import { byId, element, fill, hint } from "./dom.js";
import { STAND_IN, current, give, session } from "./session.js";
import { money } from "./words.js";

// `onQuestion` is called when a budget is given or taken away, which changes the rules.
export function showSettings(onQuestion) {
  // What the draft says of its own choices is out of date once the user has made theirs.
  byId("settings").oninput = (event) => {
    if (!byId("settings").firstChild.contains(/** @type {Node} */ (event.target))) byId("setting-warnings").querySelectorAll(".calm").forEach((line) => line.remove());
  };
  fill(byId("settings"),
    budget(onQuestion),
    percent("Budget's rise, % a year", "budget_growth"),
    percent("Inflation, % a year", "inflation_rate"),
    field("Name of the plan", element("input", { type: "text", value: current("name"), oninput: ({ target }) => give("/name", target.value) }), "/name"),
    whole("First year", "start_year", current("start_year") ?? 1),
    whole("Years in the programme", "programme_years", current("programme_years") ?? current("years")),
    whole("Years planned in all", "years", current("years")));
}

function budget(onQuestion) {
  const note = hint();
  const describe = () => {
    const amount = current("annual_budget");
    if (Array.isArray(amount)) fill(note, `Each year has a budget of its own, from ${money(amount[0], current("currency"))}. A number here replaces them.`);
    else if (typeof amount === "number") fill(note, `That is ${money(amount, current("currency"))} in the first year.`);
    else fill(note, amount ? "Leave it empty to find the least budget that keeps your rules." : "This problem has no budget.");
  };
  const oninput = ({ target }) => {
    const before = typeof current("annual_budget");
    const amount = (session.given.annual_budget = numberIn(target) ?? "least");
    if (typeof amount !== before) {
      swapStandIn(amount === "least");
      onQuestion();
    }
    describe();
  };
  describe();
  const amount = current("annual_budget");
  const made = field("Yearly budget", numberInput(typeof amount === "number" ? amount : undefined, { min: 0, oninput }), "/annual_budget", note);
  made.classList.add("wide");
  return made;
}

function swapStandIn(isWanted) {
  const own = (current("targets") ?? []).filter(({ id }) => id !== STAND_IN.id);
  const targets = isWanted && !own.length && current("min_pci") == null ? [{ ...STAND_IN }] : own;
  session.draft.problem.targets = targets;
  // The next draft sets the stand-in itself, and lowers it if today's PCI cannot be held.
  give("/targets", session.file && !own.length ? undefined : targets);
}

function whole(label, name, value) {
  const oninput = ({ target }) => give(`/${name}`, numberIn(target));
  return field(label, numberInput(value, { step: 1, required: true, oninput }), `/${name}`);
}

function percent(label, name) {
  const oninput = ({ target }) => give(`/${name}`, tidy(Number(target.value) / 100));
  return field(label, numberInput(tidy((current(name) ?? 0) * 100), { oninput }), `/${name}`);
}
