// Labelled inputs.
import { element } from "./dom.js";

let groups = 0;

// Faults with this JSON Pointer are shown inside the field.
export const field = (label, control, pointer = undefined, note = undefined) =>
  element("div", { class: "field", "data-pointer": pointer }, element("label", {}, element("span", {}, label), control), note);

export const numberInput = (value, attributes = {}) => element("input", { type: "number", step: "any", value, ...attributes });

export const numberIn = (input) => (input.value === "" ? undefined : Number(input.value));

// Without the stray last digits of a product, such as 7.000000000000001.
export const tidy = (value) => Number(value.toPrecision(12));

export const select = (options, chosen, attributes = {}) =>
  element("select", attributes, options.map(([value, label]) => element("option", { value, selected: value === chosen }, label)));

export const checkbox = (checked, attributes = {}) => element("input", { type: "checkbox", checked, ...attributes });

export const tick = (box, ...label) => element("label", { class: "tick" }, box, element("span", {}, label));

// `chosen()` is the value of the button that is on.
export function radios(options, first, onchange = () => {}) {
  const name = `group-${++groups}`;
  const inputs = options.map(([value]) => element("input", { type: "radio", name, required: true, checked: value === first, onchange }));
  return {
    node: element("div", { class: "options" }, options.map(([, label], place) => element("label", {}, inputs[place], label))),
    chosen: () => options[inputs.findIndex((input) => input.checked)]?.[0],
  };
}

// A hidden control must not stop its form for being empty.
export function showIf(wanted, node) {
  node.hidden = !wanted;
  for (const control of node.querySelectorAll("input, select")) control.disabled = !wanted;
}
