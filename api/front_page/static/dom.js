// Elements are built from nodes and never from markup, so users' text stays text.

export const byId = (id) => document.getElementById(id);

const isShown = (child) => child !== null && child !== undefined && child !== false;

export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) made.addEventListener(name.slice(2), value);
    else if (isShown(value)) made.setAttribute(name, value === true ? "" : value);
  }
  return fill(made, ...children);
}

export function fill(parent, ...children) {
  parent.replaceChildren(...children.flat(Infinity).filter(isShown));
  return parent;
}

export const button = (label, onclick, attributes = {}) =>
  element("button", { type: "button", onclick, ...attributes }, label);

export const hint = (text) => element("span", { class: "hint" }, text);

// Faults with this JSON Pointer are shown inside the field.
export const field = (label, control, pointer, note) =>
  element("div", { class: "field", "data-pointer": pointer }, element("label", {}, element("span", {}, label), control), note);

export const numberInput = (value, attributes = {}) =>
  element("input", { type: "number", step: "any", value, ...attributes });

export const numberIn = (input) => (input.value === "" ? undefined : Number(input.value));

export const select = (options, chosen, attributes = {}) =>
  element("select", attributes, options.map(([value, label]) => element("option", { value, selected: value === chosen }, label)));

export function table(caption, headings, rows) {
  const cell = (tag, value, column) =>
    element(tag, { class: typeof rows[0]?.[column] === "number" && "number" }, typeof value === "number" ? figure(value, 1) : value);
  const line = (tag, values) => element("tr", {}, values.map((value, column) => cell(tag, value, column)));
  const whole = element("table", {}, element("thead", {}, line("th", headings)), element("tbody", {}, rows.map((row) => line("td", row))));
  return [
    element("p", { class: "hint" }, caption),
    element("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": caption }, whole),
  ];
}

export const warningList = (warnings) =>
  warnings.length > 0 && element("ul", { class: "warnings" }, warnings.map(({ detail }) => element("li", {}, detail)));

export const figure = (value, decimals = 0) => value.toLocaleString("en", { maximumFractionDigits: decimals });

const SECONDS_TO_START_SAVING = 60;

export function save(blob, name) {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), SECONDS_TO_START_SAVING * 1000);
}
