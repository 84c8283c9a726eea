// The list of projects: its filters, its pages, and what of it is printed.

import { fit } from "./paper.js";
import { fillProjects } from "./project-table.js";
import { FIRST_YEARS, projectsOf, saveProjects, saveWorks } from "./projects.js";
import { WORKS_LEFT_OUT } from "./streets.js";
import { all, byId, counted, money, sum, whole, yearName } from "./text.js";

const ROWS_ON_SCREEN = 25;
const ROWS_ON_A_PAGE = 45;
const NEXT_YEARS_SHARE = 3; // On paper, the year that goes out to bid has this many times the room of a later one
const MOST_ROWS_PRINTED = 5000;
const totalOf = (projects) => sum(projects, ({ spend }) => spend);

export class Programme {
  constructor(report, streets, search) {
    this.report = report;
    this.streets = streets;
    this.search = search;
    this.network = streets.network;
    this.projects = this.listed = [];
    this.rank = new Int32Array(this.network.ids.length);
    this.network.order.forEach((section, place) => (this.rank[section] = place));
    this.tags = this.network.tags.filter(({ name }) => report.tagsWithTables.includes(name));
    this.groups = this.tags.flatMap(({ name, values, codes }) => (
      values.map((value, code) => ({ label: `${name} ${value}`, has: (section) => codes[section] === code }))
    )).sort((a, b) => a.label.localeCompare(b.label, "en", { numeric: true }));
    const offer = (id, labels) => (
      byId(id).replaceChildren(new Option("All", ""), ...labels.map((label, place) => new Option(label, place)))
    );
    offer("work-year", report.years.slice(0, report.programmeYears));
    offer("work-treatment", report.treatments);
    offer("work-tag", this.groups.map(({ label }) => label));
    for (const id of ["work-year", "work-treatment", "work-tag", "work-order", "work-search"]) {
      byId(id).addEventListener("input", () => this.filter());
    }
    const onClick = (id, act) => byId(id).addEventListener("click", act);
    onClick("work-previous", () => this.draw(this.first - ROWS_ON_SCREEN));
    onClick("work-next", () => this.draw(this.first + ROWS_ON_SCREEN));
    onClick("project-download", () => this.save(this.listed));
    onClick("work-download", () => saveWorks(`plan-${this.key}.csv`, report, streets, this.listed, this.rank));
  }

  show(key) {
    const { works } = this.streets;
    this.key = key;
    this.projects = works ? projectsOf(this.report, this.network, works) : [];
    this.filter();
    byId("works").dataset.plan = key;
  }

  save(projects = this.projects) {
    const wanted = new Set(projects);
    saveProjects(`plan-${this.key}-projects.csv`, this.report, this.network, this.projects.filter((each) => wanted.has(each)));
  }

  filter() {
    const chosen = (id) => (byId(id).value === "" ? null : Number(byId(id).value));
    const [year, treatment, group] = [chosen("work-year"), chosen("work-treatment"), this.groups[chosen("work-tag")]];
    const [text, { years, treatments }] = [byId("work-search").value.trim(), this.report];
    this.filters = [years[year], treatments[treatment], group?.label, text && `“${text}”`].filter(
      (each) => each !== undefined && each !== "",
    );
    const found = this.search.find(text);
    const wanted = new Set(group ? found.filter(group.has) : found);
    this.isUnknown = !found.length;
    this.listed = this.sorted(this.projects.filter((project) => (
      (year ?? project.year) === project.year && (treatment ?? project.treatment) === project.treatment
      && project.sections.some((section) => wanted.has(section))
    )), byId("work-order").value);
    this.draw(0);
  }

  sorted(projects, order) {
    const byYear = (one, other) => one.year - other.year;
    const byStreet = (one, other) => this.rank[one.sections[0]] - this.rank[other.sections[0]];
    const byCost = (one, other) => other.spend - one.spend;
    const [first, then] = { year: [byYear, byStreet], cost: [byYear, byCost], street: [byStreet, byYear] }[order];
    return [...projects].sort((one, other) => first(one, other) || then(one, other));
  }

  draw(first = this.first) {
    const [shown, count] = [this.listed.slice(first, first + ROWS_ON_SCREEN), this.listed.length];
    this.first = first;
    this.fill(shown, shown.length < count ? ` Showing ${whole(first + 1)} to ${whole(first + shown.length)}.` : "");
    byId("work-download").disabled = byId("project-download").disabled = !count;
    byId("work-pages").hidden = count <= ROWS_ON_SCREEN;
    byId("work-previous").disabled = first === 0;
    byId("work-next").disabled = first + shown.length >= count;
  }

  printInFull() {
    const rest = ` The first ${whole(MOST_ROWS_PRINTED)} are printed, and the workbook has them all.`;
    this.fill(this.listed.slice(0, MOST_ROWS_PRINTED), this.listed.length > MOST_ROWS_PRINTED ? rest : "");
  }

  // The first years, or as many more as there is room for. Of a year that is too long, the largest projects.
  printInBrief(pages) {
    const { report: { years, units } } = this;
    const [projects, room] = [this.sorted(this.listed, "cost"), pages * ROWS_ON_A_PAGE];
    const end = Math.max((projects[0]?.year ?? 0) + FIRST_YEARS, projects[Math.floor(0.7 * room)]?.year ?? Infinity);
    const byYear = years.map((_, year) => projects.filter((project) => project.year === year && year < end));
    const shown = byYear.flatMap((own) => own.slice(0, room));
    const later = end <= projects.at(-1)?.year ? ` Those up to ${yearName(years[end - 1])} are printed, the largest first.` : "";
    this.fill(shown, later, true);
    if (shown.length) byId("works").tBodies[0].dataset.share = NEXT_YEARS_SHARE;
    fit(byId("programme").parentElement, pages, all("#works tbody"), (rows) => {
      const own = byYear.filter(({ length }) => length)[all("#works tbody").indexOf(rows[0].parentElement)];
      const rest = own.slice(Math.min(own.length, room) - rows.length);
      return `And ${counted(rest.length, "smaller project")}, costing ${money(totalOf(rest), units)}. The full lists have them.`;
    });
  }

  fill(shown, remark, withSubtotals = byId("work-order").value !== "street") {
    fillProjects(byId("works"), this.streets, this.tags, shown, withSubtotals ? this.listed : null);
    byId("works").parentElement.hidden = !shown.length;
    byId("work-count").textContent = this.isUnknown ? "" : this.caption() + remark;
  }

  caption() {
    if (!this.streets.works) return WORKS_LEFT_OUT;
    const { years, programmeYears, units } = this.report;
    const span = programmeYears < years.length ? ` up to ${yearName(years[programmeYears - 1])}` : "";
    const which = this.filters.length ? ` for ${this.filters.join(", ")}` : span;
    if (!this.listed.length) return `No projects${which}.`;
    const cost = `${units.illustrative ? "an illustrative " : ""}${money(totalOf(this.listed), units)}`;
    return `${counted(this.listed.length, "project")}${which}, costing ${cost}.`;
  }
}
