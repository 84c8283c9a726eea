// Figures as a reader would say them.

export const figure = (value, decimals = 0) => value.toLocaleString("en", { maximumFractionDigits: decimals });

export const counted = (count, noun) => `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;

export const percent = (share, decimals = 0) => `${figure(share * 100, decimals)}%`;

export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

export const yearName = (year) => (year > 1000 ? String(year) : `year ${year}`);

export const dated = (time) => new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });

// The service names fields as a problem document does, and the form has other words for them.
const FIELD_LABELS = {
  annual_budget: "Yearly budget",
  budget_growth: "Budget's rise",
  inflation_rate: "Inflation",
  start_year: "First year",
  years: "Years planned in all",
  programme_years: "Years in the programme",
  setup_cost: "Set-up cost",
  pci_range: "PCI range",
  hold_years: "Hold",
  family_weights: "The weight of each class",
  at_least: "At least",
  at_most: "At most",
  from_year: "From",
  to_year: "Until",
};

export const inFormWords = (detail) =>
  detail.replace(/\b([Aa])n 'annual_budget'/g, "$1 budget").replace(/'(\w+)'/g, (quoted, name) => (Object.hasOwn(FIELD_LABELS, name) ? `“${FIELD_LABELS[name]}”` : quoted));

const MOST_LISTED = 4;

export function listed(items, type = "conjunction") {
  const shown = items.length > MOST_LISTED ? [...items.slice(0, MOST_LISTED - 1), `${figure(items.length - MOST_LISTED + 1)} more`] : items;
  return new Intl.ListFormat("en-GB", { type: type === "conjunction" ? type : "disjunction" }).format(shown.map(String));
}

// A sign such as $ goes before the figure, and a word after it.
const inCurrency = (text, currency) => (!currency ? text : /\p{Sc}$/u.test(currency) ? currency + text : `${text} ${currency}`);

export function money(value, currency, withCents = Math.abs(value) < 100) {
  const decimals = withCents && !Number.isInteger(value) ? 2 : 0;
  return inCurrency(value.toLocaleString("en", { minimumFractionDigits: decimals, maximumFractionDigits: decimals }), currency);
}

// A sum that rests on placeholder prices is `rough`.
export function roundMoney(value, currency, rough = false) {
  const notation = Math.abs(value) >= 1e6 ? "compact" : "standard";
  return inCurrency(value.toLocaleString("en", { notation, compactDisplay: "long", maximumSignificantDigits: rough ? 2 : 3 }), currency);
}

export const areaUnit = (unit) => (unit ?? "").replace(/^(m|km|ft|yd)2$/, "$1²");

export const area = (value, unit) => `${figure(value)} ${areaUnit(unit)}`.trim();

export const yearsFrom = (first, count) => Array.from({ length: count }, (_, place) => first + place);

export const plannedYears = (problem) => yearsFrom(problem.start_year ?? 1, problem.years);

export const programmeYears = (problem) => plannedYears(problem).slice(0, problem.programme_years ?? undefined);

export const period = (first, last) => (first === last ? `in ${yearName(first)}` : `from ${yearName(first)} to ${yearName(last)}`);
