// PCI against age, for every family.

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [420, 250, 44, 12, 10, 42];
const OLDEST_SHOWN = 60;
const COLOURS = 6;

export const seriesClass = (place) => `series-${place % COLOURS}`;

function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

export function curveChart(families) {
  const curves = families.map(([, curve]) => curve.filter((point) => point.every(Number.isFinite)));
  const oldest = Math.min(OLDEST_SHOWN, 10 * Math.ceil(Math.max(10, ...curves.flat().map(([age]) => age)) / 10));
  const [right, bottom] = [WIDTH - RIGHT, HEIGHT - BOTTOM];
  const x = (age) => LEFT + (age / oldest) * (right - LEFT);
  const y = (pci) => bottom - (pci / 100) * (bottom - TOP);
  const label = (text, across, down, anchor) => shape("text", { x: across, y: down, "text-anchor": anchor }, text);
  const ages = Array.from({ length: oldest / 10 + 1 }, (_, place) => place * 10);
  const lines = curves.map((curve, place) =>
    shape("polyline", { class: seriesClass(place), points: curve.map(([age, pci]) => `${x(age)},${y(pci)}`).join(" ") }));
  return shape("svg", { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": "PCI against age, for each family" },
    ...[0, 25, 50, 75, 100].flatMap((pci) => [
      shape("line", { x1: LEFT, x2: right, y1: y(pci), y2: y(pci) }),
      label(pci, LEFT - 6, y(pci) + 4, "end"),
    ]),
    ...ages.map((age) => label(age, x(age), bottom + 17, "middle")),
    label("Age in years", x(oldest / 2), HEIGHT - 6, "middle"),
    shape("text", { transform: `translate(12 ${y(50)}) rotate(-90)`, "text-anchor": "middle" }, "PCI"),
    shape("svg", { width: right, height: bottom + 1 }, ...lines));
}
