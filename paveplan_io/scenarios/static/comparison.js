import { drawChart, onLayout, SERIES_COLOURS, yearAxis } from "../../report/static/plot.js";
import { byId, chartText } from "../../report/static/text.js";

const IDLE_LINE = { color: "#66727f", dash: "dot", width: 2 };
// Shapes as well as colours, so that the lines can be told apart on a page printed in grey.
const SYMBOLS = ["circle", "square", "diamond", "triangle-up", "cross", "star", "triangle-down", "x", "hourglass", "bowtie"];
const COLOUR_ORDER = [1, 5, 3, 2, 6, 4, 0, 7, 8, 9];

const { lines, inFolders, programmeEnd } = JSON.parse(byId("report-data").textContent);

function tracesOf(values) {
  return lines.map((line, place) => ({
    name: chartText(line.title),
    x: line.years,
    y: values(line),
    mode: line.isIdle ? "lines" : "lines+markers",
    line: line.isIdle ? IDLE_LINE : { color: SERIES_COLOURS[COLOUR_ORDER[place]], width: 2 },
    marker: { symbol: SYMBOLS[place], size: innerWidth < 640 ? 5 : 7 },
    cliponaxis: false,
  }));
}

function runningTotal({ spend }) {
  let total = 0;
  return spend.map((amount) => (total += amount));
}

// The usual axis, with the year before the first called "Today".
function axisFromToday(printing) {
  const years = [...new Set(lines.flatMap((line) => line.years))].sort((a, b) => a - b);
  const axis = yearAxis(years, printing);
  const oneStart = lines.every((line) => line.years[0] === years[0]);
  return { ...axis, labelalias: oneStart ? { [years[0]]: "Today" } : {} };
}

function outlook() {
  const last = lines[0].years.at(-1);
  const shade = { type: "rect", yref: "paper", y0: 0, y1: 1, fillcolor: "#66727f14", line: { width: 0 }, layer: "below" };
  return programmeEnd < last ? [{ ...shade, x0: programmeEnd + 0.5, x1: last }] : [];
}

function drawAll(printing) {
  const [before, after] = lines[0].aroundMoney.map(chartText);
  const oneCurrency = lines.every((line) => String(line.aroundMoney) === String(lines[0].aroundMoney));
  const money = (words) => ({
    title: { text: oneCurrency && after ? `${words} (${after.trim()})` : words },
    tickprefix: oneCurrency ? before : "",
    exponentformat: "B",
    hoverformat: ",.0f",
    rangemode: "tozero",
  });
  const draw = (id, values, yaxis) => drawChart(id, tracesOf(values), { xaxis: axisFromToday(printing), yaxis, shapes: outlook() }, printing);
  draw("pci", (line) => line.pci, { title: { text: "PCI by area" }, hoverformat: ".1f" });
  draw("poor", (line) => line.poor, { title: { text: "Share of the area" }, tickformat: ".0%", rangemode: "nonnegative" });
  draw("backlog", (line) => line.backlog, money("Backlog"));
  draw("spend", runningTotal, money("Spent so far"));
}

// A copy that was saved or sent on has no reports beside it, so it gets no links.
if (inFolders || /\/v1\/batches\/\w+\/report$/.test(location.pathname)) {
  for (const link of document.querySelectorAll("a[data-href]")) link.setAttribute("href", link.getAttribute("data-href"));
  byId("link-note").hidden = !document.querySelector("a[data-href]");
}
drawAll(false);
onLayout(drawAll);
