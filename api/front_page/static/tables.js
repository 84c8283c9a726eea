// Tables, and lists that are too long to show whole.
import { actions, button, element, fill } from "./dom.js";
import { figure } from "./words.js";

// A heading is text, or `numbers(text)` for a column that is set to the right.
export const numbers = (heading) => ({ heading });

// On a narrow screen a `stacked` table shows each row as a block, with its headings beside the values.
export function table(caption, headings, rows, { foot = undefined, stacked = false, most = Infinity } = {}) {
  const text = (column) => headings[column].heading ?? headings[column];
  const kind = (column) => headings[column].heading !== undefined && "number";
  const line = (values) => element("tr", {}, values.map((value, column) =>
    element("td", { class: kind(column), "data-heading": typeof text(column) === "string" && text(column) }, value)));
  const body = element("tbody");
  const whole = element("table", { class: stacked && "stacked" },
    element("thead", {}, element("tr", {}, headings.map((_, column) => element("th", { class: kind(column) }, text(column))))),
    body,
    foot && element("tfoot", {}, line(foot)));
  return [element("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": caption }, whole), inPortions(body, rows, line, most)];
}

const GROWTH = 10;
const FEW_MORE = 1.5; // So few that a button for them would be a nuisance

// Puts the first items into `parent`, and returns the button for more.
export function inPortions(parent, items, make, first) {
  const more = actions();
  const show = (count) => {
    parent.append(...items.slice(parent.children.length, count).map(make));
    const label = items.length <= count * GROWTH ? `Show all ${figure(items.length)}` : `Show more of the ${figure(items.length)}`;
    fill(more, items.length > count && button(label, () => showMore(count)));
  };
  const showMore = (count) => {
    show(count * GROWTH);
    parent.children[count].tabIndex = -1;
    parent.children[count].focus();
  };
  show(items.length <= first * FEW_MORE ? items.length : first);
  return more;
}
