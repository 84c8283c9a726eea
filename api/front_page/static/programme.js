// A plan's projects, a year at a time, and the way to any one street.
import { colour, swatch } from "./chart.js";
import { aside, button, card, element, fill, hint, note } from "./dom.js";
import { attempting } from "./faults.js";
import { streetMap } from "./map.js";
import { streetSearch } from "./picker.js";
import { projectLabel, sum } from "./solved.js";
import { surveyed } from "./streets.js";
import { numbers, table } from "./tables.js";
import { area, counted, money, yearName } from "./words.js";
import { openProject, openStreet } from "./work-dialog.js";

const FIRST_SHOWN = 12;

export function programmeCards(result, revision) {
  const { problem, plan, streets, years, projects } = result;
  const colourPlace = (treatment) => problem.treatments.findIndex(({ id }) => id === treatment);
  const marked = (treatment) => element("span", { class: "work" }, swatch(colourPlace(treatment)), treatment);
  const explain = (section) => attempting("Loading…", () => openStreet(section, result, revision));
  const list = element("div");
  let colours = new Map();
  const map = streets.hasShapes && streetMap(streets, ({ id }) => colours.get(id), (section) => explain(section)({ target: list }));

  const row = (project) => {
    const label = projectLabel(project, streets);
    return [
      [label, project.sections.length > 1 && [" ", aside(counted(project.sections.length, "section"))]],
      marked(project.treatment),
      project.area ? area(project.area, problem.area_unit) : "By contract",
      money(project.spend, problem.currency),
      revision.isPossible && button("Change", () => openProject(project, result, revision), { class: "link", "aria-label": `Change ${label}` }),
    ];
  };

  function showYear(year) {
    const own = projects.filter((project) => project.year === year).sort((one, other) => other.spend - one.spend);
    colours = new Map(own.flatMap(({ sections, treatment }) => sections.map((id) => [id, colour(colourPlace(treatment))])));
    tabs.forEach((tab, place) => (tab.ariaPressed = String(years[place] === year)));
    const headings = ["Street", "Work", numbers("Area"), numbers("Cost"), numbers(element("span", { class: "unseen" }, "Actions"))];
    const foot = [`${counted(own.length, "project")} in ${yearName(year)}`, "", "", money(sum(own, "spend"), problem.currency), ""];
    fill(list, own.length
      ? table(`Projects in ${yearName(year)}`, headings, own.map(row), { foot, stacked: true, most: FIRST_SHOWN })
      : note(`No work is planned in ${yearName(year)}.`));
    if (map) map.draw();
  }

  const tabs = years.map((year) => button(year, () => showYear(year)));
  const works = Map.groupBy(plan.works.filter(({ year }) => year <= years.at(-1)), ({ section }) => section);
  const line = (section) => () => {
    const planned = works.get(section.id)?.map(({ treatment, year }) => `${treatment} in ${yearName(year)}`).join(", ");
    return [button(section.label, explain(section), { class: "link" }), " ", hint([surveyed(section), planned ?? "no work planned"].filter(Boolean).join(" · "))];
  };
  showYear(years[0]);
  return [
    card("Projects",
      element("div", { class: "years", role: "group", "aria-label": "Year" }, tabs),
      map && [map.node, note("The year's projects are coloured as in the table. Click any street to see its years, or to change them.")],
      list),
    card("One street",
      note(`See why a street has its work or must wait${revision.isPossible ? ", and promise it, move it or drop it" : ""}.`),
      streetSearch(streets, ([, sections]) => sections.map(line))),
  ];
}
