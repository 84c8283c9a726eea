// The table of a plan's years.

import { byId, fillTable, moneyHeading, percent, tenths, whole } from "./text.js";

const YEARS_IN_BRIEF = 10;

export function showYears({ years, programmeYears, budget, units, weightedBy, hasCarbon }, { yearly }, inBrief) {
  // In brief, the later years go in steps of five, or of ten in a long plan.
  const step = years.length > 40 ? 10 : 5;
  const isShown = (year) => !inBrief || year < Math.min(YEARS_IN_BRIEF, programmeYears) || (year + 1) % step === 0
    || [programmeYears, years.length].includes(year + 1);
  fillTable(byId("years"), [
    ["Year", "", (year) => (year < programmeYears ? years[year] : `${years[year]}, outlook`)],
    [moneyHeading("Spend", units), "number", (year) => whole(yearly.spend[year])],
    budget && [moneyHeading("Budget", units), "number wide-only", (year) => whole(budget[year])],
    ["Projects", "number wide-only", (year) => whole(yearly.projects[year])],
    ["PCI by area", "number", (year) => tenths(yearly.average_pci_by_area[year])],
    weightedBy && [`PCI by ${weightedBy}`, "number wide-only", (year) => tenths(yearly.average_pci[year])],
    ["Good", "number wide-only", (year) => percent(yearly.share_good[year])],
    ["Fair", "number wide-only", (year) => percent(yearly.share_fair[year])],
    ["Poor", "number", (year) => percent(yearly.share_poor[year])],
    [moneyHeading("Backlog", units), "number", (year) => whole(yearly.backlog[year])],
    hasCarbon && ["Carbon (kg CO₂e)", "number wide-only", (year) => whole(yearly.carbon[year])],
  ].filter(Boolean), [...years.keys()].filter(isShown), (row, year) => row.classList.toggle("outlook", year >= programmeYears));
}
