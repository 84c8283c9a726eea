const ROWS_ON_SCREEN = 25;
const ROWS_IN_PRINT = 1000;

class Programme {
  constructor(report) {
    this.report = report;
    this.loading = Network.unpack(report);
    this.works = null;
    this.cells = [];
    this.first = 0;
    byId("work-year").append(...report.years.map((year, place) => new Option(year, place)));
    byId("work-treatment").append(...report.treatments.map((id, place) => new Option(id, place)));
    for (const id of ["work-year", "work-treatment", "work-search"]) {
      byId(id).addEventListener("input", () => this.filter());
    }
    byId("work-previous").addEventListener("click", () => this.turn(-ROWS_ON_SCREEN));
    byId("work-next").addEventListener("click", () => this.turn(ROWS_ON_SCREEN));
    byId("work-download").addEventListener("click", () => this.download());
  }

  async show(key) {
    this.key = key;
    this.network = await this.loading;
    const works = key in this.report.works ? await unpackWorks(this.report.works, key) : null;
    if (this.key !== key) return; // Another plan was chosen meanwhile
    this.works = works;
    this.filter();
    byId("works").dataset.plan = key;
  }

  filter() {
    const chosen = (id) => (byId(id).value === "" ? null : Number(byId(id).value));
    const search = byId("work-search").value.trim().toLowerCase();
    const wanted = { year: chosen("work-year"), treatment: chosen("work-treatment"), search };
    const { years, treatments } = this.report;
    this.filters = [years[wanted.year], treatments[wanted.treatment], search && `"${search}"`].filter(
      (each) => each !== undefined && each !== "",
    );
    this.cells = this.works ? this.network.find(this.works, wanted) : [];
    this.total = this.cells.reduce((sum, cell) => sum + this.network.spend(this.works, cell), 0);
    this.turn(-this.first);
  }

  turn(rows) {
    this.first += rows;
    this.draw(false);
  }

  draw(printing) {
    if (!this.network) return;
    const { years, treatments } = this.report;
    const first = printing ? 0 : this.first;
    const cells = this.cells.slice(first, first + (printing ? ROWS_IN_PRINT : ROWS_ON_SCREEN));
    fillTable(byId("works"), [
      ["Year", "", (work) => years[work.year]],
      ["Section", "", (work) => work.id],
      ...(this.network.names ? [["Name", "", (work) => work.name]] : []),
      ["Treatment", "", (work) => treatments[work.treatment]],
      ["Area", "number wide-only", (work) => whole(work.area)],
      ["Spend", "number", (work) => whole(work.spend)],
      ["PCI before", "number wide-only", (work) => tenths(work.before)],
      ["PCI after", "number wide-only", (work) => tenths(work.after)],
    ], cells.map((cell) => this.network.describe(this.works, cell)));
    byId("works").hidden = byId("work-download").disabled = !cells.length;
    byId("work-count").textContent = this.caption(first, cells.length, printing);
    byId("work-pages").hidden = this.cells.length <= ROWS_ON_SCREEN;
    byId("work-previous").disabled = first === 0;
    byId("work-next").disabled = first + cells.length >= this.cells.length;
  }

  caption(first, shown, printing) {
    if (!this.works) {
      return "To keep this file small, this plan's works are left out. The service gives any plan as a workbook.";
    }
    const count = this.cells.length;
    const filters = this.filters.length ? ` for ${this.filters.join(", ")}` : "";
    if (!count) return `No works${filters}.`;
    const all = `${whole(count)} work${count === 1 ? "" : "s"}${filters}, costing ${whole(this.total)}.`;
    if (shown === count) return all;
    const rest = printing ? " Save the list as CSV for the rest." : "";
    return `${all} Showing ${whole(first + 1)} to ${whole(first + shown)}.${rest}`;
  }

  download() {
    const { years, treatments } = this.report;
    // As in the service's CSV, an apostrophe keeps a spreadsheet from running text as a formula.
    const formula = /^(?![+-]\d+(\.\d+)?$)(\s*[=+\-@\uff1d\uff0b\uff0d\uff20]|[\t\r])/;
    const text = (value) => `"${formula.test(value) ? "'" : ""}${value.replaceAll('"', '""')}"`;
    const lines = this.cells.map((cell) => {
      const work = this.network.describe(this.works, cell);
      const figures = [work.spend, work.before, work.after].map((figure) => figure.toFixed(2));
      return [text(work.id), text(work.name), years[work.year], text(treatments[work.treatment]), work.area, ...figures];
    });
    const csv = ["\ufeffsection,name,year,treatment,area,spend,pci_before,pci_after", ...lines, ""].join("\r\n");
    const href = URL.createObjectURL(new Blob([csv], { type: "text/csv" }));
    Object.assign(element("a"), { href, download: `plan-${this.key}.csv` }).click();
  }
}
