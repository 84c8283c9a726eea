// One colour for each treatment, in all plans, on the map and in the charts.

// Far apart in hue and in lightness, so that thin lines differ, for most colour-blind readers too.
const COLOURS = [
  "#1e88e5", "#f5a300", "#d81b60", "#111111", "#00b389", "#6a1fb8", "#8a5a1e", "#52dcff", "#ff9ad1", "#8fb800",
];

// When colours run out, the treatments on which least is spent share the last.
export function groupTreatments({ treatments, plans }) {
  const totals = treatments.map(() => 0);
  for (const plan of Object.values(plans)) {
    for (const [place, spend] of Object.entries(plan.spendByTreatment)) {
      totals[place] += spend.reduce((sum, each) => sum + each);
    }
  }
  const places = treatments.map((_, place) => place);
  const own = places.length > COLOURS.length ? COLOURS.length - 1 : places.length;
  const rest = [...places].sort((a, b) => totals[b] - totals[a]).slice(own);
  const groups = places.filter((place) => !rest.includes(place)).map((place) => ({ name: treatments[place], places: [place] }));
  if (rest.length) groups.push({ name: "Others", places: rest });
  return groups.map((group, place) => ({ ...group, colour: COLOURS[place] }));
}
