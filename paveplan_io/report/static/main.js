import { Charts } from "./charts.js";
import { RoadMap } from "./map.js";
import { fitToPaper, holdLoadUntil, onPaper } from "./paper.js";
import { onLayout } from "./plot.js";
import { Programme } from "./programme.js";
import { Search } from "./search.js";
import { Shapes } from "./shapes.js";
import { Streets } from "./streets.js";
import { all, byId, element, fillTable, parentOf, saveFile } from "./text.js";
import { Network, unpackJson, unpackWorks } from "./works.js";
import { showYears } from "./years.js";

class Page {
  constructor(report) {
    this.report = report;
    this.blank = document.documentElement.cloneNode(true);
    this.charts = new Charts(report);
    this.loading = this.load();
    this.choices = Object.keys(report.plans).filter((key) => !report.plans[key].isBaseline);
    this.buttons = all("button[data-plan]");
    holdLoadUntil(this.show(this.keyInAddress() ?? document.body.dataset.opening ?? report.opening));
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
    byId("save-plan").addEventListener("click", () => this.savePlan());
    byId("print").addEventListener("click", () => print());
    byId("method").addEventListener("toggle", () => this.showMethod());
    addEventListener("hashchange", () => this.keyInAddress() && this.show(this.keyInAddress()));
    // The address keeps the plan, so a link within the page must leave the address alone.
    for (const link of all('a[href^="#"]')) {
      link.addEventListener("click", (event) => {
        event.preventDefault();
        const part = Object.assign(byId(link.hash.slice(1)), { tabIndex: -1 });
        part.scrollIntoView();
        part.focus({ preventScroll: true });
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
    return this.choices.reduce((best, each) => (Math.abs(Number(each) - key) < Math.abs(Number(best) - key) ? each : best));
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
      showYears(this.report, plan, false);
      this.charts.show(key);
    });
    for (const button of this.buttons) button.ariaPressed = String(button.dataset.plan === key);
    if (this.choices.includes(key)) byId("plan-slider").value = this.choices.indexOf(key);
    byId("save-plan").textContent = this.workbookAddress ? "Get this plan's workbook" : "Save this plan's projects as CSV";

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
    for (const label of all(".plan-label")) label.textContent = plan.label;
    byId("headline").replaceChildren(...plan.headline.map((sentence) => element("span", `${sentence} `)));
    byId("chosen-headline").textContent = plan.headline.join(" ");
    document.querySelector("#answer .tiles").replaceChildren(
      ...plan.tiles.map(([name, figure, words]) => (
        parentOf("div", [element("dt", name), element("dd", figure, "figure"), element("dd", words)])
      )),
    );
    byId("points").replaceChildren(
      ...plan.points.map(([title, words]) => parentOf("div", [element("dt", title), element("dd", words)])),
    );
  }

  showTables({ rules, tags, changes }) {
    const fill = (table, { columns, rows }) => (
      fillTable(table, columns.map((column, place) => [...column, (row) => row[place]]), rows)
    );
    if (rules.rows.length) fill(byId("rule-table"), rules);
    all("#groups table").forEach((table, place) => fill(table, tags[place]));
    if (!changes) return;
    byId("change-words").textContent = changes.words;
    fill(byId("change-table"), changes.table);
    byId("change-table").parentElement.hidden = !changes.table.rows.length;
  }

  // Only the service can make a workbook. A file on a disk has no service behind it.
  get workbookAddress() {
    const [address, file] = [new URL(location.href), `plan-${this.key}.xlsx`];
    if (this.report.plans[this.key].isBaseline || !address.protocol.startsWith("http")) return null;
    if (/\/v1\/jobs\/[^/]+\/report$/.test(address.pathname)) return new URL(`files/${file}`, address).href;
    if (!address.pathname.endsWith("/front/viewer.html")) return null;
    // The front page's viewer holds the API key, which a link cannot carry.
    address.searchParams.set("file", file);
    return address.href;
  }

  async savePlan() {
    const href = this.workbookAddress;
    await this.loading;
    if (href) Object.assign(element("a"), { href, target: "_blank", rel: "opener" }).click();
    else this.programme.save();
  }

  // The page as it was sent, but with this plan's words, which a reader without scripts sees too.
  saveCopy() {
    const copy = /** @type {HTMLElement} */ (this.blank.cloneNode(true));
    copy.querySelector("body").dataset.opening = this.key;
    for (const part of ["#answer", "#rules", "#groups", "#changes"]) {
      copy.querySelector(part)?.replaceWith(document.querySelector(part).cloneNode(true));
    }
    // eslint-disable-next-line no-restricted-properties -- It is only read
    saveFile(`report-plan-${this.key}.html`, "text/html", `<!doctype html>\n${copy.outerHTML}`);
  }

  showMethod() {
    if (byId("method").open) this.charts.showAppendix();
  }

  layOut(printing) {
    const inFull = byId("with-list").checked;
    onPaper(printing);
    if (printing && byId("with-method").checked) byId("method").open = true;
    this.charts.printing = printing;
    this.charts.show(this.key);
    this.showMethod();
    showYears(this.report, this.report.plans[this.key], printing && !inFull);
    this.map?.layOut(printing);
    if (!printing) this.programme?.draw();
    else if (inFull) this.programme?.printInFull();
    else fitToPaper((pages) => this.programme?.printInBrief(pages));
  }
}

new Page(JSON.parse(byId("report-data").textContent));
