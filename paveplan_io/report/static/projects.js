// A plan's projects, and their CSV files, which have the columns of the service's.

import { saveFile, sum } from "./text.js";

export const FIRST_YEARS = 3; // Those that the map opens on, and that the printed report lists

// The programme's, by year and then along the roads, which is how they are numbered.
// Work at its own price is among them, with no id.
export function projectsOf({ years, programmeYears }, network, works) {
  const projects = [];
  for (let year = 0; year < programmeYears; year++) {
    let number = 0;
    for (const first of network.along) {
      const cell = first * network.years + year;
      if (!works[cell] || network.joined(works, cell, network.before) !== null) continue;
      const sections = network.runAt(works, cell);
      projects.push({
        id: network.isContracted(works, cell) ? null : `P${years[year]}-${++number}`,
        year,
        treatment: works[cell] - 1,
        sections,
        area: sum(sections, (section) => network.area[section]),
        length: sum(sections, (section) => network.lengths?.[section] ?? NaN),
        spend: sum(sections, (section) => network.spend(works, section * network.years + year)),
        setup: network.setup(works, cell),
      });
    }
  }
  return projects;
}

export function saveProjects(name, { years, treatments, units }, network, projects) {
  const headings = [
    "id", "year", "treatment", "name", "starts_at", "ends_at", "sections", "area", "spend", "length", "setup_cost",
    "area_unit", "length_unit", "currency",
  ];
  saveCsv(name, headings, projects.filter(({ id }) => id).map(({ id, year, treatment, sections, area, spend, length, setup }) => {
    const { name, startsAt, endsAt } = network.labels.ofRun(sections);
    const ids = sections.map((section) => network.ids[section]).join(";");
    return [
      id, years[year], treatments[treatment], name, startsAt, endsAt, ids, area, cents(spend), length || null, cents(setup),
      units.area, units.length, units.currency,
    ];
  }));
}

// `rank` has each section's place in the order of streets.
export function saveWorks(name, { years, treatments }, { network, works }, projects, rank) {
  const listed = projects.flatMap((project) => project.sections.map((section) => ({ ...project, section })));
  listed.sort((one, other) => one.year - other.year || rank[one.section] - rank[other.section]);
  saveCsv(name, network.workHeadings, listed.map(({ id, section, year, treatment }) => {
    const cell = section * network.years + year;
    return [
      network.ids[section], network.names?.[section], years[year], treatments[treatment], network.area[section],
      ...[network.spend(works, cell), ...network.pciAround(works, section, year)].map(cents),
      ...network.tags.map(({ values, codes }) => values[codes[section]]),
      id, cents(network.setup(works, cell)), ...network.labels.limits(section),
    ];
  }));
}

const cents = (figure) => Number(figure.toFixed(2));

function saveCsv(name, headings, rows) {
  // As in the service's CSV, an apostrophe keeps a spreadsheet from running text as a formula.
  const formula = /^(?![+-]\d+(\.\d+)?$)(\s*[=+\-@\uff1d\uff0b\uff0d\uff20]|[\t\r])/;
  const text = (value) => `"${formula.test(value) ? "'" : ""}${value.replaceAll('"', '""')}"`;
  const cell = (value) => (typeof value === "number" ? Number(value.toFixed(6)) : text(value ?? ""));
  saveFile(name, "text/csv", `\ufeff${[headings, ...rows].map((row) => `${row.map(cell)}\r\n`).join("")}`);
}
