// What was read from the file, laid out so that a wrong column or unit shows.
import { field, select } from "./controls.js";
import { byId, element, fill, note, tiles } from "./dom.js";
import { give, session } from "./session.js";
import { stretchLabel } from "./streets.js";
import { numbers, table } from "./tables.js";
import { area, counted, figure } from "./words.js";

const FIELDS = {
  id: "Section id",
  name: "Street name",
  starts_at: "From (cross street)",
  ends_at: "To (cross street)",
  pci: "Condition",
  survey_date: "Date of the survey",
  family: "Road class",
  aadt: "Daily traffic",
  area: "Area",
  length: "Length",
  width: "Width",
  lanes: "Lanes",
  from: "Start distance",
  to: "End distance",
  last_work: "Last work done",
  last_work_year: "Year of the last work",
};
const NONE = "";
const FIRST_SECTIONS = "The first sections, with the columns that they came from";

export function showReading(onChange) {
  const { inventory, summary, problem, columns } = session.draft;
  fill(byId("reading"), summary && [
    tiles([
      ["Sections", figure(summary.sections), inventory?.rows_skipped > 0 && `${counted(inventory.rows_skipped, "row")} left out`],
      ["Paved area", area(summary.total_area, problem.area_unit)],
      ["PCI today, by area", summary.average_pci.toFixed(1), "from 0 (failed) to 100 (new)"],
      ["Corridors", figure(summary.corridors), summary.sections_alone > 0 && `and ${counted(summary.sections_alone, "section")} alone`],
    ]),
    note("A corridor is a run of sections along one road. Work on neighbours in a corridor is planned as one project."),
    inventory && firstSections(inventory, problem),
  ]);
  byId("columns").hidden = !columns.length;
  fill(byId("column-list"), columns.length > 0 && [Object.keys(FIELDS).map((name) => columnField(name, onChange)), wardField(onChange)]);
}

function firstSections({ first_sections: sections, columns }, problem) {
  const amount = (name) => (section) => (typeof section[name] === "number" ? figure(section[name], name === "pci" ? 1 : 0) : undefined);
  const shown = [
    { title: "Id", from: ["id"], cell: ({ id }) => id },
    { title: "Street", from: ["name", "starts_at", "ends_at"], cell: (section) => section.name && stretchLabel(section) },
    { title: `Area ${problem.area_unit ?? ""}`, from: ["area", "length", "from", "to", "width", "lanes"], cell: amount("area"), isNumber: true },
    { title: "PCI", from: ["pci"], cell: amount("pci"), isNumber: true },
    { title: "Surveyed", from: ["survey_date"], cell: (section) => section.survey_year },
    { title: "Class", from: ["family"], cell: ({ family }) => family },
    { title: "Daily traffic", from: ["aadt"], cell: amount("aadt"), isNumber: true },
  ].filter(({ cell }) => sections.some(cell));
  const heading = ({ title, from, isNumber = false }) => {
    const text = [title, element("small", {}, from.map((name) => columns[name]).filter(Boolean).join(", "))];
    return isNumber ? numbers(text) : text;
  };
  const rows = sections.map((section) => shown.map(({ cell }) => cell(section)));
  return element("div", { class: "sample" }, element("h3", {}, FIRST_SECTIONS), table(FIRST_SECTIONS, shown.map(heading), rows));
}

function columnList(id, chosen, onchange) {
  const headings = new Set([...session.draft.columns, chosen]);
  return select([[NONE, "None"], ...[...headings].filter(Boolean).map((heading) => [heading, heading])], chosen, { id, onchange });
}

function columnField(name, onChange) {
  const { problem, inventory } = session.draft;
  const pointer = `/inventory/columns/${name}`;
  const chosen = [problem.inventory.columns?.[name] ?? inventory?.columns[name] ?? NONE].flat().join(" + ");
  const onchange = ({ target }) => {
    give(pointer, target.value === NONE ? null : target.value);
    session.answered.delete(pointer);
    onChange();
  };
  return field(FIELDS[name], columnList(`column-${name}`, chosen, onchange), pointer);
}

// So that a share for each ward can be asked for, whatever the file calls its wards.
function wardField(onChange) {
  const { ward = NONE, ...others } = session.draft.problem.inventory.columns?.tags ?? {};
  const onchange = ({ target }) => {
    give("/inventory/columns/tags", target.value === NONE ? others : { ...others, ward: target.value });
    onChange();
  };
  return field("Ward", columnList("column-ward", ward, onchange), "/inventory/columns/tags");
}
