// PCI against age or against the year.
import { element } from "./dom.js";
import { yearsFrom } from "./words.js";

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [420, 250, 44, 18, 10, 42];
const OLDEST_SHOWN = 60;
// As in the report.
const COLOURS = ["#1e88e5", "#f5a300", "#d81b60", "#111111", "#00b389", "#6a1fb8", "#8a5a1e", "#52dcff", "#ff9ad1", "#8fb800"];
const MOST_TICKS = 7;

export const colour = (place) => COLOURS[place % COLOURS.length];

export function swatch(place) {
  const made = element("span", { class: "swatch" });
  made.style.background = colour(place);
  return made;
}

function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

function chart(title, axis, lines, [first, last], [low, high]) {
  const [right, bottom] = [WIDTH - RIGHT, HEIGHT - BOTTOM];
  const x = (value) => LEFT + ((value - first) / (last - first || 1)) * (right - LEFT);
  const y = (pci) => bottom - ((pci - low) / (high - low)) * (bottom - TOP);
  const label = (text, across, down, anchor) => shape("text", { x: across, y: down, "text-anchor": anchor }, text);
  const ticks = (from, to) => {
    const step = [1, 2, 5, 10, 20, 50].find((each) => (to - from) / each < MOST_TICKS) ?? to - from;
    return yearsFrom(from, to - from + 1).filter((value) => value % step === 0);
  };
  const drawn = lines.map((line, place) =>
    shape("polyline", { stroke: colour(place), points: line.map(([value, pci]) => `${x(value)},${y(pci)}`).join(" ") }));
  return shape("svg", { class: "chart", viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": title },
    ...ticks(low, high).flatMap((pci) => [shape("line", { x1: LEFT, x2: right, y1: y(pci), y2: y(pci) }), label(pci, LEFT - 6, y(pci) + 4, "end")]),
    ...ticks(first, last).map((value) => label(value, x(value), bottom + 17, "middle")),
    label(axis, x((first + last) / 2), HEIGHT - 6, "middle"),
    shape("text", { transform: `translate(12 ${y((low + high) / 2)}) rotate(-90)`, "text-anchor": "middle" }, "PCI"),
    shape("svg", { width: right, height: bottom + 1 }, ...drawn));
}

export function curveChart(families) {
  const curves = families.map(([, curve]) => curve.filter((point) => point.every(Number.isFinite)));
  const oldest = Math.min(OLDEST_SHOWN, 10 * Math.ceil(Math.max(10, ...curves.flat().map(([age]) => age)) / 10));
  return chart("PCI against age, for each class", "Age in years", curves, [0, oldest], [0, 100]);
}

export function forecastChart(plans) {
  const lines = plans.map(({ years }) => years.map((each) => [each.year, each.average_pci_by_area]));
  const [years, values] = [0, 1].map((part) => lines.flat().map((point) => point[part]));
  const [low, high] = [Math.max(0, 10 * Math.floor(Math.min(...values) / 10 - 0.2)), Math.min(100, 10 * Math.ceil(Math.max(...values) / 10 + 0.2))];
  return chart("Average PCI by area in each year, for each plan", "Year", lines, [Math.min(...years), Math.max(...years)], [low, high]);
}
