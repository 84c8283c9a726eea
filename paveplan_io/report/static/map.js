// The map: each section in the colour of its condition or its work.

import { groupTreatments } from "./charts.js";
import { MapPicture } from "./picture.js";
import { PRINT_WIDTH } from "./plot.js";
import { WORKS_LEFT_OUT } from "./streets.js";
import { button, byId, counted, element, yearName } from "./text.js";
import { Viewport } from "./viewport.js";

const PRINT_MAP_HEIGHT = 560;
const PRINT_SHARPNESS = 3;
const PICK_PIXELS = 12;
// With more sections in view than this, a gesture moves the last picture, and a new one is drawn when it rests.
const MOST_DRAWN_LIVE = 2000;
const REST_MILLISECONDS = 120;
const NO_WORK_COLOUR = "#c3ccd5";
const LINE_COLOURS = { good: "#2f8f6f", fair: "#e3a712", poor: "#b5371f" };

export class RoadMap {
  constructor(report, streets, shapes) {
    Object.assign(this, { report, streets, shapes, network: streets.network, classes: [], marked: [], open: null });
    this.treatmentGroups = groupTreatments(report);
    this.viewport = new Viewport(byId("map"), shapes.size, {
      moved: () => this.follow(),
      clicked: (pixel) => this.select(this.sectionAt(pixel)),
      hovered: (pixel) => this.hint(this.sectionAt(pixel)),
    });
    byId("map-colour").addEventListener("input", ({ target }) => {
      byId("map-year").value = target.value === "work" ? -1 : report.years.length - 1;
      this.colour();
    });
    byId("map-year").addEventListener("input", () => this.colour());
    this.layOut(false);
  }

  has(section) {
    return this.shapes.bySection.has(section);
  }

  show() {
    this.colour();
    this.select(this.open);
  }

  colour() {
    const { works } = this.streets;
    const year = Number(byId("map-year").value);
    const { when, caption, legend, classOf } = byId("map-colour").value === "pci" ? this.byPci(year) : this.byWork(year);
    this.legend = works ? legend : [["", NO_WORK_COLOUR]];
    this.classes = this.network.ids.map((_, section) => (works ? classOf(section) : 0));
    const counts = this.legend.map(() => 0);
    for (const { section } of this.shapes.all) counts[this.classes[section]]++;
    byId("map-legend").replaceChildren(...this.legend.flatMap(([label, colour], place) => {
      const item = element("li", `${label}: ${counted(counts[place], "section")}`);
      item.style.setProperty("--colour", colour);
      return works && counts[place] ? [item] : [];
    }));
    const missing = this.classes.length - this.shapes.all.length;
    const left = missing ? ` The map leaves out ${counted(missing, "section")} with no usable geometry.` : "";
    byId("map-year-name").textContent = when;
    byId("map-caption").textContent = works ? caption + left : WORKS_LEFT_OUT;
    this.drawSoon(0);
  }

  // A year of -1 is today.
  byPci(year) {
    const { years, bands: { good, poor } } = this.report;
    return {
      when: years[year] ?? "Today",
      caption: year < 0 ? "Condition today, before any work." : `Condition in ${yearName(years[year])}, after that year's work.`,
      legend: [
        [`Good (${good} or more)`, LINE_COLOURS.good], ["Fair", LINE_COLOURS.fair], [`Poor (below ${poor})`, LINE_COLOURS.poor],
      ],
      classOf: (section) => {
        const pci = this.network.pciAround(this.streets.works, section, Math.max(year, 0))[year < 0 ? 0 : 1];
        return pci >= good ? 0 : pci >= poor ? 1 : 2;
      },
    };
  }

  // A year of -1 is the whole plan.
  byWork(year) {
    const { network, treatmentGroups, streets: { works }, report: { years } } = this;
    const groupOf = network.unitCosts.map((_, code) => 1 + treatmentGroups.findIndex(({ places }) => places.includes(code - 1)));
    const dearest = (a, b) => (b && (!a || network.unitCosts[b] > network.unitCosts[a]) ? b : a);
    const codes = (section) => works.subarray(section * network.years, (section + 1) * network.years);
    return {
      when: years[year] ?? "All years",
      caption: year < 0 ? "The heaviest work that each section gets in the whole plan." : `Work in ${yearName(years[year])}.`,
      legend: [["No work", NO_WORK_COLOUR], ...treatmentGroups.map(({ name, colour }) => [name, colour])],
      classOf: (section) => groupOf[year < 0 ? codes(section).reduce(dearest) : codes(section)[year]],
    };
  }

  sectionAt(pixel) {
    return this.shapes.nearest(...this.viewport.cellAt(pixel), PICK_PIXELS / this.viewport.view.scale);
  }

  hint(section) {
    byId("map").title = section === null ? "" : this.streets.title(section);
    byId("map").classList.toggle("pointing", section !== null);
  }

  select(section) {
    const isNew = section !== null && section !== this.open;
    this.open = section;
    this.streets.showCard(byId("map-street"), section, button("Close", () => this.select(null)));
    this.picture.drawMarks(this.marked, section);
    if (isNew) byId("map-street").querySelector("table th")?.scrollIntoView({ block: "nearest" });
  }

  mark(sections) {
    this.marked = sections;
    this.picture.drawMarks(sections, this.open);
  }

  goTo(section) {
    const [left, top, right, bottom] = this.shapes.bySection.get(section).box;
    // Near enough to pick the section out, and far enough to see the streets around it.
    const zoom = Math.min(Math.sqrt(this.shapes.all.length) / 6, Math.max(...this.shapes.size) / (4 * Math.max(right - left, bottom - top)));
    this.viewport.go([(left + right) / 2, (top + bottom) / 2], zoom || 1);
    this.select(section);
    byId("map").scrollIntoView();
  }

  layOut(printing) {
    const { clientWidth, clientHeight } = byId("map");
    const [width, height] = printing ? [PRINT_WIDTH, PRINT_MAP_HEIGHT] : [clientWidth, clientHeight];
    Object.assign(this.viewport, { width, height });
    this.picture = new MapPicture(this.shapes, this.viewport, printing ? PRINT_SHARPNESS : devicePixelRatio);
    this.draw();
    if (printing) this.picture.flatten();
  }

  follow() {
    this.picture.shift();
    this.drawSoon(this.picture.count > MOST_DRAWN_LIVE ? REST_MILLISECONDS : 0);
  }

  drawSoon(milliseconds) {
    clearTimeout(this.timer);
    byId("map").ariaBusy = true;
    this.timer = setTimeout(() => this.draw(), milliseconds);
  }

  draw() {
    clearTimeout(this.timer);
    this.picture.draw(this.classes, this.legend?.map(([, colour]) => colour) ?? []);
    this.picture.drawMarks(this.marked, this.open);
    byId("map").ariaBusy = false;
  }
}
