import { WORKS_LEFT_OUT } from "./streets.js";
import { asHeading, byId, counted, fillTable, money, saveFile, tenths, whole, withUnit } from "./text.js";

const ROWS_ON_SCREEN = 25;
const ROWS_IN_PRINT = 1000;
// The table has room for a few short tags. A section's card and the CSV have them all.
const TAGS_IN_TABLE = 2;
const LONGEST_TAG_IN_TABLE = 16;
const isBrief = ({ values }) => values.every((value) => value.length <= LONGEST_TAG_IN_TABLE);

export class Programme {
  constructor(report, streets, search) {
    Object.assign(this, { report, streets, search, network: streets.network, cells: [], first: 0 });
    this.tags = this.network.tags.filter(({ name }) => report.tagsWithTables.includes(name));
    this.groups = this.tags.flatMap(({ name, values, codes }) => (
      values.map((value, code) => ({ label: `${name} ${value}`, has: (section) => codes[section] === code }))
    )).sort((a, b) => a.label.localeCompare(b.label, "en", { numeric: true }));
    const offer = (id, labels) => (
      byId(id).replaceChildren(new Option("All", ""), ...labels.map((label, place) => new Option(label, place)))
    );
    offer("work-year", report.years);
    offer("work-treatment", report.treatments);
    offer("work-tag", this.groups.map(({ label }) => label));
    for (const id of ["work-year", "work-treatment", "work-tag", "work-order", "work-search"]) {
      byId(id).addEventListener("input", () => this.filter());
    }
    byId("work-previous").addEventListener("click", () => this.turn(-ROWS_ON_SCREEN));
    byId("work-next").addEventListener("click", () => this.turn(ROWS_ON_SCREEN));
    byId("work-download").addEventListener("click", () => this.download());
  }

  get works() {
    return this.streets.works;
  }

  show(key) {
    this.key = key;
    this.filter();
    byId("works").dataset.plan = key;
  }

  filter() {
    const chosen = (id) => (byId(id).value === "" ? null : Number(byId(id).value));
    const [text, group] = [byId("work-search").value.trim(), this.groups[chosen("work-tag")]];
    const byYear = byId("work-order").value === "year";
    const wanted = { year: chosen("work-year"), treatment: chosen("work-treatment"), byYear };
    const { years, treatments } = this.report;
    this.filters = [years[wanted.year], treatments[wanted.treatment], group?.label, text && `“${text}”`].filter(
      (each) => each !== undefined && each !== "",
    );
    const found = this.search.find(text);
    this.isUnknown = !found.length;
    this.cells = this.works ? this.network.find(this.works, group ? found.filter(group.has) : found, wanted) : [];
    this.total = this.cells.reduce((sum, cell) => sum + this.network.spend(this.works, cell), 0);
    this.turn(-this.first);
  }

  turn(rows) {
    this.first += rows;
    this.draw(false);
  }

  draw(printing) {
    const { years, treatments, units } = this.report;
    const first = printing ? 0 : this.first;
    const cells = this.cells.slice(first, first + (printing ? ROWS_IN_PRINT : ROWS_ON_SCREEN));
    const tagColumn = ({ name, values, codes }) => (
      [asHeading(name), "wide-only", (work) => values[codes[work.section]] ?? ""]
    );
    const { names } = this.network;
    fillTable(byId("works"), [
      ["Year", "", (work) => years[work.year]],
      ["Section", "", (work) => work.id],
      ...(names ? [["Name", "", (work) => work.name]] : []),
      ["Treatment", "", (work) => treatments[work.treatment]],
      [withUnit("Area", units.area), "number wide-only", (work) => whole(work.area)],
      [withUnit("Spend", units.currency), "number", (work) => whole(work.spend)],
      ["PCI before → after", "number wide-only", (work) => `${tenths(work.before)} → ${tenths(work.after)}`],
      ...this.tags.filter(isBrief).slice(0, TAGS_IN_TABLE).map(tagColumn),
    ], cells.map((cell) => this.network.describe(this.works, cell)));
    byId("works").hidden = byId("work-download").disabled = !cells.length;
    byId("work-count").textContent = this.isUnknown ? "" : this.caption(first, cells.length, printing);
    byId("work-pages").hidden = this.cells.length <= ROWS_ON_SCREEN;
    byId("work-previous").disabled = first === 0;
    byId("work-next").disabled = first + cells.length >= this.cells.length;
  }

  caption(first, shown, printing) {
    if (!this.works) return WORKS_LEFT_OUT;
    const count = this.cells.length;
    const filters = this.filters.length ? ` for ${this.filters.join(", ")}` : "";
    if (!count) return `No works${filters}.`;
    const all = `${counted(count, "work")}${filters}, costing ${money(this.total, this.report.units)}.`;
    if (shown === count) return all;
    const rest = printing ? " Save the list as CSV for the rest." : "";
    return `${all} Showing ${whole(first + 1)} to ${whole(first + shown)}.${rest}`;
  }

  download() {
    const { years, treatments } = this.report;
    const { tags } = this.network;
    // As in the service's CSV, an apostrophe keeps a spreadsheet from running text as a formula.
    const formula = /^(?![+-]\d+(\.\d+)?$)(\s*[=+\-@\uff1d\uff0b\uff0d\uff20]|[\t\r])/;
    const text = (value) => `"${formula.test(value) ? "'" : ""}${value.replaceAll('"', '""')}"`;
    const lines = this.cells.map((cell) => {
      const work = this.network.describe(this.works, cell);
      return [
        text(work.id), text(work.name), years[work.year], text(treatments[work.treatment]), work.area,
        ...[work.spend, work.before, work.after].map((figure) => figure.toFixed(2)),
        ...tags.map(({ values, codes }) => text(values[codes[work.section]] ?? "")),
      ];
    });
    const headings = ["section,name,year,treatment,area,spend,pci_before,pci_after", ...tags.map((tag) => text(tag.heading))];
    saveFile(`plan-${this.key}.csv`, "text/csv", [`\ufeff${headings}`, ...lines, ""].join("\r\n"));
  }
}
