// Unpacks what shapes.py packed. A section has any number of paths, each a point, a line or a ring.

import { runningTotals, unpackJson } from "./works.js";

const POINT = 0;
const RING = 2;

export class Shapes {
  static async unpack(text) {
    return new Shapes(await unpackJson(text));
  }

  constructor({ size, metres, sectionSteps, kinds, counts, steps }) {
    this.size = size;
    this.metres = metres;
    this.points = Float64Array.from(steps); // x, y, x, y…
    for (let place = 2; place < steps.length; place++) this.points[place] += this.points[place - 2];
    this.bySection = new Map();
    let end = 0;
    runningTotals(sectionSteps).forEach((section, place) => {
      if (!this.bySection.has(section)) {
        this.bySection.set(section, { section, paths: [], box: [Infinity, Infinity, -Infinity, -Infinity] });
      }
      this.add(this.bySection.get(section), { kind: kinds[place], start: end, end: (end += 2 * counts[place]) });
    });
    this.all = [...this.bySection.values()];
  }

  add({ paths, box }, path) {
    paths.push(path);
    for (let place = path.start; place < path.end; place++) {
      const axis = place % 2;
      box[axis] = Math.min(box[axis], this.points[place]);
      box[axis + 2] = Math.max(box[axis + 2], this.points[place]);
    }
  }

  within([left, top, right, bottom]) {
    return this.all.filter(({ box }) => box[0] <= right && box[2] >= left && box[1] <= bottom && box[3] >= top);
  }

  // The section nearest to a point, if any is within reach; otherwise null.
  nearest(x, y, reach) {
    let [nearest, least] = [null, reach];
    for (const shape of this.within([x - reach, y - reach, x + reach, y + reach])) {
      const distance = this.distance(shape, x, y);
      if (distance < least) [nearest, least] = [shape.section, distance];
    }
    return nearest;
  }

  distance({ paths }, x, y) {
    const { points } = this;
    let [least, inside] = [Infinity, false];
    for (const { kind, start, end } of paths) {
      for (let place = start; place < end - 2; place += 2) {
        const [ax, ay, bx, by] = [points[place] - x, points[place + 1] - y, points[place + 2] - x, points[place + 3] - y];
        const [dx, dy] = [bx - ax, by - ay];
        const along = Math.min(1, Math.max(0, -(ax * dx + ay * dy) / (dx * dx + dy * dy) || 0));
        least = Math.min(least, Math.hypot(ax + along * dx, ay + along * dy));
        if (kind === RING && ay > 0 !== by > 0 && ax - (ay * dx) / dy > 0) inside = !inside;
      }
    }
    return inside ? 0 : least;
  }

  // Halfway along a shape's longest path: the place, the direction and that path's length.
  middle({ paths }) {
    const { points } = this;
    const stepAt = (place) => [points[place + 2] - points[place], points[place + 3] - points[place + 1]];
    const lengthOf = ({ start, end }) => {
      let length = 0;
      for (let place = start; place < end - 2; place += 2) length += Math.hypot(...stepAt(place));
      return length;
    };
    const path = paths.reduce((longest, each) => (lengthOf(each) > lengthOf(longest) ? each : longest));
    const length = lengthOf(path);
    for (let [place, left] = [path.start, length / 2]; ; place += 2) {
      const [across, down] = stepAt(place);
      const step = Math.hypot(across, down);
      if (left <= step || place >= path.end - 4) {
        const share = left / step || 0;
        const angle = Math.atan(down / across) || 0;
        return { x: points[place] + share * across, y: points[place + 1] + share * down, angle, length };
      }
      left -= step;
    }
  }

  // `view` turns the grid into the canvas's pixels, and `width` is in those.
  paint(context, shapes, { scale, left, top }, colour, width) {
    const { points } = this;
    Object.assign(context, { strokeStyle: colour, fillStyle: colour, lineWidth: width, lineJoin: "bevel" });
    for (const { paths } of shapes) {
      context.beginPath();
      for (const { kind, start, end } of paths) {
        const [x, y] = [(points[start] - left) * scale, (points[start + 1] - top) * scale];
        if (kind === POINT) context.rect(x - width / 2, y - width / 2, width, width);
        context.moveTo(x, y);
        for (let place = start + 2; place < end; place += 2) {
          context.lineTo((points[place] - left) * scale, (points[place + 1] - top) * scale);
        }
      }
      if (paths.every(({ kind }) => kind === RING)) context.fill("evenodd");
      context.stroke();
    }
  }
}
