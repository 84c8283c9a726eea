// Elements are built from nodes and never from markup, so users' text stays text.
import { inFormWords } from "./words.js";

export const byId = (id) => document.getElementById(id);

const isShown = (child) => child !== null && child !== undefined && child !== false;

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, any>} attributes
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) made.addEventListener(name.slice(2), value);
    else if (isShown(value)) made.setAttribute(name, value === true ? "" : value);
  }
  return fill(made, ...children);
}

/**
 * @template {Element} Parent
 * @param {Parent} parent
 */
export function fill(parent, ...children) {
  parent.replaceChildren(...children.flat(Infinity).filter(isShown));
  return parent;
}

export const button = (label, onclick, attributes = {}) => element("button", { type: "button", onclick, ...attributes }, label);

export const link = (label, href, attributes = {}) => element("a", { href, ...attributes }, label);

export const hint = (...text) => element("span", { class: "hint" }, text);

// A few words after a name, which stay on one line.
export const aside = (text) => element("span", { class: "hint aside" }, text);

export const note = (...text) => element("p", { class: "hint" }, text);

export const actions = (...children) => element("p", { class: "actions" }, children);

// It takes the faults of whatever is attempted within it.
export const card = (title, ...children) =>
  element("section", { class: "card", "aria-label": title },
    title && element("h2", { tabindex: -1 }, title), children, element("div", { class: "faults", role: "alert" }));

export const pageTitle = (text) => element("h1", { tabindex: -1 }, text);

export const tiles = (entries) =>
  element("dl", { class: "tiles" }, entries.filter(Boolean).map(([label, value, more]) =>
    element("div", {}, element("dt", {}, label), element("dd", {}, element("b", {}, value), more && hint(more)))));

// A draft also says what it chose for the user, which is no cause for alarm.
const CHOICES = ["draft-outlook", "draft-budget-growth", "draft-family-weights", "draft-projects"];

export const warningList = (warnings) =>
  warnings.length > 0 && element("ul", { class: "warnings" }, warnings.map(({ code, detail }) => element("li", { class: CHOICES.includes(code) && "calm" }, inFormWords(detail))));

// The first sentence is the answer, and the rest qualify it.
export function headline(text) {
  const [first] = text.split(/(?<=\.) (?=[\p{Lu}\d])/u);
  return element("p", { class: "headline" }, element("strong", {}, first), text.slice(first.length));
}

export const disclosure = (summary, ...children) => element("details", {}, element("summary", {}, summary), children);

const SECONDS_TO_START_SAVING = 60;

export function save(blob, name) {
  const href = URL.createObjectURL(blob);
  link("", href, { download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), SECONDS_TO_START_SAVING * 1000);
}
