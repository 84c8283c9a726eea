import { ACCENT, drawChart, INK, SERIES_COLOURS, yearAxis } from "./plot.js";
import { chartText, withUnit } from "./text.js";
import { groupTreatments } from "./treatments.js";

const BASELINE_STYLES = {
  worst_first: { color: "#c4500a", symbol: "square", dash: "dash" },
  benefit_cost: { color: "#8a4fa8", symbol: "diamond", dash: "dashdot" },
  do_nothing: { color: "#66727f", symbol: "x", dash: "dot" },
};
const BANDS = [["Poor", "share_poor", "#b5371f"], ["Fair", "share_fair", "#f2c85b"], ["Good", "share_good", "#3f9b7a"]];

export class Charts {
  constructor(report) {
    this.report = report;
    this.printing = false;
    this.baselines = Object.keys(BASELINE_STYLES).filter((key) => key in report.plans);
    this.treatmentGroups = groupTreatments(report);
  }

  show(key) {
    const plan = this.report.plans[key];
    this.front(plan);
    this.pci(plan);
    this.spend(plan);
    this.shares(plan);
  }

  // These are the same for every plan.
  showAppendix() {
    if (this.report.curves.length) this.curves();
    if (this.report.history.length) this.convergence();
  }

  draw(id, traces, layout) {
    drawChart(id, traces, layout, this.printing);
  }

  get yearAxis() {
    return yearAxis(this.report.years, this.printing);
  }

  // The year before the first stands for today.
  get axisFromToday() {
    const { years } = this.report;
    const { dtick, ...axis } = this.yearAxis;
    const ticks = years.filter((_, place) => (place + 1) % dtick === 0);
    return { ...axis, tickvals: [years[0] - 1, ...ticks], labelalias: { [years[0] - 1]: "Today" } };
  }

  // Shades the years after the programme, behind lines or over bars.
  outlook(layer) {
    const { years, programmeYears } = this.report;
    if (programmeYears === years.length) return [];
    return [{
      type: "rect", layer, x0: years[programmeYears] - 0.5, x1: years.at(-1) + 0.5, yref: "paper", y0: 0, y1: 1,
      fillcolor: layer === "above" ? "#ffffff80" : "#eef2f6", line: { width: 0 },
      label: { text: "Outlook", textposition: "top left", font: { color: INK } },
    }];
  }

  fromToday(plan, field) {
    const { years, today } = this.report;
    return { x: [years[0] - 1, ...years], y: [today[field], ...plan.yearly[field]] };
  }

  moneyTitle(words) {
    const { currency } = this.report.units;
    return { text: withUnit(words, currency && chartText(currency)) };
  }

  front(shown) {
    const { front, plans, recommended, compromise, weightedBy } = this.report;
    const dots = (name, points, keys, marker) => ({
      name,
      x: points.map((point) => point.cost),
      y: points.map((point) => point.averagePci),
      customdata: keys,
      text: keys.map((key) => plans[key]?.label ?? `Plan ${key}`),
      mode: "markers",
      marker,
      cliponaxis: false,
      hovertemplate: "%{text}<br>Present value %{x:,.0f}<br>Long-run PCI %{y:.1f}<extra></extra>",
    });
    const keys = front.map((_, index) => String(index));
    const symbol = keys.map((key) => (key in plans ? "circle" : "circle-open"));
    const ring = { symbol: "circle-open", size: 24, color: INK, line: { width: 2 } };
    this.draw("front", [
      dots("Optimised plans", front, keys, { color: ACCENT, size: 7, symbol }),
      dots("Recommended", [plans[recommended]], [recommended], {
        symbol: "triangle-up", size: 18, color: "#2f8f6f", line: { color: INK, width: 1 },
      }),
      dots("Compromise", [plans[compromise]], [compromise], {
        symbol: "star", size: 15, color: "#f2b705", line: { color: INK, width: 1 },
      }),
      ...this.baselines.map((key) => {
        const { color, symbol } = BASELINE_STYLES[key];
        const look = plans[key].breaksRules ? { symbol: `${symbol}-open`, line: { width: 2 } } : { symbol };
        return dots(plans[key].label, [plans[key]], [key], { color, size: 12, ...look });
      }),
      { ...dots("Plan shown", [shown], [], ring), hovertemplate: "", hoverinfo: "skip" },
    ], {
      hovermode: "closest",
      xaxis: { title: this.moneyTitle("Total spend at present value"), exponentformat: "B" },
      yaxis: { title: { text: `Long-run PCI, by ${weightedBy ?? "area"}` } },
    });
  }

