// Unpacks what packing.py packed, and follows a plan's works to their cost and effect.

import { Labels } from "./labels.js";

export async function unpack(text) {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let place = 0; place < bytes.length; place++) bytes[place] = letters.charCodeAt(place);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

export async function unpackJson(text) {
  return JSON.parse(new TextDecoder().decode(await unpack(text)));
}

export async function unpackWorks(packed, key) {
  const { base, data } = packed[key];
  const works = await unpack(data);
  if (base !== null) {
    const baseWorks = await unpackWorks(packed, base);
    for (let place = 0; place < works.length; place++) works[place] ^= baseWorks[place];
  }
  return works;
}

export function runningTotals(steps) {
  let total = 0;
  return steps.map((step) => (total += step));
}

const NO_NEIGHBOUR = -1;

// A work is known by its cell in the table of sections by years.
export class Network {
  static async unpack(report) {
    return new Network(await unpackJson(report.network), report.years.length);
  }

  constructor(tables, years) {
    this.years = years;
    this.ids = tables.ids;
    this.names = tables.names;
    this.tags = tables.tags;
    this.workHeadings = tables.workHeadings;
    this.area = tables.area;
    this.lengths = tables.lengths;
    this.costFactor = tables.costFactor;
    this.unitCosts = tables.unitCosts;
    this.setupCosts = tables.setupCosts;
    this.inflation = tables.inflation;
    this.contracts = tables.contracts;
    this.start = tables.start;
    this.loss = tables.loss;
    this.untreated = tables.untreated;
    this.lift = tables.lift;
    this.lifts = tables.liftSteps?.map(runningTotals);
    this.tenths = tables.pciSteps && runningTotals(tables.pciSteps);
    this.order = runningTotals(tables.orderSteps); // The sections, by street
    this.along = runningTotals(tables.alongSteps); // The sections, corridor by corridor
    this.before = new Int32Array(this.ids.length).fill(NO_NEIGHBOUR);
    this.after = this.before.slice();
    const firsts = new Set([0, ...runningTotals(tables.runLengths)]);
    this.along.forEach((section, place) => {
      if (firsts.has(place)) return;
      this.before[section] = this.along[place - 1];
      this.after[this.along[place - 1]] = section;
    });
    this.labels = new Labels(tables);
  }

  label(section) {
    return this.labels.ofSection(section);
  }

  // With its set-up.
  spend(works, cell) {
    if (this.isContracted(works, cell)) return this.contracts[cell][1];
    const section = Math.floor(cell / this.years);
    const paidArea = this.area[section] * this.costFactor[section];
    return this.unitCosts[works[cell]] * paidArea * this.inflation[cell % this.years] + this.setup(works, cell);
  }

  setup(works, cell) {
    const cost = this.setupCosts[works[cell]];
    return cost && this.opens(works, cell) ? cost * this.inflation[cell % this.years] : 0;
  }

  // Work at its own price is in no project.
  isContracted(works, cell) {
    return this.contracts[cell]?.[0] === works[cell];
  }

  opens(works, cell) {
    return works[cell] > 0 && !this.isContracted(works, cell) && this.joined(works, cell, this.before) === null;
  }

  // The cell of the same project on one side, which is `before` or `after`; null at its end.
  joined(works, cell, side) {
    const neighbour = side[Math.floor(cell / this.years)];
    const other = neighbour * this.years + (cell % this.years);
    const same = neighbour !== NO_NEIGHBOUR && works[other] === works[cell];
    return same && !this.isContracted(works, other) && !this.isContracted(works, cell) ? other : null;
  }

  // The sections of a work's project, in their order along the road.
  runAt(works, cell) {
    const walk = (side) => {
      const sections = [];
      for (let at = cell; (at = this.joined(works, at, side)) !== null; ) sections.push(Math.floor(at / this.years));
      return sections;
    };
    return [...walk(this.before).reverse(), Math.floor(cell / this.years), ...walk(this.after)];
  }

  projectAt(works, cell) {
    const sections = this.runAt(works, cell);
    return { sections, ...this.labels.ofRun(sections) };
  }

  pciOf(condition) {
    return this.tenths[condition] / 10;
  }

  // Before and after that year's work.
  pciAround(works, section, year) {
    return this.lifts ? this.alongCurve(works, section, year) : this.byRegression(works, section, year);
  }

  alongCurve(works, section, lastYear) {
    let before = this.start[section];
    for (let year = 0; ; year++) {
      const after = before + this.lifts[works[section * this.years + year]][before];
      if (year === lastYear) return [this.pciOf(before), this.pciOf(after)];
      before = after - this.loss[after];
    }
  }

  byRegression(works, section, year) {
    const lifts = [0, this.lift[works[section * this.years + year]]];
    return lifts.map((lift) => Math.min(100, Math.max(0, this.untreated[section][year] + lift)));
  }
}
