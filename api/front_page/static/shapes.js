// Sections' geometry as lines on a flat sheet, whose longer side runs from 0 to 1.

const DEPTHS = { Point: 0, MultiPoint: 1, LineString: 1, MultiLineString: 2, Polygon: 2, MultiPolygon: 3 };

function linesOf(geometry) {
  if (geometry?.geometries) return geometry.geometries.flatMap(linesOf);
  const depth = DEPTHS[geometry?.type];
  if (depth === undefined) return [];
  const lines = depth === 0 ? [[geometry.coordinates]] : [geometry.coordinates].flat(depth - 1);
  return (geometry.type === "MultiPoint" ? lines[0].map((point) => [point]) : lines).filter((line) => line.length);
}

export function flatten(sections) {
  const shapes = sections.map((section) => ({ section, lines: linesOf(section.geometry) })).filter(({ lines }) => lines.length);
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of shapes.flatMap(({ lines }) => lines.flat())) {
    [west, south, east, north] = [Math.min(west, x), Math.min(south, y), Math.max(east, x), Math.max(north, y)];
  }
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
