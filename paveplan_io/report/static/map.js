// The map: each section in the colour of its condition or its work.

import { MapPicture } from "./picture.js";
import { PRINT_WIDTH } from "./plot.js";
import { FIRST_YEARS } from "./projects.js";
import { WORKS_LEFT_OUT } from "./streets.js";
import { button, byId, counted, element, yearName } from "./text.js";
import { groupTreatments } from "./treatments.js";
import { Viewport } from "./viewport.js";

const PRINT_MAP_HEIGHT = 760;
const PRINT_SHARPNESS = 3;
const PICK_PIXELS = 12;
// With more sections in view than this, a gesture moves the last picture, and a new one is drawn when it rests.
const MOST_DRAWN_LIVE = 2000;
const REST_MILLISECONDS = 120;
const NO_WORK_COLOUR = "#c3ccd5";
const WORK_WEIGHT = 1.8; // Work is drawn wider than the streets around it
const LINE_COLOURS = { good: "#2f8f6f", fair: "#e3a712", poor: "#b5371f" };

export class RoadMap {
  constructor(report, streets, shapes) {
    this.report = report;
    this.streets = streets;
    this.shapes = shapes;
    this.network = streets.network;
    this.classes = [];
    this.legend = [];
    this.marked = [];
    this.open = null;
    this.workOf = null;
    this.treatmentGroups = groupTreatments(report);
    this.viewport = new Viewport(byId("map"), shapes.size, {
      moved: () => this.follow(),
      clicked: (pixel, reach) => this.select(this.sectionAt(pixel, reach)),
      hovered: (pixel) => this.hint(this.sectionAt(pixel)),
    });
    byId("map-colour").addEventListener("input", ({ target }) => {
      const year = byId("map-year");
      year.parentElement.hidden = target.value === "first";
      year.max = (target.value === "pci" ? report.years.length : report.programmeYears) - 1;
      year.value = target.value === "pci" ? report.programmeYears - 1 : -1;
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
    const { when, caption, legend, classOf, workOf } = this.colouring(byId("map-colour").value, Number(byId("map-year").value));
    this.legend = works ? legend : [{ name: "", colour: NO_WORK_COLOUR }];
    this.workOf = works && workOf;
    this.classes = this.network.ids.map((_, section) => (works ? classOf(section) : 0));
    const counts = this.legend.map(() => 0);
    for (const { section } of this.shapes.all) counts[this.classes[section]]++;
    byId("map-legend").replaceChildren(...this.legend.flatMap(({ name, colour }, place) => {
      const item = element("li", `${name}: ${counted(counts[place], "section")}`);
      item.style.setProperty("--colour", colour);
      return works && counts[place] ? [item] : [];
    }));
    const missing = this.classes.length - this.shapes.all.length;
    const left = missing ? ` The map leaves out ${counted(missing, "section")} with no usable geometry.` : "";
    byId("map-year-name").textContent = byId("map-year").ariaValueText = when;
    byId("map-caption").textContent = works ? caption + left : WORKS_LEFT_OUT;
    this.drawSoon(0);
  }

  // A year of -1 is today for condition, and the whole programme for work.
  colouring(kind, year) {
    const { programmeYears } = this.report;
    if (kind === "pci") return this.byPci(year);
    if (kind === "first") return this.byWork(0, Math.min(FIRST_YEARS, programmeYears) - 1);
    return year < 0 ? this.byWork(0, programmeYears - 1) : this.byWork(year, year);
  }

  byPci(year) {
    const { years, programmeYears, bands: { good, poor } } = this.report;
    const after = year < programmeYears ? "after that year's work" : "in the outlook";
    return {
      when: years[year] ?? "Today",
      caption: year < 0 ? "Condition today, before any work." : `Condition in ${yearName(years[year])}, ${after}.`,
      legend: [
        { name: `Good (${good} or more)`, colour: LINE_COLOURS.good },
        { name: "Fair", colour: LINE_COLOURS.fair },
        { name: `Poor (below ${poor})`, colour: LINE_COLOURS.poor, weight: WORK_WEIGHT },
      ],
      classOf: (section) => {
        const pci = this.network.pciAround(this.streets.works, section, Math.max(year, 0))[year < 0 ? 0 : 1];
        return pci >= good ? 0 : pci >= poor ? 1 : 2;
      },
      workOf: null,
    };
  }

  byWork(first, last) {
    const { network, treatmentGroups, streets: { works }, report: { years } } = this;
    const groupOf = network.unitCosts.map((_, code) => 1 + treatmentGroups.findIndex(({ places }) => places.includes(code - 1)));
    const price = (cell) => (works[cell] ? network.unitCosts[works[cell]] : -1);
    // The cell of the section's dearest work in these years.
    const workOf = (section) => {
      let dearest = section * network.years + first;
      for (let cell = dearest + 1; cell <= section * network.years + last; cell++) if (price(cell) > price(dearest)) dearest = cell;
      return dearest;
    };
    const span = `from ${yearName(years[first])} to ${yearName(years[last])}. A street with several shows the heaviest.`;
    return {
      when: first === last ? years[first] : "All years",
      caption: `The projects ${first === last ? `of ${yearName(years[first])}.` : span}`,
      legend: [
        { name: "No work", colour: NO_WORK_COLOUR },
        ...treatmentGroups.map(({ name, colour }) => ({ name, colour, weight: WORK_WEIGHT })),
      ],
      classOf: (section) => groupOf[works[workOf(section)]],
      workOf,
    };
  }

  // What to call a section, the fullest first. Where its work is shown, it goes by its project.
  names(section) {
    const { network, report, streets: { works } } = this;
    const cell = this.workOf?.(section);
    const name = network.names?.[section] || network.ids[section];
    const hasLimits = network.labels.limits(section).some(Boolean);
    if (!works?.[cell]) return [hasLimits ? network.label(section) : name, name];
    const year = yearName(report.years[cell % network.years]);
    return [`${hasLimits ? network.projectAt(works, cell).label : name}: ${year}`, `${name}: ${year}`, name];
  }

  sectionAt(pixel, reach = PICK_PIXELS) {
    return this.shapes.nearest(...this.viewport.cellAt(pixel), reach / this.viewport.view.scale);
  }

  hint(section) {
    byId("map").title = section === null ? "" : this.names(section)[0];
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
    byId("map").ariaBusy = "true";
    this.timer = setTimeout(() => this.draw(), milliseconds);
  }

  draw() {
    clearTimeout(this.timer);
    this.picture.draw(this.classes, this.legend, (section) => this.names(section));
    this.picture.drawMarks(this.marked, this.open);
    byId("map").ariaBusy = "false";
  }
}
