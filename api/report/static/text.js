// Users' text reaches the page only through textContent, or through chartText.

const byId = (id) => document.getElementById(id);
const wholeNumbers = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const smallNumbers = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });
const whole = (value) => (value < 100 ? smallNumbers : wholeNumbers).format(value);
const tenths = (value) => (value === null ? "–" : value.toFixed(1));
const percent = (share) => `${Math.round(share * 100)}%`;

function element(tag, text = "", className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

function parentOf(tag, children) {
  const parent = element(tag);
  parent.append(...children);
  return parent;
}

// Plotly reads its labels as a subset of HTML.
function chartText(text) {
  const short = text.length > 28 ? `${text.slice(0, 27)}…` : text;
  return short.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

// A column is [heading, class names, the text for a row].
function fillTable(table, columns, rows) {
  const header = parentOf("tr", columns.map(([heading, className]) => element("th", heading, className)));
  const rowOf = (row) => parentOf("tr", columns.map(([, className, text]) => element("td", text(row), className)));
  table.replaceChildren(parentOf("thead", [header]), parentOf("tbody", rows.map(rowOf)));
}
