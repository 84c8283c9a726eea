// The sections under the plan that is shown, and the card that tells one section's story.

import { Reasons } from "./reasons.js";
import { counted, element, fillTable, money, parentOf, sum, tenths, whole, yearName } from "./text.js";

export const WORKS_LEFT_OUT = "To keep this file small, this plan's works are left out. Ask the service for a report on it.";

export class Streets {
  static async unpack(report, network) {
    return new Streets(report, network, await Reasons.unpack(report.reasons, network));
  }

  constructor(report, network, reasons) {
    this.report = report;
    this.network = network;
    this.reasons = reasons;
    this.works = null;
  }

  // `works` is null for a plan whose works are not in the file.
  follow(works) {
    this.works = works;
    this.why = works && this.reasons.of(works);
  }

  // The section's works in the programme, or between any two years.
  cellsOf(section, first = 0, end = this.report.programmeYears) {
    const cells = Array.from({ length: end - first }, (_, year) => section * this.network.years + first + year);
    return cells.filter((cell) => this.works[cell]);
  }

  yearOf(cell) {
    return yearName(this.report.years[cell % this.network.years]);
  }

  outcome(section) {
    const cells = this.cellsOf(section);
    if (!cells.length) return "no work";
    const years = cells.map((cell) => this.yearOf(cell));
    return years.length > 2 ? `${years.length} works from ${years[0]}` : `work in ${years.join(" and ")}`;
  }

  // A section of null hides the card.
  showCard(card, section, ...buttons) {
    card.hidden = section === null || !this.works;
    if (card.hidden) return;
    const table = element("table");
    const span = (spell, text) => [...new Set([spell[0], spell.at(-1)].map(text))].join(" to ");
    fillTable(table, [
      ["Year", "years", (spell) => span(spell, ({ year }) => year)],
      ["PCI", "number", (spell) => span(spell, ({ pci }) => tenths(pci))],
      ["What happens, and why", "why", () => ""],
    ], this.spells(section), (row, spell) => {
      row.classList.toggle("worked", spell[0].treatment !== null);
      row.lastChild.append(...this.tell(spell));
    });
    card.replaceChildren(
      parentOf("header", [element("h3", this.network.label(section)), ...buttons]),
      element("p", this.facts(section), "note"),
      element("p", this.summary(section)),
      table,
      element("p", this.reasons.valueNote, "note"),
    );
  }

  // Years in a row that wait for the same reason.
  spells(section) {
    const spells = [];
    for (const year of this.why.explain(section).slice(0, this.report.programmeYears)) {
      if (year.treatment === null && spells.at(-1)?.[0].reason === year.reason) spells.at(-1).push(year);
      else spells.push([year]);
    }
    return spells;
  }

  // The first year speaks for the spell, and the others open on a click.
  tell([first, ...rest]) {
    const title = element("b", `${first.treatment ?? first.title}. `);
    if (rest.every(({ detail }) => detail === first.detail)) return [title, first.detail];
    const years = rest.map(({ year, pci, detail }) => parentOf("p", [element("b", `${year}, PCI ${tenths(pci)}. `), detail]));
    const summary = element("summary", rest.length > 1 ? `The next ${rest.length} years` : "The next year");
    return [title, `In ${yearName(first.year)}: ${first.detail}`, parentOf("details", [summary, ...years])];
  }

  facts(section) {
    const { area, ids, tags } = this.network;
    const tagged = tags.filter(({ codes }) => codes[section] >= 0);
    return [
      `Section ${ids[section]}`,
      `Area: ${whole(area[section])} ${this.report.units.area}`.trim(),
      ...tagged.map(({ name, values, codes }) => `${name}: ${values[codes[section]]}`),
    ].join(" · ");
  }

  summary(section) {
    const { network, works, report: { years, programmeYears, units } } = this;
    const cells = this.cellsOf(section);
    const spend = sum(cells, (cell) => network.spend(works, cell));
    const gets = cells.length ? `${counted(cells.length, "work")}, costing ${money(spend, units)}` : "no work";
    const [today, end] = [network.pciAround(works, section, 0)[0], network.pciAround(works, section, programmeYears - 1)[1]];
    const last = yearName(years[programmeYears - 1]);
    const words = `In this programme it gets ${gets}. Its PCI goes from ${tenths(today)} today to ${tenths(end)} in ${last}.`;
    if (programmeYears === years.length) return words;
    const [next] = this.cellsOf(section, programmeYears, years.length);
    return `${words} The outlook has ${next === undefined ? "no work for it" : `work for it in ${this.yearOf(next)}`}.`;
  }
}
