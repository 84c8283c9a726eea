// Keeps the printed report to six pages. Lists are measured as they will print, and shortened to fit.

import { all, byId, element, parentOf, sum, whole } from "./text.js";

const MOST_PAGES = 6;
const PAGE_PIXELS = 925; // Within the margins of a Letter page, which is shorter than A4
const LOST_AT_A_BREAK = 90; // To a row or a heading that moves down, and to a table's repeated header
const LEAST_ROWS = 1;

// A script that prints the page does so once it has loaded, which is before the lists are unpacked.
// An empty frame that is still being written holds that moment back.
export async function holdLoadUntil(ready) {
  const frame = document.body.appendChild(Object.assign(document.createElement("iframe"), { hidden: true }));
  frame.contentDocument?.open();
  try {
    await ready;
  } finally {
    frame.contentDocument?.close();
    frame.remove();
  }
}

// Switches the print styles on early, so that what is measured is what prints.
export function onPaper(printing) {
  byId("paper-style").media = printing ? "all" : "print";
  for (const id of ["with-list", "with-method"]) document.body.classList.toggle(id, byId(id).checked);
  for (const row of all(".trimmed")) row.classList.remove("trimmed");
  for (const note of all(".rest")) note.remove();
}

// `fillLast(pages)` fills the last sheet, which has the pages that the others leave.
export function fitToPaper(fillLast) {
  const used = sum(all(".sheet[data-pages]"), (sheet) => {
    const lists = all("#rule-table tbody, #groups tbody, #change-table tbody, #warnings ul", sheet);
    fit(sheet, Number(sheet.dataset.pages), lists, (rows) => `${whole(rows.length)} more are in the full lists and the workbook.`);
    let pages = 1;
    while (excess(sheet, pages) > 0) pages++;
    return pages;
  });
  fillLast(Math.max(1, MOST_PAGES - used));
}

// Takes rows off the end of whichever list is longest for its `data-share`. `tell(rows)` words what a list has lost.
export function fit(sheet, pages, lists, tell) {
  const lost = new Map(lists.map((list) => [list, []]));
  // The notes take room too, and columns shift as rows go, so it goes halfway and measures again.
  for (let over = excess(sheet, pages); over > 0; over = excess(sheet, pages)) {
    const measured = lists.map((list) => {
      const rows = all(":scope > :not(.trimmed, .rest, .subtotal)", list).map((row) => ({ row, height: row.offsetHeight }));
      const share = Number(list.dataset.share ?? 1);
      return { list, share, rows: rows.filter(({ height }) => height), height: sum(rows, ({ height }) => height) };
    });
    const before = over;
    while (over > before / 2) {
      const [longest] = measured.filter(({ rows }) => rows.length > LEAST_ROWS)
        .sort((one, other) => other.height / other.share - one.height / one.share);
      if (!longest) break;
      const { row, height } = longest.rows.pop();
      row.classList.add("trimmed");
      lost.get(longest.list).push(row);
      longest.height -= height;
      over -= height;
    }
    if (over === before) return;
    for (const [list, rows] of lost) if (rows.length) noteRest(list, tell(rows));
  }
}

function noteRest(list, words) {
  const cell = () => Object.assign(element("td", words), { colSpan: list.firstElementChild.children.length });
  const note = list.matches("ul") ? element("li", words) : parentOf("tr", [cell()]);
  note.className = "rest";
  list.querySelector(".rest")?.remove();
  list.append(note);
}

// By how many pixels a sheet overruns its pages. A block that cannot break leaves a gap when it moves to the second.
function excess(sheet, pages) {
  const { top, height } = sheet.getBoundingClientRect();
  const gaps = all(".together", sheet).map((block) => block.getBoundingClientRect())
    .map((block) => (block.bottom - top > PAGE_PIXELS ? PAGE_PIXELS - (block.top - top) : 0));
  return height + (pages > 1 ? Math.max(0, ...gaps) : 0) + (pages - 1) * LOST_AT_A_BREAK - pages * PAGE_PIXELS;
}
