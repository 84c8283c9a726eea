// Users' text reaches the page only through textContent, or through chartText.

/** @returns {any} An input, a canvas or whatever else the template gave that id. */
export const byId = (id) => document.getElementById(id);
/** @returns {any[]} */
export const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const wholeNumbers = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const smallNumbers = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });
export const whole = (value) => (value < 100 ? smallNumbers : wholeNumbers).format(value);
export const tenths = (value) => (value === null ? "–" : value.toFixed(1));
export const percent = (share) => `${Math.round(share * 100)}%`;
export const counted = (number, noun) => `${whole(number)} ${noun}${number === 1 ? "" : "s"}`;
export const money = (value, { aroundMoney }) => aroundMoney.join(whole(value));
export const moneyHeading = (words, { currency, illustrative }) => (
  withUnit(words, [currency, illustrative && "illustrative"].filter(Boolean).join(", "))
);
export const sum = (items, figure) => items.reduce((total, item) => total + figure(item), 0);
export const withUnit = (heading, unit) => (unit ? `${heading} (${unit})` : heading);
export const asHeading = (name) => (name.charAt(0).toUpperCase() + name.slice(1)).replaceAll("_", " ");
export const yearName = (label) => (label > 1000 ? `${label}` : `year ${label}`);

export function element(tag, text = "", className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

export function parentOf(tag, children) {
  const parent = element(tag);
  parent.append(...children);
  return parent;
}

export function button(text, act) {
  const made = Object.assign(element("button", text), { type: "button" });
  made.addEventListener("click", act);
  return made;
}

export function saveFile(name, type, content) {
  Object.assign(element("a"), { href: URL.createObjectURL(new Blob([content], { type })), download: name }).click();
}

// Plotly reads its labels as a subset of HTML.
export function chartText(text) {
  const short = text.length > 28 ? `${text.slice(0, 27)}…` : text;
  return short.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

// A column is [heading, class names, the text for a row]. `finish` may add to a row's element.
export function fillTable(table, columns, rows, finish = null) {
  const header = parentOf("tr", columns.map(([heading, className]) => element("th", heading, className)));
  const rowOf = (row) => {
    const made = parentOf("tr", columns.map(([, className, text]) => element("td", text(row), className)));
    finish?.(made, row);
    return made;
  };
  table.replaceChildren(parentOf("thead", [header]), parentOf("tbody", rows.map(rowOf)));
}
