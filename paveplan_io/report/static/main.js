import { Charts } from "./charts.js";
import { RoadMap } from "./map.js";
import { onLayout } from "./plot.js";
import { Programme } from "./programme.js";
import { Search } from "./search.js";
import { Shapes } from "./shapes.js";
import { Streets } from "./streets.js";
import { byId, element, fillTable, parentOf, percent, saveFile, tenths, whole, withUnit } from "./text.js";
import { Network, unpackJson, unpackWorks } from "./works.js";

class Page {
  constructor(report) {
    this.report = report;
    this.blank = document.documentElement.cloneNode(true);
    this.charts = new Charts(report);
    this.loading = this.load();
    this.choices = Object.keys(report.plans).filter((key) => !report.plans[key].isBaseline);
    this.buttons = document.querySelectorAll("button[data-plan]");
    this.show(this.keyInAddress() ?? document.body.dataset.opening ?? report.opening);
    this.charts.showAppendix();
    this.listen();
  }

  async load() {
    const [network, tables] = await Promise.all([Network.unpack(this.report), unpackJson(this.report.tables)]);
    const streets = await Streets.unpack(this.report, network);
    this.tables = tables;
    this.map = this.report.shapes && new RoadMap(this.report, streets, await Shapes.unpack(this.report.shapes));
    this.programme = new Programme(this.report, streets, new Search(streets, this.map));
    return streets;
  }

  listen() {
    byId("front").on("plotly_click", ({ points }) => this.choose(this.nearest(points[0].customdata)));
    byId("plan-slider").addEventListener("input", ({ target }) => this.choose(this.choices[target.value]));
    for (const button of this.buttons) button.addEventListener("click", () => this.choose(button.dataset.plan));
    byId("save-copy").addEventListener("click", () => this.saveCopy());
    addEventListener("hashchange", () => this.keyInAddress() && this.show(this.keyInAddress()));
    // The address keeps the plan, so a link within the page must leave the address alone.
    for (const link of document.querySelectorAll('a[href^="#"]')) {
      link.addEventListener("click", (event) => {
        event.preventDefault();
        byId(link.hash.slice(1)).scrollIntoView();
      });
    }
    onLayout((printing) => this.layOut(printing));
  }

  keyInAddress() {
    const key = new URLSearchParams(location.hash.slice(1)).get("plan");
    return Object.hasOwn(this.report.plans, key) ? key : null;
  }

  nearest(key) {
    if (key in this.report.plans) return key;
    return this.choices.reduce((best, each) => (Math.abs(each - key) < Math.abs(best - key) ? each : best));
  }

  choose(key) {
    this.show(key);
    document.body.dataset.opening = key;
    try {
      history.replaceState(null, "", `${location.href.split("#")[0]}#plan=${key}`);
    } catch {
      // A mail program's preview has no address to change, and Safari limits how often one may.
    }
  }

  async show(key) {
    const plan = this.report.plans[key];
    this.key = key;
    this.keepingPlace(() => {
      this.showAnswer(plan);
      this.showYears(plan);
      this.charts.show(key);
    });
    for (const button of this.buttons) button.setAttribute("aria-pressed", button.dataset.plan === key);
    if (this.choices.includes(key)) byId("plan-slider").value = this.choices.indexOf(key);
    byId("plan-index").textContent = plan.isBaseline ? "" : `This is plan ${key}. Ask for that index to get its workbook.`;

    const streets = await this.loading;
    const works = key in this.report.works ? await unpackWorks(this.report.works, key) : null;
    if (this.key !== key) return; // Another plan was chosen meanwhile
    streets.follow(works);
    this.keepingPlace(() => {
      this.showTables(this.tables[key]);
      this.map?.show();
      this.programme.show(key);
    });
  }

  // What is above the chooser changes in length, and what was chosen must stay under the pointer.
  keepingPlace(change) {
    const { top } = byId("choice").getBoundingClientRect();
    change();
    if (scrollY && top < innerHeight) scrollBy(0, byId("choice").getBoundingClientRect().top - top);
  }

  showAnswer(plan) {
    for (const label of document.querySelectorAll(".plan-label")) label.textContent = plan.label;
    byId("headline").textContent = byId("chosen-headline").textContent = plan.headline;
    document.querySelector("#answer .tiles").replaceChildren(
      ...plan.tiles.map(([name, figure, words]) => (
        parentOf("div", [element("dt", name), element("dd", figure, "figure"), element("dd", words)])
      )),
    );
    byId("points").replaceChildren(
      ...plan.points.map(([title, words]) => parentOf("div", [element("dt", title), element("dd", words)])),
    );
  }

  showYears({ yearly }) {
    const { years, budget, units, weighsTraffic, hasCarbon } = this.report;
    const money = (heading) => withUnit(heading, units.currency);
    fillTable(byId("years"), [
      ["Year", "", (year) => years[year]],
      [money("Spend"), "number", (year) => whole(yearly.spend[year])],
      budget && [money("Budget"), "number wide-only", (year) => whole(budget[year])],
      ["PCI by area", "number", (year) => tenths(yearly.average_pci_by_area[year])],
      weighsTraffic && ["PCI by traffic", "number wide-only", (year) => tenths(yearly.average_pci[year])],
      ["Good", "number wide-only", (year) => percent(yearly.share_good[year])],
      ["Fair", "number wide-only", (year) => percent(yearly.share_fair[year])],
      ["Poor", "number", (year) => percent(yearly.share_poor[year])],
      [money("Backlog"), "number", (year) => whole(yearly.backlog[year])],
      hasCarbon && ["Carbon (kg CO₂e)", "number wide-only", (year) => whole(yearly.carbon[year])],
    ].filter(Boolean), years.map((_, year) => year));
  }

  showTables({ rules, tags }) {
    const fill = (table, { columns, rows }) => (
      fillTable(table, columns.map((column, place) => [...column, (row) => row[place]]), rows)
    );
    if (rules.rows.length) fill(byId("rule-table"), rules);
    document.querySelectorAll("#groups table").forEach((table, place) => fill(table, tags[place]));
  }

  // The page as it was sent, but with this plan's words, which a reader without scripts sees too.
  saveCopy() {
    const copy = this.blank.cloneNode(true);
    copy.querySelector("body").dataset.opening = this.key;
    for (const part of ["#answer", "#rules", "#groups"]) {
      copy.querySelector(part)?.replaceWith(document.querySelector(part).cloneNode(true));
    }
    saveFile(`report-plan-${this.key}.html`, "text/html", `<!doctype html>\n${copy.outerHTML}`);
  }

  layOut(printing) {
    // On paper the list of works runs to many pages, which must not bury the other plans and the assumptions.
    if (printing !== this.charts.printing) {
      document.querySelector("main").insertBefore(byId("programme"), printing ? null : byId("choice"));
    }
    this.charts.printing = printing;
    this.charts.show(this.key);
    this.charts.showAppendix();
    this.map?.layOut(printing);
    this.programme?.draw(printing);
  }
}

new Page(JSON.parse(byId("report-data").textContent));
