// What each ward or class gets from a plan.
import { card, hint } from "./dom.js";
import { tagName } from "./sentences.js";
import { sum } from "./solved.js";
import { numbers, table } from "./tables.js";
import { capital, percent, yearName } from "./words.js";

const FIRST_SHOWN = 10;

export function sharesCard({ plan, round }) {
  const { groups, last_year: last } = plan.overview.programme;
  const tables = [...Map.groupBy(groups, ({ tag }) => tag)].map(([tag, own]) => {
    const [spend, area] = [sum(own, "spend"), sum(own, "area")];
    const headings = [capital(tagName(tag)), ...["Share of area", "Spending", `PCI by ${yearName(last)}`].map(numbers)];
    const rows = own.map((group) => [
      group.value ?? "None",
      percent(group.area / area),
      [hint(`${round(group.spend)} `), percent(group.spend / (spend || 1))],
      `${group.pci_today.toFixed(1)} → ${group.pci_at_end.toFixed(1)}`,
    ]);
    return table(`What each ${tagName(tag)} gets`, headings, rows, { most: FIRST_SHOWN });
  });
  const made = tables.length > 0 && card("Who gets what", tables);
  if (made) made.classList.add("shares");
  return made;
}
