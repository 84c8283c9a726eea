// Writes the streets' names along them, once the map is near enough for them to be read.

import { INK } from "./plot.js";

const MOST_SECTIONS = 600; // With more in view, names would bury the streets
const FONT_PIXELS = 11;
const OVERHANG = 1.6; // A name may be this many times as long as its section
const LEAST_ROOM = 70; // Pixels that the shortest name may take, however short its section is
const REPEAT_PIXELS = 260; // A street's name is not written again within this distance
const CELL_PIXELS = 9;

export function nameStreets(context, { shapes, view, viewport, lineWidth }, visible, namesOf) {
  if (visible.length > MOST_SECTIONS) return;
  Object.assign(context, {
    font: `${FONT_PIXELS}px system-ui, sans-serif`, textAlign: "center", textBaseline: "middle",
    fillStyle: INK, strokeStyle: "#fff", lineWidth: 4, lineJoin: "round",
  });
  const [taken, written] = [new Set(), []];
  const lift = lineWidth + FONT_PIXELS / 2 + 2;
  // Work has more names than a bare street, and is named first.
  const places = visible
    .map((shape) => ({ ...shapes.middle(shape), names: namesOf(shape.section) }))
    .sort((one, other) => other.names.length - one.names.length || other.length - one.length);
  for (const { names, angle, length, ...middle } of places) {
    const x = (middle.x - view.left) * view.scale + lift * Math.sin(angle);
    const y = (middle.y - view.top) * view.scale - lift * Math.cos(angle);
    const [street, room] = [names.at(-1), OVERHANG * length * view.scale];
    const isRepeat = written.some((each) => each.street === street && Math.hypot(each.x - x, each.y - y) < REPEAT_PIXELS);
    if (isRepeat || room < LEAST_ROOM / 3) continue;
    for (const name of names) {
      const { width } = context.measureText(name);
      if (width > (name === street ? Math.max(room, 2 * LEAST_ROOM) : Math.max(room, 1.5 * LEAST_ROOM))) continue;
      const cells = cellsUnder(x, y, angle, width, viewport);
      if (!cells || cells.some((cell) => taken.has(cell))) continue;
      for (const cell of cells) taken.add(cell);
      written.push({ street, x, y });
      context.save();
      context.translate(x, y);
      context.rotate(angle);
      context.strokeText(name, 0, 0);
      context.fillText(name, 0, 0);
      context.restore();
      break;
    }
  }
}

// The squares of a coarse grid that a name would cover; null if it would leave the frame.
function cellsUnder(x, y, angle, width, frame) {
  const [cells, cos, sin] = [[], Math.cos(angle), Math.sin(angle)];
  for (let along = -width / 2; along <= width / 2 + 2; along += CELL_PIXELS / 2) {
    for (const aside of [-FONT_PIXELS / 2, 0, FONT_PIXELS / 2]) {
      const [across, down] = [x + along * cos - aside * sin, y + along * sin + aside * cos];
      if (across < 0 || down < 0 || across > frame.width || down > frame.height) return null;
      cells.push(Math.floor(across / CELL_PIXELS) * frame.height + Math.floor(down / CELL_PIXELS));
    }
  }
  return cells;
}