  pci(shown) {
    const { years, plans, target, weightedBy } = this.report;
    const line = (name, plan, style, field = "average_pci_by_area") => (
      { name, ...this.fromToday(plan, field), mode: "lines", line: style }
    );
    const others = this.baselines.filter((key) => plans[key] !== shown);
    const targetStyle = { line: { color: INK, width: 1 }, marker: { symbol: "line-ew-open", size: 12 } };
    this.draw("pci", [
      { ...line("This plan", shown, { color: ACCENT, width: 3 }), mode: "lines+markers" },
      ...others.map((key) => {
        const { color, dash } = BASELINE_STYLES[key];
        return line(plans[key].label, plans[key], { color, dash, width: 2 });
      }),
      weightedBy && line(`This plan, by ${weightedBy}`, shown, { color: "#7db4e0", width: 2 }, "average_pci"),
      target && { name: "Target", x: years, y: target, mode: "lines+markers", ...targetStyle },
    ].filter(Boolean), {
      xaxis: this.axisFromToday,
      yaxis: { title: { text: weightedBy ? "Average PCI" : "PCI by area" }, hoverformat: ".1f" },
      shapes: this.outlook("below"),
    });
  }

  spend(shown) {
    const { years, budget } = this.report;
    const bars = this.treatmentGroups.flatMap(({ name, colour, places }) => {
      const spends = places.map((place) => shown.spendByTreatment[place]).filter(Boolean);
      const y = years.map((_, year) => spends.reduce((sum, spend) => sum + spend[year], 0));
      return spends.length ? [{ type: "bar", name: chartText(name), x: years, y, marker: { color: colour } }] : [];
    });
    const limit = budget && {
      name: "Budget",
      x: years.flatMap((year) => [year - 0.5, year + 0.5]),
      y: budget.flatMap((amount) => [amount, amount]),
      mode: "lines",
      line: { color: INK, width: 2, dash: "dash" },
      hoverinfo: "skip",
    };
    const nothing = { text: "This plan spends nothing", showarrow: false, xref: "paper", yref: "paper", x: 0.5, y: 0.5 };
    this.draw("spend", limit ? [...bars, limit] : bars, {
      xaxis: { ...this.yearAxis, range: [years[0] - 0.5, years.at(-1) + 0.5] },
      yaxis: { title: this.moneyTitle("Spend"), exponentformat: "B", hoverformat: ",.0f", rangemode: "tozero" },
      shapes: this.outlook("above"),
      annotations: bars.length ? [] : [nothing],
    });
  }

  shares(shown) {
    const bars = BANDS.map(([name, field, color]) => (
      { type: "bar", name, ...this.fromToday(shown, field), marker: { color } }
    ));
    this.draw("shares", bars, { xaxis: this.axisFromToday, yaxis: { tickformat: ".0%", range: [0, 1] }, shapes: this.outlook("above") });
  }

  curves() {
    const lines = this.report.curves.map(([family, points], place) => ({
      name: chartText(family),
      x: points.map(([age]) => age),
      y: points.map(([, pci]) => pci),
      mode: "lines",
      line: { color: SERIES_COLOURS[place % SERIES_COLOURS.length], width: 2 },
    }));
    this.draw("curves", lines, {
      hovermode: "closest",
      showlegend: lines.length <= SERIES_COLOURS.length,
      xaxis: { title: { text: "Age in years" }, rangemode: "tozero" },
      yaxis: { title: { text: "PCI" }, range: [0, 102] },
    });
  }

  convergence() {
    const { history } = this.report;
    const y = history.map(([, share]) => share);
    const trace = { name: "Covered", x: history.map(([iteration]) => iteration), y, line: { color: ACCENT } };
    // A fixed least span, so that a trifling gain does not look like a leap.
    const range = [Math.max(0, Math.min(0.9, y.reduce((a, b) => Math.min(a, b)) - 0.02)), 1.01];
    this.draw("convergence", [trace], {
      showlegend: false,
      xaxis: { title: { text: "Iteration" }, tickformat: "d", dtick: history.length < 10 ? 1 : undefined },
      yaxis: { tickformat: ".0%", hoverformat: ".2%", range },
    });
  }
}
