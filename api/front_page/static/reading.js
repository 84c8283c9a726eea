// What was read from the file, laid out so that a wrong column or unit shows.
import { byId, element, field, figure, fill, select, table, warningList } from "./dom.js";
import { give, session } from "./session.js";

const FIELDS = {
  id: "Section id",
  name: "Street name",
  pci: "Condition",
  survey_date: "Date of the survey",
  family: "Road class",
  area: "Area",
  length: "Length",
  width: "Width",
  lanes: "Lanes",
  from: "Start distance",
  to: "End distance",
  aadt: "Daily traffic",
};
const NONE = "";

export const isStarterWarning = ({ code }) => code.startsWith("starter-");

export function showReading(onChange) {
  const { inventory, problem, warnings, columns } = session.draft;
  fill(byId("reading"), inventory && [
    tiles(inventory, problem),
    firstSections(inventory, problem),
    warningList(warnings.filter((warning) => !isStarterWarning(warning))),
  ]);
  byId("columns").hidden = !columns.length;
  fill(byId("column-list"), Object.keys(FIELDS).map((name) => columnField(name, onChange)));
}

function tiles(inventory, problem) {
  const tile = (label, value) => element("div", {}, element("dt", {}, label), element("dd", {}, value));
  return element("dl", { class: "tiles" },
    tile("Sections", figure(inventory.sections)),
    tile("Paved area", `${figure(inventory.total_area)} ${problem.area_unit ?? ""}`),
    tile("PCI today, by area", session.draft.pci_today.toFixed(1)),
    tile("Rows left out", figure(inventory.rows_skipped)));
}

function firstSections({ first_sections: sections, columns }, problem) {
  const headings = { id: "Id", name: "Street", area: `Area ${problem.area_unit ?? ""}`, pci: "PCI", survey_year: "Surveyed", family: "Family", aadt: "Daily traffic" };
  const shown = Object.keys(headings).filter((name) => sections.some((section) => section[name] !== undefined && section[name] !== null));
  const source = (name) => (name === "area" ? [columns.area, columns.length, columns.from, columns.to, columns.width, columns.lanes] : [columns[name === "survey_year" ? "survey_date" : name]]);
  const heading = (name) => [headings[name], element("small", {}, source(name).filter(Boolean).join(", "))];
  const cell = (section, name) => (name === "survey_year" ? String(section[name] ?? "") : section[name] ?? "");
  return table("The first sections, with the columns that they came from", shown.map(heading), sections.map((section) => shown.map((name) => cell(section, name))));
}

function columnField(name, onChange) {
  const { problem, columns, inventory } = session.draft;
  const pointer = `/inventory/columns/${name}`;
  const chosen = [problem.inventory.columns?.[name] ?? inventory?.columns[name] ?? NONE].flat().join(" + ");
  const headings = new Set([...columns, chosen]);
  const options = [[NONE, "None"], ...[...headings].filter(Boolean).map((heading) => [heading, heading])];
  const onchange = ({ target }) => {
    give(pointer, target.value === NONE ? null : target.value);
    session.answered.delete(pointer);
    onChange();
  };
  return field(FIELDS[name], select(options, chosen, { id: `column-${name}`, onchange }), pointer);
}
