// Sections' geometry as lines on a flat sheet, whose longer side runs from 0 to 1.

const OUTER_SHARE = 0.05; // Of the points, at each edge
const FURTHEST = 3; // A point further from the rest than this many times their span is a stray

const isPoint = (point) => Array.isArray(point) && Number.isFinite(point[0]) && Number.isFinite(point[1]);

// The service keeps a geometry as it was given, so whatever is not a list of points is passed over.
function linesOf(part) {
  if (isPoint(part)) return [[part]];
  if (!Array.isArray(part)) return part?.type ? linesOf(part.geometries ?? part.coordinates) : [];
  return part.some(isPoint) ? [part.filter(isPoint)] : part.flatMap(linesOf);
}

// Without strays, such as a point at 0, 0, which would shrink the town to a dot.
function extent(points) {
  const sorted = [0, 1].map((axis) => Float64Array.from(points, (point) => point[axis]).sort());
  const outer = Math.floor(OUTER_SHARE * points.length);
  const reach = FURTHEST * Math.max(...sorted.map((values) => values.at(-1 - outer) - values[outer])) || Infinity;
  return sorted.map((values) => [values.find((value) => value >= values[outer] - reach), values.findLast((value) => value <= values.at(-1 - outer) + reach)]);
}

export const isDrawn = ({ geometry }) => linesOf(geometry).length > 0;

export function flatten(sections) {
  const shapes = sections.map((section) => ({ section, lines: linesOf(section.geometry) })).filter(({ lines }) => lines.length);
  const [[west, east], [south, north]] = extent(shapes.flatMap(({ lines }) => lines.flat()));
  const inDegrees = west >= -360 && east <= 360 && south >= -90 && north <= 90;
  const squeeze = inDegrees ? Math.cos(((south + north) / 2) * (Math.PI / 180)) : 1;
  const side = Math.max((east - west) * squeeze, north - south) || 1;
  const place = ([x, y]) => [((x - west) * squeeze) / side, (north - y) / side];
  const [width, height] = place([east, south]);
  return { width, height, shapes: shapes.map(({ section, lines }) => ({ section, lines: lines.map((line) => line.map(place)) })) };
}

function distance([x, y], [x1, y1], [x2, y2]) {
  const [across, down] = [x2 - x1, y2 - y1];
  const along = Math.max(0, Math.min(1, ((x - x1) * across + (y - y1) * down) / (across ** 2 + down ** 2) || 0));
  return Math.hypot(x - x1 - along * across, y - y1 - along * down);
}

export function nearest(shapes, point, reach) {
  let found;
  for (const { section, lines } of shapes) {
    for (const line of lines) {
      for (let place = 0; place < line.length; place++) {
        const apart = distance(point, line[place], line[place + 1] ?? line[place]);
        if (apart < reach) [found, reach] = [section, apart];
      }
    }
  }
  return found;
}
