// The treatments, one to a row.
import { button, byId, element, field, fill, numberIn, numberInput, select } from "./dom.js";
import { current, own, session } from "./session.js";

const EFFECTS = [["reset_pci", "Raises PCI to"], ["pci_gain", "Adds to PCI"]];
const WHOLE_RANGE = [0, 100];

export function showTreatments() {
  const add = () => {
    own("treatments").push({ pci_range: [...WHOLE_RANGE], reset_pci: 100, hold_years: 0 });
    showTreatments();
    [...byId("treatments").querySelectorAll("input[type=text]")].at(-1).focus();
  };
  fill(byId("treatments"),
    current("treatments").map(row),
    element("p", { class: "actions" }, button("Add a treatment", add, { id: "add-treatment" })));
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
    own("treatments").splice(place, 1);
    showTreatments();
    byId("add-treatment").focus();
  };
  const name = element("input", { type: "text", value: treatment.id, required: true, oninput: ({ target }) => (edited().id = target.value) });
  return element("div", { class: "treatment", role: "group", "aria-label": `Treatment ${place + 1}`, "data-pointer": pointer, "data-takes-faults": true },
    field("Name", name, `${pointer}/id`),
    number(`Cost per ${session.draft.problem.area_unit ?? "unit of area"}`, "unit_cost", { required: true }),
    range("From PCI", 0),
    range("Up to PCI", 1),
    effect(treatment, pointer, edited),
    number("Hold, years", "hold_years", { step: 1 }),
    button("Remove", remove, { class: "link" }));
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
