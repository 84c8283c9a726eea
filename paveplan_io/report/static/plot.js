// How every page draws a chart, on a screen of any width and on paper.

import { byId } from "./text.js";

export const ACCENT = "#0b5fa5";
export const INK = "#1c2733";
export const SERIES_COLOURS = [
  "#56b4e9", "#0b5fa5", "#e69f00", "#009e73", "#cc79a7", "#c4500a", "#5d3a9b", "#b8c94a", "#7a5230", "#9aa7b4",
];
export const PRINT_WIDTH = 670;
const PRINT_HEIGHTS = { tall: 300, short: 190, usual: 200 };
let drawings = 0;

export function drawChart(id, traces, { xaxis, yaxis, ...layout }, printing = false) {
  const box = byId(id);
  const axis = { fixedrange: true, automargin: true, gridcolor: "#e6ebf0", zeroline: false };
  const shape = Object.keys(PRINT_HEIGHTS).find((name) => box.classList.contains(name)) ?? "usual";
  const size = printing
    ? { width: PRINT_WIDTH, height: PRINT_HEIGHTS[shape] }
    : { width: box.clientWidth, height: box.clientHeight };
  Plotly.react(box, traces, {
    ...size,
    datarevision: ++drawings, // Or Plotly keeps data that has not changed, but forgets the axes' ranges
    font: { family: getComputedStyle(box).fontFamily, size: size.width < 700 ? 11 : 13, color: INK },
    margin: { l: 48, r: 12, t: 10, b: 28 },
    showlegend: true,
    legend: {
      orientation: "h", x: 0, y: 1.02, yanchor: "bottom", itemclick: false, itemdoubleclick: false, traceorder: "normal",
      ...(size.width < 500 && { entrywidthmode: "fraction", entrywidth: 0.48, font: { size: 10 } }),
    },
    hovermode: "x unified",
    hoverlabel: { namelength: -1 },
    dragmode: false,
    barmode: "stack",
    xaxis: { ...axis, ...xaxis },
    yaxis: { ...axis, ...yaxis },
    ...layout,
  }, { displayModeBar: false });
}

export function yearAxis(years, printing = false) {
  const step = Math.ceil(years.length / (innerWidth < 640 && !printing ? 6 : 14));
  const title = { text: years[0] > 1000 ? "" : "Year" };
  return { tickformat: "d", tick0: years[0], dtick: step, showgrid: false, title };
}

// Calls `layOut(printing)` whenever the room for charts changes.
export function onLayout(layOut) {
  // Between the two events a browser may switch the print styles off and on again, and after the second they may
  // still be in force. So the events and the styles each count as printing.
  let betweenEvents = false;
  const change = () => layOut(betweenEvents || matchMedia("print").matches);
  for (const event of ["beforeprint", "afterprint"]) {
    addEventListener(event, () => {
      betweenEvents = event === "beforeprint";
      change();
    });
  }
  addEventListener("resize", change);
  matchMedia("print").addEventListener("change", change);
}
