// The treatments and their prices, which the user must confirm before going on.
import { field, numberIn, numberInput, select, tidy } from "./controls.js";
import { actions, button, byId, element, fill, hint } from "./dom.js";
import { current, give, own, session } from "./session.js";
import { areaUnit, money } from "./words.js";

const EFFECTS = [["reset_pci", "Raises PCI to"], ["pci_gain", "Adds to PCI"]];
const WHOLE_RANGE = [0, 100];
const PRICES = ["unit_cost", "setup_cost"];
const SMALLEST_IN_CENTS = 1;

const unit = () => areaUnit(current("area_unit")) || "unit of area";

export function showPrices() {
  byId("price-form").hidden = session.pricesSeen;
  byId("price-summary").hidden = !session.pricesSeen;
  fill(byId("price-list"), current("treatments").map(summary));
  const oninput = ({ target }) => give("/currency", target.value);
  fill(byId("price-tools"), scale(), field("Currency", element("input", { type: "text", value: current("currency"), oninput }), "/currency"));
  showRows();
}

function summary({ id, unit_cost: price, setup_cost: setup }) {
  const currency = current("currency");
  return element("li", {}, element("strong", {}, id), ` costs ${money(price, currency, true)} per ${unit()}`,
    setup > 0 && `, and ${money(setup, currency)} to set up each project`, ".");
}

// It works from the prices as they were before it was touched, so that going back to 100% loses nothing.
function scale() {
  let before;
  const oninput = () => {
    const factor = numberIn(input) / 100;
    if (!(factor > 0)) return;
    before ??= structuredClone(current("treatments"));
    own("treatments").forEach((treatment, place) => {
      for (const name of PRICES.filter((each) => before[place][each] > 0)) treatment[name] = scaled(before[place][name], factor);
    });
    showRows();
  };
  const input = numberInput(100, { id: "price-scale", min: 1, oninput });
  byId("treatments").oninput = () => {
    before = undefined;
    input.value = "100";
  };
  return field("Scale all prices to, %", input, undefined, hint("150 makes every price and set-up half as much again."));
}

const scaled = (price, factor) => (factor === 1 || price * factor < SMALLEST_IN_CENTS ? tidy(price * factor) : Number((price * factor).toFixed(2)));

function showRows() {
  const add = () => {
    changeList((treatments) => treatments.push({ pci_range: [...WHOLE_RANGE], reset_pci: 100, hold_years: 0 }));
    [...byId("treatments").querySelectorAll("input")].findLast(({ type }) => type === "text").focus();
  };
  fill(byId("treatments"), current("treatments").map(row), actions(button("Add a treatment", add, { id: "add-treatment" })));
}

function changeList(change) {
  change(own("treatments"));
  showPrices();
}

function row(treatment, place) {
  const pointer = `/treatments/${place}`;
  const edited = () => own("treatments")[place];
  const number = (label, name, attributes) =>
    field(label, numberInput(treatment[name], { min: 0, oninput: ({ target }) => (edited()[name] = numberIn(target)), ...attributes }), `${pointer}/${name}`);
  const range = (label, end) => {
    const oninput = ({ target }) => ((edited().pci_range ??= [...WHOLE_RANGE])[end] = numberIn(target));
    return field(label, numberInput((treatment.pci_range ?? WHOLE_RANGE)[end], { required: true, oninput }), `${pointer}/pci_range${end ? "/1" : ""}`);
  };
  const remove = () => {
    changeList((treatments) => treatments.splice(place, 1));
    byId("add-treatment").focus();
  };
  const name = element("input", { type: "text", value: treatment.id, required: true, oninput: ({ target }) => (edited().id = target.value) });
  return element("div", { class: "treatment", role: "group", "aria-label": `Treatment ${place + 1}`, "data-pointer": pointer, "data-takes-faults": true },
    field("Name", name, `${pointer}/id`),
    number(`Cost per ${unit()}`, "unit_cost", { required: true }),
    number("Set-up cost", "setup_cost"),
    range("From PCI", 0),
    range("Up to PCI", 1),
    effect(treatment, pointer, edited),
    number("Hold, years", "hold_years", { step: 1 }),
    button("Remove", remove, { class: "link", "aria-label": `Remove treatment ${place + 1}` }));
}

function effect(treatment, pointer, edited) {
  const name = treatment.pci_gain === undefined ? "reset_pci" : "pci_gain";
  const oninput = () => {
    Object.assign(edited(), { reset_pci: undefined, pci_gain: undefined }, { [kind.value]: numberIn(points) });
    amount.dataset.pointer = `${pointer}/${kind.value}`;
  };
  const kind = select(EFFECTS, name, { oninput });
  const points = numberInput(treatment[name], { required: true, oninput });
  const amount = field("Points", points, `${pointer}/${name}`);
  return [field("Effect", kind), amount];
}
