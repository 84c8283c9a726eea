// Projects as the rows of a table, under a subtotal for each year.

import { asHeading, counted, element, fillTable, moneyHeading, parentOf, sum, tenths, whole, withUnit, yearName } from "./text.js";

// The table has room for a few short tags. A section's card and the CSV have them all.
const TAGS_IN_TABLE = 2;
const LONGEST_TAG_IN_TABLE = 16;
const isBrief = ({ values }) => values.every((value) => value.length <= LONGEST_TAG_IN_TABLE);
const figure = (value) => (Number.isNaN(value) ? "–" : whole(value));

// `shown` are among `listed`, which the subtotals add up. With `listed` null, there are no subtotals.
export function fillProjects(table, { report, network, works }, tags, shown, listed) {
  const { years, treatments, units } = report;
  const pci = ({ sections, year, area }, side) => (
    tenths(sum(sections, (section) => network.area[section] * network.pciAround(works, section, year)[side]) / area)
  );
  const tagColumn = ({ name, values, codes }) => [
    asHeading(name === "family" ? "class" : name), "wide-only screen-only",
    ({ sections }) => [...new Set(sections.map((section) => values[codes[section]]))].filter(Boolean).join(", "),
  ];
  const summed = (heading, classes, field) => [
    heading, `number ${classes}`, (project) => figure(project[field]), (projects) => figure(sum(projects, (each) => each[field])),
  ];
  const columns = [
    ["Project", "wide-only", ({ id }) => id ?? "Own price", () => "Total"],
    !listed && ["Year", "", ({ year }) => years[year]],
    ["Street and limits", "limits", ({ sections }) => network.labels.ofRun(sections).label,
      (projects) => `${counted(projects.length, "project")} in ${yearName(years[projects[0].year])}`],
    network.lengths && summed(withUnit("Length", units.length), "wide-only", "length"),
    summed(withUnit("Area", units.area), "wide-only", "area"),
    ["Treatment", "treatment", ({ treatment }) => treatments[treatment]],
    summed(moneyHeading("Cost", units), "", "spend"),
    ["PCI before → after", "number wide-only screen-only", (project) => `${pci(project, 0)} → ${pci(project, 1)}`],
    ...tags.filter(isBrief).slice(0, TAGS_IN_TABLE).map(tagColumn),
  ].filter(Boolean);
  const bodies = new Map();
  fillTable(table, columns, shown, (row, { year }) => {
    bodies.set(year, bodies.get(year) ?? []).get(year).push(row);
  });
  if (!listed) return;
  table.tBodies[0].replaceWith(...[...bodies].map(([year, rows]) => {
    const projects = listed.filter((project) => project.year === year);
    const subtotal = parentOf("tr", columns.map(([, classes, , total]) => element("td", total?.(projects) ?? "", classes)));
    subtotal.className = "subtotal";
    return parentOf("tbody", [subtotal, ...rows]);
  }));
}
