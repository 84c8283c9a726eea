// Any two runs side by side.
import { get } from "./api.js";
import { forecastChart, swatch } from "./chart.js";
import { card, element, headline, link, note, pageTitle } from "./dom.js";
import { nameOf } from "./progress.js";
import { at } from "./router.js";
import { rulesOf } from "./rule-kinds.js";
import { budgetWords } from "./runs.js";
import { solved, sum } from "./solved.js";
import { naturally } from "./streets.js";
import { numbers, table } from "./tables.js";
import { counted, dated, figure, percent, period, yearName } from "./words.js";

const NAMES = ["Plan A", "Plan B"];
const FIRST_SHOWN = 12;

export async function compareView({ show }, ...ids) {
  const pair = await Promise.all(ids.map(async (id) => solved(await get(`jobs/${id}`))));
  const shared = pair[0].years.filter((year) => pair[1].years.includes(year));
  const intro = ({ job, path, plan }, place) => element("div", {},
    element("h2", {}, swatch(place), NAMES[place]),
    link(nameOf(job), at(path)),
    note(dated(job.created_at), job.labels.change && ` · ${job.labels.change}`),
    headline(plan.overview.headline));
  show(
    pageTitle("Two plans side by side"),
    card(null, element("div", { class: "beside" }, pair.map(intro))),
    card("What they cost and achieve", element("div", { class: "beside" }, element("div", {}, figures(pair, shared)), forecastChart(pair.map(({ plan }) => plan))), rules(pair)),
    shared.length > 0 && streets(pair, shared));
}

// Over the years that both programmes have, so that like is compared with like.
function figures(pair, shared) {
  const columns = pair.map(({ job, plan, programme, projects, round }) => {
    const isShared = ({ year }) => !shared.length || shared.includes(year);
    const years = programme.filter(isShared);
    const last = years.at(-1);
    return [
      budgetWords(job)?.replace(/^Budget /, ""),
      round(sum(years, "spend")),
      figure(projects.filter(isShared).length),
      plan.overview.today.average_pci_by_area.toFixed(1),
      last.average_pci_by_area.toFixed(1),
      percent(last.share_poor),
      round(last.backlog),
    ];
  });
  const [span, end] = shared.length ? [period(shared[0], shared.at(-1)), `in ${yearName(shared.at(-1))}`] : ["in its programme", "at its end"];
  const labels = ["First budget", `Spent ${span}`, "Projects", "PCI at the start", `PCI ${end}`, `Poor pavement ${end}`, `Backlog ${end}`];
  return table("The figures of both plans", ["Figure", ...NAMES.map(numbers)], labels.map((label, place) => [label, ...columns.map((column) => column[place])]));
}

function rules(pair) {
  const sentences = pair.map(({ problem, streets: own }) => rulesOf(problem, own).map((rule) => rule.sentence()));
  return sentences.map((own, place) => {
    const alone = own.filter((sentence) => !sentences[1 - place].includes(sentence));
    return alone.length > 0 && [element("h3", {}, `Rules that only ${NAMES[place]} has`), element("ul", { class: "plain" }, alone.map((sentence) => element("li", {}, sentence)))];
  });
}

function streets(pair, shared) {
  const bySection = pair.map(({ plan }) => Map.groupBy(plan.works.filter(({ year }) => shared.includes(year)), ({ section }) => section));
  const words = (works) => works?.map(({ treatment, year }) => `${treatment} in ${yearName(year)}`).join(", ") ?? "No work";
  const treated = [...new Set(bySection.flatMap((each) => [...each.keys()]))];
  const rows = treated
    .map((id) => [pair[bySection[0].has(id) ? 0 : 1].streets.label(id), ...bySection.map((each) => words(each.get(id)))])
    .filter(([, one, other]) => one !== other)
    .sort(([one], [other]) => naturally(one, other));
  const span = period(shared[0], shared.at(-1));
  return card("Where they differ",
    element("p", {}, rows.length ? `Of the ${counted(treated.length, "section")} with work ${span}, the plans differ on ${figure(rows.length)}.` : `Both plans do the same work ${span}.`),
    rows.length > 0 && table("The streets on which the plans differ", ["Street", ...NAMES], rows, { stacked: true, most: FIRST_SHOWN }));
}
